//! An input without an answer: the cause, and links to the nearest right things.

use crate::link::{CODE, Link};
use crate::typeset::capitalised;
use gleason_core::{Error, FamilyEntry, Suggestion};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub error: Error,
    /// The link that the suggestions amend.
    pub link: Link,
    /// The key that a suggested code goes in.
    #[prop_or(CODE)]
    pub code_key: &'static str,
    /// Makes the link for a suggestion, where no key does.
    #[prop_or_default]
    pub follow: Option<Callback<Suggestion, Link>>,
}

#[component]
pub fn Refusal(Props { error, link, code_key, follow }: &Props) -> Html {
    let offer = |(i, suggestion): (usize, &Suggestion)| {
        let own = follow.as_ref().map(|follow| follow.emit(suggestion.clone()));
        let href = own.unwrap_or_else(|| link.following(suggestion, code_key)).to_string();
        html! { <>{ if i == 0 { " Try " } else { " or " } }<a {href}><code>{ suggestion.to_string() }</code></a></> }
    };
    // A message may begin with a spec or a keyword, whose spelling must stay.
    let first_word = error.message.split(' ').next().unwrap_or_default();
    let is_word = first_word.len() > 1 && first_word.chars().all(|c| c.is_ascii_alphabetic()) || first_word == "a";
    let is_keyword = FamilyEntry::find(first_word).is_some();
    html! {
        <p class="alert" role="alert">
            { if is_word && !is_keyword { capitalised(&error.message) } else { error.message.clone() } }{ "." }
            { for error.suggestions.iter().enumerate().map(offer) }
            if !error.suggestions.is_empty() { { "." } }
        </p>
    }
}

/// A refusal, if there is one, whose suggestions lead to the weights of another code.
///
/// It is a node even when empty. An `Option` among children is none, and when it comes or goes Yew
/// makes the siblings before it anew, so that they lose their state and the keyboard's focus.
pub fn refusal(error: Option<&Error>) -> Html {
    html! { if let Some(error) = error { <Refusal error={error.clone()} link={Link::to_code("")} /> } }
}

/// Says which of a form's fields an error is about.
pub fn about(field: &str, mut error: Error) -> Error {
    error.message = format!("{field}: {}", error.message);
    error
}

/// Whether a refusal only waits to be told what the rows of a matrix are.
pub fn asks_for_role(error: &Error) -> bool {
    error.suggestions.iter().any(|suggestion| matches!(suggestion, Suggestion::Rows(_)))
}

/// Stands in for a verdict under a form that no longer says what was judged.
pub fn edited() -> Html {
    html! { <p class="notice" role="status" data-edited="">{ "The form has been edited, and has no verdict until it is submitted." }</p> }
}

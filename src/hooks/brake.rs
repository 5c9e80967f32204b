//! Stop, for questions that take as long as they take.

use super::use_resubmit;
use crate::controls::fields::stop_or_go;
use yew::prelude::*;

/// A switch for all searches of a view. A stop lasts until the user continues or submits again, or `about` changes.
#[derive(Clone)]
pub struct Brake {
    pub is_on: bool,
    toggle: Callback<()>,
}

#[hook]
pub fn use_brake<T: Clone + PartialEq + 'static>(about: T) -> Brake {
    let stopped = use_state(|| None);
    let is_on = stopped.as_ref() == Some(&about);
    let toggle = Callback::from(move |()| stopped.set((!is_on).then(|| about.clone())));
    use_resubmit(is_on.then(|| toggle.clone()));
    Brake { is_on, toggle }
}

impl Brake {
    /// The line that says what is going on, with the button. It is for while a search has not ended.
    pub fn status(&self, doing: &str) -> Html {
        let (text, label, action) = match self.is_on {
            true => ("Stopped before the end.", "Continue", "search-again"),
            false => (doing, "Stop", "stop-search"),
        };
        html! {
            <div class="job active">
                <p role="status">{ text }</p>{ stop_or_go(label, action, self.toggle.clone()) }
            </div>
        }
    }
}

//! Questions that take as long as they take, and that the user can stop.

use super::{Answered, use_answer};
use crate::controls::fields::button;
use gleason_protocol::Question;
use yew::prelude::*;

/// A switch for all searches of a view. A stop lasts until the user undoes it, or `about` changes.
#[derive(Clone)]
pub struct Brake {
    pub is_on: bool,
    toggle: Callback<()>,
}

#[hook]
pub fn use_brake<T: Clone + PartialEq + 'static>(about: T) -> Brake {
    let stopped = use_state(|| None);
    let is_on = stopped.as_ref() == Some(&about);
    Brake { is_on, toggle: Callback::from(move |()| stopped.set((!is_on).then(|| about.clone()))) }
}

impl Brake {
    /// The line that says what is going on, with the button. It is for while a search has not ended.
    pub fn status(&self, doing: &str) -> Html {
        let (text, label, action) = match self.is_on {
            true => ("Stopped before the end.", "Search again", "search-again"),
            false => (doing, "Stop", "stop-search"),
        };
        html! {
            <div class={classes!("job", (!self.is_on).then_some("active"))}>
                <p role="status">{ text }</p>{ button(label, action, self.toggle.clone()) }
            </div>
        }
    }
}

/// The latest answer to a search, which stays when the search is stopped or no longer has its turn.
#[hook]
pub fn use_search<Q>(question: Option<Q>, may_run: bool) -> Answered
where
    Q: Clone + PartialEq + Into<Question> + 'static,
{
    let latest = use_memo(question.clone(), |_| std::cell::RefCell::new(Answered::default()));
    let is_open = may_run && !latest.borrow().is_final;
    let live = use_answer(question.filter(|_| is_open), |question| question.clone().map(Q::into));
    if live.get().is_some() || live.is_final {
        *latest.borrow_mut() = live;
    }
    latest.borrow().clone()
}

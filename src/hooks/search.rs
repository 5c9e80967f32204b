//! Questions that take as long as they take, and that the user can stop.

use super::{Answered, findings, use_answer};
use crate::controls::fields::button;
use gleason_protocol::{Answer, Question};
use std::cell::RefCell;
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

/// The best answer that this tab has had to a search. It stays when the search is stopped, no longer has its turn, or
/// is left and come back to.
#[hook]
pub fn use_search<Q>(question: Option<Q>, may_run: bool) -> Answered
where
    Q: Clone + PartialEq + Into<Question> + 'static,
{
    let known = use_memo(question.clone(), |question| {
        let recalled = question.clone().and_then(|question| findings::recall(&question.into()));
        RefCell::new(
            recalled.map_or_else(Answered::default, |(old, is_final)| Answered::new(Some(old), None, is_final)),
        )
    });
    let is_open = may_run && !known.borrow().is_final;
    let live = use_answer(question.clone().filter(|_| is_open), |question| {
        question.clone().map(|question| findings::resumed(&question.into()))
    });
    use_memo(live.serial, |_| {
        let Some(question) = question.map(Q::into).filter(|_| live.answer.is_some() || live.is_final) else { return };
        let best = match live.answer.clone() {
            // A list of words is a download, and may be huge.
            Some(list) if matches!(*list, Answer::Export(_)) => Some(list),
            Some(answer) => Some(findings::record(&question, answer, live.is_final && live.error.is_none())),
            None => known.borrow().answer.clone(),
        };
        known.replace(Answered::new(best, live.error.clone(), live.is_final));
    });
    known.borrow().clone()
}

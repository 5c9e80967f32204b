//! Puts a question to the engine for as long as a component wants the answer.

use super::use_engine;
use crate::engine::Notice;
use gleason_core::{Error, Result};
use gleason_protocol::{Answer, Order, Question, QuestionId};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, Default)]
pub struct Answered {
    id: QuestionId,
    /// It differs from one piece of news to the next.
    pub(super) serial: u32,
    pub(super) answer: Option<Rc<Answer>>,
    pub error: Option<Error>,
    /// Whether nothing more is to come.
    pub is_final: bool,
}

impl Answered {
    pub(super) fn new(answer: Option<Rc<Answer>>, error: Option<Error>, is_final: bool) -> Self {
        Self { answer, error, is_final, ..Self::default() }
    }

    pub fn get(&self) -> Option<&Answer> {
        self.answer.as_deref()
    }
}

impl Reducible for Answered {
    type Action = (QuestionId, Result<Rc<Answer>>, bool);

    fn reduce(self: Rc<Self>, (id, news, is_final): Self::Action) -> Rc<Self> {
        let mut answer = self.answer.clone().filter(|_| self.id == id);
        // A later failure of the engine takes no answer back.
        if self.id == id && self.is_final {
            return self;
        }
        let serial = self.serial + 1;
        drop(self);
        match (&mut answer, &news) {
            (Some(old), Ok(new)) => {
                if let (Answer::Atlas(atlas), Answer::Classes(classes)) = (Rc::make_mut(old), &**new) {
                    classes.iter().for_each(|(place, entry)| atlas.codes[*place] = entry.clone());
                } else {
                    *old = new.clone();
                }
            }
            (None, Ok(new)) => answer = Some(new.clone()),
            (_, Err(_)) => {}
        }
        Rc::new(Self { id, serial, answer, error: news.err(), is_final })
    }
}

/// Asks anew whenever `about` changes. The answer to an earlier question is never returned.
#[hook]
pub fn use_answer<T, F>(about: T, question: F) -> Answered
where
    T: PartialEq + 'static,
    F: FnOnce(&T) -> Option<Question>,
{
    let engine = use_engine();
    let asked = use_memo(about, |about| question(about).map(|question| (engine.new_job(), question)));
    use_asked(asked)
}

#[hook]
fn use_asked(asked: Rc<Option<(QuestionId, Question)>>) -> Answered {
    let engine = use_engine();
    let state = use_reducer(Answered::default);
    let id = (*asked).as_ref().map(|(id, _)| *id);
    let dispatcher = state.dispatcher();
    use_effect_with(id, move |_| {
        let subscription = (*asked).clone().map(|(id, question)| {
            let subscription = engine.subscribe(move |notice| match notice {
                Notice::Answer(of, answer, last) if *of == id => dispatcher.dispatch((id, answer.clone(), *last)),
                Notice::Failed(cause) => {
                    dispatcher.dispatch((id, Err(Error::new(format!("the engine failed: {cause}"))), true));
                }
                _ => {}
            });
            engine.send(Order::Ask(id, Box::new(question)));
            subscription
        });
        move || {
            drop(subscription);
            id.into_iter().for_each(|id| engine.send(Order::Forget(id)));
        }
    });
    if Some(state.id) == id { (*state).clone() } else { Answered::default() }
}

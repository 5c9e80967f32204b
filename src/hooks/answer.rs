//! Puts a question to the engine for as long as a component wants the answer.

use super::use_engine;
use gleason_core::question::{Activity, join};
use gleason_core::{Error, Report, Request, Result};
use gleason_protocol::{AnyQuestion, Listed, News, Order, Packed};
use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

/// The number of searches whose findings this tab keeps.
const KEPT: usize = 32;

thread_local! {
    /// The newest comes first.
    static FINDINGS: RefCell<Vec<Rc<Finding>>> = RefCell::default();
}

/// What the engine has said so far about a question whose answer is an `A`.
#[derive(Clone)]
pub struct Answered<A> {
    pub answer: Option<Rc<A>>,
    pub error: Option<Error>,
    /// Whether there is a question at all.
    pub is_asked: bool,
    /// Whether nothing more is to come.
    pub is_final: bool,
    /// The counts without which it cannot go on.
    pub wanted: Option<Vec<Request>>,
    pub activity: Option<Activity>,
}

impl<A> Answered<A> {
    pub fn get(&self) -> Option<&A> {
        self.answer.as_deref()
    }
}

/// A question, and the counts that it has wanted.
type Asking = (AnyQuestion, Option<Vec<Option<Report>>>);
/// An answer of any type, so that the hooks are compiled once.
type Known = Option<Rc<dyn Any>>;

struct Finding {
    asking: RefCell<Asking>,
    absorb: fn(Known, &Packed) -> Result<Known>,
    state: RefCell<State>,
}

#[derive(Clone, Default)]
struct State {
    answer: Known,
    error: Option<Error>,
    is_final: bool,
    wanted: Option<Vec<Request>>,
    activity: Option<Activity>,
}

impl Finding {
    fn new<Q: Listed>(asking: Asking) -> Rc<Self> {
        let absorb = |known: Known, newer: &Packed| {
            let mut known = known.and_then(|known| known.downcast().ok()).map(Rc::unwrap_or_clone);
            join::<Q>(&mut known, newer.open()?);
            Ok(known.map(|known| Rc::new(known) as _))
        };
        Rc::new(Self { asking: asking.into(), absorb, state: RefCell::default() })
    }

    /// The one that this tab has for the same question, or else this one, which it then keeps.
    fn recalled(self: Rc<Self>) -> Rc<Self> {
        FINDINGS.with_borrow_mut(|all| {
            let finding = all.iter().position(|old| old.asking == self.asking).map_or(self, |place| all.remove(place));
            finding.state.borrow_mut().forget_failure();
            all.truncate(KEPT - 1);
            all.insert(0, finding.clone());
            finding
        })
    }

    fn hear(&self, news: News) {
        let state = &mut *self.state.borrow_mut();
        // A later failure of the engine takes no answer back.
        if state.is_final {
            return;
        }
        state.is_final = news.is_final();
        match news {
            News::Activity(activity) => state.activity = Some(activity),
            News::Partial(answer) | News::Last(answer) => match (self.absorb)(state.answer.take(), &answer) {
                Ok(answer) => state.answer = answer,
                Err(error) => (state.error, state.is_final) = (Some(error), true),
            },
            News::Wanted(requests) => state.wanted = Some(requests),
            News::Refused(error) => state.error = Some(error),
        }
    }
}

impl State {
    fn forget_failure(&mut self) {
        self.is_final &= self.error.take().is_none();
    }

    fn typed<A: 'static>(self, is_asked: bool) -> Answered<A> {
        let Self { answer, error, is_final, wanted, activity } = self;
        let answer = answer.and_then(|answer| answer.downcast().ok());
        Answered { answer, error, is_asked, is_final, wanted, activity }
    }
}

/// Asks anew whenever `about` changes. The answer to an earlier question is never returned.
#[hook]
pub fn use_answer<T, Q, F>(about: T, question: F) -> Answered<Q::Answer>
where
    T: PartialEq + 'static,
    Q: Listed,
    F: FnOnce(&T) -> Option<Q>,
{
    let finding = use_memo(about, |about| question(about).map(|question| Finding::new::<Q>((question.any(), None))));
    let state = use_finding((*finding).clone(), true);
    state.typed(finding.is_some())
}

/// The best answer that this tab has had to a question that takes as long as it takes. It stays when the search may not
/// run, or is left and come back to.
#[hook]
pub fn use_search<Q: Listed>(question: Option<Q>, may_run: bool) -> Answered<Q::Answer> {
    use_search_with(question, None, may_run)
}

/// The same, with the counts that the question has wanted.
#[hook]
pub fn use_search_with<Q: Listed>(
    question: Option<Q>,
    counts: Option<Vec<Option<Report>>>,
    may_run: bool,
) -> Answered<Q::Answer> {
    let asking = question.map(|question| (question.any(), counts));
    let finding = use_memo(asking.clone(), |asking| asking.clone().map(|asking| Finding::new::<Q>(asking).recalled()));
    // An equal question may still have a better head start.
    (*finding).iter().zip(asking).for_each(|(finding, asking)| *finding.asking.borrow_mut() = asking);
    let state = use_finding((*finding).clone(), may_run);
    state.typed(finding.is_some())
}

#[hook]
fn use_finding(finding: Option<Rc<Finding>>, may_run: bool) -> State {
    let (engine, update) = (use_engine(), use_force_update());
    let state = finding.as_ref().map(|finding| finding.state.borrow().clone()).unwrap_or_default();
    let open = finding.filter(|_| may_run && !state.is_final);
    use_effect_with(open.as_ref().map(Rc::as_ptr), move |_| {
        let asked = open.map(|finding| {
            let (id, (question, counts)) = (engine.new_job(), finding.asking.borrow().clone());
            let subscription = engine.subscribe(move |notice| {
                if let Some(news) = notice.news_of(id) {
                    finding.hear(news);
                    update.force_update();
                }
            });
            engine.send(Order::Ask(id, question, counts));
            (id, subscription)
        });
        move || asked.into_iter().for_each(|(id, _)| engine.send(Order::Forget(id)))
    });
    state
}

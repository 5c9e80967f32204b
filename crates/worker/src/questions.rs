//! The open questions, which take turns, and those that are put aside.

use crate::browser;
use crate::machine::Machine;
use crate::task::{Task, Turns};
use gleason_core::Report;
use gleason_core::question::{self, Counts};
use gleason_protocol::{AnyQuestion, Listed, News, Packed, QuestionId, Reply, Visitor};
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

/// So many questions are put aside. More would take memory from the job.
const SHELVED: usize = 3;
/// The least time between two reports of what a question is busy with.
const ACTIVITY_SECONDS: f64 = 0.3;

#[derive(Default)]
pub struct Questions {
    open: VecDeque<Open>,
    /// Work that outlives its asking, so that Stop and Back lose none of it. The newest comes first.
    shelf: Vec<Open>,
}

struct Open {
    id: Rc<Cell<QuestionId>>,
    question: AnyQuestion,
    is_light: bool,
    task: Task<News>,
    /// All its partial answers in one.
    so_far: Box<dyn Fn() -> Option<Packed>>,
    next_activity: f64,
}

impl Questions {
    pub fn ask(
        &mut self,
        id: QuestionId,
        question: AnyQuestion,
        counts: Option<Vec<Option<Report>>>,
        machine: &Rc<Machine>,
    ) {
        let shelved = self.shelf.iter().position(|open| open.question == question);
        let mut open = match shelved {
            Some(place) => self.shelf.remove(place),
            None => question.clone().visit(Opener(question, machine)),
        };
        open.id.set(id);
        open.task.host.counts.replace(counts.map_or(Counts::Awaited, Counts::Given));
        open.next_activity = browser::seconds() + ACTIVITY_SECONDS;
        (open.so_far)().into_iter().for_each(|answer| tell(id, News::Partial(answer)));
        self.open.push_back(open);
    }

    pub fn forget(&mut self, id: QuestionId) {
        let forgotten = self.open.iter().position(|open| open.id.get() == id).and_then(|place| self.open.remove(place));
        forgotten.into_iter().filter(|open| open.is_light).for_each(|open| self.shelve(open));
    }

    fn shelve(&mut self, open: Open) {
        self.shelf.truncate(SHELVED - 1);
        self.shelf.insert(0, open);
    }

    /// Gives the next question its turn, and says whether there was one.
    pub fn step(&mut self) -> bool {
        let Some(mut open) = self.open.pop_front() else { return false };
        let (id, end) = (open.id.get(), open.task.turn());
        match (end, open.task.host.wanted.take()) {
            (Some(end), _) => tell(id, end),
            (None, Some(wanted)) => {
                tell(id, News::Wanted(wanted));
                self.shelve(open);
            }
            (None, None) => {
                let is_due = browser::seconds() >= open.next_activity;
                match open.task.host.activity.take().filter(|activity| is_due && activity.done.is_some()) {
                    Some(activity) => {
                        tell(id, News::Activity(activity));
                        open.next_activity = browser::seconds() + ACTIVITY_SECONDS;
                    }
                    None => browser::reply(&Reply::Busy),
                }
                self.open.push_back(open);
            }
        }
        true
    }
}

pub fn tell(id: QuestionId, news: News) {
    browser::reply(&Reply::Answer(id, news));
}

/// The driver of every question.
struct Opener<'a>(AnyQuestion, &'a Rc<Machine>);

impl Visitor for Opener<'_> {
    type Output = Open;

    fn visit<Q: Listed>(self, asked: Q) -> Open {
        let (id, known) = (Rc::<Cell<QuestionId>>::default(), Rc::new(RefCell::new(None)));
        let (own_id, own_known) = (id.clone(), known.clone());
        let watcher = move |partial| {
            tell(own_id.get(), News::Partial(Packed::new(&partial)));
            question::join::<Q>(&mut own_known.borrow_mut(), partial);
        };
        let task = Task::new(self.1, async move |host: &Turns| match question::watch(asked, host, &watcher).await {
            Ok(answer) => News::Last(Packed::new(&answer)),
            Err(error) => News::Refused(error),
        });
        let so_far = Box::new(move || known.borrow().as_ref().map(Packed::new));
        Open { id, question: self.0, is_light: Q::IS_LIGHT, task, so_far, next_activity: 0.0 }
    }
}

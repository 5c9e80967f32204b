//! The bounds on a minimum distance, as they move.

use super::{Step, Task};
use crate::host;
use crate::machine::ROUND_SECONDS;
use gleason_core::{Code, DistanceSearch, Report, Result, Spec};
use gleason_protocol::Answer;
use std::cell::RefCell;
use std::rc::Rc;

type Shared = Rc<RefCell<DistanceSearch>>;

thread_local! {
    /// The last unfinished search, so that Continue loses nothing.
    static LAST: RefCell<Option<(Spec, Option<usize>, Shared)>> = const { RefCell::new(None) };
}

pub fn task(spec: Spec, at_least: Option<usize>, threads: usize) -> Result<Task> {
    let search = match LAST.take().filter(|(of, wanted, _)| *of == spec && *wanted == at_least) {
        Some((.., search)) => search,
        None => {
            let code = Code::new(&spec)?;
            let new = |wanted| DistanceSearch::at_least(&code, wanted, threads);
            Rc::new(at_least.map_or_else(|| DistanceSearch::new(&code, threads), new).into())
        }
    };
    LAST.set(Some((spec, at_least, search.clone())));
    let mut shown = None;
    Ok(Box::new(move |_, _| {
        let mut search = search.borrow_mut();
        let is_done = search.advance(&host::timer(ROUND_SECONDS));
        let distance = search.distance();
        let news = Some((distance.lower, distance.upper, distance.outlook()));
        Ok(if is_done {
            LAST.take();
            Step::Done(Answer::Distance(Box::new(distance)))
        } else if std::mem::replace(&mut shown, news.clone()) == news {
            Step::Busy
        } else {
            Step::Partial(Answer::Distance(Box::new(distance)))
        })
    }))
}

pub fn beside(report: &Report) -> Result<Task> {
    let mut search = DistanceSearch::beside(report)?
        .ok_or_else(|| gleason_core::Error::new("the report leaves no distance open"))?;
    Ok(Box::new(move |_, _| {
        let is_done = search.advance(&host::timer(ROUND_SECONDS));
        Ok(if is_done { Step::Done(Answer::Distance(Box::new(search.distance()))) } else { Step::Busy })
    }))
}

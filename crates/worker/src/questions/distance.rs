//! The bounds on a minimum distance, as they move.

use super::shelf::Shelf;
use super::{Step, Task};
use crate::host;
use crate::machine::ROUND_SECONDS;
use gleason_core::{Code, DistanceSearch, Report, Result, Spec};
use gleason_protocol::Answer;

thread_local! {
    static SEARCHES: Shelf<(Spec, Option<usize>), DistanceSearch> = const { Shelf::new() };
}

pub fn task(spec: Spec, at_least: Option<usize>, threads: usize) -> Result<Task> {
    let begin = || {
        let code = Code::new(&spec)?;
        let new = |wanted| DistanceSearch::at_least(&code, wanted, threads);
        Ok(at_least.map_or_else(|| DistanceSearch::new(&code, threads), new))
    };
    let (search, mut shown) = (SEARCHES.with(|shelf| shelf.fetch((spec.clone(), at_least), begin))?, None);
    Ok(Box::new(move |_, _| {
        let is_done = search.borrow_mut().advance(&host::timer(ROUND_SECONDS));
        let distance = search.borrow().distance();
        let news = Some((distance.lower, distance.upper, distance.outlook()));
        Ok(if is_done {
            SEARCHES.with(|shelf| shelf.remove(&search));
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

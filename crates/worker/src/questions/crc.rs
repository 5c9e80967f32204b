//! A CRC's profile, and its light weights where it is too long for a job.

use super::shelf::Shelf;
use super::{Step, Task};
use crate::host;
use crate::machine::{Machine, ROUND_SECONDS};
use gleason_core::crc::{CrcPolynomial, LongCount, ProfileSearch};
use gleason_core::{Request, Result};
use gleason_protocol::{Answer, CrcQuestion, PATIENCE_SECONDS};

/// A count that will wait for Start first gets this long, which gives its lightest weights.
const GLANCE_SECONDS: f64 = 1.0;
/// The page is not asked to draw more often than this.
const NEWS_SECONDS: f64 = 0.3;
/// How much slower a tab is than the core's estimate.
const SLOWDOWN: f64 = 2.0;

thread_local! {
    static COUNTS: Shelf<Request, LongCount> = const { Shelf::new() };
}

pub fn task(question: CrcQuestion, machine: &Machine) -> Result<Task> {
    match question {
        CrcQuestion::Profile(spec, seconds, earlier) => {
            let (mut search, give_up) = (ProfileSearch::new(&CrcPolynomial::of(&spec)?)?, host::timer(seconds.into()));
            earlier.iter().for_each(|earlier| search.resume(earlier));
            let mut paced = paced();
            Ok(Box::new(move |_, _| {
                let is_over = search.advance(&host::timer(ROUND_SECONDS)) || give_up();
                Ok(paced(is_over, &|| Answer::Profile(Box::new(search.profile()))))
            }))
        }
        CrcQuestion::Weights(request, is_started) => {
            let work = COUNTS.with(|shelf| shelf.fetch(request.clone(), || LongCount::new(&request)))?;
            let threads = machine.seat.threads;
            let waits = !is_started && SLOWDOWN * work.borrow().seconds(threads) > PATIENCE_SECONDS;
            let (glanced, mut paced) = (host::timer(GLANCE_SECONDS), paced());
            Ok(Box::new(move |_, _| {
                let mut count = work.borrow_mut();
                let is_done = count.advance(&host::timer(ROUND_SECONDS));
                if is_done {
                    COUNTS.with(|shelf| shelf.remove(&work));
                }
                let is_over = is_done || (waits && glanced());
                let seconds = SLOWDOWN * count.seconds(threads);
                Ok(paced(is_over, &|| Answer::LongCount(Box::new(count.report()), count.fraction(), seconds)))
            }))
        }
    }
}

/// Gives the last answer, and the others now and then.
fn paced() -> impl FnMut(bool, &dyn Fn() -> Answer) -> Step {
    let mut told = host::seconds();
    move |is_last, answer| match () {
        () if is_last => Step::Done(answer()),
        () if host::seconds() - told < NEWS_SECONDS => Step::Busy,
        () => {
            told = host::seconds();
            Step::Partial(answer())
        }
    }
}

//! A CRC's profile.

use super::{Step, Task};
use crate::host;
use crate::machine::ROUND_SECONDS;
use gleason_core::crc::{CrcPolynomial, Profile, ProfileSearch};
use gleason_core::{Result, Spec};
use gleason_protocol::Answer;

/// The page is not asked to draw more often than this.
const NEWS_SECONDS: f64 = 0.3;

pub fn task(spec: &Spec, seconds: u32, earlier: Option<&Profile>) -> Result<Task> {
    let (mut search, give_up) = (ProfileSearch::new(&CrcPolynomial::of(spec)?)?, host::timer(seconds.into()));
    earlier.iter().for_each(|earlier| search.resume(earlier));
    let mut told = host::seconds();
    Ok(Box::new(move |_, _| {
        let is_over = search.advance(&host::timer(ROUND_SECONDS)) || give_up();
        if !is_over && host::seconds() - told < NEWS_SECONDS {
            return Ok(Step::Busy);
        }
        told = host::seconds();
        let answer = Answer::Profile(Box::new(search.profile()));
        Ok(if is_over { Step::Done(answer) } else { Step::Partial(answer) })
    }))
}

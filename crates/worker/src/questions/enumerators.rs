//! The possible enumerators of a self-dual code, a case at a time.

use super::{Step, Task};
use gleason_core::{PossibleEnumerators, Result};
use gleason_protocol::Answer;

pub fn task(n: usize, d: usize, code_type: u8) -> Result<Task> {
    let mut possible = PossibleEnumerators::begin(n, d, code_type)?;
    Ok(Box::new(move |_, _| {
        possible.advance();
        Ok(if possible.finished { Step::Done(Answer::Enumerators(possible.clone())) } else { Step::Busy })
    }))
}

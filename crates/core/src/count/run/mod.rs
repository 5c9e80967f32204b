//! Runs a plan's blocks and adds up their tallies.

mod finished;
mod progress;
mod runner;
mod share;
mod watch;

pub use finished::FinishedBlock;
pub(crate) use progress::Chunk;
pub use progress::Progress;
pub use runner::Runner;
pub(crate) use share::Dealer;
pub use share::Share;

use crate::{Plan, Result};
use std::sync::Arc;

/// Runs a whole plan without a pause. Use a [`Runner`] to watch it or to stop it.
pub fn complete(plan: &Arc<Plan>, threads: usize) -> Result<Progress> {
    let mut progress = Progress::default();
    for block in Runner::new(plan.clone(), &progress, Share::WHOLE, threads).advance(&|| false) {
        progress.record(plan, block)?;
    }
    Ok(progress)
}

//! When a run is saved, and what a failure to save means.

use crate::Store;
use gleason_core::checkpoint::Checkpoint;
use gleason_core::{Result, question};
use std::time::{Duration, Instant};

/// A run counts at least this many times as long as it saves, however slow the disk.
const WORK_PER_SAVE: u32 = 10;

/// Saves a run at its start, now and then, and at its end.
pub struct Autosave {
    store: Store,
    interval: Duration,
    /// When the last save ended, and how long the next one waits.
    last: Option<(Instant, Duration)>,
    is_failing: bool,
}

impl Autosave {
    /// `interval` is the least time between two saves.
    pub fn new(store: Store, interval: Duration) -> Self {
        Self { store, interval, last: None, is_failing: false }
    }
}

impl question::Store for Autosave {
    /// Saves if it is time. The first save must succeed: better to hear it now than after a day's work. When a later
    /// one fails, the run goes on, and there is one warning to pass on.
    fn tend(&mut self, checkpoint: &mut Checkpoint) -> Result<Option<String>> {
        if self.last.is_some_and(|(last, wait)| last.elapsed() < wait) {
            return Ok(None);
        }
        let began = Instant::now();
        let failure = match self.store.save(checkpoint) {
            Err(error) if self.last.is_none() => return Err(error),
            result => result.err(),
        };
        self.last = Some((Instant::now(), self.interval.max(WORK_PER_SAVE * began.elapsed())));
        let was_failing = std::mem::replace(&mut self.is_failing, failure.is_some());
        Ok(failure.filter(|_| !was_failing).map(|error| format!("{error}. The run goes on, and will try again.")))
    }

    /// The last save. If it fails, there is a warning to pass on.
    fn finish(&mut self, checkpoint: &mut Checkpoint) -> Option<String> {
        self.store.save(checkpoint).err().map(|error| format!("{error}. The last work is not saved."))
    }
}

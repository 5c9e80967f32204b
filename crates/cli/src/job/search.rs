//! Runs a search, whose length nobody knows beforehand.

use super::{Job, ROUND};
use gleason_core::{Error, Result};
use indicatif::{ProgressBar, ProgressStyle};
use std::time::{Duration, Instant};

pub type Pause<'a> = &'a (dyn Fn() -> bool + Sync);

impl Job {
    /// Calls `advance` round by round until it says that it is done, and says whether it did.
    pub fn search(&self, doing: &str, advance: impl FnMut(Pause) -> Result<bool> + Send) -> Result<bool> {
        self.search_until(Duration::MAX, doing, advance)
    }

    /// [`Job::search`], but only until the job is so old. With nothing to say, it shows no sign of life.
    pub fn search_until(
        &self,
        age: Duration,
        doing: &str,
        mut advance: impl FnMut(Pause) -> Result<bool> + Send,
    ) -> Result<bool> {
        self.catch_interrupts()?;
        let must_stop = || self.must_stop(Duration::ZERO) || self.started.elapsed() >= age;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads).build();
        let pool = pool.map_err(|cause| Error::new(format!("cannot start {} threads: {cause}", self.threads)))?;
        let style = ProgressStyle::with_template("{spinner} {msg}, {elapsed}").expect("the template is valid");
        let spinner = if doing.is_empty() { ProgressBar::hidden() } else { ProgressBar::new_spinner() };
        let spinner = spinner.with_style(style).with_message(doing.to_owned());
        loop {
            let began = Instant::now();
            let is_done = pool.install(|| advance(&|| began.elapsed() >= ROUND || must_stop()));
            if is_done != Ok(false) || must_stop() {
                spinner.finish_and_clear();
                return is_done;
            }
            spinner.tick();
        }
    }
}

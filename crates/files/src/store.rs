//! A checkpoint's file on disk.

use crate::turn::Turn;
use crate::whole::replace;
use crate::{about, left_alone, name, read, read_old};
use gleason_core::checkpoint::{Checkpoint, MAX_BYTES};
use gleason_core::{Error, Request, Result};
use std::path::{Path, PathBuf};

/// No more is read than shows that a file is past the limit.
const LIMIT: usize = MAX_BYTES + 1;

/// The file that a run is saved in. It is only ever replaced whole, and by one with all its work.
pub struct Store {
    path: PathBuf,
    /// What the file held when it was last read or written.
    known: Option<Vec<u8>>,
}

impl Store {
    pub fn new(path: &Path) -> Self {
        Self { path: path.to_owned(), known: None }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn name(&self) -> String {
        name(&self.path)
    }

    /// The run in the file, which must be of this job, if there is a file.
    pub fn open(&mut self, request: &Request) -> Result<Option<Checkpoint>> {
        let Some(bytes) = read_old(&self.path, LIMIT)? else { return Ok(None) };
        let opened = Checkpoint::read(&bytes).and_then(|found| found.check_job(request).map(|()| found));
        self.known = Some(bytes);
        opened.map(Some).map_err(|error| left_alone(&self.path, error))
    }

    /// Adds to `checkpoint` what another process has written to the file meanwhile.
    pub fn absorb(&mut self, checkpoint: &mut Checkpoint) -> Result<()> {
        let current = read_old(&self.path, LIMIT)?;
        if let Some(bytes) = current.as_ref().filter(|_| current != self.known) {
            let share = checkpoint.share();
            checkpoint.merge(bytes).map_err(|error| left_alone(&self.path, error))?;
            checkpoint.set_share(share);
        }
        self.known = current;
        Ok(())
    }

    /// Merges first, so `checkpoint` may gain work.
    pub fn save(&mut self, checkpoint: &mut Checkpoint) -> Result<()> {
        let _turn = Turn::take(&self.path);
        self.absorb(checkpoint)?;
        let bytes = checkpoint.to_text().into_bytes();
        if bytes.len() > MAX_BYTES {
            return Err(about(&self.path, Error::new("the run has outgrown the limit on a checkpoint's size")));
        }
        if self.known.as_ref() != Some(&bytes) {
            replace(&self.path, &bytes)?;
            self.known = Some(bytes);
        }
        Ok(())
    }
}

/// The union of some checkpoint files.
pub fn read_all(paths: &[PathBuf]) -> Result<Checkpoint> {
    let (first, others) = paths.split_first().ok_or_else(|| Error::new("there is no checkpoint file to merge"))?;
    let mut all = Checkpoint::read(&read(first, LIMIT)?).map_err(|error| about(first, error))?;
    for path in others {
        all.merge(&read(path, LIMIT)?).map_err(|error| about(path, error))?;
    }
    Ok(all)
}

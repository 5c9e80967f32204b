//! A checkpoint's file on disk.

use crate::files::{about, name, replace};
use gleason_core::checkpoint::{Checkpoint, MAX_BYTES};
use gleason_core::{Error, Method, Request, Result};
use std::fs::{self, File};
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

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

    pub fn name(&self) -> String {
        name(&self.path)
    }

    /// The run in the file, which must be of this job, or a new one if there is no file.
    pub fn open(&mut self, request: &Request) -> Result<Checkpoint> {
        let Some(bytes) = self.current()? else { return Checkpoint::new(request.clone()) };
        let opened = Checkpoint::read(&bytes).and_then(|found| found.check_job(request).map(|()| found));
        self.known = Some(bytes);
        opened.map_err(|error| self.left_alone(error))
    }

    /// Adds to `checkpoint` what another process has written to the file meanwhile.
    pub fn absorb(&mut self, checkpoint: &mut Checkpoint) -> Result<()> {
        let current = self.current()?;
        if let Some(bytes) = current.as_ref().filter(|_| current != self.known) {
            let share = checkpoint.share();
            checkpoint.merge(bytes).map_err(|error| self.left_alone(error))?;
            checkpoint.set_share(share);
        }
        self.known = current;
        Ok(())
    }

    pub fn save(&mut self, checkpoint: &mut Checkpoint) -> Result<()> {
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

    fn current(&self) -> Result<Option<Vec<u8>>> {
        match fs::metadata(&self.path) {
            Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(None),
            // Saving would put a file in the place of a device or a pipe.
            Ok(found) if !found.is_file() => Err(about(&self.path, Error::new("a checkpoint must be a plain file"))),
            _ => read(&self.path).map(Some),
        }
    }

    fn left_alone(&self, error: Error) -> Error {
        Error::new(format!("{}: {}. The file is left as it is", self.name(), error.message))
    }
}

/// Reads no more than shows that a file is past the limit.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let result = File::open(path).and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes));
    result.map_err(|cause| Error::new(format!("cannot read {}: {cause}", name(path))))?;
    Ok(bytes)
}

/// The union of some checkpoint files, of which there is at least one.
pub fn read_all(paths: &[PathBuf]) -> Result<Checkpoint> {
    let mut all = Checkpoint::read(&read(&paths[0])?).map_err(|error| about(&paths[0], error))?;
    for path in &paths[1..] {
        all.merge(&read(path)?).map_err(|error| about(path, error))?;
    }
    Ok(all)
}

/// A job's name in letters, digits and hyphens, such as `eqr-137-w22-34`.
pub fn slug(request: &Request) -> String {
    let mut text: String = request.spec.label().chars().take(40).collect();
    text.extend(request.weights.map(|range| format!(" w{range}")));
    text.extend((request.method != Method::Auto).then(|| format!(" {}", request.method)));
    text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
}

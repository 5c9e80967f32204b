//! Merges the checkpoint files that a user opens.

use crate::files::read;
use crate::ledger::snapshot;
use gleason_core::checkpoint::Checkpoint;
use gleason_core::{Error, Result};
use gleason_protocol::{FileText, Import};
use std::hash::{DefaultHasher, Hasher};

pub fn merge(files: &[(String, FileText)], earlier: &[(String, FileText)]) -> Result<Import> {
    let blame = |name: &str, error: Error| Error::new(format!("the file “{name}” cannot be used: {}", error.message));
    let ((name, text), others) = files.split_first().ok_or_else(|| Error::new("no file was chosen"))?;
    let mut merged = read(text).and_then(|file| Checkpoint::read(&file)).map_err(|error| blame(name, error))?;
    let merge = |merged: &mut Checkpoint, text: &FileText| merged.merge(&read(text)?);
    for (name, text) in others {
        merge(&mut merged, text).map_err(|error| blame(name, error))?;
    }
    let mut joined = None;
    for (name, text) in earlier {
        // The work of another job is refused, and changes nothing.
        if !merged.progress().is_complete(merged.plan()) && merge(&mut merged, text).is_ok() {
            joined.get_or_insert(name);
        }
    }
    let snapshot = snapshot(&merged, 0.0, false);
    let mut hasher = DefaultHasher::new();
    hasher.write(&read(&snapshot.text)?);
    hasher.write_u8(0xff);
    let name = joined.cloned().unwrap_or_else(|| format!("{:016x}", hasher.finish()));
    Ok(Import { request: merged.request().clone(), name, snapshot })
}

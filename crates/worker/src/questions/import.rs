//! Merges the checkpoint files that a user opens.

use crate::ledger::snapshot;
use gleason_core::checkpoint::Checkpoint;
use gleason_core::{Error, Result};
use gleason_protocol::{CheckpointText, Import};
use std::hash::{DefaultHasher, Hash, Hasher};

pub fn merge(files: &[(String, String)], earlier: &[(String, CheckpointText)]) -> Result<Import> {
    let blame = |name: &str, error: Error| Error::new(format!("the file “{name}” cannot be used: {}", error.message));
    let ((name, text), others) = files.split_first().ok_or_else(|| Error::new("no file was chosen"))?;
    let mut merged = Checkpoint::read(text.as_bytes()).map_err(|error| blame(name, error))?;
    for (name, text) in others {
        merged.merge(text.as_bytes()).map_err(|error| blame(name, error))?;
    }
    let mut joined = None;
    for (name, text) in earlier {
        // The work of another job is refused, and changes nothing.
        if !merged.progress().is_complete(merged.plan()) && merged.merge(text.read().as_bytes()).is_ok() {
            joined.get_or_insert(name);
        }
    }
    let snapshot = snapshot(&merged, 0.0, false);
    let mut hasher = DefaultHasher::new();
    snapshot.text.read().hash(&mut hasher);
    let name = joined.cloned().unwrap_or_else(|| format!("{:016x}", hasher.finish()));
    Ok(Import { request: merged.request().clone(), name, snapshot })
}

//! Gleason's files on disk, for the command line and the Python package.
//!
//! A file is written whole or not at all, and only over one of its own kind: a checkpoint through a [`Store`], and all
//! else through a [`Destination`].

mod autosave;
mod destination;
mod patience;
mod place;
mod store;
mod turn;
mod whole;

pub use autosave::Autosave;
pub use destination::Destination;
pub use store::{Store, read_all};

use gleason_core::Error;
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// A path for a message.
pub fn name(path: &Path) -> String {
    path.to_string_lossy().replace(char::is_control, "?")
}

/// An error with the file that it is about.
pub fn about(path: &Path, error: Error) -> Error {
    Error::new(format!("{}: {}", name(path), error.message))
}

/// At most the first `limit` bytes of a file.
fn read(path: &Path, limit: usize) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    let result = File::open(path).and_then(|file| file.take(limit as u64).read_to_end(&mut bytes));
    result.map_err(|cause| Error::new(format!("cannot read {}: {cause}", name(path))))?;
    Ok(bytes)
}

/// The same for a file that is to be replaced, if there is one.
fn read_old(path: &Path, limit: usize) -> Result<Option<Vec<u8>>, Error> {
    match path.metadata() {
        Err(cause) if cause.kind() == std::io::ErrorKind::NotFound => Ok(None),
        // Renaming would put a file in the place of a device or a pipe.
        Ok(found) if !found.is_file() => {
            Err(Error::new(format!("cannot write {}: it is not a plain file", name(path))))
        }
        _ => read(path, limit).map(Some),
    }
}

fn left_alone(path: &Path, error: Error) -> Error {
    Error::new(format!("{}. The file is left as it is", about(path, error).message))
}

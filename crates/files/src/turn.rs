//! Lets the writers of one file take turns, so that none replaces work that it has not merged.

use crate::patience::patiently;
use crate::place::{PREFIX, Place};
use std::ffi::OsString;
use std::fs::{self, File, TryLockError};
use std::io::{ErrorKind, Result};
use std::path::{Path, PathBuf};

/// A locked file beside the one that is written, which itself may not exist, and is replaced by each writer.
pub struct Turn {
    path: PathBuf,
    _lock: File,
}

impl Turn {
    /// `None` where there are no locks, or the other writer seems to be suspended. A save must not fail for that.
    pub fn take(path: &Path) -> Option<Self> {
        let place = Place::of(path).ok()?;
        let name: OsString = [PREFIX.as_ref(), "lock-".as_ref(), place.name.as_os_str()].into_iter().collect();
        let (path, mut turn) = (place.folder.join(name), None);
        patiently(std::thread::sleep, || Self::attempt(&path).map(|taken| turn = taken)).ok()?;
        turn
    }

    fn attempt(path: &Path) -> Result<Option<Self>> {
        let Ok(lock) = File::options().append(true).read(true).create(true).open(path) else { return Ok(None) };
        match lock.try_lock() {
            // The last writer may have removed it between the opening and the locking.
            Ok(()) if is_at(&lock, path) => Ok(Some(Self { path: path.to_owned(), _lock: lock })),
            Ok(()) | Err(TryLockError::WouldBlock) => Err(ErrorKind::ResourceBusy.into()),
            // It is removed all the same.
            Err(TryLockError::Error(_)) => Ok(Some(Self { path: path.to_owned(), _lock: lock })),
        }
    }
}

fn is_at(file: &File, path: &Path) -> bool {
    let open = file.try_clone().and_then(same_file::Handle::from_file);
    open.is_ok_and(|open| same_file::Handle::from_path(path).is_ok_and(|named| open == named))
}

impl Drop for Turn {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

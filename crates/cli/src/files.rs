//! Writes files whole or not at all, and names them in messages.

use crate::patience::patiently;
use gleason_core::{Error, Result};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// The file that a path leads to, and a new one beside it.
fn draft(path: &Path) -> io::Result<(PathBuf, NamedTempFile)> {
    // A symbolic link stays one.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    // Renaming would put a file in the place of a device or a pipe.
    if fs::metadata(&path).is_ok_and(|found| !found.is_file()) {
        return Err(io::Error::other("it is not a plain file"));
    }
    let folder = path.parent().ok_or(ErrorKind::IsADirectory)?;
    let file = tempfile::Builder::new().prefix(".gleason-").make_in(folder, |path| File::create_new(path))?;
    Ok((path, file))
}

fn unwritable(path: &Path, cause: &io::Error) -> Error {
    Error::new(format!("cannot write {}: {cause}", name(path)))
}

/// Finds out before a long job whether its result could be written.
pub fn check_writable(path: &Path) -> Result<()> {
    draft(path).map(drop).map_err(|cause| unwritable(path, &cause))
}

/// After a crash or a power cut at any moment, the file is either the old one or the new one.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let attempt = || -> io::Result<()> {
        let (path, mut file) = draft(path)?;
        if let Ok(old) = fs::metadata(&path) {
            // Some file systems have no permissions.
            let _ = file.as_file().set_permissions(old.permissions());
        }
        file.as_file_mut().write_all(bytes)?;
        file.as_file().sync_all()?;
        let mut closed = file.into_temp_path();
        patiently(std::thread::sleep, || fs::rename(&closed, &path))?;
        closed.disable_cleanup(true);
        // Not every system can flush a folder; the old file is then what a power cut leaves.
        let _ = path.parent().map(|folder| File::open(folder)?.sync_all());
        Ok(())
    };
    attempt().map_err(|cause| unwritable(path, &cause))
}

pub fn name(path: &Path) -> String {
    path.to_string_lossy().replace(char::is_control, "?")
}

pub fn about(path: &Path, error: Error) -> Error {
    Error::new(format!("{}: {}", name(path), error.message))
}

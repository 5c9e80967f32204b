//! Writes a file whole or not at all.

use crate::name;
use crate::patience::patiently;
use crate::place::{PREFIX, Place};
use gleason_core::{Error, Result};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

pub fn unwritable(path: &Path, cause: &io::Error) -> Error {
    Error::new(format!("cannot write {}: {cause}", name(path)))
}

/// After a crash or a power cut at any moment, the file is either the old one or the new one. It keeps its mode, and a
/// symbolic link to it stays one.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let attempt = || -> io::Result<()> {
        let place = Place::of(path)?;
        let mut draft =
            tempfile::Builder::new().prefix(PREFIX).make_in(&place.folder, |path| File::create_new(path))?;
        if let Ok(old) = fs::metadata(path) {
            // Some file systems have no permissions.
            let _ = draft.as_file().set_permissions(old.permissions());
        }
        draft.as_file_mut().write_all(bytes)?;
        draft.as_file().sync_all()?;
        let mut closed = draft.into_temp_path();
        patiently(std::thread::sleep, || fs::rename(&closed, place.path()))?;
        closed.disable_cleanup(true);
        // Not every system can flush a folder; the old file is then what a power cut leaves.
        let _ = File::open(&place.folder).and_then(|folder| folder.sync_all());
        Ok(())
    };
    attempt().map_err(|cause| unwritable(path, &cause))
}

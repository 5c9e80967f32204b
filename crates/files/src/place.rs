//! Where a path leads, whether or not a file is there yet.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{Error, ErrorKind, Result};
use std::path::{Path, PathBuf};

/// The names of drafts and locks begin with this.
pub const PREFIX: &str = ".gleason-";
const MOST_LINKS: usize = 40;

pub struct Place {
    pub folder: PathBuf,
    pub name: OsString,
}

impl Place {
    /// Follows symbolic links, also one to a file that is still to be made.
    pub fn of(path: &Path) -> Result<Self> {
        let mut path = std::path::absolute(path)?;
        for _ in 0..MOST_LINKS {
            let is_folder = path.to_string_lossy().ends_with(std::path::is_separator);
            let parts = path.parent().zip(path.file_name()).filter(|_| !is_folder);
            let (folder, name) = parts.ok_or(ErrorKind::IsADirectory)?;
            match fs::read_link(&path) {
                Ok(target) => path = folder.join(target),
                Err(_) => return Ok(Self { folder: folder.to_owned(), name: name.to_owned() }),
            }
        }
        Err(Error::other("its symbolic links go round in a circle"))
    }

    pub fn path(&self) -> PathBuf {
        self.folder.join(&self.name)
    }

    /// Only the file system knows which folders are one, and whether it tells capitals apart. So a file of this name
    /// is made in a scratch folder, and sought the other way.
    pub fn is(&self, other: &Self) -> Result<bool> {
        let scratch = tempfile::Builder::new().prefix(PREFIX).tempdir_in(&self.folder)?;
        File::create_new(scratch.path().join(&self.name))?;
        Ok(scratch.path().file_name().is_some_and(|scratch| other.folder.join(scratch).join(&other.name).exists()))
    }
}

//! The file for an output that is written once.

use crate::place::Place;
use crate::whole::{replace, unwritable};
use crate::{left_alone, name, read_old};
use gleason_core::certificate::Reader;
use gleason_core::{Error, Result};
use std::path::{Path, PathBuf};

/// So much of a file shows its kind.
const START: usize = 1 << 16;

enum Kind {
    Certificate,
    Figure,
    /// It may have been edited since, so it replaces only the very same text.
    Script(String),
}

/// A path that holds nothing of another kind. That is tested before the work, and again when it is written.
pub struct Destination {
    path: PathBuf,
    kind: Kind,
}

impl Destination {
    /// `others` are the files that the same command writes, which need not exist yet.
    pub fn for_certificate<'a>(path: &Path, others: impl IntoIterator<Item = &'a Path>) -> Result<Self> {
        let destination = Self { path: path.to_owned(), kind: Kind::Certificate };
        destination.check()?;
        let refuse = |cause| unwritable(path, &cause);
        let place = Place::of(path).map_err(refuse)?;
        // That also shows that the file can be made.
        place.is(&place).map_err(refuse)?;
        for other in others {
            if Place::of(other).and_then(|other| place.is(&other)).unwrap_or(false) {
                let (path, other) = (name(path), name(other));
                return Err(Error::new(format!(
                    "{path}: the certificate needs a file of its own, and this command also writes to it as {other}"
                )));
            }
        }
        Ok(destination)
    }

    /// For an SVG file.
    pub fn for_figure(path: &Path) -> Result<Self> {
        let destination = Self { path: path.to_owned(), kind: Kind::Figure };
        destination.check()?;
        Place::of(path).and_then(|place| place.is(&place)).map_err(|cause| unwritable(path, &cause))?;
        Ok(destination)
    }

    /// Its folder need not exist yet.
    pub fn for_script(path: &Path, script: &str) -> Result<Self> {
        let destination = Self { path: path.to_owned(), kind: Kind::Script(script.to_owned()) };
        destination.check().map(|()| destination)
    }

    /// The path, for a message.
    pub fn name(&self) -> String {
        name(&self.path)
    }

    /// Replaces the file whole.
    pub fn write(&self, text: &str) -> Result<()> {
        self.check()?;
        replace(&self.path, text.as_bytes())
    }

    fn check(&self) -> Result<()> {
        // An empty file, as `mktemp` makes, holds nothing to lose.
        let Some(old) = read_old(&self.path, START)?.filter(|old| !old.is_empty()) else { return Ok(()) };
        let cause = match &self.kind {
            Kind::Certificate if !Reader::recognises(&old) => {
                "it is there already and is no certificate; name another file for the certificate"
            }
            Kind::Figure if !old.starts_with(b"<svg") => "it is there already and is no chart; name another file",
            Kind::Script(script) if old != script.as_bytes() => {
                "it is there already, with other contents; remove the old scripts, or give another --dir"
            }
            _ => return Ok(()),
        };
        Err(left_alone(&self.path, Error::new(cause)))
    }
}

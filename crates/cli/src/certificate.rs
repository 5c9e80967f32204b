//! The flag `--certificate`.

use crate::session::Session;
use clap::Args;
use gleason_core::Result;
use gleason_core::certificate::Certificate;
use gleason_core::checkpoint::Checkpoint;
use gleason_core::question::{Certify, Outcome};
use gleason_files::Destination;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Certifying {
    /// Also write one word for each light orbit, from which `gleason verify` proves the distribution
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
}

impl Certifying {
    pub fn is_asked(&self) -> bool {
        self.certificate.is_some()
    }

    /// Refuses at once a file that could not be written at the end. `checkpoint` is where the command saves its work.
    pub fn destination(&self, checkpoint: Option<&Path>) -> Result<Option<Destination>> {
        // The shell may have sent the report or the messages to a file.
        let streams = ["/dev/stdout", "/dev/stderr"].map(Path::new);
        let destination = |path: &PathBuf| Destination::for_certificate(path, checkpoint.into_iter().chain(streams));
        self.certificate.as_ref().map(destination).transpose()
    }
}

/// Writes the certificate of work that has ended as `outcome`, and returns how the whole command ends.
pub fn deliver(
    file: Option<Destination>,
    session: &Session,
    work: &Checkpoint,
    mut outcome: Outcome,
) -> Result<Outcome> {
    let Some(file) = file else { return Ok(outcome) };
    let mut certificate = Certificate::new(work.plan(), work.progress());
    // Work that is no squeeze is followed by one.
    if certificate.is_none() && outcome == Outcome::Done && work.progress().is_complete(work.plan()) {
        match session.ask(Certify(work.request().spec.clone())) {
            Ok((made, _)) => certificate = Some(made),
            Err(error) => outcome = Outcome::of_error(&error).ok_or(error)?,
        }
    }
    match certificate {
        Some(certificate) => {
            file.write(&certificate.to_string())?;
            let (spec, orbits) = (certificate.spec(), certificate.orbits());
            eprintln!("The certificate for {spec} lists {orbits} orbits, in {}.", file.name());
        }
        None => eprintln!("No certificate is written, since the squeeze has not finished with every check passed."),
    }
    Ok(outcome)
}

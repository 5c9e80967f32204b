//! `gleason verify`.

use crate::output::Output;
use crate::session::{Running, Session};
use crate::{Outcome, text};
use clap::Args;
use gleason_core::certificate::{MAX_BYTES, Verification};
use gleason_core::question::Verify;
use gleason_core::{Error, Result, Weight};
use gleason_files::{about, name};
use serde::Serialize;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Arguments {
    /// The certificate; - is standard input
    file: PathBuf,
    #[command(flatten)]
    running: Running,
}

#[derive(Serialize)]
struct Answer<'a> {
    #[serde(flatten)]
    verification: &'a Verification,
    d: Option<usize>,
    weights: Option<&'a [Weight]>,
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    let unreadable = |cause: io::Error| Error::new(format!("it cannot be read: {cause}"));
    let mut file =
        open(&args.file).map_err(|cause| Error::new(format!("cannot read {}: {cause}", name(&args.file))))?;
    let pieces = std::iter::from_fn(|| {
        let mut piece = Vec::new();
        let size = file.by_ref().take(1 << 16).read_to_end(&mut piece).map_err(unreadable);
        size.map(|size| (size > 0).then_some((piece, None))).transpose()
    });
    let asked = Session::new(&args.running)?.ask(Verify(pieces));
    let (verification, outcome) = asked.map_err(|error| Error { kind: error.kind, ..about(&args.file, error) })?;
    let report = verification.report.as_deref();
    let (d, weights) = (report.and_then(|report| report.d), report.map(|report| &report.weights[..]));
    output.print(&Answer { verification: &verification, d, weights }, |answer| {
        let Verification { verdict, reason, report, .. } = answer.verification;
        let counts = report.as_ref().map(|report| format!("\n{}", text::weights(report))).unwrap_or_default();
        format!("Verdict: {verdict}\n{reason}\n{counts}")
    })?;
    Ok(outcome)
}

/// Standard input is read whole, since a wait for it could not be interrupted later.
fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    if path != Path::new("-") {
        return Ok(Box::new(File::open(path)?));
    }
    let mut all = Vec::new();
    io::stdin().take(MAX_BYTES as u64 + 1).read_to_end(&mut all)?;
    Ok(Box::new(Cursor::new(all)))
}

//! `gleason verify`.

use crate::job::{Job, Running};
use crate::output::Output;
use crate::{Outcome, text};
use clap::Args;
use gleason_core::certificate::{Claims, Reader, Verdict, Verification};
use gleason_core::{Error, Report, Result, Weight};
use gleason_files::name;
use serde::Serialize;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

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
    output.refuse_exports()?;
    let job = Job::new(&args.running)?;
    let claims = job.prepare(|| read(&args.file))?;
    let verification = match claims.refutation() {
        Some(refutation) => refutation,
        None => {
            let plan = Arc::new(job.prepare(|| claims.plan())?);
            let estimate = job.admit(&plan, |_| None)?;
            claims.verify(&Report::new(&plan, &job.run(&plan, estimate)?))
        }
    };
    let report = verification.report.as_deref();
    let (d, weights) = (report.and_then(|report| report.d), report.map(|report| &report.weights[..]));
    output.print(&Answer { verification: &verification, d, weights }, |answer| {
        let Verification { verdict, reason, report, .. } = answer.verification;
        let counts = report.as_ref().map(|report| text::weights(report) + "\n").unwrap_or_default();
        format!("{counts}Verdict: {verdict}\n{reason}\n")
    })?;
    Ok(match verification.verdict {
        Verdict::Proved => Outcome::Done,
        Verdict::Incomplete => Outcome::Unfinished,
        Verdict::Invalid => Outcome::CheckFailed,
    })
}

fn read(path: &Path) -> Result<Claims> {
    let unreadable = |cause: std::io::Error| Error::new(format!("cannot read {}: {cause}", name(path)));
    let about = |error: Error| gleason_files::about(path, error);
    let mut file: Box<dyn Read> = if path == Path::new("-") {
        Box::new(std::io::stdin())
    } else {
        Box::new(std::fs::File::open(path).map_err(unreadable)?)
    };
    let (mut reader, mut piece) = (Reader::default(), Vec::new());
    while !reader.has_fault() && file.by_ref().take(1 << 16).read_to_end(&mut piece).map_err(unreadable)? > 0 {
        reader.read(&piece).map_err(about)?;
        piece.clear();
    }
    reader.finish().map_err(about)
}

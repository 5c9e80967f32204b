//! `gleason merge`.

use crate::Outcome;
use crate::certificate::{Certifying, deliver};
use crate::code_argument::read_text;
use crate::commands::distance::print_with_bounds;
use crate::output::Output;
use crate::session::{ONLY_EXACT, Running, Session, ending};
use clap::Args;
use gleason_core::question::{Certify, FindBounds, Resources, finish};
use gleason_core::{Result, Share};
use gleason_files::{Store, name, read_all};
use std::path::PathBuf;

#[derive(Args)]
pub struct Arguments {
    /// Checkpoint files of one job, in any order; they may overlap
    #[arg(required_unless_present = "list", value_name = "CHECKPOINT_FILE")]
    files: Vec<PathBuf>,
    /// A file that names more of them, one to a line; - is standard input
    #[arg(long, value_name = "FILE")]
    list: Option<String>,
    /// Also save their union in this file
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    #[command(flatten)]
    certifying: Certifying,
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    let listed = args.list.as_deref().map(read_text).transpose()?.unwrap_or_default();
    let listed = listed.lines().filter(|line| !line.trim().is_empty()).map(PathBuf::from);
    let files: Vec<PathBuf> = args.files.iter().cloned().chain(listed).collect();
    let mut all = read_all(&files)?;
    let (session, share) = (Session::new(&Running::default())?, all.share());
    let certificate = args.certifying.destination(args.checkpoint.as_deref())?;
    if certificate.is_some() {
        finish(Certify::foresee(&all, &Resources::new(&session)))?;
    }
    if let Some(path) = &args.checkpoint {
        // The union is no shard: resuming it does all that is left.
        all.set_share(Share::WHOLE);
        Store::new(path).save(&mut all)?;
        all.set_share(share);
    }
    let report = all.report();
    print_with_bounds(&report, session.ask(FindBounds(report.clone()))?.0, output)?;
    eprintln!("The tallies are imported from the files, not counted here. Every check was run again.");
    let missing = if report.finished || share == Share::WHOLE { Vec::new() } else { all.missing_shares() };
    if !missing.is_empty() {
        eprintln!("Missing or unfinished shards: {}", list(&missing, share.count()));
    } else if !report.finished && share != Share::WHOLE && report.gap.is_some() {
        let steps = match &args.checkpoint {
            Some(path) => format!("`gleason resume {}`", name(path)),
            None => "this merge again with `--checkpoint all.json`, and then `gleason resume all.json`".to_owned(),
        };
        eprintln!("Every shard is done, but the search needs longer than was planned. To finish, run {steps}.");
    }
    deliver(certificate, &session, &all, ending(Outcome::of(&report), ONLY_EXACT))
}

/// Each as `--shard` takes it, with long runs cut short.
fn list(indices: &[usize], count: usize) -> String {
    let run = |run: &[usize]| match run {
        [first, .., last] if run.len() > 8 => vec![format!("{first}/{count} to {last}/{count}")],
        _ => run.iter().map(|index| format!("{index}/{count}")).collect(),
    };
    indices.chunk_by(|a, b| a + 1 == *b).flat_map(run).collect::<Vec<_>>().join(", ")
}

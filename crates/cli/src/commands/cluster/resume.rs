//! A run that is saved as it goes, and `gleason resume`.

use super::slug;
use crate::Outcome;
use crate::certificate::{Certifying, deliver};
use crate::commands::distance::print_with_bounds;
use crate::job::{Job, ROUND, Running, ending, seconds};
use crate::output::Output;
use clap::Args;
use gleason_core::checkpoint::Checkpoint;
use gleason_core::{Request, Result, Runner, Share};
use gleason_files::{Autosave, Store, read_all};
use std::io::IsTerminal;
use std::path::PathBuf;
use std::time::Duration;

#[derive(Args)]
pub struct Saving {
    /// Save the run in this file as it goes, and resume from it
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    /// Do only part I of N, counted from 0, and leave it in the checkpoint for `gleason merge`
    #[arg(long, value_name = "I/N")]
    shard: Option<Share>,
    /// How often to save
    #[arg(long, value_name = "SECONDS", default_value = "3", value_parser = seconds)]
    checkpoint_interval: Duration,
}

impl Saving {
    /// A shard's work is of no use unless it is saved, so it has a file even if none is named.
    fn path(&self, request: &Request) -> Option<PathBuf> {
        let named = |share: Share| format!("{}.{}-of-{}.json", slug(request), share.index(), share.count());
        self.checkpoint.clone().or_else(|| self.shard.map(|share| named(share).into()))
    }

    /// The run to go on with and its file, if the flags ask for one.
    pub fn open(&self, request: &Request) -> Result<Option<(Checkpoint, Store)>> {
        let Some(mut store) = self.path(request).map(|path| Store::new(&path)) else { return Ok(None) };
        Ok(Some((store.open(request)?, store)))
    }
}

#[derive(Args)]
pub struct Arguments {
    /// The checkpoint; it is updated unless --checkpoint or --shard sends the work to another file
    file: PathBuf,
    #[command(flatten)]
    running: Running,
    #[command(flatten)]
    saving: Saving,
    #[command(flatten)]
    certifying: Certifying,
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    let job = Job::new(&args.running)?;
    let mut checkpoint = job.prepare(|| read_all(std::slice::from_ref(&args.file)))?;
    let mut store = Store::new(&args.saving.path(checkpoint.request()).unwrap_or_else(|| args.file.clone()));
    store.absorb(&mut checkpoint)?;
    let share = args.saving.shard.unwrap_or(checkpoint.share());
    count_share(&job, checkpoint, store, share, args.saving.checkpoint_interval, &args.certifying, output)
}

/// Counts what `checkpoint` lacks, saves it on the way and at the end, and prints the report.
pub fn count(
    job: &Job,
    checkpoint: Checkpoint,
    store: Store,
    saving: &Saving,
    certifying: &Certifying,
    output: &Output,
) -> Result<Outcome> {
    count_share(
        job,
        checkpoint,
        store,
        saving.shard.unwrap_or(Share::WHOLE),
        saving.checkpoint_interval,
        certifying,
        output,
    )
}

fn count_share(
    job: &Job,
    mut checkpoint: Checkpoint,
    store: Store,
    share: Share,
    interval: Duration,
    certifying: &Certifying,
    output: &Output,
) -> Result<Outcome> {
    let (plan, file) = (checkpoint.plan().clone(), store.name());
    if checkpoint.progress().blocks() > 0 {
        let (done, all) = (checkpoint.progress().blocks(), plan.summary().blocks);
        let all = all.max(done.into());
        eprintln!("Resuming: {done} of {all} blocks are imported from the checkpoint, and are not counted again.");
    }
    checkpoint.set_share(share);
    let order = certifying.order(job, checkpoint.request(), &plan, Some(store.path()))?;

    let runner = Runner::new(plan.clone(), checkpoint.progress(), share, job.threads);
    // Only the progress bar needs it.
    let estimate = if std::io::stderr().is_terminal() { job.estimate(&plan) / share.count() as f64 } else { 0.0 };
    let mut autosave = Autosave::new(store, interval);
    let share_done = job.drive(runner, estimate, ROUND.min(interval), |blocks, bar| {
        blocks.into_iter().try_for_each(|block| checkpoint.record(block))?;
        if let Some(warning) = autosave.tend(&mut checkpoint)? {
            bar.suspend(|| eprintln!("warning: {warning}"));
        }
        Ok(())
    })?;
    let is_saved = autosave.finish(&mut checkpoint).inspect(|warning| eprintln!("warning: {warning}")).is_none();

    let report = checkpoint.report();
    print_with_bounds(&report, output)?;
    if !report.passed() {
        return Ok(Outcome::CheckFailed);
    }
    if share != Share::WHOLE && share_done && is_saved {
        eprintln!("Shard {share} is done and saved in {file}. `gleason merge` joins it with the others.");
        return deliver(order, job, &plan, checkpoint.progress(), Outcome::Done);
    }
    let outcome = ending(report.finished && (share == Share::WHOLE || is_saved));
    if outcome == Outcome::Unfinished && is_saved {
        eprintln!("The work is saved in {file}. The same command goes on from there.");
    }
    deliver(order, job, &plan, checkpoint.progress(), outcome)
}

//! The flags for a run that is saved as it goes, and `gleason resume`.

use super::slug;
use crate::certificate::Certifying;
use crate::commands::weights::count;
use crate::output::Output;
use crate::session::{Running, Session, seconds};
use clap::Args;
use gleason_core::question::{CountWeights, Outcome};
use gleason_core::{Request, Result, Share};
use gleason_files::{Store, read_all};
use std::path::PathBuf;
use std::time::Duration;

#[derive(Args)]
pub struct Saving {
    /// Save the run in this file as it goes, and resume from it
    #[arg(long, value_name = "FILE")]
    checkpoint: Option<PathBuf>,
    /// Do only part I of N, counted from 0, and leave it in the checkpoint for `gleason merge`
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Share>,
    /// How often to save
    #[arg(long, value_name = "SECONDS", default_value = "3", value_parser = seconds)]
    pub checkpoint_interval: Duration,
}

impl Saving {
    pub fn is_asked(&self) -> bool {
        self.checkpoint.is_some() || self.shard.is_some()
    }

    /// A shard's work is of no use unless it is saved, so it has a file even if none is named.
    pub fn path(&self, request: &Request) -> Option<PathBuf> {
        let named = |share: Share| format!("{}.{}-of-{}.json", slug(request), share.index(), share.count());
        self.checkpoint.clone().or_else(|| self.shard.map(|share| named(share).into()))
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
    let session = Session::new(&args.running)?;
    let mut work = read_all(std::slice::from_ref(&args.file))?;
    let mut store = Store::new(&args.saving.path(work.request()).unwrap_or_else(|| args.file.clone()));
    store.absorb(&mut work)?;
    let (request, share) = (work.request().clone(), args.saving.shard.unwrap_or(work.share()));
    let question = CountWeights { earlier: Some(work), share, ..CountWeights::new(request) };
    count(session, question, Some(store), &args.saving, &args.certifying, output)
}

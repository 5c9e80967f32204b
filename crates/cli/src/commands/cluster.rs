//! The commands for long runs and for runs on many machines.

mod completions;
mod merge;
mod resume;
mod slurm;

pub use resume::Saving;

use crate::Outcome;
use crate::output::Output;
use clap::Subcommand;
use gleason_core::{Method, Request, Result};

#[derive(Subcommand)]
pub enum Command {
    /// Go on with the job in a checkpoint file, from a tab or from another machine
    #[command(after_help = "Example:\n  gleason resume eqr-167.json --threads 32")]
    Resume(resume::Arguments),
    /// Join the checkpoint files of one job, and check the counts
    #[command(after_help = "Example:\n  gleason weights eqr:137 --shard 0/2 --checkpoint a.json\n  \
        gleason weights eqr:137 --shard 1/2 --checkpoint b.json\n  gleason merge a.json b.json")]
    Merge(merge::Arguments),
    /// Write a Slurm job array of shards, and the job that merges them
    #[command(after_help = "Example:\n  gleason slurm eqr:167 --shards 64 --threads 8\n  \
        sh eqr-167/submit.sh --partition=long --time=12:00:00")]
    Slurm(slurm::Arguments),
    /// Print the completion script for a shell
    #[command(after_help = "Example:\n  gleason completions bash > ~/.local/share/bash-completion/completions/gleason")]
    Completions(completions::Arguments),
}

impl Command {
    pub fn run(&self, output: &Output) -> Result<Outcome> {
        match self {
            Self::Resume(args) => resume::run(args, output),
            Self::Merge(args) => merge::run(args, output),
            Self::Slurm(args) => slurm::run(args, output),
            Self::Completions(args) => completions::run(args, output),
        }
    }
}

/// A job's name in letters, digits and hyphens, such as `eqr-137-w22-34`.
fn slug(request: &Request) -> String {
    let mut text: String = request.spec.label().chars().take(40).collect();
    text.extend(request.weights.map(|range| format!(" w{range}")));
    text.extend((request.method != Method::Auto).then(|| format!(" {}", request.method)));
    text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
}

//! `gleason completions`.

use crate::Outcome;
use crate::commands::grammar;
use crate::output::Output;
use clap::Args;
use clap_complete::Shell;
use gleason_core::Result;
use serde::Serialize;

#[derive(Args)]
pub struct Arguments {
    /// The shell
    shell: Shell,
}

#[derive(Serialize)]
struct Completions {
    script: String,
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut grammar(), "gleason", &mut script);
    output.print(&Completions { script: String::from_utf8_lossy(&script).into() }, |made| made.script.clone())?;
    Ok(Outcome::Done)
}

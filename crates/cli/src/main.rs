//! The `gleason` command. It only asks the core and prints the answer.

#[macro_use]
mod messages;

mod asked;
mod certificate;
mod code_argument;
mod commands;
mod job;
mod output;
mod text;

use clap::Parser;
use std::process::ExitCode;

/// How a command ended, as its exit status.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Done = 0,
    CheckFailed = 1,
    Refused = 2,
    Unfinished = 3,
}

fn main() -> ExitCode {
    let outcome = commands::Cli::parse().run().unwrap_or_else(|error| {
        eprintln!("error: {error}");
        Outcome::Refused
    });
    ExitCode::from(outcome as u8)
}

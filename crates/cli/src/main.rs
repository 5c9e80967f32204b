//! The `gleason` command. It only asks the core and prints the answer.

#[macro_use]
mod messages;

mod asked;
mod certificate;
mod code_argument;
mod commands;
mod output;
mod session;
mod text;

use gleason_core::question::Outcome;
use std::process::ExitCode;

/// It keeps the memory of a join for the next one, in huge pages where the system has them.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let outcome = commands::run().map_or_else(
        |error| {
            eprintln!("error: {error}");
            Outcome::of_error(&error)
        },
        Some,
    );
    ExitCode::from(match outcome {
        Some(Outcome::Done) => 0,
        Some(Outcome::Failed) => 1,
        None => 2,
        Some(Outcome::Unfinished) => 3,
    })
}

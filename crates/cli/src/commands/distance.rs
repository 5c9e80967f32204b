//! `gleason distance`, and the same bounds beside a distribution that leaves d open.

use crate::code_argument::CodeArgument;
use crate::output::Output;
use crate::session::{Running, Session};
use crate::{Outcome, text};
use clap::Args;
use gleason_core::question::{Distance, FindDistance};
use gleason_core::{Report, Result};
use serde::Serialize;
use std::cell::Cell;

pub const EXAMPLES: &str = "\
Examples:
  gleason distance eqr:127
  gleason distance @candidate.txt --at-least 12    status 1 at the first lighter word
  gleason distance eqr:239 --time-limit 5          both bounds, and a word";

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    code: CodeArgument,
    /// Only decide whether d ≥ D; exit with status 1 if it is not
    #[arg(long, value_name = "D")]
    at_least: Option<usize>,
    #[command(flatten)]
    running: Running,
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    let (question, shown) = (FindDistance { code: args.code.spec()?.into(), at_least: args.at_least }, Cell::new(None));
    let (distance, outcome) = Session::new(&args.running)?.watch(question, &|now| {
        if shown.replace(Some((now.lower, now.upper))) != Some((now.lower, now.upper)) {
            eprintln!("{now}{}", now.outlook().map_or(String::new(), |outlook| format!(" {outlook}")));
        }
    })?;
    output
        .print(&distance, |distance| format!("{}\n{}", text::heading(&distance.code, distance.d), bounds(distance)))?;
    if outcome == Outcome::Unfinished {
        eprintln!("Stopped before the bounds met. Both are proved.");
    }
    Ok(outcome)
}

fn bounds(distance: &Distance) -> String {
    let word = distance.word.as_ref().zip(distance.upper);
    format!(
        "{distance}\n{}",
        word.map_or(String::new(), |(word, weight)| format!("A word of weight {weight}:\n{word}\n"))
    )
}

/// A report with the fields of [`Distance`] that it lacks.
#[derive(Serialize)]
struct Bounded<'a> {
    #[serde(flatten)]
    report: &'a Report,
    lower: Option<usize>,
    upper: Option<usize>,
    word: Option<String>,
}

/// Prints a distribution, with the bounds of a short search if it leaves d open.
pub fn print_with_bounds(report: &Report, distance: Option<Distance>, output: &Output) -> Result<()> {
    let Some(distance) = distance else { return output.print_report(report, report, text::weights(report)) };
    let text = format!("{}\nA short search adds that {}", text::weights(report), bounds(&distance));
    let Distance { lower, upper, word, .. } = distance;
    output.print_report(report, &Bounded { report, lower, upper, word }, text)
}

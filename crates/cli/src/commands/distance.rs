//! `gleason distance`, and the same bounds beside a distribution that leaves d open.

use crate::code_argument::CodeArgument;
use crate::job::{Job, Running};
use crate::output::Output;
use crate::{Outcome, text};
use clap::Args;
use gleason_core::{Code, Distance, DistanceSearch, Report, Result};
use serde::Serialize;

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
    output.refuse_exports()?;
    let job = Job::new(&args.running)?;
    let code = Code::new(&args.code.spec()?)?;
    let mut search = match args.at_least {
        Some(wanted) => DistanceSearch::at_least(&code, wanted, job.threads),
        None => DistanceSearch::new(&code, job.threads),
    };
    let mut shown = None;
    job.search("", |pause| {
        let is_done = search.advance(pause);
        let now = search.distance();
        if !is_done && shown.replace((now.lower, now.upper)) != Some((now.lower, now.upper)) {
            eprintln!("{now}{}", now.outlook().map_or(String::new(), |outlook| format!(" {outlook}")));
        }
        Ok(is_done)
    })?;
    let distance = search.distance();
    output
        .print(&distance, |distance| format!("{}\n{}", text::heading(&distance.code, distance.d), bounds(distance)))?;
    if !distance.finished {
        eprintln!("Stopped before the bounds met. Both are proved.");
        return Ok(Outcome::Unfinished);
    }
    Ok(if distance.reached == Some(false) { Outcome::CheckFailed } else { Outcome::Done })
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
    #[serde(skip)]
    text: String,
}

/// Prints a distribution. Where it leaves d open, a short search adds the bounds.
pub fn print_with_bounds(report: &Report, output: &Output) -> Result<()> {
    let Some(mut search) = DistanceSearch::beside(report)? else { return output.print(report, text::weights) };
    search.advance(&|| false);
    let distance = search.distance();
    let text = format!("{}\nA short search adds that {}", text::weights(report), bounds(&distance));
    let Distance { lower, upper, word, .. } = distance;
    output.print(&Bounded { report, lower, upper, word, text }, |bounded| bounded.text.clone())
}

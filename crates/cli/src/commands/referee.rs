//! `gleason check` and `gleason compare`.

use crate::code_argument::{CodeArgument, Rows, read_text};
use crate::output::Output;
use crate::session::{Running, Session};
use crate::text;
use clap::{Args, Subcommand};
use gleason_core::question::{self, CheckTable, Outcome, Review};
use gleason_core::{Request, Result};

/// Without `--time-limit`, `compare` gives up after so many seconds.
const LONGEST_SEARCH: f64 = 60.0;

#[derive(Subcommand)]
pub enum Command {
    /// Referee a weight table: refuted, consistent or confirmed
    #[command(
        after_help = "Examples:\n  gleason check eqr:23 table.txt\n  echo 'A24 = 717230' | gleason check eqr:151 -"
    )]
    Check(Check),
    /// Compare two codes: equivalent, inequivalent or undecided
    #[command(after_help = "Examples:\n  gleason compare eqr:23 qdc:11\n  gleason compare eqr:167 qdc:83")]
    Compare(Compare),
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    code: CodeArgument,
    /// The whole or partial table: columns, a list, a polynomial, CSV or LaTeX; - is standard input
    table_file: String,
    /// The distance between the weights of a list of counts [default: inferred]
    #[arg(long, value_name = "N")]
    step: Option<usize>,
    /// Count these weights, however long it takes [default: those of the table, if there is time]
    #[arg(long, value_name = "A..B")]
    weights: Option<String>,
    /// How to count, as for `weights`
    #[arg(long, value_name = "NAME", default_value = "auto")]
    method: String,
    #[command(flatten)]
    running: Running,
}

#[derive(Args)]
pub struct Compare {
    /// The first code, such as eqr:23; @FILE reads a matrix
    first: String,
    /// The second code
    second: String,
    #[command(flatten)]
    rows: Rows,
    #[command(flatten)]
    running: Running,
}

impl Command {
    pub fn run(&self, output: &Output) -> Result<Outcome> {
        match self {
            Self::Check(args) => check(args, output),
            Self::Compare(args) => compare(args, output),
        }
    }
}

fn check(args: &Check, output: &Output) -> Result<Outcome> {
    let question = CheckTable {
        code: args.code.spec()?.into(),
        table: read_text(&args.table_file)?,
        step: args.step,
        weights: args.weights.as_deref().map(str::parse).transpose()?,
        method: args.method.parse()?,
    };
    let (judgement, outcome) = Session::new(&args.running)?.ask(question)?;
    let review = judgement.review("--step ")?;
    output.print(&review, Review::to_string)?;
    own_failure(review.failed);
    Ok(outcome)
}

fn compare(args: &Compare, output: &Output) -> Result<Outcome> {
    let specs = args.rows.specs(&[&args.first, &args.second])?;
    let requests = [0, 1].map(|i| Request::new(specs[i].clone()));
    let seconds = args.running.time_limit.is_none().then_some(LONGEST_SEARCH);
    let question = question::Compare { requests, side_by_side: true, seconds };
    let (comparison, outcome) = Session::new(&args.running)?.ask(question)?;
    if outcome == Outcome::Unfinished {
        eprintln!("The search was stopped before it could decide; a larger --time-limit lets it go on.");
    }
    output.print(&comparison, text::comparison)?;
    own_failure(comparison.failed);
    // `undecided` is a verdict too.
    Ok(if outcome == Outcome::Unfinished { Outcome::Done } else { outcome })
}

fn own_failure(failed: Option<gleason_core::Check>) {
    failed.iter().for_each(|check| eprintln!("Our own count failed its {} check. {}", check.name, check.detail));
}

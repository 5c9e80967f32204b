//! `gleason shadow` and `gleason enumerator`.

use crate::code_argument::CodeArgument;
use crate::job::{Job, Running, ending};
use crate::output::Output;
use crate::{Outcome, text};
use clap::{Args, Subcommand};
use gleason_core::{Code, Plan, PossibleEnumerators, Report, Result, ShadowReport};
use std::sync::Arc;
use std::time::Instant;

#[derive(Subcommand)]
pub enum Command {
    /// The weight distribution of a self-dual code's shadow, with the code's family and parameters
    #[command(after_help = "Example:\n  gleason shadow bdc:29:0x1ddadef8:0")]
    Shadow(Shadow),
    /// The possible weight enumerators of a self-dual [N, N/2, D] code
    #[command(after_help = "Examples:\n  gleason enumerator 60 12\n  gleason enumerator 72 12 --type 2")]
    Enumerator(Enumerator),
}

#[derive(Args)]
pub struct Shadow {
    #[command(flatten)]
    code: CodeArgument,
    /// How to count, as for `weights`
    #[arg(long, value_name = "NAME", default_value = "auto")]
    method: String,
    #[command(flatten)]
    running: Running,
}

#[derive(Args)]
pub struct Enumerator {
    /// The length
    n: usize,
    /// The minimum distance, exactly
    d: usize,
    /// 1 for a singly-even code, 2 for a doubly-even one
    #[arg(long = "type", value_name = "1|2", default_value_t = 1)]
    code_type: u8,
    #[command(flatten)]
    running: Running,
}

impl Command {
    pub fn run(&self, output: &Output) -> Result<Outcome> {
        output.refuse_exports()?;
        match self {
            Self::Shadow(args) => shadow(args, output),
            Self::Enumerator(args) => enumerator(args, output),
        }
    }
}

fn shadow(args: &Shadow, output: &Output) -> Result<Outcome> {
    let (job, code) = (Job::new(&args.running)?, Code::new(&args.code.spec()?)?);
    let mut request = ShadowReport::request(&code)?;
    request.method = args.method.parse()?;
    let plan = Arc::new(job.prepare(|| Plan::new(&request))?);
    let report = Report::new(&plan, &job.run(&plan, job.admit(&plan, |_| None)?)?);
    output.print(&ShadowReport::new(&code, &report)?, text::self_dual::shadow_report)?;
    Ok(if report.passed() { ending(report.finished) } else { Outcome::CheckFailed })
}

fn enumerator(args: &Enumerator, output: &Output) -> Result<Outcome> {
    let (started, mut possible) = (Instant::now(), PossibleEnumerators::begin(args.n, args.d, args.code_type)?);
    while !possible.finished && args.running.time_limit.is_none_or(|limit| started.elapsed() < limit) {
        possible.advance();
    }
    output.print(&possible, text::self_dual::possible)?;
    Ok(if possible.finished { Outcome::Done } else { Outcome::Unfinished })
}

//! `gleason shadow` and `gleason enumerator`.

use crate::code_argument::CodeArgument;
use crate::output::Output;
use crate::session::{Estimating, ONLY_EXACT, Running, Session};
use crate::{Outcome, text};
use clap::{Args, Subcommand};
use gleason_core::Result;
use gleason_core::question::{FindEnumerators, FindShadow};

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
    estimating: Estimating,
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
        match self {
            Self::Shadow(args) => shadow(args, output),
            Self::Enumerator(args) => enumerator(args, output),
        }
    }
}

fn shadow(args: &Shadow, output: &Output) -> Result<Outcome> {
    let question = FindShadow { code: args.code.spec()?.into(), method: args.method.parse()? };
    let session = Session::new(&args.running)?;
    if args.estimating.estimate {
        return args.estimating.print(question, None, &session, output);
    }
    session.export(question, output, text::self_dual::shadow_report, ONLY_EXACT)
}

fn enumerator(args: &Enumerator, output: &Output) -> Result<Outcome> {
    let question = FindEnumerators { n: args.n, d: args.d, code_type: args.code_type };
    Session::new(&args.running)?.export(question, output, text::self_dual::possible, "There may be more families.")
}

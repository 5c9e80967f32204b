//! `gleason congruences`.

use crate::code_argument::CodeArgument;
use crate::output::Output;
use crate::session::{Estimating, ONLY_EXACT, Running, Session};
use crate::{Outcome, text};
use clap::Args;
use gleason_core::Result;
use gleason_core::question::{FindCongruences, Residues};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    code: CodeArgument,
    /// These weights, both ends included [default: those that Gleason's theorem needs, or all]
    #[arg(long, value_name = "A..B")]
    weights: Option<String>,
    #[command(flatten)]
    estimating: Estimating,
    #[command(flatten)]
    running: Running,
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    let weights = args.weights.as_deref().map(str::parse).transpose()?;
    let (question, session) = (FindCongruences { spec: args.code.spec()?, weights }, Session::new(&args.running)?);
    if args.estimating.estimate {
        return args.estimating.print(question, None, &session, output);
    }
    let as_text = |Residues { report, enumerator }: &Residues| {
        text::congruences(report) + &enumerator.as_ref().map(text::enumerator).unwrap_or_default()
    };
    session.print(question, output, as_text, ONLY_EXACT)
}

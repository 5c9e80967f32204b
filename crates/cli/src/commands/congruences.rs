//! `gleason congruences`.

use crate::code_argument::CodeArgument;
use crate::job::{Job, Running, ending};
use crate::output::Output;
use crate::{Outcome, text};
use clap::Args;
use gleason_core::{CongruenceReport, ParametricEnumerator, Plan, Report, Result, complete};
use serde::Serialize;
use std::sync::Arc;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    code: CodeArgument,
    /// These weights, both ends included [default: those that Gleason's theorem needs, or all]
    #[arg(long, value_name = "A..B")]
    weights: Option<String>,
    #[command(flatten)]
    running: Running,
}

#[derive(Serialize)]
struct Answer {
    #[serde(flatten)]
    report: CongruenceReport,
    enumerator: Option<ParametricEnumerator>,
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    output.refuse_exports()?;
    let job = Job::new(&args.running)?;
    let range = args.weights.as_deref().map(str::parse).transpose()?;
    let spec = args.code.spec()?;
    let plan = Arc::new(job.prepare(|| Plan::congruences(&spec, range))?);
    let estimate = job.admit(&plan, |_| None)?;
    let report = CongruenceReport::new(&plan, &job.run(&plan, estimate)?)?;
    let answer = Answer { enumerator: enumerator(&report)?, report };
    output.print(&answer, |Answer { report, enumerator }| {
        text::congruences(report) + &enumerator.as_ref().map(text::enumerator).unwrap_or_default()
    })?;
    Ok(ending(answer.report.finished))
}

/// The enumerator in terms of the n_w, if the run has given every residue that it needs.
fn enumerator(report: &CongruenceReport) -> Result<Option<ParametricEnumerator>> {
    if !report.finished {
        return Ok(None);
    }
    let plan = Arc::new(ParametricEnumerator::quick_plan(&report.code.spec)?);
    let light = Report::new(&plan, &complete(&plan, 1)?);
    let has_residue = |w: &usize| report.congruences.residues.contains_key(w);
    let enumerator = ParametricEnumerator::new(&light, Some(&report.congruences));
    Ok(enumerator.filter(|enumerator| enumerator.unknowns.iter().all(|unknown| has_residue(&unknown.w))))
}

//! `gleason weights`.

use super::cluster::{Saving, count};
use crate::asked::Asked;
use crate::certificate::{Certifying, deliver};
use crate::commands::distance::print_with_bounds;
use crate::job::{Job, Running, ending, seconds};
use crate::output::Output;
use crate::{Outcome, text};
use clap::Args;
use gleason_core::{Error, Plan, Report, Request, Result, Suggestion, widest_range};
use std::{sync::Arc, time::Duration};

/// The time that a suggested range should take at most, in seconds.
const PRACTICAL: f64 = 600.0;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    asked: Asked,
    /// Print the plan and its estimated time, and count nothing
    #[arg(long, conflicts_with = "certificate")]
    estimate: bool,
    /// With --estimate: work on random blocks for this long, for a closer figure
    #[arg(long, value_name = "SECONDS", requires = "estimate", value_parser = seconds)]
    sample: Option<Duration>,
    #[command(flatten)]
    running: Running,
    #[command(flatten)]
    saving: Saving,
    #[command(flatten)]
    certifying: Certifying,
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    let as_flag = |suggestion| match suggestion {
        Suggestion::Weights(range) => Suggestion::Weights(format!("--weights {range}")),
        other => other,
    };
    weigh(&Job::new(&args.running)?, &args.asked.request()?, args, output)
        .map_err(|error| Error { suggestions: error.suggestions.into_iter().map(as_flag).collect(), ..error })
}

fn weigh(job: &Job, request: &Request, args: &Arguments, output: &Output) -> Result<Outcome> {
    if !args.estimate
        && let Some((checkpoint, store)) = job.prepare(|| args.saving.open(request))?
    {
        return count(job, checkpoint, store, &args.saving, &args.certifying, output);
    }

    let plan = Arc::new(job.prepare(|| Plan::new(request))?);
    if args.estimate {
        output.refuse_exports()?;
        let seconds = match args.sample {
            Some(duration) => job.extrapolate(&plan, duration),
            None => job.speed().seconds(plan.cost(), job.useful_threads()),
        };
        let estimate = text::Estimate { code: plan.code_summary(), plan: plan.summary(), seconds };
        output.print(&estimate, text::estimate)?;
        return Ok(Outcome::Done);
    }

    let estimate = job.admit_unless("--time-limit, --checkpoint or --shard", &plan, |speed| {
        let range = widest_range(request, speed, job.useful_threads(), PRACTICAL)?;
        Some(Suggestion::Weights(range.to_string()))
    })?;
    let order = args.certifying.order(job, request, &plan, None)?;
    let progress = job.run(&plan, estimate)?;
    let report = Report::new(&plan, &progress);
    print_with_bounds(&report, output)?;
    deliver(order, job, &plan, &progress, if report.passed() { ending(report.finished) } else { Outcome::CheckFailed })
}

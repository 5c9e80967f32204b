//! `gleason weights`.

use super::cluster::{Saving, count};
use crate::asked::Asked;
use crate::certificate::{Certifying, deliver};
use crate::commands::distance::print_with_bounds;
use crate::job::{Job, Running, ending, seconds};
use crate::output::Output;
use crate::{Outcome, text};
use clap::Args;
use gleason_core::{Error, Plan, Report, Result, Suggestion, widest_range};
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
    let job = Job::new(&args.running)?;
    let request = args.asked.request()?;
    if !args.estimate
        && let Some((checkpoint, store)) = job.prepare(|| args.saving.open(&request))?
    {
        return count(&job, checkpoint, store, &args.saving, &args.certifying, output);
    }

    if gleason_core::crc::is_long(&request.spec) {
        if args.certifying.is_wanted() {
            return Err(Error::new("a CRC can have no certificate: those are for codes on which PSL2(p) acts"));
        }
        return super::crc::weights(&job, &request, args.estimate, output);
    }
    let plan = Arc::new(job.prepare(|| Plan::new(&request))?);
    if args.estimate {
        output.refuse_exports()?;
        let seconds = match args.sample {
            Some(duration) => job.extrapolate(&plan, duration),
            None => job.speed().seconds(plan.cost(), job.useful_threads()),
        };
        let estimate = text::Estimate { code: plan.code().summary(), plan: plan.summary(), seconds };
        output.print(&estimate, text::estimate)?;
        return Ok(Outcome::Done);
    }

    let estimate = job.admit_unless("--time-limit, --checkpoint or --shard", &plan, |speed| {
        let range = widest_range(&request, speed, job.useful_threads(), PRACTICAL)?;
        Some(Suggestion::Weights(format!("--weights {range}")))
    })?;
    let order = args.certifying.order(&job, &request, &plan, None)?;
    let progress = job.run(&plan, estimate)?;
    let report = Report::new(&plan, &progress);
    print_with_bounds(&report, output)?;
    deliver(order, &job, &plan, &progress, if report.passed() { ending(report.finished) } else { Outcome::CheckFailed })
}

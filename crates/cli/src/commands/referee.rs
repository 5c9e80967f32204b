//! `gleason check` and `gleason compare`.

use crate::code_argument::{CodeArgument, Rows, read_text};
use crate::job::{Job, Running};
use crate::output::Output;
use crate::{Outcome, text};
use clap::{Args, Subcommand};
use gleason_core::question::{Equivalence, Pair, Referee, Review, Verdict};
use gleason_core::table::{ClaimedTable, TableReading};
use gleason_core::{
    Code, CongruenceReport, Cost, Error, Plan, Report, Request, Result, Speed, WeightRange, complete,
    describe_duration, widest_range,
};
use std::cell::OnceCell;
use std::sync::Arc;
use std::time::Duration;

/// Without `--time-limit`, a count is made if it should take at most this many seconds.
const FEW_SECONDS: f64 = 10.0;
/// Without `--time-limit`, `compare` gives up after this long.
const LONGEST_SEARCH: Duration = Duration::from_secs(60);
/// An estimate may be too high by this factor, so a count is tried if it is over the limit by less.
const SLACK: f64 = 3.0;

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
        output.refuse_exports()?;
        match self {
            Self::Check(args) => check(args, output),
            Self::Compare(args) => compare(args, output),
        }
    }
}

fn check(args: &Check, output: &Output) -> Result<Outcome> {
    let code = Code::new(&args.code.spec()?)?;
    let table = match ClaimedTable::read(&read_text(&args.table_file)?, &code, args.step)? {
        TableReading::Table(table) => table,
        TableReading::WhichStep(steps) => {
            let choices: Vec<String> = steps.iter().map(|step| format!("--step {step}")).collect();
            return Err(Error::new(format!(
                "the list does not show the step between its weights; give {}",
                choices.join(" or ")
            )));
        }
    };
    let budget = Budget::new(&args.running, 1.0)?;
    let referee = Referee::new(&code, table)?;
    let residues = budget.residues(referee.congruence_plan(&|cost| budget.allows_congruences(cost)))?;
    let mut request = referee.request();
    request.method = args.method.parse()?;
    let count = if let Some(weights) = &args.weights {
        request.weights = Some(weights.parse()?);
        let plan = Arc::new(Plan::new(&request)?);
        Some(Report::new(&plan, &budget.job.run(&plan, budget.job.admit(&plan, |_| None)?)?))
    } else {
        budget.count(&request, !referee.is_refuted(residues.as_ref()))?
    };
    let review = referee.review(residues.as_ref(), count.as_ref())?;
    output.print(&review, Review::to_string)?;
    Ok(if review.verdict == Verdict::Refuted { Outcome::CheckFailed } else { ending(&[count]) })
}

fn compare(args: &Compare, output: &Output) -> Result<Outcome> {
    let specs = args.rows.specs(&[&args.first, &args.second])?;
    let mut pair = Pair::new(&Code::new(&specs[0])?, &Code::new(&specs[1])?);
    let budget = Budget::new(&args.running, 0.5)?;
    let [first, second] = pair.congruence_plans(&|cost| budget.allows_congruences(cost));
    let residues = [budget.residues(first)?, budget.residues(second)?];
    let residues = residues.each_ref().map(Option::as_ref);
    // The search has half of the time before the counts, which may be a cheaper reason, and the rest after them.
    let limit = args.running.time_limit;
    let search = |pair: &mut Pair, counts: [Option<&Report>; 2], age: Duration| -> Result<bool> {
        let is_open = pair.compare(residues, counts)?.verdict == Equivalence::Undecided;
        let threads = budget.job.threads;
        let advance = |pause: &(dyn Fn() -> bool + Sync)| Ok(pair.search(threads, pause));
        Ok(is_open && !budget.job.search_until(age, "Finding canonical forms", advance)?)
    };
    let is_open =
        search(&mut pair, [None, None], limit.map_or(Duration::from_secs_f64(FEW_SECONDS), |limit| limit / 2))?;
    let [first, second] = [0, 1].map(|i| Request::new(specs[i].clone()));
    let counts = [budget.count(&first, is_open)?, budget.count(&second, is_open)?];
    let reports = counts.each_ref().map(Option::as_ref);
    if search(&mut pair, reports, limit.unwrap_or(LONGEST_SEARCH))? {
        eprintln!("The search was stopped before it could decide; a larger --time-limit lets it go on.");
    }
    output.print(&pair.compare(residues, reports)?, text::comparison)?;
    Ok(ending(&counts))
}

/// A count that ran out of time still leaves a verdict; one that failed its own checks is a failure.
fn ending(counts: &[Option<Report>]) -> Outcome {
    let mut failed = counts.iter().flatten().flat_map(|report| &report.checks).filter(|check| !check.passed);
    failed.next().map_or(Outcome::Done, |check| {
        eprintln!("Our own count failed its {} check. {}", check.name, check.detail);
        Outcome::CheckFailed
    })
}

/// Decides how much evidence there is time for, and gathers it.
struct Budget {
    job: Job,
    speed: OnceCell<Speed>,
    /// The seconds for one code.
    seconds: f64,
    slack: f64,
}

impl Budget {
    fn new(running: &Running, share: f64) -> Result<Self> {
        let (seconds, slack) = running.time_limit.map_or((FEW_SECONDS, 1.0), |limit| (limit.as_secs_f64(), SLACK));
        Ok(Self { job: Job::new(running)?, speed: OnceCell::new(), seconds: seconds * share, slack })
    }

    fn speed(&self) -> &Speed {
        self.speed.get_or_init(|| self.job.speed())
    }

    fn estimate(&self, cost: &Cost) -> f64 {
        if cost.is_short() { 0.0 } else { self.speed().seconds(cost, self.job.useful_threads()) }
    }

    fn allows_congruences(&self, cost: &Cost) -> bool {
        self.estimate(cost) <= self.seconds / 2.0
    }

    fn residues(&self, plan: Option<Plan>) -> Result<Option<CongruenceReport>> {
        let Some(plan) = plan.map(Arc::new) else { return Ok(None) };
        // These are the instant tests, which no time limit takes away.
        let progress =
            if plan.cost().is_short() { complete(&plan, 1) } else { self.job.run(&plan, self.estimate(plan.cost())) };
        CongruenceReport::new(&plan, &progress?).map(Some)
    }

    /// The whole count if there is time for it; else its light weights, if the question is still open.
    fn count(&self, request: &Request, is_open: bool) -> Result<Option<Report>> {
        let mut plan = Plan::new(request)?;
        let estimate = self.estimate(plan.cost());
        if estimate > self.seconds * self.slack {
            eprintln!(
                "The whole count of {} would take an estimated {}; a larger --time-limit allows it.",
                request.spec.label(),
                describe_duration(estimate)
            );
            let wanted = request.weights.unwrap_or(WeightRange::up_to(plan.code_summary().n));
            let range =
                is_open.then(|| widest_range(request, self.speed(), self.job.useful_threads(), self.seconds / 2.0));
            let Some(range) = range.flatten() else { return Ok(None) };
            let weights = Some(WeightRange::up_to(range.last.min(wanted.last)));
            plan = Plan::new(&Request { weights, ..request.clone() })?;
        }
        let plan = Arc::new(plan);
        Ok(Some(Report::new(&plan, &self.job.run(&plan, self.estimate(plan.cost()))?)))
    }
}

//! The t-designs that the words of each weight form.

mod assmus_mattson;

use super::GroupSearch;
use super::words::InRange;
use crate::algebra::binomial;
use crate::algebra::words::{Words, for_each_one, has_one};
use crate::meter::{Meter, Resumable};
use crate::words::listing::nominal_cost;
use crate::{
    Code, CodeSummary, Error, FORMAT, Integer, Plan, Progress, Report, Request, Result, Runner, Share, Status,
    WeightRange,
};
use assmus_mattson::Strengths;
use num_bigint::BigUint;
use num_integer::Integer as _;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::sync::{Arc, Mutex};

/// The work that the search for the group may take, and the candidates of one weight's listing.
const GROUP_BUDGET: u64 = 1 << 28;
const LISTING_ALLOWANCE: f64 = 4e10;
const MOST_LIMBS: usize = 2 * Words::ROOM;

/// The designs of a code. This is also the JSON that `gleason designs` prints.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Designs {
    /// The version of this layout.
    pub format: u32,
    /// The code.
    pub code: CodeSummary,
    /// The weights that were asked for.
    pub range: WeightRange,
    /// Whether the search has ended. Until then weights may be missing.
    pub finished: bool,
    /// One for each weight other than 0 and n that has words.
    pub designs: Vec<Design>,
}

/// Every t coordinates are 1 together in exactly λ words of weight w. For t = 0 that says nothing.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Design {
    /// The weight.
    pub w: usize,
    /// The number of words of this weight.
    pub blocks: Integer,
    /// The greatest t that is proved.
    pub t: usize,
    /// λ for this t.
    pub lambda: Integer,
    /// What proves it.
    pub proof: DesignProof,
    /// Whether t + 1 is proved to fail.
    pub greatest: bool,
}

/// Why words form a design.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DesignProof {
    /// t is 0, or every vector of this weight is a word.
    Trivial,
    /// The Assmus–Mattson theorem.
    AssmusMattson,
    /// The automorphism group is t-transitive.
    Group,
    /// The words through each set of t coordinates were counted.
    Count,
}

impl fmt::Display for DesignProof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Trivial => "trivial",
            Self::AssmusMattson => "the Assmus–Mattson theorem",
            Self::Group => "the group",
            Self::Count => "a direct count",
        })
    }
}

/// A search for the designs, which begins with a count.
pub struct DesignSearch {
    plan: Arc<Plan>,
    found: Arc<Mutex<Designs>>,
    task: Resumable<Result<()>>,
}

impl DesignSearch {
    /// Plans the count: of the whole distribution if that is short, since the theorem then says most.
    pub fn new(code: &Code, weights: Option<WeightRange>, threads: usize) -> Result<Self> {
        let range = weights.unwrap_or(WeightRange::up_to(code.length())).within(code.length())?;
        let mut request = Request::new(code.spec.clone());
        let mut plan = Plan::new(&request)?;
        if !plan.cost().is_short() && range.last < code.length() {
            request.weights = Some(WeightRange::up_to(range.last));
            plan = Plan::new(&request)?;
        }
        let designs = Designs { format: FORMAT, code: code.summary(), range, finished: false, designs: Vec::new() };
        let (plan, found) = (Arc::new(plan), Arc::new(Mutex::new(designs)));
        let task = Resumable::new(threads, |meter| Box::pin(search(plan.clone(), range, found.clone(), meter)));
        Ok(Self { plan, found, task })
    }

    /// The count that comes first, for an estimate.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// Works until the end or until `pause` is true, and says whether it is the end.
    pub fn advance(&mut self, pause: &dyn Fn() -> bool) -> Result<bool> {
        let is_done = self.task.advance(pause);
        self.task.result().cloned().transpose().map(|_| is_done)
    }

    /// What is proved so far.
    pub fn report(&self) -> Designs {
        self.found.lock().expect("no holder of the lock panics").clone()
    }
}

async fn search(plan: Arc<Plan>, range: WeightRange, found: Arc<Mutex<Designs>>, meter: Meter) -> Result<()> {
    let (code, report) = (plan.code(), count(&plan, &meter).await?);
    let (n, strengths) = (code.length(), Strengths::new(code, &report));
    let found = || found.lock().expect("no holder of the lock panics");
    let mut designs = Vec::new();
    for row in report.weights.iter().filter(|row| range.weights().contains(&row.w) && 0 < row.w && row.w < n) {
        let count = row.count.as_ref().filter(|_| row.status == Status::Exact);
        let blocks = count.ok_or_else(|| Error::new(format!("the count of weight {} is out of reach", row.w)))?;
        if *blocks != 0.into() {
            designs.push(Design::new(n, row.w, blocks.clone(), &strengths));
            meter.spend(1000 * n).await;
        }
    }
    found().designs = designs.clone();

    let transitivity = if designs.iter().all(|design| design.greatest) { 0 } else { transitivity(code, &meter).await };
    for (i, mut design) in designs.into_iter().enumerate() {
        design.raise(n, transitivity.min(design.w), DesignProof::Group);
        found().designs[i] = design.clone();
        let Some(words) = listed(code, &design, &meter).await else { continue };
        while !design.greatest {
            match is_design(&words, design.t + 1, &meter).await {
                true => design.raise(n, design.t + 1, DesignProof::Count),
                false => design.greatest = true,
            }
            found().designs[i] = design.clone();
        }
    }
    found().finished = true;
    Ok(())
}

impl Design {
    fn new(n: usize, w: usize, blocks: Integer, strengths: &Strengths) -> Self {
        let is_complete = *blocks.0.magnitude() == binomial::row(n)[w];
        let mut design = Self { w, lambda: blocks.clone(), blocks, t: 0, proof: DesignProof::Trivial, greatest: false };
        design.raise(n, if is_complete { w } else { 0 }, DesignProof::Trivial);
        design.raise(n, strengths.at(w), DesignProof::AssmusMattson);
        design
    }

    /// Takes a proof of t, if that is more than is known. The next λ must be whole for t + 1 to hold.
    fn raise(&mut self, n: usize, t: usize, proof: DesignProof) {
        for below in self.t..t {
            let (lambda, rest) = (&self.lambda.0 * (self.w - below)).div_rem(&(n - below).into());
            assert_eq!(rest, 0.into(), "a design has a whole λ");
            (self.t, self.lambda, self.proof) = (below + 1, lambda.into(), proof);
        }
        let next = self.lambda.0.magnitude() * (self.w - self.t);
        self.greatest = self.t == self.w || !next.is_multiple_of(&BigUint::from(n - self.t));
    }
}

async fn count(plan: &Arc<Plan>, meter: &Meter) -> Result<Report> {
    let mut progress = Progress::default();
    let mut runner = Runner::new(plan.clone(), &progress, Share::WHOLE, meter.threads);
    while !runner.is_done() {
        runner.advance(&|| true).into_iter().try_for_each(|block| progress.record(plan, block))?;
        meter.pause().await;
    }
    let report = Report::new(plan, &progress);
    match report.checks.iter().find(|check| !check.passed) {
        Some(check) => Err(Error::new(format!("the count failed its {} check", check.name))),
        None => Ok(report),
    }
}

async fn transitivity(code: &Code, meter: &Meter) -> usize {
    let mut search = GroupSearch::new(code, 1);
    while !search.is_done() && search.spent() < GROUP_BUDGET {
        search.step();
        meter.pause().await;
    }
    search.report().transitivity
}

/// The design's words, if they could say more and are within reach.
async fn listed(code: &Code, design: &Design, meter: &Meter) -> Option<Words> {
    let (range, mut words) = (WeightRange { first: design.w, last: design.w }, Words::new(code.length()));
    let fits = design.blocks.0 <= (MOST_LIMBS / words.width()).into();
    if design.greatest || !fits || nominal_cost(&code.generator, code.heaviest_needed(range)) > LISTING_ALLOWANCE {
        return None;
    }
    let mut listing = InRange::new(code, range, meter).await;
    while let Some(more) = listing.next(meter).await {
        words.append(&more);
    }
    Some(words)
}

/// Goes through the sets of t coordinates until two lie in different numbers of words. t is at least 1.
async fn is_design(words: &Words, t: usize, meter: &Meter) -> bool {
    // The coordinates chosen so far, each with the words through all of them up to there.
    let (n, mut chosen, mut next, mut lambda) = (words.length(), Vec::<(usize, Words)>::new(), 0, None);
    loop {
        let through = chosen.last().map_or(words, |(_, through)| through);
        meter.spend(100 + n + 16 * through.size()).await;
        if chosen.len() + 1 == t {
            let mut counts = vec![0usize; n];
            through.iter().for_each(|word| for_each_one(word, |i| counts[i] += 1));
            if counts[next..].iter().any(|&count| count != *lambda.get_or_insert(count)) {
                return false;
            }
        } else if next + t - chosen.len() <= n {
            let narrower = through.filtered(|word| has_one(word, next));
            chosen.push((next, narrower));
            next += 1;
            continue;
        }
        let Some((last, _)) = chosen.pop() else { return true };
        next = last + 1;
    }
}

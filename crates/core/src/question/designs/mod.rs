//! The t-designs that the words of each weight form.

mod assmus_mattson;
mod shortened;

use super::words::{InRange, weights_or_lightest};
use super::{Context, Outcome, Planned, Question, Resources, Subject};
use crate::algebra::binomial;
use crate::algebra::words::{Words, for_each_one, has_one};
use crate::automorphism::group_search::GroupSearch;
use crate::group::{Chain, Orbits};
use crate::meter::Meter;
use crate::method::listing::nominal_cost;
use crate::{Code, CodeSummary, Error, FORMAT, Integer, Plan, Request, Result, Status, WeightRange, describe_duration};
use assmus_mattson::Strengths;
use num_bigint::BigUint;
use num_integer::Integer as _;
use serde::{Deserialize, Serialize};
use std::fmt;

/// The work that the search for the group may take, and the candidates of one weight's listing.
const GROUP_BUDGET: u64 = 1 << 28;
const LISTING_ALLOWANCE: f64 = 4e10;
/// With no more words and candidates than these, a listing is quicker than the counts of shortened codes.
const FEW_WORDS: usize = 1 << 16;
const FEW_CANDIDATES: f64 = 1e8;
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
    /// The automorphism group takes any t coordinates to any others.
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

/// The t-designs that the words of each weight form. It begins with a count.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct FindDesigns {
    /// The code.
    pub code: Subject,
    /// By default the lightest.
    pub weights: Option<WeightRange>,
    /// Refuse if the count would take more seconds than this.
    pub patience: Option<f64>,
}

impl Planned for FindDesigns {
    /// The count of the whole distribution if that is short, since the theorem then says most.
    async fn plan(&self, cx: &Resources<'_>) -> Result<Plan> {
        let code = self.code.code()?;
        let (last, request) = (weights_or_lightest(code, self.weights)?.last, Request::new(code.spec.clone()));
        match cx.plan(&request).await? {
            plan if plan.cost().is_short() || last == code.length() => Ok(plan),
            _ => cx.plan(&Request { weights: Some(WeightRange::up_to(last)), ..request }).await,
        }
    }
}

impl Question for FindDesigns {
    type Answer = Designs;

    async fn answer(self, cx: &Context<'_, Designs>) -> Result<Designs> {
        let code = self.code.code()?;
        let (n, range) = (code.length(), weights_or_lightest(code, self.weights)?);
        let plan = Self { weights: Some(range), ..self.clone() }.plan(cx).await?;
        if self.patience.is_some_and(|patience| cx.seconds(plan.cost()) > patience) {
            let time = describe_duration(cx.seconds(plan.cost()));
            refuse!("the designs need a count of the weights {range}, which would take {time}");
        }
        let mut found = Designs { format: FORMAT, code: code.summary(), range, finished: false, designs: Vec::new() };
        let report = cx.report(plan, "Counting words").await?;
        if let Some(check) = report.failure() {
            return Err(Error::check_failed(format!("the count failed its {} check", check.name)));
        } else if !report.finished {
            return Ok(found);
        }
        let strengths = Strengths::new(code, &report);
        for row in report.weights.iter().filter(|row| range.weights().contains(&row.w) && 0 < row.w && row.w < n) {
            let count = row.count.as_ref().filter(|_| row.status == Status::Exact);
            let blocks = count.ok_or_else(|| Error::new(format!("the count of weight {} is out of reach", row.w)))?;
            if *blocks != 0.into() {
                found.designs.push(Design::new(n, row.w, blocks.clone(), &strengths));
                cx.spend(1000 * n).await;
            }
        }
        found.finished = strengthen(code, &mut found, cx).await.is_some();
        Ok(found)
    }

    fn outcome(designs: &Designs) -> Outcome {
        Outcome::done_if(designs.finished)
    }

    fn absorb(known: &mut Designs, newer: Designs) {
        if newer.finished || newer.designs.iter().map(|new| new.t).ge(known.designs.iter().map(|old| old.t)) {
            *known = newer;
        }
    }
}

/// Adds what the group and direct counts prove. `None` if the stop comes first.
async fn strengthen(code: &Code, found: &mut Designs, cx: &Context<'_, Designs>) -> Option<()> {
    if found.designs.iter().all(|design| design.greatest) {
        return Some(());
    }
    cx.publish(found.clone());
    let (n, meter) = (code.length(), &cx.meter);
    let (homogeneity, orbits) = cx.run(group(code, meter)).await?;
    let strength = homogeneity.max(code.design_strength);
    found.designs.iter_mut().for_each(|design| design.raise(n, strength.min(design.w), DesignProof::Group));
    let is_dear = |design: &Design| design.blocks.0 > FEW_WORDS.into() || candidates(code, design.w) > FEW_CANDIDATES;
    if found.designs.iter().any(|design| !design.greatest && is_dear(design)) {
        shortened::test(code, &orbits, &mut found.designs, cx).await;
    }
    for i in 0..found.designs.len() {
        cx.show("Testing designs", Some(i as f64 / found.designs.len() as f64));
        if cx.is_due() {
            cx.publish(found.clone());
        }
        let design = &mut found.designs[i];
        let Some(words) = cx.run(listed(code, design, meter)).await? else { continue };
        while !design.greatest {
            match cx.run(is_design(&words, design.t + 1, meter)).await? {
                true => design.raise(n, design.t + 1, DesignProof::Count),
                false => design.greatest = true,
            }
        }
    }
    Some(())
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

/// For the group that a brief search finds, a t for which it takes any set of t coordinates to any other; and its orbits.
async fn group(code: &Code, meter: &Meter) -> (usize, Vec<Vec<usize>>) {
    let mut search = GroupSearch::new(code, 1);
    while !search.is_done() && search.spent() < GROUP_BUDGET {
        search.step();
        meter.pause().await;
    }
    let (n, (generators, _, t)) = (code.length(), search.group());
    // Other groups gain little or nothing.
    let homogeneity = if (1..=3).contains(&t) { Chain::new(n, &generators).homogeneity().max(t) } else { t };
    (homogeneity, Orbits::new(n, &generators).lists())
}

fn candidates(code: &Code, w: usize) -> f64 {
    nominal_cost(&code.generator, code.heaviest_needed(WeightRange { first: w, last: w }))
}

/// The design's words, if they could say more and are within reach.
async fn listed(code: &Code, design: &Design, meter: &Meter) -> Option<Words> {
    let (range, mut words) = (WeightRange { first: design.w, last: design.w }, Words::new(code.length()));
    let fits = design.blocks.0 <= (MOST_LIMBS / words.width()).into();
    if design.greatest || !fits || candidates(code, design.w) > LISTING_ALLOWANCE {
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

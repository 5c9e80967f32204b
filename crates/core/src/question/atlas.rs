//! The cyclic codes of one length, up to multipliers (Goethals 1966, section 3).

use super::{Context, Outcome, Pause, Question};
use crate::algebra::factors::{Factors, label_of, odd_part};
use crate::algebra::polynomial::Polynomial;
use crate::count::report::structure::{Factor, describe_factors};
use crate::family::{Cyclic, check_length};
use crate::method::{group_order, rough_cycles_cost};
use crate::{Check, Cost, Error, FORMAT, Integer, Method, Plan, Report, Request, Result, Spec, Status, complete};
use num_integer::Integer as _;
use rayon::iter::{ParallelBridge, ParallelIterator};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The most codes that are sorted into classes. Length 127 has this many.
const MAX_CODES: u64 = 1 << 19;
/// The most classes that are listed.
const MAX_CLASSES: u64 = 1 << 16;

/// Classes that cost no more than this, some hundredths of a second, are counted side by side.
const BRIEF: u64 = 1 << 27;

/// Lists the cyclic codes of a length, and counts them from the cheapest on. The first partial answer is the whole
/// list, and each later one has only the classes that have been dealt with since.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ListCyclicCodes {
    /// The length.
    pub n: usize,
    /// The greatest dimension; by default as far as the classes can be listed.
    pub max_dimension: Option<usize>,
    /// No class is started that would end later than this, or than the time limit. The others get an estimate.
    pub seconds: Option<f64>,
}

impl ListCyclicCodes {
    /// The `seconds` for a user who has not said how long it may take.
    pub const USUAL_SECONDS: f64 = 30.0;

    fn list(&self) -> Result<Atlas> {
        Atlas::new(self.n, Some(self.max_dimension.map_or_else(|| Atlas::largest_dimension(self.n), Ok)?))
    }
}

impl Question for ListCyclicCodes {
    type Answer = Atlas;
    const IS_LIGHT: bool = true;

    async fn answer(self, cx: &Context<'_, Atlas>) -> Result<Atlas> {
        let (mut atlas, budget, n) = (self.list()?, cx.until(self.seconds), self.n);
        cx.publish(atlas.clone());
        let mut waiting: Vec<_> =
            std::mem::take(&mut atlas.codes).into_iter().map(|entry| (atlas.cost(&entry), entry)).collect();
        waiting.sort_by_key(|(_, entry)| entry.k.min(n - entry.k));
        let (all, mut dealt_with) = (waiting.len(), 0);
        let mut enter = |entry| {
            atlas.codes.push(entry);
            dealt_with += 1;
            if cx.is_due() {
                let codes = std::mem::take(&mut atlas.codes);
                cx.publish(Atlas { codes, ..atlas.clone() });
            }
            cx.show("Counting the classes", Some(dealt_with as f64 / all as f64));
        };

        let (brief, long): (Vec<_>, Vec<_>) = waiting.into_iter().partition(|(cost, _)| cost.total() <= BRIEF.into());
        let (mut brief, mut deferred, threads) = (brief.into_iter(), Vec::new(), cx.threads());
        while brief.len() > 0 && !budget.must_stop() {
            for (cost, entry) in budget.round(|pause| side_by_side(&mut brief, threads, pause)).await? {
                if entry.is_settled() { enter(entry) } else { deferred.push((cost, entry)) }
            }
        }
        let fits = |cost: &Cost| !budget.must_stop() && cx.seconds(cost) <= budget.seconds_left();
        for (mut cost, mut entry) in brief.chain(deferred).chain(long) {
            if fits(&cost) {
                let plan = cx.plan(&entry.request()).await?;
                cost = plan.cost().clone();
                if fits(&cost) {
                    entry.record(&cx.report(plan, "Counting a class").await?);
                }
            }
            entry.seconds = (!entry.is_settled()).then(|| cx.host.speed().seconds(&cost, cx.host.job_threads()));
            enter(entry);
        }
        Ok(atlas)
    }

    fn outcome(atlas: &Atlas) -> Outcome {
        match atlas.codes.iter().any(|entry| entry.failed.is_some()) {
            true => Outcome::Failed,
            false => Outcome::done_if(atlas.codes.iter().all(AtlasEntry::is_settled)),
        }
    }

    fn absorb(known: &mut Atlas, newer: Atlas) {
        for entry in newer.codes {
            let place =
                known.codes.binary_search_by(|old| old.k.cmp(&entry.k).then_with(|| old.powers().cmp(entry.powers())));
            if let Some(old) = place.ok().map(|place| &mut known.codes[place]).filter(|old| !old.is_settled()) {
                *old = entry;
            }
        }
    }
}

/// Counts a class on each thread, and then the next, until the pause. One whose plan is not brief after all comes back
/// as it was, with that cost.
fn side_by_side(
    waiting: &mut (impl Iterator<Item = Priced> + Send),
    threads: usize,
    pause: Pause,
) -> Result<Vec<Priced>> {
    let count = |(_, mut entry): Priced| {
        let plan = Arc::new(Plan::new(&entry.request())?);
        if plan.cost().total() <= BRIEF.into() {
            entry.record(&Report::new(&plan, &complete(&plan, 1)?));
        }
        Ok((plan.cost().clone(), entry))
    };
    let first = waiting.next();
    let others = std::iter::from_fn(|| if pause() { None } else { waiting.next() });
    let classes = first.into_iter().chain(others);
    if threads == 1 { classes.map(count).collect() } else { classes.par_bridge().map(count).collect() }
}

type Priced = (Cost, AtlasEntry);

/// The seconds that [`ListCyclicCodes`] would take.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct EstimateAtlas(pub ListCyclicCodes);

impl Question for EstimateAtlas {
    type Answer = f64;

    async fn answer(self, cx: &Context<'_, f64>) -> Result<f64> {
        let (atlas, speed) = (self.0.list()?, cx.host.speed());
        let all: f64 = atlas.codes.iter().map(|entry| speed.seconds(&atlas.cost(entry), cx.useful_threads())).sum();
        Ok(all.min(self.0.seconds.unwrap_or(f64::MAX)))
    }
}

/// One code for each class of cyclic codes under the multipliers x → x^u.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Atlas {
    /// The version of this layout.
    pub format: u32,
    /// The length.
    pub n: usize,
    /// No code of a higher dimension is listed.
    pub max_dimension: usize,
    /// The factors of x^n + 1.
    pub factors: Vec<Factor>,
    /// By dimension, from the zero code up, and then by labels.
    pub codes: Vec<AtlasEntry>,
}

/// A class of codes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AtlasEntry {
    /// The code of the class that has the least labels.
    pub spec: Spec,
    /// The labels of its check polynomial, each as often as it divides.
    pub labels: Vec<usize>,
    /// The dimension.
    pub k: usize,
    /// The number of codes in the class.
    pub class_size: usize,
    /// The minimum distance, once counted. The zero code has none.
    pub d: Option<usize>,
    /// The whole distribution without its zeros, once it is exact and checked.
    pub counts: Option<BTreeMap<usize, Integer>>,
    /// The estimated time, for a class that there was no time for.
    pub seconds: Option<f64>,
    /// The check that its count has failed, if any. It then has no counts.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub failed: Option<Check>,
}

impl Atlas {
    /// Lists the classes of length n, up to a dimension if one is given. It refuses if they are too
    /// many; [`Atlas::largest_dimension`] tells how far it can go.
    pub fn new(n: usize, max_dimension: Option<usize>) -> Result<Self> {
        let largest = Self::largest_dimension(n)?;
        let max_dimension = max_dimension.unwrap_or(n).min(n);
        if max_dimension > largest {
            return Err(Error::new(format!(
                "length {n} has too many cyclic codes to list; set a maximum dimension of {largest} or less"
            )));
        }
        let factors = describe_factors(n, &Factors::new(odd_part(n)), &Polynomial::modulus(n));
        let multipliers = multipliers(odd_part(n));
        let mut codes = Vec::new();
        visit(&factors, max_dimension, &mut Vec::new(), &mut |labels, room| {
            let image = |multiplier: &Vec<usize>| {
                let mut image: Vec<usize> = labels.iter().map(|&j| multiplier[j]).collect();
                image.sort_unstable();
                image
            };
            if multipliers.iter().all(|multiplier| image(multiplier)[..] >= *labels) {
                codes.push(AtlasEntry {
                    spec: Spec::plain(Cyclic::by_labels(n, labels)),
                    labels: labels.to_vec(),
                    k: max_dimension - room,
                    class_size: multipliers.len() / multipliers.iter().filter(|u| image(u) == labels).count(),
                    d: None,
                    counts: None,
                    seconds: None,
                    failed: None,
                });
            }
        });
        codes.sort_by_key(|entry| entry.k);
        Ok(Self { format: FORMAT, n, max_dimension, factors, codes })
    }

    /// The dimension up to which the classes of length n can be listed; n if all can.
    pub fn largest_dimension(n: usize) -> Result<usize> {
        let odd = odd_part(check_length(n)?);
        // Entry k is the number of codes of dimension k.
        let mut codes = vec![0u64; n + 1];
        codes[0] = 1;
        for degree in
            crate::algebra::factors::labels(odd).into_iter().map(|j| crate::algebra::factors::coset(j, odd).len())
        {
            for k in (1..=n).rev() {
                let smaller = (1..=(n / odd).min(k / degree)).map(|copies| codes[k - copies * degree]);
                codes[k] = smaller.fold(codes[k], u64::saturating_add);
            }
        }
        let most = MAX_CODES.min(MAX_CLASSES * multipliers(odd).len() as u64);
        let totals = codes.iter().scan(0u64, |total, &count| {
            *total = total.saturating_add(count);
            Some(*total)
        });
        Ok(totals.take_while(|&total| total <= most).count() - 1)
    }

    /// A rough price of counting one entry, found at once. Its [`Plan`](crate::Plan) has a closer one.
    fn cost(&self, entry: &AtlasEntry) -> Cost {
        let (n, k) = (self.n, entry.k);
        let is_counted = |factor: &&Factor| {
            let copies = entry.labels.iter().filter(|&&j| j == factor.label).count();
            if 2 * k <= n { copies > 0 } else { copies < factor.multiplicity }
        };
        let counted = || self.factors.iter().filter(is_counted);
        let order = group_order(counted().map(|factor| factor.cycle_length), n % 2 == 1);
        let leading = counted().map(|factor| (factor.cycle_length, factor.degree)).max().unwrap_or((1, 0));
        rough_cycles_cost(n, k.min(n - k), order, leading)
    }
}

impl AtlasEntry {
    /// Each label with its multiplicity. The classes of one dimension are in the order of these.
    fn powers(&self) -> impl Iterator<Item = (usize, usize)> {
        self.labels.chunk_by(|a, b| a == b).map(|run| (run[0], run.len()))
    }

    /// Whether its count has ended, well or badly.
    fn is_settled(&self) -> bool {
        self.counts.is_some() || self.failed.is_some()
    }

    /// The request that counts it.
    fn request(&self) -> Request {
        Request { method: Method::Cycles, ..Request::new(self.spec.clone()) }
    }

    /// Takes the counts from a report on this code, if it has the whole distribution, exact and
    /// checked, and else notes a check that it has failed. Returns whether it took them.
    pub fn record(&mut self, report: &Report) -> bool {
        let is_whole =
            report.weights.len() == report.code.n + 1 && report.weights.iter().all(|row| row.status == Status::Exact);
        let is_usable = is_whole && report.passed() && report.code.spec == self.spec;
        self.failed = report.failure().cloned();
        if is_usable {
            let counts = report.weights.iter().filter_map(|row| Some((row.w, row.count.clone()?)));
            self.counts = Some(counts.filter(|(_, count)| *count != Integer::default()).collect());
            (self.d, self.seconds) = (report.d, None);
        }
        is_usable
    }
}

/// Each different way in which a multiplier permutes the labels, indexed by label.
fn multipliers(odd: usize) -> Vec<Vec<usize>> {
    let label: Vec<usize> = (0..odd).map(|j| label_of(j, odd)).collect();
    let units: BTreeSet<usize> = (0..odd).filter(|u| u.gcd(&odd) == 1).map(|u| label[u]).collect();
    units.into_iter().map(|u| (0..odd).map(|j| label[u * j % odd]).collect()).collect()
}

/// Reports `labels` and all its continuations within `room` more dimensions.
fn visit(factors: &[Factor], room: usize, labels: &mut Vec<usize>, report: &mut impl FnMut(&[usize], usize)) {
    report(labels, room);
    for (i, factor) in factors.iter().enumerate().filter(|(_, factor)| factor.degree <= room) {
        let most = factor.multiplicity.min(room / factor.degree);
        for copies in 1..=most {
            labels.push(factor.label);
            visit(&factors[i + 1..], room - copies * factor.degree, labels, report);
        }
        labels.truncate(labels.len() - most);
    }
}

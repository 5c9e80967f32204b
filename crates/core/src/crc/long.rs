//! The light weights of a `poly` code that is too long for a matrix.

use super::dual::{DualCount, Transform};
use super::register::Register;
use super::syndromes::{Positions, SyndromeCount};
use crate::algebra::polynomial::Polynomial;
use crate::enumerator::Law;
use crate::enumerator::figure::Figure;
use crate::family::Shortened;
use crate::{
    Check, CodeSummary, Error, MAX_LENGTH, Method, Property, Report, Request, Result, Source, Spec, Suggestion,
    Technique, WeightRange,
};
use num_bigint::BigInt;
use std::collections::VecDeque;

/// The heaviest weight that is counted without a matrix.
pub const MAX_WEIGHT: usize = 256;
/// The seconds for one unit of cost on one core, roughly.
const UNIT_SECONDS: f64 = 1.5e-9;
/// The cost of a range that is suggested, and of the counts by syndromes that check even a quick dual.
const SUGGESTED_COST: f64 = 1.5e10;
const AUDIT_COST: f64 = 1e8;

enum Stage {
    Syndromes(SyndromeCount),
    Dual(DualCount),
    Transform(Transform),
}

/// A count of the light words of a CRC, with no matrix. It can be stopped and asked at any moment.
///
/// ```
/// use gleason_core::{Request, crc::LongCount};
///
/// let mut request = Request::new("poly:4096:0x18005".parse()?);
/// request.weights = Some("0..4".parse()?);
/// let mut count = LongCount::new(&request)?;
/// count.advance(&|| false);
/// assert_eq!(count.report().d, Some(4));
/// # Ok::<(), gleason_core::Error>(())
/// ```
pub struct LongCount {
    code: CodeSummary,
    range: WeightRange,
    method: Method,
    techniques: Vec<Technique>,
    positions: Positions,
    stages: VecDeque<Stage>,
    /// From weight 0 to the end of the range.
    figures: Vec<Figure>,
    checks: Vec<Check>,
    cost: f64,
    done: f64,
}

/// A generator without its factors x, which only add coordinates that are always 0.
struct Reduced {
    register: Register,
    length: usize,
}

impl Reduced {
    fn new(code: &Shortened) -> Result<Self> {
        let zeros = code.generator.exponents().next().unwrap_or(0);
        let generator = Polynomial::from_exponents(code.generator.exponents().map(|e| e - zeros));
        Ok(Self { register: Register::new(&generator)?, length: code.n - zeros })
    }

    fn is_even(&self) -> bool {
        self.register.generator.count_ones().is_multiple_of(2)
    }

    /// The weights from 3 on that may have words, each with the cost by syndromes of all up to it.
    fn weights(&self, last: usize) -> Vec<(usize, f64)> {
        let weights = (3..=last.min(self.length)).filter(|w| w % 2 == 0 || !self.is_even());
        let total = |cost: &mut f64, w: usize| {
            *cost += SyndromeCount::cost(w, self.length);
            Some((w, *cost))
        };
        weights.scan(0.0, total).collect()
    }

    fn dual(&self) -> DualCount {
        DualCount::new(self.register.width, self.length)
    }
}

/// Whether a spec names a CRC that is too long for a [`crate::Code`], and so needs a [`LongCount`].
pub fn is_long(spec: &Spec) -> bool {
    Shortened::of(spec).is_some_and(|code| code.n > MAX_LENGTH)
}

/// For such a CRC, the light weights that take some seconds at most.
pub fn quick_range(spec: &Spec) -> Option<WeightRange> {
    const ENOUGH: usize = 12;
    let code = Reduced::new(&Shortened::of(spec).filter(|code| code.n > MAX_LENGTH)?).ok()?;
    let too_dear =
        code.weights(ENOUGH).into_iter().find(|&(_, cost)| cost.min(code.dual().cost(code.length)) > SUGGESTED_COST);
    Some(WeightRange::up_to(too_dear.map_or(ENOUGH, |(w, _)| w - 1)))
}

/// For a count up to weight `last` that looks up syndromes up to some weight, and weighs a dual of some dimension.
fn techniques(looked_up: Option<usize>, dual: Option<usize>, last: usize) -> Vec<Technique> {
    let by_syndromes = |first, last, description: &str| {
        Technique::new(Method::Syndromes, WeightRange { first, last }, Source::Counted, description)
    };
    let period = "A word of weight 1 is a syndrome 0, and one of weight 2 a pair of equal syndromes, so their period \
                  gives these counts.";
    let lookup = "It shifts each word to start at position 0, visits all its positions but one, and finds that one by \
                  its syndrome.";
    let by_dual = |dimension| {
        let description =
            format!("It weighs all 2^{dimension} words of the dual, by a Walsh–Hadamard transform of the syndromes.");
        // Where syndromes reach the end, the dual only checks them.
        let weights = WeightRange { first: (looked_up.unwrap_or(2) + 1).min(last), last };
        Technique::new(Method::Exhaustive, weights, Source::MacWilliams, description)
    };
    let lookups = looked_up.map(|last| by_syndromes(3, last, lookup));
    [by_syndromes(0, last.min(2), period)].into_iter().chain(lookups).chain(dual.map(by_dual)).collect()
}

impl LongCount {
    /// Plans a request for a `poly` code of any length. The methods are `syndromes`, and `exhaustive` on the dual.
    pub fn new(request: &Request) -> Result<Self> {
        let spec = &request.spec;
        let given = Shortened::of(spec).ok_or_else(|| Error::new(format!("{} is no poly code", spec.label())))?;
        let code = Reduced::new(&given)?;
        let Some(range) = request.weights.filter(|range| range.last <= MAX_WEIGHT) else {
            let cause = format!(
                "past the limit of {MAX_LENGTH} bits only the light weights of a CRC are counted: give a range of weights, up to {MAX_WEIGHT} at most"
            );
            return Err(quick_range(spec)
                .iter()
                .map(|range| Suggestion::Weights(range.to_string()))
                .fold(Error::new(cause), Error::suggest));
        };
        let (range, length) = (range.within(given.n)?, code.length);
        let (mut weights, dual) = (code.weights(range.last), code.dual());
        let cost = |weights: &[(usize, f64)]| weights.last().map_or(0.0, |&(_, cost)| cost);
        let method = match request.method {
            Method::Auto if cost(&weights) <= dual.cost(length) => Method::Syndromes,
            Method::Auto => Method::Exhaustive,
            method @ (Method::Syndromes | Method::Exhaustive) => method,
            other => {
                let cause = format!(
                    "the method {other} needs a matrix; a long CRC is counted by syndromes, or exhaustive on its dual"
                );
                return Err(Error::new(cause).suggest(Suggestion::Method(Method::Auto.to_string())));
            }
        };
        let dual = (method == Method::Exhaustive).then_some(dual);
        let dual_cost = dual.as_ref().map(|dual| dual.cost(length));
        // The cheap weights come first even then: they are early results, and a check on the dual.
        weights.retain(|&(_, cost)| dual_cost.is_none_or(|dual| cost <= AUDIT_COST.max(dual / 10.0)));

        let positions = Positions::new(code.register, length);
        let figure = |w: usize| match w {
            0 => Figure::Exact(1.into(), Source::ZeroWord),
            _ if w % 2 == 1 && code.is_even() => Figure::Exact(BigInt::ZERO, Source::Divisibility),
            _ if w > length => Figure::Exact(BigInt::ZERO, Source::Counted),
            1 | 2 => Figure::Exact(positions.count_lightest(w), Source::Counted),
            _ => Figure::NOT_REACHED,
        };
        let properties = code.is_even().then(|| Property::Even.to_string()).into_iter().collect();
        let stages = weights.iter().map(|&(w, _)| Stage::Syndromes(SyndromeCount::new(w, length)));
        Ok(Self {
            code: CodeSummary {
                spec: spec.clone(),
                n: given.n,
                k: length - code.register.width,
                name: given.name().to_string(),
                typeset: given.name(),
                properties,
            },
            range,
            method,
            techniques: techniques(
                weights.last().map(|&(w, _)| w),
                dual.as_ref().map(|_| code.register.width),
                range.last,
            ),
            figures: (0..=range.last).map(figure).collect(),
            positions,
            stages: stages.chain(dual.map(Stage::Dual)).collect(),
            checks: Vec::new(),
            cost: cost(&weights) + dual_cost.unwrap_or(0.0),
            done: 0.0,
        })
    }

    /// A rough estimate of the time that is left, for a usual machine.
    pub fn seconds(&self, threads: usize) -> f64 {
        (self.cost - self.done).clamp(0.0, f64::MAX) * UNIT_SECONDS / threads as f64
    }

    /// The part of the work that is done.
    pub fn fraction(&self) -> f64 {
        if self.stages.is_empty() { 1.0 } else { (self.done / self.cost.max(1.0)).min(1.0) }
    }

    /// Works on the current thread pool until `must_pause` says so, and says whether the count is done.
    pub fn advance(&mut self, must_pause: &dyn Fn() -> bool) -> bool {
        while !must_pause()
            && let Some(stage) = self.stages.pop_front()
        {
            self.step(stage).into_iter().for_each(|stage| self.stages.push_front(stage));
        }
        self.stages.is_empty()
    }

    /// Gives back what is left of the stage.
    fn step(&mut self, stage: Stage) -> Option<Stage> {
        match stage {
            Stage::Syndromes(mut count) => {
                self.done += count.step(&self.positions);
                self.figures[count.weight] = Figure::new(count.words.clone(), count.is_done(), Source::Counted);
                (!count.is_done()).then_some(Stage::Syndromes(count))
            }
            Stage::Dual(mut dual) => {
                self.done += dual.step(&self.positions.syndromes);
                Some(if dual.is_done() { Stage::Transform(dual.transform(self.range.last)) } else { Stage::Dual(dual) })
            }
            Stage::Transform(mut transform) => {
                let Some(counts) = transform.step() else { return Some(Stage::Transform(transform)) };
                self.take_in(counts);
                None
            }
        }
    }

    /// Holds the dual's counts against those that are known, and fills in the others.
    fn take_in(&mut self, counts: std::result::Result<Vec<BigInt>, usize>) {
        let failure =
            counts.as_ref().err().map(|w| format!("The dual's weights give no whole number of words of weight {w}."));
        let detail = "The MacWilliams identity turns the dual's weights into whole numbers, none of them negative.";
        self.checks.push(Check::new(Law::MacWilliams, failure, detail.to_owned()));
        let Ok(counts) = counts else { return };
        let known = || self.figures.iter().zip(&counts).map_while(|(figure, count)| Some(figure.exact()? == count));
        let failure = known()
            .position(|agrees| !agrees)
            .map(|w| format!("Syndromes and the dual disagree on the words of weight {w}."));
        let detail = format!("Syndromes and the dual give the same counts up to weight {}.", known().count() - 1);
        self.checks.push(Check::new(Law::Audit, failure, detail));
        for (figure, count) in self.figures.iter_mut().zip(counts).filter(|(figure, _)| figure.exact().is_none()) {
            *figure = Figure::Exact(count, Source::MacWilliams);
        }
    }

    /// What is proved so far. After a failed check, every count is withheld.
    pub fn report(&self) -> Report {
        let report = Report::of_light(self.code.clone(), self.range, self.method, &self.figures, self.checks.clone());
        Report { finished: self.stages.is_empty(), techniques: self.techniques.clone(), ..report }
    }
}

//! Counts all words at once along a trellis: each state carries the enumerator of the paths that reach it.
//!
//! The longest rows, such as those that close a tail-biting code, are taken out. Each sum of them starts a coset of
//! the others, whose trellis is small. The counts are kept modulo some numbers of 31 bits, and joined at the end.

use super::{Counter, CounterRecipe, Findings, Machine, Method, STEP_COST, Slice, Slices, Stage, Task, Technique};
use super::{one_slice, piece};
use crate::algebra::{Bits, Matrix, binomial};
use crate::enumerator::figure::Figure;
use crate::kernel::{Routine, Simd};
use crate::tally::Tally;
use crate::words::span::{Span, active, minimal_spans};
use crate::{Backend, Code, Cost, Error, Result, Source};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

pub(super) const NAME: &str = "trellis";

/// The most counts in the states at one column, and the most that stay in the cache.
const MOST_ENTRIES: usize = 1 << 23;
const CACHED_ENTRIES: usize = 1 << 17;
const MOST_TAKEN_OUT: usize = 60;
/// Each modulus has more than so many bits, and two residues add up within 32.
const MODULUS_BITS: usize = 30;
/// The price of an edge, beside its counts.
const EDGE_COST: usize = 12;

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Decisions {
    /// The columns are read across runs of this length, which turns circulants into a convolutional code.
    run: usize,
    taken_out: usize,
}

/// A state has a bit for each row that is under way, in the order of their starts.
struct Section {
    /// The bits of an edge, which are those of the state before and perhaps one for a row that starts.
    edge_bits: usize,
    starts: bool,
    /// The bit of the row that ends here, if one does.
    ends: Option<usize>,
    /// The rows that have a 1 in this column.
    ones: usize,
}

struct Trellis {
    heaviest: usize,
    decisions: Decisions,
    sections: Vec<Section>,
    offset: Bits,
    taken_out: Matrix,
    moduli: Vec<u32>,
    stages: Vec<Stage>,
}

fn start_cost(code: &Code) -> u64 {
    (1 << 22) + (code.length() as u64).pow(3) / 16
}

pub(super) fn least_cost(Task { code, .. }: Task) -> BigUint {
    start_cost(code).into()
}

fn columns(n: usize, run: usize) -> Vec<usize> {
    (0..run).flat_map(|i| (i..n).step_by(run)).collect()
}

/// The spans, the longest first.
fn by_length(code: &Code, run: usize) -> Vec<Span> {
    let mut spans = minimal_spans(&code.generator.select(&columns(code.length(), run)));
    spans.sort_by_key(|span| Reverse(span.last - span.first));
    spans
}

/// Enough for any count, which is at most 2^k and at most C(n, w).
fn modulus_count(n: usize, k: usize, heaviest: usize) -> usize {
    k.min(binomial::coefficient(n, heaviest.min(n / 2)).bits() as usize) / MODULUS_BITS + 1
}

/// Numbers of which no two have a common factor.
fn moduli(count: usize) -> Vec<u32> {
    let mut moduli = Vec::new();
    for number in ((1 << MODULUS_BITS) + 1..).step_by(2) {
        if moduli.len() == count {
            break;
        }
        moduli.extend(moduli.iter().all(|other| number.gcd(other) == 1).then_some(number));
    }
    moduli
}

pub(super) fn choose(Task { code, heaviest, .. }: Task) -> Result<Arc<dyn Counter>> {
    let (n, k) = (code.length(), code.dimension());
    let (rounds, mut best) = (modulus_count(n, k, heaviest), None::<(BigUint, Decisions)>);
    for run in [1].into_iter().chain(code.circulant_size.filter(|&size| size < n)) {
        let spans = by_length(code, run);
        let mut bits = active(n, spans.iter());
        for taken_out in 0..=k.min(MOST_TAKEN_OUT) {
            let widest = bits.iter().copied().max().unwrap_or(0);
            if widest < 24 && (heaviest + 1) << widest <= MOST_ENTRIES {
                let slowness = if (heaviest + 1) << widest > CACHED_ENTRIES { 2 } else { 1 };
                let column = |(j, bits): (usize, &usize)| ((EDGE_COST + j.min(heaviest) * slowness / 4) as u64) << bits;
                let cost = BigUint::from(bits.iter().enumerate().map(column).sum::<u64>() * rounds as u64) << taken_out;
                best = best.filter(|best| best.0 <= cost).or(Some((cost, Decisions { run, taken_out })));
            }
            spans
                .get(taken_out)
                .into_iter()
                .for_each(|span| bits[span.first..=span.last].iter_mut().for_each(|bits| *bits -= 1));
        }
    }
    let (cost, decisions) = best.ok_or_else(|| Error::new("its trellis has too many states"))?;
    let mut trellis = Trellis::new(code, heaviest, decisions).expect("it was priced");
    trellis.stages = vec![Stage::of_ranks(trellis.ranks().into(), Cost::scalar(cost + start_cost(code)))];
    Ok(Arc::new(trellis))
}

pub(super) fn build(code: &Code, recipe: &CounterRecipe) -> Result<Arc<dyn Counter>> {
    let decisions: Decisions = recipe.decisions()?;
    recipe.require(
        (1..=code.length()).contains(&decisions.run) && decisions.taken_out <= code.dimension().min(MOST_TAKEN_OUT),
    )?;
    let trellis = Trellis::new(code, recipe.heaviest, decisions).ok_or_else(|| recipe.unsound())?;
    Ok(Arc::new(Trellis { stages: recipe.stages([trellis.ranks().into()])?, ..trellis }))
}

impl Trellis {
    /// `None` if the states would not fit.
    fn new(code: &Code, heaviest: usize, decisions: Decisions) -> Option<Self> {
        let (n, mut long) = (code.length(), by_length(code, decisions.run));
        let mut spans = long.split_off(decisions.taken_out);
        spans.sort_by_key(|span| span.first);
        let section = |j: usize| {
            let rows: Vec<&Span> = spans.iter().filter(|span| (span.first..=span.last).contains(&j)).collect();
            (rows.len() < 24 && (heaviest + 1) << rows.len() <= MOST_ENTRIES).then(|| Section {
                edge_bits: rows.len(),
                starts: rows.last().is_some_and(|span| span.first == j),
                ends: rows.iter().position(|span| span.last == j),
                ones: rows.iter().enumerate().map(|(bit, span)| usize::from(span.row.get(j)) << bit).sum(),
            })
        };
        Some(Self {
            heaviest,
            decisions,
            sections: (0..n).map(section).collect::<Option<_>>()?,
            offset: code.offset().select(&columns(n, decisions.run)),
            taken_out: Matrix::new(n, long.into_iter().map(|span| span.row)),
            moduli: moduli(modulus_count(n, code.dimension(), heaviest)),
            stages: Vec::new(),
        })
    }

    /// A rank is a modulus's number, then a coset's.
    fn ranks(&self) -> u128 {
        (self.moduli.len() as u128) << self.decisions.taken_out
    }
}

impl Counter for Trellis {
    fn method(&self) -> Method {
        Method::Trellis
    }

    fn heaviest(&self) -> usize {
        self.heaviest
    }

    fn techniques(&self) -> Vec<Technique> {
        Technique::only(
            self,
            "The words are the paths of a trellis, whose states add up their weights without a visit to each.",
        )
    }

    fn decisions(&self) -> serde_json::Value {
        CounterRecipe::write(&self.decisions)
    }

    fn stages(&self) -> &[Stage] {
        &self.stages
    }

    fn slices(self: Arc<Self>, _: usize, block: u64, machine: Machine) -> Slices {
        let ranks = piece(self.ranks(), self.stages[0].blocks, block);
        let (start, states) = (self.offset.clone(), Default::default());
        one_slice(Paths { trellis: self, rank: ranks.start, ranks, column: 0, start, states, backend: machine.backend })
    }

    /// Residues say nothing until all are there.
    fn read(&self, tally: &Tally, stages_done: usize) -> Findings {
        let (mut counts, mut product) = (vec![BigInt::ZERO; stages_done * (self.heaviest + 1)], BigInt::from(1));
        for (index, p) in self.moduli.iter().map(|&p| BigInt::from(p)).enumerate() {
            let inverse = product.modinv(&p).expect("they are coprime");
            for (w, count) in counts.iter_mut().enumerate() {
                *count += ((tally.sum(index, w).to_integer() - &*count % &p) * &inverse).mod_floor(&p) * &product;
            }
            product *= p;
        }
        let figures = counts.into_iter().map(|count| Figure::Exact(count, Source::Counted)).collect();
        Findings { figures, ..Findings::default() }
    }
}

struct Paths {
    trellis: Arc<Trellis>,
    ranks: Range<u128>,
    rank: u128,
    column: usize,
    /// The word that the coset at hand starts from.
    start: Bits,
    /// The counts by state and weight, before the column and after it.
    states: [Vec<u32>; 2],
    backend: Backend,
}

impl Slice for Paths {
    fn step(&mut self, tally: &mut Tally) -> Option<f64> {
        let (trellis, mut work) = (&*self.trellis, 0);
        let n = trellis.sections.len();
        while work < STEP_COST as usize {
            let index = (self.rank >> trellis.decisions.taken_out) as usize;
            let modulus = trellis.moduli[index];
            if self.column == 0 {
                self.start = trellis.taken_out.combination(self.rank);
                self.start ^= &trellis.offset;
                self.states[0] = vec![1];
            }
            let ([before, after], section) = (&mut self.states, &trellis.sections[self.column]);
            let widths = [self.column, self.column + 1].map(|columns| columns.min(trellis.heaviest) + 1);
            self.backend.run(Advance {
                section,
                is_flipped: self.start.get(self.column),
                modulus,
                widths,
                before,
                after,
            });
            work += (EDGE_COST + widths[1] / 4) << section.edge_bits;
            std::mem::swap(before, after);
            self.column = (self.column + 1) % n;
            if self.column == 0 {
                before.iter().enumerate().for_each(|(w, &count)| tally.add(index, w, count.into(), 1));
                self.rank += 1;
                (self.rank < self.ranks.end).then_some(())?;
            }
        }
        Some(
            ((self.rank - self.ranks.start) as f64 + self.column as f64 / n as f64)
                / (self.ranks.end - self.ranks.start) as f64,
        )
    }
}

/// Takes the counts across one column.
struct Advance<'a> {
    section: &'a Section,
    is_flipped: bool,
    modulus: u32,
    /// The weights that a state has, before and after.
    widths: [usize; 2],
    before: &'a [u32],
    after: &'a mut Vec<u32>,
}

impl Routine for Advance<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, _: impl Simd) {
        let Self { section: &Section { edge_bits, starts, ends, ones }, is_flipped, modulus, widths, before, after } =
            self;
        after.clear();
        after.resize(widths[1] << (edge_bits - usize::from(ends.is_some())), 0);
        let below = ends.map_or(usize::MAX, |bit| (1 << bit) - 1);
        for edge in 0..1usize << edge_bits {
            let (from, to) = (edge & ((1 << (edge_bits - usize::from(starts))) - 1), edge & below | edge >> 1 & !below);
            let output = ((edge & ones).count_ones() as usize + usize::from(is_flipped)) % 2;
            let sums = &mut after[to * widths[1]..][output..widths[1]];
            for (sum, &count) in sums.iter_mut().zip(&before[from * widths[0]..][..widths[0]]) {
                let both = sum.wrapping_add(count);
                *sum = both.min(both.wrapping_sub(modulus));
            }
        }
    }
}

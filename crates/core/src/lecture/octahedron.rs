//! The six poles of one code's enumerator: what joins them, and which orders fix it.

use super::{OneCount, SignedGraph};
use crate::algebra::binomial;
use crate::enumerator::gleason::Basis;
use crate::enumerator::poles::{Facts, Orders};
use crate::method::signed::Form;
use crate::sentence::variable;
use crate::{Code, GleasonKind, Integer, Pole, PoleOrder, Sentence, sentence};
use num_bigint::BigInt;
use num_traits::Signed;
use serde::{Deserialize, Serialize};

/// So many signed sums are offered in the place of counts.
const MOST_SUMS: usize = 3;
/// A signed sum over more sets than this is not worked for a slide.
const MOST_SETS: u32 = 1 << 20;

/// All that the lecture says of a code's poles. A *vertex* is a place in the list 0, ∞, 1, −1, i, −i.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Octahedron {
    /// The symmetries that are proved, each with the pairs of vertices that it makes one.
    pub joins: Vec<(Sentence, Vec<[usize; 2]>)>,
    /// For each [`Pole`], the first that is the same.
    pub sources: [Pole; 5],
    /// Where Gleason's theorem applies: its own orders, then those with one count fewer, and then those in which one
    /// signed sum after another stands in for a count. Type II has only the first.
    pub trades: Vec<Trade>,
    /// The sum behind the last coefficient of an even code that has more than one, unless it is long.
    pub last_sum: Option<LastSum>,
    /// One count of a plan that interpolates.
    pub one_count: Option<OneCount>,
    /// A code that is small enough to be done by hand.
    pub example: SignedGraph,
}

/// Some counts and signed sums, and the orders that they give.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Trade {
    /// The words are counted up to this weight.
    pub heaviest: usize,
    /// The j of each S_j.
    pub sums: Vec<usize>,
    /// By [`Pole`].
    pub orders: [usize; 5],
}

/// The first signed sum that need not vanish: S_j = 2^`size`·(plus − minus) = (−1)^m·2^(n − 6m)·K_m.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LastSum {
    /// The number of coordinates in a set.
    pub j: usize,
    /// How many sets count positively, and how many negatively. The others give 0.
    pub signs: [usize; 2],
    /// Each of them counts for 2 to this power.
    pub size: usize,
    /// K_m.
    pub coefficient: Integer,
}

impl Octahedron {
    /// `planned` are the orders of a plan that interpolates, and `known` is what its report has at the poles.
    pub fn new(code: &Code, planned: Option<[usize; 5]>, known: &[PoleOrder]) -> Self {
        let facts = Facts { divisors: [code.divisor, code.generator.dual().divisor()], ..code.facts() };
        let basis = code.gleason_kind().map(|kind| Basis::new(kind, code.length()));
        Self {
            joins: joins(&facts),
            sources: Pole::ALL.map(|pole| facts.source(pole)),
            trades: basis.map(|basis| trades(&facts, basis)).unwrap_or_default(),
            last_sum: basis.and_then(|basis| LastSum::new(code, basis)),
            one_count: planned.and_then(|orders| OneCount::of_report(&facts, orders, known)),
            example: SignedGraph::example(),
        }
    }
}

fn joins(facts: &Facts) -> Vec<(Sentence, Vec<[usize; 2]>)> {
    let ([own, dual], z, i) = (facts.divisors, variable("z"), variable("i"));
    let by = |fact: &str, image: Sentence, joined: Sentence| {
        sentence![fact, ", so ", z, " → ", image, " joins ", joined, "."]
    };
    let all = [
        (own > 1, by("Every weight is even", sentence!["−", z], sentence!["1 to −1"]), vec![[2, 3]]),
        (dual > 1, by("The all-ones word is a codeword", sentence!["1/", z], sentence!["0 to ∞"]), vec![[0, 1]]),
        (
            facts.formally_self_dual,
            by(
                "The dual has the same counts",
                sentence!["(1 − ", z, ")/(1 + ", z, ")"],
                sentence!["0 to 1, and ∞ to −1"],
            ),
            vec![[0, 2], [1, 3]],
        ),
        (
            own == 4,
            by("4 divides every weight", sentence![i, z], sentence!["±1 to ±", i]),
            vec![[2, 4], [4, 3], [3, 5], [5, 2]],
        ),
        (
            dual == 4 && !facts.formally_self_dual,
            sentence!["4 divides every weight of the dual, which joins 0 and ∞ to ±", i, "."],
            vec![[0, 4], [4, 1], [1, 5], [5, 0]],
        ),
        (
            own < 4 && dual < 4,
            sentence!["The counts are real, so conjugation joins ", i, " to −", i, "."],
            vec![[4, 5]],
        ),
    ];
    all.into_iter().filter(|(holds, ..)| *holds).map(|(_, reason, pairs)| (reason, pairs)).collect()
}

fn trades(facts: &Facts, basis: Basis) -> Vec<Trade> {
    let trade = |(fewer, sums): (usize, usize)| {
        let heaviest = basis.last_weight() - fewer * basis.step;
        let sums: Vec<usize> = facts.unknown(Pole::I).take(sums).collect();
        let orders: Orders = facts.orders([heaviest + 1, 0, 0, 0, sums.last().map_or(0, |j| j + 1)]);
        Trade { heaviest, sums, orders }
    };
    let most = if basis.kind == GleasonKind::Fsd { MOST_SUMS.min(basis.terms - 1) } else { 0 };
    let short = (most > 0).then_some((1, 0));
    [(0, 0)].into_iter().chain(short).chain((1..=most).map(|sums| (sums, sums))).map(trade).collect()
}

impl LastSum {
    fn new(code: &Code, basis: Basis) -> Option<Self> {
        let (n, m) = (code.length(), basis.terms - 1);
        let j = n / 2 % 4;
        if basis.kind != GleasonKind::Fsd || m == 0 || binomial::coefficient(n, j) > MOST_SETS.into() {
            return None;
        }
        let form = Form::new(&code.generator);
        // An even code has only the phases 0 and 2, and a real scale.
        let ([even, _, odd, _], scale) = (form.phases(j), form.total([1, 0, 0, 0].map(BigInt::from)).re);
        let signs = if scale.is_negative() { [odd, even] } else { [even, odd] };
        let sum = scale * (BigInt::from(even) - odd);
        let coefficient = (if m % 2 == 1 { -sum } else { sum }) >> (n - 6 * m);
        let size = (code.dimension() + form.hull_dimension()) / 2;
        Some(Self { j, signs, size, coefficient: coefficient.into() })
    }
}

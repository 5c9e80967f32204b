//! The chooser of format 1, frozen. Those files hold no recipe, only an outline of their plan, so reading
//! one means choosing as that release did. Nothing else may use this module, and nothing in it may change.
//!
//! It shares the methods' code. The files in tests/checkpoints fail if a change there reaches it: give the
//! changed rule a place in [`Prices`] then, and put the old one here.

use crate::count::plan::{Chooser, CodeMark};
use crate::method::{JoinShape, Prices};
use crate::{Error, Method, Plan, Request, Result};
use serde::Deserialize;

const CHOOSER: Chooser = Chooser {
    methods: &[
        Method::Exhaustive,
        Method::InformationSets,
        Method::Halved,
        Method::LowestImage,
        Method::Cycles,
        Method::Rotation,
    ],
    prices: Prices {
        head: 60,
        tail: 150,
        survivor: 60,
        window_test: 200,
        necklace_test: 100,
        index: 5,
        histogram: 1 << 18,
        hit: 400,
        frame: 2,
        block: 200_000,
        edge: |syndrome_bits, by_rows| 1 << if by_rows { (13 + syndrome_bits).min(20) } else { 20 },
        has_bands: false,
        widest_rows: 70,
        by_windows,
        by_rows,
        // The rest are for methods that came later.
        ..Prices::CURRENT
    },
    short: 1 << 30,
    may_return: true,
    for_groups: None,
};

/// What a file of format 1 says of its plan. Large numbers are strings, and are only ever compared.
#[derive(PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Outline {
    version: u32,
    counted: CodeMark,
    heaviest: usize,
    residues: String,
    /// Each one's method, and its number of stages, those beyond reach included.
    counters: Vec<(String, usize)>,
    /// In the order of their blocks: counter, stage, blocks, blocks in a chunk, candidates, cost.
    stages: Vec<(usize, usize, String, String, String, String)>,
}

impl Outline {
    /// The plan that the file was written under.
    pub fn plan(&self, request: &Request) -> Result<Plan> {
        let plan = CHOOSER.plan(request)?;
        if Self::of(&plan) == *self {
            return Ok(plan);
        }
        Err(Error::new("it cuts this job into other blocks than any release did"))
    }

    fn of(plan: &Plan) -> Self {
        let stages = plan.schedule.iter().map(|place| {
            let stage = &plan.counters[place.counter].stages()[place.stage];
            let chunk = place.chunk(place.blocks.start);
            let (blocks, chunk) = (stage.blocks.to_string(), (chunk.end - chunk.start).to_string());
            (place.counter, place.stage, blocks, chunk, stage.candidates.to_string(), stage.cost.total().to_string())
        });
        Self {
            version: 1,
            counted: CodeMark::new(&plan.route.counted.code),
            heaviest: plan.route.heaviest(),
            residues: plan.residue_range.to_string(),
            counters: plan.counters.iter().map(|each| (each.method().to_string(), each.stages().len())).collect(),
            stages: stages.collect(),
        }
    }
}

/// The candidates and the overhead of one window, when the heads or else the tails are gathered.
fn window(shape: JoinShape, bits: usize, radius: usize, gather_heads: bool) -> (u128, u128) {
    let JoinShape { heads, tails, syndrome_bits, .. } = shape;
    let volume = |beyond: usize| {
        let terms =
            (0..beyond.min(bits + 1)).scan(1, |term, i| Some(std::mem::replace(term, *term * (bits - i) / (i + 1))));
        terms.sum::<usize>() as u128
    };
    let (gathered, probing) = if gather_heads { (heads, tails) } else { (tails, heads) };
    let buckets = 1 << (syndrome_bits + bits);
    let scans = probing * if radius == 0 { 1 } else { bits as u128 + 1 };
    let gathering = volume(radius.max(1)) * (buckets * 10 + gathered * 2);
    let tables = (heads + tails) * 70 + buckets * 10 * (bits as u128 + 2);
    ((heads * tails * volume(radius + 1)) >> (syndrome_bits + bits), tables + gathering + scans * 40)
}

fn by_windows(shape: JoinShape) -> (u128, u128) {
    let total = |&(candidates, overhead): &(u128, u128)| candidates + overhead;
    let (span, most_bits, needed) = (shape.width.min(128), 21 - shape.syndrome_bits, shape.room + 1);
    // `best[r][b]` is the cheapest window of radius r with at most b bits.
    let cheapest = |radius: usize| {
        let mut best = vec![(u128::MAX >> 16, 0)];
        for bits in 1..=most_bits {
            let options = [window(shape, bits, radius, false), window(shape, bits, radius, true), best[bits - 1]];
            best.push(options.into_iter().min_by_key(total).expect("there are three"));
        }
        best
    };
    let best: Vec<Vec<(u128, u128)>> = (0..=5).map(cheapest).collect();
    let mut chosen = window(shape, 0, 0, false);
    for count in needed.div_ceil(6)..=needed.min(span) {
        let radius = needed.div_ceil(count) - 1;
        let wide = needed - count * radius;
        for bits in 1..=most_bits.min(span / wide) {
            let left = ((span - wide * bits) / (count - wide).max(1)).min(most_bits);
            let (large, small) = (best[radius][bits], best[radius.saturating_sub(1)][left]);
            let sum = |large: u128, small: u128| wide as u128 * large + (count - wide) as u128 * small;
            chosen = std::cmp::min_by_key(chosen, (sum(large.0, small.0), sum(large.1, small.1)), total);
        }
    }
    chosen
}

fn by_rows(shape: JoinShape) -> (u128, u128) {
    let digits = match shape.width.div_ceil(5) as u128 {
        ..=10 => 10,
        11 => 12,
        digits => digits,
    };
    let classes = 1 << shape.syndrome_bits;
    let rows = (shape.heads / classes).div_ceil(64).max(1);
    (rows * shape.tails * (8 + 3 * digits), window(shape, 0, 0, false).1 + rows * classes * 5000)
}

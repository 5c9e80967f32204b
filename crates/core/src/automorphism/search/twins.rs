//! Twins are coordinates that lie in just the same guiding words, so that no refinement parts them. The tree takes a
//! pair of twins for one point, and linear algebra decides which of the two comes first.
//!
//! Exchanging a pair adds a word's difference on it to both coordinates, and changes no difference. So modulo the
//! subcode without differences, each exchange adds a fixed vector to the rows of the generator matrix.

use super::tree::{self, Outcome};
use crate::algebra::echelon::Echelon;
use crate::algebra::words::{Words, has_one, to_bits};
use crate::algebra::{Bits, Matrix};
use crate::group::Permutation;
use crate::meter::Meter;
use crate::words::Systematic;
use std::sync::Arc;

/// The most bits that the vectors of all exchanges may have.
const MOST_BITS: u64 = 1 << 27;
/// A search that may fail is not tried with more twins than this in a class.
const MOST_TWINS: usize = 5;
/// Words will do if they allow so many times as many permutations as the code does.
const LEAST_SLACK: usize = 4;
const MOST_SLACK: usize = 256;

pub(super) struct Twins<'a> {
    code: &'a Matrix,
    /// The tree's points, each a coordinate or a pair, and their colours.
    points: Vec<Vec<usize>>,
    colours: Vec<usize>,
    /// The sizes of the classes whose members are points of their own.
    unmerged: Vec<usize>,
}

impl<'a> Twins<'a> {
    pub async fn new(code: &'a Matrix, colours: &[usize], words: &Words, meter: &Meter) -> Self {
        let n = code.length;
        let mut by_colour: Vec<usize> = (0..n).collect();
        by_colour.sort_by_key(|&j| colours[j]);
        let mut classes: Vec<Vec<usize>> =
            by_colour.chunk_by(|&i, &j| colours[i] == colours[j]).map(Vec::from).collect();
        let mut singles = Vec::new();
        for word in words.iter() {
            singles.extend(classes.extract_if(.., |class| class.len() == 1));
            for i in 0..classes.len() {
                let side = has_one(word, classes[i][0]);
                let parted: Vec<usize> = classes[i].extract_if(.., |j| has_one(word, *j) != side).collect();
                classes.extend((!parted.is_empty()).then_some(parted));
            }
            meter.spend(10 + 8 * (n - singles.len())).await;
        }
        let classes = || classes.iter().chain(&singles).map(Vec::as_slice);
        let pairs = classes().filter(|class| class.len() == 2).count();
        let may_merge = (pairs * pairs.min(code.dimension())) as u64 * n as u64 <= MOST_BITS;
        let (merged, unmerged): (Vec<_>, Vec<_>) = classes().partition(|class| may_merge && class.len() == 2);
        let singles = unmerged.iter().flat_map(|class| class.chunks(1));
        let mut points: Vec<Vec<usize>> = merged.into_iter().chain(singles).map(Vec::from).collect();
        points.sort_unstable();
        Self {
            code,
            colours: points.iter().map(|point| 2 * colours[point[0]] + point.len()).collect(),
            points,
            unmerged: unmerged.iter().map(|class| class.len()).collect(),
        }
    }

    /// The slack for a search that may fail, if an allowance pays for one. Other twins cost it a level each, and seldom
    /// leave it a chance.
    pub fn slack(&self, words: &Words, allowance: f64) -> Option<usize> {
        let (n, levels) = (self.code.length, self.unmerged.iter().map(|size| size - 1).sum::<usize>());
        let refinement = n as f64 * (n + words.len()) as f64;
        let leaves = allowance / (self.leaf_cost() as f64 + 4.0 * refinement);
        let is_affordable = (1.0 + levels as f64 / 16.0) * refinement <= allowance;
        (is_affordable && self.unmerged.iter().all(|&size| size <= MOST_TWINS))
            .then_some((leaves as usize).clamp(LEAST_SLACK, MOST_SLACK))
    }

    /// [`tree::search`], with its outcome on the coordinates.
    pub async fn search(
        &self,
        words: &Arc<Words>,
        slack: Option<usize>,
        meter: &Meter,
        found: &(dyn Fn(&Permutation) + Sync),
    ) -> Option<Outcome> {
        let n = self.code.length;
        let plain: Vec<usize> = (0..self.points.len()).collect();
        let (coordinates, exchanges) = self.settled(&plain);
        let lift = |moving: &Permutation| Permutation::between(&coordinates, &self.settled(&moving.images()).0);
        let form = |order: &[usize]| (self.code.select(&self.settled(order).0).independent().rows, self.leaf_cost());
        let words = self.on_points(words, meter).await;
        let outcome = tree::search(&form, &self.colours, &words, slack, meter, &|moving| found(&lift(moving))).await?;
        let order = self.settled(&outcome.order).0;
        let mut whole = Outcome { order, generators: Vec::new(), orbit_sizes: outcome.orbit_sizes };
        for moving in &outcome.generators {
            whole.generators.push(lift(moving));
            meter.spend(self.leaf_cost()).await;
        }
        for pairs in exchanges {
            whole
                .generators
                .push(Permutation::between(&self.exchanged(&plain, &Bits::zero(n)), &self.exchanged(&plain, &pairs)));
            whole.orbit_sizes.push(2);
        }
        Some(whole)
    }

    /// The price of a leaf's form.
    fn leaf_cost(&self) -> usize {
        let (n, k, pairs) = (self.code.length, self.code.dimension(), self.code.length - self.points.len());
        (Systematic::cost(self.code) + 4 * n * k) * (1 + pairs.min(1)) + pairs * pairs.min(k) * (n / 8 + 8)
    }

    async fn on_points(&self, words: &Arc<Words>, meter: &Meter) -> Arc<Words> {
        let count = self.points.len();
        if count == self.code.length {
            return words.clone();
        }
        let mut shorter = Words::new(count);
        for word in words.iter() {
            shorter.push(Bits::from_support(count, (0..count).filter(|&i| has_one(word, self.points[i][0]))).limbs());
            meter.spend(40 + 4 * count).await;
        }
        Arc::new(shorter)
    }

    /// The coordinates of the points in this order. The pairs at the chosen places are exchanged.
    fn exchanged(&self, order: &[usize], places: &Bits) -> Vec<usize> {
        let mut coordinates = Vec::new();
        for (place, &point) in order.iter().enumerate() {
            coordinates.extend(
                self.points[point].iter().cycle().skip(places.get(place).into()).take(self.points[point].len()),
            );
        }
        coordinates
    }

    /// The coordinates for an order of the points, in which the code does not depend on how each pair was given; and
    /// a basis of the exchanges that keep the code.
    fn settled(&self, order: &[usize]) -> (Vec<usize>, Vec<Bits>) {
        let (n, count) = (self.code.length, order.len());
        let point = |place: usize| &self.points[order[place]];
        let pairs: Vec<usize> = (0..count).filter(|&place| point(place).len() == 2).collect();
        if pairs.is_empty() {
            return (self.exchanged(order, &Bits::zero(n)), Vec::new());
        }
        // A word is written as its differences, and then the first coordinate of each point.
        let rewritten = |row: &Bits| {
            let differences = pairs.iter().map(|&place| row.get(point(place)[0]) != row.get(point(place)[1]));
            let bits = differences.chain((0..count).map(|place| row.get(point(place)[0])));
            Bits::from_support(n, bits.enumerate().filter(|&(_, bit)| bit).map(|(i, _)| i))
        };
        let mut matrix = Matrix::new(n, self.code.rows.iter().map(rewritten));
        let pivots = matrix.reduce_on(0..n);
        let moving = &matrix.rows[..pivots.partition_point(|&pivot| pivot < pairs.len())];
        // A vector has a part for each of those rows, and then the places of its exchanges.
        let (zero, mut vectors, mut keeping) = (Bits::zero(n), Echelon::default(), Vec::new());
        let limbs = moving.len() * zero.limbs().len();
        for (i, &place) in pairs.iter().enumerate() {
            let mut change = Bits::from_support(n, [pairs.len() + place]);
            if let Ok(row) = pivots.binary_search(&(pairs.len() + place)) {
                change ^= &matrix.rows[row];
            }
            let own = Bits::from_support(n, [place]);
            let parts = moving.iter().map(|row| if row.get(i) { &change } else { &zero }).chain([&own]);
            let rest = vectors.insert(parts.flat_map(Bits::limbs).copied().collect(), limbs);
            keeping.extend(rest.map(|rest| to_bits(n, &rest[limbs..])));
        }
        let mut rows: Vec<u64> = moving.iter().chain([&zero]).flat_map(Bits::limbs).copied().collect();
        vectors.reduce(&mut rows);
        (self.exchanged(order, &to_bits(n, &rows[limbs..])), keeping)
    }
}

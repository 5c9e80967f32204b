//! The form on the positions that a prefix leaves free, once its box is summed.

use super::boxes::Prefix;
use super::splitting::{Splitting, is_singly_even};
use super::{Form, Gaussian};
use crate::algebra::Bits;

/// The coordinates from which sets are drawn, in order, and those that every set has besides.
#[derive(Clone)]
pub(super) struct Frame {
    pub coordinates: Vec<usize>,
    /// It is added to every set.
    pub offset: Bits,
    /// How many frames the group makes of this one.
    pub images: u64,
}

/// A set of positions adds `factor`·i^phase if its syndrome is that of `origin`. Its phase is the sum of
/// those of `origin` and of its positions, and 2 for each edge between them.
pub(super) struct Points {
    /// For each position: the syndrome's digest, its limbs but the first, and the edges to all positions.
    rows: Vec<u64>,
    pub width: usize,
    /// No syndrome has a later bit.
    pub syndrome_bits: usize,
    /// Where the edges start in a row.
    pub edges: usize,
    pub phases: Vec<u8>,
    /// A row without edges.
    pub origin: Vec<u64>,
    pub origin_phase: u8,
    pub factor: Gaussian,
}

/// All that the form needs to know of a vector.
#[derive(Clone)]
struct Image {
    projection: Bits,
    syndrome: Bits,
}

impl Image {
    fn add(&mut self, other: &Self) {
        self.projection ^= &other.projection;
        self.syndrome ^= &other.syndrome;
    }

    fn phase(&self) -> u8 {
        (self.projection.weight().wrapping_neg() % 4) as u8
    }

    fn push_syndrome(&self, row: &mut Vec<u64>) {
        let limbs = self.syndrome.limbs();
        row.push(limbs.iter().fold(0, |digest, limb| digest ^ limb));
        row.extend(limbs.iter().skip(1));
    }
}

impl Points {
    pub fn new(form: &Form, frame: &Frame, prefix: &Prefix) -> Self {
        // Each side of the box may bring one more condition.
        let hull = form.hull_dimension();
        let widened = |syndrome: &Bits| Bits::from_support(hull + prefix.movable.len(), syndrome.support());
        let image = |x: usize| Image { projection: form.projections[x].clone(), syndrome: widened(&form.syndromes[x]) };
        let at = |position: usize| image(frame.coordinates[position]);

        let mut origin = Image { projection: Bits::zero(form.length()), syndrome: widened(&form.target) };
        frame.offset.support().for_each(|x| origin.add(&image(x)));
        prefix.corner.iter().for_each(|&position| origin.add(&at(position)));
        let mut points: Vec<Image> = (prefix.start..frame.coordinates.len()).map(at).collect();
        let side = |&position: &usize| {
            let mut side = at(position);
            side.add(&at(position + 1));
            side
        };

        // A side that changes the syndrome is taken just when one of the conditions asks for it.
        let (mut sides, mut free): (Vec<Image>, _) = (prefix.movable.iter().map(side).collect(), Vec::new());
        while let Some(side) = sides.pop() {
            let Some(condition) = side.syndrome.support().next() else {
                free.push(side.projection);
                continue;
            };
            let others = sides.iter_mut().chain(&mut points).chain([&mut origin]);
            others.filter(|other| other.syndrome.get(condition)).for_each(|other| other.add(&side));
        }

        // The free sides are summed as the code was, and their radical sets conditions as the hull does.
        let splitting = Splitting::new(free);
        for (i, vector) in splitting.radical.iter().enumerate() {
            let others = points.iter_mut().chain([&mut origin]);
            others.filter(|other| other.projection.dot(vector)).for_each(|other| other.syndrome.flip(hull + i));
            if is_singly_even(vector) {
                origin.syndrome.flip(hull + i);
            }
        }
        points.iter_mut().chain([&mut origin]).for_each(|other| splitting.remove_from(&mut other.projection));
        Self::packed(&points, &origin, hull + splitting.radical.len(), splitting.scale.conj())
    }

    fn packed(points: &[Image], origin: &Image, syndrome_bits: usize, factor: Gaussian) -> Self {
        let mut rows = Vec::new();
        for point in points {
            point.push_syndrome(&mut rows);
            // A tile uses the column of its cut, which may be one past the last position.
            for first in (0..=points.len()).step_by(64) {
                let others = points[first..].iter().take(64).rev();
                rows.push(
                    others.fold(0, |edges, other| edges << 1 | u64::from(other.projection.dot(&point.projection))),
                );
            }
        }
        let phase = |point: &Image| (point.phase() + 2 * u8::from(point.projection.dot(&origin.projection))) % 4;
        let mut origin_row = Vec::new();
        origin.push_syndrome(&mut origin_row);
        let (edges, width) = (origin_row.len(), origin_row.len() + points.len() / 64 + 1);
        origin_row.resize(width, 0);
        let phases = points.iter().map(phase).collect();
        Self { rows, width, syndrome_bits, edges, phases, origin: origin_row, origin_phase: origin.phase(), factor }
    }

    #[inline(always)]
    pub fn row(&self, position: usize) -> &[u64] {
        &self.rows[position * self.width..][..self.width]
    }

    /// The phase that a position adds to a set with this row.
    #[inline(always)]
    pub fn phase_beside(&self, row: &[u64], position: usize) -> u8 {
        self.phases[position] + 2 * (row[self.edges + position / 64] >> (position % 64) & 1) as u8
    }
}

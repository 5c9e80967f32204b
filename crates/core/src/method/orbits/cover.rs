//! Whether a scan meets every orbit of a weight. docs/proofs/orbits.md has the proof.

/// What the bounds need to know of the group and the information set H.
pub(super) struct Cover {
    length: usize,
    /// For each orbit on the coordinates, its part in H and its size, the densest first.
    orbits: Vec<(usize, usize)>,
    is_doubly_transitive: bool,
}

impl Cover {
    pub fn new(orbits: &[Vec<usize>], set: &[usize], is_doubly_transitive: bool) -> Self {
        let part = |orbit: &Vec<usize>| (set.iter().filter(|j| orbit.binary_search(j).is_ok()).count(), orbit.len());
        let mut orbits: Vec<(usize, usize)> = orbits.iter().map(part).collect();
        orbits.sort_by(|a, b| (b.0 * a.1).cmp(&(a.0 * b.1)));
        Self { length: orbits.iter().map(|&(_, size)| size).sum(), orbits, is_doubly_transitive }
    }

    /// Whether every vector of weight w has an image with fewer than `levels[0]` ones on H, or with fewer than
    /// `levels[1]` outside it.
    pub fn is_covered(&self, w: usize, levels: [usize; 2]) -> bool {
        levels[0] > self.greatest_mean(w) || self.is_doubly_transitive && self.by_variance(w, levels)
    }

    /// The mean level on H over the group, rounded down, of a vector that fills the densest orbits first.
    fn greatest_mean(&self, mut w: usize) -> usize {
        let fill = |&(inside, size): &(usize, usize)| {
            let ones = w.min(size);
            w -= ones;
            ones * inside / size
        };
        self.orbits.iter().map(fill).sum()
    }

    /// A level that stays from lo to hi has a variance of at most (hi − μ)(μ − lo).
    fn by_variance(&self, w: usize, levels: [usize; 2]) -> bool {
        let [n, h, w, lo, outside] = [self.length, self.orbits[0].0, w, levels[0], levels[1]].map(|x| x as i128);
        let (above, below) = (n * (w - outside) - h * w, h * w - n * lo);
        above < 0 || below < 0 || (n - 1) * above * below < w * h * (n - h) * (n - w)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Shuffler;
    use crate::group::{Chain, Orbits, Permutation};
    use std::collections::BTreeSet;

    fn groups() -> Vec<(usize, Vec<Permutation>)> {
        let affine = |p: usize, a: usize| {
            (p, vec![Permutation::from_fn(p, |y| (y + 1) % p), Permutation::from_fn(p, |y| a * y % p)])
        };
        let turning = |n: usize, size: usize| {
            (n, vec![Permutation::from_fn(n, |i| if i < n - n % size { i - i % size + (i + 1) % size } else { i })])
        };
        let of_code = |spec: &str| {
            let code = crate::Code::new(&spec.parse().unwrap()).unwrap();
            (code.length(), code.known_automorphisms().to_vec())
        };
        let named = ["eqr:17", "qdc:5", "ext(bch:15:5)", "sum(qr:7;eqr:7)"].map(of_code);
        [affine(11, 2), affine(13, 3), affine(19, 2), turning(12, 12), turning(15, 5), turning(16, 7)]
            .into_iter()
            .chain(named)
            .collect()
    }

    /// The sharpest test of soundness: scan every level that a vector's orbit avoids.
    #[test]
    fn a_scan_that_misses_an_orbit_is_never_called_complete() {
        let (mut random, mut sharp) = (Shuffler::new(3), 0);
        for (n, generators) in groups() {
            let is_doubly_transitive = Chain::new(n, &generators).transitivity() >= 2;
            for round in 0..200 {
                let mut subset = |density: usize| (0..n).filter(|_| random.below(8) < density).collect::<Vec<_>>();
                let (set, support) = (subset(2 + round % 5), subset(1 + round % 7));
                let (w, mut orbit, mut open) = (support.len(), BTreeSet::new(), vec![BTreeSet::from_iter(support)]);
                while let Some(image) = open.pop() {
                    if orbit.insert(image.clone()) {
                        open.extend(generators.iter().map(|g| image.iter().map(|&i| g.apply(i)).collect()));
                    }
                }
                let levels = || orbit.iter().map(|image| set.iter().filter(|j| image.contains(j)).count());
                let avoided = [levels().min().unwrap(), w - levels().max().unwrap()];
                let cover = Cover::new(&Orbits::new(n, &generators).lists(), &set, is_doubly_transitive);
                assert!(!cover.is_covered(w, avoided), "{n}: {set:?} and {:?}", orbit.first());
                sharp += usize::from(cover.is_covered(w, [avoided[0] + 1, avoided[1]]));
            }
        }
        assert!(sharp > 200, "the test comes near the bound only {sharp} times");
    }

    #[test]
    fn the_variance_saves_three_levels_at_length_128() {
        let (all, half): (Vec<usize>, Vec<usize>) = ((0..128).collect(), (0..64).collect());
        let [transitive, doubly] = [false, true].map(|flag| Cover::new(std::slice::from_ref(&all), &half, flag));
        assert!(transitive.is_covered(24, [13, 0]) && !transitive.is_covered(24, [12, 12]));
        assert!(doubly.is_covered(24, [10, 10]) && !doubly.is_covered(24, [10, 9]));
    }
}

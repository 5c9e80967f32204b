//! The permutations that several families have among their automorphisms.

use super::Permutation;
use crate::algebra::factors::Factors;
use std::iter::successors;

/// The shift, and y → multiplier·y.
pub(crate) fn cyclic(n: usize, multiplier: usize) -> Vec<Permutation> {
    vec![rotation(n, 0, n), Permutation::from_fn(n, |y| y * multiplier % n)]
}

/// A map of the field of n elements, written as bits, on coordinates that are the powers of α and then 0.
fn on_field(n: usize, image: impl Fn(usize) -> usize) -> Permutation {
    let elements = [Factors::new(n - 1).powers_as_bits(), vec![0]].concat();
    let places = Permutation::from_fn(n, |i| elements[i]).inverse();
    Permutation::from_fn(n, |i| places.apply(image(elements[i])))
}

/// y → y + 1 on a field of n elements. With the shift it generates the affine group of the field.
pub(crate) fn translation(n: usize) -> Permutation {
    let one = Factors::new(n - 1).powers_as_bits()[0];
    on_field(n, |y| y ^ one)
}

/// Adds one bit to another in the n non-zero elements of a field. With the shift it generates the linear group.
pub(crate) fn transvection(n: usize) -> Permutation {
    let with_zero = on_field(n + 1, |y| y ^ (y >> 1 & 1));
    Permutation::from_fn(n, |i| with_zero.apply(i))
}

/// y → y + c·Tr(y) on a field of n ≥ 32 elements, with the trace to a smaller field of q elements. As c has trace 0
/// and is neither 0 nor 1, it is a transvection over that field, and is semilinear over no larger one.
pub(crate) fn transvection_over(n: usize, q: usize) -> Permutation {
    let (m, powers) = (n - 1, Factors::new(n - 1).powers_as_bits());
    let logarithm = |y: usize| powers.iter().position(|&power| power == y);
    let conjugates = |i: usize| successors(Some(i), |i| Some(i * q % m)).take(n.ilog(q) as usize);
    let trace = |i: usize| conjugates(i).fold(0, |sum, i| sum ^ powers[i]);
    let c = (1..m).find(|&i| trace(i) == 0).expect("the trace has a large kernel");
    on_field(n, |y| y ^ logarithm(y).and_then(|i| logarithm(trace(i))).map_or(0, |i| powers[(c + i) % m]))
}

/// Shifts each run of `size` coordinates cyclically, and fixes `border` coordinates at either end.
pub(crate) fn rotation(n: usize, border: usize, size: usize) -> Permutation {
    Permutation::from_fn(n, |i| match i.checked_sub(border).filter(|_| i < n - border) {
        Some(inner) => i - inner % size + (inner + 1) % size,
        None => i,
    })
}

/// The same permutations on the coordinates from `start` of a longer code.
pub(crate) fn embedded(permutations: &[Permutation], start: usize, n: usize) -> Vec<Permutation> {
    let embed = |inner: &Permutation| {
        let inside = start..start + inner.degree();
        Permutation::from_fn(n, |i| if inside.contains(&i) { start + inner.apply(i - start) } else { i })
    };
    permutations.iter().map(embed).collect()
}

//! The permutations that several families have among their automorphisms.

use super::Permutation;
use crate::algebra::factors::Factors;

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

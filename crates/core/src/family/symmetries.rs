//! The permutations that several families have among their automorphisms.

use crate::algebra::factors::Factors;
use crate::group::{Action, Element, Permutation};

/// y → y + 1 and y → −1/y, which generate PSL2(p).
pub(super) fn projective(Action { p, copies }: Action) -> Vec<Permutation> {
    let on_each_copy = |image: &dyn Fn(usize) -> usize| {
        Permutation::from_fn(copies * (p + 1), |i| i - i % (p + 1) + image(i % (p + 1)))
    };
    vec![on_each_copy(&|y| if y == p { p } else { (y + 1) % p }), on_each_copy(&|y| Element::inversion(p).apply(y))]
}

/// The shift, and y → multiplier·y.
pub(super) fn cyclic(n: usize, multiplier: usize) -> Vec<Permutation> {
    vec![rotation(n, 0, n), Permutation::from_fn(n, |y| y * multiplier % n)]
}

/// A map of the field of n elements, written as bits, on coordinates that are the powers of α and then 0.
fn on_field(n: usize, image: impl Fn(usize) -> usize) -> Permutation {
    let elements = [Factors::new(n - 1).powers_as_bits(), vec![0]].concat();
    let places = Permutation::from_fn(n, |i| elements[i]).inverse();
    Permutation::from_fn(n, |i| places.apply(image(elements[i])))
}

/// y → y + 1 on a field of n elements. With the shift it generates the affine group of the field.
pub(super) fn translation(n: usize) -> Permutation {
    let one = Factors::new(n - 1).powers_as_bits()[0];
    on_field(n, |y| y ^ one)
}

/// Adds one bit to another in the n non-zero elements of a field. With the shift it generates the linear group.
pub(super) fn transvection(n: usize) -> Permutation {
    let with_zero = on_field(n + 1, |y| y ^ (y >> 1 & 1));
    Permutation::from_fn(n, |i| with_zero.apply(i))
}

/// Shifts each run of `size` coordinates cyclically, and fixes `border` coordinates at either end.
pub(super) fn rotation(n: usize, border: usize, size: usize) -> Permutation {
    Permutation::from_fn(n, |i| match i.checked_sub(border).filter(|_| i < n - border) {
        Some(inner) => i - inner % size + (inner + 1) % size,
        None => i,
    })
}

/// The same permutations on the coordinates from `start` of a longer code.
pub(super) fn embedded(permutations: &[Permutation], start: usize, n: usize) -> Vec<Permutation> {
    let embed = |inner: &Permutation| {
        let inside = start..start + inner.degree();
        Permutation::from_fn(n, |i| if inside.contains(&i) { start + inner.apply(i - start) } else { i })
    };
    permutations.iter().map(embed).collect()
}

#[cfg(test)]
mod tests {
    use crate::{Code, FamilyEntry};

    #[test]
    fn the_known_automorphisms_preserve_the_code() {
        let others = [
            "eqr:17",
            "qr:17",
            "qdc:13",
            "cyclic:14:h=f1,f1",
            "bch:31:7",
            "ext(bch:63:3)",
            "ext(bch:63:7)",
            "bch:15:7",
            "rm:1:2",
            "rm:0:1",
            "qc:6:1,0,0x7/0,0x3,0x2d",
            "fc:7:0x13:0x2f",
            "shorten(golay;23)",
            "puncture(bdc:5:0x7:1;0,11)",
            "neighbour(dc:4:0x7;11110000)",
            "matrix:1101000,0110100,0011010,0001101",
        ];
        for spec in FamilyEntry::all().iter().map(FamilyEntry::example).chain(others.map(String::from)) {
            let code = Code::new(&spec.parse().unwrap()).unwrap();
            assert!(code.automorphisms.iter().all(|g| g.maps(&code.generator, &code.generator)), "{spec}");
            assert!(!code.automorphisms.is_empty() || !others.contains(&&*spec), "{spec}");
        }
    }
}

//! The permutations between two codes that have a name: multipliers, and maps of double circulant forms.

use crate::algebra::{Bits, Matrix};
use crate::family::circulant_form;
use crate::{Code, Form};
use num_integer::Integer;

/// Entry i is where coordinate i goes.
type Permutation = Vec<usize>;

/// A verified permutation between two codes of one length and dimension, and how it was found.
pub(crate) fn find(from: &Code, to: &Code) -> Option<(Permutation, String)> {
    let target = Target::new(&to.generator);
    let by_forms = || [Form::Bordered, Form::Pure].into_iter().find_map(|kind| by_circulants(from, to, kind));
    let found = by_multiplier(&from.generator, &target).or_else(by_forms);
    let verified = |images: &[usize]| {
        crate::Permutation::from_fn(images.len(), |i| images[i]).maps(&from.generator, &to.generator)
    };
    found.filter(|(images, _)| verified(images))
}

/// A code as the columns of its parity-check matrix, which rule out a wrong permutation quickly.
struct Target(Matrix);

impl Target {
    fn new(code: &Matrix) -> Self {
        Self(code.dual().transposed())
    }

    fn accepts(&self, code: &Matrix, permutation: &[usize]) -> bool {
        code.rows.iter().all(|row| {
            let mut syndrome = Bits::zero(self.0.length);
            row.support().for_each(|i| syndrome ^= &self.0.rows[permutation[i]]);
            syndrome.is_zero()
        })
    }
}

fn units(m: usize) -> impl Iterator<Item = usize> {
    (1..m.max(2)).filter(move |u| u.gcd(&m) == 1)
}

/// The multipliers of cyclic and of extended cyclic codes, and the reversal, which takes the
/// multiples of a polynomial to those of its reciprocal.
fn by_multiplier(code: &Matrix, target: &Target) -> Option<(Permutation, String)> {
    let n = code.length;
    let multiplier = |m: usize, u: usize| {
        let how = match (u, m == n) {
            (1, _) => "They are the same code".to_owned(),
            (_, true) => format!("The multiplier i → {u}i modulo {m} maps the first code onto the second"),
            _ => format!(
                "The multiplier i → {u}i modulo {m}, with the last coordinate fixed, maps the first code onto the second"
            ),
        };
        ((0..n).map(|i| if i < m { i * u % m } else { i }).collect(), how)
    };
    let multipliers = [n, n - 1].into_iter().flat_map(|m| units(m).map(move |u| multiplier(m, u)));
    let reversal = ((0..n).rev().collect(), "Reversing the coordinates maps the first code onto the second".to_owned());
    multipliers.chain([reversal]).find(|(permutation, _): &(Permutation, String)| target.accepts(code, permutation))
}

/// Lemma 2.1 of Tjhai et al. 2006, with shifts: b(x) = x^s·a(x^u), where a(x) may first be inverted
/// by exchanging the two circulant blocks. The transpose and the reciprocal are the case u = −1.
fn by_circulants(from: &Code, to: &Code, kind: Form) -> Option<(Permutation, String)> {
    let ((source, from_form), (image, to_form)) = (circulant_form(from, kind).ok()?, circulant_form(to, kind).ok()?);
    let (n, k, m) = (source.length, source.dimension(), from_form.size);
    let border = k - m;
    let target = Target::new(&image);
    let exchanges = [(false, false), (true, false), (false, true), (true, true)];
    for ((blocks, ends), u) in exchanges.into_iter().take(2 + 2 * border).flat_map(|e| units(m).map(move |u| (e, u))) {
        let with_shift = |s: usize| -> Permutation {
            let moved = |j: usize| match j.checked_sub(border).filter(|&inner| inner < 2 * m) {
                Some(inner) if (inner >= m) != blocks => k + (inner % m * u + s) % m,
                Some(inner) => border + inner % m * u % m,
                None if ends => n - 1 - j,
                None => j,
            };
            (0..n).map(moved).collect()
        };
        // The left half of a word fixes its right half, and so the shift.
        let unshifted = with_shift(0);
        let word = Bits::from_support(n, source.rows[border].support().map(|j| unshifted[j]));
        let mut wanted = Bits::zero(n);
        word.support().take_while(|&j| j < k).for_each(|j| wanted ^= &image.rows[j]);
        let Some(s) = (0..m).find(|s| (0..m).all(|i| word.get(k + i) == wanted.get(k + (i + s) % m))) else { continue };
        let between_forms = with_shift(s);
        if target.accepts(&source, &between_forms) {
            let mut permutation = vec![0; n];
            from_form.columns.iter().zip(between_forms).for_each(|(&i, j)| permutation[i] = to_form.columns[j]);
            let exchanged = match (blocks, ends) {
                (false, false) => "",
                (true, false) => ", once the two circulant blocks are exchanged",
                (false, true) => ", once the two border columns are exchanged",
                (true, true) => ", once the two halves are exchanged",
            };
            let how = format!(
                "Their {kind} double circulant forms have the polynomials {} and {}, and a(x) → x^{s}·a(x^{u}) takes \
                 one to the other{exchanged}",
                from_form.hex, to_form.hex
            );
            return Some((permutation, how));
        }
    }
    None
}

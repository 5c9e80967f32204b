//! The whole group of a cyclic or an extended cyclic code, where the list of the primitive groups with a long cycle
//! leaves only a few permutations to try. docs/proofs/long-cycles.md has the argument.

use super::search::Symmetry;
use crate::algebra::factors::{coset, labels};
use crate::algebra::polynomial::Polynomial;
use crate::algebra::prime::is_prime;
use crate::algebra::{Bits, Matrix};
use crate::group::{Action, Element, Orbits, Permutation, RandomElements, symmetries};
use crate::meter::Meter;
use num_integer::Integer;
use std::iter::successors;

/// Shorter cycles lie in sporadic groups too.
const SHORTEST: usize = 25;

/// Whether the theorem can say anything of a code of length n.
pub(crate) fn covers_length(n: usize) -> bool {
    let m = cycle_length(n);
    m >= SHORTEST && (is_prime(m) || (m + 1).is_power_of_two())
}

fn cycle_length(n: usize) -> usize {
    n + n % 2 - 1
}

/// The code's group, if these automorphisms give a long cycle and the theorem decides. The order of the coordinates
/// is canonical among the codes that get an answer here, and is not the one that the search would give.
pub(crate) async fn symmetry(code: &Matrix, known: &[Permutation], meter: &Meter) -> Option<Symmetry> {
    let (n, m) = (code.length, cycle_length(code.length));
    let cycle = long_cycle(n, known, meter).await?;
    let cyclic = Cyclic::new(code, &cycle[..m], meter).await?;
    // Labellings that differ by a power of 2 give the same code.
    let mut labellings = Vec::new();
    for step in labels(m).into_iter().filter(|step| step.gcd(&m) == 1) {
        labellings.push((step, cyclic.by_steps_of(step)));
        meter.spend(cyclic.division_cost()).await;
    }
    let (step, group) = match affine_group(&labellings, meter).await {
        Some(found) => found,
        None => (1, prime_group(&labellings, meter).await?),
    };
    let labelled = |step: usize| (0..n).map(|i| cycle[if i < m { i * step % m } else { i }]).collect::<Vec<_>>();
    let place = Permutation::between(&(0..n).collect::<Vec<_>>(), &labelled(step));
    let on_code = |g: &Permutation| place.inverse().then(&Permutation::from_fn(n, |i| g.apply(i))).then(&place);
    let moving = group.moving_last.filter(|_| n > m);
    let orbit_sizes = moving.iter().map(|_| n).chain(group.orbit_sizes).collect();
    let generators = group.fixing_last.iter().chain(&moving).map(on_code).collect();
    let (least, _) = labellings.iter().min_by_key(|(_, cyclic)| &cyclic.generator)?;
    Some(Symmetry::new(labelled(*least), generators, orbit_sizes).verified(code, meter).await)
}

/// The points of a cycle of the greatest odd length in its order, and then any other point.
async fn long_cycle(n: usize, known: &[Permutation], meter: &Meter) -> Option<Vec<usize>> {
    let m = cycle_length(n);
    if !covers_length(n) || Orbits::new(n, known).lists().iter().all(|orbit| orbit.len() < m) {
        return None;
    }
    // In the groups in question, at least one element in n is such a cycle.
    for element in known.iter().cloned().chain(RandomElements::new(n, known).take(16 * n)) {
        let mut cycles = element.cycles();
        cycles.sort_by_key(|cycle| n - cycle.len());
        if cycles[0].len() == m {
            return Some(cycles.concat());
        }
        meter.spend(20 * n).await;
    }
    None
}

/// The extension of a cyclic code of odd length that has words of odd weight. Its last point is the parity.
struct Cyclic {
    length: usize,
    generator: Polynomial,
}

/// The group of such an extension.
struct Group {
    /// Generators of the last point's stabiliser, and the sizes of the orbits in a chain of it.
    fixing_last: Vec<Permutation>,
    orbit_sizes: Vec<usize>,
    /// One more generator, if the group is transitive.
    moving_last: Option<Permutation>,
}

impl Cyclic {
    /// `None` if every permutation of the cycle keeps the code, or if a further coordinate is not the parity.
    async fn new(code: &Matrix, cycle: &[usize], meter: &Meter) -> Option<Self> {
        let m = cycle.len();
        let mut cyclic = Self { length: m, generator: Polynomial::modulus(m) };
        for row in &code.rows {
            cyclic.generator = Polynomial::from_word(&row.select(cycle)).gcd(&cyclic.generator);
            meter.spend(cyclic.division_cost()).await;
        }
        let is_even = cyclic.generator.weight().is_multiple_of(2);
        if code.length > m && (is_even || code.divisor() == 1) {
            return None;
        } else if is_even {
            // Adding the all-ones word changes no group.
            cyclic.generator = &cyclic.generator / &Polynomial::modulus(1);
        }
        (1..m - 1).contains(&cyclic.generator.degree()).then_some(cyclic)
    }

    fn division_cost(&self) -> usize {
        self.length * (20 + self.length / 32)
    }

    /// The same code, whose coordinate i is this one's coordinate i·step.
    fn by_steps_of(&self, step: usize) -> Self {
        let m = self.length;
        let word = Polynomial::from_exponents((0..m).filter(|i| self.generator.coefficient(i * step % m)));
        Self { length: m, generator: word.gcd(&Polynomial::modulus(m)) }
    }

    async fn is_kept_by(&self, permutation: &Permutation, meter: &Meter) -> bool {
        let m = self.length;
        for shift in 0..m - self.generator.degree() {
            let word = Bits::from_support(m + 1, self.generator.exponents().map(|e| e + shift).chain([m]));
            let image = Polynomial::from_exponents(permutation.moved(&word).support().filter(|&i| i < m));
            meter.spend(self.division_cost()).await;
            if !self.generator.divides(&image) {
                return false;
            }
        }
        true
    }

    /// The shift and a multiplier.
    fn shift_and(&self, multiplier: usize) -> Vec<Permutation> {
        symmetries::embedded(&symmetries::cyclic(self.length, multiplier), 0, self.length + 1)
    }
}

/// The first labelling whose code a permutation keeps.
async fn kept_by<'a>(
    labellings: &'a [(usize, Cyclic)],
    permutation: &Permutation,
    meter: &Meter,
) -> Option<&'a (usize, Cyclic)> {
    for labelling in labellings {
        if labelling.1.is_kept_by(permutation, meter).await {
            return Some(labelling);
        }
    }
    None
}

/// AΓL(d, q) for the least q, if the translations of a field keep the code in some labelling, with the step of that.
async fn affine_group(labellings: &[(usize, Cyclic)], meter: &Meter) -> Option<(usize, Group)> {
    let n = Some(labellings[0].1.length + 1).filter(|n| n.is_power_of_two())?;
    let translation = symmetries::translation(n);
    let (step, cyclic) = kept_by(labellings, &translation, meter).await?;
    let (bits, mut fixing_last) = (n.ilog2() as usize, cyclic.shift_and(2));
    let mut subfield_bits = bits;
    for e in (1..bits).filter(|e| bits % e == 0) {
        let transvection = symmetries::transvection_over(n, 1 << e);
        if cyclic.is_kept_by(&transvection, meter).await {
            fixing_last.push(transvection);
            subfield_bits = e;
            break;
        }
    }
    // The choices for the images of a basis, and the automorphisms of the subfield.
    let orbit_sizes = (0..bits).step_by(subfield_bits).map(|spanned| n - (1 << spanned)).chain([subfield_bits]);
    Some((*step, Group { fixing_last, orbit_sizes: orbit_sizes.collect(), moving_last: Some(translation) }))
}

/// The shifts and multipliers of a prime length, or PSL2(p). `None` where a projective group is not ruled out.
async fn prime_group(labellings: &[(usize, Cyclic)], meter: &Meter) -> Option<Group> {
    let (cyclic, p) = (&labellings[0].1, Some(labellings[0].1.length).filter(|&m| is_prime(m))?);
    let alike = labellings.iter().filter(|(_, other)| other.generator == cyclic.generator);
    let multipliers: Vec<usize> = alike.flat_map(|&(step, _)| coset(step, p)).collect();
    let inversion = Action { p, copies: 1 }.permutation(Element::inversion(p));
    let moving_last = cyclic.is_kept_by(&inversion, meter).await.then_some(inversion);
    if moving_last.is_none() {
        // The numbers of points of a plane over q, of a space, and so on.
        let sizes = |q: usize| successors(Some(1 + q + q * q), move |size| Some(1 + q * size));
        let is_projective = |q: usize| sizes(q).find(|&size| size >= p) == Some(p);
        if multipliers.iter().any(|&q| q > 2 && is_projective(q))
            || is_projective(2) && kept_by(labellings, &symmetries::transvection_over(p + 1, 2), meter).await.is_some()
        {
            return None;
        }
    }
    let order = |u: usize| successors(Some(u), |&power| (power != 1).then_some(power * u % p)).count();
    let generator = multipliers.iter().find(|&&u| order(u) == multipliers.len()).expect("the units are cyclic");
    Some(Group { fixing_last: cyclic.shift_and(*generator), orbit_sizes: vec![p, multipliers.len()], moving_last })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Code;
    use crate::group::Chain;
    use crate::meter::finish;

    /// tests/groups/cycles.rs holds the orders to those of the search.
    #[test]
    fn the_generators_give_the_order_and_doubtful_codes_get_none() {
        let by_theorem = |spec: &str| {
            let code = Code::new(&spec.parse().unwrap()).unwrap();
            finish(symmetry(&code.generator, code.known_automorphisms(), &Meter::new(1)))
        };
        let affine = ["bch:31:5", "ext(bch:63:7)", "ext(bch:63:15)", "ext(bch:63:31)", "dual(bch:63:5)", "rm:2:5"];
        for spec in affine.into_iter().chain(["qr:31", "eqr:41", "even(qr:47)", "ext(bch:43:3)", "bch:257:3"]) {
            let whole = by_theorem(spec).expect(spec);
            assert_eq!(Chain::new(whole.coordinates.len(), &whole.generators).order(), whole.order, "{spec}");
        }
        // A sporadic group, a projective plane's length, blocks, and every permutation.
        for spec in ["qr:23", "bch:73:3", "cyclic:63:h=f9", "bch:45:5", "cyclic:31:h=f0", "ext(cyclic:31:h=f1)"] {
            assert!(by_theorem(spec).is_none(), "{spec}");
        }
    }
}

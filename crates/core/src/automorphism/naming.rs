//! Finds a named code that a matrix is equivalent to, from the long cycles in its group.

use crate::algebra::Matrix;
use crate::algebra::polynomial::Polynomial;
use crate::code::spec::Operation;
use crate::family::Naming;
use crate::group::{Permutation, RandomElements};
use crate::{Code, Family, Spec};
use num_integer::Integer;
use std::collections::BTreeMap;

/// Past this length, only the first labelling of a cycle is tried where any would do.
const LONGEST_TRIED: usize = 512;

impl Naming {
    /// The prime families come first, since they have the fastest method.
    pub fn find(code: &Matrix, generators: &[Permutation]) -> Option<Self> {
        let n = code.length;
        // Elements by the lengths of their cycles, the longest first.
        let mut shapes: BTreeMap<Vec<usize>, Vec<Vec<usize>>> = BTreeMap::new();
        for element in RandomElements::new(n, generators).take(8 * n.min(LONGEST_TRIED)) {
            let mut cycles = element.cycles();
            if cycles.len() <= 4 {
                cycles.sort_by_key(|cycle| n - cycle.len());
                shapes.entry(cycles.iter().map(Vec::len).collect()).or_insert(cycles);
            }
        }
        let (one, extended) = (shapes.get(&vec![n]), shapes.get(&vec![n - 1, 1]));
        let p = (n / 2).saturating_sub(1);
        let prime = |family: Family, p: usize, cycles: &Vec<Vec<usize>>| fit(code, family.spec(p), labellings(cycles));
        (extended.and_then(|cycles| prime(Family::Eqr, n - 1, cycles)))
            .or_else(|| prime(Family::Qr, n, one?))
            .or_else(|| fit(code, Family::Qr.spec(n).apply(Operation::Even), labellings(one?)))
            .or_else(|| fit(code, Family::Qdc.spec(p), double_labellings(shapes.get(&vec![p, p, 1, 1])?)))
            .or_else(|| cyclic(code, extended?))
            .or_else(|| cyclic(code, one?))
            .or_else(|| double_circulant(code, shapes.get(&vec![n / 2; 2])?))
    }

    fn new(spec: Spec, order: &[usize]) -> Self {
        Self { spec, permutation: Permutation::from_fn(order.len(), |j| order[j]) }
    }
}

fn stepping(cycle: &[usize], step: usize, start: usize) -> impl Iterator<Item = usize> {
    (0..cycle.len()).map(move |i| cycle[(start + i * step) % cycle.len()])
}

/// The long cycle by each step that goes round it, and then any fixed point.
fn labellings(cycles: &[Vec<usize>]) -> impl Iterator<Item = Vec<usize>> {
    let steps = (1..cycles[0].len()).filter(|step| step.gcd(&cycles[0].len()) == 1);
    steps.map(|step| stepping(&cycles[0], step, 0).chain(cycles[1..].concat()).collect())
}

/// A cycle and a fixed point, twice, in every way.
fn double_labellings(cycles: &[Vec<usize>]) -> impl Iterator<Item = Vec<usize>> {
    let p = if cycles[0].len() <= LONGEST_TRIED / 2 { cycles[0].len() } else { 0 };
    let ways = (1..p).flat_map(move |step| (0..4 * p).map(move |i| (step, i / 4, i % 2, i / 2 % 2)));
    ways.map(|(step, start, left, end)| {
        let half =
            |cycle: usize, start: usize, end: usize| stepping(&cycles[cycle], step, start).chain([cycles[2 + end][0]]);
        half(left, 0, end).chain(half(1 - left, start, 1 - end)).collect()
    })
}

/// The first order of the code's coordinates in which it is the named code.
fn fit(code: &Matrix, spec: Spec, mut orders: impl Iterator<Item = Vec<usize>>) -> Option<Naming> {
    let named = Code::new(&spec).ok()?.generator;
    if (named.length, named.dimension()) != (code.length, code.dimension()) {
        return None;
    }
    let checks = code.dual();
    let fits = |order: &Vec<usize>| {
        checks.rows.iter().all(|check| {
            let check = check.select(order);
            named.rows.iter().all(|row| !row.dot(&check))
        })
    };
    Some(Naming::new(spec, &orders.find(fits)?))
}

/// As a cyclic code or its extension. Of the latter's labellings, one may show the affine group.
fn cyclic(code: &Matrix, cycles: &[Vec<usize>]) -> Option<Naming> {
    let (m, is_extended) = (cycles[0].len(), cycles.len() > 1);
    let named = |order: Vec<usize>| {
        let words = code.select(&order[..m]).rows;
        let generator =
            words.iter().fold(Polynomial::modulus(m), |divisor, word| Polynomial::from_word(word).gcd(&divisor));
        let spec: Spec = format!("cyclic:{m}:g={}", generator.hex()).parse().ok()?;
        fit(code, if is_extended { spec.apply(Operation::Extend) } else { spec }, [order].into_iter())
    };
    let may_be_affine = is_extended && code.length.is_power_of_two() && code.length <= LONGEST_TRIED;
    let namings = labellings(cycles).take(if may_be_affine { m } else { 1 }).map_while(named);
    namings.min_by_key(|naming| {
        std::cmp::Reverse(Code::new(&naming.spec).map_or(0, |named| named.known_automorphisms().len()))
    })
}

fn double_circulant(code: &Matrix, cycles: &[Vec<usize>]) -> Option<Naming> {
    let m = cycles[0].len();
    [0, 1].into_iter().find_map(|left| {
        let order = [&cycles[left][..], &cycles[1 - left]].concat();
        let first = code.select(&order).independent().rows.into_iter().next()?;
        let row = Polynomial::from_exponents(first.support().filter_map(|j| j.checked_sub(m)));
        fit(code, format!("dc:{m}:{}", row.hex()).parse().ok()?, [order].into_iter())
    })
}

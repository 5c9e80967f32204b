//! The distribution of Gleason's form that passes through given counts.

use crate::Code;
use crate::enumerator::gleason::Basis;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use std::collections::BTreeMap;

/// More missing light counts than this are not solved for.
const MAX_MISSING: usize = 32;

pub(super) struct Form {
    basis: Basis,
    /// The last coefficient, where it is proved.
    last: Option<BigInt>,
}

/// The only distribution of Gleason's form with the counts at the weights in `used`.
pub(super) struct Fit {
    /// `None` if it is not made of whole numbers.
    pub counts: Option<Vec<BigInt>>,
    pub used: Vec<usize>,
}

impl Form {
    pub fn new(code: &Code) -> Option<Self> {
        let basis = Basis::new(code.gleason_kind()?, code.length());
        Some(Self { basis, last: code.last_coefficient.map(|last| last.closed_form.into()) })
    }

    /// Takes the lightest of `given` that fix a distribution; `None` if they all leave it open.
    pub fn fit(&self, given: &BTreeMap<usize, BigInt>) -> Option<Fit> {
        let free = self.basis.terms - usize::from(self.last.is_some());
        let light = (0..free).map(|i| i * self.basis.step);
        let (mut used, missing): (Vec<usize>, Vec<usize>) = light.clone().partition(|w| given.contains_key(w));
        let heavy = given.range(free * self.basis.step..);
        if missing.len() > MAX_MISSING.min(heavy.clone().count()) {
            return None;
        }
        let expand = |count: &dyn Fn(usize) -> BigInt, last: Option<BigInt>| {
            let mut coefficients = self.basis.coefficients(&light.clone().map(count).collect::<Vec<_>>());
            coefficients.extend(last);
            self.basis.distribution(&coefficients)
        };
        let mut counts = expand(&|w| given.get(&w).cloned().unwrap_or_default(), self.last.clone());
        let columns: Vec<Vec<BigInt>> =
            missing.iter().map(|&own| expand(&|w| u8::from(w == own).into(), None)).collect();

        // Gauss–Jordan elimination for the missing light counts, one heavy count at a time.
        let mut pivots: Vec<(usize, Vec<BigRational>)> = Vec::new();
        for (&w, count) in heavy {
            if pivots.len() == missing.len() {
                break;
            }
            let entries = columns.iter().map(|column| column[w].clone()).chain([count - &counts[w]]);
            let mut row: Vec<BigRational> = entries.map(BigRational::from).collect();
            pivots.iter().for_each(|(at, pivot)| eliminate(&mut row, pivot, *at));
            if let Some(at) = row[..missing.len()].iter().position(|entry| !entry.is_zero()) {
                let lead = row[at].clone();
                row.iter_mut().for_each(|entry| *entry /= &lead);
                pivots.iter_mut().for_each(|(_, other)| eliminate(other, &row, at));
                pivots.push((at, row));
                used.push(w);
            }
        }
        if pivots.len() < missing.len() {
            return None;
        }
        for (at, row) in &pivots {
            let value = &row[missing.len()];
            if !value.is_integer() {
                return Some(Fit { counts: None, used });
            }
            counts.iter_mut().zip(&columns[*at]).for_each(|(count, factor)| *count += value.numer() * factor);
        }
        Some(Fit { counts: Some(counts), used })
    }
}

fn eliminate(row: &mut [BigRational], pivot: &[BigRational], at: usize) {
    let factor = row[at].clone();
    row.iter_mut().zip(pivot).for_each(|(entry, term)| *entry -= &factor * term);
}

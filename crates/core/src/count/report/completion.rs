//! Completes a distribution by Gleason's theorem.

use super::types::{Candidate, Gleason, Origin};
use crate::enumerator::Law;
use crate::enumerator::figure::Figure;
use crate::enumerator::gleason::{Basis, LastCoefficient};
use crate::sentence::indexed;
use crate::{Check, Code, Congruences, SignedSum, Source, sentence};
use num_bigint::BigInt;
use num_integer::Integer;

/// The coefficients that the exact figures fix. If those are all, fills in the other figures.
pub(super) fn complete(
    code: &Code,
    figures: &mut [Figure],
    sums: &[SignedSum],
    congruences: Option<&Congruences>,
    checks: &mut Vec<Check>,
) -> Option<Gleason> {
    let basis = Basis::new(code.gleason_kind()?, code.length());
    let known: Vec<BigInt> = figures.iter().step_by(basis.step).map_while(|figure| figure.exact().cloned()).collect();
    // Signed sums give the coefficients from a squeeze's top weight on, once the counts have reached that.
    let sums = if sums.last().is_some_and(|sum| sum.index < known.len()) { sums } else { &[] };
    let origin = |i: usize| match figures[i * basis.step] {
        _ if sums.first().is_some_and(|sum| sum.index == i) => Origin::ClosedForm,
        _ if sums.iter().any(|sum| sum.index == i) => Origin::SignedSum,
        Figure::Exact(_, Source::Shadow) => Origin::Shadow,
        Figure::Exact(_, Source::Interpolated) => Origin::Poles,
        Figure::Exact(_, Source::Squeezed) if i + 1 == basis.terms && code.last_coefficient.is_some() => {
            Origin::ClosedForm
        }
        Figure::Exact(..) => Origin::Count,
        _ => Origin::Congruence,
    };
    let last_origin = origin(basis.terms - 1);
    let mut coefficients = basis.coefficients(&known);
    coefficients.extend(sums.iter().rev().filter(|sum| sum.index >= known.len()).map(|sum| sum.coefficient.0.clone()));
    // Only the congruence can test a closed form that was assumed.
    if last_origin == Origin::ClosedForm
        && congruences.is_some_and(|congruences| congruences.residues.contains_key(&basis.last_weight()))
    {
        coefficients.truncate(basis.terms - 1);
    }

    let mut candidates = Vec::new();
    if let Some(last) = code.last_coefficient {
        if coefficients.len() + 1 == basis.terms {
            candidates = congruences.map_or(Vec::new(), |congruences| weigh(basis, &coefficients, last, congruences));
            coefficients.extend(candidates.iter().find(|candidate| candidate.chosen).map(|c| c.coefficient.0.clone()));
        }
        if coefficients.len() == basis.terms || !candidates.is_empty() {
            let tested = if candidates.is_empty() { last_origin } else { Origin::Congruence };
            checks.push(check_last(basis, coefficients.get(basis.terms - 1), last, tested));
        }
    }
    let origins = (0..coefficients.len()).map(origin).collect();

    if coefficients.len() == basis.terms {
        let counts = basis.distribution(&coefficients);
        let is_spare = |&w: &usize| w > basis.last_weight() && figures[w].source() == Source::Counted;
        let spare: Vec<usize> = (0..counts.len()).filter(is_spare).filter(|&w| figures[w].exact().is_some()).collect();
        if !spare.is_empty() {
            let differing = spare.into_iter().find(|&w| figures[w].exact() != Some(&counts[w]));
            let failure = differing.map(|w| {
                format!(
                    "{} words of weight {w} were counted, but the lighter counts imply {}.",
                    figures[w].lower_bound(),
                    counts[w]
                )
            });
            let detail =
                format!("The counts above weight {} are those that Gleason's theorem gives.", basis.last_weight());
            checks.push(Check::new(Law::Gleason, failure, detail));
        }
        for (w, count) in
            counts.into_iter().enumerate().filter(|(w, _)| figures[*w].exact().is_none()).collect::<Vec<_>>()
        {
            let picked = w == basis.last_weight() && last_origin == Origin::Congruence;
            figures[w] = Figure::Exact(count, if picked { Source::Congruence } else { Source::Gleason });
        }
    }
    let coefficients = coefficients.into_iter().map(Into::into).collect();
    Some(Gleason { kind: basis.kind, coefficients, origins, terms: basis.terms, candidates })
}

/// Holds both candidates against the residue of the last weight, once that is known. They differ by
/// less than the group's order, so at most one fits.
fn weigh(basis: Basis, others: &[BigInt], last: LastCoefficient, congruences: &Congruences) -> Vec<Candidate> {
    let w = basis.last_weight();
    let Some(wanted) = congruences.residues.get(&w) else { return Vec::new() };
    let without = basis.distribution(others).swap_remove(w);
    let candidate = |coefficient: i64| {
        let implies = &without + coefficient;
        let residue = implies.mod_floor(&congruences.modulus.0).into();
        Candidate { coefficient: coefficient.into(), w, implies: implies.into(), chosen: residue == *wanted, residue }
    };
    last.candidates.map(candidate).to_vec()
}

fn check_last(basis: Basis, found: Option<&BigInt>, last: LastCoefficient, tested: Origin) -> Check {
    let (k_m, closed_form) = (indexed("K", basis.terms - 1), BigInt::from(last.closed_form));
    let origin = if tested == Origin::Congruence { "The congruence picks" } else { "The counts give" };
    let failure = match found {
        None => {
            Some(sentence!["Neither candidate for ", k_m, " fits the congruence of weight ", basis.last_weight(), "."])
        }
        Some(found) if *found != closed_form => {
            Some(sentence![origin, " ", k_m, " = ", found, ", but its closed form is ", closed_form, "."])
        }
        Some(_) => None,
    };
    let detail = match tested {
        Origin::ClosedForm => {
            sentence!["The squeeze took ", k_m, " = ", closed_form, " from its closed form, and no residue tests it."]
        }
        _ => sentence![origin, " ", k_m, " = ", closed_form, ", which is also its closed form."],
    };
    Check::new(Law::LastCoefficient, failure, detail).by_construction(tested == Origin::ClosedForm)
}

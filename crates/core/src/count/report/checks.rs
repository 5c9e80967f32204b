//! The checks that do not belong to one method.

use crate::enumerator::Law;
use crate::enumerator::figure::{Figure, has_identity};
use crate::enumerator::macwilliams::dual_distribution;
use crate::method::Factor;
use crate::sentence::{exponent, indexed};
use crate::{Check, Code, CodeSummary, Congruences, Report, Source, sentence};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

/// Holds each exact count that has a residue against it. `None` if all were known without counting.
pub(super) fn congruence(congruences: &Congruences, figures: &[Figure]) -> Option<Check> {
    let modulus = &congruences.modulus.0;
    let compared =
        || congruences.residues.iter().filter_map(|(&w, residue)| Some((w, figures[w].exact()?, &residue.0)));
    let is_trivial = |w: usize| matches!(figures[w].source(), Source::ZeroWord | Source::Divisibility);
    let heaviest = compared().map(|(w, ..)| w).filter(|&w| !is_trivial(w)).max()?;
    let failure =
        compared().find(|&(_, count, residue)| count.mod_floor(modulus) != *residue).map(|(w, count, residue)| {
            sentence! {
                indexed("A", w), " came out as ", count, ", but the fixed subcodes give ", residue, " modulo ", modulus,
                ".",
            }
        });
    let detail = sentence! {
        "The counts up to weight ", heaviest, " have the residues modulo ", modulus, " that the fixed subcodes give.",
    };
    Some(Check::new(Law::Congruence, failure, detail))
}

/// The laws of every linear code. Two of them hold for any distribution that an identity has completed.
pub(super) fn whole_distribution(code: &Code, counts: &[BigInt], figures: &[Figure], factors: &[Factor]) -> [Check; 3] {
    let (k, has_identity) = (code.dimension(), has_identity(figures));
    let (completed, counted): (Vec<_>, Vec<_>) = factors.iter().partition(|factor| factor.is_completed);
    let is_derived = has_identity || !completed.is_empty();
    let is_implied = has_identity || is_derived && counted.is_empty();
    let note = if has_identity && code.gleason_kind().is_none() {
        " The interpolation has seen to that already.".to_owned()
    } else if has_identity {
        " Gleason's basis makes this so, whatever was counted.".to_owned()
    } else if is_implied {
        " Each summand was completed by an identity that makes this so, whatever was counted.".to_owned()
    } else if is_derived {
        let names: Vec<&str> = counted.iter().map(|factor| factor.spec.as_str()).collect();
        format!(" That tests only the count of {}.", names.join(" and "))
    } else {
        String::new()
    };

    let sum: BigInt = counts.iter().sum();
    let failure =
        (sum != BigInt::from(1) << k).then(|| sentence!["The counts add up to ", sum, ", not to 2", exponent(k), "."]);
    let sum = Check::new(Law::Sum, failure, sentence!["The counts add up to 2", exponent(k), ".", note]);

    let failure = match dual_distribution(counts, k) {
        Err(w) => Some(format!("The dual code would have a negative or fractional number of words of weight {w}.")),
        Ok(dual) if code.formally_self_dual && dual != counts => {
            Some("The dual code must have the same distribution, but the transform gives another.".to_owned())
        }
        Ok(_) => None,
    };
    let result = if code.formally_self_dual { "the same distribution again" } else { "whole numbers, none negative" };
    let macwilliams = Check::new(Law::MacWilliams, failure, format!("The MacWilliams transform gives {result}.{note}"));

    let failure = counts
        .iter()
        .position(Signed::is_negative)
        .map(|w| sentence![indexed("A", w), " came out as ", counts[w], "."]);
    let signs = Check::new(Law::NonNegative, failure, sentence!["No count is negative."]);
    [sum.by_construction(is_implied), macwilliams.by_construction(is_implied), signs.by_construction(!is_derived)]
}

/// A report's checks as a code that is derived from it lists them: each says which code it is about.
pub(super) fn inherited(parent: &Report) -> impl Iterator<Item = Check> {
    let CodeSummary { spec, n, k, .. } = &parent.code;
    parent.checks.iter().cloned().map(move |check| check.of_code(spec.label(), *n, *k))
}

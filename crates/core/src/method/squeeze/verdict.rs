//! What a complete count and a set of orbits prove together.

use super::{KEY_FAULTS, Squeezer, top_hits};
use crate::enumerator::Law;
use crate::enumerator::figure::Figure;
use crate::enumerator::identity::Identity;
use crate::group::Action;
use crate::method::Findings;
use crate::tally::{Census, Tally};
use crate::{Check, Integer, Source, Squeeze, sentence};
use num_bigint::BigInt;
use num_traits::Signed;

/// The figures and the gap. All above the complete count are still lower bounds.
pub(crate) struct Weighed {
    pub findings: Findings,
    /// Whether the orbits have all the words that the complete count has.
    pub agrees: bool,
}

/// Holds the orbits against `counted`, which goes up to the identity's light weight.
pub(crate) fn weigh(identity: &Identity, action: Action, counted: Findings, orbits: &Census) -> Weighed {
    let Findings { mut figures, mut checks, .. } = counted;
    let found = |w: usize| -> BigInt {
        orbits.stabilisers(w).map(|(order, count)| BigInt::from(action.order() / u64::from(order)) * count).sum()
    };
    let light = || (identity.step..=identity.light()).step_by(identity.step);
    figures.resize(identity.top() + 1, Figure::NOT_REACHED);
    let agrees = light().all(|w| figures[w].exact() == Some(&found(w)));
    let excess = light().find_map(|w| {
        let (count, found) = (figures[w].exact()?, found(w));
        (found > *count).then(|| {
            sentence!["The orbits have ", found, " words of weight ", w, ", but the complete count has ", count, "."]
        })
    });
    if agrees || excess.is_some() {
        let (words, last) = (light().map(found).sum::<BigInt>(), identity.light());
        let detail = sentence![
            "The orbits have just the ",
            words,
            " words up to weight ",
            last,
            " that the complete count has."
        ];
        checks.push(Check::new(Law::Agreement, excess, detail).by_construction(!words.is_positive()));
    }

    for (w, figure) in figures.iter_mut().enumerate() {
        if figure.exact().is_none() && found(w) > figure.lower_bound() {
            *figure = Figure::AtLeast(found(w), Source::Squeezed);
        }
    }
    let squeeze = Squeeze::new(identity, &figures, |w| Some(u64::from(w == 0) + orbits.of_weight(w)));
    checks.extend(squeeze.as_ref().and_then(|squeeze| squeeze.check(&figures)));
    Weighed { findings: Findings { figures, checks, squeeze, ..Findings::default() }, agrees }
}

/// Adds the two guards against an orbit that is counted twice, and closes the bounds once they hold.
pub(super) fn guarded(
    squeezer: &Squeezer,
    tally: &Tally,
    (orbits, first_idle): (&Census, u32),
    Weighed { mut findings, agrees }: Weighed,
) -> Findings {
    let top = squeezer.identity.top();
    let faults = tally.sum(KEY_FAULTS, 0).to_integer();
    if orbits.total() > 0 || faults.is_positive() {
        let failure = faults
            .is_positive()
            .then(|| sentence!["For ", faults, " words, a random image had another canonical word."]);
        let detail = sentence![
            "For each of the ",
            Integer::from(orbits.total()),
            " orbits, a random image had the same canonical word."
        ];
        findings.checks.push(Check::new(Law::Canonical, failure, detail));
    }

    let Some(gap) = findings.squeeze.as_ref().and_then(|squeeze| squeeze.gap.clone()) else { return findings };
    // An orbit that was counted twice could stand in for a missing one, which would then turn up.
    let later = first_idle.min(squeezer.search_blocks())..squeezer.search_blocks();
    let hits = tally.whole_sum(top_hits(later.start)..top_hits(later.end));
    let is_guarded = !gap.0.is_positive() && hits >= u128::from(orbits.of_weight(top));
    if is_guarded || gap.0.is_negative() {
        let failure =
            gap.0.is_negative().then(|| sentence!["The search met an orbit for which the identity has no room."]);
        // How far a run went past that point depends on its threads, and a report must not.
        let needed = orbits.of_weight(top);
        let detail = sentence![
            "After the last orbit, at least ",
            Integer::from(needed),
            " more hits of weight ",
            top,
            " brought no new one."
        ];
        findings.checks.push(Check::new(Law::SearchOn, failure, detail).by_construction(needed == 0));
    }
    if is_guarded && agrees {
        findings.close();
    }
    findings
}

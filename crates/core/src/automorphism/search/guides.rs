//! Gathers the words that guide the search, until it succeeds with them: the projections, and the lightest words of
//! the code, its dual and its hull.
//!
//! A canonical form needs equivalent codes to get corresponding words. So every choice here rests on
//! what a permutation keeps, such as the nominal cost of a listing, and never on the work really done.

use super::projections::Projections;
use super::sample::sample;
use super::tree::Outcome;
use super::twins::Twins;
use super::{Rigour, Searcher};
use crate::algebra::echelon::Echelon;
use crate::algebra::words::Words;
use crate::algebra::{Matrix, binomial, weight};
use crate::group::Permutation;
use crate::meter::Meter;
use crate::method::listing::reach;
use crate::words::Systematic;
use num_bigint::BigUint;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The work that each source may take at first, if not that of an elimination. Each round allows four times as much.
const FIRST_ALLOWANCE: usize = 4096;
/// The candidates that cost as much as one word that is listed.
const WORD_COST: f64 = 256.0;
/// Past this, a search that may do so takes a sample.
const DEAR: f64 = 2e7;

/// A code that every automorphism keeps, and how far its words have been taken.
struct Side {
    code: Matrix,
    span: Echelon,
    /// The weights up to this are done. `None` once the next words are too many to keep.
    done: Option<usize>,
}

/// `None` only if the searcher's budget for a sample is too low.
pub(super) async fn search(
    code: &Matrix,
    colours: &[usize],
    searcher: &Searcher,
    found: &(dyn Fn(&Permutation) + Sync),
) -> Option<Outcome> {
    let (meter, dual, mut words) = (&searcher.meter, code.dual(), Arc::new(Words::new(code.length)));
    let mut projections = Projections::new(code, &dual, meter).await;
    let hull = Some(projections.hull()).filter(|hull| (1..code.dimension()).contains(&hull.dimension()));
    let is_self_dual = projections.hull().dimension() == dual.dimension();
    let side = |code| Side { code, span: Echelon::default(), done: Some(0) };
    let mut sides = vec![side(code.clone())];
    sides.extend((!is_self_dual).then(|| side(dual)));
    // These determine the code, as the hull does not.
    let whole = sides.len();
    sides.extend(hull.map(side));

    let (mut allowance, mut tried) = (FIRST_ALLOWANCE.max(Systematic::cost(code)) as f64, (0, 0));
    'rounds: while sides[..whole].iter().any(|side| side.done.is_some()) {
        for source in 0..=sides.len() {
            if let Some(side) = source.checked_sub(1) {
                sides[side].take_more(allowance, Arc::make_mut(&mut words), searcher).await;
            } else {
                let more = projections.take_more(allowance, meter).await;
                sides[0].extend_span(&more, meter).await;
                Arc::make_mut(&mut words).append(&more);
            }
            if sides[..whole].iter().any(Side::is_spanned) {
                break 'rounds;
            } else if words.len() > 0 && (source == sides.len() || tried.0 < words.len()) {
                let twins = Twins::new(code, colours, &words, meter).await;
                if let Some(slack) = twins.slack(&words, allowance)
                    && std::mem::replace(&mut tried, (words.len(), slack)) != tried
                    && let Some(outcome) = twins.search(&words, Some(slack), meter, found).await
                {
                    return Some(outcome);
                }
            }
        }
        allowance *= 4.0;
        if let (Rigour::Sampled(budget), true) = (searcher.rigour, allowance > DEAR) {
            let sampled = sample(sides[..whole].iter().map(|side| side.code.clone()).collect(), budget, meter).await?;
            Arc::make_mut(&mut words).append(&sampled);
            break;
        }
    }
    Twins::new(code, colours, &words, meter).await.search(&words, None, meter, found).await
}

/// The greatest weight whose listing is nominally within the allowance, the handling of its words included.
pub(crate) fn affordable_weight(code: &Matrix, allowance: f64) -> usize {
    let (n, k) = (code.length, code.dimension());
    // A random code has one word in 2^(n − k) vectors.
    let vectors = BigUint::from((allowance / WORD_COST) as u64 + 8 * n as u64) << (n - k);
    let few = binomial::volumes(n).partition_point(|volume| *volume <= vectors) - 1;
    reach(code, allowance).min(few - few % code.divisor())
}

impl Side {
    fn is_spanned(&self) -> bool {
        self.span.rank() == self.code.dimension()
    }

    /// Adds, weight by weight, the words that lighter ones do not span, as far as the allowance reaches.
    async fn take_more(&mut self, allowance: f64, words: &mut Words, searcher: &Searcher) {
        let meter = &searcher.meter;
        let Some(done) = self.done.filter(|_| !self.is_spanned()) else { return };
        let reach = affordable_weight(&self.code, allowance);
        if reach <= done {
            return;
        }
        let (by_weight, reached) = self.list(done, reach, Words::ROOM.saturating_sub(words.size()), searcher).await;
        let is_stuck = reached < reach && by_weight.is_empty();
        self.done = (!is_stuck).then_some(reached);
        for class in by_weight.into_values() {
            if !self.is_spanned() {
                let new = self.outside_span(&class, meter).await;
                self.extend_span(&new, meter).await;
                words.append(&new);
            }
        }
    }

    /// The words outside the span with weights above `done`, and the last weight: `reach`, if there is room.
    async fn list(
        &self,
        done: usize,
        mut reach: usize,
        room: usize,
        searcher: &Searcher,
    ) -> (BTreeMap<usize, Words>, usize) {
        let (mut by_weight, mut size) = (BTreeMap::<usize, Words>::new(), 0);
        let (mut listing, meter) = (searcher.listing(&self.code, reach).await, &searcher.meter);
        while reach > done
            && let Some(batch) = listing.next(meter).await
        {
            let wanted = batch.filtered(|word| (done + 1..=reach).contains(&weight(word)));
            for word in self.outside_span(&wanted, meter).await.iter() {
                by_weight.entry(weight(word)).or_insert_with(|| Words::new(batch.length())).push(word);
                size += word.len();
            }
            while size > room
                && let Some((w, dropped)) = by_weight.pop_last()
            {
                (size, reach) = (size - dropped.size(), w - 1);
            }
        }
        (by_weight, reach)
    }

    async fn outside_span(&self, words: &Words, meter: &Meter) -> Words {
        let (mut outside, mut rest) = (Words::new(words.length()), vec![0; words.width()]);
        for word in words.iter() {
            rest.copy_from_slice(word);
            self.span.reduce(&mut rest);
            if rest.iter().any(|&limb| limb != 0) {
                outside.push(word);
            }
            meter.spend(30 + self.span.rank() * (8 + word.len())).await;
        }
        outside
    }

    async fn extend_span(&mut self, words: &Words, meter: &Meter) {
        for word in words.iter() {
            if self.is_spanned() {
                break;
            }
            self.span.insert(word.to_vec(), word.len());
            meter.spend(100 + self.span.rank() * (8 + word.len())).await;
        }
    }
}

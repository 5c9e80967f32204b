//! Chooses the words that guide the search: the projections, and the lightest words that span the
//! code or its dual.
//!
//! A canonical form needs equivalent codes to get corresponding words. So every choice here rests on
//! what a permutation keeps, such as the nominal cost of a listing, and never on the work really done.

use super::projections::projections;
use super::refine::Partition;
use super::sample::sample;
use super::{Rigour, Searcher};
use crate::algebra::echelon::Echelon;
use crate::algebra::words::{Words, to_bits};
use crate::algebra::{Matrix, weight};
use crate::meter::Meter;
use crate::method::listing::{Listing, reach};
use crate::words::Systematic;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The candidates that the first listing may have. Each further one may have four times as many.
const FIRST_ALLOWANCE: f64 = 4096.0;
/// Past this many, it pays to ask whether the words at hand will do.
const DEAR: f64 = 2e7;
/// Words will do if they allow at most this many times as many permutations as the code does.
const SLACK: usize = 256;

/// The code or its dual, and how far its words have been taken.
struct Side {
    code: Matrix,
    span: Echelon,
    /// The weights up to this are done. `None` once the next words are too many to keep.
    done: Option<usize>,
    /// The rank of the span when it was last tried in place of the code.
    tried_rank: usize,
}

/// `None` only if the searcher has a budget or a ceiling, and that is too low.
pub(super) async fn guides(code: &Matrix, colours: &[usize], searcher: &Searcher) -> Option<Arc<Words>> {
    let (meter, dual) = (&searcher.meter, code.dual());
    let mut words = Arc::new(projections(code, &dual, meter).await);
    let side = |code: Matrix| Side { code, span: Echelon::default(), done: Some(0), tried_rank: 0 };
    let mut sides = vec![side(code.clone())];
    if code.dimension() != dual.dimension() || !code.is_self_orthogonal() {
        sides.push(side(dual));
    }
    sides[0].extend_span(&words, meter).await;
    let (mut allowance, mut judged) = (FIRST_ALLOWANCE, None);
    while sides.iter().any(|side| side.done.is_some()) {
        for i in 0..sides.len() {
            let is_new = judged.replace(words.len()) != Some(words.len());
            if sides.iter().any(Side::is_spanned)
                || is_new && Partition::new(colours, &words, meter).await.freedom() <= SLACK
                || allowance > DEAR
                    && searcher.ceiling.is_none()
                    && sides[i].is_nearly_spanned(allowance, searcher).await
            {
                return Some(words);
            }
            if searcher.ceiling.is_some_and(|ceiling| allowance > ceiling) {
                return None;
            }
            if let (Rigour::Sampled(budget), true) = (searcher.rigour, allowance > DEAR) {
                let sampled = sample(sides.into_iter().map(|side| side.code).collect(), budget, meter).await?;
                Arc::make_mut(&mut words).append(&sampled);
                return Some(words);
            }
            sides[i].take_more(allowance, Arc::make_mut(&mut words), meter).await;
        }
        allowance *= 4.0;
    }
    Some(words)
}

impl Side {
    fn is_spanned(&self) -> bool {
        self.span.rank() == self.code.dimension()
    }

    /// Whether the group of the span moves the code to few others. The search can then try them all,
    /// which is cheaper than the heavy words that would complete the span.
    async fn is_nearly_spanned(&mut self, allowance: f64, searcher: &Searcher) -> bool {
        let (n, rank) = (self.code.length, self.span.rank());
        if std::mem::replace(&mut self.tried_rank, rank) == rank {
            return false;
        }
        let span = Matrix::new(n, self.span.rows().map(|row| to_bits(n, row)));
        let Some(group) = searcher.aside(allowance).symmetry(span).await else { return false };
        let (mut seen, mut open) = (BTreeSet::new(), vec![self.code.rows.clone()]);
        while let Some(rows) = open.pop().filter(|_| seen.len() <= SLACK) {
            let rows = Matrix::new(n, rows).independent().rows;
            searcher.meter.spend(2 * Systematic::cost(&self.code)).await;
            if seen.insert(rows.clone()) {
                open.extend(group.generators.iter().map(|g| rows.iter().map(|row| g.moved(row)).collect()));
            }
        }
        seen.len() <= SLACK
    }

    /// Adds, weight by weight, the words that lighter ones do not span, as far as the allowance reaches.
    async fn take_more(&mut self, allowance: f64, words: &mut Words, meter: &Meter) {
        let Some(done) = self.done else { return };
        let reach = reach(&self.code, allowance);
        if reach <= done {
            return;
        }
        let (by_weight, reached) = self.list(done, reach, Words::ROOM - words.size(), meter).await;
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
    async fn list(&self, done: usize, mut reach: usize, room: usize, meter: &Meter) -> (BTreeMap<usize, Words>, usize) {
        let (mut by_weight, mut size) = (BTreeMap::<usize, Words>::new(), 0);
        let mut listing = Listing::new(&self.code, reach, meter).await;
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

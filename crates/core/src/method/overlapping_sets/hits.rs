//! Tallies the light words that a join finds, each at the first stage that meets it.

use super::{OnSet, OverlappingSets};
use crate::Backend;
use crate::algebra::weight;
use crate::algebra::words::overlap;
use crate::kernel::{Routine, Simd};
use crate::method::join::{Examiner, Sight};
use crate::tally::{Tally, WORDS};
use std::sync::Arc;

/// The counters past those of the classes: later meetings, and how many the first ones call for.
pub(super) const MET_AGAIN: usize = 4;
pub(super) const FORETOLD: usize = 5;

pub(super) struct Hits {
    counter: Arc<OverlappingSets>,
    stage: usize,
    sight: Sight,
    /// By weight and counter.
    counts: Vec<[u64; FORETOLD + 1]>,
}

impl Hits {
    pub fn new(counter: Arc<OverlappingSets>, stage: usize, sight: Sight) -> Self {
        Self { counts: vec![Default::default(); counter.heaviest + 1], counter, stage, sight }
    }
}

impl Examiner for Hits {
    fn examine(&mut self, backend: Backend, waiting: &mut Vec<u64>, tally: &mut Tally, _: usize) -> usize {
        backend.run(Examine { hits: self, words: waiting, tally });
        let cost = super::LOOK_COST * waiting.len();
        waiting.clear();
        cost
    }

    fn finish(&self, tally: &mut Tally) {
        for (w, counts) in self.counts.iter().enumerate() {
            counts.iter().enumerate().for_each(|(counter, &count)| tally.add(counter, w, count.into(), 1));
        }
    }
}

struct Examine<'a> {
    hits: &'a mut Hits,
    words: &'a [u64],
    tally: &'a mut Tally,
}

impl Routine for Examine<'_> {
    type Output = ();

    #[inline(always)]
    fn run(self, _: impl Simd) {
        let Hits { counter, stage, sight, counts } = self.hits;
        let OnSet(form, masks, seen) = &*counter.scans[*stage].on;
        let (mut in_order, mut levels) = (vec![0; form.matrix.limbs()], vec![0; masks.len()]);
        for word in self.words.chunks_exact(in_order.len()) {
            let w = weight(word);
            let Some(counts) = counts.get_mut(w).filter(|_| sight.owns(word)) else { continue };
            for (level, mask) in levels.iter_mut().zip(masks) {
                *level = overlap(word, mask.limbs());
            }
            let ones = overlap(word, seen.limbs());
            // A join finds some words by luck.
            if !counter.looks_for(*stage, ones, &levels) {
                continue;
            }
            let (mut is_first, mut later) = (true, 0);
            for (set, level) in levels.iter().enumerate() {
                let meeting = level * masks.len() + set;
                is_first &= meeting >= *stage;
                later += u64::from(*stage < meeting && counter.looks_for(meeting, ones, &levels));
            }
            if !is_first {
                counts[MET_AGAIN] += 1;
                continue;
            }
            counts[FORETOLD] += later;
            if counter.classes.is_some() || self.tally.listed.is_some() {
                form.matrix.restore(word, &mut in_order);
                self.tally.list(&in_order);
            }
            counts[counter.classes.as_ref().map_or(WORDS, |classes| classes.of(&in_order))] += 1;
        }
    }
}

//! Heads that take the same tails. Together they read each tail once, and not once each.

use crate::kernel::rows::{Digits, ROW, Rows, Wanted};
use crate::kernel::{LANES, Simd, cross};

/// With fewer heads than this, most lanes of a row of distances would be idle.
const FEWEST_FOR_ROWS: usize = 24;

#[derive(Default)]
pub(super) struct Batch {
    keys: Vec<u64>,
    words: Vec<u64>,
}

impl Batch {
    /// For fewer, waiting costs a head more than it saves.
    pub const FEWEST_TAILS: usize = 256;

    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// Adds a head. True if the batch is now full.
    #[inline(always)]
    pub fn push(&mut self, key: u64, word: &[u64]) -> bool {
        self.keys.push(key);
        self.words.extend_from_slice(word);
        self.keys.len() == ROW
    }

    /// Calls `found` with a head's word and a tail's number below `len`, wherever their keys differ in
    /// at most `limit` bits. `tails` is padded as for a scan, and `digits` gives the same keys.
    #[inline(always)]
    pub fn empty<'a, S: Simd>(
        &mut self,
        simd: S,
        tails: &[u64],
        digits: impl Fn() -> &'a [Digits],
        len: usize,
        limit: u32,
        mut found: impl FnMut(&[u64], usize),
    ) {
        let heads = self.keys.len();
        let limbs = self.words.len() / heads;
        if S::BEATS_ROWS || heads < FEWEST_FOR_ROWS {
            self.keys.resize(heads + LANES, 0);
            for (i, group) in tails[..len.next_multiple_of(LANES)].as_chunks().0.iter().enumerate() {
                cross(
                    simd,
                    &self.keys,
                    heads,
                    group,
                    limit,
                    #[inline(always)]
                    |head, lane| {
                        if i * LANES + lane < len {
                            found(&self.words[head * limbs..], i * LANES + lane);
                        }
                    },
                );
            }
        } else {
            let (mut rows, wanted) = (Rows::new(), Wanted { width: 64, room: limit as usize, complements: false });
            rows.fill(&self.keys.iter().map(|&key| key.into()).collect::<Vec<u128>>(), wanted.width);
            rows.scan(
                simd,
                &digits()[..len],
                wanted,
                #[inline(always)]
                |tail, head| {
                    if head < heads {
                        found(&self.words[head * limbs..], tail);
                    }
                },
            );
        }
        self.keys.clear();
        self.words.clear();
    }
}

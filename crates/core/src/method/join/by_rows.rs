//! The join for short sides, where windows gain little: all pairs with equal syndromes, by rows of
//! distances. If the kernel holds the other side's all-ones word, one distance serves two words.

use super::Side;
use super::table::{Buckets, View, span};
use crate::kernel::rows::{Digits, ROW, Rows, Wanted};
use crate::kernel::{Routine, Simd};

/// The tails that one call takes.
const TAILS_AT_ONCE: usize = 4096;

pub(super) struct RowJoin {
    wanted: Wanted,
    limbs: usize,
    pub next_class: usize,
    /// The words of the class at hand.
    heads: Vec<u64>,
    tails: Vec<u64>,
    digits: Vec<Digits>,
    /// The first head in `rows`, and the next tail to take with them.
    next: (usize, usize),
    rows: Box<Rows>,
}

impl RowJoin {
    pub fn new(side: &Side, room: usize) -> Self {
        let wanted = Wanted { width: side.width, room, complements: side.has_complements };
        let (heads, tails, digits, next) = Default::default();
        Self {
            wanted,
            limbs: side.kernel.length.div_ceil(64),
            next_class: 0,
            heads,
            tails,
            digits,
            next,
            rows: Rows::new(),
        }
    }

    /// Fetches the next class if this one is used up. False at the end of the tables.
    pub fn refill(&mut self, view: &View, tables: [&Buckets; 2]) -> bool {
        while self.next.0 * self.limbs >= self.heads.len() || self.tails.is_empty() {
            if self.next_class == tables[0].buckets() {
                return false;
            }
            for (table, words) in tables.into_iter().zip([&mut self.heads, &mut self.tails]) {
                let entries = table.bucket(self.next_class);
                *words = vec![0; entries.len() * self.limbs];
                table.add_words(view, table.names()[entries].iter().copied(), words);
            }
            self.digits =
                self.tails.chunks(self.limbs).map(|word| Digits::new(span(word, self.wanted.width))).collect();
            self.next_class += 1;
            self.next = (0, 0);
        }
        true
    }
}

/// Takes a row of heads with some tails, and appends the light words to `found`. Returns the cost.
pub(super) struct NextRow<'a> {
    pub join: &'a mut RowJoin,
    pub found: &'a mut Vec<u64>,
}

impl Routine for NextRow<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(self, simd: impl Simd) -> usize {
        let Self { join, found } = self;
        let (wanted, limbs, (first_head, first_tail)) = (join.wanted, join.limbs, join.next);
        let heads = &join.heads[first_head * limbs..];
        if first_tail == 0 {
            let spans: Vec<u128> = heads.chunks(limbs).take(ROW).map(|word| span(word, wanted.width)).collect();
            join.rows.fill(&spans, wanted.width);
        }
        let end = join.digits.len().min(first_tail + TAILS_AT_ONCE);
        let other_side = (1u128 << wanted.width) - 1;
        let tails = &join.tails[first_tail * limbs..];
        join.rows.scan(
            simd,
            &join.digits[first_tail..end],
            wanted,
            #[inline(always)]
            |tail, lane| {
                let Some(head) = heads.get(lane * limbs..(lane + 1) * limbs) else { return };
                let tail = &tails[tail * limbs..][..limbs];
                let distance = (span(head, wanted.width) ^ span(tail, wanted.width)).count_ones() as usize;
                for (ones, added, counts) in
                    [(distance, 0, true), (wanted.width - distance, other_side, wanted.complements)]
                {
                    if ones <= wanted.room && counts {
                        for i in 0..limbs {
                            found.push(head[i] ^ tail[i] ^ added.unbounded_shr(64 * i as u32) as u64);
                        }
                    }
                }
            },
        );
        join.next = if end == join.digits.len() { (first_head + ROW, 0) } else { (first_head, end) };
        let (fill, each) = Rows::costs(wanted.width);
        fill as usize + each as usize * (end - first_tail)
    }
}

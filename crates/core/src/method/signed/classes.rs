//! Numbers the classes of a tile's tails. The tails of a class have one syndrome, and one number of ties.

use super::points::Points;

struct Class {
    digest: u64,
    ties: usize,
    /// The next class in its bucket, or [`NONE`].
    next: u32,
}

const NONE: u32 = u32::MAX;

/// A syndrome is given as that of the sum of two rows of [`Points`].
#[derive(Default)]
pub(super) struct Classes {
    /// Set where there are no ties and so few syndromes, each of which is then its own class's number.
    syndromes: Option<usize>,
    classes: Vec<Class>,
    /// For each class, the limbs of its syndrome after the digest. Only a hull above 64 has any.
    long_syndromes: Vec<u64>,
    buckets: Vec<u32>,
}

impl Classes {
    /// Forgets them all, and makes room for those of so many tails.
    pub fn clear(&mut self, tails: usize, points: &Points, has_ties: bool) {
        self.syndromes =
            (!has_ties && points.syndrome_bits <= tails.ilog2() as usize / 2).then(|| 1 << points.syndrome_bits);
        self.classes.clear();
        self.long_syndromes.clear();
        self.buckets.clear();
        if self.syndromes.is_none() {
            self.buckets.resize((2 * tails).next_power_of_two().max(64), NONE);
        }
    }

    pub fn len(&self) -> usize {
        self.syndromes.unwrap_or(self.classes.len())
    }

    pub fn ties(&self, class: usize) -> usize {
        self.classes.get(class).map_or(0, |class| class.ties)
    }

    #[inline(always)]
    fn bucket(&self, digest: u64) -> usize {
        (digest.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as usize & (self.buckets.len() - 1)
    }

    /// The first class from `index` on in its bucket whose syndrome is the sum of those in two rows.
    #[inline(always)]
    fn find(&self, mut index: u32, [a, b]: [&[u64]; 2], points: &Points) -> Option<usize> {
        let long = points.edges - 1;
        loop {
            let class = self.classes.get(index as usize)?;
            let is_alike = |i: usize| self.long_syndromes[index as usize * long + i] == a[1 + i] ^ b[1 + i];
            if class.digest == a[0] ^ b[0] && (0..long).all(is_alike) {
                return Some(index as usize);
            }
            index = class.next;
        }
    }

    #[inline(always)]
    pub fn first(&self, rows: [&[u64]; 2], points: &Points) -> Option<usize> {
        let digest = rows[0][0] ^ rows[1][0];
        if self.syndromes.is_some() {
            Some(digest as usize)
        } else {
            self.find(self.buckets[self.bucket(digest)], rows, points)
        }
    }

    /// The class with the same syndrome that follows another.
    #[inline(always)]
    pub fn next(&self, class: usize, rows: [&[u64]; 2], points: &Points) -> Option<usize> {
        self.find(self.classes.get(class)?.next, rows, points)
    }

    /// A tail's class, which may be new.
    #[inline(always)]
    pub fn of(&mut self, rows: [&[u64]; 2], ties: usize, points: &Points) -> usize {
        let mut found = self.first(rows, points);
        while let Some(class) = found {
            if self.syndromes.is_some() || self.classes[class].ties == ties {
                return class;
            }
            found = self.next(class, rows, points);
        }
        self.new_class(rows, ties, points)
    }

    #[cold]
    fn new_class(&mut self, [a, b]: [&[u64]; 2], ties: usize, points: &Points) -> usize {
        let (digest, index) = (a[0] ^ b[0], self.classes.len());
        let bucket = self.bucket(digest);
        let next = std::mem::replace(&mut self.buckets[bucket], index as u32);
        self.classes.push(Class { digest, ties, next });
        self.long_syndromes.extend((1..points.edges).map(|i| a[i] ^ b[i]));
        index
    }
}

//! A set of syndromes in which nearly every search fails, and fails fast.

const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;

/// An open hash table behind a sparse filter of one bit for each hash value.
pub(super) struct Sums {
    filter: Vec<u64>,
    filter_shift: u32,
    /// 0 marks an empty slot.
    slots: Vec<u64>,
    has_zero: bool,
}

impl Sums {
    pub fn with_room(count: usize) -> Self {
        let size = count.max(64).next_power_of_two();
        // A small filter can afford to be sparser, and still stay in the cache.
        let limbs = (size / 2).max((4 * size).min(1 << 16));
        Self { filter: vec![0; limbs], filter_shift: 58 - limbs.ilog2(), slots: vec![0; 2 * size], has_zero: false }
    }

    /// One more than the greatest place.
    pub fn places(&self) -> usize {
        self.slots.len() + 1
    }

    #[inline(always)]
    fn bit(&self, sum: u64) -> (usize, u64) {
        let hash = sum.wrapping_mul(MIXER) >> self.filter_shift;
        ((hash / 64) as usize, 1 << (hash % 64))
    }

    /// Where a sum is or would go. Zero has the last place to itself.
    fn place(&self, sum: u64) -> usize {
        let mask = self.slots.len() - 1;
        let mut place = ((sum ^ sum >> 32).wrapping_mul(MIXER) >> 32) as usize & mask;
        while self.slots[place] != 0 && self.slots[place] != sum {
            place = (place + 1) & mask;
        }
        if sum == 0 { self.slots.len() } else { place }
    }

    /// Adds a sum, and gives its place.
    pub fn insert(&mut self, sum: u64) -> usize {
        let ((limb, bit), place) = (self.bit(sum), self.place(sum));
        self.filter[limb] |= bit;
        match self.slots.get_mut(place) {
            Some(slot) => *slot = sum,
            None => self.has_zero = true,
        }
        place
    }

    #[inline(always)]
    pub fn find(&self, sum: u64) -> Option<usize> {
        let (limb, bit) = self.bit(sum);
        if self.filter[limb] & bit == 0 { None } else { self.find_slowly(sum) }
    }

    #[cold]
    fn find_slowly(&self, sum: u64) -> Option<usize> {
        let place = self.place(sum);
        self.slots.get(place).map_or(self.has_zero, |&slot| slot == sum).then_some(place)
    }
}

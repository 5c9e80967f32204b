//! One non-zero element of the leading ideals for each class under rotation and squaring.

use super::field::{Field, LinearMap};
use super::ideals::Ideal;
use num_integer::Integer;

/// A class's representative, by its coordinates in the leading ideals, and the true size of the class.
#[derive(Clone, Copy)]
pub(super) struct Leader {
    pub element: u64,
    pub size: u32,
}

/// Leaders come in numbered batches.
pub(super) enum Leaders {
    /// One to a batch.
    Listed(Vec<Leader>),
    Powers(Powers),
}

impl Leaders {
    /// Walks through every orbit on a few small ideals, so that short cycles need no formula.
    pub fn by_orbits(ideals: &[Ideal], squaring: bool) -> Self {
        let map = |operation: fn(Field, u64) -> u64| {
            let mut images = Vec::new();
            for field in ideals.iter().map(|ideal| Field::new(&ideal.factor)) {
                let offset = images.len();
                images.extend((0..field.degree).map(|i| operation(field, 1 << i) << offset));
            }
            LinearMap::new(&images)
        };
        let (rotate, square) = (map(Field::times_x), map(|field, a| field.product(a, a)));
        let elements = 1u64 << ideals.iter().map(|ideal| ideal.basis.len()).sum::<usize>();
        let mut seen = vec![0u64; elements.div_ceil(64) as usize];
        let mut is_new = |a: u64| {
            let (limb, bit) = (&mut seen[(a / 64) as usize], 1 << (a % 64));
            let new = *limb & bit == 0;
            *limb |= bit;
            new
        };
        let mut leaders = Vec::new();
        for element in 1..elements {
            // Squaring takes cycles to cycles, so the class is whole once it returns to one of them.
            let (mut start, mut size) = (element, 0);
            while is_new(start) {
                size += 1;
                let mut a = rotate.apply(start);
                while is_new(a) {
                    (a, size) = (rotate.apply(a), size + 1);
                }
                start = if squaring { square.apply(start) } else { start };
            }
            leaders.extend((size > 0).then_some(Leader { element, size }));
        }
        Self::Listed(leaders)
    }

    /// The powers of a primitive element of one ideal, about `batch` exponents at a time.
    pub fn by_powers(ideal: &Ideal, squaring: bool, batch: u64) -> Self {
        const MOST_LISTED: u64 = 1 << 12;
        let powers = Powers::new(ideal, squaring, batch);
        if powers.exponents > MOST_LISTED {
            return Self::Powers(powers);
        }
        let mut all = Vec::new();
        Powers { batch: MOST_LISTED, ..powers }.write(0, &mut all);
        Self::Listed(all)
    }

    pub fn batches(&self) -> u64 {
        match self {
            Self::Listed(leaders) => leaders.len() as u64,
            Self::Powers(powers) => powers.batches(),
        }
    }

    pub fn classes(&self) -> u64 {
        match self {
            Self::Listed(leaders) => leaders.len() as u64,
            Self::Powers(powers) => powers.classes(),
        }
    }

    /// The cost model's price of finding the leaders of one batch.
    pub fn batch_cost(&self) -> u64 {
        match self {
            Self::Listed(_) => 1,
            Self::Powers(powers) => 40 * powers.batch + 6 * powers.field.degree.pow(2) as u64,
        }
    }

    /// Replaces `leaders` by those of a batch.
    pub fn write(&self, batch: u64, leaders: &mut Vec<Leader>) {
        leaders.clear();
        match self {
            Self::Listed(all) => leaders.push(all[batch as usize]),
            Self::Powers(powers) => powers.write(batch, leaders),
        }
    }
}

/// The cycles of a field are those of α^i for i modulo their number (section 1.2), and squaring
/// doubles i. The least i of a class is 0, or odd and below half of that number.
pub(super) struct Powers {
    field: Field,
    primitive: u64,
    /// Multiplication by α², or by α without squaring.
    advance: LinearMap,
    cycle_length: u32,
    cycles: u64,
    squaring: bool,
    /// How many values of i are tried.
    exponents: u64,
    batch: u64,
}

impl Powers {
    fn new(ideal: &Ideal, squaring: bool, batch: u64) -> Self {
        let field = Field::new(&ideal.factor);
        let primitive = field.primitive_element();
        let multiplier = field.power(primitive, 1 + u64::from(squaring));
        let advance = LinearMap::new(&(0..field.degree).map(|i| field.product(multiplier, 1 << i)).collect::<Vec<_>>());
        let cycles = field.units() / ideal.cycle_length as u64;
        let exponents = if squaring { (cycles + 1) / 4 + 1 } else { cycles };
        Self { field, primitive, advance, cycle_length: ideal.cycle_length as u32, cycles, squaring, exponents, batch }
    }

    fn batches(&self) -> u64 {
        self.exponents.div_ceil(self.batch)
    }

    /// By Burnside's lemma.
    fn classes(&self) -> u64 {
        let order = if self.squaring { self.field.degree as u64 } else { 1 };
        (0..order).map(|t| self.cycles.gcd(&((1 << t) - 1))).sum::<u64>() / order
    }

    fn write(&self, batch: u64, leaders: &mut Vec<Leader>) {
        // Leaders crowd among the small exponents. A stride spreads them evenly over the blocks.
        let batches = self.batches();
        let golden = ((u128::from(batches) * 0x9e37_79b9) >> 32) as u64;
        let stride = (golden..).find(|stride| stride.gcd(&batches) == 1).expect("one more than a multiple will do");
        let first = (u128::from(batch) * u128::from(stride) % u128::from(batches)) as u64 * self.batch;

        let exponent = |rank: u64| if self.squaring { (2 * rank).saturating_sub(1) } else { rank };
        let mut element = self.field.power(self.primitive, exponent(first));
        for rank in first..self.exponents.min(first + self.batch) {
            if let Some(cycles) = self.cycles_in_class(exponent(rank)) {
                leaders.push(Leader { element, size: cycles * self.cycle_length });
            }
            element = if rank == 0 { self.primitive } else { self.advance.apply(element) };
        }
    }

    /// The number of cycles that squaring joins to cycle i, if i is the least of them.
    #[inline(always)]
    fn cycles_in_class(&self, i: u64) -> Option<u32> {
        if !self.squaring {
            return Some(1);
        }
        let (mut j, mut count) = (i, 0);
        loop {
            (j, count) = ((2 * j).min((2 * j).wrapping_sub(self.cycles)), count + 1);
            if j <= i {
                return (j == i).then_some(count);
            }
        }
    }
}

//! A code whose signed sums can be read off a small graph, and whose counts then follow on paper.

use super::{OneCount, signed_sum};
use crate::algebra::{Bits, Matrix};
use crate::enumerator::poles::{Facts, Gaussian, coefficient_at};
use crate::method::signed::Form;
use crate::sentence::indexed;
use crate::{Integer, Pole, Sentence, sentence};
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

const LENGTH: usize = 9;
/// The code is even and meets its dual only in 0, so every set of coordinates has a sign. Length 9 is the least at which
/// such a code needs S_2, the first sum in which edges matter.
const ROWS: [&[usize]; 4] = [&[1, 2, 3, 4, 5, 6, 7, 8], &[0, 2, 7, 8], &[0, 2, 5, 6], &[0, 3, 4, 7]];

/// The graph of a small even code. A set of its vertices counts for γ or −γ.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SignedGraph {
    /// Every codeword, as the list of its ones.
    pub words: Vec<Vec<usize>>,
    /// The vertices that count negatively.
    pub dark: Vec<usize>,
    /// Each edge once.
    pub edges: Vec<[usize; 2]>,
    /// The number of words, and then S_0 = γ, S_1 and S_2: each as a sum of the counts, and as a number.
    pub equations: Vec<(Sentence, Integer)>,
    /// The count of weight 2, from S_2.
    pub one_count: OneCount,
}

impl SignedGraph {
    /// The letter of its counts, which are not those of the lecture's code.
    pub const LETTER: &str = "T";

    /// The code of length 9 and dimension 4 that every lecture uses.
    pub fn example() -> Self {
        let generator = Matrix::new(LENGTH, ROWS.map(|row| Bits::from_support(LENGTH, row.iter().copied())));
        let (form, dimension) = (Form::new(&generator), generator.dimension());
        let is_negative = |set: &[usize]| form.phase(Bits::from_support(LENGTH, set.iter().copied()).limbs()) == 2;
        let is_edge = |&[x, y]: &[usize; 2]| is_negative(&[x, y]) ^ is_negative(&[x]) ^ is_negative(&[y]);

        let facts = Facts { length: LENGTH, dimension, divisors: [2, 1], formally_self_dual: false };
        let value = |pole: Pole, j: usize| match pole {
            Pole::I => form.total(form.phases(j).map(BigInt::from)),
            _ => Facts::given(facts.source(pole), j),
        };
        let equation = |(pole, j): (Pole, usize)| {
            let term = |w: usize| {
                let word: Vec<BigInt> = (0..=LENGTH).map(|other| (other == w).into()).collect();
                (coefficient_at(pole, j, &word).re.into(), sentence![(w > 0).then(|| indexed(Self::LETTER, w))])
            };
            let total: Gaussian = facts.factor(pole, j) * value(pole, j);
            (signed_sum((0..=LENGTH).step_by(2).map(term).collect(), ""), total.re.into())
        };
        Self {
            words: (0..1 << dimension).map(|choice| generator.combination(choice).support().collect()).collect(),
            dark: (0..LENGTH).filter(|&x| is_negative(&[x])).collect(),
            edges: (0..LENGTH).flat_map(|y| (0..y).map(move |x| [x, y])).filter(is_edge).collect(),
            equations: [(Pole::One, 0), (Pole::I, 0), (Pole::I, 1), (Pole::I, 2)].map(equation).to_vec(),
            one_count: OneCount::new(&facts, facts.orders([0, 0, 0, 0, 3]), Some(&value))
                .expect("S_2 fixes the counts"),
        }
    }

    /// The number of vertices.
    pub fn length(&self) -> usize {
        LENGTH
    }

    /// How many dark vertices and how many edges lie within a set. It counts negatively if their sum is odd.
    pub fn marks(&self, set: &[usize]) -> [usize; 2] {
        let edges = self.edges.iter().filter(|edge| edge.iter().all(|x| set.contains(x)));
        [self.dark.iter().filter(|x| set.contains(x)).count(), edges.count()]
    }

    /// The same the long way: how many words c have i^wt(c)·(−1)^(c·set) = 1, and how many −1.
    pub fn votes(&self, set: &[usize]) -> [usize; 2] {
        let is_negative =
            |word: &&Vec<usize>| (word.len() / 2 + word.iter().filter(|x| set.contains(x)).count()) % 2 == 1;
        let negative = self.words.iter().filter(is_negative).count();
        [self.words.len() - negative, negative]
    }
}

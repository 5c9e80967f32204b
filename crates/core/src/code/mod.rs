//! A code: its generator matrix, and what is known about it before any counting.

mod coset;
mod double_circulant;
pub(crate) mod fill;
mod mother;
mod property;
pub(crate) mod relation;
pub(crate) mod spec;
mod summary;

pub(crate) use coset::Classes;
pub(crate) use double_circulant::DoubleCirculant;
pub(crate) use mother::Mother;
pub use property::Property;
pub use summary::CodeSummary;

use crate::algebra::polynomial::Polynomial;
use crate::algebra::{Bits, Matrix};
use crate::code::relation::Relation;
use crate::enumerator::gleason::{Basis, LastCoefficient};
use crate::enumerator::poles::Facts;
use crate::group::{Action, KnownGroup, Permutation};
use crate::sentence::{Part, Sentence};
use crate::{GleasonKind, MAX_LENGTH, Spec, WeightRange};
use std::sync::Arc;

/// A binary linear code, with the structure that the counting methods can use.
#[derive(Clone, Debug)]
pub struct Code {
    pub(crate) spec: Spec,
    pub(crate) name: Sentence,
    /// Independent rows; none if it is [too long for them](Self::has_matrix).
    pub(crate) generator: Matrix,
    /// The largest of 1, 2 and 4 that divides every weight.
    pub(crate) divisor: usize,
    pub(crate) has_all_ones: bool,
    pub(crate) self_orthogonal: bool,
    /// Set only where it is proved that the dual has the same weight distribution.
    pub(crate) formally_self_dual: bool,
    pub(crate) group: KnownGroup,
    /// Half of the coordinates, such that a weight-preserving bijection of the code exchanges the
    /// numbers of ones inside and outside them.
    pub(crate) exchanged_half: Option<Vec<usize>>,
    /// Set where the generator is exactly this double circulant matrix.
    pub(crate) double_circulant: Option<DoubleCirculant>,
    /// Set where its words are all the multiples of this polynomial that fit its length.
    pub(crate) multiples_of: Option<Polynomial>,
    pub(crate) last_coefficient: Option<LastCoefficient>,
    /// For t up to this, the words of each weight show each pattern equally often on any t coordinates.
    pub(crate) design_strength: usize,
    /// The size of the circulants, if shifting each run of so many coordinates preserves the code.
    pub(crate) circulant_size: Option<usize>,
    /// The two codes whose direct sum it is.
    pub(crate) summands: Option<[Arc<Code>; 2]>,
    /// Set where its coordinates are copies of those of a code of length 2^m.
    pub(crate) mother: Option<Arc<Mother>>,
    /// Set where the words to count are those of a coset.
    pub(crate) coset: Option<coset::Coset>,
    /// A code whose counts give those of this one.
    pub(crate) parent: Option<(Relation, Arc<Code>)>,
}

impl Code {
    /// A code of which nothing is known but what its independent rows show.
    pub(crate) fn from_matrix(spec: Spec, name: impl Part, generator: Matrix) -> Self {
        let self_orthogonal = generator.is_self_orthogonal();
        Self {
            spec,
            name: Sentence::of(&[&name]),
            divisor: generator.divisor(),
            has_all_ones: generator.contains(&Bits::all_ones(generator.length)),
            self_orthogonal,
            formally_self_dual: self_orthogonal && 2 * generator.dimension() == generator.length,
            group: KnownGroup::default(),
            exchanged_half: None,
            double_circulant: None,
            multiples_of: None,
            last_coefficient: None,
            design_strength: 0,
            circulant_size: None,
            summands: None,
            mother: None,
            coset: None,
            parent: None,
            generator,
        }
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.generator.length
    }

    /// The dimension k.
    pub fn dimension(&self) -> usize {
        self.multiples_of.as_ref().map_or(self.generator.dimension(), |generator| self.length() - generator.degree())
    }

    /// Only a CRC may be too long for a matrix. [`Code::new`] refuses it, so that it is met only within a plan.
    pub(crate) fn has_matrix(&self) -> bool {
        self.length() <= MAX_LENGTH
    }

    /// The heaviest weight that can be asked for.
    pub(crate) fn reach(&self) -> usize {
        const WITHOUT_MATRIX: usize = 256;
        if self.has_matrix() { self.length() } else { WITHOUT_MATRIX }
    }

    /// Generators of the automorphisms that the code's construction shows, without any search.
    pub fn known_automorphisms(&self) -> &[Permutation] {
        self.group.generators()
    }

    /// How PSL2(p) permutes the coordinates, if that is the known group.
    pub(crate) fn action(&self) -> Option<Action> {
        self.group.action()
    }

    /// The spec that names it.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// The k rows of its generator matrix, with entries 0 and 1.
    pub fn generator_matrix(&self) -> Vec<Vec<u8>> {
        entries(&self.generator)
    }

    /// The n − k rows of a parity-check matrix, with entries 0 and 1.
    pub fn parity_check_matrix(&self) -> Vec<Vec<u8>> {
        entries(&self.generator.dual())
    }

    /// Its rows as they were given, dependent ones too.
    pub(crate) fn given_rows(&self) -> Vec<Bits> {
        self.spec.rows().map_or_else(|| self.generator.rows.clone(), |rows| rows.matrix().rows)
    }

    /// The same of the code whose dual it is. None if it was not given so.
    pub(crate) fn given_checks(&self) -> Vec<Bits> {
        let Some((Relation::Dual, dual)) = &self.parent else { return Vec::new() };
        dual.given_rows()
    }

    /// Rows that are the same just for codes with the same words.
    pub fn echelon_form(&self) -> Vec<Vec<u8>> {
        entries(&self.generator.clone().independent())
    }

    /// Whether these are the n entries of a word of the code.
    pub fn contains(&self, word: &[u8]) -> bool {
        let n = self.length();
        let is_vector = word.len() == n && word.iter().all(|&entry| entry < 2);
        is_vector && self.generator.contains(&Bits::from_support(n, (0..n).filter(|&i| word[i] == 1)))
    }

    /// What is known without counting. A property that another one implies is left out.
    pub fn properties(&self) -> Vec<Property> {
        let duality = if self.is_self_dual() {
            Some(Property::SelfDual)
        } else if self.self_orthogonal {
            Some(Property::SelfOrthogonal)
        } else {
            self.formally_self_dual.then_some(Property::FormallySelfDual)
        };
        let parity = if self.divisor == 4 { Property::DoublyEven } else { Property::Even };
        let known =
            [duality, (self.divisor > 1).then_some(parity), self.has_all_ones.then_some(Property::HoldsAllOnes)];
        known.into_iter().flatten().collect()
    }

    /// The code's name, size and known properties.
    pub fn summary(&self) -> CodeSummary {
        CodeSummary {
            spec: self.spec.clone(),
            n: self.length(),
            k: self.dimension(),
            name: self.name.to_string(),
            typeset: self.name.clone().unless_plain(),
            properties: self.properties().iter().map(Property::to_string).collect(),
        }
    }

    /// Whether the shift of the coordinates, in their own order, preserves the code.
    pub(crate) fn is_cyclic(&self) -> bool {
        self.generator_polynomial().is_some()
    }

    /// The generator polynomial, if the code is cyclic: then the ideal that its rows generate is no larger than it.
    pub(crate) fn generator_polynomial(&self) -> Option<Polynomial> {
        let redundancy = self.length() - self.dimension();
        self.generator.rows.iter().try_fold(Polynomial::modulus(self.length()), |divisor, row| {
            Some(Polynomial::from_word(row).gcd(&divisor)).filter(|divisor| divisor.degree() >= redundancy)
        })
    }

    pub(crate) fn is_self_dual(&self) -> bool {
        self.self_orthogonal && 2 * self.dimension() == self.length()
    }

    pub(crate) fn gleason_kind(&self) -> Option<GleasonKind> {
        match self.divisor {
            4 if self.is_self_dual() => Some(GleasonKind::Type2),
            2 if self.formally_self_dual => Some(GleasonKind::Fsd),
            _ => None,
        }
    }

    /// How far one must count before Gleason's theorem gives all the rest.
    pub(crate) fn gleason_reach(&self) -> Option<usize> {
        let basis = Basis::new(self.gleason_kind()?, self.length());
        Some(basis.last_weight() - if self.last_coefficient.is_some() { basis.step } else { 0 })
    }

    /// How far one must count to know the whole distribution.
    pub(crate) fn heaviest_for_all(&self) -> usize {
        self.gleason_reach().unwrap_or_else(|| self.heaviest_needed(WeightRange::up_to(self.length())))
    }

    /// What the poles of its enumerator need to know, as far as it shows without the dual's matrix.
    pub(crate) fn facts(&self) -> Facts {
        let dual = if self.formally_self_dual { self.divisor } else { 1 + usize::from(self.has_all_ones) };
        let (length, dimension, formally_self_dual) = (self.length(), self.dimension(), self.formally_self_dual);
        Facts { length, dimension, divisors: [self.divisor, dual], formally_self_dual }
    }

    /// How far one must count to know the range, given divisibility and symmetry.
    pub(crate) fn heaviest_needed(&self, range: WeightRange) -> usize {
        let folded = |w: usize| if self.has_all_ones { w.min(self.length() - w) } else { w };
        range.weights().filter(|w| w % self.divisor == 0).map(folded).max().unwrap_or(0)
    }
}

fn entries(matrix: &Matrix) -> Vec<Vec<u8>> {
    matrix.rows.iter().map(|row| (0..matrix.length).map(|j| row.get(j).into()).collect()).collect()
}

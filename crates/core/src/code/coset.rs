//! Cosets, which some methods count just as they count a code.

use super::Code;
use crate::algebra::{Bits, Matrix};
use crate::{Permutation, sentence};
use std::fmt;
use std::sync::Arc;

/// Gives each word the counter, from 0 to 3, that it is tallied under.
#[derive(Clone)]
pub(crate) struct Classes(pub Arc<Sorter>);

type Sorter = dyn Fn(&[u64]) -> usize + Send + Sync;

impl Classes {
    pub fn of(&self, word: &[u64]) -> usize {
        self.0(word)
    }
}

impl fmt::Debug for Classes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Classes")
    }
}

/// What makes a [`Code`] stand for one of its cosets. Only a method ever sees such a code.
#[derive(Clone, Debug)]
pub(crate) struct Coset {
    offset: Bits,
    /// With the code whose automorphisms preserve them.
    classes: Option<(Classes, Matrix)>,
    /// Whether only the lightest words of class 0 are wanted, none of which holds another word.
    least_only: bool,
}

impl Code {
    /// The complements of its words. Every automorphism preserves them too.
    pub(crate) fn complements(&self) -> Self {
        let coset = Some(Coset { offset: Bits::all_ones(self.length()), classes: None, least_only: false });
        Self { coset, divisor: 1, ..self.clone() }
    }

    /// A coset of another code, whose words fall into classes that this code's automorphisms preserve.
    pub(crate) fn beside(&self, generator: Matrix, offset: Bits, classes: Classes) -> Self {
        let code = Self::from_matrix(self.spec.clone(), sentence![self.name], generator);
        let coset = Some(Coset { offset, classes: Some((classes, self.generator.clone())), least_only: false });
        Self { coset, divisor: 1, group: self.group.clone(), ..code }
    }

    /// Its words outside a subcode, which are class 0. A count may leave out all but the lightest of them.
    pub(crate) fn least_of_class_0(self, classes: Classes, subcode: &Matrix) -> Self {
        let classes = Some((classes, subcode.clone()));
        let coset = Some(Coset { offset: Bits::zero(self.length()), classes, least_only: true });
        Self { coset, has_all_ones: false, self_orthogonal: false, formally_self_dual: false, ..self }
    }

    pub(crate) fn wants_least_only(&self) -> bool {
        self.coset.as_ref().is_some_and(|coset| coset.least_only)
    }

    /// One of the words that are counted.
    pub(crate) fn offset(&self) -> Bits {
        self.coset.as_ref().map_or_else(|| Bits::zero(self.length()), |coset| coset.offset.clone())
    }

    pub(crate) fn classes(&self) -> Option<Classes> {
        Some(self.coset.as_ref()?.classes.as_ref()?.0.clone())
    }

    /// Whether a permutation is sure to preserve the words that are counted, and their classes.
    pub(crate) fn is_kept_by(&self, permutation: &Permutation) -> bool {
        let of_classes = self.coset.as_ref().and_then(|coset| Some(&coset.classes.as_ref()?.1));
        [&self.generator].into_iter().chain(of_classes).all(|matrix| permutation.maps(matrix, matrix))
    }
}

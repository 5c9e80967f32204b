//! Sums and polynomials, written out as on a blackboard.

use crate::algebra::polynomial::Polynomial;
use crate::sentence::{Piece, indexed};
use crate::{CountFormula, Integer, ParametricEnumerator, Sentence, Unknown, sentence};
use num_traits::{One, Signed, Zero};

/// Terms such as `3·21 − 2·3`, each given as a coefficient and what it multiplies, with `times` between the two.
pub fn signed_sum(terms: Vec<(Integer, Sentence)>, times: &str) -> Sentence {
    let mut sum = Sentence::default();
    for (Integer(coefficient), factor) in terms.into_iter().filter(|(coefficient, _)| !coefficient.0.is_zero()) {
        let signs = if sum.pieces().is_empty() { ["", "−"] } else { [" + ", " − "] };
        let term = match coefficient.abs() {
            size if factor.pieces().is_empty() => sentence![size],
            size if size.is_one() => factor,
            size => sentence![size, times, factor],
        };
        sum = sentence![sum, signs[usize::from(coefficient.is_negative())], term];
    }
    if sum.pieces().is_empty() { sentence!["0"] } else { sum }
}

/// A number as a factor, which needs brackets if it is negative.
pub fn factor(number: &Integer) -> Sentence {
    if number.0.is_negative() { sentence!["(", number, ")"] } else { sentence![number] }
}

/// A polynomial over GF(2) that is given in octal, if it has few enough terms to be read.
pub fn binary_polynomial(octal: &str) -> Option<Sentence> {
    const MOST_TERMS: usize = 9;
    Polynomial::parse(&format!("0o{octal}")).ok().filter(|own| own.weight() <= MOST_TERMS).map(|own| own.written(" + "))
}

impl Unknown {
    /// Whether it is the quotient n_w of a congruence, and not the count itself.
    pub fn is_quotient(&self) -> bool {
        self.name == indexed("n", self.w).to_string()
    }

    /// Its name, fit to be typeset.
    pub fn symbol(&self) -> Piece {
        indexed(if self.is_quotient() { "n" } else { "A" }, self.w)
    }
}

impl ParametricEnumerator {
    /// Whether a term's count is itself one of the unknowns, so that its formula says nothing.
    pub fn is_unknown(&self, term: &CountFormula) -> bool {
        self.unknowns.iter().any(|unknown| unknown.w == term.w && !unknown.is_quotient())
    }

    /// The formula of one of its terms, fit to be typeset.
    pub fn written(&self, term: &CountFormula) -> Sentence {
        let products =
            term.factors.iter().cloned().zip(self.unknowns.iter().map(|unknown| sentence![unknown.symbol()]));
        signed_sum([(term.constant.clone(), Sentence::default())].into_iter().chain(products).collect(), "·")
    }
}

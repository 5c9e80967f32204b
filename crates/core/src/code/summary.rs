//! What a report says of the code itself.

use super::spec::Operation;
use crate::{MAX_LENGTH, Property, Sentence, Spec};
use serde::{Deserialize, Serialize};

/// A code's name and size.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CodeSummary {
    /// The spec, in its standard spelling.
    pub spec: Spec,
    /// The length.
    pub n: usize,
    /// The dimension.
    pub k: usize,
    /// The code in words, such as "extended quadratic residue code of prime 23".
    pub name: String,
    /// What is known without counting, as the names of [`Property`] values.
    pub properties: Vec<String>,
    /// The pieces of `name`; empty where it is plain text.
    #[serde(default, skip_serializing_if = "Sentence::is_plain")]
    pub(crate) typeset: Sentence,
}

impl CodeSummary {
    /// The name, fit to be typeset.
    pub fn title(&self) -> Sentence {
        self.typeset.or_text(&self.name)
    }

    /// Whether the code has a matrix. Of a CRC that is too long for one, only the light weights can be counted.
    pub fn has_matrix(&self) -> bool {
        self.n <= MAX_LENGTH
    }

    /// Whether the property is among the known ones.
    pub fn has(&self, property: Property) -> bool {
        self.properties.iter().any(|name| name == property.name())
    }

    /// The largest of 1, 2 and 4 that divides every weight.
    pub fn divisor(&self) -> usize {
        if self.has(Property::DoublyEven) { 4 } else { 1 + usize::from(self.has(Property::Even)) }
    }

    /// The codes that are one step away, each with what it is to this one.
    pub fn relatives(&self) -> Vec<(&'static str, Spec)> {
        let (spec, keyword, is_even) = (&self.spec, self.spec.keyword(), self.divisor() > 1);
        let with_prime = |family: &str| Spec::plain(format!("{family}{}", spec.rest()));
        let without_last = |keyword| Spec::made(keyword, vec![spec.clone()], (self.n - 1).to_string());
        let mut relatives = Vec::new();
        match (keyword, spec.codes()) {
            ("dual", [primal]) => relatives.push(("dual", primal.clone())),
            (_, parts) => {
                relatives.extend(
                    parts.iter().map(|part| (if parts.len() > 1 { "summand" } else { "parent" }, part.clone())),
                );
                relatives.extend((!self.has(Property::SelfDual)).then(|| ("dual", spec.apply(Operation::Dual))));
            }
        }
        if !is_even {
            let extended = if keyword == "qr" { with_prime("eqr") } else { spec.apply(Operation::Extend) };
            relatives.extend((self.n < MAX_LENGTH).then_some(("extended", extended)));
            relatives.push(("even subcode", spec.apply(Operation::Even)));
        }
        if self.n > 1 {
            // Puncturing an extension gives its parent back.
            let punctured = if keyword == "eqr" { with_prime("qr") } else { without_last("puncture") };
            relatives.extend((keyword != "ext").then_some(("punctured", punctured)));
            relatives.push(("shortened", without_last("shorten")));
        }
        relatives.retain(|_| self.has_matrix());
        relatives
    }

    /// The code's common name, given its proved minimum distance, unless its family already says it. Up to the
    /// order of the coordinates, there is only one linear code with each of these sets of parameters.
    pub fn common_name(&self, d: usize) -> Option<&'static str> {
        let Self { n, k, .. } = *self;
        let exponent = |size: usize| (size >= 8 && size.is_power_of_two()).then(|| size.ilog2() as usize);
        let (family, even, odd) = (self.spec.keyword(), exponent(n), exponent(n + 1));
        match (n, k, d) {
            (24, 12, 8) => Some("extended Golay code"),
            (23, 12, 7) => Some("Golay code"),
            (23, 11, 8) => Some("expurgated Golay code"),
            _ if d == 3 && odd == Some(n - k) => (family != "hamming").then_some("Hamming code"),
            _ if d == 4 && even.is_some_and(|m| k + m + 1 == n) => Some("extended Hamming code"),
            _ if 2 * d == n + 1 && odd == Some(k) => Some("simplex code"),
            _ if 2 * d == n && even.is_some_and(|m| k == m + 1) => {
                (family != "rm").then_some("first-order Reed–Muller code")
            }
            (2.., 1, _) if d == n => Some("repetition code"),
            (3.., _, 2) if k + 1 == n => Some("single parity-check code"),
            _ => None,
        }
    }
}

//! A code under the name of an equivalent one.

use crate::{Code, Permutation, Spec};
use serde::{Deserialize, Serialize};

/// A claim that a code is a named one with its coordinates in another order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Naming {
    pub spec: Spec,
    /// From the coordinates of the named code to those of the other.
    pub permutation: Permutation,
}

impl Naming {
    /// The named code, if the permutation really maps it onto `code`.
    pub fn verified(&self, code: &Code) -> Option<Code> {
        Code::new(&self.spec).ok().filter(|named| self.permutation.maps(&named.generator, &code.generator))
    }
}

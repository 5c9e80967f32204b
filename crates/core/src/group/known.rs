//! A group that is proved to preserve a code. It need not be the whole group.

use super::{Action, Element, Permutation};

/// A group by its generators. PSL2(p) also has its name, for the methods that compute in it.
#[derive(Clone, Debug, Default)]
pub(crate) struct KnownGroup {
    generators: Vec<Permutation>,
    action: Option<Action>,
}

impl KnownGroup {
    pub fn new(generators: impl IntoIterator<Item = Permutation>) -> Self {
        Self { generators: generators.into_iter().filter(|generator| !generator.is_identity()).collect(), action: None }
    }

    /// PSL2(p), which y → y + 1 and y → −1/y generate.
    pub fn projective(action: Action) -> Self {
        let generators = [Element::affine(action.p, 1, 1), Element::inversion(action.p)];
        Self { generators: generators.map(|element| action.permutation(element)).into(), action: Some(action) }
    }

    /// None of them is the identity.
    pub fn generators(&self) -> &[Permutation] {
        &self.generators
    }

    pub fn action(&self) -> Option<Action> {
        self.action
    }
}

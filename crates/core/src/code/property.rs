//! What a generator matrix or a construction proves about a code.

use std::fmt;

/// A property that is known without counting. It displays in words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Property {
    /// The code is its own dual.
    SelfDual,
    /// The code is a proper part of its dual.
    SelfOrthogonal,
    /// The dual is another code with the same weight distribution.
    FormallySelfDual,
    /// Every weight is a multiple of 4.
    DoublyEven,
    /// Every weight is even, but not every one a multiple of 4.
    Even,
    /// The all-ones word is in the code.
    HoldsAllOnes,
}

impl Property {
    /// Its words, which are also how a report stores it.
    pub fn name(self) -> &'static str {
        match self {
            Self::SelfDual => "self-dual",
            Self::SelfOrthogonal => "self-orthogonal",
            Self::FormallySelfDual => "formally self-dual",
            Self::DoublyEven => "doubly-even",
            Self::Even => "even",
            Self::HoldsAllOnes => "holds the all-ones word",
        }
    }
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

//! Carries what is known about an extended code over to the codes that are made from it.

use crate::Code;
use crate::code::relation::Relation;
use crate::enumerator::gleason::Basis;
use num_bigint::BigInt;
use num_integer::Integer;

/// The furthest ancestor of a code such that each count of the code is a fixed fraction of one count
/// of the ancestor: `eqr:P` for `qr:P` and `even(qr:P)`. Most codes are their own root.
pub(crate) struct Root {
    pub code: Code,
    /// By weight of the derived code; `None` where divisibility leaves no word.
    links: Vec<Option<Link>>,
}

/// A count of the derived code is `above/below` times the root's count of this weight.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    /// At most half the length, if the root's distribution is symmetric.
    pub w: usize,
    above: usize,
    below: usize,
}

impl Link {
    /// The derived code's count, if it is whole.
    pub fn down(self, count: &BigInt) -> Option<BigInt> {
        scaled(count, self.above, self.below)
    }

    /// The root's count, if it is whole.
    pub fn up(self, count: &BigInt) -> Option<BigInt> {
        scaled(count, self.below, self.above)
    }

    /// Every count of the derived code at this weight is a multiple of this.
    pub fn unit(self) -> BigInt {
        (self.above / self.above.gcd(&self.below)).into()
    }
}

fn scaled(count: &BigInt, above: usize, below: usize) -> Option<BigInt> {
    let (quotient, rest) = (count * above).div_rem(&below.into());
    (rest == BigInt::ZERO).then_some(quotient)
}

impl Root {
    pub fn new(derived: &Code) -> Self {
        let own = |w: usize| w.is_multiple_of(derived.divisor).then_some(Link { w, above: 1, below: 1 });
        let mut links: Vec<Option<Link>> = (0..=derived.length()).map(own).collect();
        let mut code = derived;
        while let Some((relation, parent)) = &code.parent {
            match relation {
                Relation::Punctured => {
                    let n = parent.length();
                    for Link { w, above, below } in links.iter_mut().flatten() {
                        (*w, *above, *below) = if *w % 2 == 1 { (*w + 1, *w + 1, n) } else { (*w, n - *w, n) };
                    }
                }
                Relation::EvenSubcode => {}
                Relation::Dual if parent.formally_self_dual => {}
                _ => break,
            }
            code = parent;
        }
        for link in &mut links {
            let folded = |w: usize| if code.has_all_ones { w.min(code.length() - w) } else { w };
            *link = link.filter(|link| link.w % code.divisor == 0).map(|link| Link { w: folded(link.w), ..link });
        }
        Self { code: code.clone(), links }
    }

    pub fn link(&self, w: usize) -> Option<Link> {
        self.links[w]
    }

    /// The last weight that Gleason's theorem needs, and the next one.
    pub fn light_weights(&self) -> Option<usize> {
        let basis = Basis::new(self.code.gleason_kind()?, self.code.length());
        Some((basis.last_weight() + basis.step).min(self.code.length()))
    }
}

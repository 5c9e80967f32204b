//! One count from one equation: n values at the poles leave a single unknown, and a further value settles it.

use crate::enumerator::poles::{Facts, Gaussian, Orders, coefficient_at};
use crate::{Integer, Pole, PoleOrder, PoleValue};
use num_bigint::BigInt;
use num_traits::Zero;
use serde::{Deserialize, Serialize};

/// Coefficient `orders[pole]` at `pole`, or one part of it, is `rest` + `factor`·A_w. The weight w is the order at 0.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct OneCount {
    /// By [`Pole`]. They give just n equations.
    pub orders: [usize; 5],
    /// 1, −1 or ±i.
    pub pole: Pole,
    /// Whether the imaginary part is taken, and not the real one.
    pub is_imaginary: bool,
    /// What each word of weight w adds.
    pub factor: Integer,
    /// Once all is counted: the coefficient, `rest`, and A_w.
    pub numbers: Option<[Integer; 3]>,
}

impl OneCount {
    /// `None` if the light counts leave no room for such an equation.
    pub(super) fn of_report(facts: &Facts, orders: Orders, known: &[PoleOrder]) -> Option<Self> {
        let value = |pole: Pole, j: usize| {
            let source = facts.source(pole);
            let counted =
                known.iter().filter(|own| own.pole == source).flat_map(|own| &own.counted).find(|own| own.j == j);
            let complex = |PoleValue { value, imaginary, .. }: &PoleValue| {
                Gaussian::new(value.0.clone(), imaginary.clone().unwrap_or_default().0)
            };
            counted.map_or_else(|| Facts::given(source, j), complex)
        };
        Self::new(facts, orders, known.iter().map(|own| own.order).eq(orders).then_some(&value))
    }

    /// `value` gives each pole's values, as its source has them.
    pub(super) fn new(facts: &Facts, known: Orders, value: Option<&dyn Fn(Pole, usize) -> Gaussian>) -> Option<Self> {
        let sources = [Pole::I, Pole::One, Pole::MinusOne].into_iter().filter(|&pole| facts.source(pole) == pole);
        let counted = sources.flat_map(|pole| facts.unknown(pole).map(move |j| (pole, j)));
        let mut candidates = counted.chain((1..=facts.length).map(|j| (Pole::One, j)));
        let (pole, orders) = candidates.find_map(|(pole, j)| Some((pole, trimmed(facts.length, known, pole, j)?)))?;
        let j = orders[pole as usize];

        // The orders have lost the code's symmetries, so each pole is given its own values.
        let plain = Facts { divisors: [1, 1], formally_self_dual: false, ..*facts };
        let coefficient = |value: &dyn Fn(Pole, usize) -> Gaussian, words: u8| {
            let mut values = Pole::ALL.map(|own| (0..orders[own as usize]).map(|j| value(own, j)).collect::<Vec<_>>());
            values[Pole::Zero as usize].push(BigInt::from(words).into());
            Some(coefficient_at(pole, j, &plain.solve(values).ok()??))
        };
        let factor = coefficient(&|_, _| Gaussian::zero(), 1)?;
        let is_imaginary = factor.re.is_zero();
        let part = |number: Gaussian| if is_imaginary { number.im } else { number.re };
        let factor = part(factor);
        let numbers = value.and_then(|value| {
            let own = |pole, j| if pole == Pole::I { facts.factor(pole, j) * value(pole, j) } else { value(pole, j) };
            let (whole, rest) = (part(facts.factor(pole, j) * value(pole, j)), part(coefficient(&own, 0)?));
            let count = (&whole - &rest) / &factor;
            Some([whole, rest, count].map(Integer))
        });
        Some(Self { orders, pole, is_imaginary, factor: factor.into(), numbers })
    }
}

/// Lower orders that give just n equations, with j at `pole`, and with all that is known at 0.
fn trimmed(n: usize, mut orders: Orders, pole: Pole, j: usize) -> Option<Orders> {
    (j < orders[pole as usize]).then_some(())?;
    orders[pole as usize] = j;
    for other in [Pole::I, Pole::MinusOne, Pole::One, Pole::Infinity].into_iter().filter(|&other| other != pole) {
        let surplus = Facts::equations(orders).checked_sub(n)?;
        // A real pole keeps its first value, which a code without symmetries is taken to know.
        let spare = orders[other as usize].saturating_sub(usize::from(other != Pole::I));
        orders[other as usize] -= spare.min(surplus / other.points());
    }
    (Facts::equations(orders) == n).then_some(orders)
}

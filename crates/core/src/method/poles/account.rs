//! What an interpolation rested on, and which of that was checked.

use crate::enumerator::Law;
use crate::enumerator::poles::{Facts, Gaussian, Inconsistency, Pole};
use crate::sentence::{count, indexed};
use crate::{Check, Integer, Method, Sentence, sentence};
use serde::{Deserialize, Serialize};

/// What is known at one pole of the weight enumerator.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PoleOrder {
    /// The pole.
    pub pole: Pole,
    /// How many of its first coefficients are known.
    pub order: usize,
    /// The pole that the code's symmetries make the same as this one, if there is an earlier one.
    pub same_as: Option<Pole>,
    /// The method that found its light words, if one did.
    pub method: Option<Method>,
    /// Its values that had to be counted. The code's properties give the others.
    pub counted: Vec<PoleValue>,
}

/// A count of words, or a signed sum.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PoleValue {
    /// Which coefficient of the pole it gives.
    pub j: usize,
    /// The count, or the sum's real part.
    pub value: Integer,
    /// The imaginary part of a sum, unless that is 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub imaginary: Option<Integer>,
    /// Whether an error in it alone would have broken a surplus equation.
    pub checked: bool,
}

impl Pole {
    /// The name of its value j in a code of length n: A for the code's counts, B for the dual's, S for signed sums.
    pub fn symbol(self, n: usize, j: usize) -> Sentence {
        sentence![match self {
            Self::Zero => count(j),
            Self::Infinity => count(n - j),
            Self::One => indexed("B", j),
            Self::MinusOne => indexed("B", n - j),
            Self::I => indexed("S", j),
        }]
    }
}

pub(super) fn account(facts: &Facts, values: &[Vec<Gaussian>; 5], methods: [Option<Method>; 5]) -> Vec<PoleOrder> {
    let orders = facts.orders(values.each_ref().map(Vec::len));
    let unchecked = facts.unchecked(orders);
    let of_pole = |pole: Pole| {
        let own = &values[pole as usize];
        let value = |j: usize| PoleValue {
            j,
            value: own[j].re.clone().into(),
            imaginary: (own[j].im != 0.into()).then(|| own[j].im.clone().into()),
            checked: !unchecked.contains(&(pole, j)),
        };
        PoleOrder {
            pole,
            order: orders[pole as usize],
            same_as: Some(facts.source(pole)).filter(|&source| source != pole),
            method: methods[pole as usize],
            counted: facts.unknown(pole).take_while(|&j| j < own.len()).map(value).collect(),
        }
    };
    Pole::ALL.map(of_pole).to_vec()
}

/// The counted values that are checked, or those that are not, in runs.
fn listed(n: usize, poles: &[PoleOrder], checked: bool) -> Option<Sentence> {
    let of_pole = |own: &'_ PoleOrder| -> Vec<Sentence> {
        let runs = own.counted.chunk_by(|a, b| a.checked == b.checked).filter(|run| run[0].checked == checked);
        let ends = |run: &[PoleValue]| [&run[0], &run[run.len() - 1]].map(|value| own.pole.symbol(n, value.j));
        runs.map(ends).map(|[first, last]| sentence![first, (last != first).then(|| sentence![" to ", last])]).collect()
    };
    let runs: Vec<Sentence> = poles.iter().flat_map(of_pole).collect();
    (!runs.is_empty()).then(|| Sentence::joined(runs, ", "))
}

pub(super) fn failure(n: usize, Inconsistency { pole, index, is_surplus }: Inconsistency) -> Check {
    let (law, outcome) = match is_surplus {
        true => (Law::Surplus, " contradicts the values that fix the enumerator without it."),
        false => (Law::Interpolation, " would make a count a fraction, together with the values before it."),
    };
    Check::new(law, Some(sentence!["The equation of ", pole.symbol(n, index), outcome]), sentence![])
}

/// For an enumerator that meets all the equations. `negative` names a count of it or of its dual that is no count.
pub(super) fn checks(n: usize, poles: &[PoleOrder], negative: Option<Sentence>) -> impl Iterator<Item = Check> {
    let unchecked = listed(n, poles, false);
    let surplus = listed(n, poles, true).map(|checked| {
        let detail = sentence! {
            "There are more equations than unknowns, and all hold. An error in any one of these would have broken one: ",
            checked, ". B is the dual’s count, and S a signed sum.",
        };
        Check::new(Law::Surplus, None, detail)
    });
    let rest = unchecked.map(|unchecked| {
        sentence![" That catches many errors, but not all, and no surplus equation tests ", unchecked, "."]
    });
    let detail = sentence!["The equations give whole counts for the code and its dual, none negative.", rest];
    let failure = negative.map(|count| sentence!["The equations make ", count, " negative or a fraction."]);
    let is_idle = poles.iter().all(|own| own.counted.is_empty());
    surplus.into_iter().chain([Check::new(Law::Interpolation, failure, detail).by_construction(is_idle)])
}

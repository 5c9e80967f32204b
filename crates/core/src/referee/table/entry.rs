//! What a table says about one weight.

use super::numbers::Number;
use super::value::{Relation, Value};
use crate::{Error, Integer, Result, Sentence, Status, sentence};
use num_bigint::BigInt;
use num_integer::Integer as _;
use serde::{Deserialize, Serialize};

/// What a table says about one weight.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Entry {
    /// The weight.
    pub w: usize,
    /// What the table offers `count` as. Nothing has been verified.
    pub status: Status,
    /// The figure; absent if unknown.
    pub count: Option<Integer>,
    /// How many of its last digits the table does not give, as in 5.43e17. They are 0 in `count`.
    pub missing_digits: u32,
    /// What else the table says of the count.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub conditions: Vec<Condition>,
}

/// A statement about a count that does not give it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Condition {
    /// It is less than this.
    Below(Integer),
    /// It is this or less.
    AtMost(Integer),
    /// It is more than this.
    Above(Integer),
    /// It is this or more.
    AtLeast(Integer),
    /// It is not this.
    Not(Integer),
    /// It is about this. The table does not say how near, so this is not tested.
    Near(Integer),
    /// It leaves the first as its residue modulo the second, which is positive.
    Congruent(Integer, Integer),
}

impl Condition {
    fn parts(&self) -> (&'static str, &Integer) {
        match self {
            Self::Below(number) => ("< ", number),
            Self::AtMost(number) => ("≤ ", number),
            Self::Above(number) => ("> ", number),
            Self::AtLeast(number) => ("≥ ", number),
            Self::Not(number) => ("≠ ", number),
            Self::Near(number) => ("≈ ", number),
            Self::Congruent(residue, _) => ("≡ ", residue),
        }
    }

    /// As it would follow the count's name: `< 800`.
    fn sentence(&self) -> Sentence {
        let modulus = if let Self::Congruent(_, modulus) = self { Some(sentence![" mod ", modulus]) } else { None };
        sentence![self.parts().0, self.parts().1, modulus]
    }

    fn holds(&self, count: &BigInt) -> bool {
        let number = &self.parts().1.0;
        match self {
            Self::Below(_) => count < number,
            Self::AtMost(_) => count <= number,
            Self::Above(_) => count > number,
            Self::AtLeast(_) => count >= number,
            Self::Not(_) => count != number,
            Self::Near(_) => true,
            Self::Congruent(_, modulus) => (count - number).is_multiple_of(&modulus.0),
        }
    }
}

impl Entry {
    pub(super) fn new(w: usize, number: Number) -> Self {
        let Number { value, missing_digits } = number;
        Self { status: Status::Exact, count: Some(value.into()), missing_digits, ..Self::unknown(w) }
    }

    pub(super) fn unknown(w: usize) -> Self {
        Self { w, status: Status::Unknown, count: None, missing_digits: 0, conditions: Vec::new() }
    }

    /// `None` if the two make no sense together, as a bound by a residue class.
    pub(super) fn stating(w: usize, relation: Relation, value: Value) -> Option<Self> {
        let condition = match (relation, value) {
            (Relation::Equal, Value::Open) => return Some(Self::unknown(w)),
            (Relation::Equal, Value::Count(number)) => return Some(Self::new(w, number)),
            (Relation::AtLeast, Value::Count(number)) => {
                return Some(Self { status: Status::AtLeast, ..Self::new(w, number) });
            }
            (Relation::Equal | Relation::Congruent, Value::Class { residue, modulus }) => {
                Condition::Congruent(residue.into(), modulus.into())
            }
            (Relation::Below, Value::Count(number)) => Condition::Below(number.value.into()),
            (Relation::AtMost, Value::Count(number)) => Condition::AtMost(number.value.into()),
            (Relation::Above, Value::Count(number)) => Condition::Above(number.value.into()),
            (Relation::Not, Value::Count(number)) => Condition::Not(number.value.into()),
            (Relation::Near, Value::Count(number)) => Condition::Near(number.value.into()),
            _ => return None,
        };
        Some(Self { conditions: vec![condition], ..Self::unknown(w) })
    }

    /// Adds what another entry says of the same weight.
    pub(super) fn absorb(&mut self, mut other: Self) -> Result<()> {
        if self.count.is_none() && other.count.is_some() || self.exact().is_none() && other.exact().is_some() {
            std::mem::swap(self, &mut other);
        }
        if (self.status, &self.count, self.missing_digits) != (other.status, &other.count, other.missing_digits) {
            if let Some((first, second)) = self.exact().zip(other.exact()) {
                return Err(Error::new(format!("weight {} is listed twice, with {first} and {second}", self.w)));
            }
            let (least, most) = other.figure_range();
            other.conditions.extend(least.map(|least| Condition::AtLeast(least.into())));
            other.conditions.extend(most.map(|most| Condition::AtMost(most.into())));
        }
        for condition in other.conditions {
            if !self.conditions.contains(&condition) {
                self.conditions.push(condition);
            }
        }
        Ok(())
    }

    /// Whether it says anything at all.
    pub(in crate::referee) fn is_claim(&self) -> bool {
        self.count.is_some() || !self.conditions.is_empty()
    }

    /// The count, if the table gives it in full.
    pub(in crate::referee) fn exact(&self) -> Option<&BigInt> {
        self.count.as_ref().filter(|_| self.status == Status::Exact && self.missing_digits == 0).map(|count| &count.0)
    }

    /// The counts that the figure could stand for. Missing digits may have been rounded or cut off.
    fn figure_range(&self) -> (Option<BigInt>, Option<BigInt>) {
        let (unit, count) = (BigInt::from(10).pow(self.missing_digits), self.count.as_ref().map(|count| &count.0));
        let most = count.filter(|_| self.status == Status::Exact).map(|count| count + &unit - 1);
        (count.map(|count| count - unit / 2), most)
    }

    /// The least and the greatest count that the entry allows, as far as it limits them.
    pub(in crate::referee) fn range(&self) -> (Option<BigInt>, Option<BigInt>) {
        let (mut least, mut most) = self.figure_range();
        for condition in &self.conditions {
            match condition {
                Condition::Above(number) => least = least.max(Some(&number.0 + 1)),
                Condition::AtLeast(number) => least = least.max(Some(number.0.clone())),
                Condition::Below(number) => most = most.into_iter().chain([&number.0 - 1]).min(),
                Condition::AtMost(number) => most = most.into_iter().chain([number.0.clone()]).min(),
                _ => {}
            }
        }
        (least, most)
    }

    /// Whether the entry is true of this count.
    pub(in crate::referee) fn allows(&self, count: &BigInt) -> bool {
        let (least, most) = self.figure_range();
        least.is_none_or(|least| *count >= least)
            && most.is_none_or(|most| *count <= most)
            && self.conditions.iter().all(|condition| condition.holds(count))
    }

    /// Each thing that it says: `759`, `≥ 700`, `< 800`. A figure that is offered as the count follows `equals`.
    pub(super) fn statements(&self, equals: &str) -> impl Iterator<Item = Sentence> {
        let sign = if self.status == Status::AtLeast { "≥ " } else { equals };
        let figure = match (&self.count, self.missing_digits) {
            (None, _) => self.conditions.is_empty().then(|| sentence![sign, "?"]),
            (Some(count), 0) => Some(sentence![sign, count]),
            (Some(count), missing) => {
                Some(sentence![sign, &count.0 / BigInt::from(10).pow(missing), "e", missing as usize])
            }
        };
        figure.into_iter().chain(self.conditions.iter().map(Condition::sentence))
    }

    /// All that the table says of the count, such as `759` or `> 700 and < 800`.
    pub fn sentence(&self) -> Sentence {
        Sentence::joined(self.statements(""), " and ")
    }
}

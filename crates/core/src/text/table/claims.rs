//! A table as it was understood, and what it says about each weight.

use crate::{Integer, Result, Sentence, Status, integer::log10, sentence};
use num_bigint::BigInt;
use num_integer::Integer as _;
use serde::{Deserialize, Serialize};
use std::fmt;

/// A whole or partial weight table, as it was understood. It displays as text that reads back the same.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ClaimedTable {
    /// What the text was taken for, such as "a polynomial".
    pub layout: String,
    /// The weights that it lists, in increasing order.
    pub entries: Vec<Entry>,
    /// The weights up to this one that are not listed are taken to have no words. That is so if the
    /// table says it, or if it starts at 0, reaches the middle, is not `elided` and has nothing `unread`.
    pub zeros_up_to: Option<usize>,
    /// Whether the text says that it leaves entries out, as with dots between two of them.
    pub elided: bool,
    /// The start of some text, in quotes, that was not read but could hold entries. Such a table is never confirmed.
    pub unread: Option<String>,
    /// What was assumed or skipped, as sentences.
    pub notes: Vec<String>,
    /// The other ways to read the same text. One with no entries cannot be tested; a note says how to rule it out.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) rivals: Vec<ClaimedTable>,
}

/// The outcome of reading a table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum TableReading {
    /// The table.
    Table(ClaimedTable),
    /// A list of counts that fits more than one of these steps between weights. Ask, and read it again.
    WhichStep(Vec<usize>),
}

impl ClaimedTable {
    pub(super) fn new(layout: &str, entries: Vec<Entry>) -> Self {
        Self { layout: layout.to_owned(), entries, ..Self::default() }
    }
}

impl fmt::Display for ClaimedTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (i, entry) in self.entries.iter().enumerate() {
            f.write_str(if i == 1 && self.elided { "...\n" } else { "" })?;
            entry.statements("= ").try_for_each(|statement| writeln!(f, "A{} {statement}", entry.w))?;
        }
        if let Some(last) = self.zeros_up_to {
            writeln!(f, "Weights from 0 to {last} that are not listed have no words.")?;
        }
        self.unread.iter().try_for_each(|text| writeln!(f, "# Not read: {text}"))
    }
}

/// What a table says about one weight.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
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
    /// As it would follow the count's name: `< 800`.
    fn sentence(&self) -> Sentence {
        match self {
            Self::Below(number) => sentence!["< ", number],
            Self::AtMost(number) => sentence!["≤ ", number],
            Self::Above(number) => sentence!["> ", number],
            Self::AtLeast(number) => sentence!["≥ ", number],
            Self::Not(number) => sentence!["≠ ", number],
            Self::Near(number) => sentence!["≈ ", number],
            Self::Congruent(residue, modulus) => sentence!["≡ ", residue, " mod ", modulus],
        }
    }
}

impl Entry {
    pub(super) fn new(w: usize, count: BigInt, missing_digits: u32) -> Self {
        Self { status: Status::Exact, count: Some(count.into()), missing_digits, ..Self::unknown(w) }
    }

    pub(super) fn unknown(w: usize) -> Self {
        Self { w, status: Status::Unknown, count: None, missing_digits: 0, conditions: Vec::new() }
    }

    /// That the count of `w` has a relation to this figure; `None` if that makes no sense, as a bound by a residue class.
    pub(super) fn stated(self, w: usize, relation: char) -> Option<Self> {
        let condition = match (relation, self.count.clone()) {
            ('=', _) => return Some(Self { w, ..self }),
            ('≡', None) => return Some(Self { w, ..self }).filter(Self::is_claim),
            ('≥', Some(_)) => return Some(Self { w, status: Status::AtLeast, ..self }),
            ('<', Some(count)) => Condition::Below(count),
            ('≤', Some(count)) => Condition::AtMost(count),
            ('>', Some(count)) => Condition::Above(count),
            ('≠', Some(count)) => Condition::Not(count),
            ('≈', Some(count)) => Condition::Near(count),
            _ => return None,
        };
        Some(Self { conditions: vec![condition], ..Self::unknown(w) })
    }

    /// Adds what another entry says of the same weight.
    pub(super) fn absorb(&mut self, mut other: Self) -> Result<()> {
        if self.count.is_none() && other.count.is_some() || self.exact().is_none() && other.exact().is_some() {
            std::mem::swap(self, &mut other);
        }
        if self.conditions.len() > 16 {
            refuse!("the text says too many things of weight {}", self.w);
        }
        if (self.status, &self.count, self.missing_digits) != (other.status, &other.count, other.missing_digits) {
            if let Some((first, second)) = self.exact().zip(other.exact()) {
                refuse!("weight {} is listed twice, with {first} and {second}", self.w);
            }
            let (least, most) = Self { conditions: Vec::new(), ..other.clone() }.range();
            other.conditions.extend(least.map(|least| Condition::AtLeast(least.into())));
            other.conditions.extend(most.map(|most| Condition::AtMost(most.into())));
        }
        other.conditions.retain(|condition| !self.conditions.contains(condition));
        self.conditions.append(&mut other.conditions);
        Ok(())
    }

    /// Whether it says anything at all.
    pub(crate) fn is_claim(&self) -> bool {
        self.count.is_some() || !self.conditions.is_empty()
    }

    /// The count, if the table gives it in full.
    pub(crate) fn exact(&self) -> Option<&BigInt> {
        self.count.as_ref().filter(|_| self.status == Status::Exact && self.missing_digits == 0).map(|count| &count.0)
    }

    /// The logarithm of the figure, of which 0 has none.
    pub(super) fn size(&self) -> Option<f64> {
        log10(self.count.as_ref()?.0.magnitude())
    }

    /// The least and the greatest count that the entry allows, as far as it limits them.
    pub(crate) fn range(&self) -> (Option<BigInt>, Option<BigInt>) {
        // Missing digits may have been rounded or cut off.
        let (unit, count) = (BigInt::from(10).pow(self.missing_digits), self.count.as_ref().map(|count| &count.0));
        let mut most = count.filter(|_| self.status == Status::Exact).map(|count| count + &unit - 1);
        let mut least = count.map(|count| count - unit / 2);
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
    pub(crate) fn allows(&self, count: &BigInt) -> bool {
        let holds = |condition: &Condition| match condition {
            Condition::Not(number) => *count != number.0,
            Condition::Congruent(residue, modulus) => (count - &residue.0).is_multiple_of(&modulus.0),
            _ => true,
        };
        let (least, most) = self.range();
        let is_within = least.is_none_or(|least| *count >= least) && most.is_none_or(|most| *count <= most);
        is_within && self.conditions.iter().all(holds)
    }

    /// Each thing that it says: `759`, `≥ 700`, `< 800`. A figure that is offered as the count follows `equals`.
    pub(super) fn statements(&self, equals: &str) -> impl Iterator<Item = Sentence> {
        let sign = if self.status == Status::AtLeast { "≥ " } else { equals };
        let figure = match (&self.count, self.missing_digits) {
            (None, _) => self.conditions.is_empty().then(|| sentence![sign, "?"]),
            (Some(count), 0) => Some(sentence![sign, count]),
            (Some(count), lost) => Some(sentence![sign, &count.0 / BigInt::from(10).pow(lost), "e", lost as usize]),
        };
        figure.into_iter().chain(self.conditions.iter().map(Condition::sentence))
    }

    /// All that the table says of the count, such as `759` or `> 700 and < 800`.
    pub fn sentence(&self) -> Sentence {
        Sentence::joined(self.statements(""), " and ")
    }
}

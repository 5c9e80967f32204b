//! One family of enumerators of self-dual [n, n/2, d] codes, in terms of its parameters.
//!
//! The sum of two words of the shadow is in the code, so they weigh at least d together. Either
//! the shadow has no word below d/2, or it has one, of weight s, and no other below d − s. Each case
//! fixes the last of Gleason's coefficients, as A_2 = … = A_(d−2) = 0 fixes the first. Those between
//! are the parameters, each scaled so that the counts are whole exactly if it is (Conway and Sloane 1990).

use super::GleasonKind;
use super::gleason::Basis;
use super::linear_form::{LinearCount, NAMES};
use super::shadow::ShadowBasis;
use super::simplex::Form;
use crate::sentence::{count, variable};
use crate::{Integer, Sentence, sentence};
use num_bigint::BigInt;
use num_traits::{One, Zero};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Enumerators that differ only in the values of some parameters. That a family is possible does not
/// mean that a code has it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct EnumeratorFamily {
    /// What tells it from the other families of its length and distance, as a clause.
    pub condition: String,
    /// The weight of the shadow's one word below d/2, if it has one.
    pub shadow_word: Option<usize>,
    /// The parameters, which are whole numbers.
    pub parameters: Vec<FamilyParameter>,
    /// The code's counts that are not 0 throughout, by weight. A code's report has only the first few.
    pub code: BTreeMap<usize, LinearCount>,
    /// The same for the shadow.
    pub shadow: BTreeMap<usize, LinearCount>,
}

/// A parameter of a family.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FamilyParameter {
    /// A Greek letter.
    pub name: String,
    /// The least weight whose count it enters.
    pub w: usize,
    /// The formula of that count, which fixes its scale, such as `A12 = 2555 + 64·β`.
    pub definition: String,
    /// In a code's report, its value.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value: Option<Integer>,
    /// In a list of families, its least and its greatest value. Where there are several parameters,
    /// only those combinations are possible that make no count negative.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub range: Option<[Integer; 2]>,
}

/// A kind of code, and what its shadow's lightest word is.
#[derive(Clone, Copy)]
pub(super) struct Case {
    pub basis: Basis,
    pub d: usize,
    pub shadow_word: Option<usize>,
}

/// A case's counts by weight, each as a constant and the factors of the parameters.
pub(super) struct Formulas {
    case: Case,
    /// The indices of the coefficients that are the parameters.
    free: std::ops::Range<usize>,
    pub code: Vec<Form>,
    pub shadow: Vec<Form>,
}

impl Case {
    /// `None` for a doubly-even code, which is its own shadow.
    pub fn shadow(self) -> Option<ShadowBasis> {
        (self.basis.kind == GleasonKind::Fsd).then(|| ShadowBasis::new(self.basis.length))
    }

    /// The shadow's counts by weight, as far as the case fixes them.
    fn light_shadow(self) -> Vec<BigInt> {
        let end = self.shadow_word.map_or(self.d / 2, |s| self.d - s);
        (0..end).map(|w| u8::from(Some(w) == self.shadow_word).into()).collect()
    }

    /// The indices of the coefficients that neither the distance nor the shadow fixes.
    pub fn free(self) -> std::ops::Range<usize> {
        let (first, end) = ((self.d / self.basis.step).min(self.basis.terms), self.light_shadow().len());
        let is_fixed = |&i: &usize| self.shadow().is_some_and(|shadow| shadow.weight(i) < end);
        first..(first..self.basis.terms).find(is_fixed).unwrap_or(self.basis.terms)
    }

    fn unit(self, i: usize) -> BigInt {
        self.shadow().map_or(BigInt::one(), |shadow| shadow.unit(i).0)
    }

    /// `None` if no enumerator with whole counts has the light counts of this case.
    pub fn formulas(self) -> Option<Formulas> {
        let (basis, free, light_shadow) = (self.basis, self.free(), self.light_shadow());
        let light: Vec<BigInt> = (0..self.d).map(|w| u8::from(w == 0).into()).collect();
        let mut fixed = basis.coefficients(&light.iter().step_by(basis.step).cloned().collect::<Vec<_>>());
        fixed.resize(free.end, BigInt::ZERO);
        if let Some(shadow) = self.shadow() {
            let last = shadow.last_coefficients(&light_shadow).ok()?;
            fixed.extend(last.into_iter().take(basis.terms - free.end).rev());
        }
        let alone = |i: usize| (0..=i).map(|own| if own == i { self.unit(i) } else { BigInt::ZERO }).collect();
        let columns: Vec<Vec<BigInt>> = [fixed].into_iter().chain(free.clone().map(alone)).collect();
        let code: Vec<Vec<BigInt>> = columns.iter().map(|column| basis.distribution(column)).collect();
        let shadow = match self.shadow() {
            Some(shadow) => columns.iter().map(|column| shadow.distribution(column).ok()).collect::<Option<_>>()?,
            None => code.clone(),
        };
        let by_weight = |columns: &[Vec<BigInt>]| -> Vec<Form> {
            (0..=basis.length).map(|w| columns.iter().map(|column| column[w].clone()).collect()).collect()
        };
        // Where the two ends overlap, they must agree.
        let agrees = code[0].starts_with(&light) && (self.shadow().is_none() || shadow[0].starts_with(&light_shadow));
        agrees.then(|| Formulas { case: self, free, code: by_weight(&code), shadow: by_weight(&shadow) })
    }
}

impl Formulas {
    /// The family, with no value and no range for its parameters.
    pub fn family(&self) -> EnumeratorFamily {
        let Case { basis, d, shadow_word } = self.case;
        let condition = match (self.case.shadow(), shadow_word) {
            (None, _) => "the code is doubly-even, and so its own shadow".to_owned(),
            (_, Some(s)) => format!("the shadow has one word of weight {s}"),
            (_, None) => format!("the shadow has no word of weight below {}", d / 2),
        };
        let [code, shadow]: [BTreeMap<usize, LinearCount>; 2] = [&self.code, &self.shadow]
            .map(|forms| forms.iter().enumerate().filter_map(|(w, form)| Some((w, LinearCount::new(form)?))).collect());
        let parameter = |(w, name): (usize, &str)| {
            let definition = format!("A{w} = {}", code[&w].formula);
            FamilyParameter { name: name.to_owned(), w, definition, value: None, range: None }
        };
        let parameters = self.free.clone().map(|i| i * basis.step).zip(NAMES).map(parameter).collect();
        EnumeratorFamily { condition, shadow_word, parameters, code, shadow }
    }
}

impl EnumeratorFamily {
    /// That of a self-dual code with these counts by weight, and this shadow if it is singly-even.
    /// `None` if there are too many parameters.
    pub(crate) fn of_code(kind: GleasonKind, counts: &[BigInt], shadow: Option<&[BigInt]>) -> Option<Self> {
        let basis = Basis::new(kind, counts.len() - 1);
        let d = (1..counts.len()).find(|&w| !counts[w].is_zero())?;
        let shadow_word = shadow.and_then(|shadow| (0..d / 2).find(|&w| !shadow[w].is_zero()));
        let case = Some(Case { basis, d, shadow_word }).filter(|case| case.free().len() <= NAMES.len())?;
        let mut family = case.formulas()?.family();
        let coefficients = basis.coefficients(&counts.iter().step_by(basis.step).cloned().collect::<Vec<_>>());
        for (i, parameter) in case.free().zip(&mut family.parameters) {
            parameter.value = Some((&coefficients[i] / case.unit(i)).into());
        }
        // One more than is shown tells that the series goes on.
        let kept = family.terms_shown() + 1;
        for counts in [&mut family.code, &mut family.shadow] {
            *counts = std::mem::take(counts).into_iter().take(kept).collect();
        }
        Some(family)
    }

    fn terms_shown(&self) -> usize {
        self.parameters.len().max(2) + 1
    }

    /// The first terms of the enumerator, as papers print them: `W = 1 + (2555 + 64·β)z^12 + …`.
    pub fn code_series(&self) -> Sentence {
        sentence![variable("W"), " = ", LinearCount::series(&self.code, self.terms_shown())]
    }

    /// The same for the shadow; `None` for a doubly-even code, which is its own.
    pub fn shadow_series(&self) -> Option<Sentence> {
        let series = || sentence![variable("S"), " = ", LinearCount::series(&self.shadow, self.terms_shown())];
        (self.shadow != self.code).then(series)
    }

    /// For each parameter its value or its range, and the formula that defines it.
    pub fn parameter_sentences(&self) -> impl Iterator<Item = Sentence> {
        self.parameters.iter().map(|FamilyParameter { name, w, value, range, .. }| {
            let name = variable(name);
            let said = match (value, range) {
                (Some(value), _) => sentence![name, " = ", value],
                (_, Some([least, most])) if least == most => sentence![name, " = ", least],
                (_, Some([least, most])) => sentence![least, " ≤ ", name, " ≤ ", most],
                _ => return self.definition(*w),
            };
            sentence![said, ", where ", self.definition(*w)]
        })
    }

    fn definition(&self, w: usize) -> Sentence {
        sentence![count(w), " = ", self.code.get(&w).map(LinearCount::sentence)]
    }
}

//! One family of enumerators of self-dual [n, n/2, d] codes, in terms of its parameters.
//!
//! The sum of two words of the shadow is in the code, so they weigh at least d together. Either
//! the shadow has no word below d/2, or it has one, of weight s, and no other below d − s. Each case
//! fixes the last of Gleason's coefficients, as A_2 = … = A_(d−2) = 0 fixes the first. Those between
//! are the parameters, each scaled so that the counts are whole exactly if it is (Conway and Sloane 1990).

use super::GleasonKind;
use super::gleason::Basis;
use super::linear_form::formula;
use super::shadow::ShadowBasis;
use super::simplex::Form;
use crate::Integer;
use num_bigint::BigInt;
use num_traits::{One, Zero};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The parameters' names, by increasing weight. With more, the formulas would tell a reader nothing.
pub(super) const NAMES: [&str; 16] = ["β", "γ", "δ", "ε", "ζ", "η", "θ", "κ", "λ", "μ", "ν", "ξ", "ρ", "σ", "τ", "φ"];

/// A count in terms of a family's parameters.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LinearCount {
    /// The value if every parameter is 0.
    pub constant: Integer,
    /// The factor of each parameter.
    pub coefficients: Vec<Integer>,
    /// The formula, such as `2555 + 64·β`.
    pub formula: String,
}

/// What a family is, in words and formulas in which `^` marks a power.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FamilyName {
    /// The weight of the shadow's one word below d/2, if it has one.
    pub shadow_word: Option<usize>,
    /// What tells it from the other families, as a clause.
    pub condition: String,
    /// The first terms of the enumerator, such as `1 + (2555 + 64·β)z^12 + …`.
    pub code_series: String,
    /// The first terms of the shadow's.
    pub shadow_series: String,
}

/// Where a self-dual code stands among the possible enumerators of its length and distance.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FamilyPlace {
    /// Its family.
    pub name: FamilyName,
    /// Its parameters.
    pub parameters: Vec<ParameterValue>,
}

/// A parameter of one code.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ParameterValue {
    /// A Greek letter.
    pub name: String,
    /// The formula that fixes its scale, such as `A12 = 2555 + 64·β`.
    pub definition: String,
    /// Its value.
    pub value: Integer,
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

fn linear_count(form: &Form) -> Option<LinearCount> {
    let coefficients: Vec<Integer> = form[1..].iter().cloned().map(Into::into).collect();
    let formula = formula(&form[0], &coefficients, NAMES)?;
    Some(LinearCount { constant: form[0].clone().into(), coefficients, formula })
}

/// The counts whose formula is not 0.
pub(super) fn linear_counts(forms: &[Form]) -> BTreeMap<usize, LinearCount> {
    forms.iter().enumerate().filter_map(|(w, form)| Some((w, linear_count(form)?))).collect()
}

fn series(forms: &[Form], terms: usize) -> String {
    let term = |(w, form): (usize, &Form)| {
        let LinearCount { formula, .. } = linear_count(form)?;
        Some(match (w, formula.as_str()) {
            (0, _) => formula,
            (_, "1") => format!("z^{w}"),
            _ if form.iter().filter(|entry| !entry.is_zero()).count() > 1 || form.iter().any(|e| *e < BigInt::ZERO) => {
                format!("({formula})z^{w}")
            }
            _ => format!("{formula}z^{w}"),
        })
    };
    let mut all = forms.iter().enumerate().filter_map(term);
    let shown: Vec<String> = all.by_ref().take(terms).collect();
    shown.join(" + ") + if all.next().is_some() { " + …" } else { "" }
}

impl Formulas {
    pub fn name(&self) -> FamilyName {
        let Case { d, shadow_word, .. } = self.case;
        let condition = match (self.case.shadow(), shadow_word) {
            (None, _) => "the code is doubly-even, and so its own shadow".to_owned(),
            (_, Some(s)) => format!("the shadow has one word of weight {s}"),
            (_, None) => format!("the shadow has no word of weight below {}", d / 2),
        };
        let terms = self.free.len().max(2);
        let (code_series, shadow_series) = (series(&self.code, terms + 1), series(&self.shadow, terms + 1));
        FamilyName { shadow_word, condition, code_series, shadow_series }
    }

    /// Each parameter's name, and the formula of the first count that it enters.
    pub fn definitions(&self) -> impl Iterator<Item = (String, String)> {
        self.free.clone().zip(NAMES).map(|(i, name)| {
            let w = i * self.case.basis.step;
            let formula = linear_count(&self.code[w]).map(|count| count.formula);
            (name.to_owned(), format!("A{w} = {}", formula.unwrap_or_default()))
        })
    }
}

impl FamilyPlace {
    /// For a self-dual code with these counts by weight, and this shadow if it is singly-even. `None`
    /// if there are too many parameters.
    pub(crate) fn new(kind: GleasonKind, counts: &[BigInt], shadow: Option<&[BigInt]>) -> Option<Self> {
        let basis = Basis::new(kind, counts.len() - 1);
        let d = (1..counts.len()).find(|&w| !counts[w].is_zero())?;
        let shadow_word = shadow.and_then(|shadow| (0..d / 2).find(|&w| !shadow[w].is_zero()));
        let case = Some(Case { basis, d, shadow_word }).filter(|case| case.free().len() <= NAMES.len())?;
        let formulas = case.formulas()?;
        let coefficients = basis.coefficients(&counts.iter().step_by(basis.step).cloned().collect::<Vec<_>>());
        let value = |(i, (name, definition))| ParameterValue {
            name,
            definition,
            value: (&coefficients[i] / case.unit(i)).into(),
        };
        Some(Self { name: formulas.name(), parameters: case.free().zip(formulas.definitions()).map(value).collect() })
    }
}

//! The possible enumerators of a self-dual [n, n/2, d] code, from Gleason's theorem and the shadow alone.

use super::GleasonKind;
use super::family::{Case, EnumeratorFamily};
use super::gleason::Basis;
use super::linear_form::NAMES;
use super::simplex::{self, Form};
use crate::{Error, Result};
use serde::{Deserialize, Serialize};

/// The time for the parameters' ranges grows with about the fourth power of the length.
const MAX_LENGTH: usize = 512;

/// The families of enumerators that a self-dual code could have.
///
/// ```
/// let possible = gleason_core::PossibleEnumerators::new(60, 12, 1)?;
/// assert_eq!(possible.families[0].code[&12].formula, "2555 + 64·β");
/// assert_eq!(possible.families[1].code[&12].formula, "3451");
/// # Ok::<(), gleason_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PossibleEnumerators {
    /// The length.
    pub n: usize,
    /// The minimum distance, exactly.
    pub d: usize,
    /// 1 for a singly-even code, and 2 for a doubly-even one.
    #[serde(rename = "type")]
    pub code_type: u8,
    /// Whether every case has been decided. If so and there is no family, there is no such code.
    pub finished: bool,
    /// The families, from that with the heaviest shadow on.
    pub families: Vec<EnumeratorFamily>,
    /// The cases that are left, the next one last.
    #[serde(skip)]
    open: Vec<Option<usize>>,
}

impl PossibleEnumerators {
    /// All families of length `n`, distance `d` and type 1 or 2.
    pub fn new(n: usize, d: usize, code_type: u8) -> Result<Self> {
        let mut all = Self::begin(n, d, code_type)?;
        while !all.finished {
            all.advance();
        }
        Ok(all)
    }

    /// The same with no case decided yet, for a caller who may have to stop.
    pub fn begin(n: usize, d: usize, code_type: u8) -> Result<Self> {
        let (words, length_unit, weight_unit) = match code_type {
            1 => ("singly-even", 2, 2),
            2 => ("doubly-even", 8, 4),
            _ => return Err(Error::new("the type is 1 for a singly-even code, or 2 for a doubly-even one")),
        };
        if n == 0 || !n.is_multiple_of(length_unit) {
            return Err(Error::new(format!(
                "the length of a {words} self-dual code is a positive multiple of {length_unit}"
            )));
        } else if n > MAX_LENGTH {
            return Err(Error::new(format!("the families are derived up to length {MAX_LENGTH}")));
        } else if d == 0 || d > n || !d.is_multiple_of(weight_unit) {
            return Err(Error::new(format!(
                "the distance of a {words} self-dual code of length {n} is a multiple of {weight_unit}, from {weight_unit} to {n}"
            )));
        }
        let mut own = Self { n, d, code_type, finished: false, families: Vec::new(), open: Vec::new() };
        let case = own.case(None);
        if case.free().len() > NAMES.len() {
            return Err(Error::new(format!(
                "a family of length {n} and distance {d} has {} parameters, and the limit is {}; give a larger distance",
                case.free().len(),
                NAMES.len()
            )));
        }
        let light = (1..d / 2).filter(|&s| case.shadow().is_some_and(|shadow| shadow.has_weight(s)));
        own.open = light.map(Some).chain([None]).collect();
        Ok(own)
    }

    fn case(&self, shadow_word: Option<usize>) -> Case {
        let kind = if self.code_type == 2 { GleasonKind::Type2 } else { GleasonKind::Fsd };
        Case { basis: Basis::new(kind, self.n), d: self.d, shadow_word }
    }

    /// What was found, as a sentence.
    pub fn summary(&self) -> String {
        let (n, d, kind) = (self.n, self.d, if self.code_type == 2 { "doubly-even" } else { "singly-even" });
        let code = format!("a {kind} self-dual [{n}, {}, {d}] code", n / 2);
        match (self.families.len(), self.finished) {
            (found, false) => format!("The search is not finished. Families for {code} found so far: {found}."),
            (0, _) => format!("No enumerator is possible for {code}, so there is no such code."),
            (1, _) => format!("One family of enumerators is possible for {code}. That does not prove that one exists."),
            (found, _) => {
                format!("{found} families of enumerators are possible for {code}. Not each need have a code.")
            }
        }
    }

    /// Decides one more case.
    pub fn advance(&mut self) {
        if let Some(shadow_word) = self.open.pop() {
            self.families.extend(family(self.case(shadow_word)));
        }
        self.finished = self.open.is_empty();
    }
}

fn family(case: Case) -> Option<EnumeratorFamily> {
    let (formulas, n, d) = (case.formulas()?, case.basis.length, case.d);
    let (code, shadow) = (&formulas.code, &formulas.shadow);
    let shifted = |form: &Form, sign: i32, by: isize| -> Form {
        form.iter().enumerate().map(|(j, entry)| entry * sign + if j == 0 { by } else { 0 }).collect()
    };
    // Both distributions are symmetric, and the code has a word of weight d.
    let mut forms = [&code[..=n / 2], &[shifted(&code[d], 1, -1)]].concat();
    if case.shadow().is_some() {
        forms.extend_from_slice(&shadow[..=n / 2]);
        // The shadow's words of weight d/2 are disjoint.
        forms.push(shifted(&shadow[d / 2], -1, (2 * n / d) as isize));
    }
    forms.retain(|form| form.iter().any(|entry| *entry != 0.into()));
    let ranges = simplex::ranges(&forms, case.free().len())?;
    let mut family = formulas.family();
    for (parameter, (least, most)) in family.parameters.iter_mut().zip(ranges) {
        parameter.range = Some([least.into(), most.into()]);
    }
    Some(family)
}

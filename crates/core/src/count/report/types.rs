//! What a report holds. These types are also the JSON that the command line prints.

use crate::{
    Check, CirculantForm, CodeSummary, Congruences, EnumeratorFamily, FixedSubcode, GleasonKind, Integer, Method,
    PoleOrder, Squeeze, Technique, Weight, WeightRange,
};
use serde::{Deserialize, Serialize};

/// The version of Gleason.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Everything that is known about a code's weights after some or all of a plan's blocks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The version of this layout.
    pub format: u32,
    /// The version of Gleason that made it. Reports of the first release have none.
    #[serde(default)]
    pub version: String,
    /// The code.
    pub code: CodeSummary,
    /// The minimum distance, once it is proved. The zero code has none.
    pub d: Option<usize>,
    /// The weights that were asked for.
    pub range: WeightRange,
    /// The method that counts; never `auto`.
    pub method: Method,
    /// What that method does for which weights, where this is the code that was counted.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub techniques: Vec<Technique>,
    /// Whether all blocks of the plan are done.
    pub finished: bool,
    /// One entry for every weight of the range, zeros too.
    pub weights: Vec<Weight>,
    /// The residues of the counts, where a group of this code is known.
    pub congruences: Option<Congruences>,
    /// The subcodes behind the residues.
    pub fixed_subcodes: Vec<FixedSubcode>,
    /// The enumerator in Gleason's basis, where his theorem applies to this code.
    pub gleason: Option<Gleason>,
    /// For a singly-even self-dual code whose counts are all known, its shadow's count of every weight.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shadow: Option<Vec<Weight>>,
    /// For a self-dual code whose counts are all known, its family with the values of the parameters.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub family: Option<EnumeratorFamily>,
    /// The gap of a squeeze, once its complete count is done. At 0 no word is missing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gap: Option<Integer>,
    /// The identity behind that gap, where this code was counted by a squeeze.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub squeeze: Option<Squeeze>,
    /// The orders at the poles, where counts of this code were interpolated from them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub poles: Vec<PoleOrder>,
    /// The checks that apply and could be made, those of `derived_from` included.
    pub checks: Vec<Check>,
    /// The related code that was counted instead of this one, if any.
    pub derived_from: Option<Box<DerivedFrom>>,
}

/// The weight enumerator in Gleason's basis.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Gleason {
    /// The basis.
    pub kind: GleasonKind,
    /// K_0, K_1, …, as far as the exact counts fix them.
    #[serde(rename = "K")]
    pub coefficients: Vec<Integer>,
    /// Where each of them comes from.
    #[serde(default)]
    pub origins: Vec<Origin>,
    /// How many coefficients the whole enumerator has.
    pub terms: usize,
    /// The candidates for the last coefficient, where the congruence picks it or tests its closed form.
    pub candidates: Vec<Candidate>,
}

/// Where a Gleason coefficient comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Origin {
    /// The count of its weight, with the earlier coefficients.
    Count,
    /// The lightest counts of the shadow.
    Shadow,
    /// The signed sums at the poles ±i, which give the count of its weight by interpolation.
    Poles,
    /// The congruence picks it from two candidates, and that gives the count of its weight.
    Congruence,
    /// A squeeze takes it from its closed form, and that proves the count of its weight.
    ClosedForm,
    /// A signed sum fixes it, given the later coefficients.
    SignedSum,
}

/// One possible value of the last Gleason coefficient.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Candidate {
    /// The coefficient.
    #[serde(rename = "K")]
    pub coefficient: Integer,
    /// The weight whose count it decides.
    pub w: usize,
    /// The count that it would give.
    pub implies: Integer,
    /// The residue of that count modulo the group's order.
    pub residue: Integer,
    /// Whether the fixed subcodes give the same residue.
    pub chosen: bool,
}

/// The code that a report's counts come from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct DerivedFrom {
    /// The rule that leads from its counts to ours, as a sentence.
    pub rule: String,
    /// Its own report.
    pub report: Report,
}

/// The congruences alone, with no count of the code itself.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CongruenceReport {
    /// The version of this layout.
    pub format: u32,
    /// The code.
    pub code: CodeSummary,
    /// The weights that were asked for.
    pub range: WeightRange,
    /// Whether all blocks of the plan are done.
    pub finished: bool,
    /// The residues.
    pub congruences: Congruences,
    /// The subcodes behind them.
    pub fixed_subcodes: Vec<FixedSubcode>,
}

/// A generator matrix.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MatrixReport {
    /// The version of this layout.
    pub format: u32,
    /// The version of Gleason that made it. Reports of the first release have none.
    #[serde(default)]
    pub version: String,
    /// The code.
    pub code: CodeSummary,
    /// k independent rows of 0 and 1.
    pub rows: Vec<String>,
    /// Present if the rows are a double circulant form, whose columns are in another order.
    pub form: Option<CirculantForm>,
}

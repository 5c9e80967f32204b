//! The verdict on a table. These types are also the JSON that `gleason check` prints.

use crate::table::ClaimedTable;
use crate::{Check, CodeSummary, Integer, Sentence, WeightRange};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt;

/// A table, the verdict on it and the reasons. It displays as a report that can be sent to an author.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Review {
    /// The version of this layout.
    pub format: u32,
    /// The code.
    pub code: CodeSummary,
    /// The verdict.
    pub verdict: Verdict,
    /// What the verdict means for this table, as a sentence or two.
    pub summary: String,
    /// What is wrong, by increasing weight. There is one at least exactly if the table is refuted.
    pub findings: Vec<Finding>,
    /// Present if the table's long counts were rounded to double precision.
    pub rounding: Option<Rounding>,
    /// The tests that could be made: `zero-word`, `divisibility`, `size`, `congruence`, `count`, `bounds`,
    /// `gleason`, `shadow`, `symmetry`, `sum` and `macwilliams`.
    pub checks: Vec<Check>,
    /// What else a reader should know, as sentences.
    pub notes: Vec<String>,
    /// The table as it was understood.
    pub table: ClaimedTable,
    /// The weights whose count the verdict rests on, if it does.
    #[serde(default)]
    pub counted: Option<WeightRange>,
    /// The check that our own count has failed, if any. That count is then set aside.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub failed: Option<Check>,
}

/// What has been shown about a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    /// It cannot be the code's table.
    Refuted,
    /// Nothing was found, which is no proof.
    Consistent,
    /// Every entry equals our own count.
    Confirmed,
}

/// One fault of a table.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// The weight; `None` if no one weight is at fault.
    pub w: Option<usize>,
    /// What is wrong and what would be right, as sentences.
    pub reason: String,
    /// The right count, if it is proved.
    pub right: Option<Integer>,
    /// Otherwise the count that the table's other entries imply. It is right only if they are.
    pub implied: Option<Integer>,
    /// Otherwise the nearest counts that the congruence allows, nearest first.
    pub nearest: Vec<Integer>,
    /// The pieces of `reason`; empty where it is plain text.
    #[serde(default, skip_serializing_if = "Sentence::is_plain")]
    pub(super) typeset: Sentence,
}

impl Finding {
    pub(super) fn new(w: Option<usize>, sentence: Sentence) -> Self {
        let (reason, typeset) = (sentence.to_string(), sentence.unless_plain());
        Self { w, reason, right: None, implied: None, nearest: Vec::new(), typeset }
    }

    /// The reason, fit to be typeset.
    pub fn sentence(&self) -> Sentence {
        self.typeset.or_text(&self.reason)
    }
}

/// A table that went through double-precision floats.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rounding {
    /// The first weight that was rounded; without `unrounded`, the first that may have been.
    pub from: usize,
    /// The non-zero counts before rounding, by our count or as the table's own light weights imply
    /// them. Empty if neither gives them.
    pub unrounded: BTreeMap<usize, Integer>,
    /// Whether `unrounded` is our own count. If not, it is right only if those light weights are.
    pub counted: bool,
}

impl Review {
    /// A command for a POSIX shell that checks the same table again, with the same evidence.
    pub fn command(&self) -> String {
        let evidence = match (self.counted, self.verdict) {
            (Some(weights), _) => format!(" --weights {weights}"),
            (None, Verdict::Consistent) => " --time-limit 0".to_owned(),
            (None, _) => String::new(),
        };
        format!("gleason check '{}' -{evidence} <<'END'\n{}END\n", self.code.spec.compact(), self.table)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

impl fmt::Display for Review {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let CodeSummary { spec, n, k, name, .. } = &self.code;
        writeln!(f, "{}: the [{n}, {k}] {name}\n\nVerdict: {}\n{}", spec.label(), self.verdict, self.summary)?;
        self.findings.iter().try_for_each(|finding| writeln!(f, "  - {}", finding.reason))?;
        self.notes.iter().try_for_each(|note| writeln!(f, "{note}"))?;
        if let Some(rounding) = self.rounding.as_ref().filter(|rounding| !rounding.unrounded.is_empty()) {
            let origin = if rounding.counted { "by the count" } else { "as its own light weights imply it" };
            writeln!(f, "\nThe table before rounding, {origin}")?;
            rounding.unrounded.iter().try_for_each(|(w, count)| writeln!(f, "  {w:>4}  {count}"))?;
        }
        if !self.checks.is_empty() {
            writeln!(f, "\nTests")?;
        }
        for Check { name, passed, detail, .. } in &self.checks {
            writeln!(f, "  {}  {name:<12}  {detail}", if *passed { "passed" } else { "FAILED" })?;
        }
        writeln!(f, "\nThe table was read as {}.", self.table.layout)?;
        self.table.notes.iter().try_for_each(|note| writeln!(f, "{note}"))?;
        write!(f, "This command has it as it was understood, and repeats the check:\n\n{}", self.command())
    }
}

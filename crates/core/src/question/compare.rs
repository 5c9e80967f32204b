//! Decides whether two codes are equivalent.

use super::evidence::budget::{Budget, FEW_SECONDS};
use super::evidence::knowledge::{self, Known};
use super::evidence::root::Root;
use super::{Context, Counts, Outcome, Question, Resources};
use crate::algebra::{Bits, Matrix};
use crate::automorphism::forms::{Forms, Ruling};
use crate::automorphism::multipliers;
use crate::sentence::{Sentence, count};
use crate::{Check, Code, CodeSummary, CongruenceReport, FORMAT, Integer, Report, Request, Result, Status, Weight};
use crate::{meter, sentence};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt;

/// Whether two codes are equivalent, with the cheapest reason.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Compare {
    /// The two codes, each with the weights that are to be counted.
    pub requests: [Request; 2],
    /// Whether the distributions are wanted even if the verdict does not need them.
    pub side_by_side: bool,
    /// When to give up the search, if the host does not stop sooner.
    pub seconds: Option<f64>,
}

impl Question for Compare {
    type Answer = Comparison;

    async fn answer(self, cx: &Context<'_, Comparison>) -> Result<Comparison> {
        let [first, second] = &self.requests;
        let (mut pair, budget) = (Pair::new([Code::new(&first.spec)?, Code::new(&second.spec)?]), Budget::new(cx, 2));
        meter::pause().await;
        pair.gather_residues(&budget).await?;
        cx.publish(pair.compare()?);
        // The search has half of the time before the counts, which may be a cheaper reason, and the rest after them.
        if !matches!(cx.host.counts(), Counts::Given(_)) {
            let half = cx.host.time_limit().map_or(FEW_SECONDS, |limit| limit / 2.0);
            pair.search(&cx.until(Some(half)).until(self.seconds)).await?;
        }
        let so_far = pair.compare()?;
        let is_open = so_far.verdict == Equivalence::Undecided;
        if is_open || self.side_by_side {
            cx.publish(so_far);
            pair.counts = budget.counts(&self.requests, is_open).await?;
            cx.publish(pair.compare()?);
        }
        pair.search(&cx.until(self.seconds)).await?;
        pair.compare()
    }

    fn outcome(comparison: &Comparison) -> Outcome {
        match comparison.failed {
            Some(_) => Outcome::Failed,
            None => Outcome::done_if(comparison.verdict != Equivalence::Undecided),
        }
    }

    fn absorb(known: &mut Comparison, newer: Comparison) {
        if newer.verdict != Equivalence::Undecided || known.verdict == Equivalence::Undecided {
            *known = newer;
        }
    }
}

/// Two codes, and the evidence on them so far. Each report may be unfinished.
struct Pair {
    codes: [Code; 2],
    roots: [Root; 2],
    difference: Option<String>,
    permutation: Option<(Vec<usize>, String)>,
    /// The search for the canonical forms, unless the above settle the question.
    forms: Option<Forms>,
    residues: [Option<CongruenceReport>; 2],
    counts: [Option<Report>; 2],
}

/// The verdict on two codes. This is also the JSON that `gleason compare` prints.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The version of this layout.
    pub format: u32,
    /// The two codes.
    pub codes: [CodeSummary; 2],
    /// The verdict.
    pub verdict: Equivalence,
    /// The cheapest reason for it, as sentences.
    pub reason: String,
    /// For equivalent codes, entry i is where coordinate i of the first goes. It has been verified.
    pub permutation: Option<Vec<usize>>,
    /// The weights that either count covers, in increasing order.
    pub weights: Vec<SideBySide>,
    /// The check that our own count has failed, if any. That count is then set aside.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub failed: Option<Check>,
    /// The pieces of `reason`; empty where it is plain text.
    #[serde(default, skip_serializing_if = "Sentence::is_plain")]
    typeset: Sentence,
}

impl Comparison {
    /// The reason, fit to be typeset.
    pub fn sentence(&self) -> Sentence {
        self.typeset.or_text(&self.reason)
    }
}

/// Whether a permutation of the coordinates maps one code onto the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Equivalence {
    /// One was found and verified.
    Equivalent,
    /// The codes differ in something that every permutation keeps.
    Inequivalent,
    /// Neither was shown in the time given.
    Undecided,
}

/// One weight of two distributions.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SideBySide {
    /// The weight.
    pub w: usize,
    /// Each code's figure, if its count covers this weight.
    pub figures: [Option<Weight>; 2],
    /// The first count minus the second, if both are exact.
    pub difference: Option<Integer>,
}

impl fmt::Display for Equivalence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

impl Pair {
    /// Compares the matrices and searches briefly for a permutation: milliseconds, or a second or so at length 2048.
    fn new(codes: [Code; 2]) -> Self {
        let [first, second] = &codes;
        let difference = structural_difference([first, second]);
        let permutation = difference.is_none().then(|| multipliers::find(first, second)).flatten();
        let forms = (difference.is_none() && permutation.is_none()).then(|| Forms::begun(&codes));
        let (roots, residues, counts) = (codes.each_ref().map(Root::new), [None, None], [None, None]);
        Self { codes, roots, difference, permutation, forms, residues, counts }
    }

    /// Works on the canonical forms until they decide or it must stop, unless there is a verdict.
    async fn search(&mut self, cx: &Resources<'_>) -> Result<()> {
        let (is_open, threads) = (self.compare()?.verdict == Equivalence::Undecided, cx.threads());
        let Some(forms) = self.forms.as_mut().filter(|_| is_open) else { return Ok(()) };
        while !cx.must_stop() && !cx.round(|pause| forms.advance(&self.codes, threads, pause)).await {
            cx.show("Finding canonical forms", None);
        }
        Ok(())
    }

    fn ruling(&self) -> Option<&Ruling> {
        self.forms.as_ref()?.ruling.as_ref()
    }

    fn found_permutation(&self) -> Option<(Vec<usize>, &str)> {
        match (&self.permutation, self.ruling()) {
            (Some((images, how)), _) => Some((images.clone(), how)),
            (_, Some(Ruling::Equivalent(permutation))) => {
                Some((permutation.images(), "The search for their canonical forms gave both the same matrix"))
            }
            _ => None,
        }
    }

    /// The congruences that might tell the two apart, unless the matrices have settled the question.
    async fn gather_residues(&mut self, budget: &Budget<'_>) -> Result<()> {
        let is_open = self.difference.is_none() && self.found_permutation().is_none();
        for (root, residues) in self.roots.iter().zip(&mut self.residues) {
            // Without PSL2(p) the moduli are small, and finding a group is no cheaper than the canonical form.
            if let Some(last) = root.light_weights().filter(|_| is_open && root.code.action().is_some()) {
                *residues = budget.residues(root, last).await?;
            }
        }
        Ok(())
    }

    /// The verdict on the evidence so far.
    fn compare(&self) -> Result<Comparison> {
        let counts = self.counts.each_ref().map(Option::as_ref);
        let gather = |i: usize| knowledge::gather(&self.codes[i], &self.roots[i], self.residues[i].as_ref(), counts[i]);
        let known = [gather(0)?, gather(1)?];
        let difference = self
            .difference
            .as_ref()
            .map(|difference| sentence![difference])
            .or_else(|| self.difference_in_counts(&known));
        let difference = difference.or_else(|| self.difference_in_forms());
        let permutation = self.found_permutation();
        let (verdict, reason) = match (&permutation, difference) {
            (Some((_, how)), _) => {
                (Equivalence::Equivalent, sentence![how, ". The permutation was verified on the generator matrices."])
            }
            (None, Some(difference)) => (Equivalence::Inequivalent, difference),
            (None, None) => {
                let counts = match known.iter().flatten().all(|known| known.exact.is_some()) {
                    true => "Their weight distributions are equal, which does not make them equivalent",
                    false => "What is known of their weight distributions agrees",
                };
                let search = "The search for their canonical forms, which would decide, has not ended";
                (Equivalence::Undecided, sentence![counts, ". ", search, "."])
            }
        };
        Ok(Comparison {
            format: FORMAT,
            codes: self.codes.each_ref().map(Code::summary),
            verdict,
            reason: reason.to_string(),
            typeset: reason.unless_plain(),
            permutation: permutation.map(|(images, _)| images),
            weights: side_by_side(counts),
            failed: counts.into_iter().flatten().find_map(Report::failure).cloned(),
        })
    }

    fn difference_in_forms(&self) -> Option<Sentence> {
        let Ruling::Inequivalent { orders: [a, b] } = self.ruling()? else { return None };
        Some(match a == b {
            true => sentence![
                "Their canonical forms differ, though both automorphism groups have order ",
                Integer::from(a.clone()),
                "."
            ],
            false => sentence![
                "The orders of their automorphism groups differ: ",
                Integer::from(a.clone()),
                " and ",
                Integer::from(b.clone()),
                "."
            ],
        })
    }

    fn difference_in_counts(&self, [first, second]: &[Vec<Known>; 2]) -> Option<Sentence> {
        let [a, b] = self.codes.each_ref().map(|code| sentence![" for ", sentence::code(code.spec.label())]);
        let weights = || first.iter().zip(second).enumerate();
        let by_congruences = weights().find_map(|(w, (x, y))| {
            let (x, y) = x.class.as_ref().zip(y.class.as_ref()).filter(|(x, y)| !x.meets(y))?;
            let [x, y] = [x, y].map(|class| sentence![count(w), " ≡ ", class.residue, " modulo ", class.modulus]);
            Some(sentence!["Their congruences for ", count(w), " have no common solution: ", x, a, ", and ", y, b, "."])
        });
        let excludes = |x: &Known, y: &Known| x.exact.as_ref().is_some_and(|count| !y.allows(count));
        let describe = |known: &Known, other: &Known| match (&known.exact, &known.class) {
            (Some(count), _) => sentence![" = ", count],
            (None, Some(class)) if other.exact.as_ref().is_some_and(|count| !class.contains(count)) => {
                sentence![" ≡ ", class.residue, " modulo ", class.modulus]
            }
            _ => sentence![" ≥ ", known.at_least],
        };
        by_congruences.or_else(|| {
            let (w, (x, y)) = weights().find(|(_, (x, y))| excludes(x, y) || excludes(y, x))?;
            let [x, y] = [describe(x, y), describe(y, x)];
            Some(sentence!["Their distributions differ: ", count(w), x, a, ", and ", count(w), y, b, "."])
        })
    }
}

/// The first difference in something that a permutation keeps and that needs no count.
fn structural_difference(codes: [&Code; 2]) -> Option<String> {
    type Invariant = fn(&Code) -> usize;
    let invariants: [(&str, Invariant); 7] = [
        ("Their lengths", Code::length),
        ("Their dimensions", Code::dimension),
        ("The largest of 1, 2 and 4 that divide all their weights", |code| code.divisor),
        ("Their numbers of all-ones words", |code| code.has_all_ones.into()),
        ("The dimensions of their hulls, the words that are also in the dual code,", hull_dimension),
        ("Their numbers of coordinates that are always 0", |code| columns(code).iter().filter(|c| c.is_zero()).count()),
        ("The numbers of different columns in their generator matrices", |code| {
            columns(code).into_iter().collect::<std::collections::BTreeSet<_>>().len()
        }),
    ];
    invariants.into_iter().find_map(|(name, invariant)| {
        let [a, b] = codes.map(invariant);
        (a != b).then(|| format!("{name} differ: {a} and {b}."))
    })
}

fn columns(code: &Code) -> Vec<Bits> {
    code.generator.transposed().rows
}

fn hull_dimension(code: &Code) -> usize {
    let (rows, k) = (&code.generator.rows, code.dimension());
    let products = rows.iter().map(|row| Bits::from_support(k, (0..k).filter(|&j| row.dot(&rows[j]))));
    k - Matrix::new(k, products).independent().dimension()
}

fn side_by_side(counts: [Option<&Report>; 2]) -> Vec<SideBySide> {
    let mut rows: BTreeMap<usize, [Option<Weight>; 2]> = BTreeMap::new();
    for (i, report) in counts.into_iter().enumerate() {
        for row in report.iter().flat_map(|report| &report.weights) {
            rows.entry(row.w).or_default()[i] = Some(row.clone());
        }
    }
    let row = |(w, figures): (usize, [Option<Weight>; 2])| {
        let [a, b] =
            figures.each_ref().map(|row| row.as_ref().filter(|row| row.status == Status::Exact)?.count.clone());
        SideBySide { w, difference: a.zip(b).map(|(a, b)| (a.0 - b.0).into()), figures }
    };
    rows.into_iter().map(row).collect()
}

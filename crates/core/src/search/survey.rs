//! What a fixed amount of work finds out about a bare matrix, for planning.
//!
//! The work is counted and not timed, so the answer is the same on every machine. One job is planned many
//! times over, so the last few searches are remembered; that changes no answer.

use super::level::Systematic;
use super::symmetry::{Rigour, SymmetrySearch};
use crate::algebra::Matrix;
use crate::family::Naming;
use crate::group::Permutation;
use std::sync::{Mutex, PoisonError};

/// No survey gets more work than this: some seconds.
pub(crate) const MOST_WORK: u64 = 1 << 35;
const REMEMBERED: usize = 4;

static RECENT: Mutex<Vec<Survey>> = Mutex::new(Vec::new());

struct Survey {
    code: Matrix,
    /// `None` once it has ended.
    search: Option<SymmetrySearch>,
    /// The generators that were known after so much work.
    history: Vec<(u64, Vec<Permutation>)>,
    /// The name that some entry of the history gives.
    naming: Option<(usize, Option<Naming>)>,
}

/// Works on a survey until its budget is spent or `pause` is true, and says whether it is spent.
pub(crate) fn advance(code: &Matrix, budget: u64, pause: &dyn Fn() -> bool) -> bool {
    with_survey(code, |survey| survey.advance(budget, pause))
}

/// The automorphisms that the budget finds, each verified on the matrix.
pub(crate) fn automorphisms(code: &Matrix, budget: u64) -> Vec<Permutation> {
    with_survey(code, |survey| survey.entry(budget).map_or(Vec::new(), |i| survey.history[i].1.clone()))
}

/// A name for the code, from those automorphisms.
pub(crate) fn naming(code: &Matrix, budget: u64) -> Option<Naming> {
    with_survey(code, |survey| {
        let entry = survey.entry(budget)?;
        let known = survey.naming.take().filter(|&(of, _)| of == entry);
        survey.naming.insert(known.unwrap_or_else(|| (entry, Naming::find(code, &survey.history[entry].1)))).1.clone()
    })
}

fn with_survey<T>(code: &Matrix, action: impl FnOnce(&mut Survey) -> T) -> T {
    let recent = || RECENT.lock().unwrap_or_else(PoisonError::into_inner);
    let known = recent().extract_if(.., |survey| survey.code == *code).last();
    let mut survey = known.unwrap_or_else(|| {
        let search = Some(SymmetrySearch::new(code, Rigour::Sampled(MOST_WORK), 1));
        Survey { code: code.clone(), search, history: Vec::new(), naming: None }
    });
    let result = action(&mut survey);
    let mut recent = recent();
    // A search that is under way may hold many words, so only the latest is kept.
    recent.retain(|other| other.search.is_none() || survey.search.is_none());
    recent.truncate(REMEMBERED - 1);
    recent.insert(0, survey);
    result
}

impl Survey {
    fn advance(&mut self, budget: u64, pause: &dyn Fn() -> bool) -> bool {
        while let Some(search) = self.search.as_mut().filter(|search| search.task.spent() <= budget) {
            search.step();
            if self.history.last().map_or(&[][..], |(_, known)| known) != search.generators() {
                self.history.push((search.task.spent(), search.generators().to_vec()));
            }
            if search.task.is_done() {
                self.search = None;
            } else if pause() {
                return false;
            }
        }
        true
    }

    /// The last entry of the history that the budget reaches.
    fn entry(&mut self, budget: u64) -> Option<usize> {
        self.advance(budget, &|| false);
        self.history.iter().rposition(|&(spent, _)| spent <= budget)
    }
}

/// Whether a budget pays for the linear algebra with which every search begins.
pub(crate) fn is_worth_beginning(code: &Matrix, budget: u64) -> bool {
    budget >= 16 * (Systematic::cost(code) + code.length * code.length) as u64
}

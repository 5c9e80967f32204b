//! What a fixed amount of work finds out about a bare matrix, for planning.
//!
//! The work is counted and not timed, so the answer is the same on every machine. One job is planned many
//! times over, so the last few searches are remembered; that changes no answer.

use super::preparation::Patience;
use super::search::{Rigour, SymmetrySearch};
use crate::algebra::Matrix;
use crate::family::Naming;
use crate::group::Permutation;
use crate::words::level::Systematic;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// No survey gets more work than this: some seconds.
pub(crate) const MOST_WORK: u64 = 1 << 35;
pub(super) const REMEMBERED: usize = 4;
/// An impatient caller waits for this much work, a few milliseconds.
const BRIEF_WORK: u64 = 1 << 24;

static RECENT: Mutex<Vec<Survey>> = Mutex::new(Vec::new());

pub(super) struct Survey {
    code: Matrix,
    /// `None` before it begins, once it has ended, and if it was dropped to save memory.
    search: Option<SymmetrySearch>,
    /// The history is whole for all budgets below this.
    reached: u64,
    /// The generators that were known after so much work.
    history: Vec<(u64, Vec<Permutation>)>,
    /// The name that some entry of the history gives.
    naming: Option<(usize, Option<Naming>)>,
}

/// The automorphisms that the budget finds, each verified on the matrix.
pub(crate) fn automorphisms(code: &Matrix, budget: u64) -> Vec<Permutation> {
    with_entry(code, budget, |survey, entry| Some(survey.history[entry].1.clone())).unwrap_or_default()
}

/// A name for the code, from those automorphisms.
pub(crate) fn naming(code: &Matrix, budget: u64) -> Option<Naming> {
    with_entry(code, budget, |survey, entry| {
        let known = survey.naming.take().filter(|&(of, _)| of == entry);
        survey.naming.insert(known.unwrap_or_else(|| (entry, Naming::find(code, &survey.history[entry].1)))).1.clone()
    })
}

/// Acts on the last entry of the history that the budget reaches.
fn with_entry<T>(code: &Matrix, budget: u64, action: impl FnOnce(&mut Survey, usize) -> Option<T>) -> Option<T> {
    let mut survey = survey(code, budget)?;
    let entry = survey.history.iter().rposition(|&(spent, _)| spent <= budget);
    let result = entry.and_then(|entry| action(&mut survey, entry));
    remember(survey);
    result
}

/// One that has reached the budget. `None` if an attempt would have to wait for it.
fn survey(code: &Matrix, budget: u64) -> Option<Survey> {
    let at_once = Patience::with(|patience| match patience {
        Patience::Waits => Some(budget),
        Patience::Tries => Some(budget.min(BRIEF_WORK)),
        Patience::Lacked(..) => None,
    })?;
    let known = recent().extract_if(.., |survey| survey.code == *code).last();
    let blank = || Survey { code: code.clone(), search: None, reached: 0, history: Vec::new(), naming: None };
    let mut survey = known.unwrap_or_else(blank);
    survey.advance(at_once, &|| false);
    if survey.reached > budget {
        return Some(survey);
    }
    Patience::with(|patience| *patience = Patience::Lacked(Box::new(survey), budget));
    None
}

fn recent() -> MutexGuard<'static, Vec<Survey>> {
    RECENT.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn remember(survey: Survey) {
    let mut recent = recent();
    recent.retain(|other| other.code != survey.code);
    // A search that is under way may hold many words, so only the latest is kept.
    recent.iter_mut().filter(|_| survey.search.is_some()).for_each(|other| other.search = None);
    recent.truncate(REMEMBERED - 1);
    recent.insert(0, survey);
}

impl Survey {
    /// Works until the budget is spent or `pause` is true, and says whether it is spent.
    pub fn advance(&mut self, budget: u64, pause: &dyn Fn() -> bool) -> bool {
        while self.reached <= budget {
            let search = self.search.get_or_insert_with(|| {
                (self.history, self.naming) = (Vec::new(), None);
                SymmetrySearch::new(&self.code, Rigour::Sampled(MOST_WORK), 1)
            });
            search.step();
            self.reached = search.task.spent();
            if self.history.last().map_or(&[][..], |(_, known)| known) != search.generators() {
                self.history.push((self.reached, search.generators().to_vec()));
            }
            if search.task.is_done() {
                (self.search, self.reached) = (None, u64::MAX);
            } else if pause() {
                break;
            }
        }
        self.reached > budget
    }
}

/// Whether a budget pays for the linear algebra with which every search begins.
pub(crate) fn is_worth_beginning(code: &Matrix, budget: u64) -> bool {
    budget >= 16 * (Systematic::cost(code) + code.length * code.length) as u64
}

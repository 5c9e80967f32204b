//! What a fixed amount of work finds out about a bare matrix, for planning.
//!
//! The work is counted and not timed, so the answer is the same on every machine.

use super::search::SymmetrySearch;
use crate::algebra::Matrix;
use crate::family::Naming;
use crate::group::Permutation;
use crate::meter::pause;
use crate::words::Systematic;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// No survey gets more work than this: some seconds.
pub(crate) const MOST_WORK: u64 = 1 << 35;
const REMEMBERED: usize = 4;

/// The planner's last few searches for the automorphisms of a bare matrix. One job is planned many times over, so
/// keeping them saves seconds; it changes no plan. Clones share them.
#[derive(Clone, Default)]
pub struct Surveys(Arc<Mutex<Vec<Survey>>>);

struct Survey {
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

/// Makes the surveys for one plan.
#[derive(Default)]
pub(crate) struct Surveyor {
    surveys: Surveys,
    is_called_off: AtomicBool,
}

impl Surveyor {
    pub fn new(surveys: &Surveys) -> Self {
        Self { surveys: surveys.clone(), is_called_off: false.into() }
    }

    /// The survey that has paused finds nothing. The plan is then sound, but not the one that other machines make.
    pub fn call_off(&self) {
        self.is_called_off.store(true, Ordering::Relaxed);
    }

    pub fn is_called_off(&self) -> bool {
        self.is_called_off.load(Ordering::Relaxed)
    }

    /// The automorphisms that the budget finds, each verified on the matrix.
    pub async fn automorphisms(&self, code: &Matrix, budget: u64) -> Option<Vec<Permutation>> {
        self.with_entry(code, budget, |survey, entry| Some(survey.history[entry].1.clone())).await
    }

    /// A name for the code, from those automorphisms.
    pub async fn naming(&self, code: &Matrix, budget: u64) -> Option<Naming> {
        let name = |survey: &mut Survey, entry: usize| {
            let known = survey.naming.take().filter(|&(of, _)| of == entry);
            let naming = known.unwrap_or_else(|| (entry, Naming::find(code, &survey.history[entry].1)));
            survey.naming.insert(naming).1.clone()
        };
        self.with_entry(code, budget, name).await
    }

    /// Acts on the last entry of the history that the budget reaches.
    async fn with_entry<T>(
        &self,
        code: &Matrix,
        budget: u64,
        action: impl FnOnce(&mut Survey, usize) -> Option<T>,
    ) -> Option<T> {
        let mut survey = self.surveys.take(code);
        while survey.reached <= budget && !self.is_called_off() {
            survey.step();
            if survey.reached <= budget {
                pause().await;
            }
        }
        let entry = survey.history.iter().rposition(|&(spent, _)| spent <= budget).filter(|_| survey.reached > budget);
        let result = entry.and_then(|entry| action(&mut survey, entry));
        self.surveys.keep(survey);
        result
    }
}

impl Surveys {
    fn all(&self) -> MutexGuard<'_, Vec<Survey>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take(&self, code: &Matrix) -> Survey {
        let known = self.all().extract_if(.., |survey| survey.code == *code).last();
        known.unwrap_or_else(|| Survey {
            code: code.clone(),
            search: None,
            reached: 0,
            history: Vec::new(),
            naming: None,
        })
    }

    fn keep(&self, survey: Survey) {
        let mut all = self.all();
        all.retain(|other| other.code != survey.code);
        // A search that is under way may hold many words, so only the latest is kept.
        all.iter_mut().filter(|_| survey.search.is_some()).for_each(|other| other.search = None);
        all.truncate(REMEMBERED - 1);
        all.insert(0, survey);
    }
}

impl Survey {
    fn step(&mut self) {
        let search = self.search.get_or_insert_with(|| {
            (self.history, self.naming) = (Vec::new(), None);
            SymmetrySearch::sampled(&self.code, MOST_WORK)
        });
        search.step();
        self.reached = search.task.spent();
        if self.history.last().map_or(&[][..], |(_, known)| known) != search.generators() {
            self.history.push((self.reached, search.generators().to_vec()));
        }
        if search.task.is_done() {
            (self.search, self.reached) = (None, u64::MAX);
        }
    }
}

/// Whether a budget pays for the linear algebra with which every search begins.
pub(crate) fn is_worth_beginning(code: &Matrix, budget: u64) -> bool {
    budget >= 16 * (Systematic::cost(code) + code.length * code.length) as u64
}

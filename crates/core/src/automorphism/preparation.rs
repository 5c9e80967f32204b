//! Planning in steps, where it has to wait for a survey.

use super::survey::{REMEMBERED, Survey, remember};
use std::cell::RefCell;

/// What this thread's planning does about a survey that is not at hand.
pub(super) enum Patience {
    Waits,
    /// It is an attempt, which gives up.
    Tries,
    /// The attempt has given up at this survey and budget.
    Lacked(Box<Survey>, u64),
}

thread_local! {
    static PATIENCE: RefCell<Patience> = const { RefCell::new(Patience::Waits) };
}

impl Patience {
    pub fn with<T>(action: impl FnOnce(&mut Self) -> T) -> T {
        PATIENCE.with_borrow_mut(action)
    }
}

/// Planning for a bare matrix may begin with a search of some seconds. This lets the caller stop meanwhile.
#[derive(Default)]
pub struct Preparation {
    lacking: Option<(Box<Survey>, u64)>,
    searches: usize,
}

impl Preparation {
    /// The result of `planning`, which may make any plans on this thread. If one of them lacked a search, the
    /// result is dropped: call again, to work on that search until `pause` is true and then to try anew.
    pub fn attempt<T>(&mut self, pause: &dyn Fn() -> bool, planning: impl FnOnce() -> T) -> Option<T> {
        let _attempt = self.begin(pause)?;
        let result = planning();
        if let Patience::Lacked(survey, budget) = PATIENCE.replace(Patience::Waits) {
            self.lacking = Some((survey, budget));
        }
        self.lacking.is_none().then_some(result)
    }

    fn begin(&mut self, pause: &dyn Fn() -> bool) -> Option<Attempt> {
        if let Some((survey, budget)) = &mut self.lacking {
            survey.advance(*budget, pause).then_some(())?;
            self.searches += 1;
        }
        self.lacking.take().into_iter().for_each(|(survey, _)| remember(*survey));
        // With more codes than are remembered, only waiting is sure to end.
        let patience = if self.searches < 2 * REMEMBERED { Patience::Tries } else { Patience::Waits };
        Some(Attempt(PATIENCE.replace(patience)))
    }
}

/// Puts back what was there before, also after a panic.
struct Attempt(Patience);

impl Drop for Attempt {
    fn drop(&mut self) {
        Patience::with(|patience| std::mem::swap(patience, &mut self.0));
    }
}

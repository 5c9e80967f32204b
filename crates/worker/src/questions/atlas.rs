//! Lists the cyclic codes of a length, and counts them from the cheapest on.

use super::side_count::SideCount;
use super::{Step, Task};
use crate::host;
use crate::machine::{Machine, ROUND_SECONDS};
use gleason_core::question::{Atlas, AtlasEntry};
use gleason_core::{Cost, Error, Plan, Result};
use gleason_protocol::Answer;
use std::cell::RefCell;
use std::rc::Rc;

/// No class is started that would end later than this; the others get an estimate.
const BUDGET_SECONDS: f64 = 30.0;
/// The page sorts and draws its table anew for each batch.
const BATCH_SECONDS: f64 = 0.5;

/// So many surveys are remembered, for a reader who comes back to one.
const REMEMBERED: usize = 4;

thread_local! {
    /// The surveys that were finished or left, the latest last.
    static RECENT: RefCell<Vec<Rc<RefCell<Survey>>>> = const { RefCell::new(Vec::new()) };
}

pub fn task(n: usize, dimension: Option<usize>) -> Result<Task> {
    let shared = survey(n, dimension.map_or_else(|| Atlas::largest_dimension(n), Ok)?)?;
    let mut list = Some(shared.borrow().atlas.clone());
    let mut next_batch = 0.0;
    Ok(Box::new(move |machine, _| {
        if let Some(list) = list.take() {
            return Ok(Step::Partial(Answer::Atlas(list)));
        }
        let (survey, pause) = (&mut *shared.borrow_mut(), host::timer(ROUND_SECONDS));
        while !pause() {
            let start = host::seconds();
            let has_worked = survey.advance(machine).inspect_err(|_| RECENT.take().clear())?;
            survey.seconds_left -= host::seconds() - start;
            if !has_worked {
                return Ok(Step::Done(Answer::Classes(std::mem::take(&mut survey.batch))));
            }
        }
        if host::seconds() < next_batch {
            return Ok(Step::Busy);
        }
        next_batch = host::seconds() + BATCH_SECONDS;
        Ok(Step::Partial(Answer::Classes(std::mem::take(&mut survey.batch))))
    }))
}

/// The survey as it was left, or a new one.
fn survey(n: usize, dimension: usize) -> Result<Rc<RefCell<Survey>>> {
    RECENT.with_borrow_mut(|recent| {
        if let Some(known) = recent.iter().find(|known| known.borrow().asked == (n, dimension)) {
            return Ok(known.clone());
        }
        let atlas = Atlas::new(n, Some(dimension))?;
        let mut waiting: Vec<usize> = (0..atlas.codes.len()).collect();
        waiting.sort_by_key(|&i| std::cmp::Reverse(atlas.codes[i].k.min(n - atlas.codes[i].k)));
        let (asked, seconds_left) = ((n, dimension), BUDGET_SECONDS);
        let survey =
            Rc::new(RefCell::new(Survey { asked, atlas, waiting, current: None, batch: Vec::new(), seconds_left }));
        recent.drain(..(recent.len() + 1).saturating_sub(REMEMBERED));
        recent.push(survey.clone());
        Ok(survey)
    })
}

pub fn seconds(n: usize, machine: &mut Machine) -> Result<f64> {
    let atlas = Atlas::new(n, Some(Atlas::largest_dimension(n)?))?;
    let (speed, threads) = (machine.speed(), machine.seat.threads);
    Ok(atlas.codes.iter().map(|entry| speed.seconds(&atlas.cost(entry), threads)).sum::<f64>().min(BUDGET_SECONDS))
}

struct Survey {
    /// The length and the greatest dimension.
    asked: (usize, usize),
    atlas: Atlas,
    /// The places of the classes to come, the cheapest last.
    waiting: Vec<usize>,
    current: Option<(usize, SideCount)>,
    batch: Vec<(usize, AtlasEntry)>,
    seconds_left: f64,
}

impl Survey {
    /// Does a little work, and says whether there was any.
    fn advance(&mut self, machine: &mut Machine) -> Result<bool> {
        if let Some((place, mut count)) = self.current.take() {
            if !count.advance()? {
                self.current = Some((place, count));
                return Ok(true);
            }
            let mut entry = self.atlas.codes[place].clone();
            if !entry.record(&count.report()) {
                return Err(Error::new(format!("the count of {} failed a check: open it to see which", entry.spec)));
            }
            self.enter(place, entry);
            return Ok(true);
        }
        let Some(place) = self.waiting.pop() else { return Ok(false) };
        let mut entry = self.atlas.codes[place].clone();
        let left = self.seconds_left;
        let within = machine.within(left);
        let fits = |cost: &Cost| left > 0.0 && within(cost);
        let mut cost = self.atlas.cost(&entry);
        if fits(&cost) {
            let plan = Plan::new(&entry.request())?;
            cost = plan.cost().clone();
            if fits(&cost) {
                self.current = Some((place, SideCount::new(plan, machine.seat.threads)));
                return Ok(true);
            }
        }
        entry.seconds = Some(machine.speed().seconds(&cost, machine.all_threads()));
        self.enter(place, entry);
        Ok(true)
    }

    fn enter(&mut self, place: usize, entry: AtlasEntry) {
        self.atlas.codes[place] = entry.clone();
        self.batch.push((place, entry));
    }
}

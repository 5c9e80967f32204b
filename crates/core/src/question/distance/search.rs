//! Shares the time between the two bounds.

use super::Distance;
use super::count::{self, Count};
use crate::algebra::Bits;
use crate::meter::Resumable;
use crate::question::Surveys;
use crate::words::distance::{Levels, Lightest, Probe, STEP, bch, each, sparse_checks};
use crate::{Code, FORMAT, Plan, Report, Result};
use std::sync::Arc;

/// A proof that needs more work than this is worth some preparation, and more than the second is out of reach.
const LONG: f64 = 1e8;
const HOPELESS: f64 = 3e11;
/// The work of [`DistanceSearch::beside`].
const GLANCE: f64 = 3e8;

/// Closes in on a code's minimum distance from both sides, and can be put down at any time.
pub(in crate::question) struct DistanceSearch {
    code: Code,
    at_least: Option<usize>,
    lower: usize,
    /// For a search beside a report, the bound that its counts give.
    counted: Option<usize>,
    /// `None` for the zero code.
    word: Option<Bits>,
    probes: Vec<Probe>,
    /// What is made only when it turns out to be needed.
    levels: Option<Levels>,
    checks: Option<Vec<Bits>>,
    count: Option<Count>,
    /// The weight for which a count was last considered.
    considered: Option<usize>,
    /// The planning of a count up to some weight, which takes turns with the rest.
    planning: Option<(usize, Resumable<Option<Arc<Plan>>>)>,
    surveys: Surveys,
    probing: f64,
    proving: f64,
    remaining: f64,
}

impl DistanceSearch {
    /// Does no work yet. With one thread the work is done on the calling one; with more, on rayon's current pool.
    pub fn new(code: &Code, at_least: Option<usize>, threads: usize, surveys: &Surveys) -> Self {
        let is_wanted = |row: &&Bits| code.classes().is_none_or(|classes| classes.of(row.limbs()) == 0);
        Self {
            code: code.clone(),
            at_least,
            lower: code.divisor,
            counted: None,
            word: code.generator.rows.iter().filter(is_wanted).min_by_key(|row| row.weight()).cloned(),
            probes: (0..threads.max(1) as u64).map(Probe::new).collect(),
            levels: None,
            checks: None,
            count: None,
            considered: None,
            planning: None,
            surveys: surveys.clone(),
            probing: 0.0,
            proving: 0.0,
            remaining: 0.0,
        }
    }

    /// For a sound report that leaves d open, a search that adds to its counts what a fraction of a second can
    /// prove. It ends with the same bounds on every run.
    pub fn beside(report: &Report) -> Result<Option<Self>> {
        if report.d.is_some() || report.code.k == 0 || !report.code.has_matrix() || !report.passed() {
            return Ok(None);
        }
        let code = Code::new(&report.code.spec)?;
        Ok(Some(Self {
            counted: Some(count::bound(report).next_multiple_of(code.divisor)),
            ..Self::new(&code, None, 1, &Surveys::default())
        }))
    }

    /// A count may be imported, so one that a word contradicts is set aside.
    fn lower(&self) -> usize {
        self.lower.max(self.counted.filter(|&counted| Some(counted) <= self.upper()).unwrap_or(0))
    }

    pub fn word(&self) -> Option<&Bits> {
        self.word.as_ref()
    }

    fn upper(&self) -> Option<usize> {
        self.word.as_ref().map(Bits::weight)
    }

    fn reached(&self) -> Option<bool> {
        let wanted = self.at_least?;
        match self.upper() {
            Some(upper) if upper < wanted => Some(false),
            Some(_) if self.lower < wanted => None,
            _ => Some(true),
        }
    }

    fn is_settled(&self) -> bool {
        self.upper().is_none_or(|upper| upper == self.lower()) || self.reached().is_some()
    }

    /// Whether it has no more to do.
    pub fn is_done(&self) -> bool {
        self.is_settled() || self.counted.is_some() && self.probing + self.proving > GLANCE
    }

    /// Works until it is done, or `pause` is true after a step of some milliseconds. Says whether it is done.
    pub fn advance(&mut self, pause: &dyn Fn() -> bool) -> bool {
        while !self.is_done() {
            self.step();
            if pause() {
                break;
            }
        }
        self.is_done()
    }

    /// What is proved so far.
    pub fn distance(&self) -> Distance {
        let (upper, finished) = (self.upper(), self.is_settled());
        Distance {
            format: FORMAT,
            code: self.code.summary(),
            d: upper.filter(|&upper| upper == self.lower()),
            lower: upper.map(|_| self.lower()),
            upper,
            word: self.word.as_ref().map(Bits::to_string),
            at_least: self.at_least,
            reached: self.reached(),
            finished,
            seconds_left: (!finished && self.levels.is_some())
                .then(|| self.remaining.min(1e40) / 1e9 / self.probes.len() as f64),
        }
    }

    /// The greatest weight at which a word would be news.
    fn heaviest(&self) -> usize {
        let beaten = self.upper().into_iter().chain(self.at_least).min().unwrap_or(0);
        beaten.saturating_sub(1) / self.code.divisor * self.code.divisor
    }

    fn step(&mut self) {
        let heaviest = self.heaviest();
        let mut lightest = Lightest { classes: self.code.classes(), ..Lightest::up_to(heaviest) };
        if self.probing == 0.0 {
            // Most candidates of a search fall here, before anything is prepared. Any word improves the interval.
            lightest.heaviest = self.upper().map_or(0, |upper| upper - 1);
            let enough = self.enough();
            self.probing += self.probes[0].round(&self.code, &[], enough, &mut lightest);
        } else {
            let levels = self.levels.get_or_insert_with(|| Levels::new(&self.code, self.probes.len()));
            self.remaining = levels.remaining(heaviest);
            if self.remaining > LONG && self.probing > LONG / 5.0 {
                self.prepare(heaviest);
            }
            self.remaining = self.count.as_ref().map_or(self.remaining, Count::remaining);
            // The lighter the word, the cheaper the proof, so the search goes first.
            let allowed = if self.remaining > HOPELESS { 3.0 * self.proving } else { self.proving / 8.0 };
            let is_all_proved = self.count.as_ref().is_some_and(Count::is_done);
            if self.probing < allowed + (self.remaining / 16.0).min(LONG / 2.0) || is_all_proved {
                self.probe(&mut lightest);
            } else {
                self.prove(&mut lightest);
            }
        }
        self.word = lightest.word.or(self.word.take());
        if let Some(levels) = &self.levels {
            // The levels say nothing of the words that were not wanted.
            let unwanted = self.upper().into_iter().chain(self.at_least).min().unwrap_or(1);
            self.raise(levels.bound().min(unwanted));
        }
    }

    fn raise(&mut self, bound: usize) {
        self.lower = self.lower.max(bound.next_multiple_of(self.code.divisor));
        assert!(self.upper().is_none_or(|upper| self.lower <= upper), "a word is lighter than the proved bound");
    }

    /// A word of this weight ends the search.
    fn enough(&self) -> usize {
        self.lower().max(self.at_least.map_or(0, |wanted| wanted.saturating_sub(1)))
    }

    fn prepare(&mut self, heaviest: usize) {
        if self.checks.is_none() {
            let (checks, work) = sparse_checks(&self.code);
            self.checks = Some(checks);
            self.proving += work;
            self.raise(bch::bound(&self.code));
        }
        // A plan is dear, so it waits until the upper bound has had time to settle.
        if self.considered != Some(heaviest)
            && self.probing > LONG / 2.0
            && self.lower <= heaviest
            && self.counted.is_none()
        {
            let begin = || (heaviest, Count::planning(&self.code, heaviest, &self.surveys));
            let (planned, mut planning) = self.planning.take().unwrap_or_else(begin);
            planning.step();
            let new = match planning.result() {
                None => return self.planning = Some((planned, planning)),
                // A lighter word has turned up meanwhile. The next plan has this one's survey at hand.
                Some(_) if planned != heaviest => return,
                Some(plan) => plan.clone().and_then(|plan| Count::new(plan, self.probes.len())),
            };
            self.considered = Some(heaviest);
            let cheaper = |new: &Count, than: f64| new.remaining() < than / 2.0;
            let old = self.count.take();
            let new = new.filter(|new| cheaper(new, old.as_ref().map_or(self.remaining, Count::remaining)));
            self.count =
                new.or(old).filter(|count| cheaper(count, self.remaining) && count.remaining() < 1e4 * HOPELESS);
            self.proving += LONG / 2.0;
        }
    }

    fn probe(&mut self, lightest: &mut Lightest) {
        let is_short = self.remaining < 16.0 * STEP as f64 && self.count.is_none();
        let (threads, budget) = if is_short { (1, self.remaining / 32.0) } else { (self.probes.len(), STEP as f64) };
        let (code, checks, enough) = (&self.code, self.checks.as_deref().unwrap_or_default(), self.enough());
        self.probing += each(&mut self.probes[..threads], lightest, |probe, lightest| {
            let mut work = 0.0;
            while work <= budget && !lightest.has_word_up_to(enough) {
                work += probe.round(code, checks, enough, lightest);
            }
            work
        });
    }

    fn prove(&mut self, lightest: &mut Lightest) {
        if let Some(count) = &mut self.count {
            let (work, bound) = count.step();
            // A finished count leaves only the word to find, unless it failed a check.
            let has_failed = count.is_done() && bound == 1;
            self.count.take_if(|_| has_failed);
            self.proving += work;
            self.raise(bound);
        } else if let Some(levels) = &mut self.levels {
            self.proving += levels.step(lightest);
        }
    }
}

//! Sorts many codes into classes by their canonical forms.

use super::{CanonicalForm, Context, Outcome, Question, Resources, Subject};
use crate::algebra::weight;
use crate::automorphism::group_search::GroupSearch;
use crate::automorphism::search::affordable_weight;
use crate::export::default_labels;
use crate::input::{Role, read_list};
use crate::meter::{self, Meter, Resumable, steps_until};
use crate::method::listing::Listing;
use crate::{Code, CodeSummary, EnumeratorFamily, FORMAT, Integer, Result};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::sync::{Mutex, MutexGuard};

/// Each search may hold tens of megabytes of words, so only this many run side by side.
const MOST_LANES: usize = if cfg!(target_family = "wasm") { 2 } else { 4 };
/// The work after which a code first gives way to those that wait: a fraction of a second. Each turn is longer.
const FIRST_TURN: u64 = 1 << 29;
const TURN_GROWTH: u64 = 8;
const FIRST_COUNTS: usize = 2;
/// The work that the first counts may take, if the search took less.
const COUNTING_ALLOWANCE: u64 = 1 << 28;

/// Codes in their classes. This is also the JSON that `gleason classify` prints.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Classification {
    /// The version of this layout.
    pub format: u32,
    /// The classes, in the order of their first members.
    pub classes: Vec<Class>,
    /// The codes whose search has not ended. Each may belong to any class, or to none of these.
    pub unclassified: Vec<usize>,
    /// The name of each code of the input.
    pub labels: Vec<String>,
}

impl Classification {
    /// How many codes fall into how many classes, as a sentence or two.
    pub fn outcome(&self) -> String {
        let counted = |count: usize, one: &str, many: &str| format!("{count} {}", if count == 1 { one } else { many });
        let codes = counted(self.classes.iter().map(|class| class.members.len()).sum(), "code falls", "codes fall");
        let done = format!("{codes} into {}.", counted(self.classes.len(), "class", "classes"));
        match self.unclassified.len() {
            0 => done,
            open => format!("{done} {} not classified.", counted(open, "more is", "more are")),
        }
    }
}

/// Codes that are equivalent to each other, and to no member of another class.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Class {
    /// Their positions in the input, from 0.
    pub members: Vec<usize>,
    /// The order of each one's automorphism group.
    pub order: Integer,
    /// The first member.
    pub code: CodeSummary,
    /// The exact counts of the two least non-zero weights, as far as they were cheap.
    pub counts: BTreeMap<usize, Integer>,
    /// The minimum distance, if that was cheap. The zero code has none.
    pub d: Option<usize>,
    /// For self-dual codes, their family of enumerators with the values of its parameters, if that was cheap.
    pub family: Option<EnumeratorFamily>,
}

/// Sorts codes into classes of equivalent ones.
pub struct Classify(pub Vec<Subject>);

impl Question for Classify {
    type Answer = Classification;

    async fn answer(self, cx: &Context<'_, Classification>) -> Result<Classification> {
        classify(self.0, cx, |so_far| cx.is_due().then(|| cx.publish(so_far.report()))).await
    }

    fn outcome(classification: &Classification) -> Outcome {
        Outcome::done_if(classification.unclassified.is_empty())
    }
}

/// The same for the text of a list, whose matrices have this role. The answer has the reader's notes too.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ClassifyList(pub String, pub Role);

impl Question for ClassifyList {
    type Answer = (Classification, Vec<String>);

    async fn answer(self, cx: &Context<'_, Self::Answer>) -> Result<Self::Answer> {
        let list = read_list(&self.0, self.1, &str::parse)?;
        let with_names = |found: Classification| (found.labelled(&list.labels), list.notes.clone());
        let tell = |so_far: &Classifier| cx.is_due().then(|| cx.publish(with_names(so_far.report())));
        classify(list.specs.iter().cloned().map(Subject::from).collect(), cx, tell).await.map(with_names)
    }

    fn outcome((classification, _): &Self::Answer) -> Outcome {
        Classify::outcome(classification)
    }

    fn absorb(known: &mut Self::Answer, newer: Self::Answer) {
        if newer.0.unclassified.len() <= known.0.unclassified.len() {
            *known = newer;
        }
    }
}

async fn classify<T>(
    codes: Vec<Subject>,
    cx: &Resources<'_>,
    tell: impl Fn(&Classifier) -> T,
) -> Result<Classification> {
    let mut classifier = Classifier::new(codes, cx.threads());
    for code in &classifier.codes {
        if cx.must_stop_planning() {
            return Ok(classifier.report());
        }
        code.code()?;
        meter::pause().await;
    }
    while !cx.round(|pause| classifier.advance(pause)).await && !cx.must_stop() {
        cx.show("Finding canonical forms", None);
        tell(&classifier);
    }
    tell(&classifier);
    let mut classification = classifier.report();
    classification.add_families(cx).await;
    Ok(classification)
}

/// A classification that can be put down at any time.
struct Classifier {
    codes: Vec<Subject>,
    waiting: Queue,
    lanes: Vec<Lane>,
    classes: BTreeMap<Form, Class>,
}

/// The theorem on long cycles and the search choose different forms for one code.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    ByTheorem(CanonicalForm),
    BySearch(CanonicalForm),
}

/// A code that is still to be classified.
struct Job {
    position: usize,
    needs_search: bool,
    /// The work up to which its turn lasts.
    turn: u64,
    task: Option<Resumable<(Form, Class)>>,
}

impl Job {
    fn new(position: usize, needs_search: bool) -> Self {
        Self { position, needs_search, turn: FIRST_TURN, task: None }
    }
}

struct Queue(Mutex<VecDeque<Job>>);

impl Queue {
    fn jobs(&self) -> MutexGuard<'_, VecDeque<Job>> {
        self.0.lock().expect("no holder of the lock panics")
    }
}

#[derive(Default)]
struct Lane {
    job: Option<Job>,
    done: Vec<(Form, Class)>,
}

impl Classifier {
    /// Does no work yet.
    fn new(codes: Vec<Subject>, threads: usize) -> Self {
        let lanes = (0..threads.clamp(1, MOST_LANES)).map(|_| Lane::default()).collect();
        let waiting = Queue(Mutex::new((0..codes.len()).map(|position| Job::new(position, false)).collect()));
        Self { codes, waiting, lanes, classes: BTreeMap::new() }
    }

    /// Works until all is done or `pause` is true, and says whether all is done. With one thread the
    /// work is done on the calling one; with more, on rayon's current pool.
    fn advance(&mut self, pause: &(dyn Fn() -> bool + Sync)) -> bool {
        let work = |lane: &mut Lane| steps_until(pause, || lane.step(&self.codes, &self.waiting));
        let idle = match &mut self.lanes[..] {
            [only] => vec![work(only)],
            lanes => lanes.par_iter_mut().map(work).collect(),
        };
        for (form, mut class) in self.lanes.iter_mut().flat_map(|lane| lane.done.drain(..)) {
            if let Some(mut other) = self.classes.remove(&form) {
                if other.members[0] < class.members[0] {
                    std::mem::swap(&mut class, &mut other);
                }
                class.members.append(&mut other.members);
                class.members.sort_unstable();
            }
            self.classes.insert(form, class);
        }
        self.reopen_doubtful();
        !idle.contains(&false) && self.waiting.jobs().is_empty()
    }

    /// Classes whose forms are of different kinds are proved distinct only by their sizes or orders. Where those agree,
    /// the search must decide.
    fn reopen_doubtful(&mut self) {
        let marks = |class: &Class| (class.code.n, class.code.k, class.order.clone());
        let searched = self.classes.iter().filter(|(form, _)| matches!(form, Form::BySearch(_)));
        let searched: BTreeSet<_> = searched.map(|(_, class)| marks(class)).collect();
        self.classes.retain(|form, class| {
            let is_doubtful = matches!(form, Form::ByTheorem(_)) && searched.contains(&marks(class));
            if is_doubtful {
                self.waiting.jobs().extend(class.members.iter().map(|&position| Job::new(position, true)));
            }
            !is_doubtful
        });
    }

    /// The classes so far.
    fn report(&self) -> Classification {
        let mut classes: Vec<Class> = self.classes.values().cloned().collect();
        classes.sort_by_key(|class| class.members[0]);
        let (begun, waiting) = (self.lanes.iter().flat_map(|lane| &lane.job), self.waiting.jobs());
        let mut unclassified: Vec<usize> = begun.chain(waiting.iter()).map(|job| job.position).collect();
        unclassified.sort_unstable();
        let labels = default_labels(self.codes.iter().map(Subject::spec));
        Classification { format: FORMAT, classes, unclassified, labels }
    }
}

impl Lane {
    /// Says whether nothing was left to do.
    fn step(&mut self, codes: &[Subject], waiting: &Queue) -> bool {
        let Some(mut job) = self.job.take().or_else(|| waiting.jobs().pop_front()) else { return true };
        let task = job.task.get_or_insert_with(|| {
            let code = codes[job.position].code().expect("every code has been built").clone();
            Resumable::new(1, |meter| Box::pin(class_of(code, job.position, job.needs_search, meter)))
        });
        task.step();
        if let Some(result) = task.result() {
            self.done.push(result.clone());
        } else if task.spent() < job.turn || waiting.jobs().is_empty() {
            self.job = Some(job);
        } else {
            let mut jobs = waiting.jobs();
            job.turn = task.spent().saturating_mul(TURN_GROWTH);
            // For want of memory, all but a few begin again.
            job.task.take_if(|_| jobs.iter().filter(|other| other.task.is_some()).count() >= MOST_LANES);
            jobs.push_back(job);
        }
        false
    }
}

async fn class_of(code: Code, position: usize, needs_search: bool, meter: Meter) -> (Form, Class) {
    let mut search = GroupSearch::for_proof_only(&code);
    let (form, order) = loop {
        search.step();
        match (search.by_theorem().filter(|_| !needs_search), search.by_search().filter(|_| search.is_exhausted())) {
            (Some(whole), _) => break (Form::ByTheorem(CanonicalForm::new(&code, whole)), whole.order.clone().into()),
            (_, Some(whole)) => break (Form::BySearch(CanonicalForm::new(&code, whole)), whole.order.clone().into()),
            _ => meter.pause().await,
        }
    };
    let counts = first_counts(&code, COUNTING_ALLOWANCE.max(4 * search.spent()), &meter).await;
    let d = counts.keys().next().copied();
    (form, Class { members: vec![position], order, code: code.summary(), counts, d, family: None })
}

async fn first_counts(code: &Code, most: u64, meter: &Meter) -> BTreeMap<usize, Integer> {
    let (mut counts, mut allowance, mut done, end) = (BTreeMap::<usize, u64>::new(), 1024, 0, meter.spent() + 2 * most);
    'listings: while counts.len() <= FIRST_COUNTS && allowance <= most {
        let heaviest = affordable_weight(&code.generator, allowance as f64);
        if heaviest > done {
            let (mut listing, mut more) = (Listing::of(code, heaviest, meter).await, BTreeMap::new());
            while let Some(words) = listing.next(meter).await {
                words.iter().for_each(|word| *more.entry(weight(word)).or_default() += 1);
                // A listing may cost far more than its nominal price.
                if meter.spent() > end {
                    break 'listings;
                }
            }
            counts = more;
        }
        (done, allowance) = (heaviest, 4 * allowance);
    }
    counts.into_iter().skip(1).take(FIRST_COUNTS).map(|(w, count)| (w, count.into())).collect()
}

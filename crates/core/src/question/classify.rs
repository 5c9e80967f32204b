//! Sorts many codes into classes by their canonical forms.

use super::classes::default_label;
use super::{CanonicalForm, Context, Outcome, Question, Resources, Subject};
use crate::algebra::{Matrix, weight};
use crate::automorphism::search::{Rigour, SymmetrySearch};
use crate::input::{Role, read_list};
use crate::meter::{self, Meter, Resumable, steps_until};
use crate::method::listing::{Listing, reach};
use crate::{Code, CodeSummary, EnumeratorFamily, FORMAT, Integer, Result};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Each search may hold tens of megabytes of words, so only this many run side by side.
const MOST_LANES: usize = if cfg!(target_family = "wasm") { 2 } else { 4 };
const FIRST_COUNTS: usize = 2;
/// The candidates that the first counts may take, if the search took fewer.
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
    next: AtomicUsize,
    lanes: Vec<Lane>,
    classes: BTreeMap<CanonicalForm, Class>,
}

#[derive(Default)]
struct Lane {
    work: Option<(usize, Resumable<(CanonicalForm, Class)>)>,
    done: Vec<(CanonicalForm, Class)>,
}

impl Classifier {
    /// Does no work yet.
    fn new(codes: Vec<Subject>, threads: usize) -> Self {
        let lanes = (0..threads.clamp(1, MOST_LANES)).map(|_| Lane::default()).collect();
        Self { codes, next: AtomicUsize::new(0), lanes, classes: BTreeMap::new() }
    }

    /// Works until all is done or `pause` is true, and says whether all is done. With one thread the
    /// work is done on the calling one; with more, on rayon's current pool.
    fn advance(&mut self, pause: &(dyn Fn() -> bool + Sync)) -> bool {
        let work = |lane: &mut Lane| steps_until(pause, || lane.step(&self.codes, &self.next));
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
        !idle.contains(&false)
    }

    /// The classes so far.
    fn report(&self) -> Classification {
        let mut classes: Vec<Class> = self.classes.values().cloned().collect();
        classes.sort_by_key(|class| class.members[0]);
        let begun = self.lanes.iter().filter_map(|lane| Some(lane.work.as_ref()?.0));
        let mut unclassified: Vec<usize> = begun.chain(self.next.load(Ordering::Relaxed)..self.codes.len()).collect();
        unclassified.sort_unstable();
        let labels = self.codes.iter().enumerate().map(|(i, code)| default_label(i, code.spec())).collect();
        Classification { format: FORMAT, classes, unclassified, labels }
    }
}

impl Lane {
    /// Says whether nothing was left to do.
    fn step(&mut self, codes: &[Subject], next: &AtomicUsize) -> bool {
        let take = || {
            let position = next.fetch_add(1, Ordering::Relaxed);
            let code = codes.get(position)?.code().expect("every code has been built").clone();
            Some((position, Resumable::new(1, |meter| Box::pin(class_of(code, position, meter)))))
        };
        let Some((position, mut task)) = self.work.take().or_else(take) else { return true };
        task.step();
        match task.result() {
            Some(result) => self.done.push(result.clone()),
            None => self.work = Some((position, task)),
        }
        false
    }
}

async fn class_of(code: Code, position: usize, meter: Meter) -> (CanonicalForm, Class) {
    let mut search = SymmetrySearch::new(&code.generator, Rigour::Proved, 1);
    let (form, order) = loop {
        search.step();
        match search.result() {
            Some(symmetry) => break (CanonicalForm::new(&code, symmetry), symmetry.order.clone().into()),
            None => meter.pause().await,
        }
    };
    let counts = first_counts(&code.generator, COUNTING_ALLOWANCE.max(4 * search.task.spent()) as f64, &meter).await;
    let d = counts.keys().next().copied();
    (form, Class { members: vec![position], order, code: code.summary(), counts, d, family: None })
}

async fn first_counts(code: &Matrix, most: f64, meter: &Meter) -> BTreeMap<usize, Integer> {
    let (mut counts, mut allowance, mut done) = (BTreeMap::<usize, u64>::new(), 1024.0, 0);
    while counts.len() <= FIRST_COUNTS && allowance <= most {
        let heaviest = reach(code, allowance);
        if heaviest > done {
            let mut listing = Listing::new(code, heaviest, meter).await;
            counts.clear();
            while let Some(words) = listing.next(meter).await {
                words.iter().for_each(|word| *counts.entry(weight(word)).or_default() += 1);
            }
        }
        (done, allowance) = (heaviest, 4.0 * allowance);
    }
    counts.into_iter().skip(1).take(FIRST_COUNTS).map(|(w, count)| (w, count.into())).collect()
}

//! What all questions share: stops, partial answers, and counts that the host makes.

use gleason_core::checkpoint::Checkpoint;
use gleason_core::question::*;
use gleason_core::{Code, ErrorKind, Method, Report, Request, Result, Spec, Speed};
use std::cell::{Cell, RefCell};

/// Its user interrupts after so many looks, and it may make the counts itself.
struct Scripted {
    looks_left: Cell<u32>,
    counts: RefCell<Counts>,
    wanted: RefCell<Vec<Request>>,
    surveys: Surveys,
}

impl Scripted {
    fn new(looks: u32, counts: Counts) -> Self {
        Self {
            looks_left: looks.into(),
            counts: counts.into(),
            wanted: RefCell::default(),
            surveys: Surveys::default(),
        }
    }
}

impl Host for Scripted {
    fn threads(&self) -> usize {
        1
    }

    fn speed(&self) -> Speed {
        Speed::NOMINAL
    }

    fn elapsed(&self) -> f64 {
        0.0
    }

    fn is_interrupted(&self) -> bool {
        self.looks_left.replace(self.looks_left.get().saturating_sub(1)) == 0
    }

    fn round(&self, _: f64, work: &mut (dyn FnMut(Pause) + Send)) {
        work(&|| true);
    }

    fn surveys(&self) -> &Surveys {
        &self.surveys
    }

    fn long_count_needs(&self) -> Option<&str> {
        Some("a limit")
    }

    fn counts(&self) -> Counts {
        self.counts.borrow().clone()
    }

    fn want(&self, requests: &[Request]) {
        self.wanted.replace(requests.to_vec());
    }
}

fn spec(text: &str) -> Spec {
    text.parse().unwrap()
}

fn counted(request: &Request) -> Report {
    ask(CountWeights::new(request.clone()), &Plain::new(1)).unwrap().report
}

fn with_a_failed_check(mut report: Report) -> Report {
    report.checks[0].passed = false;
    report
}

/// A self-dual code with no structure, for which no search ends: (I | M), with M a product of random transvections.
fn shapeless(k: usize, seed: u64) -> Spec {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut right: Vec<Vec<u8>> = (0..k).map(|i| (0..k).map(|j| u8::from(i == j)).collect()).collect();
    let left = right.clone();
    for _ in 0..k {
        let mut even: Vec<u8> = (0..k).map(|_| random.u8(..2)).collect();
        even[0] ^= even.iter().fold(0, |sum, entry| sum ^ entry);
        for row in &mut right {
            let product = row.iter().zip(&even).fold(0, |sum, (a, b)| sum ^ a & b);
            row.iter_mut().zip(&even).for_each(|(a, b)| *a ^= product & b);
        }
    }
    Code::from_rows(left.into_iter().zip(right).map(|(left, right)| [left, right].concat())).unwrap().spec().clone()
}

/// The number of pauses that a question makes after an interrupt, with its answer.
fn interrupted<Q: Question>(question: Q, looks: u32) -> (usize, Result<Q::Answer>) {
    let host = Scripted::new(looks, Counts::Own);
    let mut answering = Box::pin(watch(question, &host, &|_| ()));
    let mut pauses = 0;
    loop {
        match step(answering.as_mut()) {
            Some(answer) => return (pauses, answer),
            None => pauses += usize::from(host.looks_left.get() == 0),
        }
    }
}

#[test]
fn an_interrupt_ends_a_comparison_in_any_of_its_steps() {
    let requests = [1, 2].map(|seed| Request::new(shapeless(150, seed)));
    // With no time for the search, the interrupt comes in the surveys for the counts.
    for (looks, seconds) in [(0, None), (5, None), (3, Some(0.0)), (20, Some(0.0))] {
        let (pauses, comparison) =
            interrupted(Compare { requests: requests.clone(), side_by_side: true, seconds }, looks);
        assert!(pauses < 10, "{pauses} pauses after {looks} looks");
        assert_eq!(Compare::outcome(&comparison.unwrap()), Outcome::Unfinished);
    }
}

#[test]
fn a_plan_that_was_cut_short_is_neither_stored_nor_priced() {
    struct Untouched;
    impl Store for Untouched {
        fn tend(&mut self, _: &mut Checkpoint) -> Result<Option<String>> {
            panic!("it was stored")
        }

        fn finish(&mut self, _: &mut Checkpoint) -> Option<String> {
            panic!("it was stored")
        }
    }
    let request = Request::new(shapeless(100, 3));
    for store in [None, Some(&mut Untouched as _)] {
        let counted = interrupted(CountWeights { store, ..CountWeights::new(request.clone()) }, 2).1.unwrap();
        assert_eq!((CountWeights::outcome(&counted), counted.is_saved), (Outcome::Unfinished, false));
    }
    let estimate = interrupted(Estimate { of: request.clone(), sample: None }, 2).1;
    let by_orbits = interrupted(CountWeights::new(Request { method: Method::Orbits, ..request }), 2).1;
    assert_eq!([estimate.err(), by_orbits.err()].map(|error| error.unwrap().kind), [ErrorKind::Stopped; 2]);
}

/// The last answer under a host that makes the counts and passes them through `change`, and the partial ones before.
fn with_counts_by_host<Q: Question>(question: Q, change: fn(Report) -> Option<Report>) -> (Vec<Q::Answer>, Q::Answer) {
    let (host, partial) = (Scripted::new(u32::MAX, Counts::Awaited), RefCell::new(Vec::new()));
    let watcher = |answer| partial.borrow_mut().push(answer);
    let mut answering = Box::pin(watch(question, &host, &watcher));
    while host.wanted.borrow().is_empty() {
        assert!(step(answering.as_mut()).is_none());
    }
    let before = partial.take();
    host.counts.replace(Counts::Given(host.wanted.borrow().iter().map(counted).map(change).collect()));
    (before, finish(answering).unwrap())
}

#[test]
fn a_verdict_is_the_same_whoever_makes_the_counts() {
    let check = CheckTable {
        code: spec("eqr:47").into(),
        table: "12 17296".into(),
        step: None,
        weights: None,
        method: Method::Auto,
    };
    let (before, last) = with_counts_by_host(check.clone(), Some);
    assert!(last == ask(check.clone(), &Plain::new(1)).unwrap());
    let verdicts = [before[0].clone(), last].map(|judgement| judgement.review("").unwrap().verdict);
    assert_eq!(verdicts, [Verdict::Consistent, Verdict::Confirmed]);
    // Without the host's count, the light weights are counted all the same.
    assert_eq!(with_counts_by_host(check.clone(), |_| None).1.review("").unwrap().verdict, Verdict::Confirmed);

    let requests = ["dc:11:x^2+x+1", "dc:11:x^3+x+1"].map(|text| Request::new(spec(text)));
    let compare = Compare { requests, side_by_side: true, seconds: None };
    assert_eq!(with_counts_by_host(compare.clone(), Some).1, ask(compare.clone(), &Plain::new(1)).unwrap());

    let spoil = |report| Some(with_a_failed_check(report));
    let judgement = with_counts_by_host(check, spoil).1;
    assert_eq!(
        [CheckTable::outcome(&judgement), Compare::outcome(&with_counts_by_host(compare, spoil).1)],
        [Outcome::Failed; 2]
    );
    assert_eq!(judgement.review("").unwrap().verdict, Verdict::Consistent);
}

#[test]
fn an_atlas_tells_a_failed_count_from_one_that_there_was_no_time_for() {
    // An even length has repeated factors, whose classes are merged in an order of their own.
    let atlas = |seconds| ask(ListCyclicCodes { n: 30, max_dimension: None, seconds }, &Plain::new(2)).unwrap();
    let (whole, mut late) = (atlas(None), atlas(Some(0.0)));
    assert!(whole.codes.iter().all(|entry| entry.counts.is_some() && entry.seconds.is_none()));
    assert!(late.codes.iter().all(|entry| entry.counts.is_none() && entry.seconds.is_some() && entry.failed.is_none()));
    assert_eq!([&whole, &late].map(ListCyclicCodes::outcome), [Outcome::Done, Outcome::Unfinished]);

    let entry = &mut late.codes[3];
    assert!(!entry.record(&with_a_failed_check(counted(&Request::new(entry.spec.clone())))));
    assert!(entry.failed.is_some() && entry.counts.is_none());
    assert_eq!(ListCyclicCodes::outcome(&late), Outcome::Failed);
}

//! The families beyond the quadratic residue codes, their methods, and the matrix reader.

mod brute_force;
mod constructions;
mod crcs;
mod families;
mod goethals;
mod lists;
mod matrix_files;
mod modern;
mod reader;
mod reader_rule;
mod showing;

use gleason_core::{Code, MatrixReport, Method, Plan, Report, Request, Status, WeightRange, complete};
use serde_json::Value;
use std::{collections::BTreeMap, path::PathBuf, sync::Arc};

/// The non-zero counts by weight.
type Counts = BTreeMap<usize, String>;

fn fixture(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../tests").join(name)
}

fn json(name: &str) -> Value {
    serde_json::from_slice(&std::fs::read(fixture(name)).unwrap()).unwrap()
}

fn code(spec: &str) -> Code {
    Code::new(&spec.parse().unwrap()).unwrap()
}

fn rows(spec: &str) -> Vec<String> {
    MatrixReport::new(&code(spec), None).unwrap().rows
}

/// The order of the group that a code's construction shows, by listing it.
fn known_order(spec: &str) -> usize {
    let generators = code(spec).known_automorphisms().to_vec();
    let (mut seen, mut open) = (std::collections::HashSet::new(), generators.clone());
    while let Some(element) = open.pop() {
        if seen.insert(element.clone()) {
            open.extend(generators.iter().map(|generator| element.then(generator)));
        }
    }
    seen.len()
}

/// The checked report, or `None` if the method does not apply.
fn attempt(spec: &str, method: Method, last: Option<usize>) -> Option<Report> {
    let request = Request { method, weights: last.map(WeightRange::up_to), ..Request::new(spec.parse().unwrap()) };
    let plan = Arc::new(Plan::new(&request).ok()?);
    let report = Report::new(&plan, &complete(&plan, 1).unwrap());
    assert!(report.passed(), "{spec} by {method}: {:?}", report.checks);
    assert!(report.weights.iter().all(|row| row.status == Status::Exact), "{spec} by {method}");
    Some(report)
}

fn report(spec: &str) -> Report {
    attempt(spec, Method::Auto, None).unwrap()
}

fn counts(report: &Report) -> Counts {
    let all = report.weights.iter().map(|row| (row.w, row.count.as_ref().unwrap().to_string()));
    all.filter(|(_, count)| count != "0").collect()
}

fn expected(counts: &Value) -> Counts {
    serde_json::from_value(counts.clone()).unwrap()
}

/// Fails with every case whose outcome does not mention what it should.
fn assert_mentions<'a>(cases: impl IntoIterator<Item = (&'a str, &'a str)>, outcome: impl Fn(&str) -> String) {
    let outcomes = cases.into_iter().map(|(text, part)| (text, part, outcome(text)));
    let wrong = outcomes.filter(|(_, part, outcome)| !outcome.contains(part));
    let wrong: Vec<String> =
        wrong.map(|(text, part, outcome)| format!("{text:?}\n  {outcome}\n  not {part}")).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// The spec between angle brackets and the reading, or the refusal after an exclamation mark.
fn outcome(reading: gleason_core::Result<gleason_core::input::MatrixReading>) -> String {
    reading.map_or_else(|error| format!("! {error}"), |reading| format!("<{}> {reading}", reading.spec))
}

fn refusal(reading: gleason_core::Result<gleason_core::input::MatrixReading>) -> String {
    reading.map_or_else(|error| error.to_string(), |_| "accepted".to_owned())
}

/// A fixed stream of numbers, by xorshift.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        ((self.0 >> 20) % bound as u64) as usize
    }

    /// Digits of which about one in `sparseness` is 1.
    fn digits(&mut self, count: usize, sparseness: usize) -> String {
        (0..count).map(|_| if self.below(sparseness) == 0 { '1' } else { '0' }).collect()
    }
}

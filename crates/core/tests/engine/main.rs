//! The engine through its public interface.

mod certificates;
mod methods;
mod papers;
mod poles;
mod reports;
mod results;
mod sentences;
mod specs;
mod squeeze;

use gleason_core::{Method, Plan, Report, Request, Status, complete};
use serde_json::Value;
use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock};

/// The figures of Tjhai et al. 2006 and 2008, and of smaller codes by brute force.
static REFERENCE: LazyLock<Value> = LazyLock::new(|| {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/reference/prime-codes.json");
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
});

fn request(spec: &str, weights: Option<&str>, method: Method) -> Request {
    Request { weights: weights.map(|range| range.parse().unwrap()), method, ..Request::new(spec.parse().unwrap()) }
}

fn plan(spec: &str, weights: Option<&str>, method: Method) -> Arc<Plan> {
    Arc::new(Plan::new(&request(spec, weights, method)).unwrap())
}

/// Runs a plan to its end, and insists that all is exact and checked.
fn finish(plan: &Arc<Plan>) -> Report {
    let report = Report::new(plan, &complete(plan, 2).unwrap());
    assert!(report.finished && report.passed(), "{}: {:#?}", report.code.spec, report.checks);
    assert!(report.weights.iter().all(|row| row.status == Status::Exact), "{}", report.code.spec);
    report
}

fn whole(spec: &str) -> Report {
    finish(&plan(spec, None, Method::Auto))
}

/// The non-zero counts, in the reference's form.
fn counts(report: &Report) -> Value {
    let all = report.weights.iter().map(|row| (row.w, row.count.clone().unwrap()));
    serde_json::to_value(all.filter(|(_, count)| *count != 0.into()).collect::<BTreeMap<_, _>>()).unwrap()
}

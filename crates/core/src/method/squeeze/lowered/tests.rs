//! Signed sums in a squeeze and in a closed scan: right ones give the table, and a wrong one never does.

use super::PHASES;
use crate::count::plan::Chooser;
use crate::method::Prices;
use crate::{FinishedBlock, Method, Origin, Plan, Progress, Report, Request, Runner, Share, Source, Status, complete};
use std::sync::Arc;

const CLOSING: [Method; 3] = [Method::Squeeze, Method::ClosedScan, Method::ClosedSearch];

/// Hits are made so dear that even a short code takes sums.
fn plan(spec: &str, method: Method) -> Arc<Plan> {
    let prices = Prices { hit: 1 << 25, canonical_word: 1 << 20, ..Prices::CURRENT };
    let request = Request { method, ..Request::new(spec.parse().unwrap()) };
    let chosen = Chooser { prices, ..Chooser::CURRENT }.plan(&request).unwrap();
    Arc::new(chosen.recipe().build(&request).unwrap())
}

fn truth(spec: &str) -> Report {
    let plan =
        Arc::new(Plan::new(&Request { method: Method::LowestImage, ..Request::new(spec.parse().unwrap()) }).unwrap());
    Report::new(&plan, &complete(&plan, 1).unwrap())
}

fn blocks(plan: &Arc<Plan>) -> Vec<FinishedBlock> {
    Runner::new(plan.clone(), &Progress::default(), Share::WHOLE, 1).with_reserve().advance(&|| false)
}

#[test]
fn every_report_on_the_way_is_true_and_the_last_is_the_table() {
    for (spec, method) in ["qr:73", "qdc:29"].into_iter().flat_map(|spec| CLOSING.map(|own| (spec, own))) {
        let (plan, truth, mut progress) = (plan(spec, method), truth(spec), Progress::default());
        for block in blocks(&plan) {
            progress.record(&plan, block).unwrap();
            let report = Report::new(&plan, &progress);
            assert!(report.passed(), "{spec} by {method}");
            for (row, right) in report.weights.iter().zip(&truth.weights) {
                assert!(if row.status == Status::Exact { row.count == right.count } else { row.count <= right.count });
                assert!(row.at_most.is_none() || row.at_most >= right.count);
            }
        }
        let report = Report::new(&plan, &progress);
        assert!(report.finished && report.weights.iter().all(|row| row.status == Status::Exact), "{spec} by {method}");

        let counted = report.counted();
        let (gleason, squeeze) = (counted.gleason.as_ref().unwrap(), counted.squeeze.as_ref().unwrap());
        assert!(squeeze.sums.len() > 1 && squeeze.index + squeeze.sums.len() == gleason.terms, "{spec} by {method}");
        assert!(squeeze.sums.iter().all(|sum| sum.coefficient == gleason.coefficients[sum.index]));
        let (last, others) = gleason.origins[squeeze.index..].split_last().unwrap();
        assert!(*last == Origin::ClosedForm && others.iter().all(|&origin| origin == Origin::SignedSum));
        assert_eq!((gleason.fixed_by_counts(), gleason.candidates.len()), (squeeze.index, 2));
        assert_eq!(counted.weights[2 * gleason.terms - 2].source, Source::Gleason);
    }
}

/// A small error makes a coefficient a fraction, and a large one makes it wrong.
#[test]
fn a_wrong_sum_fails_a_check_or_leaves_the_run_unfinished() {
    let mut failed = std::collections::BTreeSet::new();
    for method in CLOSING {
        let (plan, truth) = (plan("eqr:73", method), truth("eqr:73"));
        let blocks = blocks(&plan);
        let first = plan.schedule.iter().find(|stage| stage.counter == 0).unwrap().blocks.start.into();
        let (mut others, own) = (Progress::default(), blocks.iter().find(|block| block.number == first).unwrap());
        blocks.iter().filter(|&block| block != own).for_each(|block| others.record(&plan, block.clone()).unwrap());
        let report_with = |j: usize, phase: usize, error: u128, denominator: u32| {
            let (mut progress, mut spoilt) = (others.clone(), own.clone());
            spoilt.tally.add(PHASES + phase, j, error, denominator);
            progress.record(&plan, spoilt).unwrap();
            Report::new(&plan, &progress)
        };
        let sums = report_with(0, 0, 0, 1).squeeze.unwrap().sums;
        for (j, phase) in sums.iter().flat_map(|sum| [0, 1, 2].map(|phase| (sum.j, phase))) {
            for (error, denominator) in [(1, 7), (1, 1), (1 << 14, 1)] {
                let report = report_with(j, phase, error, denominator);
                assert!(!report.passed() || !report.finished, "S_{j} by {method}, off by {error}");
                let mut exact = report.weights.iter().filter(|row| row.status == Status::Exact);
                assert!(exact.all(|row| row.count == truth.weights[row.w].count));
                failed.extend(report.checks.into_iter().filter(|check| !check.passed).map(|check| check.name));
            }
        }
    }
    assert!(failed.contains("signed-sums") && failed.contains("gap"), "{failed:?}");
}

#[test]
fn a_recipe_whose_sums_do_not_fit_is_refused() {
    for method in CLOSING {
        let plan = plan("eqr:73", method);
        let recipe = crate::method::CounterRecipe::of(&*plan.counters[0]);
        let edits: [fn(&mut serde_json::Value); 5] = [
            |own| own["after"] = usize::MAX.into(),
            |own| own["after"] = (own["after"].as_u64().unwrap() + 1).into(),
            |own| own["sums"].as_array_mut().unwrap().truncate(1),
            |own| own["sums"] = vec![own["sums"][0].clone(); 40].into(),
            |own| *own = 3.into(),
        ];
        for (i, edit) in edits.into_iter().enumerate() {
            let mut edited = recipe.clone();
            edit(&mut edited.decisions["signed-sums"]);
            assert!(edited.build(plan.code()).is_err(), "edit {i} by {method}");
        }
    }
}

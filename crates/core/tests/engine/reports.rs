//! What a report may claim when a run is unfinished or wrong.

use crate::{finish, plan, request, whole};
use gleason_core::{FinishedBlock, Method, Plan, Progress, Report, Runner, Share, Source, Status};
use serde_json::{Value, json};
use std::sync::Arc;

fn blocks(plan: &Arc<Plan>) -> Vec<FinishedBlock> {
    Runner::new(plan.clone(), &Progress::default(), Share::WHOLE, 1).advance(&|| false)
}

#[test]
fn an_unfinished_run_claims_only_what_is_true() {
    for (spec, method) in [
        ("eqr:97", Method::LowestImage),
        ("qr:89", Method::LowestImage),
        ("qdc:37", Method::LowestImage),
        ("qdc:37", Method::Halved),
        ("even(qr:73)", Method::InformationSets),
        ("qdc:29", Method::Exhaustive),
    ] {
        let (plan, truth) = (plan(spec, None, method), whole(spec));
        let mut blocks = blocks(&plan);
        let mut bounds = 0;
        for _ in 0..2 {
            let mut progress = Progress::default();
            for (i, block) in blocks.iter().enumerate() {
                if i % (blocks.len() / 40 + 1) == 0 || i + 1 == blocks.len() {
                    let report = Report::new(&plan, &progress);
                    assert!(report.passed() && !report.finished, "{spec}: {:#?}", report.checks);
                    assert!(report.d.is_none() || report.d == truth.d);
                    for (row, right) in report.weights.iter().zip(&truth.weights) {
                        match row.status {
                            Status::Exact => assert_eq!(row.count, right.count, "{spec}, weight {}", row.w),
                            Status::AtLeast => assert!(row.count > Some(0.into()) && row.count <= right.count),
                            Status::Unknown => assert_eq!(row.count, None),
                        }
                        bounds += usize::from(row.status == Status::AtLeast);
                    }
                }
                progress.record(&plan, block.clone()).unwrap();
            }
            blocks.reverse();
        }
        assert!(bounds > 0, "{spec} by {method}");
    }
}

/// The failed checks, after `amount` is added to the last tally entry that `target` accepts. An entry
/// is [counter, weight, denominator, numerator].
fn failures(spec: &str, method: Method, target: impl Fn(&Value) -> bool, amount: u64) -> Vec<String> {
    let plan = plan(spec, None, method);
    let mut blocks = json!(blocks(&plan));
    let entries = blocks.as_array_mut().unwrap().iter_mut().flat_map(|block| block["tally"].as_array_mut().unwrap());
    let entry = entries.filter(|entry| target(entry)).last().unwrap();
    entry[3] =
        json!((entry[3].as_str().unwrap().parse::<u64>().unwrap() + amount * entry[2].as_u64().unwrap()).to_string());

    let mut progress = Progress::default();
    for block in serde_json::from_value::<Vec<FinishedBlock>>(blocks).unwrap() {
        progress.record(&plan, block).unwrap();
    }
    let report = Report::new(&plan, &progress);
    for shown in [&report, report.counted()] {
        assert!(shown.weights.iter().all(|row| row.count.is_none() && row.source == Source::Withheld));
        assert!(shown.d.is_none() && shown.gleason.is_none());
    }
    report.checks.into_iter().filter(|check| !check.passed).map(|check| check.name).collect()
}

#[test]
fn every_check_can_fail_and_then_no_count_is_shown() {
    let words_of = |w: u64| move |entry: &Value| entry[0] == 0 && entry[1] == w;
    assert_eq!(failures("eqr:71", Method::Halved, words_of(12), 1), ["congruence"]);
    assert!(failures("qr:73", Method::InformationSets, words_of(16), 1).contains(&"last-coefficient".to_owned()));
    assert_eq!(failures("eqr:89", Method::LowestImage, |entry| entry[0] != 0, 1), ["audit"]);
    // A whole orbit too many keeps the congruence.
    assert_eq!(failures("eqr:47", Method::Exhaustive, words_of(24), 51888), ["gleason", "sum", "macwilliams"]);
    assert_eq!(failures("eqr:71", Method::Halved, words_of(12), 178_920 << 20), ["macwilliams", "non-negative"]);
}

#[test]
fn a_check_that_cannot_fail_is_not_called_evidence() {
    let marked = |report: Report| -> Vec<String> {
        report.checks.into_iter().filter(|check| check.by_construction).map(|check| check.name).collect()
    };
    assert_eq!(marked(finish(&plan("eqr:73", None, Method::LowestImage))), ["sum", "macwilliams"]);
    assert_eq!(marked(finish(&plan("eqr:47", None, Method::LowestImage))), ["audit", "sum", "macwilliams"]);
    assert_eq!(marked(finish(&plan("eqr:47", None, Method::Exhaustive))), ["non-negative"]);
}

#[test]
fn each_figure_names_its_source() {
    let report = finish(&plan("eqr:73", None, Method::Auto));
    let sources = [0, 13, 14, 18, 20, 60].map(|w| report.weights[w].source.to_string());
    assert_eq!(sources, ["zero-word", "divisibility", "counted", "congruence", "gleason", "symmetry"]);
}

#[test]
fn further_congruences_are_checked_when_asked() {
    let mut further = request("eqr:71", None, Method::Auto);
    let heaviest = |report: Report| report.congruences.unwrap().quotients.into_keys().max();
    assert_eq!(heaviest(whole("eqr:71")), Some(16));
    further.congruences_to = Some(36);
    assert_eq!(heaviest(finish(&Plan::new(&further).unwrap().into())), Some(36));
}

#[test]
fn the_longest_codes_are_planned_and_started() {
    for spec in ["eqr:2039", "qdc:1021"] {
        let plan = plan(spec, None, Method::Auto);
        let mut progress = Progress::default();
        let mut runner = Runner::new(plan.clone(), &progress, Share::WHOLE, 2);
        for _ in 0..50 {
            runner.advance(&|| true).into_iter().for_each(|block| progress.record(&plan, block).unwrap());
        }
        let report = Report::new(&plan, &progress);
        assert!(report.passed() && !report.finished && report.d.is_none());
        assert_eq!(report.weights[1000].status, Status::Unknown);
    }
}

#[test]
fn the_work_of_another_plan_gives_no_count() {
    let (own, other) = (plan("eqr:23", None, Method::Exhaustive), plan("qdc:11", None, Method::Exhaustive));
    let mut foreign = gleason_core::complete(&other, 1).unwrap();
    let report = Report::new(&own, &foreign);
    assert!(!report.passed() && !report.finished && !foreign.is_complete(&own));
    assert!(report.weights.iter().all(|row| row.count.is_none() && row.source == Source::Withheld));
    assert!(gleason_core::CongruenceReport::new(&own, &foreign).is_err());
    assert!(foreign.record(&own, blocks(&own).remove(0)).is_err());
    assert!(Progress::default().record(&own, blocks(&other).remove(0)).is_err());
    // A plan that is made again is the same plan.
    assert!(Report::new(&plan("qdc:11", None, Method::Exhaustive), &foreign).finished);
}

//! What is said about a count is what its plan did, for every method.

use crate::{finish, plan, request, whole};
use gleason_core::lecture::{Expansion, Explanation};
use gleason_core::{Method, Origin, Plan, Progress, Report, Runner, Sentence, Share, Source, Status, Technique};
use std::collections::BTreeMap;
use std::sync::Arc;

const SINGLY_EVEN: &str = "neighbour(eqr:31;11111100000000000000000000000000)";
const CODES: [&str; 18] = [
    "poly:20:0x13",
    "eqr:7",
    "eqr:41",
    "qdc:13",
    "eqr:47",
    "qr:17",
    "even(qr:23)",
    "dual(eqr:17)",
    "ext(bch:15:5)",
    "hamming:4",
    "puncture(golay;0)",
    "shorten(golay;0)",
    "sum(golay;hamming:3)",
    "sum(eqr:7;eqr:7)",
    "dc:10:0x2f",
    "poly:20:0x107",
    "matrix:110100,011010,000111",
    SINGLY_EVEN,
];

fn why(report: &Report, w: usize) -> String {
    Sentence::joined(Explanation::new(report, w).unwrap().steps, " ").to_string()
}

fn detail<'a>(report: &'a Report, name: &str) -> (&'a str, bool) {
    let check = report.checks.iter().find(|check| check.name == name).unwrap();
    (&check.detail, check.by_construction)
}

/// The reports before any work, after 1, 2, 4, … blocks, and at the end.
fn stops(plan: Arc<Plan>) -> Vec<Report> {
    let mut progress = Progress::default();
    let (mut runner, mut reports) = (Runner::new(plan.clone(), &progress, Share::WHOLE, 1), Vec::new());
    let mut due = 0;
    while !runner.is_done() {
        if progress.blocks() >= due {
            reports.push(Report::new(&plan, &progress));
            due = (2 * progress.blocks()).max(1);
        }
        runner.advance(&|| true).into_iter().for_each(|block| progress.record(&plan, block).unwrap());
    }
    reports.push(Report::new(&plan, &progress));
    reports
}

fn chain(report: &Report) -> impl Iterator<Item = &Report> {
    std::iter::successors(Some(report), |report| Some(&report.derived_from.as_ref()?.report))
}

/// Holds the techniques against the figures, which the same counter makes by other code.
fn assert_techniques_gave_the_figures(report: &Report, case: &str) {
    let is_own = |source| {
        matches!(source, Source::Counted | Source::Squeezed | Source::Shadow | Source::Summands | Source::Interpolated)
    };
    for row in report.weights.iter().filter(|row| is_own(row.source)) {
        let technique = report.technique(row).unwrap_or_else(|| panic!("{case}: nothing gave {row:?}"));
        if report.finished && row.source != Source::Summands {
            assert!(technique.weights.weights().contains(&row.w), "{case}: {row:?} by {technique:?}");
        }
        if row.status == Status::Exact && row.source != Source::Shadow {
            let steps = why(report, row.w);
            let is_told = |other: &&Technique| steps.contains(&other.description);
            assert_eq!(report.techniques.iter().filter(is_told).collect::<Vec<_>>(), [technique], "{case}: {steps}");
        }
    }
    for technique in report.techniques.iter().filter(|_| report.finished) {
        let is_free = |source| matches!(source, Source::ZeroWord | Source::Divisibility);
        let mut rows = report.weights.iter().filter(|row| technique.weights.weights().contains(&row.w));
        assert!(rows.all(|row| row.source == technique.source || is_free(row.source)), "{case}: {technique:?}");
    }
    let squeezes = report.techniques.iter().any(|technique| technique.source == Source::Squeezed);
    assert_eq!(squeezes, has_squeeze(report), "{case}");
}

/// An identity that waits for its signed sums is not in the report yet.
fn has_squeeze(report: &Report) -> bool {
    let sums = |technique: &Technique| technique.source == Source::Squeezed && technique.description.contains("signed");
    report.squeeze.is_some() || !report.finished && report.techniques.iter().any(sums)
}

/// No sentence names a thing that had no part in the report.
fn assert_only_what_happened(report: &Report, procedure: &str, case: &str) {
    let counted = report.counted();
    let has_source = |source| chain(report).flat_map(|report| &report.weights).any(|row| row.source == source);
    let uses = |source| counted.techniques.iter().any(|technique| technique.source == source);
    let has_origin = |origin| counted.gleason.iter().any(|gleason| gleason.origins.contains(&origin));
    let steps: String = report.range.weights().map(|w| why(report, w)).collect();
    let checks: String = report.checks.iter().map(|check| check.detail.as_str()).collect();
    let is_whole = counted.finished && counted.weights.len() > counted.code.n;
    for (text, phrase, happened) in [
        (&*steps, "Gleason", counted.gleason.is_some()),
        (&steps, "MacWilliams", has_source(Source::MacWilliams)),
        (&steps, "shadow", has_origin(Origin::Shadow)),
        (&steps, "squeeze", has_squeeze(counted)),
        (
            &steps,
            "random search",
            matches!(counted.method, Method::Squeeze | Method::ClosedSearch) && has_squeeze(counted),
        ),
        (&steps, "needs no count", has_source(Source::Congruence) || !is_whole && has_origin(Origin::Congruence)),
        (&steps, "interpolat", uses(Source::Interpolated)),
        (&checks, "Gleason", counted.gleason.is_some()),
        (procedure, "an identity", has_squeeze(counted)),
        (procedure, "The shadow", uses(Source::Shadow)),
    ] {
        assert!(happened || !text.contains(phrase), "{case}: “{phrase}” in {text}");
    }
    for (i, origin) in counted.gleason.iter().flat_map(|gleason| gleason.origins.iter().enumerate()) {
        let w = i * counted.gleason.as_ref().unwrap().kind.invariants().step;
        let Some(row) = counted.weights.iter().find(|row| row.w == w) else { continue };
        let fits = match row.source {
            Source::Shadow => *origin == Origin::Shadow,
            Source::Interpolated => *origin == Origin::Poles,
            Source::Congruence => *origin == Origin::Congruence,
            Source::Squeezed => matches!(origin, Origin::Count | Origin::ClosedForm | Origin::SignedSum),
            Source::Gleason => matches!(origin, Origin::SignedSum | Origin::ClosedForm),
            _ => *origin == Origin::Count,
        };
        assert!(fits, "{case}: {origin:?} for {row:?}");
    }
}

#[test]
fn every_method_says_only_what_its_plan_does() {
    let mut owners = BTreeMap::new();
    for &method in Method::ALL {
        let mut has_worked = method == Method::Auto;
        for (spec, weights) in CODES.iter().flat_map(|spec| [None, Some("0..2"), Some("4..6")].map(|own| (spec, own))) {
            let Ok(plan) = Plan::new(&request(spec, weights, method)) else { continue };
            let (summary, case) = (plan.summary(), format!("{spec} {weights:?} by {method}"));
            for Technique { method: owner, description, .. } in &summary.techniques {
                assert_eq!(owners.entry(description.clone()).or_insert(*owner), owner, "{case}: {description}");
                has_worked |= *owner == method;
            }
            for report in stops(plan.into()) {
                assert_eq!(report.counted().techniques, summary.techniques, "{case}");
                assert_techniques_gave_the_figures(report.counted(), &case);
                assert_only_what_happened(&report, &summary.procedure().to_string(), &case);
            }
        }
        assert!(has_worked, "{method} describes itself on none of the codes");
    }
}

#[test]
fn a_method_that_hands_all_its_weights_to_another_says_so() {
    for (spec, method) in [("eqr:73", Method::Squeeze), ("eqr:73", Method::ClosedScan), (SINGLY_EVEN, Method::Shadow)] {
        let plan = plan(spec, Some("0..2"), method);
        let (procedure, report) = (plan.summary().procedure().to_string(), finish(&plan));
        let [Technique { method: other, .. }] = report.techniques[..] else { panic!("{procedure}") };
        assert!(other != method && procedure.contains(&format!("up to 2 are left to {other}.")), "{procedure}");
        assert!(why(&report, 2).contains(&format!("by the method {other}.")), "{}", why(&report, 2));
    }
}

#[test]
fn a_long_crc_names_the_count_behind_each_weight() {
    for (method, fifth) in [(Method::Exhaustive, "all 2^16 words of the dual"), (Method::Auto, "all 2^16 words")] {
        let report = finish(&plan("poly:3000:0x1100b", Some("0..6"), method));
        assert!(why(&report, 2).contains("period") && why(&report, 5).contains(fifth), "{}", why(&report, 5));
        assert!(why(&report, 3).contains("by the method syndromes. It shifts"), "{}", why(&report, 3));
        assert_techniques_gave_the_figures(&report, method.name());
    }
    let unstarted = Report::new(&plan("poly:3000:0x18005", Some("0..4"), Method::Syndromes), &Default::default());
    assert!(!why(&unstarted, 3).contains("matrix") && why(&unstarted, 4).contains("not done"));
}

#[test]
fn a_top_weight_that_the_squeeze_finds_is_not_said_to_be_picked() {
    for (method, origin, phrase) in [
        (Method::LowestImage, Origin::Congruence, "Weight 18 needs no count"),
        (Method::Squeeze, Origin::ClosedForm, "takes K_9 from its closed form, and so proves A18"),
        (Method::ClosedScan, Origin::ClosedForm, "takes K_9 from its closed form, and so proves A18"),
    ] {
        let report = finish(&plan("eqr:73", None, method));
        assert_eq!(report.gleason.as_ref().unwrap().origins.last(), Some(&origin));
        assert!(why(&report, 20).contains(phrase), "{}", why(&report, 20));
    }
}

#[test]
fn the_shadows_coefficients_are_not_put_down_to_counts_in_any_range() {
    for weights in [None, Some("14..16")] {
        let report = finish(&plan(SINGLY_EVEN, weights, Method::Shadow));
        let counted_to = report.techniques[0].weights.last;
        assert_eq!(Expansion::new(&report).unwrap().from_counts, counted_to / 2 + 1);
        let steps = why(&report, 16);
        assert!(steps.contains(&format!("up to weight {counted_to} fix")) && steps.contains("shadow fix"), "{steps}");
    }
}

#[test]
fn the_sum_of_a_product_is_evidence_for_the_summands_that_were_counted_whole() {
    let plain = "matrix:110100,011010,000111";
    for (spec, note, by_construction) in [
        (format!("sum({plain};matrix:1000,0111)"), "2^5.".to_owned(), false),
        (format!("sum(eqr:47;{plain})"), format!("only the count of {}.", whole(plain).code.spec.label()), false),
        (
            "sum(eqr:47;hamming:5)".to_owned(),
            "completed by an identity that makes this so, whatever was counted.".into(),
            true,
        ),
    ] {
        let report = finish(&plan(&spec, None, Method::Summands));
        let (said, is_implied) = detail(&report, "sum");
        assert!(said.ends_with(&note) && is_implied == by_construction, "{spec}: {said}");
    }
    assert!(whole("sum(golay;hamming:3)").checks.iter().all(|check| !check.detail.contains("Gleason")));
}

#[test]
fn a_check_on_one_summand_names_it() {
    let report = finish(&plan("sum(eqr:73;eqr:71)", None, Method::Summands));
    let audits = report.checks.iter().filter(|check| check.name == "audit");
    assert_eq!(audits.map(|check| check.about.as_deref()).collect::<Vec<_>>(), [Some("eqr:73"), Some("eqr:71")]);
}

#[test]
fn counts_that_are_copied_from_the_dual_are_not_said_to_be_transformed() {
    let report = whole("eqr:41").answering(&request("dual(eqr:41)", None, Method::Auto)).unwrap();
    let steps = why(&report, 10);
    assert!(steps.contains("formally self-dual") && !steps.contains("MacWilliams"), "{steps}");
}

#[test]
fn a_report_from_before_the_techniques_opens_and_claims_none() {
    let mut stored = serde_json::to_value(finish(&plan("eqr:41", None, Method::LowestImage))).unwrap();
    stored.as_object_mut().unwrap().remove("techniques").unwrap();
    stored["gleason"].as_object_mut().unwrap().remove("origins").unwrap();
    let report: Report = serde_json::from_value(stored).unwrap();
    assert!(why(&report, 8).starts_with("A8 = 0 was counted in eqr:41. The fixed"), "{}", why(&report, 8));
    assert!(!why(&report, 12).contains("The counts up to"));
}

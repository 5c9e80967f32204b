//! Every method against the others.

use crate::{counts, finish, plan, request};
use gleason_core::{Backend, Method, Plan, Report};

const LIGHT: [Method; 3] = [Method::InformationSets, Method::Halved, Method::LowestImage];

/// Returns how many of the methods applied.
fn assert_agree(spec: &str, weights: Option<&str>, methods: &[Method]) -> usize {
    let plans = methods.iter().filter_map(|&method| Some((method, Plan::new(&request(spec, weights, method)).ok()?)));
    let reports: Vec<(Method, Report)> = plans.map(|(method, plan)| (method, finish(&plan.into()))).collect();
    for (method, report) in &reports {
        assert_eq!(report.method, *method);
        assert_eq!(counts(report), counts(&reports[0].1), "{spec} by {method}");
    }
    reports.len()
}

#[test]
fn all_agree_with_the_exhaustive_count() {
    let all = [&[Method::Exhaustive], &LIGHT[..]].concat();
    for spec in ["eqr:7", "eqr:23", "eqr:47", "qdc:3", "qdc:5", "qdc:13", "qdc:19", "qr:31", "even(qr:47)"] {
        assert_eq!(assert_agree(spec, None, &all), 4, "{spec}");
    }
    for spec in ["eqr:17", "eqr:41", "dual(eqr:41)", "dual(qr:17)", "ext(even(qr:41))"] {
        assert_eq!(assert_agree(spec, None, &all), 3, "{spec}");
    }
}

#[test]
fn every_method_agrees_with_all_others_that_can_finish() {
    let mut used = std::collections::HashSet::new();
    for (spec, weights) in [
        ("eqr:31", None),
        ("eqr:73", Some("0..16")),
        ("qdc:13", None),
        ("dc:17:0x1a3d5", None),
        ("bch:63:11", Some("0..12")),
        ("pac:64:20", Some("0..16")),
        ("tb:14:0o13,0o15,0o17", None),
        ("dual(qc:11:0x3,0x9,0x21)", Some("0..8")),
        ("sum(hamming:4;rm:1:4)", None),
        ("neighbour(golay;110000000000000000000000)", None),
        ("poly:60:0x1864cfb", Some("0..6")),
        ("poly:1100:0x1864cfb", Some("0..4")),
    ] {
        let is_short =
            |&method: &Method| Plan::new(&request(spec, weights, method)).is_ok_and(|own| own.cost().is_short());
        let methods: Vec<Method> = Method::ALL[1..].iter().copied().filter(is_short).collect();
        assert!(assert_agree(spec, weights, &methods) > 1, "{spec}");
        used.extend(methods);
    }
    assert_eq!(used.len(), Method::ALL.len() - 1, "{used:?}");
}

/// On smaller codes nearly all counts that Gleason's theorem needs are zero, which tests nothing.
#[test]
fn they_agree_where_there_are_words_to_count() {
    for (spec, weights, applicable) in [
        ("eqr:71", None, 3),
        ("eqr:73", None, 2),
        ("qdc:29", None, 3),
        ("qdc:37", None, 3),
        ("qdc:43", Some("0..12"), 3),
        ("eqr:97", Some("0..16"), 2),
    ] {
        assert_eq!(assert_agree(spec, weights, &LIGHT), applicable, "{spec}");
    }
}

#[test]
#[ignore = "takes minutes"]
fn they_agree_on_longer_codes() {
    assert_eq!(assert_agree("eqr:71", None, &[Method::Exhaustive, Method::LowestImage]), 2);
    for (spec, weights) in
        [("eqr:89", None), ("eqr:97", Some("0..18")), ("eqr:113", Some("0..16")), ("qdc:53", Some("0..18"))]
    {
        assert!(assert_agree(spec, weights, &LIGHT) >= 2);
    }
}

/// Each range has a plan of its own, with other cells and windows.
#[test]
fn every_range_gives_the_start_of_the_whole() {
    for (spec, top) in
        [("eqr:73", 18), ("eqr:89", 22), ("eqr:97", 24), ("eqr:113", 26), ("eqr:151", 24), ("qdc:53", 24)]
    {
        let widest = finish(&plan(spec, Some(&format!("0..{top}")), Method::LowestImage));
        for last in (0..top).step_by(2) {
            let part = finish(&plan(spec, Some(&format!("0..{last}")), Method::LowestImage));
            assert!(part.weights.iter().zip(&widest.weights).all(|(a, b)| a.count == b.count), "{spec} to {last}");
        }
    }
}

#[test]
fn a_join_in_bands_agrees_with_a_count_that_has_no_join() {
    for (spec, weights) in [("eqr:89", "0..16"), ("eqr:97", "0..18"), ("qdc:43", "0..16")] {
        let request = request(spec, Some(weights), Method::LowestImage);
        assert!(gleason_core::checkpoint::Checkpoint::new(request).unwrap().to_text().contains("\"bands\""), "{spec}");
        assert_eq!(assert_agree(spec, Some(weights), &[Method::InformationSets, Method::LowestImage]), 2);
    }
}

#[test]
fn halving_is_refused_where_it_is_not_valid() {
    for (spec, reason) in [("eqr:17", "no symmetry"), ("qr:41", "no symmetry"), ("eqr:127", "not information sets")] {
        let error = Plan::new(&request(spec, None, Method::Halved)).err().unwrap();
        assert!(error.message.contains(reason), "{error}");
    }
}

#[test]
fn auto_takes_the_cheapest() {
    assert_eq!(plan("eqr:137", Some("0..20"), Method::Auto).summary().method, Method::LowestImage);
    assert!(plan("eqr:137", Some("114..116"), Method::Auto).cost().is_short());
    assert!(!plan("eqr:137", Some("22..24"), Method::InformationSets).cost().is_short());
}

#[test]
fn extrapolation_scales_the_sampled_time_by_the_work_left() {
    // Each look at this clock takes a second, and a block this small ends in its first step.
    let ticks = std::cell::Cell::new(0.0);
    let clock = || ticks.replace(ticks.get() + 1.0);
    let time = |spec: &str| plan(spec, None, Method::Exhaustive).extrapolate(Backend::default(), &clock, 20.0);
    // Its fixed subcodes add a little.
    assert!((1.0..1.01).contains(&time("matrix:110,011")));
    let (short, long) = (time("eqr:71"), time("eqr:97"));
    assert!(long > 100.0 * short, "{short} and {long}");
}

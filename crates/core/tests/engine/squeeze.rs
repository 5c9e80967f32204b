//! The squeeze and the closed scan, against the complete counts.

use crate::{counts, finish, plan, request};
use gleason_core::checkpoint::Checkpoint;
use gleason_core::lecture::Explanation;
use gleason_core::{Family, Method, Plan, Progress, Report, Runner, Sentence, Share, Source, Status};

const CLOSING: [Method; 3] = [Method::Squeeze, Method::ClosedScan, Method::ClosedSearch];

fn assert_agree(spec: &str, weights: Option<&str>) {
    let complete = finish(&plan(spec, weights, Method::LowestImage));
    for method in CLOSING {
        let report = finish(&plan(spec, weights, method));
        assert_eq!((report.method, counts(&report), report.d), (method, counts(&complete), complete.d), "{spec}");
        assert!(weights.is_some() || report.gap == Some(0.into()), "{spec} by {method}");
        assert!(report.weights.iter().all(|row| row.at_most.is_none()));
    }
}

fn primes(family: Family, range: std::ops::RangeInclusive<usize>) -> impl Iterator<Item = String> {
    family.primes().into_iter().filter(move |p| range.contains(p)).map(move |p| family.spec(p).to_string())
}

#[test]
fn they_agree_with_the_complete_scan_on_every_short_code() {
    primes(Family::Eqr, 0..=103).chain(primes(Family::Qdc, 0..=43)).for_each(|spec| assert_agree(&spec, None));
    for (spec, weights) in
        [("qr:89", None), ("dual(eqr:73)", None), ("eqr:97", Some("16..18")), ("eqr:97", Some("0..8"))]
    {
        assert_agree(spec, weights);
    }
}

#[test]
#[ignore = "takes minutes"]
fn they_agree_with_it_on_the_longer_ones() {
    let longer = primes(Family::Eqr, 104..=167).chain(primes(Family::Qdc, 44..=83));
    longer.for_each(|spec| assert_agree(&spec, None));
}

#[test]
fn a_bound_holds_the_count_at_every_moment_and_is_never_exact_before_the_gap_is_0() {
    for (spec, method) in [("eqr:97", Method::Squeeze), ("qr:89", Method::Squeeze), ("eqr:89", Method::ClosedScan)] {
        let (plan, truth) = (plan(spec, None, method), finish(&plan(spec, None, Method::LowestImage)));
        let (mut progress, mut capped) = (Progress::default(), 0);
        for block in Runner::new(plan.clone(), &progress, Share::WHOLE, 1).advance(&|| false) {
            let before = Report::new(&plan, &progress);
            progress.record(&plan, block).unwrap();
            assert!(before.passed(), "{spec}");
            for (row, right) in before.weights.iter().zip(&truth.weights) {
                assert!(if row.status == Status::Exact { row.count == right.count } else { row.count <= right.count });
                assert!(row.at_most.is_none() || row.at_most >= right.count && before.gap.is_some());
                assert!(row.source != Source::Squeezed || row.status != Status::Exact || before.gap == Some(0.into()));
                capped += usize::from(row.at_most.is_some());
            }
        }
        assert!(capped > 0 && Report::new(&plan, &progress).finished, "{spec}");
    }
}

#[test]
fn shards_are_the_same_on_any_number_of_threads_and_a_gap_that_they_leave_can_be_closed() {
    let blank = Checkpoint::new(request("eqr:97", None, Method::Squeeze)).unwrap();
    let work = |mut run: Checkpoint, share: Share, threads: usize| {
        run.set_share(share);
        let blocks = Runner::new(run.plan().clone(), run.progress(), share, threads).advance(&|| false);
        blocks.into_iter().rev().for_each(|block| run.record(block).unwrap());
        run
    };
    let shard = |i: usize, threads: usize| work(blank.clone(), Share::new(i, 3).unwrap(), threads).to_text();
    assert_eq!(shard(0, 1), shard(0, 3));
    let mut all = Checkpoint::read(shard(2, 2).as_bytes()).unwrap();
    assert_eq!((all.report().gap, all.missing_shares()), (None, vec![0, 1]));
    [1, 0, 1].into_iter().for_each(|i| all.merge(shard(i, 2).as_bytes()).unwrap());
    assert!(all.report().gap.is_some() && all.missing_shares().is_empty());
    let report = work(all, Share::WHOLE, 2).report();
    assert!(report.finished && report.passed());
    assert_eq!(counts(&report), counts(&finish(&plan("eqr:97", None, Method::LowestImage))));
}

#[test]
fn the_congruence_stays_an_independent_check_and_why_gives_the_numbers() {
    let report = finish(&plan("eqr:97", None, Method::Squeeze));
    let evidence: Vec<&str> =
        report.checks.iter().filter(|check| !check.by_construction).map(|check| &*check.name).collect();
    for name in ["congruence", "gap", "canonical", "search-on", "last-coefficient"] {
        assert!(evidence.contains(&name), "{name} is not in {evidence:?}");
    }
    assert!(!evidence.contains(&"sum") && !evidence.contains(&"gleason"));
    let top = report.squeeze.as_ref().unwrap().terms.last().unwrap();
    let why = Sentence::joined(Explanation::new(&report, top.w).unwrap().steps, " ").to_string();
    assert!(why.contains(&format!("{} different orbits", top.orbits.unwrap())) && why.contains("gap of 0"), "{why}");
    assert!(why.contains("From A2 to A14, the terms of counts that are 0 are left out"), "{why}");
}

#[test]
fn a_helper_that_has_only_the_briefing_finishes_the_keepers_search() {
    let mut keeper = Checkpoint::new(request("eqr:97", None, Method::Squeeze)).unwrap();
    assert_eq!(keeper.briefing(), None);
    let blocks = |run: &Checkpoint, share: Share| {
        Runner::new(run.plan().clone(), run.progress(), share, 1).with_reserve().advance(&|| false)
    };
    let mut begun = blocks(&keeper, Share::WHOLE).into_iter();
    while keeper.briefing().is_none() {
        keeper.record(begun.next().unwrap()).unwrap();
    }
    let helper = Checkpoint::read(keeper.briefing().unwrap().as_bytes()).unwrap();
    assert_eq!((helper.progress().blocks(), helper.briefing()), (keeper.progress().blocks(), None));
    assert!(!keeper.report().finished);
    for share in 0..2 {
        blocks(&helper, Share::new(share, 2).unwrap()).into_iter().for_each(|block| keeper.record(block).unwrap());
    }
    assert_eq!(counts(&keeper.report()), counts(&finish(&plan("eqr:97", None, Method::LowestImage))));
}

#[test]
fn the_search_is_chosen_where_it_is_cheapest_and_its_orbits_fit() {
    for spec in ["eqr:137", "qr:167", "eqr:191", "eqr:223", "eqr:239", "qdc:61", "qdc:83", "qdc:107"] {
        assert_eq!(plan(spec, None, Method::Auto).summary().method, Method::Squeeze, "{spec}");
    }
    assert_eq!(plan("eqr:223", Some("0..32"), Method::Auto).summary().method, Method::LowestImage);
    assert_eq!(plan("eqr:193", None, Method::Auto).summary().method, Method::ClosedSearch);
    for (spec, reason) in [("eqr:193", "do not fit in memory"), ("bch:31:5", "needs PSL2(p)")] {
        let error = Plan::new(&request(spec, None, Method::Squeeze)).err().unwrap();
        assert!(error.message.contains(reason), "{error}");
    }
}

//! The method `poles` as `auto` and users reach it.

use crate::{counts, finish, plan, request, whole};
use gleason_core::checkpoint::Checkpoint;
use gleason_core::lecture::Explanation;
use gleason_core::{Method, Pole, Progress, Report, Runner, Sentence, Share, Source, Status};

fn random_code(n: usize, k: usize, seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let row = |i: usize| (0..n).map(|j| if j == i || j >= k && random.bool() { '1' } else { '0' }).collect::<String>();
    format!("matrix:{}", (0..k).map(row).collect::<Vec<_>>().join(","))
}

#[test]
fn its_plans_agree_with_the_exhaustive_count() {
    let random = [(56, 28), (61, 22), (50, 31), (90, 18)].map(|(n, k)| random_code(n, k, 1));
    let even = format!("even({})", random_code(55, 27, 2));
    let named = ["bch:63:13", "even(bch:63:15)", "ext(bch:63:13)", "eqr:41", "qdc:29", "dc:27:0x5b3a95e", "rm:2:6"];
    for spec in random.iter().chain([&even]).map(String::as_str).chain(named) {
        let [by_poles, by_all] = [Method::Poles, Method::Exhaustive].map(|method| finish(&plan(spec, None, method)));
        assert_eq!(counts(&by_poles), counts(&by_all), "{spec}");
    }
}

#[test]
fn a_short_job_has_every_count_of_words_checked_and_says_so() {
    let report = whole(&random_code(72, 36, 3));
    assert_eq!(report.method, Method::Poles);
    let words = report.poles.iter().filter(|own| own.pole != Pole::I);
    assert!(words.clone().all(|own| own.order > 9) && words.flat_map(|own| &own.counted).all(|value| value.checked));

    let why = Explanation::new(&report, 36).unwrap();
    let (steps, last) = (Sentence::joined(why.steps, " ").to_string(), report.poles[2].counted.last().unwrap());
    assert!(steps.contains(&format!("B_{} = {}.", last.j, last.value)) && steps.contains("73 coefficients"), "{steps}");
    assert!(why.checks.iter().any(|check| check.name == "surplus" && !check.by_construction));
}

#[test]
fn a_heavy_range_is_as_cheap_as_a_light_one() {
    let spec = random_code(96, 48, 4);
    for range in ["84..96", "96..96"] {
        let plan = plan(&spec, Some(range), Method::Auto);
        assert!(plan.cost().is_short() && finish(&plan).weights.iter().all(|row| row.source == Source::Counted));
    }
    let spec = random_code(50, 25, 4);
    let heavy = finish(&plan(&spec, Some("38..50"), Method::Poles));
    let all = finish(&plan(&spec, None, Method::Exhaustive));
    assert!(heavy.weights.iter().all(|row| row.source == Source::Counted));
    assert!(heavy.weights.iter().all(|row| row.count == all.weights[row.w].count));
}

#[test]
fn a_stopped_run_has_exact_light_weights_and_no_others() {
    let plan = plan(&random_code(128, 64, 5), None, Method::Auto);
    let mut progress = Progress::default();
    let mut runner = Runner::new(plan.clone(), &progress, Share::WHOLE, 1);
    while progress.stages(&plan) < 9 {
        runner.advance(&|| true).into_iter().for_each(|block| progress.record(&plan, block).unwrap());
    }
    let report = Report::new(&plan, &progress);
    let exact = report.weights.iter().filter(|row| row.status == Status::Exact).map(|row| row.w);
    assert!(report.method == Method::Poles && !report.finished && exact.eq(0..9));
}

#[test]
fn shards_merge_to_the_whole() {
    let request = request(&random_code(64, 32, 6), None, Method::Poles);
    let shard = |share: &str| {
        let mut run = Checkpoint::new(request.clone()).unwrap();
        let mut runner = Runner::new(run.plan().clone(), run.progress(), share.parse().unwrap(), 1);
        runner.advance(&|| false).into_iter().for_each(|block| run.record(block).unwrap());
        run.to_text()
    };
    let mut all = Checkpoint::read(shard("0/2").as_bytes()).unwrap();
    assert!(!all.report().finished);
    all.merge(shard("1/2").as_bytes()).unwrap();
    assert_eq!(counts(&all.report()), counts(&whole(&request.spec.to_string())));
}

#[test]
#[ignore = "takes half a minute"]
fn the_extended_bch_code_of_length_128_has_its_published_table() {
    let reference: serde_json::Value =
        serde_json::from_str(include_str!("../../../../tests/reference/modern-codes.json")).unwrap();
    assert_eq!(counts(&whole("ext(bch:127:21)")), reference["whole"]["ext(bch:127:21)"]["counts"]);
}

#[test]
fn a_search_in_the_polar_basis_finds_the_lightest_words_of_a_reed_muller_code() {
    let report = finish(&plan("rm:3:8", Some("32..32"), Method::Auto));
    // 2^3 times the number of subspaces of dimension 5 in GF(2)^8.
    assert_eq!((report.method, &report.weights[0].count), (Method::PolarTree, &Some((8 * 97155).into())));
}

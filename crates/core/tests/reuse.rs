//! A finished report answers other requests just as a fresh count would.

use gleason_core::*;
use std::sync::Arc;

fn request(spec: &str, weights: Option<&str>) -> Request {
    Request { weights: weights.map(|range| range.parse().unwrap()), ..Request::new(spec.parse().unwrap()) }
}

fn count(request: &Request) -> Report {
    let plan = Arc::new(Plan::new(request).unwrap());
    Report::new(&plan, &complete(&plan, 1).unwrap())
}

#[test]
fn a_borrowed_answer_equals_a_fresh_count() {
    for (kept, spec, weights) in [
        ("eqr:41", "eqr:41", Some("10..14")),
        ("eqr:41", "qr:41", None),
        ("eqr:41", "even(qr:41)", Some("0..12")),
        ("qr:41", "eqr:41", None),
        ("bch:31:5", "dual(bch:31:5)", None),
        ("bch:31:5", "ext(bch:31:5)", None),
    ] {
        let asked = request(spec, weights);
        let (borrowed, fresh) = (count(&request(kept, None)).answering(&asked).expect(spec), count(&asked));
        let counts = |report: &Report| report.weights.iter().map(|row| (row.w, row.count.clone())).collect::<Vec<_>>();
        assert_eq!((&borrowed.code, borrowed.range, counts(&borrowed)), (&fresh.code, fresh.range, counts(&fresh)));
        assert_eq!(borrowed.d, count(&request(spec, None)).d);
    }
}

#[test]
fn what_is_not_proved_is_not_answered() {
    let (whole, part) = (count(&request("eqr:41", None)), count(&request("eqr:41", Some("0..6"))));
    assert!(part.answering(&request("eqr:41", Some("2..4"))).is_some());
    assert_eq!(part.answering(&request("eqr:41", Some("0..8"))), None);
    assert_eq!(part.answering(&request("qr:41", None)), None);
    assert_eq!(whole.answering(&request("qr:47", None)), None);
    assert_eq!(whole.answering(&request("eqr:41", Some("40..50"))), None);
    let plan = Plan::new(&request("eqr:41", None)).unwrap();
    assert_eq!(Report::new(&plan, &Progress::default()).answering(&request("eqr:41", Some("0"))), None);
}

#[test]
fn a_check_of_a_related_code_names_it() {
    let report = count(&request("bch:7:3", None));
    let (sum, CodeSummary { spec, k, .. }) =
        (report.checks.iter().find(|check| check.name == "sum").unwrap(), &report.counted().code);
    assert_eq!((report.code.k, *k), (4, 3));
    assert_eq!(sum.detail, format!("For the [7, 3] code {spec}: The counts add up to 2^3."));
    assert_eq!(sum.sentence().to_string(), sum.detail);
    assert!(report.counted().checks.iter().all(|check| check.about.is_none()));
}

#[test]
fn a_bound_on_the_distance_empties_only_the_weights_below_it_and_their_mirrors() {
    for (spec, open) in [("bch:63:11", 11..=52), ("even(bch:63:11)", 12..=62)] {
        let blank = Report::new(&Plan::new(&request(spec, None)).unwrap(), &Default::default());
        let (light, whole) = (count(&request(spec, Some("0..4"))), count(&request(spec, None)));
        let joined = light.followed_by(&blank, whole.d.unwrap());
        let (exact, rest): (Vec<_>, Vec<_>) = joined.weights.iter().partition(|row| row.count.is_some());
        assert!(exact.iter().all(|row| row.count == whole.weights[row.w].count), "{spec}");
        assert_eq!(rest[0].w..=rest[rest.len() - 1].w, open, "{spec}");
    }
}

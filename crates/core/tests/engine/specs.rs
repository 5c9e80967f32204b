//! Names of codes and ranges, and what is said when they are wrong.

use crate::request;
use gleason_core::{Family, Method, Plan, Spec, WeightRange, describe_duration};

#[test]
fn a_bad_spec_gets_its_cause_and_the_nearest_right_one() {
    for (text, message) in [
        ("eqr:37", "37 ≡ 5 mod 8, but eqr needs a prime ≡ ±1 mod 8; try qdc:37"),
        ("qdc:23", "23 ≡ 7 mod 8, but qdc needs a prime ≡ ±3 mod 8; try eqr:23"),
        ("eqr:91", "91 = 7·13 is not prime; try eqr:89 or eqr:97"),
        ("even(qr:49)", "49 = 7·7 is not prime; try even(qr:47) or even(qr:71)"),
        ("eqr:1", "1 is not prime; try eqr:7"),
        ("qdc:2", "2 ≡ 2 mod 8"),
        ("eqr:2063", "limit of 2048; try eqr:2039"),
        ("qdc:99999999999999999999999", "limit of 2048; try qdc:1021"),
        ("eqr137", "takes a colon and a prime; try eqr:137"),
        ("eqr:-7", "takes a colon and a prime"),
        ("goppa", "“goppa” is not a code"),
        ("", "no code is named"),
        ("dual(eqr:23", "not closed"),
    ] {
        let error = text.parse::<Spec>().unwrap_err().to_string();
        assert!(error.contains(message), "{text}: {error}");
    }
}

#[test]
fn case_and_spaces_do_not_matter() {
    assert_eq!(" EQR :\u{a0}0137\n".parse::<Spec>().unwrap(), Family::Eqr.spec(137));
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth: usize| format!("{}qr:7{}", "dual(".repeat(depth), ")".repeat(depth)).parse::<Spec>();
    assert!(nested(16).is_ok());
    assert!(nested(100_000).unwrap_err().message.contains("limit of 16"));
}

#[test]
fn ranges_are_read_as_people_type_them() {
    for text in ["22..34", " 22 .. 34 ", "22-34", "22–34", "22...34", "22…34", "22..=34"] {
        assert_eq!(text.parse(), Ok(WeightRange { first: 22, last: 34 }));
    }
    assert_eq!("8".parse(), Ok(WeightRange { first: 8, last: 8 }));
    assert_eq!(
        "34..22".parse::<WeightRange>().unwrap_err().to_string(),
        "the weight range 34..22 is reversed; try 22..34"
    );
    for text in ["", "..", "-3", "a..b", "1..2..3", "1.5"] {
        assert!(text.parse::<WeightRange>().unwrap_err().message.contains("not a weight range"), "{text}");
    }
    let error = Plan::new(&request("eqr:23", Some("8..30"), Method::Auto)).err().unwrap();
    assert!(error.to_string().ends_with("past the code's length, 24; try 8..24"));
}

#[test]
fn durations_are_rough() {
    let words = [0.4, 1.2, 43.0, 100.0, 7000.0, 4e5, 1e9, 3e19, f64::INFINITY]
        .map(|seconds| describe_duration(seconds).to_string());
    let expected = [
        "under a second",
        "1 second",
        "45 seconds",
        "2 minutes",
        "2 hours",
        "5 days",
        "30 years",
        "10^12 years",
        "10^301 years",
    ];
    assert_eq!(words, expected);
}

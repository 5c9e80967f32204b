//! `check`, `compare` and `--format`, through the real program.

mod program;

use serde_json::Value;

/// The exit status, and standard output followed by standard error if that is empty.
fn run(arguments: &str, input: &str) -> (i32, String) {
    let (status, output, errors) = program::run(".", arguments.split(' '), input);
    (status, if output.is_empty() { errors } else { output })
}

fn json(arguments: &str, input: &str) -> (i32, Value) {
    let (status, text) = run(&format!("{arguments} --json"), input);
    (status, serde_json::from_str(&text).expect(&text))
}

#[test]
fn each_verdict_has_its_exit_status() {
    let (status, review) = json("check eqr:151 - --time-limit 0", "24 717230");
    assert_eq!((status, &review["verdict"], &review["findings"][0]["w"]), (1, &"refuted".into(), &24.into()));
    assert!(review["findings"][0]["reason"].as_str().unwrap().contains("717250"));
    let (status, review) = json("check eqr:167 - --time-limit 0", "28 1829652");
    assert_eq!((status, &review["verdict"]), (0, &"consistent".into()));
    let (status, text) = run("check eqr:23 -", "1, 0, 759");
    assert!(status == 2 && text.contains("--step 4"), "{text}");
    assert_eq!(json("check eqr:23 - --step 4", "1, 0, 759").1["verdict"], "confirmed");
}

#[test]
fn an_ambiguous_table_has_no_verdict_until_it_is_settled() {
    for (table, advice) in [("A8 => 700", ">="), ("Upper bounds\n8 800", "delete"), ("8 759 506", "w;A_w")] {
        let (status, text) = run("check eqr:23 -", table);
        assert!(status == 2 && text.contains(advice), "{text}");
    }
    // Only the count shows that neither column is right.
    assert_eq!(run("check bch:31:5 - --time-limit 10", "5 185 187\n6 805 807").0, 1);
}

#[test]
fn what_shadow_prints_is_not_taken_for_the_code() {
    for (format, cause) in [("text", "“S = "), ("json", "“shadow”")] {
        let (_, shadow) = run(&format!("shadow dc:33:0x137d369a0 --format {format}"), "");
        let (status, text) = run("check dc:33:0x137d369a0 -", &shadow);
        assert!(status == 2 && text.contains(cause), "{text}");
    }
}

#[test]
fn whatever_weights_prints_is_confirmed() {
    for format in ["text", "json", "csv", "latex", "sage", "magma", "gap"] {
        let (_, table) = run(&format!("weights qr:41 --format {format}"), "");
        let (status, review) = json("check qr:41 -", &table);
        assert_eq!((status, &review["verdict"]), (0, &"confirmed".into()), "{format}");
        assert_eq!(review["table"]["zeros_up_to"], 41);
    }
    let long = "matrix:11110000111100001111,00111100001111000011,10101010101010101010";
    let (_, table) = run(&format!("weights {long} --format latex"), "");
    assert_eq!(json(&format!("check {long} -"), &table).1["verdict"], "confirmed", "{table}");
}

#[test]
fn a_report_with_a_witness_is_read_and_so_is_what_was_added_to_it() {
    let (_, report) = run("weights eqr:47 --weights 1..4", "");
    assert_eq!(json("check eqr:47 -", &report).1["verdict"], "confirmed", "{report}");
    let added = format!("{report}A12 = 17296, A16 = 535095, A20 = 3995376, A24 = 1\n");
    assert_eq!(json("check eqr:47 -", &added).1["verdict"], "refuted");
}

#[test]
fn compare_prints_the_permutation_and_both_distributions() {
    let (status, comparison) = json("compare eqr:7 qdc:3", "");
    assert_eq!((status, &comparison["verdict"]), (0, &"equivalent".into()));
    assert_eq!(comparison["permutation"].as_array().unwrap().len(), 8);
    assert_eq!(comparison["weights"][4]["figures"][1]["count"], "14");
    assert_eq!(run("compare eqr:7 qdc:3 --format csv", "").0, 2);
}

#[test]
fn congruences_end_with_the_enumerator() {
    let (_, report) = json("congruences eqr:167", "");
    let terms = report["enumerator"]["terms"].as_array().unwrap();
    assert!(terms.iter().any(|term| term["formula"] == "1829652 + 2328648·n_28"));
}

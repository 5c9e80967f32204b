//! `weights`, `congruences` and `matrix`, run as a user runs them.

use serde_json::{Value, json};
use std::process::Command;

/// The exit status, standard output and standard error.
fn run(kernel: &str, arguments: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gleason"));
    let output = command.args(arguments.split(' ')).env("GLEASON_KERNEL", kernel).output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn json(arguments: &str, status: i32) -> Value {
    let (actual, output, errors) = run("", &format!("{arguments} --json"));
    assert_eq!(actual, status, "{errors}");
    serde_json::from_str(&output).unwrap()
}

#[test]
fn weights_has_the_documented_fields() {
    let report = json("weights eqr:23 --method exhaustive --threads 3", 0);
    assert_eq!(
        json!([report["format"], report["code"]["spec"], report["code"]["n"], report["d"]]),
        json!([1, "eqr:23", 24, 8])
    );
    assert_eq!(report["weights"].as_array().unwrap().len(), 25);
    assert_eq!(report["weights"][8], json!({"w": 8, "status": "exact", "count": "759", "source": "counted"}));
    assert_eq!(
        json!([report["congruences"]["modulus"], report["congruences"]["residues"]["8"]]),
        json!(["6072", "759"])
    );
    assert_eq!(json!([report["gleason"]["kind"], report["gleason"]["K"]]), json!(["type2", ["1", "-42"]]));
    assert_eq!(json!([report["checks"][0]["name"], report["checks"][0]["passed"]]), json!(["congruence", true]));

    let cyclic = json("weights qr:23 --weights 7", 0);
    assert_eq!(
        json!([cyclic["weights"][0]["count"], cyclic["congruences"], cyclic["gleason"]]),
        json!(["253", null, null])
    );
}

#[test]
fn the_text_shows_the_working() {
    let (status, output, errors) = run("portable", "weights eqr:41");
    assert_eq!((status, errors.as_str()), (0, ""));
    let lines: Vec<String> = output.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    for start in ["eqr:41: the [42, 21, 10]", "12 10619 exact", "K5 = -21 would give A10 = 1680", "passed congruence"] {
        assert!(lines.iter().any(|line| line.starts_with(start)), "{start}\n{output}");
    }
}

#[test]
fn a_time_limit_leaves_what_is_known() {
    let report = json("weights eqr:223 --time-limit 0.2", 3);
    assert_eq!(json!([report["finished"], report["weights"][0]["count"]]), json!([false, "1"]));
    assert_eq!(report["weights"][112], json!({"w": 112, "status": "unknown", "source": "not-reached"}));
}

#[test]
fn congruences_cover_what_gleasons_theorem_needs() {
    let report = json("congruences eqr:137", 0);
    assert_eq!(report["congruences"]["residues"].as_object().unwrap().len(), 18);
    assert_eq!(report["congruences"]["residues"]["34"], "1143813");
    let first = &report["fixed_subcodes"][0];
    assert_eq!(json!([first["subgroup"], first["dimension"], first["counts"]["22"]]), json!(["H2", 35, "170"]));
}

#[test]
fn matrix_gives_rows_and_forms() {
    assert_eq!(json("matrix eqr:7", 0)["rows"], json!(["01101001", "00110101", "00011011", "10001101"]));
    let bordered = json("matrix qdc:3 --form bordered", 0);
    assert_eq!(bordered["rows"], json!(["10001110", "01001101", "00100111", "00011011"]));
    assert_eq!(bordered["form"]["polynomial"], "x+1");
}

#[test]
fn bad_input_has_status_2_and_a_cause() {
    for (kernel, arguments, cause) in [
        ("", "weights eqr:37", "try qdc:37"),
        ("", "weights eqr:23 --weights 12..8", "reversed"),
        ("", "weights eqr:17 --method halved", "does not apply"),
        ("", "weights eqr:23 --method fast", "not a method"),
        ("", "weights eqr:23 --threads 0", "--threads"),
        ("", "weights eqr:23 --time-limit soon", "number of seconds"),
        ("", "weights eqr:383", "--weights 0.."),
        ("", "congruences poly:20:0x13", "no automorphism of it is known"),
        ("", "matrix eqr:89 --form pure", "no pure double circulant form"),
        ("abacus", "weights eqr:23", "not a kernel"),
    ] {
        let (status, output, errors) = run(kernel, arguments);
        assert_eq!((status, output.as_str()), (2, ""), "{arguments}");
        assert!(errors.contains(cause), "{arguments}: {errors}");
    }
}

#[test]
fn a_range_claims_no_zero_outside_itself() {
    let (_, text, _) = run("", "weights bch:31:7 --weights 7..11");
    assert!(text.contains("Weights from 7 to 11 that are not listed"), "{text}");
    let (_, text, _) = run("", "weights eqr:23 --weights 9..11");
    assert_eq!(text.lines().filter(|line| line.contains(" 0  exact")).count(), 3, "{text}");
}

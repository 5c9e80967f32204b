//! `shadow` and `enumerator`, and the report of `check`, through the real program.

use serde_json::{Value, json};
use std::process::Command;

const PROGRAM: &str = env!("CARGO_BIN_EXE_gleason");

fn run(arguments: &str) -> (i32, String) {
    let output = Command::new(PROGRAM).args(arguments.split(' ')).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

fn parsed(arguments: &str) -> Value {
    serde_json::from_str(&run(&format!("{arguments} --json")).1).unwrap()
}

#[test]
fn a_code_has_its_shadow_and_its_parameters() {
    assert_eq!(parsed("shadow bdc:29:0x1ddadef8:0")["weights"][10]["count"], "319");
    assert_eq!(parsed("shadow eqr:23")["weights"][8]["count"], "759");
    assert_eq!(run("shadow eqr:17").0, 2);
    let (status, text) = run("weights dc:34:0x3e844ebe0");
    assert!(status == 0 && text.contains("β = 238, where A12 = 442 + 4·β") && text.contains("B_w"), "{text}");
}

#[test]
fn the_families_are_listed() {
    let families = &parsed("enumerator 60 12 --type 1")["families"];
    assert_eq!(
        families[0]["code"]["14"],
        json!({"constant": "33600", "coefficients": ["-384"], "formula": "33600 − 384·β"})
    );
    assert_eq!(families[0]["parameters"][0]["range"], json!(["0", "10"]));
    assert_eq!(families[1]["shadow"]["2"]["constant"], "1");
    assert!(run("enumerator 24 8").1.contains("no such code"));
    assert_eq!([run("enumerator 61 12").0, run("enumerator 60 12 --time-limit 0").0], [2, 3]);
}

#[cfg(unix)]
#[test]
fn the_command_in_a_report_gives_its_verdict_again() {
    let shell = |script: &str| {
        let script = format!("gleason() {{ \"$PROGRAM\" \"$@\"; }}\n{script}");
        String::from_utf8(Command::new("sh").args(["-c", &script]).env("PROGRAM", PROGRAM).output().unwrap().stdout)
            .unwrap()
    };
    let own = "gleason weights dc:33:0x137d369a0";
    for (source, spec, verdict) in [
        (own, "dc:33:0x137d369a0", "confirmed"),
        (&format!("({own}; echo 'A12 < 858')"), "dc:33:0x137d369a0", "refuted"),
        ("printf '8 759\\ndodecads: 2577 $(exit)\\nEND\\n'", "eqr:23", "consistent"),
        ("printf '0 1\\n8 759\\n16 759\\n24 1\\n'", "eqr:23", "refuted"),
        ("echo '12 69184'", "eqr:47", "refuted"),
    ] {
        let report = shell(&format!("{source} | gleason check {spec} -"));
        assert!(report.contains(&format!("Verdict: {verdict}")), "{report}");
        let again = shell(&report[report.find("gleason check").unwrap()..]);
        assert!(again.contains(&format!("Verdict: {verdict}")), "{report}\n{again}");
    }
}

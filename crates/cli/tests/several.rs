//! `gleason weights` of several codes, `chart` and `css`.

mod program;

use serde_json::{Value, json};
use std::path::Path;
use std::process::Command;

fn gleason(folder: &Path, arguments: &[&str]) -> (i32, String, String) {
    program::run(folder, arguments, "")
}

fn css(line: &str) -> (i32, Value, String) {
    let arguments: Vec<&str> = ["css", "--json"].into_iter().chain(line.split(' ')).collect();
    let (status, output, messages) = gleason(Path::new("."), &arguments);
    (status, serde_json::from_str(&output).unwrap_or_default(), messages)
}

#[cfg(unix)]
#[test]
fn the_manuals_commands_make_its_table_and_figure() {
    let (folder, page) = (tempfile::tempdir().unwrap(), include_str!("../../../docs/comparing.md"));
    let script = page.split("```").nth(1).unwrap().strip_prefix("sh").unwrap();
    let script = script.replace("gleason ", concat!("'", env!("CARGO_BIN_EXE_gleason"), "' "));
    let output = Command::new("sh").args(["-ec", &script]).current_dir(&folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let [table, figure] =
        ["table.tex", "union.svg"].map(|name| std::fs::read_to_string(folder.path().join(name)).unwrap());
    // RM(3, 7) by the formula for its lightest words, and PAC as in tests/reference/modern-codes.json.
    assert!(table.lines().any(|row| row.starts_with("16 & 0 & 94488 & ") && row.contains(" & 3120 & ")), "{table}");
    assert_eq!(figure.matches("known terms only, so no bound").count(), 5);
    assert_eq!(figure.matches("curve code-").count(), 5);
    assert!(figure.contains("mean of random [128, 64] codes") && !figure.contains("NaN"));
}

#[test]
fn a_label_stays_text_in_every_format() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("mine.txt"), "1100\n0111\n").unwrap();
    let run =
        |more: &[&str]| gleason(folder.path(), &[more, &["golay", "@mine.txt", "--label", "=a_b<\"&\n\\"]].concat());
    for (format, expected) in [
        ("csv", "w,\"'=a_b<\"\"& \\\",\"mine.txt\"\n0,1,1\n2,0,1\n3,0,2\n8,759,\n"),
        ("latex", " & {=a\\_b<\"\\& \\textbackslash{}} & {mine.txt} \\\\\n"),
        ("gap", "# =a_b<\"& \\:\n"),
        ("sage", "A2 = ("),
        ("text", "[24, 12, 8]  [4, 2, 2]"),
    ] {
        let (status, output, _) = run(&["weights", "--format", format]);
        assert!(status == 0 && output.contains(expected), "{format}: {output}");
    }
    let all: Value = serde_json::from_str(&run(&["weights", "--json"]).1).unwrap();
    assert_eq!(
        (&all["reports"][0]["d"], &all["reports"][1]["d"], &all["labels"][1]),
        (&json!(8), &json!(2), &json!("mine.txt"))
    );
    for kind in ["weights", "union", "undetected"] {
        assert_eq!(run(&["chart", "--kind", kind, "--output", "a.svg"]).0, 0);
        let figure = std::fs::read_to_string(folder.path().join("a.svg")).unwrap();
        assert!(
            figure.contains(">=a_b&lt;\"&amp; \\<") && !figure.contains("only") && !figure.contains("NaN"),
            "{figure}"
        );
    }
    for refused in [
        &["chart", "--output", "mine.txt"][..],
        &["chart", "--output", "b.svg", "--y-range", "0..1"],
        &["weights", "--estimate"],
    ] {
        assert_eq!(run(refused).0, 2, "{refused:?}");
    }
}

#[test]
fn codes_of_several_lengths_share_a_range_of_weights() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line: &str| gleason(folder.path(), &line.split(' ').collect::<Vec<_>>());
    let table = run("weights golay hamming:3 --weights 4..8 --format csv").1;
    assert!(table.ends_with("\n4,0,7\n7,0,1\n8,759,\n"), "{table}");
    for (range, name) in [("4..25", "G"), ("8..12", "hamming:3")] {
        let (status, _, message) = run(&format!("weights golay hamming:3 --label G --weights {range}"));
        assert!(status == 2 && message.starts_with(&format!("error: {name}: ")), "{message}");
    }
    for kind in ["weights", "union"] {
        assert_eq!(run(&format!("chart eqr:47 hamming:4 --weights 0..5 --kind {kind} --output a.svg")).0, 0);
        let figure = std::fs::read_to_string(folder.path().join("a.svg")).unwrap();
        assert!(figure.contains("eqr:47 (no words in") && !figure.contains("hamming:4 (no"), "{figure}");
    }
}

#[test]
fn a_hopeless_estimate_names_a_range_that_is_not() {
    for command in ["weights", "designs"] {
        let (status, _, message) = gleason(Path::new("."), &[command, "eqr:359", "--estimate"]);
        assert!(status == 0 && message.contains("would take a minute at most"), "{command}: {message}");
    }
}

/// The parameters are those of Bravyi et al. 2024, Table 3. The counts are differences of two light counts.
#[test]
fn css_codes_have_their_known_distances() {
    for (line, expected) in [
        ("dual(hamming:3) dual(hamming:3) --count", json!([7, 1, 3, 3, "7"])),
        ("even(qr:23) even(qr:23) --count", json!([23, 1, 7, 7, "253"])),
        ("matrix:000 matrix:110,011 --count", json!([3, 1, 3, 1, "1"])),
        ("bb:6:6:x^3+y+y^2:y^3+x+x^2 --count", json!([72, 12, 6, 6, "84"])),
        ("bb:12:6:x^3+y+y^2:y^3+x+x^2 --count", json!([144, 12, 12, 12, "1884"])),
        ("bb:12:12:x^3+y^2+y^7:y^3+x+x^2", json!([288, 12, 18, 18, null])),
        ("bb:7:7:1+x:1+y --count", json!([98, 2, 7, 7, "14"])),
        ("bb:7:7:1+x^-1:1+x^{-2}y*x^2 --count", json!([98, 2, 7, 7, "14"])),
        ("golay golay", json!([24, 0, null, null, null])),
    ] {
        let (status, found, _) = css(line);
        assert_eq!(
            (status, json!([found["n"], found["k"], found["x"]["d"], found["z"]["d"], found["x"]["count"]])),
            (0, expected),
            "{line}"
        );
    }
    assert_eq!(css("bb:30:6:x^9+y+y^2:y^3+x^25+x^26 --time-limit 0").0, 3);
    let (status, _, message) = css("matrix:1100,0011,0110 matrix:1111,0011");
    assert!(status == 2 && message.contains("row 3 of the X checks and row 2 of the Z checks"), "{message}");
    for refused in [
        "golay",
        "golay eqr:7",
        "bb:6:6:x+z:y",
        "bb:0:6:x:y",
        "bb:6:6:x+:y",
        "bb:6:6:x*:y",
        "bb:6:6:x^{2:y",
        "bb:600:600:x:y",
    ] {
        assert_eq!(css(refused).0, 2, "{refused}");
    }
}

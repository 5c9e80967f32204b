//! The answers about self-dual codes as they go into a paper, and each command's own formats.

mod program;

use serde_json::Value;
use std::path::Path;
use std::process::Command;

fn gleason(folder: &Path, arguments: &[&str]) -> (i32, String) {
    let (status, output, errors) = program::run(folder, arguments, "");
    (status, if status == 2 { errors } else { output })
}

fn run(line: &str) -> (i32, String) {
    gleason(Path::new("."), &line.split(' ').collect::<Vec<_>>())
}

fn assert_has((status, output): (i32, String), expected: &str) {
    assert!(status == 0 && output.replace("\\allowbreak{}", "").contains(expected), "no {expected} in {output}");
}

/// The figures are those of Conway and Sloane 1990, and of the Golay and Hamming codes.
#[test]
fn every_answer_has_its_table() {
    for (line, csv, latex) in [
        ("shadow bdc:29:0x1ddadef8:0", "\n10,319,\n", "\n10 & 319 \\\\"),
        ("enumerator 60 12", "\n1,12,\"2555 + 64*beta\",0,\n", "1 & 12 & $2555 + 64\\,\\beta$ & 0 \\\\"),
        ("designs golay", "\n12,2576,5,48,", "\n12 & 2576 & 5 & 48 & {5-(24, 12, 48)}"),
        ("cyclic 7", ",3,4,2,\"1 + 7*z^4\",\n", " & 3 & 4 & 2 & $1 + 7\\,z^4$ \\\\"),
        ("group matrix:110", "\n1,\"(1, 2)\",", "\n1 & {(1, 2)} \\\\"),
        ("classify dc:34:0x3e844ebe0", ",\"F1\",238,0,\"dc:34:0x3e844ebe0\",", "{F1} & 238 & 0 & {dc:34:0x3e844ebe0}"),
    ] {
        assert_has(run(&format!("{line} --format csv")), csv);
        assert_has(run(&format!("{line} --format latex")), latex);
    }
}

#[test]
fn an_unfinished_answer_says_so_in_every_format() {
    for (line, expected) in [
        ("group qdc:179 --format gap", "Aut_subgroup := "),
        ("group qdc:179 --format csv", "order at least 2867580"),
        ("shadow dc:34:0x3e844ebe0 --format csv", "\n10,?,\n"),
        ("classify qdc:179 --format latex", "Not classified: qdc:179."),
        ("designs eqr:103 --format csv", "unfinished"),
        ("enumerator 60 12 --format csv", "not finished"),
        ("cyclic 7 --format csv", ",3,?,2,\"not counted"),
    ] {
        let (status, output) = run(&format!("{line} --time-limit 0"));
        assert!(status == 3 && output.contains(expected), "{line}: {output}");
    }
}

#[test]
fn members_go_by_their_files_and_labels() {
    let folder = tempfile::tempdir().unwrap();
    let matrix = run("matrix golay").1.lines().skip_while(|line| line.starts_with('#')).collect::<Vec<_>>().join("\n");
    std::fs::write(folder.path().join("a_1.txt"), &matrix).unwrap();
    let list = format!("# first\n{matrix}\n\n@a_1.txt\nqdc:11 # =B&β\n\n{matrix}\n");
    std::fs::write(folder.path().join("list"), list).unwrap();
    let classify = |more: &[&str]| gleason(folder.path(), &[&["classify"], more].concat());
    assert_has(classify(&["--list", "list"]), "first, a_1.txt, =B&β, line 18");
    assert_has(classify(&["--list", "list", "--format", "latex"]), "{first, a\\_1.txt, =B\\&$\\beta${}, line 18}");
    assert_has(classify(&["golay", "@./a_1.txt", "--label", "=1+1", "--format", "csv"]), ",\"'=1+1, a_1.txt\",");
    let pasted = format!("matrix:{}", matrix.replace('\n', ","));
    assert_has(classify(&["golay", &pasted, &pasted]), "eqr:23, 2nd code, 3rd code");
    assert_eq!(classify(&["golay", "--label", "a", "--label", "b"]).0, 2);
}

#[test]
fn a_thousand_neighbours_may_be_a_chain_or_nested() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("start.txt"), run("matrix golay").1).unwrap();
    let words: Vec<String> =
        (0..1000).map(|i| format!("{},{},{},{}", i % 5, 5 + i % 7, 12 + i % 3, 15 + i % 8)).collect();
    let rows = |spec: &str| {
        let (status, output) = gleason(folder.path(), &["matrix", spec, "--json"]);
        assert_eq!(status, 0, "{output}");
        serde_json::from_str::<Value>(&output).unwrap()["rows"].take()
    };
    let nested = |start: &str| words.iter().fold(start.to_owned(), |code, word| format!("neighbour({code};{word})"));
    let chain = rows(&format!("neighbour(golay;{})", words.join("/")));
    assert!(chain == rows(&nested("golay")) && chain == rows(&nested("@start.txt")) && chain != rows("golay"));
}

#[test]
fn a_commands_help_names_just_the_formats_that_it_takes() {
    let lines = [
        "weights eqr:7",
        "distance eqr:7",
        "css eqr:7 eqr:7",
        "congruences eqr:7",
        "matrix eqr:7",
        "cyclic 3",
        "structure qr:7",
        "crc --list",
        "compare eqr:7 eqr:7",
        "group eqr:7",
        "classify eqr:7",
        "words eqr:7 --weights 4",
        "designs eqr:7",
        "shadow eqr:7",
        "enumerator 8 2",
        "completions zsh",
    ];
    for line in lines {
        let help = run(&format!("{line} --help")).1;
        let offered = help.lines().find(|line| line.trim_start().starts_with("--format")).unwrap();
        for format in ["text", "json", "csv", "latex", "sage", "magma", "gap"] {
            let (status, output) = run(&format!("{line} --format {format}"));
            assert_eq!(status, if offered.contains(format) { 0 } else { 2 }, "{line} as {format}: {output}");
        }
        for flag in ["--error-rate 0.1", "--parity-check"] {
            let refusal = run(&format!("{line} {flag}")).1;
            let is_refused = refusal.contains("unexpected argument") || refusal.contains("--error-rate is for");
            assert_ne!(help.contains(&format!("  {}", flag.split(' ').next().unwrap())), is_refused, "{line} {flag}");
        }
    }
    assert_has(run("--format csv shadow eqr:7"), "\n4,14,\n");
}

/// Runs a program on a file, and gives what it printed.
fn accepted_by(program: &str, arguments: &[&str], text: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("file.tex"), text).unwrap();
    let output = Command::new(program).args(arguments).arg("file.tex").current_dir(&folder).output();
    let output = output.unwrap_or_else(|cause| panic!("this test needs {program}: {cause}"));
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{printed}");
    printed
}

#[test]
#[ignore = "needs GAP"]
fn gap_finds_the_order_and_the_code_that_we_export() {
    for (spec, order) in [("golay", "244823040"), ("eqr:47", "51888"), ("matrix:1", "1"), ("matrix:11000,00110", "8")] {
        let [group, matrix] = ["group", "matrix"].map(|command| run(&format!("{command} {spec} --format gap")).1);
        let keeps = "ForAll(GeneratorsOfGroup(Aut), g -> RankMat(Concatenation(G, List(G, row -> Permuted(row, g)))) = RankMat(G))";
        let script = format!("{group}{matrix}Print(Size(Aut), \" \", {keeps}, \"\\n\");\nQuitGap(0);\n");
        assert_eq!(accepted_by("gap", &["-q", "-A", "--quitonbreak"], &script).trim(), format!("{order} true"));
    }
}

#[test]
#[ignore = "needs pdfLaTeX"]
fn a_wide_table_keeps_its_counts_whole_and_on_the_page() {
    let table = run(&format!("weights {}--format latex", "poly:72:0x107 ".repeat(6))).1;
    let log = accepted_by("pdflatex", &["-halt-on-error"], &table);
    assert!(!table.contains("allowbreak") && !log.contains("Overfull"), "{log}");
}

#[test]
#[ignore = "needs pdfLaTeX"]
fn latex_sets_every_table() {
    let label = "--label a_b^c&d#e%f$g{h}~i\\j<<k>>--l·β−é…[m]";
    for line in [
        &format!("classify dc:34:0x3e844ebe0 golay qdc:11 {label}")[..],
        &format!("weights golay bch:255:5 {label}"),
        "weights bch:511:5",
        "shadow dc:34:0x3e844ebe0",
        "enumerator 68 12",
        "enumerator 120 12 --type 2",
        "designs eqr:47",
        "cyclic 63",
        "group eqr:103",
    ] {
        let log = accepted_by("pdflatex", &["-halt-on-error"], &run(&format!("{line} --format latex")).1);
        assert!(log.contains("Output written"), "{line}: {log}");
    }
}

//! Lists of codes, as researchers keep them.

use super::*;
use gleason_core::input::{Role, decode_matrix, read_list};
use gleason_core::question::{Classify, Plain, ask};

/// The specs with spaces between them, or the refusal.
fn read(text: &str) -> String {
    let text = text.replace("#A", "[[1,1,0,0],[0,0,1,1]]").replace("#B", "[[1,0,1,0],[0,1,0,1]]");
    match read_list(&text, Role::Unsaid, &str::parse) {
        Ok(list) => format!("<{}>", list.specs.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")),
        Err(error) => error.to_string(),
    }
}

#[test]
fn every_sample_gives_its_classes() {
    let all = json("inputs/third/expected.json");
    for (name, result) in all.as_object().unwrap().iter().filter(|(name, _)| name.starts_with("list")) {
        let text = decode_matrix(name, &std::fs::read(fixture(&format!("inputs/third/{name}"))).unwrap()).unwrap();
        let list = read_list(&text, Role::Unsaid, &str::parse);
        if let Some(cause) = result["error_mentions"].as_str() {
            assert!(list.unwrap_err().message.to_lowercase().contains(cause), "{name}");
            continue;
        }
        let codes = list.expect(name).specs.into_iter().map(Into::into).collect();
        let classes: Vec<_> =
            ask(Classify(codes), &Plain::new(1)).unwrap().classes.into_iter().map(|class| class.members).collect();
        assert_eq!(serde_json::json!(classes), result["classes"], "{name}");
    }
}

#[test]
fn whatever_parts_two_matrices() {
    let texts = [
        "1100\n0011\n\n1010\n0101",
        "1100\n0011\n# second\n1010\n0101",
        "1100\n0011\n------\n1010\n0101",
        "1100\n0011\nThe second\n1010\n0101",
        "1,1,0,0\n0,0,1,1\n,,,\n1,0,1,0\n0,1,0,1",
        "1100\n\n0011\n\n\n\n1010\n\n0101",
        "2 4\n1100\n0011\n2 4\n1010\n0101",
        "? 2 4 2 1\n1100\n0011\n? 2 4 2 2\n1010\n0101",
        "G1 =\n1100\n0011\nG2 =\n1010\n0101",
        "Code 1: n=4, k=2, d=2\n1100\n0011\n\nCode 2: n=4, k=2, d=2\n1010\n0101\n\nlast modified: 2001-01-30",
        "C1: 1100,0011\nC2: 1010,0101",
        "1100\n\n0011\n---\n1010\n\n0101",
        "1100\n0011\n\\midrule\n1010\n0101",
        "codes = [\n  [1 1 0 0; 0 0 1 1],\n  [1 0 1 0; 0 1 0 1],\n]",
        "[\n    [1 1 0 0]\n    [0 0 1 1],\n\n    [1 0 1 0]\n    [0 1 0 1]\n]",
        "Code 1: #A\nCode 2: #B",
        "#A\n#B",
        "[#A, #B]",
        "[(\"a\", #A), (\"b\", #B)]",
        "{\"a\": #A, \"b\": #B}",
        "[{\"name\": \"a\", \"n\": 4, \"G\": #A},\n {\"name\": \"b\", \"n\": 4, \"G\": #B}]",
        "{\"id\": 1, \"rows\": [\"1100\", \"0011\"]}\n{\"id\": 2, \"rows\": [\"1010\", \"0101\"]}",
        "a = np.array(#A)\nb = np.array(#B)\ncodes = [a, b]",
        "[[[1 1 0 0]\n  [0 0 1 1]]\n\n [[1 0 1 0]\n  [0 1 0 1]]]",
        "G{1} = [1 1 0 0; 0 0 1 1];\nG{2} = [1 0 1 0; 0 1 0 1];",
        "codes = {[1 1 0 0; 0 0 1 1], [1 0 1 0; 0 1 0 1]};",
        "C := [];\nC[1] := LinearCode<GF(2), 4 | [1,1,0,0], [0,0,1,1]>;\nC[2] := LinearCode<GF(2), 4 | #B>;",
        "M := KMatrixSpace(GF(2), 2, 4);\nL := [M![1,1,0,0, 0,0,1,1], M![1,0,1,0, 0,1,0,1]];",
        "L := [rec(name := \"a\", gen := #A * Z(2)), rec(name := \"b\", gen := #B * Z(2))];;",
        "R := recformat<name, G>;\nL := [rec<R | name := \"a\", G := #A>, rec<R | name := \"b\", G := #B>];",
        "matrix:1100,0011 # first\n\n1010\n0101",
    ];
    assert_mentions(texts.map(|text| (text, "<matrix:1100,0011 matrix:1010,0101>")), read);
    let blocks = "G = [I | P], where P = [1 1; 0 1]\nG = [I | P], where P = [0 1; 1 0]";
    assert_eq!(read(blocks), "<matrix:1011,0101 matrix:1001,0110>");
}

#[test]
fn no_member_is_lost_or_made_up() {
    let cases = [
        ("eqr:7\ngolya\n\n1100\n0011", "line 2: “golya”"),
        ("eqq:7\n1100\n0011", "line 1: “eqq:7”"),
        ("dual(eqr:9)", "line 1: 9 ="),
        ("Golay\n1100\n0011", "its title"),
        ("# row 1\n1100\n# row 2\n0011", "one row"),
        ("1000111\n0100110\n\n0010101\n0001011", "may continue"),
        ("1100\n0011\n\n#N/A,0,1,0\n0,1,0,1", "“#N/A”"),
        ("1,1,0,#REF!\n0,0,1,#REF!", "“#REF!”"),
        ("#NV;0;1;0\n0;1;0;1\n1;1;1;1", "“#NV”"),
        ("G = #A\nH = #B", "parity-check"),
        ("L = [#A, dual(#B)]", "“dual”"),
        ("golay\nhamming 3\n\n1100\n0011", "line 2"),
        ("1. hamming:3\n2. golay\n\n1100\n0011", "line 1"),
        ("[#A, null, #B]", "item 2"),
        ("[{\"G\": #A}, {\"G\": \"100,011\"}]", "item 2"),
        ("code,a,b,c,d\nA,1,1,0,0\nA,0,0,1,1\nB,1,1,1,0\nB,0,1,1,1", "“A”"),
        ("1100\n0011;\n1110\n0111;", "row 2"),
        ("\\begin{tabular}{c} 1100 \\\\ 0011 \\\\ \\hline 1110 \\\\ 0111 \\end{tabular}", "a rule"),
        ("# nothing", "empty"),
    ];
    assert_mentions(cases, read);
    let checks = read_list("H1 = [1 1 0; 0 1 1]\neqr:7", Role::ParityCheck, &str::parse).unwrap();
    assert_eq!(checks.specs[0].to_string(), "dual(matrix:110,011)");
    let merged = read_list("Two at once\n1100\n0011\n1111", Role::Unsaid, &str::parse).unwrap();
    assert!(merged.notes[0].contains("Two at once") && merged.notes[1].contains("matrix at line 2"), "{merged:?}");
}

#[test]
fn a_list_names_its_codes() {
    let (a, b) = ("matrix:7x14:i:0123456789", "1100110011001100\n0011001100110011\n1111000000000000\n0000111100000000");
    for (text, expected) in [
        (format!("# a.txt\n{a}\n# b.txt\n{a}\n{a}"), "a.txt|b.txt (1)|b.txt (2)"),
        ("# my codes\neqr:7\neqr:17 # the second\n\n// C3\ngolay".to_owned(), "-|the second|C3"),
        (format!("Code one\n{b}\n\n{b}\n"), "Code one (1)|Code one (2)"),
        (format!("{b}\n\n% second\n{b}\n"), "line 1|second"),
        ("G1 = [1 1 0; 0 1 1]\nG2 = [1 0 0; 0 1 1]".to_owned(), "G1|G2"),
    ] {
        let labels = read_list(&text, Role::Unsaid, &str::parse).unwrap().labels;
        assert_eq!(labels.iter().map(|label| label.as_deref().unwrap_or("-")).collect::<Vec<_>>().join("|"), expected);
    }
}

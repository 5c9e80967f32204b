//! The readers' one rule: add any statement, header or separator to a good input, and the result is the right code
//! or a refusal.

use super::*;
use gleason_core::Spec;
use gleason_core::input::{Role, read_list, read_matrix};

/// What stands before the rows, round and within each, between two, and after the last. `G` and `C` are defined
/// wherever there are names.
const FORMS: [[&str; 6]; 14] = [
    ["", "", "", "", "\n", ""],
    ["", "", " ", "", "\n", ""],
    ["", "", ",", "", "\n", ""],
    ["", "", ";", "", "\r\n", ""],
    ["", "[", " ", "]", "\n", ""],
    ["G =\n\n", "   ", "   ", "", "\n", ""],
    ["G = [", "", " ", "", ";\n", "];"],
    ["G = [", "", " ", "", "\n", "]"],
    ["G = np.array([", "[", ", ", "]", ",\n", "])"],
    ["G = matrix(GF(2), [", "[", ",", "]", ",\n", "])\nC = LinearCode(G)"],
    ["G := [", "[", ",", "]", ",\n", "] * Z(2);;\nC := GeneratorMatCode(G, GF(2));"],
    ["G = {", "{", ", ", "}", ",\n", "};"],
    ["{\"G\": [", "\"", "", "\"", ",\n", "]}"],
    ["\\[ G = \\begin{pmatrix}\n", "", " & ", "", " \\\\\n", "\n\\end{pmatrix} \\]"],
];

/// Nothing here changes the code.
const HARMLESS: [&str; 22] = [
    "",
    "  ",
    "-----",
    "=====",
    "***",
    ",,,",
    "```",
    "# a comment",
    "% 3 words",
    "// note",
    "/* old */",
    "My code",
    "Table 12",
    "Code 2: d=4",
    "by Ada, 2001-01-30",
    "k = 3",
    "rank(G)",
    "print(G)",
    "size(G, 2)",
    "G",
    "MinimumDistance(C);",
    "import numpy as np",
];

/// Each makes another code, or says that the rows are something else. No reading may pass over it.
const HARMFUL: [&str; 36] = [
    "Gext = [G mod(sum(G,2),2)];",
    "D := DirectSum(C,C);",
    "ExtendCode(C);",
    "G = G // NullSpace",
    "G = G[:, 1:]",
    "G = G(:, 2:end);",
    "G(1,1) = 0;",
    "G[0][0] = 1",
    "G[0, 0] ^= 1",
    "G += 1",
    "G = 1 - G",
    "G = G[0]",
    "G = G @ S",
    "G.swap_columns(0, 1)",
    "SwapColumns(~G, 1, 2);",
    "C := Dual(C);",
    "C = C.dual_code()",
    "weights = null(G)",
    "rank_one = G[:1]",
    "print(punctured(G))",
    "size = delete(G, 0)",
    "load more.mat",
    "for i = 1:3",
    "* S",
    "G = G'",
    "% Field: GF(3)",
    "F := GF(q);",
    "? 3 9 3 1",
    "# over GF(4)",
    "Parity-check matrix:",
    "# transposed",
    "#REF!,0,1,0,1,1,0,1,0",
    "1 0 1",
    "0 1 2 1 0 1 2 1 0",
    "...",
    "[9, 8, 2] Linear Code over GF(2)",
];

fn written(random: &mut Random, rows: &[String]) -> Vec<String> {
    let [before, open, within, close, between, after] = FORMS[random.below(FORMS.len())];
    let row = |row: &String| format!("{open}{}{close}", row.chars().map(String::from).collect::<Vec<_>>().join(within));
    let text = format!("{before}{}{after}", rows.iter().map(row).collect::<Vec<_>>().join(between));
    text.split('\n').map(str::to_owned).collect()
}

/// Independent rows, in echelon form or not, and their spec.
fn matrix(random: &mut Random) -> (Vec<String>, Spec) {
    let (k, n) = (2 + random.below(4), 9 + random.below(8));
    let mut rows: Vec<String> = (0..k).map(|i| format!("{}1{}", "0".repeat(i), random.digits(n - i - 1, 2))).collect();
    rows.rotate_left(random.below(2));
    let spec = format!("matrix:{}", rows.join(",")).parse().unwrap();
    (rows, spec)
}

#[test]
fn a_matrix_with_any_lines_added_is_itself_or_refused() {
    let (random, mut accepted) = (&mut Random(19), 0);
    for round in 0..6000 {
        let (rows, spec) = matrix(random);
        let mut lines = written(random, &rows);
        assert_eq!(read_matrix(&lines.join("\n"), false).map(|reading| reading.spec).as_ref(), Ok(&spec), "{lines:?}");
        let is_harmed = round % 2 == 1;
        let harmless = (0..1 + random.below(2)).map(|_| HARMLESS[random.below(HARMLESS.len())]).collect::<Vec<_>>();
        for added in harmless.into_iter().chain(is_harmed.then(|| HARMFUL[random.below(HARMFUL.len())])) {
            let at = [0, lines.len(), random.below(lines.len())][random.below(3)];
            // What comes before a matrix and is then overwritten does it no harm.
            lines.insert(if added.starts_with('G') { lines.len() } else { at }, added.to_owned());
        }
        let text = lines.join("\n");
        if let Ok(reading) = read_matrix(&text, false) {
            assert!(reading.spec == spec && !is_harmed, "{text}\n{reading}");
            accepted += 1;
        }
    }
    assert!(accepted > 1500, "only {accepted} were read");
}

#[test]
fn a_list_with_any_lines_between_its_members_is_itself_or_refused() {
    let (random, mut accepted) = (&mut Random(20), 0);
    for round in 0..3000 {
        let (mut lines, mut specs, is_harmed) = (Vec::new(), Vec::new(), round % 3 == 0);
        for _ in 0..1 + random.below(3) {
            let (rows, spec) = matrix(random);
            lines.extend(written(random, &rows));
            lines.push(HARMLESS[random.below(HARMLESS.len())].to_owned());
            specs.push(spec);
        }
        lines.extend(is_harmed.then(|| HARMFUL[random.below(HARMFUL.len())].to_owned()));
        let text = lines.join("\n");
        if let Ok(list) = read_list(&text, Role::Unsaid, &str::parse) {
            assert!(list.specs == specs && !is_harmed, "{text}\n{list:?}");
            accepted += 1;
        }
    }
    assert!(accepted > 1000, "only {accepted} were read");
}

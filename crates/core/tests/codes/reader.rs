//! Matrices as programs print them and people save them.

use super::*;
use gleason_core::Spec;
use gleason_core::input::{MAX_BYTES, MatrixReading, Role, decode, read_matrix};

fn read(bytes: &[u8]) -> gleason_core::Result<MatrixReading> {
    read_matrix(&decode(bytes)?, false)
}

fn samples() -> Vec<(String, Vec<u8>, Value)> {
    let all = json("inputs/expected.json").as_object().unwrap().clone();
    let matrices = all.into_iter().filter(|(name, _)| !name.starts_with("table"));
    matrices
        .map(|(name, result)| (name.clone(), std::fs::read(fixture(&format!("inputs/{name}"))).unwrap(), result))
        .collect()
}

#[test]
fn every_sample_however_it_is_saved() {
    for (name, bytes, result) in samples() {
        if let Some(cause) = result["error_mentions"].as_str() {
            assert!(read(&bytes).unwrap_err().message.contains(cause), "{name}");
            continue;
        }
        let spec = read(&bytes).unwrap().spec;
        assert_eq!(counts(&report(&spec.to_string())), expected(&result["counts"]), "{name}");
        let text = decode(&bytes).unwrap().replace("\r\n", "\n");
        for variant in [
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace('\n', "  \n\n").into_bytes(),
            text.replace(' ', "\u{a0}").into_bytes(),
            text.trim_end().into(),
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
            [b"# G\xe9n\xe9ratrice 1 0 1\n", text.as_bytes()].concat(),
        ] {
            assert_eq!(read(&variant).map(|reading| reading.spec).as_ref(), Ok(&spec), "{name}");
        }
    }
}

#[test]
fn everyday_relatives() {
    let texts = [
        "1\t0\t1\t1\t0\n0\t1\t1\t0\t1\n",
        "\"1\",\"0\",\"1\",\"1\",\"0\"\n\"0\",\"1\",\"1\",\"0\",\"1\"",
        "sep=;\nMy code;;;;\n;;;;\n;1;0;1;1;0;;\n;0;1;1;0;1;;",
        "1,0;0,0;1,0;1,0;0,0\n0,0;1,0;1,0;0,0;1,0",
        "c0,c1,c2,c3,c4\n1,0,1,1,0\n0,1,1,0,1",
        "0,1,2,3,4\n1,0,1,1,0\n0,1,1,0,1",
        ",0,1,2,3,4\n0,1,0,1,1,0\n1,0,1,1,0,1\n2,0,0,0,0,0",
        "     [,1] [,2] [,3] [,4] [,5]\n[1,]    1    0    1    1    0\n[2,]    0    1    1    0    1",
        "     [,1] [,2] [,3]\n[1,] 1 0 1\n[2,] 0 1 1\n     [,4] [,5]\n[1,] 1 0\n[2,] 0 1",
        "1E+00,0E+00,1E+00,1E+00,0E+00\n0E+00,1E+00,1E+00,0E+00,1E+00",
        "The generator matrix (binary) is [1 0 1 1 0; 0 1 1 0 1].",
        "G = np.array([[1,0,1,1,0],[0,1,1,0,1]]).astype(int)",
        "C := GeneratorMatCode(One(GF(2)) * [[1,0,1,1,0],[0,1,1,0,1]], GF(2));",
        "\\[ G = \\left[\n\\begin{array}{c} 1&0&1&1&0\\\\ 0&1&1&0&1 \\end{array}\n\\right]. \\]",
        "2 5\n10110\n01101",
        "10110\n01101\n&",
        "10 110\n01 101",
        "10110,01101",
        "'10110'\n'01101'",
        "[\"10110\", \"01101\"]",
        "G = [\n  '10110',\n  '01101',\n]",
        "1 0 1 1 0; 0 1 1 0 1",
        "[1 0|1 1 0]\n[---+-----]\n[0 1|1 0 1]",
        "| 1 | 0 | 1 | 1 | 0 |\n| 0 | 1 | 1 | 0 | 1 |",
        "1.0e+00 0.0e+00 1.0e+00 1.0e+00 0.0e+00\n0.0e+00 1.0e+00 1.0e+00 0.0e+00 1.0e+00",
        "G =\n\n   1   0   1   1   0\n   0   1   1   0   1\n",
        "G =\n Columns 1 through 3:\n 1 0 1\n 0 1 1\n Columns 4 and 5:\n 1 0\n 0 1",
        "% Octave\nG = [1, 0, 1, ...\n 1, 0 % first\n 0, 1, 1, 0, 1];",
        "2×5 Matrix{Int64}:\n 1  0  1  1  0\n 0  1  1  0  1",
        "(* Mathematica *) g = {{1, 0, 1, 1, 0}, {0, 1, 1, 0, 1}};",
        "array([[ True, False,  True,  True, False],\n       [False,  True,  True, False,  True]])",
        "np.array([[1,0,1,1,0],[0,1,1,0,1]], dtype=np.uint8)",
        "[(1, 0, 1, 1, 0), (0, 1, 1, 0, 1)]",
        "[1,0,1,1,0], [0,1,1,0,1]",
        "# [5, 2]\nG = matrix(GF(2), 2, 5, [[1,0,1,1,0],\n[0,1,1,0,1]])\nC = LinearCode(G)",
        "// [5, 2]\nG := Matrix(GF(2), 2, 5, [\n1,0,1,1,0,\n0,1,1,0,1\n]);\nC := LinearCode(G);",
        "G := KMatrixSpace(GF(2), 2, 5) ! [1,0,1,1,0, 0,1,1,0,1];",
        "[5, 2, 3] Linear Code over GF(2)\nGenerator matrix:\n[1 0 1\n    1 0]\n[0 1 1\n    0 1]",
        "G := [[1,0,1,1,0],\n[0,1,1,0,1]] * Z(2);;\nC := GeneratorMatCode(G, GF(2));",
        "$\\left(\\begin{array}{cc|ccc} 1&0&1&1&0\\\\[2pt] \\hline 0&\\mathbf{1}&1&0&1 \\end{array}\\right)$",
        "{\"format\": 1, \"rows\": [\"10110\", \"01101\"], \"form\": {\"columns\": [0, 1]}}",
        "{\"name\": \"#1\", \"G\": [[1,0,1,1,0],[0,1,1,0,1]]}",
        "5 2 3\n1 0 1 1 0\n0 1 1 0 1",
        "2 5 2\n10110\n01101",
        "? 2 5 2 my code\n10110\n01101",
        "Hamming(5,2)\n=== Code 1 (n=5, k=2), |Aut| = 8 ===\n10110\n01101",
        "name,a,b,c,d,e\nr1,1,0,1,1,0\nr2,0,1,1,0,1",
        "```python\n10110\n01101\n```",
        "C1: 10110,01101",
        ">>> G = np.array([[1,0,1,1,0],\n... [0,1,1,0,1]])",
        "Aut(C) = 8\n10110\n01101\nIt has distance $d = 3$.",
        "Generator matrix G = [I | P] =\n10110\n01101",
        "g(x) = 1 + x + x^3\n10110\n01101",
        "# cyclic, roots in GF(8); a subcode of the [5,4,2] code\n10110\n01101",
        "G = GF(2) array. \n \nArray elements = \n \n   1   0   1   1   0\n   0   1   1   0   1",
        "sage: C.generator_matrix()\n[1 0 1 1 0]\n[0 1 1 0 1]",
        "Unnamed: 0,0,1,2,3,4\n0,1,0,1,1,0\n1,0,1,1,0,1",
        "⎡1  0  1  1  0⎤\n⎢             ⎥\n⎣0  1  1  0  1⎦",
        "G = Bool[1 0 1 1 0; 0 1 1 0 1]\nprint(f\"k = {k}\")\nquit;",
        "$\\tilde{G}^{(1)} = \\begin{pmatrix}1&0&1&1&0\\\\0&1&1&0&1\\end{pmatrix} \\in \\mathbb{F}_2^{2\\times 5}$",
        "$G' = \\begin{pmatrix}1&0&1&1&0\\\\0&1&1&0&1\\end{pmatrix}_{2\\times 5}$. So $G'$ gives a $[5,2]$ code.",
        "G = [1 0 1 1 0]\n    [0 1 1 0 1]",
        "[[1 0 1\n  1 0]\n [0 1 1\n  0 1]]",
        "[ 1, 0, 1,\n1, 0 ]\n[ 0, 1, 1,\n0, 1 ]",
        "[[1 0] [1 1 0]; [0 1] [1 0 1]]",
        "clear; clc;\n%{\nG = [1 1; 1 0];\n%}\nG = [1 0 1 1 0; 0 1 1 0 1]; % 2 rows\ndisp('done');\nG",
        "G = np.column_stack([[1,0],[0,1],[1,1],[1,0],[0,1]])",
        "G <- rbind(c(1,0,1,1,0), c(0,1,1,0,1))",
        "GF = galois.GF(2)\nG = GF([[1,0,1,1,0],[0,1,1,0,1]])\nk, n = G.shape",
        "GF([[1, 0, 1, 1, 0],\n    [0, 1, 1, 0, 1]], order=2)",
        "In [1]: g = {{1,0},{0,1},{1,1},{1,0},{0,1}} // Transpose",
        "int G[2][5] = {{1,0,1,1,0}, {0,1,1,0,1}}; // generator",
        "q := 2; F := GF(q);\nC := LinearCode<F, 5 | [1,0,1,1,0], [0,1,1,0,1]>;\nprint MinimumDistance(C);",
        "V := VectorSpace(GF(2), 5);\nC := LinearCode(sub<V | V![1,0,1,1,0], V![0,1,1,0,1]>);\n#C;",
        "C := LinearCode<GF(2), 5 | [[1,0,1,1,0], [0,1,1,0,1]]>;",
        "C := sub<VectorSpace(GF(2), 5) | [GF(2) | 1,0,1,1,0], \\[0,1,1,0,1]>;",
        "H := Matrix(GF(2), [[1,0,1,1,0], [0,1,1,0,1]]);\nC := LinearCode(H);",
        "# a binary BCH code with roots in GF(16), by H. Smith\n10110\n01101",
        "Generator matrix of a parity-check code\n10110\n01101",
        "1 & 0 & 1 & 1 & 0 \\\\\n\\hline\n0 & 1 & 1 & 0 & 1",
    ];
    assert_mentions(texts.map(|text| (text, "<matrix:10110,01101>")), |text| outcome(read_matrix(text, false)));
}

#[test]
fn nothing_doubtful_is_guessed() {
    let cases = [
        ("1O110\n01101\n11011", "row 1, column 2"),
        ("10110\n01101\n11O11", "row 3, column 3"),
        ("Title\n1 0 1 1 0\n0 1 1 0 1\n2 2 2 2 2", "row 3 (line 4), column 1"),
        ("1 0 1 1 0\n0 1 1 0 1 which is the last row of them all", "row 2, column 6"),
        ("1,0,1\n0,,1", "row 2, column 2"),
        ("1,0,\n,0,1", "row 2"),
        ("1\t\t1\n0\t1\t1", "row 1, column 2"),
        ("1,0,1\n#N/A,1,1", "row 2, column 1"),
        ("1 0 1 1\n1 10 1", "row 2"),
        ("10,1\n11,0", "row 1, column 1"),
        ("1 0 -1\n0 1 1", "row 1, column 3"),
        ("1 0 0.5\n0 1 1", "row 1, column 3"),
        ("1011 0110", "one row or several"),
        ("1011\n0110\n...", "left out"),
        ("[[1, 0, ..., 1], [0, 1, ..., 1]]", "left out"),
        ("G:\n1011\n0110\nThe other one\n1110\n0101", "second at line 5"),
        ("G = 1011\n0110\nH = 1110\n0101", "may be a row"),
        ("G = [[1,0,1,1],[0,1,1,0]]\nH = [[1,1,1,0],[1,0,0,1]]", "one matrix"),
        ("G = [1 0; 0 1]\nH = [1 1; 0 0]", "more than one"),
        ("G = 1 - np.array([[1,0,1],[0,1,1]])", "not evaluated"),
        ("np.array([[1,0,1],[0,1,1]])[:, :2]", "not evaluated"),
        ("[[1,0,1],[0,1,1]] @ P", "not evaluated"),
        ("~[1 0 1; 0 1 1]", "not evaluated"),
        ("kron([1 0; 1 1], F)", "not evaluated"),
        ("1,0,1,1\n0,1,1,0\n#N/A,#N/A,#N/A,#N/A", "row 3, column 1"),
        ("1011\n0110\nO11O", "row 3, column 1"),
        ("1 0 1 1\n0 1 1 0\n1 x x x", "row 3, column 2"),
        ("matrix(GF(3), [[1,0,1],[0,1,1]])", "GF(3)"),
        ("matrix(GF(2), 3, 3, [[1,0,1],[0,1,1]])", "3 × 3"),
        ("Matrix(GF(2), 2, 3, [1,0,1,0,1])", "5 entries"),
        ("Matrix(GF(2), 2, [1,0,1,0,1,1])", "both sizes"),
        ("[1,0,1,\n0,1,1]", "where its rows end"),
        ("[[1,0,1],\n[0,1,1],", "cut short"),
        ("G = [1 0 1;\n0 1 1;", "cut short"),
        ("\\begin{pmatrix} 1&0\\\\", "cut short"),
        ("3 1\n1 2\n1 1 0\n2\n1\n1\n0\n1 3", "row 1, column 2"),
        ("3 1\n1 2\n1 1 0\n2\n1\n1\n0\n1", "ends before"),
        ("# nothing", "empty"),
        ("hello", "no rows"),
        ("% Field: GF(3)\n1 0 1\n0 1 1", "GF(3)"),
        ("A ternary code\n101\n011", "ternary"),
        ("A code over $\\mathbb{F}_4$\n101\n011", "binary"),
        ("{\"q\": 4, \"G\": [[1,0,1],[0,1,1]]}", "binary"),
        ("F := GF(q);\nG := Matrix(F, [[1,0,1],[0,1,1]]);", "“q” is not defined"),
        ("p := 3; G := Matrix(GF(p), [[1,0,1],[0,1,1]]);", "GF(2)"),
        ("G := Matrix(GF(2, 3), [[1,0,1],[0,1,1]]);", "GF(2)"),
        ("G = gf([1 0 1; 0 1 1], 2)", "GF(2)"),
        ("G = np.array([[1,0,1],[0,1,1]]) % 3", "not evaluated"),
        ("GF([[1,0,1],[0,1,1]], order=3)", "GF(2)"),
        ("2 4 3\n1 0 1 1\n0 1 1 0", "GF(3)"),
        ("4 2 3\n1 1 1 0\n0 1 1 1", "GF(3)"),
        ("4 2 3\n1 0 1 2\n0 1 2 2", "GF(3)"),
        ("4 2\n1 0\n0 1\n1 1\n1 0", "size"),
        ("[7, 3, 4] Linear Code over GF(2)\n[1 0 0 1 1 1 0]\n[0 1 0 0 1 1 1]", "rank 2"),
        ("Construction of a linear code [4,2,2] over GF(2):\n[1 0 1 1 0]\n[0 1 1 0 1]", "length 5"),
        ("The [7,4] code\n110\n011\n111\n101", "does not fit"),
        ("[[1 0 0] [0 1 0]]", "where its rows end"),
        ("[[1,0],[0,1]\n[1,1],[0,0]]", "comma"),
        ("a = [1,0]; b = [0,1]; r = [a, b]; s = [b, a]; G = [r; s]", "MATLAB"),
        ("[1 0] [1 1]\n[0 1] [0 1]", "several"),
        ("g1 = 1011\n0110", "may be a row"),
        ("0 1 1;\n1 0 1];", "cut short"),
        ("1\n0\n1", "transpose"),
        ("[3,2,2]_3\n110\n011", "binary"),
        ("# Field size: 3\n110\n011", "binary"),
        ("# over GF(q)\n110\n011", "binary"),
        ("# GF(3), not binary\n110\n011", "binary"),
        ("# Z/4Z\n110\n011", "binary"),
        ("# [3,2,2]₃ code\n110\n011", "binary"),
        ("# G^T\n10\n01\n11", "transpose"),
        ("Code [see below]\n1 0 0 ...\n0 1 0 ...\n0 0 1 ...\n", "left out"),
        ("Code [see below]\n1 0 0 ...\n0 1 0 1\n", "left out"),
        ("d = 3\n1100\n0011\n... 1111\n", "left out"),
        ("A Z4 code\n110\n011", "binary"),
        ("{\"modulus\": 3, \"G\": [[1,1,0],[0,1,1]]}", "binary"),
        ("4 2 5\n\n1 1 2 3\n0 1 4 2", "GF(5)"),
        ("1100\n0011\n#REF!", "row 3"),
        ("#ССЫЛКА!;1;1;0\n0;1;1;1\n1;0;1;1", "row 1, column 1"),
        ("n = 7\nk = 3\n1000110\n0100011", "“k = 3”"),
        ("3×7 Matrix{Int64}:\n1000110\n0100011", "does not fit"),
        ("1000110\n0100011\n... 2 more rows", "left out"),
        ("1000110\n0100011\netc.", "“etc.”"),
        ("a = [1 0 0];\nb = [1 1 0];\nG = [a, b];", "side by side"),
    ];
    assert_mentions(cases, |text| refusal(read_matrix(text, false)));
}

#[test]
fn the_reading_says_what_was_read() {
    let reading = read_matrix("1,1,0\n0,0,0\n0,1,1\n1,0,1", true).unwrap();
    assert_eq!(reading.spec.to_string(), "dual(matrix:110,011)");
    let sentence = "Read a parity-check matrix (CSV): 4 × 3, rank 2. Dropped as zero or dependent: rows 2, 4.";
    assert_eq!(reading.to_string(), sentence);
    assert_eq!(read_matrix("Matrix(GF(2), 0, 3, [])", false).unwrap().spec.to_string(), "matrix:000");
}

#[test]
fn a_text_that_speaks_of_parity_checks_waits_to_be_settled() {
    for text in [
        "H = [1 1 0; 0 1 1]",
        "H =\n110\n011",
        "Hx = [[1,1,0],[0,1,1]]\nM = np.array(Hx)",
        "# parity-check matrix\n110\n011",
        "110\n011\nThese are the checks",
        "Matrix H.\n110\n011",
        "# Randomly generated parity checks\n110\n011",
        "H = [1 1 0; 0 1 1];\ngfH = gf(H);",
        "Hsys = [1 1 0; 0 1 1]",
        "(3,1) repetition code\n110\n011",
        "parity_check = [[1,1,0],[0,1,1]]",
        "{\"H\": [[1,1,0],[0,1,1]]}",
        "The [3, 1, 3] code\n110\n011",
        "\\[ \\mathbf{H} = \\begin{pmatrix} 1&1&0 \\\\ 0&1&1 \\end{pmatrix} \\]",
    ] {
        let error = read_matrix(text, false).map(|reading| reading.spec).expect_err(text);
        assert!(error.to_string().ends_with("try parity-check or generator"), "{text}: {error}");
        assert_eq!(read_matrix(text, Role::Generator).unwrap().spec.to_string(), "matrix:110,011");
        assert_eq!(read_matrix(text, Role::ParityCheck).unwrap().spec.to_string(), "dual(matrix:110,011)");
    }
}

#[test]
fn rows_after_the_keyword_are_never_joined() {
    let cases = [
        ("matrix:1100\n0011\n", "<matrix:1100,0011>"),
        ("Matrix:\r\n1 1 0 0\r\n0 0 1 1", "<matrix:1100,0011>"),
        ("puncture(matrix:1100\n0011;0,1)", "<puncture(matrix:1100,0011;0"),
        ("matrix:11 00, 00\n11", "<matrix:1100,0011>"),
        ("matrix:1100 0011", "try matrix:1100,0011"),
        ("ext(matrix: 1100 0011,)", "try ext(matrix:1100,0011)"),
        ("matrix:1 1 0 0 0 0 1 1", "may end rows"),
    ];
    let read = |text: &str| text.parse().map_or_else(|error| format!("{error}"), |spec: Spec| format!("<{spec}>"));
    assert_mentions(cases, read);
}

#[test]
fn text_that_is_not_unicode_is_refused_where_it_matters() {
    assert!(refusal(read(b"1\xa00\xa01\n0\xa01\xa01")).contains("UTF-8"));
    assert!(refusal(read(b"1\x000\x001\x00")).contains("UTF-8"));
}

#[test]
fn limits_are_refused() {
    assert!(decode(&vec![b'1'; MAX_BYTES + 1]).unwrap_err().message.contains("16 MB"));
    assert!(read_matrix(&"1".repeat(2049), false).unwrap_err().message.contains("2048"));
    assert!(read_matrix(&"1\n".repeat(200_000), false).unwrap_err().message.contains("more rows"));
    assert!(read_matrix(&"a = 1; ".repeat(200_000), false).unwrap_err().message.contains("too many"));
    assert!(decode(b"PK\x03\x04").unwrap_err().message.contains("CSV"));
}

/// One wrong character may give another matrix of the same size, but never drops or adds a column.
#[test]
fn damaged_samples_never_panic_or_lose_a_row() {
    let mut random = Random(5);
    for (name, bytes, _) in samples().into_iter().filter(|(name, ..)| name.starts_with("golay")) {
        let whole = read(&bytes).unwrap();
        for _ in 0..300 {
            let (mut damaged, at) = (bytes.clone(), random.below(bytes.len()));
            let marks = b"012x-.,;&[]{}()\"\\ \xe9";
            damaged[at] = marks[random.below(marks.len())];
            if let Ok(reading) = read(&damaged) {
                let text = String::from_utf8_lossy(&damaged);
                assert_eq!((reading.rows, reading.columns), (whole.rows, whole.columns), "{name}: {text}");
            }
            let _ = read(&bytes[..at]);
        }
    }
}

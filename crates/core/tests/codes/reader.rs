//! Matrices as programs print them and people save them.

use super::*;
use gleason_core::input::{MAX_BYTES, MatrixReading, decode, read_matrix};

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
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            [b"# G\xe9n\xe9ratrice 1 0 1\n", text.as_bytes()].concat(),
        ] {
            assert_eq!(read(&variant).map(|reading| reading.spec).as_ref(), Ok(&spec), "{name}");
        }
    }
}

#[test]
fn everyday_relatives() {
    for text in [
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
    ] {
        let spec = read_matrix(text, false).map(|reading| reading.spec.to_string());
        assert_eq!(spec.as_deref(), Ok("matrix:10110,01101"), "{text}");
    }
}

#[test]
fn nothing_doubtful_is_guessed() {
    for (text, cause) in [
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
        ("G:\n1011\n0110\nThe other one\n1110\n0101", "line 4"),
        ("G = 1011\n0110\nH = 1110\n0101", "second matrix"),
        ("G = [[1,0,1,1],[0,1,1,0]]\nH = [[1,1,1,0],[1,0,0,1]]", "one matrix"),
        ("G = [1 0; 0 1]\nH = [1 1; 0 0]", "more than one"),
        ("G = 1 - np.array([[1,0,1],[0,1,1]])", "expression"),
        ("np.array([[1,0,1],[0,1,1]])[:, :2]", "expression"),
        ("[[1,0,1],[0,1,1]] @ P", "expression"),
        ("~[1 0 1; 0 1 1]", "expression"),
        ("kron([1 0; 1 1], F)", "expression"),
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
    ] {
        let message = read_matrix(text, false).map(|reading| reading.spec).expect_err(text).message;
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn the_reading_says_what_was_read() {
    let reading = read_matrix("1,1,0\n0,0,0\n0,1,1\n1,0,1", true).unwrap();
    assert_eq!(reading.spec.to_string(), "dual(matrix:110,011)");
    let sentence = "Read a parity-check matrix (CSV): 4 × 3, rank 2. Dropped as zero or dependent: rows 2, 4.";
    assert_eq!(reading.to_string(), sentence);
    assert!(read_matrix("H = [1 1 0; 0 1 1]", false).unwrap().notes[0].contains("parity-check"));
    assert_eq!(read_matrix("Matrix(GF(2), 0, 3, [])", false).unwrap().spec.to_string(), "matrix:000");
}

#[test]
fn limits_are_refused() {
    assert!(decode(&vec![b'1'; MAX_BYTES + 1]).unwrap_err().message.contains("16 MB"));
    assert!(read_matrix(&"1".repeat(2049), false).unwrap_err().message.contains("2048"));
    assert!(read_matrix(&"1\n".repeat(200_000), false).unwrap_err().message.contains("more rows"));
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

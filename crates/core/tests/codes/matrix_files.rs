//! Matrices that are built from blocks, the sparse and binary formats, and all that stands round a matrix.

use super::*;
use gleason_core::input::{MatrixReading, decode_matrix, read_matrix, read_matrix_file};

const HAMMING: &str = "<matrix:1000110,0100011,0010111,0001101>";

/// `#M`, `#L` and `#T` stand for one 4 × 3 block, as MATLAB, a list and LaTeX write it.
fn read(text: &str) -> gleason_core::Result<MatrixReading> {
    let text = text.replace("#M", "[1 1 0; 0 1 1; 1 1 1; 1 0 1]").replace("#L", "[[1,1,0],[0,1,1],[1,1,1],[1,0,1]]");
    read_matrix(&text.replace("#T", r"\begin{bmatrix} 1&1&0\\ 0&1&1\\ 1&1&1\\ 1&0&1 \end{bmatrix}"), false)
}

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(fixture(&format!("inputs/more/{name}"))).unwrap()
}

#[test]
fn every_file_gives_its_code_as_bytes_and_as_text() {
    for (name, result) in json("inputs/more/matrices.json").as_object().unwrap() {
        let (bytes, parity_check) = (sample(name), result["flags"].is_array());
        let as_text = decode_matrix(name, &bytes).and_then(|text| read_matrix(&text, parity_check));
        for reading in [read_matrix_file(name, &bytes, parity_check), as_text] {
            match result["error_mentions"].as_str() {
                Some(cause) => assert!(reading.unwrap_err().message.contains(cause), "{name}"),
                None => assert_eq!(
                    counts(&report(&reading.expect(name).spec.to_string())),
                    expected(&result["counts"]),
                    "{name}"
                ),
            }
        }
    }
}

#[test]
fn the_files_that_once_gave_another_code() {
    for (name, result) in json("inputs/third/expected.json").as_object().unwrap() {
        let bytes = std::fs::read(fixture(&format!("inputs/third/{name}"))).unwrap();
        let reading = read_matrix_file(name, &bytes, false);
        if name.starts_with("list") {
            continue;
        } else if let Some(cause) = result["error_mentions"].as_str() {
            assert!(refusal(reading).to_lowercase().contains(cause), "{name}");
        } else if result["counts"].is_object() {
            assert_eq!(counts(&report(&reading.expect(name).spec.to_string())), expected(&result["counts"]), "{name}");
        } else {
            // An array code of 4 × 23 circulants has three dependent checks. Its text alone could be over GF(23).
            assert_eq!(reading.map(|own| (own.columns, own.rank, own.parity_check)), Ok((529, 89, true)));
            assert!(refusal(read_matrix_file("", &bytes, false)).contains("# shifts"));
        }
    }
}

#[test]
fn a_damaged_file_never_panics_and_a_cut_one_is_never_another_code() {
    for name in [
        "surface.npy",
        "surface.npz",
        "surface_coo.npz",
        "surface_dense.npz",
        "torus.mtx",
        "shifts.qc",
        "identity_block.m",
    ] {
        let bytes = sample(name);
        let whole = read_matrix_file(name, &bytes, true).unwrap().spec;
        for at in 0..bytes.len() {
            for byte in [0, b'9', b'(', 0xff] {
                let mut damaged = bytes.clone();
                damaged[at] = byte;
                let reading = read_matrix_file(name, &damaged, true);
                assert!(
                    !name.ends_with(".npz") || reading.is_err() || reading.unwrap().spec == whole,
                    "{name} at {at}"
                );
            }
            let cut = read_matrix_file(name, &bytes[..at], true);
            assert!(!name.contains(".np") || cut.is_err(), "{name} cut at {at}");
        }
    }
}

#[test]
fn the_textbook_form_in_every_language() {
    let texts = [
        "P = #M;\nG = [eye(4) P];",
        "k = 4; n = 7; P = #M; G = mod([eye(k), P], 2); [k, n] = size(G)",
        "G = [eye(4) #M]",
        "G = [I, #M]",
        "Q = [1 0 1 1; 1 1 1 0; 0 1 1 1];\nG = [eye(size(Q, 2)) -Q.'];",
        "G = [1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1; 1 0 1 1; 1 1 1 0; 0 1 1 1]'",
        "G = [eye(3) zeros(3, 1) [1 1 0; 0 1 1; 1 1 1]];\nG = [G; 0 0 0 1 1 0 1];",
        "P = [1 1 0\n0 1 1\n1 1 1\n1 0 1]\nG = horzcat(eye(4), P)",
        "import numpy as np\nP = np.array(#L, dtype=np.uint8)\nG = np.hstack([np.eye(4, dtype=int), P]) % 2\nprint(G)",
        ">>> I = np.identity(4)\n>>> G = np.concatenate((I, np.array(#L)), axis=1)",
        "G = np.block([[np.eye(4), np.array([[1,0,1,1],[1,1,1,0],[0,1,1,1]]).T]])",
        "sage: P = matrix(GF(2), #L)\nsage: G = identity_matrix(GF(2), 4).augment(P)\nsage: C = LinearCode(G)\nsage: C.weight_distribution()",
        "F := GF(2);\nP := Matrix(F, 4, 3, [1,1,0, 0,1,1, 1,1,1, 1,0,1]);\nG := HorizontalJoin(IdentityMatrix(F, 4), P);\nd := MinimumDistance(LinearCode(G));",
        "p = {{1,1,0},{0,1,1},{1,1,1},{1,0,1}}; g = Join[IdentityMatrix[4], p, 2]",
        "P =\n1 1 0\n0 1 1\n1 1 1\n1 0 1\nG = [I | P]",
        "G = (I₄ | A), where\nA:\n110\n011\n111\n101",
        r"Let $G = [I_4 \mid P]$, where \[ P = #T. \]",
        "G = \\left[ \\mathbf{I}_{k} \\,\\middle|\\,\n#T \\right]",
        r"\begin{align} P &= #T \\ G &= \begin{pmatrix} I_{4} & P \end{pmatrix} \end{align}",
        r"$G = (I \mid A^{\mathsf{T}})$ with $A = \begin{pmatrix} 1&0&1&1\\1&1&1&0\\0&1&1&1 \end{pmatrix}$",
        "G = [I | P] = [1 0 0 0 1 1 0; 0 1 0 0 0 1 1; 0 0 1 0 1 1 1; 0 0 0 1 1 0 1]",
        "G = block_matrix(GF(2), [[identity_matrix(4), matrix(#L)]], subdivide=False)",
        "G = np.c_[np.eye(4), #L]",
        "P = #M;\ndisp(['a', 'b']);\nG = [eye(4), P];",
        "The code is generated by $(I_4 \\mid A)$ with\n\\[ A = #T \\]",
        "G = ArrayFlatten[{{IdentityMatrix[4], {{1,1,0},{0,1,1},{1,1,1},{1,0,1}}}}]",
        "A = np.array([[1,1],[0,1],[1,1],[1,0]])\nG = np.column_stack((np.eye(4), A, [0,1,1,1]))",
        "G = np.vstack([np.hstack([np.eye(3), np.zeros((3, 1)), [[1,1,0],[0,1,1],[1,1,1]]]), [0,0,0,1,1,0,1]])",
    ];
    assert_mentions(texts.map(|text| (text, HAMMING)), |text| outcome(read(text)));
    let checks = read_matrix("P = [1 1 0; 0 1 1; 1 1 1; 1 0 1]; H = [P' eye(3)];", true).unwrap();
    assert_eq!(checks.spec.to_string(), "dual(matrix:1011100,1110010,0111001)");
    assert!(checks.notes[0].contains("H = [P' eye(3)]"), "{checks}");
    assert!(read("C := CheckMatCode(#L * Z(2), GF(2));").unwrap().parity_check);
}

#[test]
fn what_could_give_another_code_is_refused() {
    let cases = [
        ("P = #M; G = [eye(4) P]; H = [P' eye(3)];", "a second “H”"),
        ("G = #M\nG = [1 0; 0 1]", "second"),
        ("G = [1 0 1 1]\nH = [0 1 1 0]", "second"),
        ("% name: G\n1 1 0\n0 1 1\n% name: H\n1 1 1\n0 0 1", "second at line 5"),
        ("P = #M; G = [eye(3) P];", "3 rows to one of 4"),
        ("P = #M; G = [eye(4, 5) P];", "square"),
        ("P = #M; G = [eye(4) Q P];", "“Q” is not defined"),
        ("G = #M; G(1, 2) = 0;", "“G(1, 2) = 0;”"),
        ("G = #M; G = G(:, 1:2);", "not evaluated"),
        ("G = #M; G = randi(2, 4, 3);", "not evaluated"),
        ("H = #M; G = null(H);", "“null”"),
        ("G = #M\n * X", "not evaluated"),
        ("G = np.array(#L)\nfor i in range(3): G[i, 0] ^= 1", "may change"),
        ("G = matrix(GF(2), #L)\nG.swap_columns(0, 1)", "“swap_columns”"),
        ("G := Matrix(GF(2), #L); SwapColumns(~G, 1, 2);", "may change"),
        ("C := Dual(LinearCode(Matrix(GF(2), #L)));", "“Dual”"),
        ("A = #L\nB = [[1,1,1]]\nboth = [A, B]", "second"),
        ("G = S #T", "not evaluated"),
        ("G is the transpose of #T", "transpose"),
        ("G = [I | P]\n110\n011\n111\n101", "“P” is not defined"),
        ("1,1,0\n0,1,1\nG = [eye(2) P]", "“P” is not defined"),
        ("A = [B A]; B = [A #M]", "not evaluated"),
        ("0 0 0 0\n0 1 2 3\n", ".qc"),
        ("0x1F3\n0x2A6\n", "hexadecimal"),
        ("800ae3\n4005b1\n200d93", "hexadecimal"),
        ("0101\n1100\nABCD", "row 3"),
        ("2 1 3\n0 1\n2 0\n# shifts", "comes after"),
        ("2 2 3\n0 1\n2\n# shifts", "line 3"),
        ("2 4\n4 2\n4 4\n2 2 2 2\n1 2 3 4\n1 2 3 4\n1 2\n1 2\n1 2\n1 2", "# rows first"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 1", "cut short"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 1\n2 2", "line 4"),
        ("%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 1 1\n1 1 1", "twice"),
        ("%%MatrixMarket matrix coordinate integer general\n2 2 1\n0 1 1", "counts from 1"),
        ("%%MatrixMarket matrix coordinate complex general\n2 2 0", "complex"),
        ("G = #M;\nGext = [G mod(sum(G,2),2)];", "“sum”"),
        ("C := LinearCode(Matrix(GF(2), #L));\nD := DirectSum(C,C);", "“DirectSum”"),
        ("C := LinearCode(Matrix(GF(2), #L));\nExtendCode(C);", "“ExtendCode”"),
        ("110\n011\nExtendCode(C);", "ExtendCode(C)"),
        ("h = {{1,1,0},{0,1,1}}\ng = h // NullSpace", "“NullSpace”"),
        ("G = [1 1 0; 0 1 1]\nGt = G'", "transpose"),
        ("G = [1 1 0; 0 1 1]\nrank(G')", "not evaluated"),
        ("G = #M; I = eye(size(G, 1)); G = 0", "not evaluated"),
        ("G = #L\nif extend:\n    G = np.hstack([G, G])", "if extend"),
        ("G = #L\nG.append([1,1,1])", "“append”"),
        ("G = #M;\nG (1,1) = 0;", "“G (1,1) = 0;”"),
        ("G = #M;\nG .= 0", "“G .= 0”"),
        ("G = #M;\nG2 = 1 ⊻ G", "not evaluated"),
        ("C := LinearCode<GF(2),3|[1,1,0],[0,1,1]>;\nC cat:= C;", "“C cat:= C;”"),
        ("G = np.array([1,1,0,0,1,1])\nG.shape = (2,3)", "may change"),
        ("G = {{1,1,0},{0,1,1}}\n  // NullSpace", "NullSpace"),
        ("G = {{1,1,0},{0,1,1}} // extend", "“extend”"),
        ("G = {{1,1,0},{0,1,1}};\nMost /@ G", "“Most /@ G”"),
        ("p = 3\nG = np.array(#L) % p", "“%”"),
        ("G = np.array(#L) % 2 == 0", "not evaluated"),
        ("1100\n0011\n\n1010\n0101", "second at line 4"),
        ("1 1 0\n0 1 1\n- - -\n1 1 1", "second at line 4"),
        ("% G = [I | P]\nP = #M", "identity block"),
        ("{\"rows\": [\"110\"], \"transposed\": true}", "transpose"),
        ("4 2 5\n1 2 3 4\n2 4 1 3", "# shifts"),
    ];
    assert_mentions(cases, |text| refusal(read(text)));
    for text in ["0 1\n8 759\n12 2576", "1 0 2 2\n0 1 2 1", "Chapter 12, 13 and 14 of 20"] {
        assert!(!refusal(read(text)).contains("circulant") && read(text).is_err(), "{text}");
    }
}

#[test]
fn what_is_left_out_or_joined_is_said() {
    let cases = [
        (",1,1,0\n,0,1,1", "Empty cells"),
        ("1,1,0,\n0,1,1,", "Empty cells"),
        ("0 1 2 3\n0 0 1 1\n1 0 0 0", "numbers the columns"),
        ("My code\n110\n011\nby Ada", "“My code”, “by Ada”"),
        ("{\"rows\": [\"110\"], \"by\": \"Ada\"}", "“by”"),
        ("4 2 5\n1 2 3 4\n2 4 1 3\n# shifts", "10 × 20"),
        ("2 1 3\n0 4\n1 0\n# shifts", "modulo 3. Line 3 was taken as a puncturing pattern"),
        ("# rows first\n2 4\n4 2\n4 4\n2 2 2 2\n1 2 3 4\n1 2 3 4\n1 2\n1 2\n1 2\n1 2", "2 × 4"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 3", "3 × 3, rank 3"),
    ];
    assert_mentions(cases, |text| read(text).map(|reading| reading.to_string()).unwrap_or_default());
    for text in ["1100\n\n0011\n\n1010\n", "# a title\n1100\n0011", "[1 0|1]\n[---+-]\n[0 1|1]\n[1 1|1]", "G = #M;"] {
        assert_eq!(read(text).unwrap().notes, [""; 0], "{text}");
    }
}

#[test]
fn a_small_text_cannot_ask_for_much_work() {
    for text in [
        format!("G = [1 0; 0 1];{}", " G = [G G; G G];".repeat(40)),
        format!("G = [1 0; 0 1];{}", " G = [eye(2048)' G];".repeat(5000)),
        format!("G = {}[1 0; 0 1]{}", "(".repeat(50_000), ")".repeat(50_000)),
        format!("G = eye(2048){}", "'".repeat(50_000)),
    ] {
        assert!(read_matrix(&text, false).unwrap_err().message.starts_with("line 1, “G = "));
    }
}

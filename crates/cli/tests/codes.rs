//! Matrices from files, and the commands for cyclic codes.

mod program;

use serde_json::Value;

/// The exit status, standard output and standard error.
fn gleason(line: &str, input: &str) -> (i32, String, String) {
    program::run(concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/inputs"), line.split(' '), input)
}

fn json(line: &str, input: &str) -> Value {
    let (status, output, errors) = gleason(&format!("{line} --json"), input);
    assert_eq!(status, 0, "{errors}");
    serde_json::from_str(&output).unwrap()
}

#[test]
fn a_file_is_read_and_described() {
    assert_eq!(json("weights @hamming7.alist", "")["code"]["k"], 4);
    assert_eq!(json("weights ext(@hamming7.alist)", "")["d"], 4);
    assert_eq!(json("weights @- --parity-check", "1 1 0\n0 1 1\n")["d"], 3);
    assert_eq!(json("weights ext(matrix:110,011) --parity-check", "")["d"], 4);
    assert_eq!(json("weights puncture(matrix:110;011;0) --parity-check", "")["d"], 2);
    assert_eq!(json("weights shorten(sum(@golay.json;@hamming7.alist);0,30)", "")["code"]["k"], 14);
    assert!(gleason("weights sum(golay;eqr:91)", "").2.starts_with("sum(golay;eqr:91)\n          ^^^^^^\nerror: 91"));
    let (_, _, said) = gleason("weights @golay_redundant_and_zero_rows.txt", "");
    assert!(said.contains("17 × 24, rank 12") && said.contains("rows 1, 7, 8, 16, 17"), "{said}");
}

#[test]
fn a_parity_check_matrix_waits_for_a_flag_or_for_dual() {
    let checks = "H = [1 0 1 0 1 0 1; 0 1 1 0 0 1 1; 0 0 0 1 1 1 1]";
    for line in ["weights @-", "weights dual(ext(@-))", "compare @- hamming:3", "classify @-", "classify --list -"] {
        let (status, output, errors) = gleason(line, checks);
        assert!(
            status == 2 && output.is_empty() && errors.ends_with("try --parity-check or --generator\n"),
            "{errors}"
        );
    }
    for (line, k) in [("weights @- --parity-check", 4), ("weights dual(@-)", 4), ("weights @- --generator", 3)] {
        assert_eq!(json(line, checks)["code"]["k"], k, "{line}");
    }
    assert_eq!(json("compare @- hamming:3 --parity-check", checks)["verdict"], "equivalent");
    assert_eq!(json("classify --list - --parity-check", checks)["classes"][0]["code"]["k"], 4);
    assert_eq!(json("weights dual(@hamming7.alist)", "")["code"]["k"], 3);
    assert_eq!(json("weights @hamming7.alist --generator", "")["code"]["k"], 3);
}

#[test]
fn a_size_line_is_not_that_of_circulants() {
    let golay = format!("24 12 8\n{}", include_str!("../../../tests/inputs/golay_spaces.txt"));
    assert_eq!(json("compare @- golay", &golay)["verdict"], "equivalent");
    assert_eq!(
        json("classify --list more/refuse_two_arrays.npz --generator", "")["unclassified"],
        serde_json::json!([])
    );
}

#[test]
fn bad_input_has_status_2() {
    for (line, cause) in [
        ("weights @refuse_ragged_row.txt", "row 5"),
        ("weights @missing.txt", "cannot read missing.txt"),
        ("weights @-", "empty"),
        ("weights bch:15:5 --parity-check", "dual(bch:15:5)"),
        ("weights matrix:110 --method cycles", "neither cyclic"),
        ("cyclic 255", "--max-dimension"),
        ("cyclic 2049", "limit"),
    ] {
        let (status, output, errors) = gleason(line, "");
        assert!(status == 2 && output.is_empty() && errors.contains(cause), "{line}: {errors}");
    }
}

#[test]
fn a_printed_matrix_reads_back() {
    for line in
        ["matrix bch:15:5", "matrix eqr:23 --form bordered", "matrix dual(cyclic:7:h=f0)", "matrix sum(golay;rm:0:2)"]
    {
        for switch in ["", " --json"] {
            let (_, printed, _) = gleason(&format!("{line}{switch}"), "");
            assert_eq!(json("matrix @-", &printed)["rows"], json(line, "")["rows"]);
        }
    }
}

#[test]
fn the_atlas_counts_what_it_has_time_for() {
    let atlas = json("cyclic 7", "");
    let dimensions: Vec<&Value> = atlas["codes"].as_array().unwrap().iter().map(|code| &code["k"]).collect();
    assert_eq!(dimensions, [0, 1, 3, 4, 6, 7]);
    assert_eq!(atlas["codes"][2]["counts"], serde_json::json!({"0": "1", "4": "7"}));
    assert_eq!(json("cyclic 7 --sort d", "")["codes"][0]["d"], 7);

    let (status, output, _) = gleason("cyclic 199", "");
    assert!(status == 0 && output.contains("0:1 199:1") && output.contains("not counted; estimate"), "{output}");
    assert_eq!(gleason("cyclic 31 --time-limit 0", "").0, 3);
}

#[test]
fn structure_and_crc() {
    assert!(gleason("structure cyclic:9:h=f3", "").1.contains("visits 2 words, against 2^2 = 4"));
    assert_eq!(json("crc 0xA001 --notation reversed --data-bits 48", "")["spec"], "poly:64:0x18005");
}

#[test]
fn a_crc_report_with_its_probabilities_is_still_confirmed() {
    for format in ["text", "csv", "json", "latex", "sage"] {
        let (_, printed, _) = gleason(&format!("weights poly:30:0x13 --error-rate 1e-4 --format {format}"), "");
        assert!(printed.contains("undetected"), "{printed}");
        assert_eq!(json("check poly:30:0x13 -", &printed)["verdict"], "confirmed", "{format}");
    }
}

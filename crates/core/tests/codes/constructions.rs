//! The constructions, against their definitions and against a plain count of their matrices.

use super::*;
use gleason_core::{ErrorKind, FamilyEntry, Property, Spec};
use std::collections::BTreeSet;

fn words(spec: &str) -> BTreeSet<Vec<u8>> {
    let code = code(spec);
    let add = |word: &Vec<u8>, row: &[u8]| word.iter().zip(row).map(|(a, b)| a ^ b).collect();
    code.generator_matrix().iter().fold(BTreeSet::from([vec![0; code.length()]]), |span, row| {
        span.iter().flat_map(|word| [word.clone(), add(word, row)]).collect()
    })
}

/// The counts by every method that applies must be those of the bare matrix.
fn agrees_with_its_matrix(spec: &str) {
    let bare = Code::from_rows(code(spec).generator_matrix()).unwrap().spec().to_string();
    let plain = counts(&attempt(&bare, Method::Exhaustive, None).unwrap());
    for &method in Method::ALL {
        for last in [None, Some(code(spec).length() / 3)] {
            if let Some(report) = attempt(spec, method, last) {
                let wanted = plain.clone().into_iter().filter(|(w, _)| last.is_none_or(|last| *w <= last));
                assert_eq!(counts(&report), wanted.collect(), "{spec} by {method}");
            }
        }
    }
}

#[test]
fn every_family_has_an_example_that_its_form_can_edit() {
    for entry in FamilyEntry::all() {
        let example = entry.example();
        let spec = code(&example).spec().clone();
        assert_eq!(spec.to_string().parse(), Ok(spec));
        assert!(entry.pattern.starts_with(entry.keyword) && entry.parameters.len() <= 3);
        if !entry.parameters.is_empty() {
            assert_eq!(entry.spell(&entry.values(&example).unwrap()), example);
        }
    }
}

#[test]
fn the_matrices_are_those_of_the_definitions() {
    assert_eq!(rows("golay"), rows("eqr:23"));
    assert_eq!(rows("hamming:4"), rows("bch:15:3"));
    assert_eq!(rows("rm:1:3"), ["11111111", "01010101", "00110011", "00001111"]);
    assert_eq!(rows("qc:3:1,rev0b110/0,x^2+x+1"), ["100110", "010011", "001101", "000111"]);
    assert_eq!(rows("qc:3:x+1,rev0b011"), ["110011", "011101"]);
    let four = ["100000110010", "010000011001", "001000101100", "000100001101", "000010100110", "000001010011"];
    assert_eq!(rows("fc:3:rev0b110:rev0b010"), four);
    assert_eq!(rows("sum(matrix:11;01;matrix:101)"), ["11000", "01000", "00101"]);
    assert_eq!(rows("dc:7:rev0b1101000"), rows("dc:7:x^3+x+1"));
}

#[test]
fn deleting_coordinates_and_taking_neighbours_follow_the_definitions() {
    let mut random = Random(9);
    for _ in 0..60 {
        let n = 4 + random.below(7);
        let spec =
            format!("matrix:{}", (0..1 + random.below(6)).map(|_| random.digits(n, 2)).collect::<Vec<_>>().join(","));
        let (all, (i, j)) = (words(&spec), (random.below(2), 2 + random.below(n - 2)));
        let cut = |word: &Vec<u8>| (0..n).filter(|&at| at != i && at != j).map(|at| word[at]).collect::<Vec<_>>();
        assert_eq!(words(&format!("puncture({spec};{j},{i})")), all.iter().map(cut).collect());
        let zero_there = all.iter().filter(|word| word[i] + word[j] == 0);
        assert_eq!(words(&format!("shorten({spec};{i},{j})")), zero_there.map(cut).collect());

        let digits = random.digits(n, 2);
        let x: Vec<u8> = digits.bytes().map(|digit| digit - b'0').collect();
        let orthogonal = all.iter().filter(|word| word.iter().zip(&x).map(|(a, b)| a * b).sum::<u8>() % 2 == 0);
        let span = orthogonal.flat_map(|word| [word.clone(), word.iter().zip(&x).map(|(a, b)| a ^ b).collect()]);
        assert_eq!(words(&format!("neighbour({spec};{digits})")), span.collect());

        let support: String = (0..n).filter(|&at| x[at] == 1).map(|at| format!("{at},")).collect();
        let (first, more) = (if support.is_empty() { &digits } else { &support }, [0, 1].map(|_| random.digits(n, 2)));
        let nested = format!("neighbour(neighbour(neighbour({spec};{digits});{});{})", more[0], more[1]);
        assert_eq!(rows(&format!("neighbour({spec};{first}/{})", more.join("/"))), rows(&nested));
    }
}

#[test]
fn the_structure_that_is_kept_gives_the_right_counts() {
    let neighbour = FamilyEntry::find("neighbour").unwrap().example();
    let reed_muller = (0..=5).flat_map(|m| (0..=m.min(3)).map(move |r| format!("rm:{r}:{m}")));
    let longer = ["golay", "eqr:17", "qr:23", "qr:17", "qdc:11", "qdc:13", "rm:2:5", "rm:3:3", "even(bch:15:5)"];
    let deleted = longer.iter().flat_map(|code| {
        ["2", "0,5", "1,2,7", "0..3"].map(|at| [format!("puncture({code};{at})"), format!("shorten({code};{at})")])
    });
    let others = [
        "shorten(puncture(golay;3,9);4)",
        "puncture(shorten(dual(eqr:17);17);0)",
        "ext(puncture(golay;0))",
        "qc:9:0x7,0x15b",
        "qc:7:0xb,0x1d",
        "qc:15:0x13,0x2a7,0x1f",
        "qc:6:1,0,0x7/0,0x3,0x2d",
        "qc:10:0x21,0x63,0x3ff/0x5,0,0x11",
        "fc:5:0x7:0xd",
        "fc:6:rev0b110100:rev0b111010",
        "sum(eqr:7;golay)",
        "sum(qdc:5;eqr:17)",
        "sum(qdc:5;qdc:3)",
        "sum(qr:17;ext(sum(hamming:3;eqr:7)))",
        "dual(qc:12:0x35,0x8f1)",
        "sum(hamming:3;sum(matrix:100;rm:1:4))",
        "sum(matrix:00;qr:17)",
        &neighbour,
    ];
    reed_muller.chain(deleted.flatten()).chain(others.map(String::from)).for_each(|spec| agrees_with_its_matrix(&spec));
}

#[test]
fn long_codes_are_counted_through_their_structure() {
    // Sloane and Berlekamp's formula for the words of least weight: 2^2·(2^7 − 1)(2^6 − 1)/3.
    assert_eq!(counts(&report("rm:2:7"))[&32], "10668");
    // The 17296 dodecads of eqr:47 form a 3-design: 36·35·34 of every 48·47·46 miss three coordinates.
    let shortened = report("shorten(eqr:47;0,7,47)");
    assert_eq!(counts(&shortened)[&12], "7140");
    assert_eq!(shortened.counted().code.spec.to_string(), "eqr:47");
    // Those and the 2982 dodecads of eqr:71.
    let sum = report("sum(eqr:47;eqr:71)");
    assert_eq!((sum.method, counts(&sum)[&12].as_str()), (Method::Summands, "20278"));
    assert!(attempt("fc:11:0x7:0x15b", Method::Cycles, None).is_some());
    assert!(!code("qc:7:0xb,0x1d").summary().has(Property::FormallySelfDual));
    assert!(code("qc:11:0x7,0x15b").summary().has(Property::FormallySelfDual));
}

#[test]
fn an_error_has_its_cause_kind_and_place() {
    use ErrorKind::*;
    for (text, kind, part, cause) in [
        ("sum( golay ; EQR:91 )", Value, "EQR:91", "try sum(golay;eqr:89) or sum(golay;eqr:97)"),
        ("sum(golay)", Syntax, "sum(golay)", "sum(C;D)"),
        ("sum(golay;golay;golay)", Syntax, "sum(golay;golay;golay)", "two parts"),
        ("puncture(golay,3)", Syntax, "puncture(golay,3)", "semicolon"),
        ("puncture(golay;3,3)", Value, "puncture(golay;3,3)", "named twice"),
        ("shorten(golay;-1)", Syntax, "shorten(golay;-1)", "whole number"),
        ("dual(rm:5:2)", Value, "rm:5:2", "try dual(rm:2:5)"),
        ("rm:1:12", Limit, "rm:1:12", "2048"),
        ("hamming:15", Limit, "hamming:15", "try hamming:4"),
        ("hamming:1", Value, "hamming:1", "at least 2"),
        ("golay23", Syntax, "golay23", "try qr:23"),
        ("qc:5:1,x/1", Value, "qc:5:1,x/1", "row 2 has 1"),
        ("qc:5:1,,x", Syntax, "qc:5:1,,x", "write 0"),
        ("qc:1025:1,1", Limit, "qc:1025:1,1", "2048"),
        ("fc:3:110:011", Syntax, "fc:3:110:011", "fc:3:rev0b110:rev0b011"),
        ("fc:3:1:x³", Value, "fc:3:1:x³", "no row of a circulant"),
        ("neighbor(golay;1)", Syntax, "neighbor(golay;1)", "try neighbour(golay;1)"),
        ("neighbour(golay;102)", Syntax, "neighbour(golay;102)", "entry 3"),
        ("neighbour(golay;0,1/2,2)", Value, "neighbour(golay;0,1/2,2)", "word 2 of the chain: coordinate 2 is named"),
        ("neighbour(golay;{1,2})", Syntax, "neighbour(golay;{1,2})", "count from 0"),
        ("neighbour(golay;0,1/)", Syntax, "neighbour(golay;0,1/)", "missing"),
    ] {
        let error = text.parse::<Spec>().unwrap_err();
        let place = error.place.clone().unwrap();
        assert_eq!(text.chars().skip(place.start).take(place.len()).collect::<String>(), part);
        assert!(error.kind == kind && error.to_string().contains(cause), "{text}: {error:?}");
    }
    for (text, cause) in [
        ("puncture(golay;24)", "from 0 to 23"),
        ("shorten(hamming:3;0..6)", "all 7"),
        ("neighbour(golay;1100)", "length 4"),
        ("neighbour(golay;0,1/1,24)", "no coordinate 24"),
        ("sum(rm:0:11;golay)", "2048"),
    ] {
        assert!(Code::new(&text.parse().unwrap()).unwrap_err().message.contains(cause), "{text}");
    }
}

#[test]
fn common_names_follow_from_the_parameters() {
    for (spec, name) in [
        ("qdc:11", Some("extended Golay code")),
        ("puncture(golay;0)", Some("Golay code")),
        ("bch:31:3", Some("Hamming code")),
        ("rm:2:4", Some("extended Hamming code")),
        ("dual(hamming:4)", Some("simplex code")),
        ("dual(ext(hamming:4))", Some("first-order Reed–Muller code")),
        ("hamming:3", None),
        ("eqr:31", None),
        ("sum(eqr:7;sum(eqr:7;eqr:7))", None),
    ] {
        let report = report(spec);
        assert_eq!(report.code.common_name(report.d.unwrap()), name, "{spec}");
    }
}

#[test]
fn a_code_gives_its_matrices_and_its_dual() {
    let code = code("bch:15:5");
    let (generator, checks) = (code.generator_matrix(), code.parity_check_matrix());
    assert_eq!((generator.len(), checks.len(), code.dual().dimension()), (7, 8, 8));
    let dual = Code::from_rows(&checks).unwrap().dual();
    assert!(generator.iter().all(|row| dual.contains(row)) && !dual.contains(&checks[0]) && !dual.contains(&[0; 14]));
    assert!(Code::from_rows([[1, 0], [0, 2]]).unwrap_err().message.contains("row 2, column 2"));
    assert!(Code::from_rows([&[1, 0][..], &[1]]).is_err() && Code::from_rows([[0u8; 0]]).is_err());
}

#[test]
fn a_bch_code_is_named_by_its_dimension() {
    for n in [1, 7, 21, 23, 63] {
        let dimensions: BTreeSet<usize> = (1..=n).map(|d| code(&format!("bch:{n}:{d}")).dimension()).collect();
        for k in 0..n + 2 {
            let built = format!("bch:{n}:k={k}").parse().map(|spec| Code::new(&spec).unwrap().dimension());
            assert_eq!(built.ok(), dimensions.get(&k).copied(), "{n}, {k}");
        }
    }
    let cases = [
        ("bch:127:k=64", "bch:127:21"),
        ("bch:127:k=60", "try bch:127:k=57 or bch:127:k=64"),
        ("bch:128:k=64", "is even; try ext(bch:127:k=64)"),
    ];
    assert_mentions(cases, |text| text.parse::<Spec>().map_or_else(|error| error.to_string(), |spec| spec.to_string()));
}

#[test]
fn the_known_groups_are_all_that_the_constructions_prove() {
    let (linear, semilinear) = (15 * 14 * 12 * 8, 63 * 6);
    for (spec, order) in [
        ("bch:63:7", semilinear),
        ("ext(bch:63:7)", 64 * semilinear),
        ("dual(ext(bch:63:7))", 64 * semilinear),
        ("hamming:4", linear),
        ("bch:15:7", linear),
        ("ext(hamming:3)", 1344),
        ("rm:1:3", 1344),
    ] {
        assert_eq!(known_order(spec), order, "{spec}");
    }
}

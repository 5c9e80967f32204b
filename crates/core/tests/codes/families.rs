//! The grammar, and the cases that other tools have got wrong.

use super::*;
use gleason_core::crc::{Crc, CrcLength, CrcNotation};
use gleason_core::{Form, GleasonKind, Spec};

fn listed(counts: &[(usize, u32)]) -> Counts {
    counts.iter().map(|&(w, count)| (w, count.to_string())).collect()
}

#[test]
fn specs_have_one_spelling() {
    for (typed, standard) in [
        ("Cyclic : 15 : G = X^4 + x + 1", "cyclic:15:g=0x13"),
        ("cyclic:15:g=0o23", "cyclic:15:g=0x13"),
        ("cyclic:15:h=0b10011", "cyclic:15:h=0x13"),
        ("cyclic:15:h=1+x+x⁴", "cyclic:15:h=0x13"),
        ("cyclic:15:h=rev0xC8", "cyclic:15:h=0x13"),
        ("cyclic:15:h=F5, f1", "cyclic:15:h=f1,f5"),
        ("cyclic:14:h=f1,f1", "cyclic:14:h=f1,f1"),
        ("cyclic:7:g=x^7-1", "cyclic:7:g=0x81"),
        ("BCH:31:8", "bch:31:8"),
        ("poly:64:x^16+x^15+x^2+1", "poly:64:0x18005"),
        ("dc:3:0", "dc:3:0x0"),
        ("dual(bdc:5:x+x^4:1)", "dual(bdc:5:0x12:1)"),
        ("matrix: 110, 011,", "matrix:110,011"),
        ("matrix:2X4:I:O", "matrix:1011,0100"),
    ] {
        let spec: Spec = typed.parse().unwrap();
        assert_eq!(spec.to_string(), standard);
        assert_eq!(standard.parse(), Ok(spec));
    }
}

#[test]
fn a_link_holds_a_matrix_compactly() {
    let mut random = Random(4);
    for (k, n) in [(1, 1), (3, 7), (40, 9), (36, 128), (5, 2048)] {
        let rows: Vec<String> = (0..k).map(|_| random.digits(n, 2)).collect();
        let spec: Spec = format!("ext(matrix:{})", rows.join(",")).parse().unwrap();
        assert!(spec.compact().len() <= k * n / 5 + 24 && spec.label().len() < 64);
        assert_eq!(spec.compact().to_uppercase().parse().as_ref(), Ok(&spec));
        assert_eq!(spec.to_string().parse(), Ok(spec));
    }
}

#[test]
fn bad_specs_are_refused_with_the_cause() {
    for (spec, cause) in [
        ("matrix:1011,0110,11010", "row 3 has 5 entries, the others 4"),
        ("matrix:1011,0120", "row 2, column 3"),
        ("matrix:", "empty"),
        ("matrix:12x24:abc", "cut short"),
        ("matrix:99999999999x24:abc", "size"),
        ("cyclic:15:g=x^4+x^2+1", "does not divide x^15+1"),
        ("cyclic:15:g=0", "does not divide"),
        ("cyclic:15:g=23", "try cyclic:15:g=0o23"),
        ("cyclic:15:0x13", "try cyclic:15:g=0x13 or cyclic:15:h=0x13"),
        ("cyclic:15:h=f2", "try cyclic:15:h=f1"),
        ("cyclic:15:h=f1,f1", "only once"),
        ("cyclic:15:h=f15", "its factors are f0, f1, f3, f5, f7"),
        ("cyclic:0:g=1", "at least 1"),
        ("cyclic:2049:g=1", "limit of 2048"),
        ("poly:64:x^999999999999999999999999", "limit of 2048"),
        ("poly:16:0x18005", "try poly:32:0x18005"),
        ("poly:9:x+x+1", "twice"),
        ("poly:9:x^2++1", "not a polynomial"),
        ("poly:9:0o19", "base 8"),
        ("bch:32:8", "try ext(bch:31:7)"),
        ("bch:31:32", "from 1 to the length"),
        ("dc:3:x^3+x", "try dc:3:0x3"),
        ("dc:1025:1", "limit of 2048"),
        ("bdc:1024:1:0", "limit of 2048"),
        ("bdc:3:1:2", "corner"),
        ("bdc:3:1", "bdc:M:POLY:A"),
    ] {
        let message = spec.parse::<Spec>().unwrap_err().to_string();
        assert!(message.contains(cause), "{spec}: {message}");
    }
}

#[test]
fn dependent_rows_zero_rows_and_the_zero_code() {
    for (spec, k, d, words) in [
        ("matrix:110100,011010,101110,000111", 3, Some(3), &[(0, 1), (3, 4), (4, 3)][..]),
        ("matrix:11100,00000,00111", 2, Some(3), &[(0, 1), (3, 2), (4, 1)]),
        ("matrix:00000,00000", 0, None, &[(0, 1)]),
        ("dual(matrix:00)", 2, Some(1), &[(0, 1), (1, 2), (2, 1)]),
        ("matrix:110000,001100,000011", 3, Some(2), &[(0, 1), (2, 3), (4, 3), (6, 1)]),
    ] {
        let report = report(spec);
        assert_eq!((report.code.k, report.d, counts(&report)), (k, d, listed(words)), "{spec}");
    }
}

#[test]
fn properties_come_from_the_matrix_alone() {
    let properties = code("matrix:110000,001100,000011").summary().properties;
    assert_eq!(properties, ["self-dual", "even", "holds the all-ones word"]);
    let pasted = |spec: &str| report(&format!("matrix:{}", rows(spec).join(",")));
    let self_dual = pasted("eqr:71");
    assert_eq!(counts(&self_dual), counts(&report("eqr:71")));
    assert_eq!(self_dual.gleason.unwrap().kind, GleasonKind::Type2);
    // It is formally self-dual, but its matrix does not prove so.
    assert!(pasted("eqr:17").counted().gleason.is_none());
}

#[test]
fn bch_codes_have_their_true_parameters() {
    for designed in [8, 9, 11] {
        let report = report(&format!("bch:31:{designed}"));
        assert_eq!((report.code.k, report.d, counts(&report)[&11].as_str()), (11, Some(11), "186"));
        assert!(report.code.name.ends_with("designed distance 11"));
    }
    assert_eq!(report("bch:23:5").d, Some(7));
    assert_eq!([1, 2, 2047].map(|designed| code(&format!("bch:2047:{designed}")).dimension()), [2047, 2036, 1]);
    assert_eq!(counts(&report("ext(bch:63:11)"))[&12], "30240");
}

#[test]
fn every_notation_gives_one_crc() {
    use CrcNotation::*;
    for (text, notation, length) in [
        ("0x8005", Normal, CrcLength::Data(48)),
        ("A001", Reversed, CrcLength::Data(48)),
        ("0xC002", Koopman, CrcLength::Total(64)),
        ("0x18005", Full, CrcLength::Total(64)),
        ("x^16 + x^15 + x^2 + 1", Reversed, CrcLength::Data(48)),
    ] {
        let crc = Crc::new(text, notation, None, length).unwrap();
        assert_eq!(crc.spec.to_string(), "poly:64:0x18005");
        assert_eq!([crc.normal, crc.reversed, crc.koopman], ["0x8005", "0xA001", "0xC002"]);
    }
    assert_eq!(counts(&report("poly:64:0x18005"))[&4], "364");
    let read =
        |text: &str, notation, width| Crc::new(text, notation, width, CrcLength::Data(8)).map(|crc| crc.reversed);
    assert_eq!(read("0b11", Normal, Some(4)).unwrap(), "0xC");
    assert!(read("10011", Full, None).unwrap_err().message.contains("0b or 0x"));
    assert_eq!(read("0x04C11DB7", Normal, None).unwrap(), "0xEDB88320");
    assert_eq!(read("0x05", Normal, Some(5)).unwrap(), "0x14");
    for (text, notation, width) in
        [("0x18005", Normal, None), ("0xEDB88320", Normal, None), ("0xA001", Reversed, Some(8)), ("0", Koopman, None)]
    {
        assert!(read(text, notation, width).is_err(), "{text}");
    }
}

#[test]
fn the_polynomials_of_the_2006_paper_give_self_dual_codes() {
    for hex in ["c6ac71e844bcd0c8ddd3c", "d978c57f4ec8d015ce164"] {
        let code = code(&format!("bdc:83:rev0x{hex}:0"));
        assert_eq!(code.summary().properties[..2], ["self-dual", "doubly-even"]);
        assert_eq!(MatrixReport::new(&code, Some(Form::Bordered)).unwrap().form.unwrap().size, 83);
    }
    assert_eq!(MatrixReport::new(&code("dc:5:0x7"), Some(Form::Pure)).unwrap().form.unwrap().hex, "0x7");
}

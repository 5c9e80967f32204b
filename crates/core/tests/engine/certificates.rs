//! Certificates, true and false.

use crate::{counts, finish, plan, whole};
use gleason_core::certificate::{Certificate, Reader, Verdict, Verification};
use gleason_core::lecture::Explanation;
use gleason_core::{Method, Progress, Report, Result, Sentence, Status, complete};

fn certificate(spec: &str) -> String {
    let plan = plan(spec, None, Method::Squeeze);
    Certificate::new(&plan, &complete(&plan, 2).unwrap()).unwrap().to_string()
}

fn read(file: &[u8]) -> Result<gleason_core::certificate::Claims> {
    let mut reader = Reader::default();
    file.chunks(7).try_for_each(|piece| reader.read(piece))?;
    reader.finish()
}

fn verify(file: impl AsRef<[u8]>) -> Verification {
    let claims = read(file.as_ref()).unwrap();
    claims.verify(&finish(&claims.plan().unwrap().into()))
}

#[test]
fn a_certificate_proves_the_whole_distribution() {
    for spec in ["eqr:7", "eqr:17", "eqr:23", "eqr:41", "eqr:73", "eqr:103", "qdc:3", "qdc:5", "qdc:13", "qdc:37"] {
        let Verification { verdict, report, gap, .. } = verify(certificate(spec));
        assert_eq!((verdict, gap), (Verdict::Proved, Some(0.into())), "{spec}");
        assert_eq!(counts(&report.unwrap()), counts(&whole(spec)), "{spec}");
    }
    assert_eq!(certificate("qr:47"), certificate("eqr:47"));
    assert_eq!(verify("gleason-certificate 1\ncode eqr:23\n800ae3").verdict, Verdict::Proved);
}

/// The same words under an identity that signed sums lower to the top weight `top`.
fn lowered(text: &str, sums: usize, top: u32) -> String {
    let weight = |word: &str| word.chars().map(|digit| digit.to_digit(16).unwrap().count_ones()).sum::<u32>();
    let words: Vec<&str> = text.lines().skip(2).filter(|word| weight(word) <= top).collect();
    format!("gleason-certificate 2\n{}\nsums {sums}\n{}", text.lines().nth(1).unwrap(), words.join("\n"))
}

#[test]
fn signed_sums_are_computed_again_and_shorten_a_certificate() {
    for (spec, sums, top) in [("eqr:73", 5, 16), ("qdc:37", 6, 16)] {
        let (plain, truth) = (certificate(spec), whole(spec));
        let text = lowered(&plain, sums, top);
        let Verification { verdict, report, reason, .. } = verify(&text);
        assert!(verdict == Verdict::Proved && reason.contains(&format!("signed sums up to {sums}")), "{reason}");
        assert_eq!(counts(&report.unwrap()), counts(&truth));
        assert_eq!(verify(text.rsplit_once('\n').unwrap().0).verdict, Verdict::Incomplete);
        assert_eq!(verify(lowered(&plain, sums, top + 2)).verdict, Verdict::Invalid);
        // Counts without the sums prove nothing.
        let unsummed = read(text.as_bytes()).unwrap().verify(&truth);
        assert_eq!((unsummed.verdict, unsummed.gap), (Verdict::Incomplete, None));
    }
    let text = certificate("eqr:113");
    assert!(text.starts_with("gleason-certificate 2\ncode eqr:113\nsums "));
    assert_eq!(verify(text).verdict, Verdict::Proved);
}

#[test]
fn a_verified_count_is_put_down_to_the_certificate_and_to_no_search() {
    let steps =
        Sentence::joined(Explanation::new(&verify(certificate("qdc:37")).report.unwrap(), 18).unwrap().steps, " ")
            .to_string();
    assert!(steps.contains("The certificate lists the orbits") && !steps.contains("search"), "{steps}");
}

#[test]
fn without_any_one_line_it_is_incomplete_and_gives_true_bounds() {
    let (text, truth) = (certificate("qdc:29"), whole("qdc:29"));
    let lines: Vec<&str> = text.lines().collect();
    for i in 2..lines.len() {
        let Verification { verdict, report, .. } = verify([&lines[..i], &lines[i + 1..]].concat().join("\n"));
        let report = report.unwrap();
        assert!(verdict == Verdict::Incomplete && !report.finished && report.weights[30].status != Status::Exact);
        let failed: Vec<&str> = report.checks.iter().filter(|check| !check.passed).map(|check| &*check.name).collect();
        assert_eq!(failed, ["completeness"]);
        for (row, right) in report.weights.iter().zip(&truth.weights) {
            assert!(row.count <= right.count && row.at_most.iter().all(|most| Some(most) >= right.count.as_ref()));
        }
    }
    let claims = read(text.as_bytes()).unwrap();
    let uncounted = claims.verify(&Report::new(&claims.plan().unwrap(), &Progress::default()));
    assert_eq!((uncounted.verdict, uncounted.gap), (Verdict::Incomplete, None));
    assert_eq!(claims.verify(&whole("qdc:37")).verdict, Verdict::Incomplete);
}

#[test]
fn an_invalid_line_is_named() {
    // Without the point ∞, a shift of a word is another word of its orbit.
    let shifted = format!("{:x}", 0x80_0000 | 0xae3 << 1);
    for (line, cause) in [
        ("800ae2", "is not a word of eqr:23"),
        (&shifted, "is in the same orbit as line 4"),
        ("ffffff", "has weight 24"),
        ("1800ae3", "has more than 24 bits"),
        (&"f".repeat(70), "has more than 24 bits"),
        ("800ae3 800ae3", "is not one hexadecimal number"),
        (&format!("{}1", "0".repeat(2000)), "is too long"),
    ] {
        let found = verify(format!("gleason-certificate 1\ncode eqr:23\n# a comment\n800ae3\n{line}\n"));
        assert_eq!((found.verdict, found.line, found.report), (Verdict::Invalid, Some(5), None), "{line}");
        assert!(found.reason.starts_with(&format!("Line 5 {cause}")), "{}", found.reason);
    }
}

#[test]
fn it_reads_the_same_however_it_was_saved() {
    let text = certificate("eqr:41");
    let expected = verify(&text);
    let windows = format!("\u{feff}{}", text.replace('\n', " \r\n"));
    for file in [
        windows.clone().into_bytes(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        format!("\n\n# {}\n{}", "é".repeat(3000), text.to_uppercase().replace('\n', "\t# so\r")).into_bytes(),
        text.trim_end().into(),
    ] {
        assert_eq!(verify(file), expected);
    }
}

#[test]
fn a_file_that_is_no_certificate_is_refused_with_the_cause() {
    for (file, cause) in [
        ("", "no certificate"),
        ("w,count\n", "starts with"),
        ("gleason-certificate 3\n", "newer format 3"),
        ("gleason-certificate 0\n", "starts with"),
        ("gleason-certificate 2\ncode eqr:73\n", "ends before the line that names its signed sums"),
        ("gleason-certificate 2\ncode eqr:73\n800ae3\n", "line 3"),
        ("gleason-certificate 2\ncode eqr:73\nsums 1\n", "no identity"),
        ("gleason-certificate 2\ncode eqr:73\nsums 6\n", "no identity"),
        ("gleason-certificate 2\ncode eqr:73\nsums 37\n", "no identity"),
        ("gleason-certificate 2\ncode eqr:23\nsums 4\n", "no identity"),
        ("gleason-certificate 1\n", "ends before"),
        ("gleason-certificate 1\n800ae3\n", "should name the code"),
        ("gleason-certificate 1\ncode eqr:24\n", "line 2"),
        ("gleason-certificate 1\ncode bch:31:5\n", "can have no certificate"),
        ("gleason-certificate 1\ncode eqr:263\n", "lengths up to 256"),
    ] {
        let error = read(file.as_bytes()).err().unwrap();
        assert!(error.message.contains(cause), "{error}");
    }
}

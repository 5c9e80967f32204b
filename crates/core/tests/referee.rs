//! Reading tables, judging them, and comparing codes.

use gleason_core::export::{self, Format};
use gleason_core::question::{
    Compare, Comparison, Equivalence, Plain, Referee, Resources, Review, Verdict, ask, finish,
};
use gleason_core::table::{ClaimedTable, TableReading};
use gleason_core::*;
use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};
use std::collections::BTreeMap;
use std::sync::Arc;

type Counts = BTreeMap<usize, BigInt>;

fn code(spec: &str) -> Code {
    Code::new(&spec.parse().unwrap()).unwrap()
}

fn file(path: &str) -> String {
    std::fs::read_to_string(format!("{}/../../tests/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn published(spec: &str) -> Counts {
    let all: serde_json::Value = serde_json::from_str(&file("reference/prime-codes.json")).unwrap();
    let counts = all["codes"][spec]["distribution"]["counts"].as_object().unwrap();
    counts.iter().map(|(w, count)| (w.parse().unwrap(), count.as_str().unwrap().parse().unwrap())).collect()
}

fn columns(counts: &Counts) -> String {
    counts.iter().map(|(w, count)| format!("{w} {count}\n")).collect()
}

fn read(spec: &str, text: &str) -> ClaimedTable {
    match ClaimedTable::read(text, &code(spec), None) {
        Ok(TableReading::Table(table)) => table,
        other => panic!("{text} gives {other:?}"),
    }
}

fn non_zero(table: &ClaimedTable) -> Counts {
    let exact = table.entries.iter().filter(|entry| entry.status == Status::Exact);
    exact.map(|entry| (entry.w, entry.count.clone().unwrap().0)).filter(|(_, count)| *count != BigInt::ZERO).collect()
}

fn count(request: &Request) -> Report {
    let plan = Arc::new(Plan::new(request).unwrap());
    Report::new(&plan, &complete(&plan, 1).unwrap())
}

fn residues(referee: &Referee) -> Option<CongruenceReport> {
    finish(referee.residues(&Resources::new(&Plain::new(1)))).unwrap()
}

fn referee(spec: &str, text: &str) -> Referee {
    Referee::new(&code(spec), read(spec, text)).unwrap()
}

/// The verdict with no congruence and no count.
fn bare(spec: &str, text: &str) -> Review {
    referee(spec, text).review(None, None).unwrap()
}

fn counted(spec: &str, text: &str) -> Review {
    let referee = referee(spec, text);
    referee.review(None, Some(&count(&referee.request()))).unwrap()
}

fn blamed(review: &Review) -> Vec<Option<usize>> {
    review.findings.iter().map(|finding| finding.w).collect()
}

fn grouped(count: &BigInt, mark: &str) -> String {
    let digits = count.to_string();
    let groups: Vec<&str> = digits.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap()).collect();
    groups.join(mark)
}

#[test]
fn every_way_of_writing_the_golay_table_reads_the_same() {
    let samples = ["comma_list", "magma", "oeis_every_fourth", "polynomial", "two_columns"];
    let typed = [
        "\u{feff}Golay code, 2006\r\n\r\n\"w\";\"A_w\"\r\n0;1\r\n8;759\r\n12;2.576\r\n16;759\r\n24;1\r\n;;\r\n",
        "w,count\n0,1\n8,759\n12,\"2,576\"\n16,759\n24,1",
        "0\u{a0}1\n8\u{a0}759\n12\u{a0}2\u{202f}576\n16\u{a0}759\n24\u{a0}1",
        "[24, 12, 8]\ni A_i i A_i\n0 1 16 759\n8 759 24 1\n12 2 576",
        "| w | A |\n|---|---|\n| 0 | 1 |\n| 8 | 759 |\n| 12 | 2576 |\n| 16 | 759 |\n| 24 | 1 |",
        "A0 1\nA8 759\nA12 2576\nA16 759\nA24 1\nTotal: 4096",
        "1\n0\n759\n2,576\n759\n0\n1",
        "w 0 8 12 16 24\nA_w 1 759 2576 759 1",
        "1\n0\n759\n2576\n759\n0\n1",
        "# b-file\n0 1\n1 0\n2 759\n3 2576\n4 759\n5 0\n6 1",
        "1, 0, 759, 2,576, 759, 0, 1.",
        "1,0,0,0,759,0,2576,0,759,0,0,0,1",
        "> WeightDistribution(C);\n[ <0, 1>, <8, 759>, <12,\n2576>, <16, 759>, <24, 1> ]",
        "{\"0\": \"1\", \"12\": \"2576\", \"16\": \"759\", \"24\": \"1\", \"8\": \"759\"}",
        "counts = [(0, 1), (8, 759.0), (12, 2.576e3), (16, 759), (24, 1)]",
        "A(z) = 1 + 759z⁸ + 2 576z¹² + 759z¹⁶ + z²⁴.",
        "$W = 1 + 759(z^{8} + z^{16}) + 2\\,576 z^{12} + z^{24}$",
        "$.1^24 + 759*$.1^16*$.2^8 + 2576*$.1^12*$.2^12 + 759*$.1^8*$.2^16 + $.2^24",
        "$A_0 = A_{24} = 1$, $A_8 = A_{16} = 759$ and $A_{12} = 2{,}576$.",
        "\\begin{tabular}{|r|p{3cm}|}\\hline\n$i$ & $A_i$ \\\\ \\hline\n0 & 1 \\\\ 8 & 759 \\\\[2pt]\n12 & 2\\,576 \\\\\n16 & 759 \\\\\n24 & 1\n\\end{tabular}",
        "0/24 1\n8/16 759\n12 2576",
        "Golay [24, 12, 8], 2006-10-30, Table 3.1\n0 1\n8 759\n12 2576\n16 759\n24 1\nTotal: 2^12",
        ",w,count\n0,0,1\n1,8,759\n2,12,2576\n3,16,759\n4,24,1",
    ];
    for text in samples.map(|name| file(&format!("tables/table_{name}.txt"))).into_iter().chain(typed.map(String::from))
    {
        let table = read("eqr:23", &text);
        assert_eq!(non_zero(&table), published("eqr:23"), "{text}");
        assert_eq!(table.unread, None, "{text}");
        let again = read("eqr:23", &table.to_string());
        assert_eq!((again.entries, again.zeros_up_to), (table.entries, table.zeros_up_to), "{text}");
    }
}

#[test]
fn the_papers_tables_are_read_side_by_side_with_any_grouping() {
    for (spec, name) in
        [("eqr:151", "eqr151"), ("qdc:37", "qdc37"), ("qdc:61", "qdc61"), ("qr:137", "qr137"), ("eqr:137", "qr137")]
    {
        let text = file(&format!("tables/{name}.txt"));
        let counts = non_zero(&read(spec, &text));
        let mut expected = published(spec);
        expected.retain(|&w, _| if name == "qr137" { w <= 33 } else { 2 * w <= code(spec).length() });
        assert_eq!(counts, expected, "{spec}");
        assert_eq!(bare(spec, &text).verdict, Verdict::Consistent, "{spec}");
    }
    // At length 138 a group of three digits can also be a weight.
    let counts = published("eqr:137");
    for mark in ["", " ", ",", ".", "\u{2009}", "'"] {
        let pairs: Vec<String> = counts.iter().map(|(w, count)| format!("{w} {}", grouped(count, mark))).collect();
        let line = |i: usize| pairs.iter().skip(i).step_by(17).cloned().collect::<Vec<_>>().join(" ") + "\n";
        assert_eq!(non_zero(&read("eqr:137", &(0..17).map(line).collect::<String>())), counts, "{mark:?}");
    }
}

#[test]
fn neighbours_in_a_list_are_not_taken_for_groups_of_digits() {
    for text in ["1 0 0 0 0 0 0 253 506 |", "1,0,0,0,0,0,0,253,506,\n0, 0"] {
        assert_eq!(non_zero(&read("qr:23", text)), Counts::from([(0, 1.into()), (7, 253.into()), (8, 506.into())]));
    }
}

#[test]
fn sages_enumerator_has_its_variables_the_other_way_round() {
    for text in ["x^7 + 7*x^3*y^4", "7*x^4*y^3 + y^7"] {
        assert_eq!(non_zero(&read("even(qr:7)", text)), Counts::from([(0, 1.into()), (4, 7.into())]));
    }
}

#[test]
fn an_ambiguous_step_is_asked_for() {
    let (golay, text) = (code("eqr:23"), "1, 0, 759");
    assert!(matches!(ClaimedTable::read(text, &golay, None), Ok(TableReading::WhichStep(steps)) if steps.contains(&4)));
    let Ok(TableReading::Table(table)) = ClaimedTable::read(text, &golay, Some(4)) else { panic!() };
    assert_eq!(table.entries[2].w, 8);
    assert_eq!(read("eqr:23", "1, 0, 759, 2576").entries[3].w, 12);
    assert_eq!(read("eqr:23", "1, 0, 0, 0, 759, 0, 2576").entries[6].w, 12);
}

#[test]
fn what_is_not_a_table_is_refused_with_the_cause() {
    let cases = [
        ("", "no weight table"),
        ("0 1\n8 75O9", "line 2"),
        ("0 1\n8 759.5", "759.5"),
        ("0 1\n8 759\nl2 2576", "line 3"),
        ("0,1\n#REF!,759\n12,2576", "line 2"),
        ("w,count\n,1\n8,759\n12,2576", "line 2"),
        ("0 1\n8\n12 2576", "line 2"),
        ("#DIV/0!\t1\t12\t2576\n8\t759\t16\t759", "line 1"),
        ("NaN 1 12 2576\n8 759 16 759", "line 1"),
        ("\t1\t12\t2576\n2\t0\t14\t0\n4\t0\t16\t759\n8\t759\t24\t1", "line 1"),
        ("A_8 = 759, A_{16} = A_8, A_{24} = 1", "A16 is given as"),
        ("1, 759, 2576, 759, 1", "leaves out zeros"),
        ("0 1\n8 759\n8 758", "twice"),
        ("0 1\n28 759", "length"),
        ("1, 0, …, 0, 1", "dots"),
        ("x^23 + 759x^15y^8", "degree 23"),
        ("1 + z^4 - 759z^8", "not a term"),
        ("0 1\n8 1e999999999", "not a whole number"),
    ];
    for (text, cause) in cases {
        let error = ClaimedTable::read(text, &code("eqr:23"), None).expect_err(text);
        assert!(error.message.contains(cause), "{text}: {error}");
    }
}

#[test]
fn no_mixture_of_a_tables_characters_panics() {
    let pieces = [
        "0", "1", "8", "759", "24", " ", ",", "\n", "\t", "^", "z", "y", "A", "=", "≥", "(", ")", "+", "-", ".", "e",
        "…", "\\", "{", "&", "?", "é", "'", "<",
    ];
    let (golay, mut state, mut tables) = (code("eqr:23"), 1u64, 0);
    for _ in 0..20_000 {
        let mut next = |bound: usize| {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (state >> 33) as usize % bound
        };
        let text: String = (0..=next(12))
            .map(|_| next(2) * 21 + 8)
            .collect::<Vec<_>>()
            .into_iter()
            .map(|bound| pieces[next(bound)])
            .collect();
        if let Ok(TableReading::Table(table)) = ClaimedTable::read(&text, &golay, None) {
            let review = Referee::new(&golay, table).unwrap().review(None, None);
            assert_ne!(review.map(|review| review.verdict), Ok(Verdict::Confirmed));
            tables += 1;
        }
    }
    assert!(tables > 100);
}

#[test]
fn the_published_slip_is_refuted_by_its_congruence() {
    let referee = referee("eqr:151", "A20 = 28690, A24 = 717230");
    let review = referee.review(residues(&referee).as_ref(), None).unwrap();
    assert_eq!((review.verdict, blamed(&review)), (Verdict::Refuted, vec![Some(24)]));
    assert_eq!(review.findings[0].nearest, [717250.into()]);
    assert_eq!(review.findings[0].right, None);
}

#[test]
fn no_part_of_a_true_table_is_refuted() {
    for spec in ["eqr:17", "qr:17", "qr:23", "eqr:41", "qr:41", "qr:47", "qdc:3", "qdc:13", "qdc:19"] {
        let counts = published(spec);
        let all = residues(&referee(spec, &columns(&counts)));
        let report = count(&Request::new(spec.parse().unwrap()));
        for (first, last) in counts.keys().flat_map(|first| counts.range(first..).map(move |(last, _)| (first, last))) {
            let part: Counts = counts.range(first..=last).map(|(&w, count)| (w, count.clone())).collect();
            let referee = referee(spec, &columns(&part));
            assert_eq!(referee.review(all.as_ref(), None).unwrap().verdict, Verdict::Consistent, "{spec} {part:?}");
            assert_eq!(referee.review(None, Some(&report)).unwrap().verdict, Verdict::Confirmed, "{spec} {part:?}");
        }
    }
}

#[test]
fn one_wrong_entry_is_named_and_mended_without_a_count() {
    for spec in ["eqr:47", "qr:41", "qdc:37", "eqr:151"] {
        let whole = published(spec);
        let half: Counts = whole.clone().into_iter().filter(|(w, _)| 2 * w <= code(spec).length()).collect();
        for counts in [whole, half] {
            for (&w, right) in &counts {
                let mut wrong = counts.clone();
                wrong.insert(w, right + 21);
                let review = bare(spec, &columns(&wrong));
                assert_eq!(blamed(&review), [Some(w)], "{spec}: {review}");
                let finding = &review.findings[0];
                assert_eq!(finding.right.as_ref().or(finding.implied.as_ref()).map(|count| &count.0), Some(right));
                assert_eq!(review.rounding, None);
            }
        }
    }
}

#[test]
fn a_table_that_passes_every_instant_test_is_refuted_by_the_count() {
    // 17296 plus the order of the group.
    let text = "12 69184";
    assert_eq!(bare("eqr:47", text).verdict, Verdict::Consistent);
    assert_eq!(counted("eqr:47", text).findings[0].right, Some(17296.into()));
}

#[test]
fn a_code_without_gleasons_form_is_tested_by_sum_symmetry_and_macwilliams() {
    let table = |a3: u32, a4: u32| {
        format!("0 1\n3 {a3}\n4 {a4}\n5 168\n6 280\n7 435\n8 435\n9 280\n10 168\n11 105\n12 35\n15 1")
    };
    assert_eq!(counted("bch:15:3", &table(35, 105)).verdict, Verdict::Confirmed);
    assert_eq!(blamed(&bare("bch:15:3", &table(36, 105))), [Some(3)]);
    let review = bare("bch:15:3", "0 1\n3 36\n4 104\n5 168\n6 280\n7 435");
    assert_eq!(blamed(&review), [None]);
    assert!(review.findings[0].reason.contains("dual"));
}

#[test]
fn a_missing_row_is_zero_only_in_a_table_that_is_meant_to_be_whole() {
    assert_eq!(blamed(&bare("eqr:23", "0 1\n8 759\n16 759\n24 1")), [Some(12)]);
    assert_eq!(counted("eqr:23", "1 + 759z^8 + ... + z^24").verdict, Verdict::Confirmed);
    assert_eq!(counted("eqr:47", "0 1\n16 535095").verdict, Verdict::Consistent);
}

#[test]
fn leading_digits_can_refute_but_not_confirm() {
    assert_eq!(counted("eqr:47", "24 7.68168E+06").verdict, Verdict::Consistent);
    assert_eq!(counted("eqr:47", "24 7.68178E+06").verdict, Verdict::Refuted);
}

#[test]
fn no_verdict_rests_on_a_guess() {
    for (spec, text, verdict) in [
        ("eqr:23", "8 759\nweight 12: 2577", Verdict::Refuted),
        ("eqr:23", "A8 >= 0", Verdict::Consistent),
        ("eqr:23", "A8 = 1e6", Verdict::Refuted),
        ("eqr:23", "A8 = 8e2", Verdict::Consistent),
        ("eqr:23", "0/24 1\n8/16 760\n12 2576", Verdict::Refuted),
        ("eqr:47", "w A_w\n0 1\n1 0\n2 0\n3 17296", Verdict::Refuted),
        ("bch:15:5", "1 0 5 18\n2 0 6 30\n3 0 7 15\n4 0 8 15", Verdict::Confirmed),
        ("hamming:3", "0 3 4 7\n1 7 7 1", Verdict::Confirmed),
        ("dc:5:0x11", "w 0 3 4 5\nA_w 1 5 5 6", Verdict::Confirmed),
        ("bch:15:5", "i A_i i A_i\n1 0 5 18", Verdict::Confirmed),
        ("matrix:1111000000000000,1111111111111111", "0 1\n1 0\n2 0\n3 0\n4 1", Verdict::Confirmed),
    ] {
        assert_eq!(counted(spec, text).verdict, verdict, "{text}");
    }
    assert_eq!(bare("eqr:199", "A32 = 5.43e80").verdict, Verdict::Refuted);
    assert!(ClaimedTable::read("x^2*y^3", &code("matrix:11000,00111,00001"), None).is_ok());
    assert!(
        ClaimedTable::read("x^2*y^3", &code("matrix:11000,00001"), None).unwrap_err().message.contains("x or of y")
    );
}

#[test]
fn the_zero_codes_matrix_reads_back() {
    let report = MatrixReport::new(&code("matrix:00000"), None).unwrap();
    for text in Format::ALL.map(|format| export::matrix(&report, format).unwrap()) {
        assert_eq!(
            input::read_matrix(&text, false).map(|reading| reading.spec),
            Ok(report.code.spec.clone()),
            "{text}"
        );
    }
}

#[test]
fn an_unfinished_or_foreign_count_confirms_nothing() {
    let referee = referee("eqr:47", "12 17296");
    let plan = Plan::new(&referee.request()).unwrap();
    assert_eq!(
        referee.review(None, Some(&Report::new(&plan, &Progress::default()))).unwrap().verdict,
        Verdict::Consistent
    );
    assert!(referee.review(None, Some(&count(&Request::new("eqr:23".parse().unwrap())))).is_err());
}

#[test]
fn rounding_to_double_precision_is_recognised_and_undone() {
    let printers: [fn(f64) -> BigInt; 2] = [|x| BigInt::from_f64(x).unwrap(), |x| x.to_string().parse().unwrap()];
    for (spec, print) in
        ["eqr:137", "qr:137", "eqr:151"].into_iter().flat_map(|spec| printers.map(|print| (spec, print)))
    {
        let exact = published(spec);
        let rounded: Counts = exact.iter().map(|(&w, count)| (w, print(count.to_f64().unwrap()))).collect();
        let review = bare(spec, &columns(&rounded));
        let rounding = review.rounding.clone().unwrap_or_else(|| panic!("{review}"));
        assert_eq!(review.verdict, Verdict::Refuted);
        assert_eq!(rounding.from, *exact.keys().find(|w| exact[w] != rounded[w]).unwrap());
        assert_eq!(rounding.unrounded.into_iter().map(|(w, count)| (w, count.0)).collect::<Counts>(), exact);
    }
}

#[test]
fn every_export_reads_back_with_its_statuses() {
    for spec in ["eqr:23", "qr:17", "cyclic:7:g=x^3+x+1", "matrix:1100,0111", "bch:255:3", "dual(matrix:10,01)"] {
        let whole = count(&Request::new(spec.parse().unwrap()));
        let mut partial = whole.clone();
        let last = partial.weights.len() - 1;
        (partial.weights[last].status, partial.weights[last].count) = (Status::Unknown, None);
        (partial.weights[last - 1].status, partial.weights[last - 1].count) = (Status::AtLeast, Some(987654.into()));
        for (report, format) in
            [&whole, &partial].into_iter().flat_map(|report| Format::ALL.map(|format| (report, format)))
        {
            let text = export::weights(report, format, &export::Remarks::default());
            let exact = report.weights.iter().filter(|row| row.status == Status::Exact && row.count != Some(0.into()));
            let expected: Counts = exact.map(|row| (row.w, row.count.clone().unwrap().0)).collect();
            let table = read(spec, &text);
            assert_eq!((non_zero(&table), &table.unread), (expected, &None), "{text}");
            assert!(
                report == &whole
                    || table.zeros_up_to.is_none()
                    || table.entries.iter().any(|entry| entry.w == last - 1)
            );
        }
    }
}

fn compare(first: &str, second: &str) -> Comparison {
    compare_with([first, second], false)
}

/// With no time for any count that is not short.
fn compare_with(specs: [&str; 2], side_by_side: bool) -> Comparison {
    let requests = specs.map(|spec| Request::new(spec.parse().unwrap()));
    ask(Compare { requests, side_by_side, seconds: None }, &Plain::timed(1, || 0.0, Some(1e-9))).unwrap()
}

/// All the words of a small code, with coordinate i moved to `moved(i)`.
fn words(spec: &str, moved: impl Fn(usize) -> usize) -> Vec<u64> {
    let mut words = vec![0];
    for row in MatrixReport::new(&code(spec), None).unwrap().rows {
        let row: u64 = row.match_indices('1').map(|(i, _)| 1 << moved(i)).sum();
        words.extend(words.clone().into_iter().map(|word| word ^ row));
    }
    words.sort_unstable();
    words
}

#[test]
fn equivalent_codes_come_with_a_permutation_that_maps_every_word() {
    let pairs = [
        ("eqr:7", "qdc:3"),
        ("eqr:23", "qdc:11"),
        ("qdc:11", "eqr:23"),
        ("eqr:17", "dual(eqr:17)"),
        ("cyclic:31:h=x^5+x^2+1", "cyclic:31:h=x^5+x^4+x^3+x^2+1"),
        ("poly:12:x^4+x+1", "poly:12:x^4+x^3+1"),
        ("dc:11:x^3+x+1", "dc:11:x^7+x^3+x"),
        // These two polynomials are inverses modulo x^7 + 1.
        ("dc:7:x^2+x+1", "dc:7:x^6+x^5+x^3+x^2+1"),
        ("matrix:1", "matrix:1"),
    ];
    for (first, second) in pairs {
        let comparison = compare(first, second);
        assert_eq!(comparison.verdict, Equivalence::Equivalent, "{first} {second}");
        let permutation = comparison.permutation.unwrap();
        assert_eq!(words(first, |i| permutation[i]), words(second, |i| i), "{first} {second}");
    }
}

#[test]
fn the_two_codes_of_length_168_differ_in_their_congruences() {
    let Comparison { verdict, reason, .. } = compare("eqr:167", "qdc:83");
    assert_eq!(verdict, Equivalence::Inequivalent);
    assert!(["A24", "776216", "2328648", "285852"].iter().all(|part| reason.contains(part)), "{reason}");
    assert!(compare("eqr:23", "eqr:31").reason.contains("lengths"));
}

#[test]
fn counts_tell_codes_apart_but_never_make_them_equivalent() {
    let with_counts = |specs| compare_with(specs, true);
    // Two of the five [32, 16, 8] Type II codes: the second is the Reed–Muller code.
    let same = with_counts(["eqr:31", "ext(bch:31:7)"]);
    assert_eq!((same.verdict, same.permutation), (Equivalence::Inequivalent, None));
    assert!(same.weights.iter().all(|row| row.difference == Some(0.into())));
    let other = with_counts(["dc:11:x^2+x+1", "dc:11:x^3+x+1"]);
    assert!(other.verdict == Equivalence::Inequivalent && other.reason.contains("distributions differ"), "{other:?}");
}

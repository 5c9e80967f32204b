//! No verdict rests on a guess: what a table's text can hold, and what must come of it.

use gleason_core::export::{self, Format};
use gleason_core::question::{Plain, Referee, Resources, Review, Verdict, finish};
use gleason_core::table::{ClaimedTable, TableReading};
use gleason_core::{Code, Plan, Report, Request, complete};
use num_bigint::BigInt;
use std::sync::Arc;

type Counts = Vec<(usize, BigInt)>;

/// A code with its whole count.
struct Bench {
    code: Code,
    report: Report,
}

impl Bench {
    fn new(spec: &str) -> Self {
        let plan = Arc::new(Plan::new(&Request::new(spec.parse().unwrap())).unwrap());
        Self {
            code: Code::new(&spec.parse().unwrap()).unwrap(),
            report: Report::new(&plan, &complete(&plan, 1).unwrap()),
        }
    }

    /// `None` if the text is refused, or asked about.
    fn review(&self, text: &str) -> Option<Review> {
        let review = judge(&self.code, text, Some(&self.report))?;
        let again = judge(&self.code, &review.table.to_string(), Some(&self.report));
        assert_eq!(again.map(|again| again.verdict), Some(review.verdict), "{text}\nis reported as\n{review}");
        Some(review)
    }

    fn verdict(&self, text: &str) -> Option<Verdict> {
        self.review(text).map(|review| review.verdict)
    }

    /// Why the text is refused.
    fn refusal(&self, text: &str) -> String {
        let review = ClaimedTable::read(text, &self.code, None).and_then(|reading| {
            let TableReading::Table(table) = reading else { panic!("{text} gives {reading:?}") };
            Referee::new(&self.code, table)?.review(None, Some(&self.report))
        });
        review.expect_err(text).message
    }

    fn counts(&self) -> Counts {
        let rows = self.report.weights.iter().map(|row| (row.w, row.count.clone().unwrap().0));
        rows.filter(|(_, count)| *count != BigInt::ZERO).collect()
    }
}

fn judge(code: &Code, text: &str, count: Option<&Report>) -> Option<Review> {
    let Ok(TableReading::Table(table)) = ClaimedTable::read(text, code, None) else { return None };
    Referee::new(code, table).unwrap().review(None, count).ok()
}

fn file(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../tests/tables/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn expect(spec: &str, verdict: Option<Verdict>, texts: &[&str]) {
    let bench = Bench::new(spec);
    let wrong: Vec<_> =
        texts.iter().map(|text| (text, bench.verdict(text))).filter(|(_, own)| *own != verdict).collect();
    assert!(wrong.is_empty(), "not {verdict:?} for {spec}: {wrong:#?}");
}

const CONFIRMED: Option<Verdict> = Some(Verdict::Confirmed);
const CONSISTENT: Option<Verdict> = Some(Verdict::Consistent);
const REFUTED: Option<Verdict> = Some(Verdict::Refuted);

#[test]
fn bounds_and_congruences_are_tested_as_what_they_are() {
    let true_ones = [
        "A16 > 700",
        "A_{16} \\leq 535095",
        "A16 <= 535095",
        "A16 != 535094",
        "535000 < A16 < 535096",
        "A16 is at most 600000",
        "0 & 1\\\\\n16 & $\\geqslant 700$\\\\",
        "16 <600000\n20 >5",
        "24 & $\\approx 7681700$\\\\",
        "24 ~7681700",
        "A16 = 16215 mod 51888",
        "$A_{16} \\equiv 16215 \\pmod{51888}$",
        "A16 = 51888 n + 16215",
        "A_{16} = n_{16} 51888 + 16215",
        "16 & 16215 + 51888n_{16}",
        "1 + (17232 + 64β)z^12 + …",
        "24 $7.68 \\times 10^{6}$",
    ];
    expect("eqr:47", CONSISTENT, &true_ones);
    let false_ones = [
        "A16 < 535095",
        "A16 > 535095",
        "A_{16} \\neq 535095",
        "A16 <= 100",
        "600000 ≤ A16",
        "A16 = 535095, A16 < 5",
        "16 >600000",
        "A16 = 16216 mod 51888",
        "A16 = 51888 n + 16216",
        "24 $7.78 \\times 10^{6}$",
        "1 + (17233 + 64β)z^12 + …",
        "w,at_most\n16,5",
    ];
    expect("eqr:47", REFUTED, &false_ones);
}

#[test]
fn a_false_congruence_is_refuted_without_a_count() {
    let code = Code::new(&"eqr:151".parse().unwrap()).unwrap();
    for (text, verdict) in [
        ("A24 = 717230 mod 1721400", Verdict::Refuted),
        ("A24 = 717250 mod 1721400", Verdict::Consistent),
        ("A24 < 717250", Verdict::Refuted),
        ("$A_{24} \\leq 800000$", Verdict::Consistent),
        ("48 $5.43 \\times 10^{17}$", Verdict::Consistent),
    ] {
        let Ok(TableReading::Table(table)) = ClaimedTable::read(text, &code, None) else { panic!("{text}") };
        let (referee, instant) = (Referee::new(&code, table).unwrap(), Plain::timed(1, || 0.0, Some(1e-9)));
        let residues = finish(referee.residues(&Resources::new(&instant))).unwrap().unwrap();
        let review = referee.review(Some(&residues), None).unwrap();
        assert_eq!(review.verdict, verdict, "{review}");
        assert_eq!(review.checks.iter().any(|check| !check.passed), verdict == Verdict::Refuted);
    }
}

#[test]
fn true_tables_are_confirmed_as_programs_and_papers_write_them() {
    let texts = [
        &file("table_r.csv"),
        &file("table_pandas.csv"),
        "    w  count\n0   8    759\n1  16    759",
        "0 8 759\n1 16 759",
        "1 0 1\n2 8 759\n3 12 2576",
        "count,w\n759,8\n2576,12",
        "status,source,at_least,count,code,w\nexact,counted,,759,eqr:23,8\nexact,gleason,,2576,,12",
        "w;count;note\n8;759;octads\n12;2 576;dodecads",
        " [1]    1    0    0    0    0    0    0    0  759    0    0    0 2576\n[14] 0 0 0 759 0 0 0 0 0 0 0 1",
        "[[0, 8, 12], [1, 759, 2576]]",
        "0 8 12\n1 759 2576",
        "Weight | 0 | 8 | 12\nNumber of words | 1 | 759 | 2576",
        "Out[1]: [1, 0, 759, 2576, 759, 0, 1]",
        "weights = [8, 12]\ncounts = [759, 2576]",
        "8, 16 & 759 \\\\ 12 & 2576",
        "1 + 759z8 + 2576z12 + 759z16 + z24",
        "x24 + 759x16y8 + 2576x12y12 + 759x8y16 + y24",
        "W_{24,1}(z) &= 1 + 759z^8 \\\\\n&+ 2576z^{12} + \\cdots, \\quad d = 8 \\tag{3}",
        "g(x) = x^11 + x^9 + x^7 + x^6 + x^5 + x + 1\n8 759\n12 2576",
        "A8 = 3 x 253",
        "A8 = 3·11·23 = 759, A12 = 2^4 * 161",
        "It follows that $A_8 = 759$ and $A_{12} = 2,\\!576$.",
        "Exported 2024-03-05 10:15, length 24\n8 759",
        "A001380 Weight distribution of the Golay code of length 24.\n1, 0, 759, 2576, 759, 0, 1 (list; graph)\nOFFSET\n0,3",
    ];
    expect("eqr:23", CONFIRMED, &texts);
    expect("eqr:71", CONFIRMED, &[&file("table_oeis_entry.txt")]);
    expect("qdc:37", CONFIRMED, &["22 53, 574, 224"]);
}

#[test]
fn the_table_of_2008_is_read_whole_for_either_code() {
    let printed = file("qr137_whole.txt");
    let pasted =
        printed.replace('\t', " ").replace("$\\hat{\\mathcal{Q}}_{137}", "Q̂137").replace(['$', '_', '{', '}'], "");
    for (spec, lightest) in [("qr:137", (21, 51238)), ("eqr:137", (22, 321402))] {
        for text in [&printed, &pasted] {
            let review = judge(&Code::new(&spec.parse().unwrap()).unwrap(), text, None).unwrap();
            assert_eq!((review.verdict, &review.table.unread), (Verdict::Consistent, &None), "{review}");
            assert_eq!((review.table.entries.len(), review.table.zeros_up_to), (49, Some(68)));
            let entry = review.table.entries.iter().find(|entry| entry.w == lightest.0).unwrap();
            assert_eq!(entry.count, Some(lightest.1.into()));
        }
    }
}

#[test]
fn a_false_entry_is_found_wherever_it_stands() {
    let texts = [
        &file("table_after_tabular.tex"),
        "\\begin{table}\\caption{Here $A_{12} = 2575$}\\begin{tabular}{rr}8 & 759\\end{tabular}\\end{table}",
        "A8 = 759, A12 is 2575",
        "Golay, A8 = 759\n[ <0, 1>, <8, 759>, <12, 2577> ]",
        "A_8 = 759 for this code, and W = 1 + 759x^8 + 2577x^12",
        "A0 = 1\nA8 = 759\nA12 2577",
        "1, 0, 759, 2577, 759, 0, 1",
        ",w,count\n0,8,759\n1,16,758",
    ];
    expect("eqr:23", REFUTED, &texts);
}

#[test]
fn what_is_not_understood_does_not_confirm() {
    let texts = [
        "8 759\nThere are 2575 dodecads",
        "8 759\nUp to weight 12: 3336",
        "8 759\nw = 0:24",
        "0 1\n8 759\n12 many\n16 759\n24 1",
        "8 759\nTotal: 4095",
        "[24, 12, 12]\n8 759",
        "Type 1^8 2^8\n8 759",
        "{\"d\": 12, \"A\": {\"8\": 759}}",
        "A0 = A24 = 1, A8 = 759",
    ];
    expect("eqr:23", CONSISTENT, &texts);
    let statements =
        ["A8 + A16 = 1518", "A8 = 1 k", "A8 = 700-800", "A8 = 0.759 thousand", "8 18%", "a(2) = 759", "A8 ≡ 759"];
    expect("eqr:23", None, &statements);
    let rows = [
        ",w\n1,0\n2,8\n3,12",
        "1, 0, 759, 2576, 759, 0, 1\n1, 0, 759, 2576, 759, 0, 1",
        "8 800 at most",
        "count,w\n759,'8\n2576,128",
        "A8 ≈ 7e700",
        "A16 < 535^295",
        "8 700 words or more",
        "{1: 0, 99: 5}",
        "0\n8\n12\n1\n759\n2576",
        "1 + 759z\n8 + 2576z\n12 + 759z\n16 + z\n24",
        "primes = [2, 3, 5, 7]\n8 759",
        "count w count w\n1 0 7 8",
        "w,count,status\n8,758,unknown",
        "w,count,note\n8,759,A12 = 2575",
        "{\"first\": [1, 0, 759], \"second\": [1, 0, 758]}",
    ];
    expect("eqr:23", None, &rows);
    expect("dual(bch:31:5)", None, &["1, 310, 527, 186"]);
}

#[test]
fn no_word_in_a_name_softens_a_verdict() {
    let wrong = file("table_residue_caption.txt");
    expect("eqr:47", REFUTED, &[&wrong]);
    expect("eqr:47", CONFIRMED, &[&wrong.replace("17295", "17296")]);
    for caption in ["A self-dual code", "# quadratic-residue code", "It meets the Griesmer bound", "The dual code"] {
        expect("eqr:23", REFUTED, &[&format!("{caption}\n8 758")]);
        expect("eqr:23", CONFIRMED, &[&format!("{caption}\n8 759")]);
    }
    expect("dual(bch:31:5)", REFUTED, &["The dual of the BCH code\n12 311"]);
}

#[test]
fn a_table_that_may_be_of_something_else_is_refused_if_it_is_wrong() {
    let bench = Bench::new("qr:23");
    let captions = [
        ("The shadow of the code", "shadow"),
        ("# residues", "residues"),
        ("Counts mod the group's order", "mod"),
        ("Upper bounds", "bounds"),
        ("w A_w (at least)", "at least"),
        ("Weight distribution of the dual code", "dual"),
        ("The code $C^\\perp$", "\\perp"),
        ("w\tcount (thousands)", "thousands"),
        ("w A_w/253", "/253"),
        ("Counts × 10^3", "× 10^3"),
        ("w B_w", "B_w"),
    ];
    for (caption, words) in captions {
        let text = format!("{caption}\n7 1");
        let refusal = bench.refusal(&text);
        assert!(refusal.contains("line 1") && refusal.contains("delete"), "{refusal}");
        assert_eq!(bench.verdict(&text.replace(words, "")), REFUTED, "{text}");
        let review = bench.review(&format!("{caption}\n7 253")).unwrap();
        assert!(review.table.notes[0].contains("taken for"), "{review}");
        assert_eq!(review.verdict == Verdict::Confirmed, !words.contains(char::is_numeric), "{review}");
    }
    expect("qr:23", None, &["{\"shadow\": {\"7\": 254}}", "{\"kind\": \"lower bounds\", \"A\": {\"7\": 200}}"]);
    expect("qr:23", None, &["w,count,note\n7,300,upper bound", "7 300 # approximately", "S(y) = 2y^3 + 5y^7"]);
    // These are the forms that the refusal offers.
    expect("qr:23", CONSISTENT, &["A8 <= 800", "A8 = 2 mod 12", "A11 = 1e3"]);
}

#[test]
fn what_is_ambiguous_is_refused_with_a_way_to_settle_it() {
    let bench = Bench::new("eqr:23");
    let cases = [
        ("A8 => 700", "write = or >=", "A8 >= 700", CONSISTENT),
        ("A8 => 759", "write = or >=", "A8 = 759", CONFIRMED),
        ("0 1\n8 => 700", "write = or >=", "0 1\n8 = 700", REFUTED),
        ("w = 8 => 700 words", "write = or >=", "w = 8 >= 700 words", CONSISTENT),
        ("w,count,note\n8,=>700,", "write = or >=", "w,count,note\n8,>=700,", CONSISTENT),
        ("8 759 506", "“w;A_w”", "w;A_w\n8;759 506", REFUTED),
        ("8 759 506\n16 759 253", "“w;A_w”", "w;A_w\n8;759\n16;759", CONFIRMED),
        ("8 759\n12 2575 dodecads", "put it behind #", "8 759\n12 2575 # dodecads", REFUTED),
        ("8 759.000", "leave out the dot", "8 759", CONFIRMED),
        ("It is not true that A12 = 2575", "give the claim alone", "A12 != 2575", CONSISTENT),
        ("W = 1 + 760x^8\nV = 1 + 759x^8", "one at a time", "W = 1 + 760x^8", REFUTED),
        ("{\"x\": [1, 0, 759, 2575], \"y\": []}", "“counts”", "{\"counts\": [1, 0, 759, 2575], \"y\": []}", REFUTED),
    ];
    for (text, advice, settled, verdict) in cases {
        let refusal = bench.refusal(text);
        assert!(refusal.contains(advice), "{text}: {refusal}");
        assert_eq!(bench.verdict(settled), verdict, "{settled}");
    }
}

#[test]
fn maps_powers_phrases_and_json_are_read() {
    let right = [
        &file("table_exponents.txt"),
        &file("table_json_with_parameters.json"),
        "8^759",
        "Weight distribution: 0¹, 8⁷⁵⁹,\n12²⁵⁷⁶",
        "$0^{1}\\, 8^{759}$",
        "Dict(12 => 2576, 8 => 759)",
        "{\n  '8' => 759,\n  '12' => 2576,\n}",
        "w = 8: 759 words\nw = 12: 2576 words",
        "w=8: 759, w=12: 2576",
        "Weight 8 has 759 codewords.",
        "Number of words of weight 8: 759",
        "w=8, count=759",
        "759 words of weight 8",
        "{\"url\": \"https://example.org/#1\", \"G\": [[1, 0], [0, 1]], \"seconds\": 1.5, \"weights\": [[8, 759]]}",
        "{\"counts\": [759, 2576], \"n\": 24, \"weights\": [8, 12], \"dual\": {\"8\": 1}}",
        "{\"result\": {\"self_dual\": true, \"weight_distribution\": [1, 0, 759, 2576, 759, 0, 1]}}",
        "[{\"w\": 8, \"count\": \"759\"}, {\"count\": 2576, \"w\": 12}]",
        "{\"name\": \"Golay\", \"A8\": 759, \"12\": 2576}",
    ];
    expect("eqr:23", CONFIRMED, &right);
    let wrong = right.map(|text| text.replacen("759", "758", 1).replace('⁹', "⁸"));
    expect("eqr:23", REFUTED, &wrong.each_ref().map(String::as_str));
    // This count is too long for a float.
    let count = &Bench::new("bch:127:3").counts()[50];
    expect("bch:127:3", CONFIRMED, &[&format!("{{\"n\": 127, \"A\": {{\"{}\": {}}}}}", count.0, count.1)]);
}

const GOLAY: &str = "0 1\n8 759\n12 2576\n16 759\n24 1\n";

#[test]
fn a_title_is_no_heading_and_does_not_stand_in_the_way() {
    let titles = [
        "Codeword weights",
        "Word weights",
        "Code weight counts",
        "Number of codewords of each weight",
        "\\caption{Number of codewords of each weight}",
        "Codeword weight distribution",
        "Frequency of each weight",
        "Weight   No. of codewords",
        "Codeword weight  Frequency",
        "w  N_w",
        "i  B_i",
        "# see weights.log",
        "# estimated time 3 s",
        "# all weights are 0 mod 4",
        "% units: codewords",
        "A code that meets the Rains bound",
        "#RESULTS",
        "### Weights ###",
        "#A8=760",
        "Pless, 1968",
        "As in Tjhai et al. 2006",
    ];
    for (spec, rows) in [("golay", GOLAY), ("dual(hamming:4)", "0 1\n8 15\n")] {
        let right = titles.map(|title| format!("{title}\n{rows}"));
        expect(spec, CONFIRMED, &right.each_ref().map(String::as_str));
        let bench = Bench::new(spec);
        for wrong in right.map(|text| text.replace("8 759", "8 760").replace("8 15", "8 14")) {
            assert!([REFUTED, None].contains(&bench.verdict(&wrong)), "{wrong}");
        }
    }
    expect("golay", CONFIRMED, &["The 24-bit Golay code (1949), from QR(23)\n8 759"]);
    expect("dual(hamming:4)", REFUTED, &["count weight\n8 15", "Codeword weights\n0 1\n8 14"]);
}

#[test]
fn counts_may_stand_before_their_weights() {
    expect("dual(hamming:4)", CONFIRMED, &["\n      1 0\n     15 8\n"]);
    expect("dual(hamming:4)", None, &["15 8", "1 15\n0 8", "Weight counts\n1 0\n15 8"]);
    expect("dual(hamming:4)", REFUTED, &["1 0\n14 8", "w;A_w\n1;0\n15;8"]);
    expect("hamming:3", CONFIRMED, &["1 0\n7 3\n7 4\n1 7", "1 0\n3 7"]);
    expect("golay", CONFIRMED, &["1 0\n759 8\n2576 12\n759 16\n1 24", "1 0\n2576 12\n759 16\n1 24\n759 8"]);
    expect("golay", REFUTED, &["1 0\n759 8\n2577 12\n759 16\n1 24"]);
}

#[test]
fn no_column_of_figures_is_dropped() {
    let bench = Bench::new("golay");
    for text in [
        "w,count,w.1,count.1\n0,1,16,760\n8,759,24,1\n",
        "i,A_i,j,B\n0,1,16,760\n",
        "w,count,\n8,759,760\n",
        "w,paper,count\n8,760,759\n",
        "w,paper,count\n8,2024,759\n",
        "w,n-w,count\n8,12,759\n",
        "count,w,count,w\n759,8,759,12\n",
        "i,w,count\n0,8,759\n",
    ] {
        assert!(bench.refusal(text).contains("keep one column"), "{text}");
    }
    expect("golay", None, &["w paper count\n8 760 759", "w count paper\n8 759 760"]);
    let right = ["w,count,share\n8,759,0.185", "w,count,note\n8,759,see Table 2", "|  | w | A |\n| 0 | 8 | 759 |"];
    expect("golay", CONFIRMED, &right);
}

#[test]
fn that_all_other_counts_are_zero_is_a_claim() {
    let wrong = [
        "A0 = 1, A8 = 759 and A_i = 0 otherwise",
        "A8 = 759, all other A_i = 0",
        "A8 = 759. All other coefficients are 0.",
        "A0 = 1, A8 = 759, A16 = 759, A24 = 1, and A_i = 0 otherwise",
        "8 759\n16 759\n# all other weights are zero",
        "1 + 759y^8 + O(y^13)",
    ];
    expect("golay", REFUTED, &wrong);
    let right = [
        "A0 = A24 = 1, A8 = A16 = 759, A12 = 2576, and A_i = 0 otherwise.",
        "A24 = 1, A8 = A16 = 759, A12 = 2576. The remaining ones turn out to be zero.",
        "1 + 759y^8 + O(y^12)",
        "Zero entries are not listed\n0 1\n8 759",
        "No other code has these weights\n8 759 #OK",
        "1 + … + 2576y^12 + O(y^13)",
    ];
    expect("golay", CONFIRMED, &right);
    let bench = Bench::new("golay");
    for text in [
        "A0 = 1, A8 = 759, A12 = 2576, all others are 0\nThe table is symmetric",
        "A8 = 759, and all other lighter weights have 0 words",
        "Weights not listed have no words\n8 759\n16 759",
        "The only nonzero counts are A0 = 1 and A8 = 759",
        "A8 = A16 = 759, A24 = 1\nThere are 2576 dodecads\nAll others are 0",
    ] {
        assert!(bench.refusal(text).contains("list every weight"), "{text}");
    }
}

#[test]
fn a_damaged_entry_is_not_passed_over() {
    let bench = Bench::new("golay");
    let cases = [
        (r#"[{"w":8,"count":759},{"w":12,"cnt":2577}]"#, "key"),
        (r#"[{"w":8,"count":759},{"x":12,"y":2577}]"#, "key"),
        (r#"[{"w":8,"count":759,"paper":760}]"#, "key “paper”"),
        (r#"{"8":759,"w=12":2577}"#, "key “w=12”"),
        (r#"{"step":2,"A":[1,0,759,2576,759,0,1]}"#, "key “step”"),
        (r#"{"A8":759,"w12":2577}"#, "key “w12”"),
        (r#"{"A":{"8":759},"published":{"8":760}}"#, "give one alone"),
        ("1 + 759x^8 + 759x^8 + 2576x^12 + 759x^16 + x^24", "two terms of weight 8"),
        ("1 + 759x^8 + 2576x^12 + 759x^16 + 1", "two terms of weight 0"),
        ("1 + 759x^8 + 2576x^12 + 759x^8 + 1", "two terms of weight 8"),
        ("0^1 8^759 12^2576 8^759 0^1", "line 1"),
        ("w;count\n8;759\n#BEZUG!;2577\n", "missing value"),
        ("w,count\n8,759\n#NV,2577\n", "missing value"),
        ("w;count\n8;759\n#ССЫЛКА!;2577\n", "missing value"),
        ("8,759\n###,2577\n", "missing value"),
        ("1\n0\n#WERT!\n2576\n759\n0\n1", "missing value"),
        ("A8 = 759\nB_12 = 2000", "line 2"),
        ("8 759\nl2 2024", "line 2"),
        ("A8 = 759\nN12 = 24", "line 2"),
    ];
    for (text, cause) in cases {
        let refusal = bench.refusal(text);
        assert!(refusal.contains(cause), "{text}: {refusal}");
    }
    let unread = ["A8 = 759, and 2024 dodecads", "8 759\ndodecads: 24", "8 759\nl2, 2024", "8 759\nB(12) = 23"];
    expect("golay", CONSISTENT, &unread);
}

#[test]
fn every_export_of_a_derived_code_is_confirmed() {
    for spec in ["dual(eqr:41)", "dual(eqr:23)", "dual(bch:31:5)"] {
        let report = Bench::new(spec).report;
        let texts = Format::ALL.map(|format| export::weights(&report, format, &export::Remarks::default()));
        expect(spec, CONFIRMED, &texts.each_ref().map(String::as_str));
    }
}

#[test]
fn a_text_longer_than_any_table_is_refused_before_it_is_read() {
    let bench = Bench::new("eqr:23");
    for piece in ["8 759\n", "1,", "A8 = 759, ", "1e700 ", "z^8 + "] {
        let refusal = bench.refusal(&piece.repeat((1 << 20) / piece.len()));
        assert!(refusal.contains("than any weight table"), "{refusal}");
    }
}

#[test]
fn a_fact_about_a_related_code_says_so() {
    let bench = Bench::new("qr:23");
    let review = bench.review("0 1\n5 1\n7 254\n8 506\n11 1288").unwrap();
    for finding in &review.findings {
        assert!(finding.reason.contains("the related code eqr:23"), "{review}");
    }
    for check in review.checks.iter().filter(|check| check.passed && check.name == "gleason") {
        assert!(check.detail.contains("eqr:23"));
    }
    assert_eq!(review.findings.len(), 2);
}

#[test]
fn a_table_without_a_shadow_is_refuted() {
    // Each fits Gleason's form with no negative count. Only 3451 and 2555 + 64β have a shadow.
    let code = Code::new(&"bdc:29:0x1ddadef8:0".parse().unwrap()).unwrap();
    for (a12, a14, passes) in [(3451, 24128, true), (2555, 33600, true), (2556, 33594, false), (2491, 33984, false)] {
        let text = format!("0 1\n2 0\n4 0\n6 0\n8 0\n10 0\n12 {a12}\n14 {a14}");
        let review = judge(&code, &text, None).unwrap();
        let failed: Vec<&str> = review.checks.iter().filter(|check| !check.passed).map(|c| c.name.as_str()).collect();
        assert_eq!(failed, if passes { vec![] } else { vec!["shadow"] }, "{review}");
    }
}

fn grouped(count: &BigInt, mark: &str) -> String {
    let digits = count.to_string();
    let groups: Vec<&str> = digits.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap()).collect();
    groups.join(mark)
}

const LAYOUTS: usize = 28;

/// The counts in one of the layouts, with `mark` between groups of digits where the layout can have one.
fn written(bench: &Bench, counts: &Counts, layout: usize, mark: &str) -> String {
    let n = bench.code.length();
    let each = |between: &str, one: &dyn Fn(usize, usize, &BigInt) -> String| {
        counts.iter().enumerate().map(|(i, (w, count))| one(i, *w, count)).collect::<Vec<_>>().join(between)
    };
    let g = |count: &BigInt| grouped(count, mark);
    let at = |w: usize| counts.iter().find(|own| own.0 == w).map_or(BigInt::ZERO, |own| own.1.clone());
    let step = [4, 2, 1].into_iter().find(|step| counts.iter().all(|(w, _)| w % step == 0)).unwrap();
    let list = |step: usize| (0..=n).step_by(step).map(|w| at(w).to_string()).collect::<Vec<_>>();
    match layout {
        0 => each("\n", &|_, w, c| format!("{w} {}", g(c))),
        1 => format!("w\tA_w\r\n{}", each("\r\n", &|_, w, c| format!("{w}\t{}", g(c)))),
        2 => format!(",w,count\n{}", each("\n", &|i, w, c| format!("{i},{w},\"{}\"", g(c)))),
        3 => format!("\"\",\"w\",\"A\"\n{}", each("\n", &|i, w, c| format!("\"{}\",{w},{c}", i + 1))),
        4 => each("\n", &|i, w, c| format!("{i} {w} {c}")),
        5 => format!("count;status;w\n{}", each("\n", &|_, w, c| format!("{};exact;{w}", g(c)))),
        6 => format!(
            "\\begin{{tabular}}{{rr}}\n{}\n\\end{{tabular}}",
            each(" \\\\\n", &|_, w, c| format!("{w} & ${}$", g(c)))
        ),
        7 => format!("| w | A |\n|--|--|\n{}", each("\n", &|_, w, c| format!("| {w} | {} |", g(c)))),
        8 => format!("[ {} ]", each(", ", &|_, w, c| format!("<{w}, {c}>"))),
        9 => format!("{{{}}}", each(", ", &|_, w, c| format!("{w}: {c}"))),
        10 => each(", ", &|_, w, c| format!("$A_{{{w}}} = {}$", g(c))),
        11 => format!("W(z) = {}", each(" +\n", &|_, w, c| format!("{}z^{w}", g(c)))),
        12 => each(" + ", &|_, w, c| format!("{c}z{w}")),
        13 => each(" + ", &|_, w, c| format!("{c}*x^{}*y^{w}", n - w)),
        14 => format!("[{}]", list(1).join(", ")),
        15 => list(step).join(", "),
        16 => list(step).iter().enumerate().map(|(i, count)| format!("{i} {count}\n")).collect(),
        17 => list(1).join("\n"),
        18 => format!("w {}\nA_w {}", each(" ", &|_, w, _| w.to_string()), each(" ", &|_, _, c| c.to_string())),
        19 => each("", &|i, w, c| format!("{w} {}{}", g(c), if i % 3 == 2 { "\n" } else { " " })),
        20 => each(", ", &|_, _, c| c.to_string()),
        21 => each("  ", &|_, w, c| format!("{w}^{c}")),
        22 => each("\n", &|_, w, c| format!("w = {w}: {} words", g(c))),
        23 => format!("{{\"n\": {n},\n\"A\": {{{}}}}}", each(", ", &|_, w, c| format!("\"{w}\": {c}"))),
        24 => format!("Dict({})", each(",\n", &|_, w, c| format!("{w} => {c}"))),
        _ => {
            let mut report = bench.report.clone();
            report.weights.iter_mut().for_each(|row| row.count = Some(at(row.w).into()));
            export::weights(
                &report,
                [Format::Csv, Format::Latex, Format::Magma][layout - 25],
                &export::Remarks::default(),
            )
        }
    }
}

#[test]
fn no_true_table_is_refuted_and_no_changed_one_confirmed() {
    let mut random = fastrand::Rng::with_seed(9);
    let specs = ["eqr:7", "eqr:23", "qr:17", "eqr:47", "bch:15:5", "dual(bch:31:5)", "poly:40:0x107", "bch:127:3"];
    let dense = ["dual(bch:127:5)", "dc:5:0x11", "matrix:1100,0111", "ext(bch:127:43)", "qdc:13"];
    let (mut confirmed, mut refuted, mut cases, mut faults) = (0, 0, 0, Vec::new());
    for bench in specs.into_iter().chain(dense).map(Bench::new) {
        let (counts, n) = (bench.counts(), bench.code.length());
        let mut require = |holds: bool, what: &str, text: &str| {
            faults.extend((!holds).then(|| format!("{} {what}:\n{text:.300}", bench.report.code.spec)));
        };
        for layout in 0..LAYOUTS {
            for mark in random.choose_multiple(["", " ", ",", "\\,"], 2) {
                let text = written(&bench, &counts, layout, mark);
                let verdict = bench.verdict(&text);
                // Only a list, or grouped digits side by side, may leave the weights unclear.
                let is_unclear = verdict != REFUTED && [15, 16, 19, 20].contains(&layout);
                require(verdict == CONFIRMED || is_unclear, &format!("is {verdict:?}"), &text);
                confirmed += usize::from(verdict == CONFIRMED);
                let at_once = judge(&bench.code, &text, None).map(|review| review.verdict);
                require(at_once != REFUTED, "is refuted at once", &text);

                let mut changed = counts.clone();
                let w = random.usize(..=n);
                let right = &bench.report.weights[w].count.as_ref().unwrap().0;
                let wrong = if random.bool() { right + random.u32(1..2000) } else { right * 10 + 1 };
                changed.retain(|own| own.0 != w);
                changed.push((w, wrong.clone()));
                changed.sort();
                let text_of_changed = written(&bench, &changed, layout, mark);
                let verdict = bench.verdict(&text_of_changed);
                require(verdict != CONFIRMED, "is confirmed though changed", &text_of_changed);
                (refuted, cases) = (refuted + usize::from(verdict == REFUTED), cases + 1);

                let claims = [
                    format!("A{w} = {wrong}"),
                    format!("{w} {wrong}"),
                    format!("A_{{{w}}} < {right}"),
                    format!("A{w} ≡ {} mod 1000003", right + 1),
                    format!("weight {w} has {wrong} words"),
                    format!("Also {wrong} words of weight {w}."),
                    format!("\\caption{{With $A_{{{w}}} \\neq {right}$}}"),
                ];
                for claim in random.choose_multiple(&claims, 2) {
                    let mut lines: Vec<&str> = text.lines().collect();
                    lines.insert(random.usize(..=lines.len()), claim);
                    let text = lines.join("\n");
                    let verdict = judge(&bench.code, &text, Some(&bench.report)).map(|review| review.verdict);
                    require(verdict != CONFIRMED, &format!("is confirmed with {claim}"), &text);
                }
            }
        }
    }
    assert!(faults.is_empty(), "{} faults, such as\n{}", faults.len(), faults[..faults.len().min(20)].join("\n\n"));
    assert!(confirmed > cases * 9 / 10 && refuted > cases * 8 / 10, "{confirmed} and {refuted} of {cases}");
}

/// Lines that are true beside any table of any code: captions, headings, separators, statements and debris.
const ADDITIONS: &str = r#"Table I. Weight distribution of the extended quadratic residue code
\caption{A self-dual code that meets the Griesmer bound}
Upper bounds on the number of codewords
The shadow and the dual are in Table 4
IEEE Trans. Inf. Theory 53 (2007), pp. 1-17
Exported on 5 March 2024 at 10:15
# seed 12345, 8 threads
// no other weights occur
Number of words by weight
Weight  Number of codewords
Results (see below
Results:
Results,
w A_w
w;count
| w | A |
-----
=====
|---|---|
\hline
...
;;
***
+
[
]
17
(3)
A0 = 1
A0 => 1
A0 >= 1, as for any linear code
w = 0: 1 word
It is not true that A0 = 2
g(x) = x^3 + x + 1
The CRC x^16 + x^12 + x^5 + 1 over GF(2)
primes = [2, 3, 5, 7]
row: 1 0 1 1
|Aut| = 2^10 3^3
> WeightDistribution(C);
Time: 0.010
Total: 77
for w = 0:24"#;

#[test]
fn no_added_line_refutes_a_right_table_or_saves_a_wrong_one() {
    let (mut random, additions) = (fastrand::Rng::with_seed(19), Vec::from_iter(ADDITIONS.lines()));
    let (mut decided, mut cases, mut faults) = (0, 0, Vec::new());
    for bench in ["eqr:23", "qr:17", "eqr:47", "bch:15:5", "dual(bch:31:5)", "qdc:13"].map(Bench::new) {
        // A list that has only the weights that occur does not say what its entries are.
        for layout in (0..LAYOUTS).filter(|&layout| layout != 20).flat_map(|layout| [layout; 12]) {
            let (right, mark) = (bench.counts(), random.choice(["", " ", ","]).unwrap());
            let mut wrong = right.clone();
            wrong[random.usize(1..right.len())].1 += random.u32(1..2000);
            let added = random.choose_multiple(&additions, 1 + usize::from(layout % 3 == cases % 3));
            // Such a heading is false of a b-file, whose numbers are no weights.
            if layout == 16 && added.iter().any(|line| line.contains(['|', ';']) || line.starts_with(['w', 'W'])) {
                continue;
            }
            for (counts, fair) in [(right, [CONFIRMED, CONSISTENT, None]), (wrong, [REFUTED, REFUTED, None])] {
                let text = written(&bench, &counts, layout, mark);
                let mut lines: Vec<&str> = text.lines().collect();
                added.iter().for_each(|line| lines.insert(random.usize(..=lines.len()), line));
                let text = lines.join("\n");
                let verdict = judge(&bench.code, &text, Some(&bench.report)).map(|review| review.verdict);
                let spec = &bench.report.code.spec;
                faults.extend(
                    (!fair.contains(&verdict)).then(|| format!("{spec} is {verdict:?} with {added:?}:\n{text:.400}")),
                );
                decided += usize::from(verdict.is_some());
            }
            cases += 1;
        }
    }
    assert!(faults.is_empty(), "{} faults, such as\n{}", faults.len(), faults[..faults.len().min(20)].join("\n\n"));
    assert!(decided > cases, "only {decided} of {} have a verdict", 2 * cases);
}

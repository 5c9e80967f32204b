//! The lecture's facts and the exports, each held against the matrix or the counts.

use gleason_core::WordSearch;
use gleason_core::export::{self, Format};
use gleason_core::lecture::*;
use gleason_core::*;
use num_bigint::BigInt;
use std::sync::Arc;

fn code(spec: &str) -> Code {
    Code::new(&spec.parse().unwrap()).unwrap()
}

fn report(spec: &str, weights: Option<&str>) -> Report {
    let request =
        Request { weights: weights.map(|range| range.parse().unwrap()), ..Request::new(spec.parse().unwrap()) };
    let plan = Arc::new(Plan::new(&request).unwrap());
    Report::new(&plan, &complete(&plan, 1).unwrap())
}

#[test]
fn the_blocks_tile_the_matrix_and_hold_what_they_say() {
    let plain = ["eqr:17", "eqr:23", "qr:23", "qdc:11", "qdc:13"].map(|spec| (spec, None));
    let forms = [("eqr:23", Form::Pure), ("eqr:23", Form::Bordered), ("qdc:13", Form::Bordered)];
    for (spec, form) in plain.into_iter().chain(forms.map(|(spec, form)| (spec, Some(form)))) {
        let matrix = MatrixReport::new(&code(spec), form).unwrap();
        let bit = |i: usize, j: usize| matrix.rows[i].as_bytes()[j] == b'1';
        let mut cells = 0;
        for Block { kind, rows, columns, .. } in Block::of(&matrix) {
            for (i, j) in (0..rows.len()).flat_map(|i| (0..columns.len()).map(move |j| (i, j))) {
                let expected = match kind {
                    BlockKind::Identity => i == j,
                    BlockKind::Circulant => bit(rows.start, columns.start + (j + columns.len() - i) % columns.len()),
                    _ => kind == BlockKind::Ones,
                };
                assert_eq!(bit(rows.start + i, columns.start + j), expected, "{spec} {kind:?}");
                cells += 1;
            }
        }
        assert_eq!(cells, matrix.code.n * matrix.code.k);
    }
    let construction = Construction::new(&code("eqr:17")).unwrap();
    assert_eq!(construction.residues, [1, 2, 4, 8, 9, 13, 15, 16]);
    assert_eq!(construction.first_row, [0, 1, 2, 4, 8, 9, 13, 15, 16]);
}

#[test]
fn a_generator_is_written_with_the_determinant_1() {
    // The slope and the constant of `(3y − 2)`.
    let linear = |text: &str| {
        let text = text.replace('−', "-").replace([' ', '(', ')'], "");
        let (slope, constant) = text.split_once('y').unwrap_or(("0", &text));
        let slope: i64 = slope.parse().unwrap_or(if slope == "-" { -1 } else { 1 });
        [slope, if constant.is_empty() { 0 } else { constant.parse().unwrap() }]
    };
    for (spec, p) in [("golay", 23), ("eqr:41", 41), ("qdc:13", 13)] {
        for fixed in report(spec, None).fixed_subcodes {
            for (map, own) in SubgroupAction::new(&code(spec), &fixed).unwrap().maps.iter().zip(&fixed.generators) {
                let image = map.strip_prefix("y → ").unwrap();
                let ([a, b], [c, d]) = image
                    .split_once('/')
                    .map_or_else(|| (linear(image), [0, 1]), |(above, below)| (linear(above), linear(below)));
                assert_eq!((a * d - b * c).rem_euclid(p), 1, "{spec}: {map}");
                assert!([1, -1].iter().any(|sign| [a, b, c, d].map(|x| (sign * x).rem_euclid(p) as usize) == *own));
            }
        }
    }
}

#[test]
fn fixed_words_are_constant_on_the_cycles() {
    for spec in ["eqr:41", "qdc:13"] {
        for fixed in report(spec, None).fixed_subcodes {
            let SubgroupAction { cycles, rows, .. } = SubgroupAction::new(&code(spec), &fixed).unwrap();
            assert_eq!(cycles.concat().len(), code(spec).length());
            assert_eq!(cycles.iter().map(Vec::len).max(), Some(fixed.order));
            assert_eq!(rows.len(), fixed.dimension);
            let is_constant = |row: &[u8]| cycles.iter().all(|cycle| cycle.iter().all(|&i| row[i] == row[cycle[0]]));
            assert!(rows.iter().all(|row| is_constant(row.as_bytes())));
            assert!(SubgroupAction::new(&code("bch:15:3"), &fixed).is_err());
        }
    }
}

#[test]
fn a_figure_is_traced_to_what_was_counted() {
    let whole = report("qr:41", None);
    let why = Explanation::new(&whole, 9).unwrap();
    assert!(
        why.steps[0].to_string().contains("eqr:41")
            && why.steps.iter().any(|step| step.to_string().contains("A10 = 1722")),
        "{why:?}"
    );
    assert!(why.checks.iter().any(|check| check.name == "congruence"));
    assert!(Explanation::new(&whole, 0).unwrap().checks.is_empty());
    assert_eq!(Explanation::new(&whole, 42), None);
    assert_eq!(Theorem::new(&whole).unwrap().weights, [0, 2, 4, 6, 8, 10]);
}

#[test]
fn the_search_finds_a_codeword_of_least_weight() {
    let code = code("eqr:151");
    let mut search = WordSearch::new(&code, 1);
    assert_eq!(search.lightest(None), None);
    search.advance(300);
    let word = search.lightest(Some(20)).unwrap();
    assert!(word.is_least && word.support.len() == 20 && !search.lightest(None).unwrap().is_least);
    // The code is self-dual, so its rows are its parity checks.
    for row in MatrixReport::new(&code, None).unwrap().rows {
        assert_eq!(word.support.iter().filter(|&&i| row.as_bytes()[i] == b'1').count() % 2, 0);
    }
}

#[test]
fn the_enumerator_gives_the_true_counts_at_the_true_unknowns() {
    for spec in ["eqr:41", "qdc:29", "eqr:71"] {
        let (whole, light) = (report(spec, None), report(spec, Some("0..4")));
        let congruences = whole.congruences.as_ref().unwrap();
        for further in [Some(congruences), None] {
            let ParametricEnumerator { unknowns, terms, .. } = ParametricEnumerator::new(&light, further).unwrap();
            assert!(!unknowns.is_empty());
            let value = |unknown: &Unknown| match unknown.name.starts_with('n') {
                true => congruences.quotients[&unknown.w].0.clone(),
                false => whole.weights[unknown.w].count.clone().unwrap().0,
            };
            let mut counts = vec![BigInt::ZERO; whole.code.n + 1];
            for CountFormula { w, constant, factors, .. } in terms {
                counts[w] =
                    factors.iter().zip(&unknowns).fold(constant.0, |sum, (factor, own)| sum + &factor.0 * value(own));
            }
            assert_eq!(counts, whole.weights.iter().map(|row| row.count.clone().unwrap().0).collect::<Vec<_>>());
        }
    }
}

#[test]
fn a_partial_distribution_gives_a_band_around_the_true_curve() {
    let (whole, part) = (Chart::new(&report("eqr:47", None)), Chart::new(&report("eqr:47", Some("0..12"))));
    assert!(whole.undetected_is_exact && !part.undetected_is_exact);
    for (exact, band) in whole.undetected.iter().zip(&part.undetected) {
        assert_eq!(exact.lower_log10, exact.upper_log10);
        assert!(band.lower_log10 <= exact.lower_log10 && exact.upper_log10 <= band.upper_log10);
    }
    // At rate 1/2 every error is equally likely.
    let expected = ((2f64.powi(24) - 1.0) / 2f64.powi(48)).log10();
    assert!((whole.undetected.last().unwrap().lower_log10.unwrap() - expected).abs() < 1e-9);
    let middle = whole.points.iter().find(|point| point.w == 24).unwrap();
    assert!((middle.ratio.unwrap() - 1.0).abs() < 0.01 && (middle.log10.unwrap() - 7681680f64.log10()).abs() < 1e-9);
}

#[test]
fn a_spreadsheet_gets_long_counts_as_text() {
    let csv = export::weights(&report("bch:63:3", None), Format::Csv, &export::Remarks::default());
    assert!(csv.contains("\n3,651,,exact,") && csv.contains("\n31,'14317376396958243,,exact,"), "{csv}");
    assert!(csv.contains("bch:63:3") && !csv.contains('='));
}

#[test]
fn every_exported_matrix_reads_back() {
    for spec in ["eqr:23", "qdc:19", "cyclic:7:g=x^3+x+1", "cyclic:21:h=f1,f7", "matrix:1100,0111"] {
        let matrix = MatrixReport::new(&code(spec), None).unwrap();
        for format in Format::ALL {
            let text = export::matrix(&matrix, format).unwrap();
            let reading = input::read_matrix(&text, false).unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!(
                MatrixReport::new(&Code::new(&reading.spec).unwrap(), None).unwrap().rows,
                matrix.rows,
                "{text}"
            );
        }
    }
}

#[test]
fn the_remainders_are_totalled_and_joined() {
    // With the fixed subcodes of Tjhai et al. 2006: 3·21 − 2·3 modulo 4, and then modulo 9, 19 and 37.
    let lines = Remainder::all(&report("qdc:37", Some("0..12")), 12).unwrap();
    let column = |pick: fn(&Remainder) -> &Integer| lines.iter().map(|line| pick(line).to_string()).collect::<Vec<_>>();
    assert_eq!(column(|line| &line.total), ["57", "3", "0", "0"]);
    assert_eq!(column(|line| &line.after[0]), ["1", "21", "57", "2109"]);

    for whole in [report("eqr:71", None), report("qr:41", None)] {
        let congruences = whole.counted().congruences.as_ref().unwrap();
        for (&w, residue) in &congruences.residues {
            let lines = Remainder::all(&whole, w).unwrap();
            assert_eq!(lines.last().unwrap().after, [residue.clone(), congruences.modulus.clone()]);
            for (line, power) in lines.iter().zip(&congruences.prime_powers) {
                assert_eq!(line.residue, power.residues[&w]);
                assert_eq!(&line.before[0].0 + &line.before[1].0 * &line.multiple.0, line.after[0].0);
            }
        }
    }
}

#[test]
fn gleasons_equations_give_the_reports_counts() {
    let golay = Expansion::new(&report("eqr:23", None)).unwrap();
    let written: Vec<String> = golay.polynomials.iter().flatten().map(Sentence::to_string).collect();
    let first = ["(1 + 14z^4 + z^8)^3", "1 + 42z^4 + 591z^8 + 2828z^12 + …"];
    assert_eq!(written, [first, ["z^4(1 − z^4)^4", "z^4 − 4z^8 + 6z^12 + …"]].concat());
    assert_eq!(golay.binomial.to_string(), "z^4 has 3·14 = 42 and z^8 has 3·1 + C(3, 2)·14^2 = 591");

    for (spec, from_counts) in [("eqr:23", 2), ("qdc:37", 9), ("eqr:71", 4), ("eqr:7", 1), ("matrix:11", 1)] {
        let whole = report(spec, None);
        let expansion = Expansion::new(&whole).unwrap();
        assert_eq!(expansion.from_counts, from_counts, "{spec}");
        for Equation { w, count, .. } in expansion.equations.iter().chain([&expansion.consequence.unwrap()]) {
            assert_eq!(whole.weights[*w].count.as_ref(), Some(count), "{spec}");
        }
    }
}

#[test]
fn the_worked_transform_gives_the_duals_counts() {
    for spec in ["bch:15:3", "bch:31:7", "matrix:110100,011010,000111", "matrix:1000,0100"] {
        let (own, dual) = (report(spec, None), report(&format!("dual({spec})"), None));
        let counted =
            dual.weights.iter().map(|row| (row.w, row.count.clone().unwrap())).filter(|row| row.1 != 0.into());
        let worked = Transform::from_weight(&own, 0).map(|transform| (transform.weight, transform.count));
        assert_eq!(worked.collect::<Vec<_>>(), counted.collect::<Vec<_>>(), "{spec}");
    }
    let hamming = report("bch:15:3", None);
    let first = Transform::from_weight(hamming.counted(), 1).next().unwrap();
    assert_eq!(first.factor_written(15, 8)[1].to_string(), "1·35 − 8·21 + 28·7 − 56·1");
    assert_eq!((first.terms[1].1[1].clone(), first.total), (7.into(), 560.into()));
    assert!(is_from_dual(&hamming) && !is_from_dual(&report("even(qr:23)", None)));
    assert_eq!(Transform::from_weight(&report("eqr:47", Some("0..12")), 0).count(), 0);
}

#[test]
fn the_cycles_that_are_worked_out_are_those_that_are_listed() {
    for spec in ["bch:15:5", "cyclic:21:h=f0,f1,f7", "cyclic:12:g=x^4+1"] {
        let listed = Playground::new(&code(spec)).unwrap().cycles;
        let words = |keep: &dyn Fn(usize) -> bool| {
            listed.iter().filter(|class| keep(class.length)).map(|class| class.words).sum::<usize>()
        };
        for CycleCount { length, dimension, cycles, .. } in CycleCount::all(&Structure::new(&code(spec)).unwrap()) {
            assert_eq!(words(&|own| length % own == 0), 1 << dimension, "{spec}");
            assert_eq!(Integer::from(words(&|own| own == length) / length), cycles, "{spec}");
        }
        assert_eq!(words(&|_| true), 1 << code(spec).dimension());
    }
    assert_eq!(binary_polynomial("23").unwrap().to_string(), "x^4 + x + 1");
}

#[test]
fn a_played_word_stays_in_the_code_unless_one_coordinate_changes_alone() {
    for (spec, maps) in [("eqr:23", 3), ("qdc:13", 3), ("bch:15:3", 2), ("matrix:110100,011010,000111", 0)] {
        let (code, playground) = (code(spec), Playground::new(&code(spec)).unwrap());
        let holds = |word: &[usize]| {
            let is_codeword = code.contains(&(0..code.length()).map(|i| word.contains(&i).into()).collect::<Vec<u8>>());
            assert_eq!(playground.failed_checks(word) == 0, is_codeword, "{spec}");
            is_codeword
        };
        assert_eq!(playground.maps.len(), maps, "{spec}");
        let mut word = playground.first_word();
        for i in 0..code.length() {
            assert!(!holds(&playground.changed(&word, i, true)));
            let changed = playground.changed(&word, i, false);
            assert!(holds(&changed) && changed.contains(&i) != word.contains(&i));
            word = playground.maps.iter().fold(changed, |word, (_, map)| word.iter().map(|&i| map.apply(i)).collect());
            assert!(holds(&word));
        }
    }
}

#[test]
fn an_answer_is_marked_as_a_teacher_would() {
    use Marking::*;
    let cases = [("2109", Right), (" 2 109 ", Right), ("2,109", Right), ("27417", NotReduced), ("−2109", WrongSign)];
    for (typed, marking) in
        cases.into_iter().chain([("2110", Wrong), ("21,09", Unreadable), ("", Unreadable), ("--2109", Unreadable)])
    {
        assert_eq!(Marking::of(typed, &2109.into(), Some(&25308.into())), marking, "{typed}");
    }
}

#[test]
fn a_step_in_a_related_code_names_it() {
    let steps = Explanation::new(&report("qr:41", None), 9).unwrap().steps;
    assert!(steps.len() > 2 && steps[1..].iter().all(|step| step.to_string().starts_with("For eqr:41: ")), "{steps:?}");
}

#[test]
fn the_shadows_first_term_is_its_lightest_count() {
    for spec in ["matrix:1100,0011", "sum(golay;matrix:11)", "neighbour(golay;111111000000000000000000)"] {
        let whole = report(spec, None);
        let lightest = whole.shadow.iter().flatten().find(|row| row.count != Some(0.into())).expect(spec);
        let first = &ShadowTerm::lightest(&whole).unwrap()[0];
        assert_eq!((first.weight, Some(&first.factor)), (lightest.w, lightest.count.as_ref()), "{spec}");
    }
    assert_eq!(ShadowTerm::lightest(&report("golay", None)), None);
}

#[test]
fn the_words_that_are_found_take_the_gap_down_to_0() {
    let request = Request { method: "squeeze".parse().unwrap(), ..Request::new("eqr:97".parse().unwrap()) };
    let plan = Arc::new(Plan::new(&request).unwrap());
    let squeeze = Report::new(&plan, &complete(&plan, 1).unwrap()).squeeze.unwrap();
    let (start, steps) = squeeze.descent().unwrap();
    assert!(start > 0.into() && steps.is_sorted_by(|a, b| a.1 >= b.1));
    assert_eq!(steps.last().unwrap().1, 0.into());
    assert_eq!((squeeze.opening_gap().to_string(), start), ("−49 + 659312444·1".to_owned(), 659_312_395.into()));
}

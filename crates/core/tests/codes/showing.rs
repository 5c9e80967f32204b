//! What is shown of a code: its relatives and its figures.

use super::{attempt, code, report};
use gleason_core::export::{Figure, FigureKind, Reference, Size};
use gleason_core::{Code, FamilyEntry, Method};

#[test]
fn each_relative_is_a_code_of_the_size_that_its_name_says() {
    for spec in FamilyEntry::all().iter().map(FamilyEntry::example).chain(["matrix:1".into(), "matrix:00".into()]) {
        let own = code(&spec).summary();
        for (name, relative) in own.relatives() {
            assert_eq!(relative.compact().parse().as_ref(), Ok(&relative), "{name} of {spec}");
            let other = Code::new(&relative).unwrap().summary();
            let ((n, k), size) = ((own.n, own.k), (other.n, other.k));
            let is_right = match name {
                "dual" => size == (n, n - k),
                "extended" => size == (n + 1, k),
                "even subcode" => size == (n, k - 1),
                "punctured" | "shortened" => other.n == n - 1 && k - other.k <= 1,
                _ => spec.contains('(') && ["parent", "summand"].contains(&name),
            };
            assert!(is_right, "{name} of {spec} is {size:?}");
        }
    }
}

#[test]
fn every_figure_is_sound_for_whole_partial_and_empty_distributions() {
    let (golay, zero, part) =
        (report("golay"), report("matrix:000"), attempt("bch:63:11", Method::Auto, Some(12)).unwrap());
    let all = [("<golay>", &golay), ("zero", &zero), ("part", &part)];
    for kind in [FigureKind::Weights, FigureKind::Linear, FigureKind::Ratio, FigureKind::Union, FigureKind::Undetected]
    {
        for codes in [&all[..1], &all[1..2], &all[2..], &all, &[]] {
            for reference in [Reference::None, Reference::Random, Reference::Binomial] {
                let drawing = Figure::fitted(kind, reference).drawing(codes, Size::PAPER);
                let svg = drawing.document();
                assert!(!["NaN", "inf", "<golay>"].iter().any(|bad| svg.contains(bad)), "{kind:?}: {svg}");
                assert!(drawing.stops.iter().all(|(x, _)| (0.0..Size::PAPER.width).contains(x)), "{kind:?}");
                let caveats: Vec<bool> =
                    drawing.codes.iter().map(|key| key.text.to_string().contains("only")).collect();
                assert_eq!(caveats, codes.iter().map(|(label, _)| *label == "part").collect::<Vec<_>>(), "{kind:?}");
            }
        }
    }
    let drawing = Figure::fitted(FigureKind::Weights, Reference::None).drawing(&all, Size::PAPER);
    let twelve = drawing.stops.iter().map(|(_, text)| text.to_string()).find(|text| text.starts_with("Weight 12:"));
    assert!(twelve.as_ref().is_some_and(|text| text.contains("2576, derived in <golay>; 24570, ")), "{twelve:?}");
}

use super::*;
use crate::Backend;
use crate::algebra::{Matrix, Shuffler};
use crate::method::Prices;
use crate::method::tests::tally_of;

/// The planner narrows only long stages, and gives short ones to the masks, so these decisions are made by chance.
#[test]
fn any_narrowing_and_either_join_count_each_word_once() {
    let (mut random, backends, mut narrowings, mut audits) = (Shuffler::new(9), Backend::available(), 0, 0);
    let mut repeated = 0;
    for case in 0..150 {
        let (k, m) = (2 + random.below(9), 2 + case % 3);
        let (n, heaviest) = (m * k + random.below(k + 3), random.below(m * k / 2 + 3));
        let mut row = || Bits::from_support(n, (0..n).filter(|_| random.below(2) == 0));
        let matrix = Matrix::new(n, (0..k).map(|_| row())).independent();
        // Most coordinates twice or three times, and two constant ones.
        let copies = (0..n).flat_map(|j| vec![j; if j == 0 { 1 } else { 1 + case / 50 }]).collect::<Vec<_>>();
        let (n, heaviest) = (copies.len() + case % 4 / 2 * 2, (heaviest * (1 + case / 50)).min(copies.len()));
        let matrix = Matrix::new(n, matrix.rows.iter().map(|row| row.select(&copies).padded(n)));
        let code = Code::from_matrix(crate::Spec::plain("code"), "", matrix.clone());
        let code = if case % 2 == 0 { code } else { code.complements() };
        let scope = Scope::choose(&code, heaviest);
        let (sets, repeats) = (scope.sets(m), scope.repeats);
        let count = scope.needed(&sets)[heaviest];
        repeated += usize::from(repeats > Some(1));
        let way = |form: Form, level: usize| match case % 5 < 2 {
            true => form.by_tables(level, &Prices::CURRENT).0,
            false => form.choose(level, &Prices::CURRENT).0,
        };
        let cuts = (0..count.div_ceil(m)).map(|level| way(scope.whole_form(&sets, 0), level)).collect();
        let narrowed: Vec<_> = (0..count)
            .map(|t| (t, 1 + random.below(m - 1)))
            .filter_map(|(t, ignored)| Some((t, ignored, way(scope.form(&sets, t, ignored)?, t / m))))
            .collect();
        narrowings += narrowed.len();
        let stage = Stage { blocks: 0, cost: Default::default(), candidates: 1u8.into() };
        let own =
            OverlappingSets::new(&code, heaviest, Decisions { repeats, sets, cuts, narrowed }, vec![stage; count])
                .unwrap();
        let findings = own.read(&tally_of(&own, &code, count, backends[case % backends.len()]), count);

        let mut expected = vec![0; n + 1];
        for mut word in (0..1 << matrix.dimension()).map(|choice| matrix.combination(choice)) {
            word ^= &code.offset();
            expected[word.weight()] += 1;
        }
        let is_right = |w: usize| findings.figures[w].exact() == Some(&expected[w].into());
        assert!((0..=heaviest).all(is_right) && findings.checks.iter().all(|check| check.passed), "case {case}");
        audits += findings.checks.iter().filter(|check| !check.by_construction).count();
    }
    assert!(narrowings > 300 && audits > 30 && repeated > 60, "{narrowings} {audits} {repeated}");
}

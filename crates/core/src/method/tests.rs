//! The methods that count cosets, against a list of the words.

use super::*;
use crate::algebra::{Bits, Matrix, Shuffler};
use crate::code::Classes;
use crate::tally::Tally;
use crate::{Backend, Code};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The tally of a counter's first stages, after a trip through its recipe.
pub(super) fn tally_of(counter: &dyn Counter, code: &Code, stages: usize, backend: Backend) -> Tally {
    let (built, mut tally) = (CounterRecipe::of(counter).build(code).unwrap(), Tally::default());
    for (index, stage) in built.stages()[..stages].iter().enumerate() {
        let machine = Machine { backend, memory: 1 << 16 };
        for mut slice in (0..stage.blocks).flat_map(|block| built.clone().slices(index, block, machine)) {
            while slice.step(&mut tally).is_some() {}
        }
    }
    tally
}

/// Dense or sparse, given by rows or by checks, with a group or without.
fn random_code(case: usize, random: &mut Shuffler) -> Code {
    let k = random.below(if case.is_multiple_of(10) { 17 } else { 11 });
    let n = (k + random.below([1, 4, 16, 40, 200][case / 10 % 5])).max(1);
    let (n, rarity) = (if case.is_multiple_of(3) { n.next_power_of_two() } else { n }, 2 + random.below(n / 3 + 1));
    let mut rows = |count: usize| {
        let mut row =
            |i: usize| Bits::from_support(n, (0..n).filter(|&j| j == i || j >= count && random.below(rarity) == 0));
        (0..count).map(&mut row).chain([Bits::zero(n)]).map(|row| row.to_string()).collect::<Vec<_>>().join(",")
    };
    let spec = match case % 4 {
        0 if n <= 64 => format!("dual(matrix:{})", rows(n - k)),
        1 => format!("dual(qc:{}:0x3,{:#x})", 8 + case % 5, 1 << random.below(8)),
        _ => format!("matrix:{}", rows(k)),
    };
    Code::new(&spec.parse().unwrap()).unwrap()
}

#[test]
fn codes_and_cosets_have_the_counts_of_their_words_after_any_stage() {
    let (mut random, backends, mut runs) = (Shuffler::new(4), Backend::available(), BTreeMap::new());
    for case in 0..400 {
        let code = random_code(case, &mut random);
        let (n, generator): (_, Matrix) = (code.length(), code.generator.clone());
        let class = |word: &[u64]| (word[0] % 7) as usize % 4;
        let offset = Bits::from_support(n, (0..n).filter(|_| random.below(4) == 0));
        let code = match random.below(3) {
            0 => code.complements(),
            1 => Code { group: Default::default(), ..code }.beside(generator.clone(), offset, Classes(Arc::new(class))),
            _ => code,
        };
        let (mut expected, mut word) = (vec![[0u32; 4]; n + 1], code.offset());
        for i in 1usize..=1 << generator.dimension() {
            expected[word.weight()][code.classes().map_or(0, |classes| classes.of(word.limbs()))] += 1;
            generator.rows.get(i.trailing_zeros() as usize).into_iter().for_each(|row| word ^= row);
        }
        for method in
            [Method::OverlappingSets, Method::Orbits, Method::PolarTree, Method::SparseChecks, Method::Trellis]
        {
            let is_search = matches!(method, Method::PolarTree | Method::SparseChecks) && n > 24;
            let heaviest = random.below(if is_search { 6 } else { n / 2 + 2 }).min(n);
            let Ok(counter) = method.choose(Task::up_to(&code, heaviest, &Prices::CURRENT)) else { continue };
            *runs.entry(method.name()).or_insert(0) += 1;
            let (all, about) = (counter.stages().len(), format!("case {case} by {method}"));
            for stages in [random.below(all), all] {
                let tally = tally_of(&*counter, &code, stages, backends[case % backends.len()]);
                let Findings { figures, checks, .. } = counter.read(&tally, stages);
                assert!(
                    checks.iter().all(|check| check.passed) && (stages < all || figures.len() > heaviest),
                    "{about}"
                );
                for (w, (figure, counts)) in figures.iter().zip(&expected).enumerate() {
                    let is_bound = stages < all && figure.exact().is_none();
                    assert!(figure.lower_bound() <= counts[0].into(), "{about}");
                    assert!(is_bound || figure.exact() == Some(&counts[0].into()), "{about}: weight {w}");
                    let is_right = |class: usize| tally.sum(class, w).to_integer() == counts[class].into();
                    assert!(is_bound || code.classes().is_none() || (1..4).all(is_right), "{about}: weight {w}");
                }
            }
        }
    }
    assert!(runs.len() == 5 && runs.values().all(|&runs| runs > 40), "{runs:?}");
}

/// The planner tests covers only where that pays, so these recipes are edited.
#[test]
fn the_test_of_covers_loses_no_word() {
    let (mut random, mut words) = (fastrand::Rng::with_seed(23), 0);
    for case in 0..30 {
        let mut block = || format!("x^{}+x^{}", random.usize(..5), random.usize(5..11));
        let rows = [0, 1].map(|_| [block(), block(), block(), "1".to_owned()].join(","));
        let code = Code::new(&format!("dual(qc:11:{})", rows[..1 + case % 2].join("/")).parse().unwrap()).unwrap();
        let code = if case % 3 == 0 { code.complements() } else { code };
        let chosen = Method::SparseChecks.choose(Task::up_to(&code, 5 + case % 2 * 4, &Prices::CURRENT)).unwrap();
        let [without, with] = [false, true].map(|tests_covers| {
            let mut recipe = CounterRecipe::of(&*chosen);
            let tree = recipe.decisions["tree"].as_object_mut().unwrap();
            tree.remove("tests_covers");
            tree.extend(tests_covers.then(|| ("tests_covers".to_owned(), true.into())));
            tally_of(&*recipe.build(&code).unwrap(), &code, chosen.stages().len(), Backend::default())
        });
        assert_eq!(without, with, "{}", code.spec);
        words += usize::from((1..=chosen.heaviest()).any(|w| with.sum(0, w).to_integer() > 0u8.into()));
    }
    assert!(words > 15, "{words}");
}

/// The planner cuts only long searches, so these recipes are edited.
#[test]
fn a_tree_has_the_same_words_however_it_is_cut() {
    for (spec, method, heaviest) in
        [("rm:2:5", Method::PolarTree, 12), ("dual(qc:11:0x3,0x9,0x21)", Method::SparseChecks, 6)]
    {
        let code = Code::new(&spec.parse().unwrap()).unwrap();
        let whole = method.choose(Task::up_to(&code, heaviest, &Prices::CURRENT)).unwrap();
        let last = whole.stages().len() - 1;
        let expected = tally_of(&*whole, &code, last + 1, Backend::default());
        for (cut, blocks) in [(1, 2), (3, 5), (6, 3), (16, 7), (40, 2)] {
            let mut recipe = CounterRecipe::of(&*whole);
            (recipe.decisions["stages"][last][1], recipe.stages[last].blocks) = (cut.into(), blocks);
            let counter = recipe.build(&code).unwrap();
            assert_eq!(tally_of(&*counter, &code, last + 1, Backend::default()), expected, "{spec} cut at {cut}");
        }
    }
}

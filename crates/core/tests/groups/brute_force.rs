//! Small random codes, against trying every permutation and every set of coordinates.

use super::{answer, compared, designs};
use super::{code, disguised, from_rows, searched};
use gleason_core::WeightRange;
use gleason_core::question::{Equivalence, ListWords, Plain, ask};
use std::collections::{BTreeMap, BTreeSet};

/// Sparse rows give zero columns, repeated columns and direct sums, and shifted ones give groups.
fn random_rows(random: &mut fastrand::Rng, n: usize) -> Vec<u64> {
    let (mask, sparseness) = ((1 << n) - 1, random.usize(1..3));
    let count = random.usize(0..=n);
    let rows: Vec<u64> = (0..count).map(|_| (0..sparseness).fold(mask, |row, _| row & random.u64(..))).collect();
    match (rows.first(), random.usize(..4)) {
        (Some(row), 0) => (0..n).map(|i| (row << i | row >> (n - i)) & mask).collect(),
        _ => rows,
    }
}

fn span(rows: &[u64]) -> BTreeSet<u64> {
    rows.iter().fold(BTreeSet::from([0]), |words, row| words.iter().flat_map(|word| [*word, word ^ row]).collect())
}

fn moved(word: u64, images: &[usize]) -> u64 {
    images.iter().enumerate().map(|(i, image)| (word >> i & 1) << image).sum()
}

fn permutations(n: usize) -> Vec<Vec<usize>> {
    let insert = |shorter: Vec<usize>| (0..n).map(move |at| [&shorter[..at], &[n - 1], &shorter[at..]].concat());
    if n == 0 { vec![Vec::new()] } else { permutations(n - 1).into_iter().flat_map(insert).collect() }
}

fn number(word: &str) -> u64 {
    word.match_indices('1').map(|(i, _)| 1 << i).sum()
}

#[test]
fn groups_orbits_and_verdicts_are_those_of_all_permutations() {
    let mut random = fastrand::Rng::with_seed(2);
    let all: Vec<Vec<Vec<usize>>> = (0..=7).map(permutations).collect();
    for case in 0..400 {
        let n = 7 - case % 10 * case % 7;
        let (rows, other_rows) = (random_rows(&mut random, n), random_rows(&mut random, n));
        let (own, words) = (from_rows(n, &rows), span(&rows));
        let into = |rows: &[u64]| {
            let fits = |images: &&Vec<usize>| rows.iter().all(|&row| words.contains(&moved(row, images)));
            all[n].iter().filter(fits).collect::<Vec<_>>()
        };
        let (elements, (group, form)) = (into(&rows), searched(&own));
        assert_eq!(group.order, Some(elements.len().into()), "{n} {rows:?}");
        let tuples = |t: usize| elements.iter().map(|images| &images[..t]).collect::<BTreeSet<_>>().len();
        assert_eq!(
            Some(group.transitivity),
            (0..=n).rfind(|&t| tuples(t) == (n - t + 1..=n).product::<usize>()),
            "{rows:?}"
        );
        let mut generated = BTreeSet::from([(0..n).collect::<Vec<usize>>()]);
        let mut open: Vec<Vec<usize>> = generated.iter().cloned().collect();
        while let Some(element) = open.pop() {
            let products = group.generators.iter().map(|g| element.iter().map(|&i| g.apply(i)).collect::<Vec<_>>());
            open.extend(products.filter(|product| generated.insert(product.clone())));
        }
        assert_eq!(generated, elements.iter().copied().cloned().collect(), "{n} {rows:?}");
        assert_eq!(searched(&code(&disguised(&own, case as u64))).1, form, "{n} {rows:?}");

        let mut expected = BTreeMap::new();
        for &word in &words {
            *expected.entry(elements.iter().map(|images| moved(word, images)).min().unwrap()).or_insert(0) += 1;
        }
        let listed = answer(ListWords { code: own.clone().into(), weights: WeightRange::up_to(n), orbits: true });
        let mut orbits: Vec<_> = listed.words.into_iter().map(|orbit| (number(&orbit.word), orbit.size)).collect();
        orbits.sort();
        assert_eq!(orbits, expected.into_iter().map(|(word, size)| (word, size.into())).collect::<Vec<_>>());

        let is_equivalent = span(&other_rows).len() == words.len() && !into(&other_rows).is_empty();
        let other = from_rows(n, &other_rows);
        assert_eq!(searched(&other).1 == form, is_equivalent, "{n} {rows:?} {other_rows:?}");
        let verdict = compared([&other, &own]).verdict;
        assert_eq!(verdict, if is_equivalent { Equivalence::Equivalent } else { Equivalence::Inequivalent });
    }
}

#[test]
fn a_disguise_changes_neither_the_form_nor_the_order() {
    let mut random = fastrand::Rng::with_seed(3);
    for case in 0..300 {
        let n = random.usize(8..40);
        let own = from_rows(n, &random_rows(&mut random, n));
        let [(a, first), (b, second)] = [searched(&own), searched(&code(&disguised(&own, case)))];
        assert_eq!((a.order, a.transitivity, first), (b.order, b.transitivity, second), "{}", own.summary().spec);
    }
}

#[test]
fn words_and_designs_are_those_of_the_whole_list() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut cases: Vec<(usize, Vec<u64>)> =
        (0..150).map(|case| 2 + case % 11).map(|n| (n, random_rows(&mut random, n))).collect();
    for spec in
        ["eqr:7", "qr:7", "bch:15:3", "bch:15:5", "dual(bch:15:5)", "ext(bch:15:5)", "ext(bch:15:3)", "qdc:5", "eqr:17"]
    {
        let rows = gleason_core::MatrixReport::new(&code(spec), None).unwrap().rows;
        cases.push((rows[0].len(), rows.iter().map(|row| number(row)).collect()));
    }
    for (n, rows) in cases {
        let (own, words) = (from_rows(n, &rows), span(&rows));
        let range = WeightRange { first: random.usize(0..=n / 2), last: random.usize(n / 2..=n) };
        let list = ask(ListWords { code: own.clone().into(), weights: range, orbits: false }, &Plain::new(2)).unwrap();
        let mut listed: Vec<_> = list.words.iter().map(|one| number(&one.word)).collect();
        listed.sort_unstable();
        assert!(listed.iter().eq(words.iter().filter(|word| range.weights().contains(&(word.count_ones() as usize)))));

        let design = |w: u32| {
            let blocks: Vec<u64> = words.iter().copied().filter(|word| word.count_ones() == w).collect();
            let lambda = |t: u32| {
                let sets = (0..1u64 << n).filter(|set| set.count_ones() == t);
                let counts: BTreeSet<usize> =
                    sets.map(|set| blocks.iter().filter(|&&block| block & set == set).count()).collect();
                (counts.len() == 1).then(|| (w as usize, t as usize, (*counts.first().unwrap()).into(), true))
            };
            (0..=w).take_while(|_| !blocks.is_empty()).map_while(lambda).last()
        };
        let found: Vec<_> = designs(&own, n).into_iter().map(|d| (d.w, d.t, d.lambda, d.greatest)).collect();
        assert_eq!(found, (1..n as u32).filter_map(design).collect::<Vec<_>>(), "{n} {rows:?}");
    }
}

/// Their middle weights have too many words for a listing to be the first choice.
#[test]
fn the_counts_of_shortened_codes_give_the_designs_of_the_whole_list() {
    for spec in ["dc:20:0x9e377", "fc:10:0x1b7:0x2c9", "bdc:19:0x2f1a3:1", "ext(dc:20:0x1a3d5)", "qr:41", "qdc:19"] {
        let own = code(spec);
        let rows = gleason_core::MatrixReport::new(&own, None).unwrap().rows;
        let (n, rows) = (own.length(), rows.iter().map(|row| number(row)).collect::<Vec<_>>());
        // For each weight, the words through each pair of coordinates, or through one.
        let (mut counts, mut word) = (vec![vec![vec![0u32; n]; n]; n + 1], 0);
        for step in 1..1usize << rows.len() {
            word ^= rows[step.trailing_zeros() as usize];
            for i in (0..n).filter(|i| word >> i & 1 == 1) {
                let through = &mut counts[word.count_ones() as usize][i];
                through.iter_mut().enumerate().for_each(|(j, count)| *count += (word >> j & 1) as u32);
            }
        }
        for design in designs(&own, n) {
            let through = &counts[design.w];
            let is_1_design = (0..n).all(|i| through[i][i] == through[0][0]);
            let is_2_design = (0..n).all(|i| (0..i).all(|j| through[i][j] == through[1][0]));
            let t = usize::from(is_1_design) + usize::from(is_2_design);
            assert!(design.t.min(2) == t && (design.greatest || t == 2), "{spec}: {design:?}");
        }
    }
}

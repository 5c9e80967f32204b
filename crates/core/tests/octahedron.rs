//! What the lecture says of the six poles, held against every word of small codes.

use gleason_core::lecture::*;
use gleason_core::*;
use num_bigint::BigInt;
use std::sync::Arc;

/// Odd and even, with and without the all-ones word, self-dual, and doubly-even on either side.
const CODES: [&str; 14] = [
    "bch:15:5",
    "bch:15:3",
    "qr:17",
    "even(qr:17)",
    "ext(bch:15:5)",
    "rm:1:4",
    "rm:2:4",
    "dual(hamming:4)",
    "eqr:17",
    "qdc:5",
    "golay",
    "dc:9:0x1b",
    "poly:19:0x1d5",
    "poly:20:0x107",
];

fn code(spec: &str) -> Code {
    Code::new(&spec.parse().unwrap()).unwrap()
}

fn words(code: &Code) -> Vec<u64> {
    let mask = |row: &Vec<u8>| row.iter().rev().fold(0, |mask, &bit| mask << 1 | u64::from(bit));
    let add = |all: Vec<u64>, row: u64| all.iter().flat_map(|&word| [word, word ^ row]).collect();
    code.generator_matrix().iter().map(mask).fold(vec![0], add)
}

fn counts(n: usize, words: &[u64]) -> Vec<i128> {
    (0..=n).map(|w| words.iter().filter(|word| word.count_ones() as usize == w).count() as i128).collect()
}

/// The coefficient of t^j in (1 − t)^w·(1 + t)^(n − w).
fn krawtchouk(n: usize, j: usize, w: usize) -> i128 {
    let times = |series: Vec<i128>, x| {
        (0..=j).map(|i| series[i] + i.checked_sub(1).map_or(0, |i| series[i]) * if x < w { -1 } else { 1 }).collect()
    };
    (0..n).fold((0..=j).map(|i| i128::from(i == 0)).collect(), times)[j]
}

/// The real and the imaginary part of coefficient j at a vertex.
fn coefficient(counts: &[i128], vertex: usize, j: usize) -> [i128; 2] {
    let n = counts.len() - 1;
    if vertex < 2 {
        return [counts[[j, n - j][vertex]], 0];
    }
    let turn = [0, 2, 1, 3][vertex - 2];
    let part = |signs: [i128; 4]| (0..=n).map(|w| counts[w] * krawtchouk(n, j, w) * signs[turn * w % 4]).sum();
    [part([1, 0, -1, 0]), part([0, 1, 0, -1])]
}

fn total(orders: [usize; 5]) -> usize {
    orders.iter().sum::<usize>() + orders[4]
}

#[test]
fn joined_poles_have_the_same_coefficients_up_to_one_factor() {
    for spec in CODES {
        let (code, octahedron) = (code(spec), Octahedron::new(&code(spec), None, &[]));
        let counts = counts(code.length(), &words(&code));
        let sizes =
            |vertex| (0..counts.len()).map(|j| coefficient(&counts, vertex, j).map(|x| x * x).iter().sum()).collect();
        let mut class: Vec<usize> = (0..6).collect();
        for &[a, b] in octahedron.joins.iter().flat_map(|(_, pairs)| pairs) {
            let (x, y): (Vec<i128>, Vec<i128>) = (sizes(a), sizes(b));
            let sums = [x.iter().sum::<i128>(), y.iter().sum()];
            assert!(x.iter().zip(&y).all(|(x, y)| x * sums[1] == y * sums[0]), "{spec}: {a} and {b}");
            let (low, high) = (class[a].min(class[b]), class[a].max(class[b]));
            class.iter_mut().filter(|own| **own == high).for_each(|own| *own = low);
        }
        assert_eq!(class, [0, 1, 2, 3, 4, 4].map(|pole| octahedron.sources[pole] as usize), "{spec}");
    }
}

#[test]
fn one_equation_gives_a_count_that_was_not_counted() {
    let mut poles = Vec::new();
    for spec in CODES {
        let request = Request { method: Method::Poles, ..Request::new(spec.parse().unwrap()) };
        let plan = Arc::new(Plan::new(&request).unwrap());
        let (report, planned) = (Report::new(&plan, &complete(&plan, 1).unwrap()), plan.summary().orders);
        let (code, known) = (Code::new(&report.counted().code.spec).unwrap(), &report.counted().poles);
        assert_eq!(planned.map_or(Vec::new(), Vec::from), known.iter().map(|own| own.order).collect::<Vec<_>>());
        let Some(found) = Octahedron::new(&code, planned, known).one_count else { continue };
        let before = Octahedron::new(&code, planned, &[]).one_count;
        assert_eq!(before, Some(OneCount { numbers: None, ..found.clone() }), "{spec}");

        let (OneCount { orders, pole, is_imaginary, factor, numbers }, n) = (found, code.length());
        let (counts, [value, rest, count]) = (counts(n, &words(&code)), numbers.unwrap());
        assert_eq!((total(orders), orders[0]), (n, known[0].order), "{spec}");
        assert_eq!(value, coefficient(&counts, pole as usize, orders[pole as usize])[usize::from(is_imaginary)].into());
        assert_eq!(count, counts[orders[0]].into(), "{spec}");
        assert_eq!(value.0, rest.0 + factor.0 * count.0, "{spec}");
        poles.push(pole);
    }
    assert!(poles.len() >= 8 && poles.contains(&Pole::I) && poles.contains(&Pole::One), "{poles:?}");
}

#[test]
fn gleasons_theorem_and_the_last_coefficient_are_orders_that_add_up() {
    let orders = |spec| Octahedron::new(&code(spec), None, &[]).trades.iter().map(|own| own.orders).collect::<Vec<_>>();
    assert_eq!(orders("golay"), [[8; 5]]);
    assert_eq!(orders("eqr:137")[..3], [[36, 36, 36, 36, 1], [34, 34, 34, 34, 1], [34, 34, 34, 34, 5]]);
    assert_eq!(orders("sum(matrix:11;matrix:11)"), [[2; 5]]);
    assert!(orders("bch:15:3").is_empty());

    for spec in ["eqr:17", "qdc:5", "qdc:13", "sum(eqr:7;matrix:11)", "sum(eqr:17;qdc:5)", "sum(qdc:5;qdc:5)"] {
        let (code, Octahedron { trades, last_sum, .. }) = (code(spec), Octahedron::new(&code(spec), None, &[]));
        let (n, counts) = (code.length(), counts(code.length(), &words(&code)));
        for (i, Trade { heaviest, sums, orders }) in trades.into_iter().enumerate() {
            assert_eq!((total(orders), orders[0]), (if i == 1 { n } else { n + 8 }, heaviest + 2), "{spec}");
            assert!((0..orders[4]).all(|j| sums.contains(&j) || coefficient(&counts, 4, j) == [0, 0]), "{spec}");
        }
        let LastSum { j, signs: [plus, minus], size, coefficient: last } = last_sum.unwrap();
        assert_eq!([(plus as i128 - minus as i128) << size, 0], coefficient(&counts, 4, j), "{spec}");
        let plan = Arc::new(Plan::new(&Request::new(code.spec().clone())).unwrap());
        let gleason = Report::new(&plan, &complete(&plan, 1).unwrap()).gleason.unwrap();
        assert_eq!(gleason.coefficients.last(), Some(&last), "{spec}");
    }
    // Tjhai et al. 2008.
    assert_eq!(Octahedron::new(&code("eqr:137"), None, &[]).last_sum.unwrap().coefficient, 69.into());
}

#[test]
fn the_graph_gives_each_set_the_sign_that_the_words_give_it() {
    let graph = SignedGraph::example();
    let (n, gamma) = (graph.length(), &graph.equations[1].1.0);
    let words: Vec<u64> = graph.words.iter().map(|word| word.iter().map(|x| 1 << x).sum()).collect();
    let mut sums = vec![BigInt::ZERO; n + 1];
    for mask in 0..1_u64 << n {
        let set: Vec<usize> = (0..n).filter(|x| mask >> x & 1 == 1).collect();
        let term =
            |word: &u64| if (word.count_ones() / 2 + (word & mask).count_ones()).is_multiple_of(2) { 1 } else { -1 };
        let (direct, [dark, edges], [plus, minus]) =
            (words.iter().map(term).sum::<i64>(), graph.marks(&set), graph.votes(&set));
        assert_eq!(gamma * (-1_i64).pow((dark + edges) as u32), direct.into(), "{set:?}");
        assert_eq!(plus as i64 - minus as i64, direct);
        sums[set.len()] += direct;
    }
    let counts = counts(n, &words);
    for (j, (_, value)) in graph.equations[1..].iter().enumerate() {
        assert_eq!((&value.0, coefficient(&counts, 4, j)[0].into()), (&sums[j], value.clone()));
    }
    assert_eq!(graph.equations[0].1, words.len().into());
    assert_eq!(graph.equations[2].0.to_string(), "9 − 5T_2 + T_4 + 3T_6 − 7T_8");
    let OneCount { orders, pole, numbers, .. } = graph.one_count;
    assert_eq!((orders, pole, &numbers.unwrap()[2]), ([2, 1, 1, 1, 2], Pole::I, &counts[2].into()));
}

#[test]
fn the_mean_counts_are_those_over_all_codes() {
    // Each [6, 2] code has six ordered bases, so the mean over bases is the mean over codes.
    let bases: Vec<[u64; 2]> = (1..64).flat_map(|a| (1..64).filter(move |&b| b != a).map(move |b| [a, b])).collect();
    let all = counts(6, &bases.iter().flat_map(|&[a, b]| [a, b, a ^ b]).collect::<Vec<_>>());
    let rounded = all.iter().map(|&sum| (sum as f64 / bases.len() as f64).round() as i64).enumerate();
    let expected: Vec<_> = rounded.skip_while(|&(_, mean)| mean == 0).map(|(w, mean)| (w, mean.into())).collect();
    assert_eq!(mean_counts(6, 2).collect::<Vec<_>>(), expected);
    assert_eq!(mean_counts(7, 7).nth(2), Some((3, 35.into())));
    assert_eq!(mean_counts(5, 0).count(), 0);
}

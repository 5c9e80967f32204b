//! Codes on which the search must do without words that span them.

use super::{code, disguised, from_rows, searched};
use gleason_core::question::{Classify, Compare, Plain, ask};
use gleason_core::{Code, Request};
use num_bigint::BigInt;
use std::sync::atomic::{AtomicU32, Ordering};

/// The order, which a disguise must not change, any more than the form.
fn order(own: &Code) -> BigInt {
    let [(first, form), (second, other)] = [searched(own), searched(&code(&disguised(own, 7)))];
    assert_eq!((&first.order, form), (&second.order, other), "{}", own.spec());
    first.order.unwrap().0
}

/// Each layer of Gallager's checks cuts the coordinates into sets of one size.
fn gallager(n: usize, layers: usize, size: usize) -> Code {
    let (mut random, mut columns, mut checks) = (fastrand::Rng::with_seed(1), (0..n).collect::<Vec<_>>(), Vec::new());
    for _ in 0..layers {
        random.shuffle(&mut columns);
        let row = |check: &[usize]| (0..n).map(|j| if check.contains(&j) { '1' } else { '0' }).collect::<String>();
        checks.extend(columns.chunks(size).map(row));
    }
    code(&format!("dual(matrix:{})", checks.join(",")))
}

#[test]
fn the_all_ones_word_in_a_hull_does_not_stop_the_projections() {
    assert_eq!(order(&gallager(504, 3, 6)), 1.into());
    // No listing would reach these checks.
    assert_eq!(order(&gallager(600, 5, 40)), 1.into());
}

/// The words (u | u) for a code U, and (v | 0) for a few heavy v.
#[test]
fn twins_are_exchanged_by_linear_algebra() {
    let mut random = fastrand::Rng::with_seed(6);
    for case in 0..200 {
        let half = random.usize(6..=32);
        let mut word = || random.u64(..1 << half);
        let doubled: Vec<u64> = (0..1 + case % half).map(|_| word()).map(|u| u << half | u).collect();
        let glue: Vec<u64> = (0..1 + case % 3).map(|_| word() | word() | word()).collect();
        order(&from_rows(2 * half, &[doubled, glue].concat()));
    }
    // With v all ones, the exchanges that keep the code are the words of U. This U has 2^18 words and no other symmetry.
    let doubled = (0..18).map(|i| 1 << i | random.u64(..1 << 13) << 18).map(|u| u << 31 | u).collect::<Vec<u64>>();
    let own = from_rows(62, &[&doubled[..], &[(1 << 31) - 1]].concat());
    let halves: Vec<u64> = doubled.iter().map(|word| word >> 31).collect();
    assert_eq!(order(&own), order(&from_rows(31, &halves)) << 18);
    assert_eq!(order(&code("shorten(cyclic:62:h=f0,f7,f5,f0,f15,f11;48,16)")), (1 << 20).into());
}

/// Its lightest words allow far more permutations than it does, so the first searches give up.
#[test]
fn a_polar_code_needs_more_than_its_lightest_words() {
    assert_eq!(order(&code("polar:64:32")), (1 << 27).into());
}

#[test]
fn a_long_count_leaves_time_for_the_other_code_of_a_comparison() {
    let clock = AtomicU32::new(0);
    let host = Plain::timed(1, move || clock.fetch_add(1, Ordering::Relaxed).into(), Some(400.0));
    let requests = ["pac:128:64", "golay"].map(|spec| Request::new(spec.parse().unwrap()));
    let found = ask(Compare { requests, side_by_side: true, seconds: None }, &host).unwrap();
    let [first, second] = &found.weights[8].figures;
    assert!(first.is_some() && second.as_ref().is_some_and(|row| row.count == Some(759.into())));
}

#[test]
fn hard_codes_do_not_hold_up_easy_ones() {
    let clock = AtomicU32::new(0);
    let host = Plain::timed(1, move || clock.fetch_add(1, Ordering::Relaxed).into(), Some(1500.0));
    let found = ask(Classify(["qdc:179", "golay", "qdc:11"].map(|spec| code(spec).into()).into()), &host).unwrap();
    assert_eq!((found.unclassified, &found.classes[0].members), (vec![0], &vec![1, 2]));
}

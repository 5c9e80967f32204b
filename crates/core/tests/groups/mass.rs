//! The mass formula: the self-dual codes of length n number Π (2^i + 1), for i from 1 to n/2 − 1, and a
//! class holds n!/|Aut| of them. A wrong order, a lost class or a split class breaks the sum.

use super::{from_rows, searched};
use num_bigint::BigInt;
use std::collections::BTreeSet;

/// The span of an even word and the words of the code that are orthogonal to it.
fn neighbour(rows: &[u64], word: u64) -> Option<Vec<u64>> {
    let is_odd = |row: u64| (row & word).count_ones() % 2 == 1;
    let dropped = *rows.iter().find(|&&row| is_odd(row))?;
    let kept = rows.iter().filter(|&&row| row != dropped).map(|&row| if is_odd(row) { row ^ dropped } else { row });
    Some(kept.chain([word]).collect())
}

/// A vector that is orthogonal to just those words whose weight 4 divides.
fn shadow_word(rows: &[u64]) -> u64 {
    let mut basis: Vec<u64> = Vec::new();
    for &row in rows {
        basis.push(basis.iter().fold(row, |row, other| row.min(row ^ other)));
    }
    let mend = |word: u64, row: &u64| {
        word ^ u64::from((word & row).count_ones() % 2 != row.count_ones() / 2 % 2) << row.ilog2()
    };
    basis.iter().rev().fold(0, mend)
}

#[test]
fn the_self_dual_codes_up_to_length_24_have_their_mass() {
    let mut random = fastrand::Rng::with_seed(1);
    for (half, expected_classes) in (1..=12).zip([1, 1, 1, 2, 2, 3, 4, 7, 9, 16, 25, 55]) {
        let n = 2 * half;
        let total: BigInt = (1..half).map(|i| BigInt::from((1u64 << i) + 1)).product();
        let factorial: BigInt = (1..=n).map(BigInt::from).product();
        let (mut forms, mut classes, mut mass) = (BTreeSet::new(), Vec::<Vec<u64>>::new(), BigInt::ZERO);
        let mut rows: Vec<u64> = (0..half).map(|i| 3 << (2 * i)).collect();
        // It goes on past the full mass, where any further class would be one that was split.
        let mut spare_draws = 20 * half;
        for draw in 0.. {
            let (group, form) = searched(&from_rows(n, &rows));
            if forms.insert(form) {
                mass += &factorial / group.order.unwrap().0;
                classes.push(rows.clone());
            }
            spare_draws -= usize::from(mass >= total);
            if spare_draws == 0 || draw == 200_000 {
                break;
            }
            // The rare classes have large groups. Light words lead to them, and words of the shadow.
            let from = &classes[random.usize(..classes.len())];
            let ones = 2 * random.usize(1..=if draw % 2 == 0 { 3 } else { half });
            let word = match draw % 8 {
                1 if n % 4 == 0 => {
                    from.iter().filter(|_| random.bool()).fold(shadow_word(from), |word, row| word ^ row)
                }
                _ => (0..ones).fold(0, |word, _| word ^ 1 << random.usize(..n)),
            };
            rows = neighbour(from, word).unwrap_or(rows);
        }
        assert_eq!((mass, classes.len()), (total, expected_classes), "length {n}");
    }
}

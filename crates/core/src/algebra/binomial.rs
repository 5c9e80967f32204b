//! Binomial coefficients.

use num_bigint::BigUint;

/// C(n, t), which is 0 for t > n.
pub fn coefficient(n: usize, t: usize) -> BigUint {
    let Some(rest) = n.checked_sub(t) else { return BigUint::ZERO };
    (0..t.min(rest)).fold(1u8.into(), |product: BigUint, i| product * (n - i) / (i + 1))
}

/// C(n, 0), …, C(n, n).
pub fn row(n: usize) -> Vec<BigUint> {
    let mut row = vec![BigUint::from(1u8)];
    for i in 0..n {
        row.push(&row[i] * (n - i) / (i + 1));
    }
    row
}

/// Entry r is the number of vectors of length n with at most r ones.
pub fn volumes(n: usize) -> Vec<BigUint> {
    let mut sums = row(n);
    for r in 1..=n {
        sums[r] = &sums[r] + &sums[r - 1];
    }
    sums
}

/// Pascal's triangle: entry `[t][n]` is C(n, t), or `u128::MAX` if that is more.
pub fn triangle(max_n: usize, max_t: usize) -> Vec<Vec<u128>> {
    let mut table = vec![vec![1u128; max_n + 1]];
    for t in 1..=max_t {
        let mut line = vec![0u128; max_n + 1];
        for n in 1..=max_n {
            line[n] = line[n - 1].saturating_add(table[t - 1][n - 1]);
        }
        table.push(line);
    }
    table
}

/// Piece `index` of `0..total` cut into `pieces` nearly equal ones.
pub fn piece(total: u128, pieces: u64, index: u64) -> std::ops::Range<u128> {
    let (size, larger) = (total / u128::from(pieces), total % u128::from(pieces));
    let start = |i: u128| i * size + i.min(larger);
    start(index.into())..start(u128::from(index) + 1)
}

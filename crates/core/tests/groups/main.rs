//! Automorphism groups, equivalence, classes, words and designs.

mod brute_force;
mod counting;
mod mass;
mod named;

use gleason_core::question::{AutomorphismGroup, CanonicalForm, GroupSearch};
use gleason_core::{Code, MatrixReport};

fn code(spec: &str) -> Code {
    Code::new(&spec.parse().unwrap()).unwrap()
}

/// A code of length at most 64 from rows whose bit i is coordinate i.
fn from_rows(n: usize, rows: &[u64]) -> Code {
    let text = |row: &u64| (0..n).map(|i| if row >> i & 1 == 1 { '1' } else { '0' }).collect::<String>();
    code(&format!("matrix:{}", rows.iter().chain([&0]).map(text).collect::<Vec<_>>().join(",")))
}

/// The spec of an equivalent code, with its columns shuffled and in another basis.
fn disguised(code: &Code, seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut order: Vec<usize> = (0..code.length()).collect();
    random.shuffle(&mut order);
    let moved = |row: &String| order.iter().map(|&j| row.as_bytes()[j]).collect::<Vec<u8>>();
    let mut rows: Vec<Vec<u8>> = MatrixReport::new(code, None).unwrap().rows.iter().map(moved).collect();
    rows.push(vec![b'0'; code.length()]);
    for _ in 0..4 * rows.len() {
        let (i, j) = (random.usize(..rows.len()), random.usize(..rows.len()));
        if i != j {
            rows[i] = rows[i].iter().zip(&rows[j]).map(|(a, b)| a ^ b ^ b'0').collect();
        }
    }
    format!("matrix:{}", String::from_utf8(rows.join(&b',')).unwrap())
}

fn searched(code: &Code) -> (AutomorphismGroup, CanonicalForm) {
    let mut search = GroupSearch::new(code, 1);
    assert!(search.advance(&|| false));
    (search.report(), search.canonical_form().unwrap())
}

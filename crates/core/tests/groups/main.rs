//! Automorphism groups, equivalence, classes, words and designs.

mod brute_force;
mod counting;
mod cycles;
mod guides;
mod mass;
mod named;

use gleason_core::question::*;
use gleason_core::{Code, MatrixReport, Request, WeightRange};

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
    let (form, group) = answer(FindCanonicalForm(code.clone().into()));
    (group, form)
}

fn answer<Q: Question>(question: Q) -> Q::Answer {
    ask(question, &Plain::new(1)).unwrap()
}

fn compared(codes: [&Code; 2]) -> Comparison {
    answer(Compare {
        requests: codes.map(|code| Request::new(code.spec().clone())),
        side_by_side: false,
        seconds: None,
    })
}

fn designs(code: &Code, last: usize) -> Vec<Design> {
    let found =
        answer(FindDesigns { code: code.clone().into(), weights: Some(WeightRange::up_to(last)), patience: None });
    assert!(found.finished);
    found.designs
}

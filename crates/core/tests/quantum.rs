//! The distances of CSS codes against a list of all vectors.

use gleason_core::question::{FindCss, Plain, ask};
use gleason_core::{Code, CssCode};

fn span(rows: &[u32]) -> Vec<u32> {
    rows.iter().fold(vec![0], |all, row| {
        if all.contains(row) { all } else { all.iter().flat_map(|word| [*word, word ^ row]).collect() }
    })
}

fn commutes(word: u32, rows: &[u32]) -> bool {
    rows.iter().all(|row| (row & word).count_ones().is_multiple_of(2))
}

fn code(rows: &[u32], n: usize) -> Code {
    let rows: Vec<Vec<u8>> =
        rows.iter().chain(&[0]).map(|row| (0..n).map(|j| (row >> j & 1) as u8).collect()).collect();
    Code::from_rows(&rows).unwrap()
}

#[test]
fn the_lightest_logical_operators_are_found_and_counted() {
    let mut random = fastrand::Rng::with_seed(23);
    for case in 0..150 {
        let n = random.usize(2..14);
        let mut word = || random.u32(..1 << n) & if case % 2 == 0 { random.u32(..) } else { u32::MAX };
        let hx: Vec<u32> = (0..n / 2).map(|_| word()).collect();
        let hz: Vec<u32> =
            (0..4000).map(|_| word()).filter(|&word| commutes(word, &hx)).take(n / 2 - case % 2).collect();
        let code = CssCode::new(&code(&hx, n), &code(&hz, n)).unwrap();
        let found = ask(FindCss { code, count: true }, &Plain::new(1)).unwrap();
        assert!(found.finished && found.d == found.x.d.min(found.z.d));
        for (own, stabilisers, checks) in [(found.x, span(&hx), &hz), (found.z, span(&hz), &hx)] {
            let all: Vec<u32> =
                (0..1 << n).filter(|word| commutes(*word, checks) && !stabilisers.contains(word)).collect();
            let d = all.iter().map(|word| word.count_ones() as usize).min();
            let lightest: Vec<u32> = all.into_iter().filter(|word| Some(word.count_ones() as usize) == d).collect();
            assert_eq!((own.d, own.count), (d, d.map(|_| (lightest.len() as u64).into())), "case {case}");
            let word = own.word.map(|word| word.bytes().rev().fold(0, |word, digit| 2 * word + u32::from(digit & 1)));
            assert!(word.map_or(d.is_none(), |word| lightest.contains(&word)), "case {case}");
        }
    }
}

//! The minimum distance alone, against counts of the light words.

use fastrand::Rng;
use gleason_core::{Code, Distance, DistanceSearch, Plan, Report, Request, WeightRange, complete};
use std::cell::Cell;
use std::sync::Arc;

fn code(spec: &str) -> Code {
    Code::new(&spec.parse().unwrap()).unwrap()
}

fn report(code: &Code, last: usize) -> Report {
    let request =
        Request { weights: Some(WeightRange::up_to(last.min(code.length()))), ..Request::new(code.spec().clone()) };
    let plan = Arc::new(Plan::new(&request).unwrap());
    Report::new(&plan, &complete(&plan, 1).unwrap())
}

fn random_code(random: &mut Rng, n: usize, k: usize, sparseness: u8) -> Code {
    Code::from_rows((0..k).map(|_| (0..n).map(|_| u8::from(random.u8(..sparseness) == 0)).collect::<Vec<_>>())).unwrap()
}

fn assert_has_its_word(code: &Code, distance: &Distance) {
    let word: Vec<u8> = distance.word.as_ref().unwrap().bytes().map(|digit| digit - b'0').collect();
    assert!(code.contains(&word) && distance.upper == Some(word.iter().filter(|&&entry| entry == 1).count()));
}

/// The interval must hold d after every step.
fn closes_in_on(code: &Code, d: usize, mut search: DistanceSearch) -> Distance {
    loop {
        let now = search.distance();
        assert!(
            now.lower <= Some(d) && Some(d) <= now.upper && now.d.is_none_or(|own| own == d),
            "{}: {now}",
            code.spec()
        );
        if now.finished {
            assert_has_its_word(code, &now);
            return now;
        }
        search.advance(&|| true);
    }
}

fn steps(search: &mut DistanceSearch, mut count: usize, until: impl Fn(&Distance) -> bool) -> Distance {
    while count > 0 && !until(&search.distance()) && !search.advance(&|| true) {
        count -= 1;
    }
    search.distance()
}

#[test]
fn it_agrees_with_a_count_on_codes_of_every_shape() {
    let random = &mut Rng::with_seed(1);
    for i in 0..240 {
        let (m, bits) = (random.usize(2..13), |random: &mut Rng, m: usize| random.u32(..1 << m));
        let code = match i % 8 {
            0 => code(&format!("dc:{}:{:#x}", 2 * m, bits(random, 2 * m))),
            1 => code(&format!("bdc:{m}:{:#x}:{}", bits(random, m), i / 8 % 2)),
            2 => code(&format!("fc:{m}:{:#x}:{:#x}", bits(random, m), bits(random, m))),
            3 => code(&format!(
                "ext(qc:{m}:{:#x},{:#x},{:#x}/0,1,0x3)",
                bits(random, m),
                bits(random, m),
                bits(random, m)
            )),
            4 => random_code(random, 20 * m, m, 2 + i as u8 % 5),
            5 => random_code(random, 8 * m, m + 2, 2).dual(),
            _ => random_code(random, 4 * m + i % 5, 2 * m, 2 + i as u8 % 7),
        };
        let Some(d) = report(&code, code.length()).d else { continue };
        assert_eq!(closes_in_on(&code, d, DistanceSearch::new(&code, 1 + i % 3)).d, Some(d));
        for wanted in [0, d - 1, d, d + 1, d + 2, usize::MAX] {
            let decided = closes_in_on(&code, d, DistanceSearch::at_least(&code, wanted, 1));
            assert_eq!(decided.reached, Some(d >= wanted), "{} at least {wanted}", code.spec());
        }
    }
}

#[test]
fn it_proves_the_published_distances() {
    // Tjhai et al. 2006 and 2008, the BCH bound where it is met, and 2^(m − r).
    for (spec, d) in
        [("eqr:103", 20), ("qr:97", 15), ("qdc:43", 16), ("eqr:151", 20), ("bch:127:21", 21), ("rm:3:8", 32)]
    {
        assert_eq!(closes_in_on(&code(spec), d, DistanceSearch::new(&code(spec), 2)).d, Some(d));
    }
}

#[test]
fn a_level_of_many_steps_agrees_with_a_count() {
    let code = random_code(&mut Rng::with_seed(2), 112, 56, 2);
    let mut search = DistanceSearch::new(&code, 3);
    search.advance(&|| false);
    let d = search.distance().d.unwrap();
    assert_eq!(report(&code, d).d, Some(d));
}

#[test]
fn a_search_that_is_out_of_reach_gives_an_interval() {
    let code = code("eqr:239");
    let stopped = steps(&mut DistanceSearch::new(&code, 1), 300, |now| now.upper == Some(32) && now.lower >= Some(12));
    assert_eq!((stopped.d, stopped.upper, stopped.finished), (None, Some(32), false));
    assert_has_its_word(&code, &stopped);

    let (mut search, asked) = (DistanceSearch::new(&code, 1), Cell::new(0));
    assert!(!search.advance(&|| asked.replace(asked.get() + 1) == 2) && asked.get() == 3);
}

#[test]
fn a_report_that_leaves_d_open_gets_bounds() {
    let bounds = |spec: &str, last: usize| {
        let mut search = DistanceSearch::beside(&report(&code(spec), last)).unwrap()?;
        search.advance(&|| false);
        Some(search.distance().to_string())
    };
    assert_eq!(bounds("eqr:47", 4).unwrap(), "d = 12.");
    assert_eq!(bounds("eqr:167", 20).unwrap(), "d = 24.");
    assert_eq!([bounds("eqr:47", 12), bounds("matrix:000", 3)], [None, None]);
}

#[test]
fn the_zero_code_has_no_distance() {
    let distance = DistanceSearch::new(&code("matrix:000"), 1).distance();
    assert_eq!((distance.d, distance.upper, distance.word, distance.finished), (None, None, None, true));
}

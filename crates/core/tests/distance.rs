//! The minimum distance alone, against counts of the light words.

use fastrand::Rng;
use gleason_core::question::{Distance, FindBounds, FindDistance, Plain, ask, finish, watch};
use gleason_core::{Code, Plan, Report, Request, WeightRange, complete};
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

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

/// Its clock moves on by a second whenever it is read, so that each round is one step.
fn hasty(threads: usize, time_limit: Option<f64>) -> Plain {
    let readings = AtomicU32::new(0);
    Plain::timed(threads, move || readings.fetch_add(1, Ordering::Relaxed).into(), time_limit)
}

/// The interval must hold d after every step.
fn closes_in_on(code: &Code, d: usize, at_least: Option<usize>, threads: usize) -> Distance {
    let holds = |now: Distance| {
        assert!(
            now.lower <= Some(d) && Some(d) <= now.upper && now.d.is_none_or(|own| own == d),
            "{}: {now}",
            code.spec()
        );
    };
    let last =
        finish(watch(FindDistance { code: code.clone().into(), at_least }, &hasty(threads, None), &holds)).unwrap();
    holds(last.clone());
    assert_has_its_word(code, &last);
    assert!(last.finished);
    last
}

fn distance(code: &Code, host: &Plain) -> Distance {
    ask(FindDistance { code: code.clone().into(), at_least: None }, host).unwrap()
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
        assert_eq!(closes_in_on(&code, d, None, 1 + i % 3).d, Some(d));
        for wanted in [0, d - 1, d, d + 1, d + 2, usize::MAX] {
            let decided = closes_in_on(&code, d, Some(wanted), 1);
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
        assert_eq!(closes_in_on(&code(spec), d, None, 2).d, Some(d));
    }
}

#[test]
fn a_level_of_many_steps_agrees_with_a_count() {
    let code = random_code(&mut Rng::with_seed(2), 112, 56, 2);
    let d = distance(&code, &Plain::new(3)).d.unwrap();
    assert_eq!(report(&code, d).d, Some(d));
}

#[test]
fn a_search_that_is_out_of_reach_gives_an_interval() {
    let code = code("eqr:239");
    let stopped = distance(&code, &hasty(1, Some(600.0)));
    assert_eq!((stopped.d, stopped.upper, stopped.finished), (None, Some(32), false));
    assert_has_its_word(&code, &stopped);
}

#[test]
fn a_report_that_leaves_d_open_gets_bounds() {
    let bounds = |spec: &str, last: usize| {
        ask(FindBounds(report(&code(spec), last)), &Plain::new(1)).unwrap().map(|bounds| bounds.to_string())
    };
    assert_eq!(bounds("eqr:47", 4).unwrap(), "d = 12.");
    assert_eq!(bounds("eqr:167", 20).unwrap(), "d = 24.");
    assert_eq!([bounds("eqr:47", 12), bounds("matrix:000", 3)], [None, None]);
}

#[test]
fn the_zero_code_has_no_distance() {
    let distance = distance(&code("matrix:000"), &Plain::new(1));
    assert_eq!((distance.d, distance.upper, distance.word, distance.finished), (None, None, None, true));
}

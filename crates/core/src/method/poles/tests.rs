//! Interpolation against exhaustive counts, with orders that no planner would buy.

use super::forecast::{Forecast, Purchase};
use super::*;
use crate::Backend;
use crate::algebra::{Bits, Matrix, Shuffler};
use crate::code::fill::fill_in;
use crate::enumerator::Law;
use crate::method::Prices;
use crate::method::tests::tally_of;
use num_bigint::BigInt;
use std::collections::BTreeSet;

fn random_word(n: usize, random: &mut Shuffler) -> Bits {
    Bits::from_support(n, (0..n).filter(|_| random.below(2) == 1))
}

/// A self-orthogonal part of some size and divisibility, perhaps the all-ones word, and other rows, perhaps even.
fn random_code(n: usize, random: &mut Shuffler) -> Code {
    let (mut rows, divisor) = (Matrix::new(n, []), [2, 4][random.below(2)]);
    let has_ones = random.below(3) == 0;
    rows.rows.extend((has_ones && n.is_multiple_of(divisor)).then(|| Bits::all_ones(n)));
    for _ in 0..[0, 2, n / 2, 6 * n][random.below(4)] {
        let word = rows.dual().combination(random.limb().into());
        rows.rows.extend((word.weight() % divisor == 0).then_some(word));
        rows = rows.independent();
    }
    let is_even = random.below(2) == 0;
    let others = (0..random.below(2) * random.below(n + 1)).map(|_| random_word(n, random));
    rows.rows
        .extend(others.filter(|word| !is_even || word.weight() % 2 == 0).chain(has_ones.then(|| Bits::all_ones(n))));
    let rows = rows.independent().rows.into_iter().chain([Bits::zero(n)]).map(|row| row.to_string());
    let spec = match random.below(8) {
        0 => format!("dc:{}:{:#x}", n / 2 + 1, 1 + random.below((1 << (n / 2 + 1)) - 1)),
        1 => format!(
            "qc:{}:{:#x},{:#x}",
            n / 2 + 1,
            1 + random.below((1 << (n / 2 + 1)) - 1),
            random.below(1 << (n / 2 + 1))
        ),
        2 => format!("dual(matrix:{})", rows.collect::<Vec<_>>().join(",")),
        _ => format!("matrix:{}", rows.collect::<Vec<_>>().join(",")),
    };
    Code::new(&spec.parse().unwrap()).unwrap()
}

fn by_definition(code: &Code) -> Vec<BigInt> {
    let (mut counts, mut word) = (vec![0u32; code.length() + 1], Bits::zero(code.length()));
    counts[0] = 1;
    for i in 1usize..1 << code.dimension() {
        word ^= &code.generator.rows[i.trailing_zeros() as usize];
        counts[word.weight()] += 1;
    }
    counts.into_iter().map(Into::into).collect()
}

/// Lopsided orders that suffice, and then up to `spare` more values.
fn random_purchase(forecast: &Forecast, spare: usize, random: &mut Shuffler) -> Purchase {
    let (mut purchase, mut spare) = ([0; 5], random.below(spare + 1));
    let chances: Vec<usize> = (0..5).flat_map(|i| vec![i; random.below(4) + usize::from(i == 0)]).collect();
    while !forecast.suffices(purchase) || spare > 0 {
        spare -= usize::from(forecast.suffices(purchase));
        let i = chances[random.below(chances.len())];
        purchase[i] = forecast.unknown[i].len().min(purchase[i] + 1);
    }
    purchase
}

/// A counter by any methods that apply, and its tally after a trip through a recipe.
fn run(subject: &Subject, purchase: impl FnOnce(&Forecast) -> Purchase) -> (Poles, Tally) {
    let forecast = Forecast::new(subject.code(), subject.facts, 0);
    let part = |(pole, top): (Pole, usize)| {
        let by_words = Method::all_that_can(crate::method::Ability::Pole).map(Some);
        let methods: Vec<_> = (pole == Pole::I).then_some(None).into_iter().chain(by_words).collect();
        let mut methods = methods.iter().cycle().skip(top + subject.facts.dimension);
        methods.find_map(|&method| subject.choose_by(method, pole, top, &Prices::CURRENT).ok()).unwrap()
    };
    let chosen = Poles::new(subject, subject.code().length(), forecast.tops(purchase(&forecast)).map(part).collect());
    let tally = tally_of(&chosen, subject.code(), chosen.stages.len(), Backend::default());
    (chosen, tally)
}

#[test]
fn any_orders_that_suffice_give_the_exhaustive_count() {
    let (mut random, mut kinds, mut ways) = (Shuffler::new(21), BTreeSet::new(), BTreeSet::new());
    for case in 0..2000 {
        let code = random_code(1 + random.below(if case % 20 == 0 { 20 } else { 14 }), &mut random);
        let subject = Subject::new(&code);
        let (counter, tally) = run(&subject, |forecast| random_purchase(forecast, 3, &mut random));
        let findings = counter.read(&tally, counter.stages.len());
        assert!(findings.checks.iter().all(|check| check.passed), "{}: {:?}", code.spec, findings.checks);
        for (w, (figure, count)) in fill_in(&code, findings.figures).iter().zip(by_definition(&code)).enumerate() {
            let is_left_to_gleason = code.gleason_reach().is_some_and(|last| w > last) && figure.exact().is_none();
            assert!(figure.exact() == Some(&count) || is_left_to_gleason, "{}: {w}", code.spec);
        }
        kinds.insert((subject.facts.divisors, code.formally_self_dual));
        ways.extend(
            counter.parts.iter().map(|part| (part.pole, part.counter().map(|counter| counter.method().name()))),
        );
    }
    // Both divisors are 4 only for Type II, and the two agree for a formally self-dual code.
    assert_eq!((kinds.len(), ways.len() >= 20), (11, true), "{kinds:?} {ways:?}");
}

/// The error is a multiple of every denominator, so only a surplus equation can show it.
#[test]
fn a_surplus_equation_breaks_for_just_the_values_that_are_said_to_be_checked() {
    let (mut random, mut outcomes) = (Shuffler::new(5), BTreeSet::new());
    for _ in 0..150 {
        let code = random_code(4 + random.below(11), &mut random);
        let subject = Subject::new(&code);
        let (counter, tally) = run(&subject, |forecast| random_purchase(forecast, 2, &mut random));
        let mut values = <[Vec<Gaussian>; 5]>::default();
        for part in &counter.parts {
            let own = label(part.pole).read(&tally);
            values[part.pole as usize] = part.read(&subject.facts, &subject.form, &own, part.stages().len()).1.unwrap();
        }
        for PoleOrder { pole, counted, .. } in counter.read(&tally, counter.stages.len()).poles {
            for PoleValue { j, checked, .. } in counted {
                let is_seen = |&[re, im]: &[i8; 2]| {
                    let mut wrong = values.clone();
                    wrong[pole as usize][j] += Gaussian::new(BigInt::from(re) << 99, BigInt::from(im) << 99);
                    subject.facts.solve(wrong).is_err_and(|fault| fault.is_surplus)
                };
                let is_as_said = match subject.facts.directions(pole, j) {
                    [only] => is_seen(only) == checked,
                    _ => !checked || (-4..=4).all(|re| (1..=4).all(|im| is_seen(&[re, im]) && is_seen(&[im, 0]))),
                };
                assert!(is_as_said, "{}: {j} at {pole}", code.spec);
                outcomes.insert((pole, checked));
            }
        }
    }
    assert_eq!(outcomes.len(), 10);
}

#[test]
fn a_short_job_fails_a_check_for_one_word_too_many_in_any_count() {
    let mut random = Shuffler::new(3);
    for (n, k) in [(40, 20), (41, 15), (44, 30)] {
        let rows: Vec<String> = (0..k).map(|_| random_word(n, &mut random).to_string()).collect();
        let code = Code::new(&format!("matrix:{}", rows.join(",")).parse().unwrap()).unwrap();
        let planned = choose(crate::method::Task::up_to(&code, n, &Prices::CURRENT)).unwrap();
        let Decisions { parts: decisions, .. } = serde_json::from_value(planned.decisions()).unwrap();
        let subject = Subject::new(&code);
        let top = |pole| decisions.iter().find(|own| own.0 == pole).map(|own| subject.build(pole, &own.1).unwrap().top);
        let (counter, tally) = run(&subject, |forecast| {
            Pole::ALL.map(|pole| forecast.unknown[pole as usize].partition_point(|&j| Some(j) <= top(pole)))
        });
        for PoleOrder { pole, counted, .. } in counter.read(&tally, counter.stages.len()).poles {
            for PoleValue { j, checked, .. } in counted {
                assert!(checked || pole == Pole::I, "[{n}, {k}]: {j} at {pole}");
                let mut wrong = tally.clone();
                wrong.add(pole as usize, j, 1, 1);
                let checks = counter.read(&wrong, counter.stages.len()).checks;
                let is_own = |check: &Check| check.is_of(Law::Surplus) || check.is_of(Law::Interpolation);
                assert!(checks.iter().any(|check| is_own(check) && !check.passed), "[{n}, {k}]: {j} at {pole}");
            }
        }
    }
}

/// Adding z^10·(z − 1)^7·(z + 1)^8·(z² + 1)^3 changes S_3 and nothing else.
#[test]
fn one_spare_equation_checks_no_complex_sum() {
    let facts = Facts { length: 39, dimension: 17, divisors: [1, 1], formally_self_dual: false };
    assert!(facts.unchecked([10, 8, 7, 8, 4]).contains(&(Pole::I, 3)));
    assert!(!facts.unchecked([11, 9, 8, 8, 4]).contains(&(Pole::I, 3)));
}

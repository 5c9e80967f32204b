//! Shadows, the method that counts them, and the families of self-dual enumerators.

use gleason_core::*;
use num_bigint::BigInt;
use std::collections::BTreeMap;
use std::sync::Arc;

type Counts = BTreeMap<usize, BigInt>;

fn count(spec: &str, method: Method, weights: Option<&str>) -> Report {
    let request =
        Request { method, weights: weights.map(|range| range.parse().unwrap()), ..Request::new(spec.parse().unwrap()) };
    let plan = Arc::new(Plan::new(&request).unwrap());
    let report = Report::new(&plan, &complete(&plan, 2).unwrap());
    assert!(report.passed(), "{spec}: {:?}", report.checks);
    report
}

fn non_zero(weights: &[Weight]) -> Counts {
    assert!(weights.iter().all(|row| row.status == Status::Exact));
    weights
        .iter()
        .map(|row| (row.w, row.count.clone().unwrap().0))
        .filter(|(_, count)| *count != BigInt::ZERO)
        .collect()
}

/// The rows of a random self-dual code, by a walk among neighbours from pairs of equal coordinates.
fn random_code(n: usize, steps: usize, random: &mut fastrand::Rng) -> Vec<u64> {
    let mut rows: Vec<u64> = (0..n / 2).map(|i| 3 << (2 * i)).collect();
    for _ in 0..steps {
        let word = random.u64(..) >> (64 - n);
        let is_odd = |row: &u64| (row & word).count_ones() % 2 == 1;
        if let Some(at) = rows.iter().position(is_odd).filter(|_| word.count_ones().is_multiple_of(2)) {
            let pivot = rows[at];
            rows.iter_mut().filter(|row| is_odd(row)).for_each(|row| *row ^= pivot);
            rows[at] = word;
        }
    }
    rows
}

fn spec_of(rows: &[u64], n: usize) -> String {
    format!("matrix:{}", rows.iter().map(|row| format!("{row:0n$b}")).collect::<Vec<_>>().join(","))
}

/// The counts of the code and of its shadow, from the definition.
fn by_definition(rows: &[u64], n: usize, random: &mut fastrand::Rng) -> [Counts; 2] {
    let is_in_shadow = |word: &u64| rows.iter().all(|row| (row & word).count_ones() % 2 == row.count_ones() / 2 % 2);
    let offset = std::iter::repeat_with(|| random.u64(..) >> (64 - n)).find(is_in_shadow).unwrap();
    [0, offset].map(|mut word| {
        let mut counts = Counts::new();
        for i in 1..=1usize << rows.len() {
            *counts.entry(word.count_ones() as usize).or_default() += 1;
            word ^= rows.get(i.trailing_zeros() as usize).unwrap_or(&0);
        }
        counts
    })
}

/// A family's counts for some values of its parameters.
fn evaluated(counts: &BTreeMap<usize, LinearCount>, values: &[BigInt]) -> Counts {
    let value = |count: &LinearCount| {
        &count.constant.0
            + count.coefficients.iter().zip(values).map(|(factor, value)| &factor.0 * value).sum::<BigInt>()
    };
    counts.iter().map(|(&w, count)| (w, value(count))).filter(|(_, count)| *count != BigInt::ZERO).collect()
}

/// The code's parameters lie in the ranges of a listed family, and give back all its counts.
fn assert_listed(report: &Report) {
    let own = report.family.as_ref().unwrap();
    let possible = PossibleEnumerators::new(report.code.n, report.d.unwrap(), 2 - u8::from(report.shadow.is_some()));
    let families = possible.unwrap().families;
    let family = families.iter().find(|family| family.shadow_word == own.shadow_word).unwrap();
    let values: Vec<BigInt> = own.parameters.iter().map(|parameter| parameter.value.clone().unwrap().0).collect();
    for (parameter, value) in family.parameters.iter().zip(&values) {
        let [least, most] = parameter.range.as_ref().unwrap();
        assert!((&least.0..=&most.0).contains(&value), "{}: {parameter:?} = {value}", report.code.spec);
    }
    assert_eq!(evaluated(&family.code, &values), non_zero(&report.weights));
    assert_eq!(evaluated(&family.shadow, &values), non_zero(report.shadow.as_ref().unwrap_or(&report.weights)));
}

#[test]
fn random_codes_have_the_shadow_of_the_definition_and_a_listed_family() {
    let mut random = fastrand::Rng::with_seed(13);
    for (n, steps) in (2..=34).step_by(2).flat_map(|n| [0, 3, 8, 20, 60, 61].map(|steps| (n, steps))) {
        let rows = random_code(n, steps, &mut random);
        let (spec, [code, shadow]) = (spec_of(&rows, n), by_definition(&rows, n, &mut random));
        let is_singly_even = code != shadow;
        let report = count(&spec, if is_singly_even { Method::Shadow } else { Method::Auto }, None);
        let own = ShadowReport::new(&Code::new(&report.code.spec).unwrap(), &report).unwrap();
        assert_eq!([non_zero(&report.weights), non_zero(&own.weights)], [code, shadow], "{spec}");
        assert_eq!(report.checks.iter().any(|check| check.name == "shadow"), is_singly_even);
        assert_listed(&report);
    }
}

#[test]
fn the_method_agrees_with_a_plain_count_of_longer_codes_and_of_any_range() {
    let mut random = fastrand::Rng::with_seed(14);
    for n in (36..=64).step_by(2) {
        let spec = spec_of(&random_code(n, 80, &mut random), n);
        let plain = count(&spec, Method::InformationSets, None);
        let report = count(&spec, Method::Shadow, None);
        assert_eq!((non_zero(&report.weights), &report.shadow), (non_zero(&plain.weights), &plain.shadow), "{spec}");
        assert!(report.weights.iter().any(|row| row.source == Source::Shadow));
        let last = random.usize(2..n / 3);
        let part = count(&spec, Method::Shadow, Some(&format!("0..{last}")));
        assert_eq!(non_zero(&part.weights), non_zero(&plain.weights[..=last]), "{spec} to {last}");
    }
}

#[test]
fn the_reference_codes_have_their_shadows_families_and_parameters() {
    let file = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/reference/self-dual.json"));
    let all: serde_json::Value = serde_json::from_str(&file.unwrap()).unwrap();
    let places: [(&str, _, &[i32]); 4] = [
        ("bdc:29:0x1ddadef8:0", Some(2), &[]),
        ("dc:33:0x137d369a0", None, &[0]),
        ("dc:34:0x3e844ebe0", None, &[238, 0]),
        ("fc:16:0xfcc0:0xf568", None, &[0]),
    ];
    for (spec, shadow_word, values) in places {
        let counts = |key: &str| -> Counts {
            let entries = all["codes"][spec][key].as_object().unwrap().iter();
            entries.map(|(w, count)| (w.parse().unwrap(), count.as_str().unwrap().parse().unwrap())).collect()
        };
        let report = count(spec, Method::Shadow, None);
        assert_eq!(non_zero(&report.weights), counts("counts"));
        assert_eq!(non_zero(report.shadow.as_ref().unwrap()), counts("shadow"));
        let family = report.family.as_ref().unwrap();
        let own: Vec<Integer> = family.parameters.iter().map(|parameter| parameter.value.clone().unwrap()).collect();
        assert_eq!((family.shadow_word, own), (shadow_word, values.iter().map(|&value| value.into()).collect()));
        assert_listed(&report);
        assert_eq!(count(&format!("dual({spec})"), Method::Auto, None).family, report.family);
    }
}

#[test]
fn an_unfinished_count_gives_no_shadow() {
    let code = Code::new(&"dc:34:0x3e844ebe0".parse().unwrap()).unwrap();
    let report = Report::new(&Plan::new(&ShadowReport::request(&code).unwrap()).unwrap(), &Progress::default());
    let shadow = ShadowReport::new(&code, &report).unwrap();
    assert!(shadow.weights.iter().all(|row| (row.status == Status::Unknown) == (row.w % 4 == 2)));
    assert_eq!((shadow.finished, shadow.family), (false, None));
}

#[test]
fn what_has_no_shadow_is_refused() {
    let code = |spec: &str| Code::new(&spec.parse().unwrap()).unwrap();
    assert!(ShadowReport::request(&code("eqr:17")).unwrap_err().message.contains("not self-dual"));
    for (spec, cause) in [("eqr:17", "not self-dual"), ("eqr:23", "doubly-even")] {
        let request = Request { method: Method::Shadow, ..Request::new(spec.parse().unwrap()) };
        assert!(Plan::new(&request).err().unwrap().message.contains(cause));
    }
    for (n, d, code_type) in
        [(61, 12, 1), (60, 11, 1), (60, 12, 2), (72, 10, 2), (60, 0, 1), (60, 62, 1), (60, 12, 3), (400, 2, 1)]
    {
        assert!(PossibleEnumerators::new(n, d, code_type).is_err(), "{n} {d} {code_type}");
    }
}

fn described(n: usize, d: usize, code_type: u8) -> Vec<String> {
    let describe = |family: &EnumeratorFamily| {
        Sentence::joined([family.code_series()].into_iter().chain(family.parameter_sentences()), "; ").to_string()
    };
    PossibleEnumerators::new(n, d, code_type).unwrap().families.iter().map(describe).collect()
}

#[test]
fn the_families_have_their_usual_form() {
    let expected = [
        "W = 1 + (2555 + 64·β)z^12 + (33600 − 384·β)z^14 + …; 0 ≤ β ≤ 10, where A12 = 2555 + 64·β",
        "W = 1 + 3451z^12 + 24128z^14 + …",
    ];
    assert_eq!(described(60, 12, 1), expected);
    assert_eq!(described(24, 8, 2), ["W = 1 + 759z^8 + 2576z^12 + …"]);
    assert_eq!(described(72, 16, 2), ["W = 1 + 249849z^16 + 18106704z^20 + …"]);
    // No singly-even code meets the bound at a multiple of 24, and no code passes it.
    for (n, d, code_type) in [(24, 8, 1), (48, 12, 1), (72, 16, 1), (24, 12, 2), (60, 14, 1), (8, 4, 1), (4, 4, 1)] {
        assert_eq!(described(n, d, code_type), [""; 0], "{n} {d} {code_type}");
    }
}

#[test]
fn the_ranges_are_those_of_a_search_through_all_values() {
    for (n, d) in [(36, 8), (40, 8), (50, 10), (58, 10), (64, 12), (66, 12), (68, 12)] {
        for family in PossibleEnumerators::new(n, d, 1).unwrap().families {
            let ranges: Vec<[i64; 2]> = family
                .parameters
                .iter()
                .map(|parameter| parameter.range.clone().unwrap().map(|end| end.0.try_into().unwrap()))
                .collect();
            let widen = |points: Vec<Vec<i64>>, &[least, most]: &[i64; 2]| -> Vec<Vec<i64>> {
                points
                    .iter()
                    .flat_map(|point| (least - 2..=most + 2).map(move |x| [&point[..], &[x]].concat()))
                    .collect()
            };
            let small = |counts: &BTreeMap<usize, LinearCount>| -> Vec<(usize, Vec<i64>)> {
                let form = |count: &LinearCount| {
                    [&count.constant]
                        .into_iter()
                        .chain(&count.coefficients)
                        .map(|x| (&x.0).try_into().unwrap())
                        .collect()
                };
                counts.iter().map(|(&w, count)| (w, form(count))).collect()
            };
            let (code, shadow) = (small(&family.code), small(&family.shadow));
            let is_possible = |point: &Vec<i64>| {
                let value = |form: &[i64]| form[0] + form[1..].iter().zip(point).map(|(a, x)| a * x).sum::<i64>();
                code.iter().all(|(w, form)| value(form) >= i64::from(*w == d))
                    && shadow
                        .iter()
                        .all(|(w, form)| value(form) >= 0 && (2 * w != d || value(form) <= (2 * n / d) as i64))
            };
            let points: Vec<Vec<i64>> =
                ranges.iter().fold(vec![Vec::new()], widen).into_iter().filter(is_possible).collect();
            for (j, range) in ranges.iter().enumerate() {
                let values = || points.iter().map(|point| point[j]);
                assert_eq!([values().min(), values().max()], range.map(Some), "[{n}, {d}]: {}", family.condition);
            }
        }
    }
}

//! Every method against a loop over all words.

use super::*;
use gleason_core::question::Atlas;
use gleason_core::{Progress, Runner, Share};

fn naive(spec: &str) -> Counts {
    let rows: Vec<u128> = rows(spec).iter().map(|row| u128::from_str_radix(row, 2).unwrap()).collect();
    let (mut word, mut counts) = (0u128, [0u64; 129]);
    counts[0] = 1;
    for rank in 1..1u64 << rows.len() {
        word ^= rows[rank.trailing_zeros() as usize];
        counts[word.count_ones() as usize] += 1;
    }
    counts.iter().enumerate().filter(|(_, count)| **count > 0).map(|(w, count)| (w, count.to_string())).collect()
}

/// Holds every method that applies against the naive loop, whole and in part. Returns those methods.
fn compare(spec: &str, random: &mut Random) -> Vec<Method> {
    let truth = naive(spec);
    let distance = truth.keys().nth(1).copied();
    let last = random.below(code(spec).length() + 1);
    let agrees = |&method: &Method| {
        let Some(whole) = attempt(spec, method, None) else { return false };
        assert_eq!((counts(&whole), whole.d), (truth.clone(), distance), "{spec} by {method}");
        let part = attempt(spec, method, Some(last)).unwrap();
        assert!(counts(&part).iter().eq(truth.range(..=last)), "{spec} by {method} up to {last}");
        assert!(part.d.is_none() || part.d == distance, "{spec} by {method} up to {last}");
        true
    };
    Method::ALL.iter().copied().filter(agrees).collect()
}

#[test]
fn random_matrices_of_every_shape() {
    let mut random = Random(1);
    for round in 0..160 {
        let (k, n) = (1 + random.below(13), 1 + random.below(if round % 3 == 0 { 100 } else { 15 }));
        let sparseness = [2, 2, 5, 30][round % 4];
        let mut columns: Vec<String> = Vec::new();
        while columns.len() < n {
            let copies = if round % 5 == 0 { 1 + random.below(4) } else { 1 };
            columns.extend(vec![random.digits(k, sparseness); copies]);
        }
        let row = |i: usize| columns.iter().map(|column| &column[i..=i]).collect::<String>();
        let mut spec = format!("matrix:{}", (0..k).map(row).collect::<Vec<_>>().join(","));
        for _ in 0..random.below(4) {
            spec = format!("{}({spec})", ["ext", "even", "dual"][random.below(if n < 15 { 3 } else { 2 })]);
        }
        assert!(compare(&spec, &mut random).contains(&Method::InformationSets));
    }
}

#[test]
fn cyclic_codes_with_and_without_repeated_roots() {
    let mut random = Random(2);
    for n in [1, 2, 3, 4, 6, 7, 8, 9, 10, 12, 14, 15, 16, 18, 20, 21, 25, 27, 28, 30, 45, 58, 63, 90] {
        let codes = Atlas::new(n, Some(if n < 30 { 18 } else { 14 })).unwrap().codes;
        for entry in codes.iter().rev().step_by(codes.len().div_ceil(8)) {
            let methods = compare(&entry.spec.to_string(), &mut random);
            assert!(methods.contains(&Method::Cycles) && methods.contains(&Method::Rotation), "{}", entry.spec);
        }
    }
}

#[test]
fn cycles_of_large_fields_and_several_layers() {
    // Powers of a primitive element, alone, over a plain loop, over the tuned one, and without squaring.
    let fields = ["47:h=f1", "47:h=f0,f1", "81:h=f3", "81:h=f3,f9", "75:h=f1,f5", "94:h=f0,f1", "100:h=f1,f5"];
    let layers = ["63:h=f0,f1,f3,f9,f11", "127:h=f0,f1,f3,f5", "105:h=f1,f7,f15,f21", "62:h=f1,f1,f3,f3,f5"];
    for spec in fields.iter().chain(&layers).map(|rest| format!("cyclic:{rest}")) {
        assert_eq!(counts(&attempt(&spec, Method::Cycles, None).unwrap()), naive(&spec), "{spec}");
    }
}

#[test]
fn double_circulant_codes() {
    let mut random = Random(3);
    let mut halved = 0;
    for round in 0..120 {
        let size = 1 + round % 15;
        let row = random.digits(size, 2);
        let spec = if round % 2 == 0 {
            format!("dc:{size}:0b{row}")
        } else {
            format!("bdc:{size}:0b{row}:{}", random.below(2))
        };
        let methods = compare(&spec, &mut random);
        assert!(methods.contains(&Method::Cycles) && methods.contains(&Method::Rotation), "{spec}");
        halved += usize::from(methods.contains(&Method::Halved));
        assert_eq!(naive(&format!("dual({spec})")), naive(&spec), "{spec} is formally self-dual");
    }
    assert!((10..110).contains(&halved));
    // Lemma 3.1: self-dual, and by the residues of 13, which squaring does not fix. Squaring fixes the last.
    for spec in ["bdc:11:0x23b:0", "bdc:13:x+x^3+x^4+x^9+x^10+x^12:0"] {
        assert!(compare(spec, &mut random).contains(&Method::Halved), "{spec}");
    }
    compare("dc:17:1+x+x^2+x^4+x^8+x^9+x^13+x^15+x^16", &mut random);
}

#[test]
fn rotation_agrees_with_information_sets_over_many_blocks() {
    for (spec, last) in [("dc:67:0x5d3a9c0f1b27e4862", 19), ("bdc:48:0x9c0f1b27e487:1", 12), ("bch:63:7", 8)] {
        let [ours, theirs] =
            [Method::Rotation, Method::InformationSets].map(|method| attempt(spec, method, Some(last)));
        let ours = counts(&ours.unwrap());
        assert!(ours.len() > 1, "{spec} has no word to compare");
        assert_eq!(ours, counts(&theirs.unwrap()), "{spec}");
    }
    let spec = "dc:29:0x1b27e487";
    let [ours, theirs] = [Method::Rotation, Method::Cycles].map(|method| attempt(spec, method, Some(20)));
    assert_eq!(counts(&ours.unwrap()), counts(&theirs.unwrap()));
}

#[test]
fn an_unfinished_count_shows_only_true_figures() {
    for (spec, method) in
        [("bch:63:15", Method::Cycles), ("cyclic:63:h=f1,f5,f9", Method::Rotation), ("dc:18:0x2b1e7", Method::Rotation)]
    {
        let truth = naive(spec);
        let request = Request { method, ..Request::new(spec.parse().unwrap()) };
        let plan = Arc::new(Plan::new(&request).unwrap());
        let mut progress = Progress::default();
        for block in Runner::new(plan.clone(), &progress, Share::WHOLE, 1).advance(&|| false) {
            progress.record(&plan, block).unwrap();
            for row in Report::new(&plan, &progress).weights {
                let true_count: u64 = truth.get(&row.w).map_or(0, |count| count.parse().unwrap());
                let shown: u64 = row.count.map_or(0, |count| count.to_string().parse().unwrap());
                assert!(
                    shown == true_count || (row.status != Status::Exact && shown < true_count),
                    "{spec} at {}",
                    row.w
                );
            }
        }
    }
}

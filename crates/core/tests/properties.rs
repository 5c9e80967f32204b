//! Laws that must hold for random codes. The seeds are fixed, so a failure names a case that recurs.

use fastrand::Rng;
use gleason_core::checkpoint::Checkpoint;
use gleason_core::input::read_matrix;
use gleason_core::{
    Code, Family, Integer, MatrixReport, Method, Plan, PlanSummary, Report, Request, Runner, Share, Spec, Status,
    WeightRange, complete,
};
use std::sync::Arc;

fn bits(random: &mut Rng, length: usize, density: u8) -> String {
    (0..length).map(|_| if random.u8(..) < density { '1' } else { '0' }).collect()
}

/// Sparse and dense rows, some of them dependent, at lengths around the limbs' edges too.
fn matrix(random: &mut Rng) -> Vec<String> {
    let length = if random.bool() { random.usize(1..30) } else { 64 * random.usize(1..4) + random.usize(..3) - 1 };
    let density = [20, 128, 128, 230][random.usize(..4)];
    (0..random.usize(1..=12)).map(|_| bits(random, length, density)).collect()
}

/// A valid spec of any family, with dimension 16 at most.
fn spec(random: &mut Rng) -> Spec {
    loop {
        let (m, n) = (random.usize(2..15), random.usize(2..52));
        let polynomial = format!("{:#x}", random.u32(1..1 << m));
        let mut text = match random.u8(..10) {
            0 => {
                let family = Family::ALL[random.usize(..Family::ALL.len())];
                family.spec(family.primes()[random.usize(..4)]).to_string()
            }
            1 => format!("dc:{m}:{polynomial}"),
            2 => format!("bdc:{m}:{polynomial}:{}", random.u8(..2)),
            3 => format!("bch:{}:{}", n | 1, random.usize(1..=n)),
            4 => format!("poly:{}:{polynomial}", n.min(m + 12)),
            5 => {
                // Few polynomials divide x^n + 1, so look for a length that suits this one.
                let with_length = |n: usize| format!("cyclic:{n}:{}={polynomial}", ["g", "h"][m % 2]);
                let Some(text) = (n..130).map(with_length).find(|text| code(text).is_some()) else { continue };
                text
            }
            6 => format!("sum(dc:{}:0x3;bch:7:{})", 2 + m / 3, 1 + n % 7),
            // Singly-even and self-dual.
            7 => format!("sum({};dc:{}:0x1)", ["eqr:7", "qdc:3", "matrix:11"][n % 3], 1 + m / 2),
            _ => format!("matrix:{}", matrix(random).join(",")),
        };
        while random.u8(..3) == 0 {
            text = format!("{}({text})", ["dual", "ext", "even"][random.usize(..3)]);
        }
        if code(&text).is_some_and(|code| code.dimension() <= 16) {
            return text.parse().unwrap();
        }
    }
}

fn code(text: &str) -> Option<Code> {
    Code::new(&text.parse().ok()?).ok()
}

fn rows(spec: &Spec) -> Vec<String> {
    MatrixReport::new(&Code::new(spec).unwrap(), None).unwrap().rows
}

/// Adds up every choice of rows, with nothing of the engine.
fn brute_force(rows: &[String], length: usize) -> Vec<u64> {
    let limbs = |row: &String| -> Vec<u64> {
        row.as_bytes()
            .chunks(64)
            .map(|part| part.iter().fold(0, |limb, digit| 2 * limb + u64::from(digit & 1)))
            .collect()
    };
    let rows: Vec<Vec<u64>> = rows.iter().map(limbs).collect();
    let (mut counts, mut word) = (vec![0; length + 1], vec![0; length.div_ceil(64)]);
    counts[0] = 1;
    for i in 1..1u32 << rows.len() {
        word.iter_mut().zip(&rows[i.trailing_zeros() as usize]).for_each(|(sum, term)| *sum ^= term);
        counts[word.iter().map(|limb: &u64| limb.count_ones() as usize).sum::<usize>()] += 1;
    }
    // Dependent rows give each word equally often.
    counts.iter().map(|count| count / counts[0]).collect()
}

/// Some methods cost by the weights and not by the dimension, so they can be out of reach for a small code.
fn is_in_reach(plan: &Plan) -> bool {
    let PlanSummary { method, candidates, .. } = plan.summary();
    ![Method::Syndromes, Method::PolarTree, Method::SparseChecks].contains(&method) || candidates < (1 << 20).into()
}

fn report(request: &Request) -> Option<Report> {
    let plan = Arc::new(Plan::new(request).ok().filter(is_in_reach)?);
    Some(Report::new(&plan, &complete(&plan, 1).unwrap()))
}

#[track_caller]
fn assert_counts(report: &Report, counts: &[u64], case: &Request) {
    assert!(report.finished && report.passed(), "{case:?}: {:?}", report.checks);
    let found: Vec<_> = report.weights.iter().map(|row| (row.w, row.status, row.count.clone())).collect();
    let wanted = report.range.weights().map(|w| (w, Status::Exact, Some(Integer::from(counts[w]))));
    assert_eq!(found, wanted.collect::<Vec<_>>(), "{} by {}", case.spec, case.method);
    assert!(report.d.is_none_or(|d| Some(d) == (1..counts.len()).find(|&w| counts[w] > 0)), "{case:?}");
}

#[test]
fn all_methods_agree_with_brute_force() {
    let mut applied = vec![0; Method::ALL.len()];
    for seed in 0..200 {
        let random = &mut Rng::with_seed(seed);
        let mut request = Request::new(spec(random));
        let length = Code::new(&request.spec).unwrap().length();
        let counts = brute_force(&rows(&request.spec), length);
        let last = random.usize(..=length);
        request.weights = random.bool().then(|| WeightRange { first: random.usize(..=last), last });
        for (i, &method) in Method::ALL.iter().enumerate() {
            request.method = method;
            if let Some(report) = report(&request) {
                assert_counts(&report, &counts, &request);
                applied[i] += 1;
            }
        }
    }
    assert!(applied[0] == 200 && applied.iter().all(|&cases| cases >= 10), "{applied:?}");
}

#[test]
fn a_column_permutation_changes_nothing() {
    for seed in 1000..1100 {
        let random = &mut Rng::with_seed(seed);
        let rows = if random.bool() { matrix(random) } else { rows(&spec(random)) };
        let Some(length) = rows.first().map(String::len) else { continue };
        let mut columns: Vec<usize> = (0..length).collect();
        random.shuffle(&mut columns);
        let moved: Vec<String> = rows.iter().map(|row| columns.iter().map(|&j| &row[j..=j]).collect()).collect();
        let mut request = Request::new(format!("matrix:{}", moved.join(",")).parse().unwrap());
        for method in [Method::Auto, Method::InformationSets] {
            request.method = method;
            assert_counts(&report(&request).unwrap(), &brute_force(&rows, length), &request);
        }
    }
}

#[test]
fn any_split_into_shards_merges_to_the_same_report() {
    // The named codes are there for their many blocks.
    let named = ["eqr:47", "qdc:19", "qr:41", "even(qr:47)"].map(|text| text.parse().unwrap());
    let random = &mut Rng::with_seed(2000);
    let specs: Vec<Spec> = (0..20).map(|_| spec(random)).chain(named).collect();
    for (spec, &method) in specs.iter().flat_map(|spec| Method::ALL[1..].iter().map(move |method| (spec, method))) {
        let request = Request { method, ..Request::new(spec.clone()) };
        let Some(empty) = Checkpoint::new(request.clone()).ok().filter(|run| is_in_reach(run.plan())) else { continue };
        let count = random.usize(1..12);
        let shard = |index: usize| {
            let mut run = empty.clone();
            run.set_share(Share::new(index, count).unwrap());
            let mut runner = Runner::new(run.plan().clone(), run.progress(), run.share(), 1 + index % 3);
            runner.advance(&|| false).into_iter().rev().for_each(|block| run.record(block).unwrap());
            (run.progress().blocks(), run.to_text())
        };
        let (blocks, mut files): (Vec<u64>, Vec<String>) = (0..count).map(shard).unzip();
        // These end when their gap is closed, wherever that is.
        let closes = matches!(method, Method::Squeeze | Method::ClosedScan | Method::ClosedSearch);
        assert!(closes || empty.plan().summary().blocks == blocks.iter().sum::<u64>().into(), "{spec} by {method}");

        files.push(files[random.usize(..count)].clone());
        random.shuffle(&mut files);
        let mut all = Checkpoint::read(files[0].as_bytes()).unwrap();
        files[1..].iter().for_each(|file| all.merge(file.as_bytes()).unwrap());
        if closes {
            let rest = Runner::new(all.plan().clone(), all.progress(), Share::WHOLE, 1).advance(&|| false);
            rest.into_iter().for_each(|block| all.record(block).unwrap());
        }
        // How many cells a closed scan has audited when it ends depends on the order of its blocks.
        let audited = |mut report: Report| {
            report.checks.retain(|check| method != Method::ClosedScan || check.name != "audit");
            report
        };
        assert_eq!(Some(audited(all.report())), report(&request).map(audited), "{spec} by {method} in {count}");
    }
}

#[test]
fn print_then_parse_is_the_identity() {
    for seed in 3000..3300 {
        let random = &mut Rng::with_seed(seed);
        let spec = spec(random);
        // Spaces between the entries of a matrix may end its rows.
        let is_entry = |c: char| matches!(c, '0' | '1') && spec.to_string().contains("matrix");
        let typed = |c: char| {
            if random.u8(..4) == 0 && !is_entry(c) { format!(" {}", c.to_ascii_uppercase()) } else { c.into() }
        };
        for text in [spec.to_string(), spec.compact(), spec.to_string().chars().map(typed).collect()] {
            assert_eq!(text.parse().as_ref(), Ok(&spec), "{text}");
        }

        let printed = rows(&spec);
        if !printed.is_empty() {
            assert_eq!(rows(&read_matrix(&printed.join("\n"), false).unwrap().spec), printed, "{spec}");
        }

        let last = random.usize(..=2048);
        let range = WeightRange { first: random.usize(..=last), last };
        assert_eq!(range.to_string().parse(), Ok(range));
        let share = Share::new(range.first, last + 1).unwrap();
        assert_eq!(share.to_string().parse(), Ok(share));

        if seed % 5 == 0 {
            let report = report(&Request::new(spec)).unwrap();
            assert_eq!(serde_json::from_str::<Report>(&serde_json::to_string(&report).unwrap()).unwrap(), report);
        }
    }
}

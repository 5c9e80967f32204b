//! Checkpoints: stored files, unions, and files that must be refused.

use base64::prelude::{BASE64_STANDARD, Engine};
use gleason_core::checkpoint::{Checkpoint, VERSION};
use gleason_core::{FinishedBlock, Integer, Method, Plan, Progress, Report, Request, Runner, Share, Status};
use serde_json::json;
use std::fs;
use std::path::PathBuf;

fn request(spec: &str, method: Method) -> Request {
    Request { method, ..Request::new(spec.parse().unwrap()) }
}

fn start(spec: &str, method: Method) -> Checkpoint {
    Checkpoint::new(request(spec, method)).unwrap()
}

fn work(mut run: Checkpoint, share: Share, threads: usize) -> Checkpoint {
    run.set_share(share);
    for block in Runner::new(run.plan().clone(), run.progress(), share, threads).advance(&|| false) {
        run.record(block).unwrap();
    }
    run
}

fn share(text: &str) -> Share {
    text.parse().unwrap()
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    Checkpoint::read(file.as_ref()).err().expect("the file is refused").message
}

/// Gives an edited file the checksum that docs/long-runs.md defines.
fn sealed(text: &str) -> String {
    let body = &text[..text.rfind("\"checksum\"").unwrap()];
    let sum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC)
        .checksum(body.split_ascii_whitespace().collect::<String>().as_bytes());
    format!("{body}\"checksum\": \"{sum:08x}\"}}")
}

/// A file whose chunks are given as first block, blocks done, and the numbers of the packed tally.
fn forged(empty: &Checkpoint, chunks: &[(u64, u64, Vec<u128>)]) -> String {
    let leb128 = |&number: &u128| {
        let last = number.max(1).ilog2() / 7;
        (0..=last).map(move |i| (number >> (7 * i)) as u8 & 0x7f | if i < last { 0x80 } else { 0 })
    };
    let chunk = |(first, done, tally): &(u64, u64, Vec<u128>)| {
        [first.to_string(), done.to_string(), BASE64_STANDARD.encode(tally.iter().flat_map(leb128).collect::<Vec<_>>())]
    };
    let chunks = json!(chunks.iter().map(chunk).collect::<Vec<_>>());
    sealed(&empty.to_text().replace("\"chunks\": []", &format!("\"chunks\": {chunks}")))
}

fn stored() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../tests/checkpoints")
}

/// For each method that applies to one of a few codes, a whole run and one shard; and the plans of long jobs.
fn samples() -> Vec<(String, String)> {
    let mut files = Vec::new();
    for &method in &Method::ALL[1..] {
        let specs = [
            if method == Method::Exhaustive { "eqr:47" } else { "eqr:73" },
            "qdc:29",
            "even(qr:47)",
            "rm:2:5",
            "dual(qc:11:0x3,0x9,0x21)",
        ];
        let mut planned = specs.iter().filter_map(|spec| Checkpoint::new(request(spec, method)).ok());
        let Some(empty) = planned.find(|empty| !empty.plan().cost().is_worth_estimating()) else { continue };
        files.push((format!("{method}-unfinished"), work(empty.clone(), share("1/3"), 1).to_text()));
        files.push((format!("{method}-finished"), work(empty, Share::WHOLE, 1).to_text()));
    }
    for (method, spec, weights) in
        [(Method::Syndromes, "poly:12144:0x104c11db7", "0..4"), (Method::Exhaustive, "poly:2100:0x1864cfb", "0..9")]
    {
        let empty = Checkpoint::new(Request { weights: weights.parse().ok(), ..request(spec, method) }).unwrap();
        files.push((format!("long-crc-{method}-unfinished"), work(empty, share("1/3"), 1).to_text()));
    }
    // Their joins are on syndromes, narrowed, and on one of each pair of equal coordinates.
    for (name, spec, weights) in [
        ("masks", "poly:200:0x1864cfb", "0..6"),
        ("narrowed", "dual(poly:112:0x1b5e3a7c9d)", "0..31"),
        ("repeats", "qc:23:1,0x12345,0x6789a,1,0x12345,0x6789a", "0..36"),
    ] {
        let request = Request { weights: weights.parse().ok(), ..request(spec, Method::OverlappingSets) };
        let text = work(Checkpoint::new(request).unwrap(), share("1/3"), 1).to_text();
        assert!(text.contains(&format!("\"{name}\"")), "{name}");
        files.push((format!("{name}-unfinished"), text));
    }
    let summed = start("eqr:113", Method::Squeeze);
    files.push(("signed-sums-unfinished".to_owned(), work(summed.clone(), share("1/3"), 1).to_text()));
    files.push(("signed-sums-finished".to_owned(), work(summed, Share::WHOLE, 1).to_text()));
    for spec in ["eqr:137", "eqr:193", "qdc:83"] {
        files.push((format!("{}-planned", spec.replace(':', "-")), start(spec, Method::Auto).to_text()));
    }
    files
}

/// Stored files are never rewritten: they are what users hold.
#[test]
fn stored_files_of_every_version_open_and_finish() {
    let own = stored().join(format!("format-{VERSION}-plan-{}", Plan::VERSION));
    if std::env::var_os("GLEASON_WRITE_CHECKPOINTS").is_some() {
        fs::create_dir_all(&own).unwrap();
        let files = samples().into_iter().map(|(name, text)| (own.join(name + ".json"), text));
        files.filter(|(path, _)| !path.exists()).for_each(|(path, text)| fs::write(path, text).unwrap());
    }
    assert!(own.exists(), "see docs/developers/checkpoints.md");

    let folders = fs::read_dir(stored()).unwrap().map(|entry| entry.unwrap().path());
    for path in folders.flat_map(|folder| fs::read_dir(folder).unwrap()).map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let run = Checkpoint::read(&fs::read(&path).unwrap()).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_eq!(run.report().finished, name.ends_with("-finished"), "{name}");
        if !name.ends_with("-planned") {
            assert!(run.progress().blocks() > 0, "{name}");
            // The same blocks still give the same tallies, and the same shard still has the same blocks.
            let mut again = Progress::default();
            for block in Runner::new(run.plan().clone(), &again, run.share(), 1).advance(&|| false) {
                again.record(run.plan(), block).unwrap();
            }
            assert!(again == *run.progress(), "{name}");

            let fresh = work(Checkpoint::new(run.request().clone()).unwrap(), Share::WHOLE, 1).report();
            let resumed = work(run, Share::WHOLE, 1).report();
            assert!(resumed.passed() && resumed.finished, "{name}");
            assert_eq!(counts(&resumed), counts(&fresh), "{name}");
        }
    }
}

fn counts(report: &Report) -> Vec<Option<Integer>> {
    report.weights.iter().map(|row| row.count.clone()).collect()
}

#[test]
fn a_released_run_takes_new_shards_under_its_old_plan() {
    let released =
        |shard: usize| fs::read(stored().join(format!("format-1-plan-1/eqr-113-shard-{shard}-unfinished.json")));
    let (first, last) = (released(0).unwrap(), released(2).unwrap());
    let middle = work(Checkpoint::read(&first).unwrap(), share("1/3"), 2).to_text();
    for files in [[middle.as_bytes(), &last], [&last, middle.as_bytes()]] {
        let mut all = Checkpoint::read(files[0]).unwrap();
        assert!(!all.report().finished);
        all.merge(files[1]).unwrap();
        assert!(all.report().finished && all.report().passed());
        assert_eq!(all.report().d, Some(16));
    }
    let edited = sealed(&String::from_utf8(first).unwrap().replace("\"heaviest\":", "\"heaviest\":1"));
    assert!(refusal(edited).contains("other blocks"));
}

#[test]
fn no_edit_of_a_recipe_gives_a_panic_or_a_wrong_count() {
    for (spec, method) in [
        ("eqr:41", Method::LowestImage),
        ("bch:31:7", Method::InformationSets),
        ("bch:31:7", Method::Cycles),
        ("bch:31:7", Method::Exhaustive),
        ("dc:13:0x1a3d", Method::Rotation),
        ("qdc:11", Method::Halved),
        ("dc:13:0x1a3d", Method::OverlappingSets),
    ] {
        let text = start(spec, method).to_text();
        let truth = counts(&work(start(spec, method), Share::WHOLE, 1).report());
        let main_count = text.find("\"counters\"").unwrap()..text.find("\"planned\"").unwrap() + 12;
        let digits: Vec<usize> = main_count.filter(|&i| text.as_bytes()[i].is_ascii_digit()).collect();
        let mut refused = 0;
        for (&i, other) in digits.iter().step_by(digits.len() / 60 + 1).zip(["0", "7", "1", "99"].iter().cycle()) {
            match Checkpoint::read(sealed(&format!("{}{other}{}", &text[..i], &text[i + 1..])).as_bytes()) {
                Ok(run) => {
                    let rows = work(run, Share::WHOLE, 1).report().weights;
                    let mut exact = rows.iter().filter(|row| row.status == Status::Exact);
                    assert!(exact.all(|row| row.count == truth[row.w]), "{spec} by {method}, byte {i}");
                }
                Err(_) => refused += 1,
            }
        }
        assert!(refused > 0, "{spec} by {method}");
    }
}

#[test]
fn overlapping_files_merge_by_union_and_name_what_is_missing() {
    let empty = start("eqr:73", Method::LowestImage);
    let whole = work(empty.clone(), Share::WHOLE, 1);
    let file = |text: &str| work(empty.clone(), share(text), 2).to_text().into_bytes();
    let mut all = Checkpoint::read(&file("0/3")).unwrap();
    all.merge(&file("0/3")).unwrap();
    assert_eq!(all.missing_shares(), [1, 2]);
    all.merge(&file("2/3")).unwrap();
    assert_eq!(all.missing_shares(), [1]);
    for (known, count) in all.report().weights.iter().zip(whole.report().weights) {
        assert!(if known.status == Status::Exact { known.count == count.count } else { known.count <= count.count });
    }
    all.merge(&file("0/2")).unwrap();
    all.merge(&file("1/2")).unwrap();
    assert!(all.missing_shares().is_empty());
    assert_eq!(all.progress(), whole.progress());
}

#[test]
fn with_more_shards_than_chunks_the_empty_ones_are_done() {
    let empty = start("eqr:7", Method::Auto);
    let chunks = work(empty.clone(), Share::WHOLE, 1).progress().blocks() as usize;
    let last = work(empty, share("999/1000"), 1);
    assert_eq!(last.progress().blocks(), 0);
    assert_eq!(last.missing_shares(), (0..chunks).collect::<Vec<_>>());
}

/// A made-up block with `words` words of weight 20.
fn block(number: u64, words: u64) -> FinishedBlock {
    serde_json::from_value(json!({"number": number.to_string(), "tally": [[0, 20, 1, words.to_string()]]})).unwrap()
}

#[test]
fn the_longer_part_of_a_chunk_wins_and_must_contain_the_shorter() {
    // The last stage of this plan has many blocks in a chunk.
    let empty = start("eqr:103", Method::Exhaustive);
    let file: serde_json::Value = serde_json::from_str(&empty.to_text()).unwrap();
    let last = file["plan"]["recipe"]["counters"][0]["stages"][0].as_str().unwrap().split('/').next().unwrap();
    let first = empty.plan().summary().blocks.to_string().parse::<u64>().unwrap() - last.parse::<u64>().unwrap();
    let with = |blocks: &[(u64, u64)]| {
        let mut run = empty.clone();
        blocks.iter().for_each(|&(i, words)| run.record(block(first + i, words)).unwrap());
        run
    };
    let bound = |run: &Checkpoint| run.report().weights[20].count.clone().unwrap();

    // Block 1 waits for block 0, and block 3 for block 2; the file brings both.
    let mut run = with(&[(1, 10), (3, 1000)]);
    assert_eq!(run.progress().blocks(), 0);
    run.merge(with(&[(2, 100), (0, 1), (1, 10), (0, 1)]).to_text().as_bytes()).unwrap();
    run.merge(with(&[(0, 1)]).to_text().as_bytes()).unwrap();
    run.record(block(first + 2, 100)).unwrap();
    assert_eq!((run.progress().blocks(), bound(&run)), (4, 1111.into()));

    let before = run.to_text();
    let (same, longer) = ([(0, 1), (1, 10), (2, 100), (3, 999)], [0, 1, 2, 3, 4].map(|i| (i, 1)));
    for other in [&[(0, 2000)][..], &same, &longer] {
        assert!(run.merge(with(other).to_text().as_bytes()).unwrap_err().message.contains("disagree"));
        assert_eq!((run.to_text(), bound(&run)), (before.clone(), 1111.into()));
    }
}

#[test]
fn every_truncation_and_every_changed_byte_is_refused() {
    let text = work(start("eqr:23", Method::Auto), Share::WHOLE, 1).to_text();
    let file = text.trim_end().as_bytes();
    for end in 0..file.len() {
        assert!(refusal(&file[..end]).contains("truncated"), "{end}");
        for bit in [1, 4, 0x80] {
            let mut damaged = file.to_vec();
            damaged[end] ^= bit;
            assert!(Checkpoint::read(&damaged).is_err(), "byte {end}, bit {bit}");
        }
    }
}

#[test]
fn a_file_survives_editors_and_mail() {
    let text = work(start("eqr:23", Method::Auto), Share::WHOLE, 1).to_text();
    let windows = format!("\u{feff}{}\r\n", text.replace('\n', "\r\n").replace(',', ", "));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let past_16_mb = [utf16.clone(), b" \0".repeat(1 << 23)].concat();
    for file in [windows.as_bytes(), &utf16, &past_16_mb] {
        assert_eq!(Checkpoint::read(file).unwrap().to_text(), text);
    }
}

#[test]
fn other_jobs_plans_and_versions_are_refused_with_the_cause() {
    let mut run = start("eqr:47", Method::Auto);
    let text = run.to_text();
    for (from, to, cause) in [
        ("\"gleason-checkpoint\": 2", "\"gleason-checkpoint\": 3", "newer format 3"),
        ("\"version\":", "\"version\":9", "newer release"),
        ("\"heaviest\":", "\"heaviest\":1", "does not fit"),
        ("eqr:47", "eqr:71", "another code"),
        ("eqr:47", "eqr:49", "not one that this release can do"),
        ("\"0/1\"", "\"1/1\"", "damaged"),
    ] {
        assert!(refusal(sealed(&text.replace(from, to))).contains(cause), "{to}");
    }
    assert!(refusal(serde_json::to_string(&run.report()).unwrap()).contains("not a Gleason checkpoint"));

    let mut narrower = run.request().clone();
    narrower.weights = Some("0..12".parse().unwrap());
    for other in [request("qr:47", Method::Auto), request("eqr:47", Method::Halved), narrower] {
        assert!(run.check_job(&other).unwrap_err().message.contains("another job"));
        let file = Checkpoint::new(other).unwrap().to_text();
        assert!(run.merge(file.as_bytes()).unwrap_err().message.contains("another job"));
    }
    let mut spelled_out = run.request().clone();
    spelled_out.weights = Some("0..48".parse().unwrap());
    assert_eq!(run.check_job(&spelled_out), Ok(()));
}

#[test]
fn impossible_tallies_are_refused_despite_a_right_checksum() {
    let empty = start("eqr:47", Method::Auto);
    // A step of w in the weight, then the denominator and the numerator.
    let entry = |w: u128, denominator: u128, numerator: u128| vec![4 * w + 1, denominator, numerator];
    assert!(Checkpoint::read(forged(&empty, &[(0, 1, entry(12, 1, 5))]).as_bytes()).is_ok());
    let many_fractions = [entry(12, 1 << 31, 1), [4, 1].repeat(100_000)].concat();
    for chunks in [
        vec![(0, 1, entry(12, 0, 5))],
        vec![(0, 1, entry(12, 1 << 32, 5))],
        vec![(0, 1, entry(49, 1, 5))],
        vec![(0, 1, entry(1 << 40, 1, 5))],
        vec![(0, 1, entry(12, 1, 1 << 96))],
        vec![(0, 1, entry(12, 1, u128::MAX))],
        vec![(0, 1, vec![49, 1])],
        vec![(0, 1, [entry(12, 1, 5), vec![0, 5]].concat())],
        vec![(0, 1, many_fractions)],
        vec![(0, 0, vec![])],
        vec![(0, u64::MAX, vec![])],
        vec![(u64::MAX, 1, vec![])],
        vec![(0, 1, vec![]), (0, 1, vec![])],
    ] {
        assert!(refusal(forged(&empty, &chunks)).contains("damaged"), "{:?}", &chunks[0].2.first());
    }
}

#[test]
fn the_checks_catch_a_forged_count() {
    let empty = start("eqr:47", Method::Exhaustive);
    let blocks = work(empty.clone(), Share::WHOLE, 1).progress().blocks();
    let chunks: Vec<_> = (0..blocks).map(|first| (first, 1, vec![4 * 12 + 1, 1, (1 << 96) - 1])).collect();
    let report = Checkpoint::read(forged(&empty, &chunks).as_bytes()).unwrap().report();
    assert!(report.finished && !report.passed());
    assert!(report.weights.iter().all(|row| row.count.is_none()));
}

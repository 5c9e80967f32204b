//! CRCs: names and notations, profiles, long messages, and undetected errors.

use super::*;
use gleason_core::checkpoint::Checkpoint;
use gleason_core::crc::{CrcNotation, CrcPolynomial, Profile, ProfileSearch, catalogue, quick_range};
use gleason_core::export::{self, Format, Remarks};
use gleason_core::{ErrorRate, Spectrum};
use gleason_core::{Integer, Runner, Share};
use std::cell::Cell;

fn normal(text: &str) -> gleason_core::Result<CrcPolynomial> {
    CrcPolynomial::new(text, CrcNotation::Normal, None)
}

/// Says to pause after so many steps.
fn after(steps: usize) -> impl Fn() -> bool {
    let asked = Cell::new(0);
    move || asked.replace(asked.get() + 1) >= steps
}

fn profile(full: &str, steps: usize) -> Profile {
    let mut search = ProfileSearch::new(&CrcPolynomial::new(full, CrcNotation::Full, None).unwrap()).unwrap();
    search.advance(&after(steps));
    search.profile()
}

fn light(spec: &str, last: usize, method: Method) -> Request {
    Request { weights: Some(WeightRange::up_to(last)), method, ..Request::new(spec.parse().unwrap()) }
}

fn long(spec: &str, last: usize, method: Method) -> Report {
    attempt(spec, method, Some(last)).unwrap()
}

fn number(integer: &Integer) -> u64 {
    integer.to_string().parse().unwrap()
}

/// x^exponent modulo a generator, by squaring.
fn power(exponent: u64, generator: u128) -> u128 {
    let times_x = |a: u128| (a << 1).min(a << 1 ^ generator);
    let square = |a: u128| (0..64).rev().fold(0, |sum, i| times_x(sum) ^ ((a >> i & 1) * a));
    (0..64).rev().fold(1, |a, i| if exponent >> i & 1 == 1 { times_x(square(a)) } else { square(a) })
}

/// Each word is a multiple, is too light for its distance, and just fails to fit.
fn assert_words_hold(profile: &Profile) {
    let generator = u128::from_str_radix(&profile.crc.full[2..], 16).unwrap();
    for (distance, word) in &profile.words {
        let bits = number(profile.profile.get(distance).unwrap_or_else(|| &profile.at_most[distance]));
        assert_eq!(word.iter().fold(0, |sum, e| sum ^ power(number(e), generator)), 0, "{word:?}");
        assert!(word.len() < *distance && word.is_sorted_by(|a, b| a < b), "{word:?}");
        assert_eq!(number(word.last().unwrap()), bits + profile.crc.width as u64);
    }
}

#[test]
fn a_data_sheet_is_read_as_it_is_printed() {
    for text in [
        "1021h",
        "0x1021U",
        "$1021",
        "16'h1021",
        "X16 + X12 + X5 + 1",
        "G(D) = D^16 + D^12 + D^5 + 1",
        "crc-16/xmodem",
        "KERMIT",
        "CRC-CCITT",
    ] {
        let crc = normal(text).unwrap();
        assert_eq!(
            (crc.full.as_str(), crc.width_is_guess),
            ("0x11021", text.contains("1021") && !text.contains('\'')),
            "{text}"
        );
        assert!(crc.names.contains(&"CRC-16/XMODEM".to_owned()));
    }
    let can = normal("0x4599").unwrap();
    assert!(can.width == 15 && can.notes[0].contains("guess") && can.notes[0].contains("CRC-15/CAN"), "{can:?}");
    assert!(CrcPolynomial::new("0x4599", CrcNotation::Normal, Some(16)).unwrap().notes.is_empty());
    assert!(normal("0xA001").unwrap().notes[1].contains("reversed form of CRC-16/ARC"));
    for (text, cause) in [
        ("0xEDB88320", "reversed form of CRC-32/"),
        ("CRC-15/CANN", "CRC-15/CAN,"),
        ("USB", "any of"),
        ("0x3", "CRC-3/GSM"),
    ] {
        assert!(normal(text).unwrap_err().message.contains(cause), "{text}: {:?}", normal(text));
    }
}

#[test]
fn the_digits_of_a_named_crc_give_its_width_or_name_one_that_has_it() {
    for entry in catalogue() {
        let named = normal(&entry.name()).unwrap();
        assert!(named.width == entry.width() && named.names.contains(&entry.name()) && !named.width_is_guess);
        let own = format!("CRC-{}/", entry.width());
        match normal(&named.normal) {
            Ok(crc) if crc.width == entry.width() => assert!(crc.width_is_guess),
            // The catalogue has the digits at the guessed width too.
            Ok(crc) => assert!(!crc.names.is_empty() && crc.notes[0].contains(&own), "{}: {crc:?}", entry.name()),
            Err(error) => assert!(error.message.contains(&own), "{}: {error}", entry.name()),
        }
        let sized = normal(&format!("{}'h{}", entry.width(), &named.normal[2..])).unwrap();
        assert_eq!(sized, named);
    }
}

#[test]
fn a_stated_width_is_kept_or_the_input_is_refused() {
    use CrcNotation::*;
    let read = |text, notation, width| CrcPolynomial::new(text, notation, width);
    for (text, notation, width, full) in [
        ("32'hAF", Normal, None, "0x1000000af"),
        ("32'hAF", Normal, Some(32), "0x1000000af"),
        ("poly = 8'h1B;", Normal, None, "0x11b"),
        ("16'h4599", Normal, None, "0x14599"),
        ("5'b0_0101", Normal, None, "0x25"),
        ("16'hA001", Reversed, None, "0x18005"),
        ("16'hC002", Koopman, None, "0x18005"),
        ("17'h18005", Full, None, "0x18005"),
        ("17'h18005", Normal, Some(17), "0x38005"),
        ("0x1B", Normal, Some(8), "0x11b"),
        ("gCRC16(D) = D16 + D12 + D5 + 1", Normal, None, "0x11021"),
    ] {
        let crc = read(text, notation, width).unwrap();
        assert_eq!((crc.full.as_str(), crc.width_is_guess), (full, false), "{text}");
    }
    for (text, notation, width, cause) in [
        ("32'hAF", Normal, Some(8), "states 32 bits"),
        ("32'hA001", Reversed, None, "states 32 bits"),
        ("32'hC002", Koopman, None, "states 32 bits"),
        ("32'h18005", Full, None, "states 32 bits"),
        ("8'h107", Normal, None, "not a normal form of width 8"),
        ("16'd4129", Normal, None, "not a Verilog number"),
        ("width=32 poly=0xAF", Normal, None, "more than a polynomial"),
        ("poly=0x1021 init=0xffff", Normal, None, "more than a polynomial"),
        ("uint32_t poly = 0xAB;", Normal, None, "more than a polynomial"),
        ("reg [31:0] poly = 'hAB;", Normal, None, "more than a polynomial"),
        ("reversed = 0xA001", Normal, None, "more than a polynomial"),
        ("x^16 + x^12 = x^5 + 1", Normal, None, "more than a polynomial"),
    ] {
        let error = read(text, notation, width).unwrap_err();
        assert!(error.message.contains(cause), "{text}: {error}");
    }
}

#[test]
fn digits_that_the_catalogue_has_only_at_another_width_are_refused_with_the_choices() {
    for (text, written, known) in [
        ("0x1B", 8, "64, as in CRC-64/GO-ISO"),
        ("0x001B", 16, "64, as in CRC-64/GO-ISO"),
        ("0AFh", 8, "32, as in CRC-32/XFER"),
        ("0x05", 8, "5, as in CRC-5/USB"),
        ("0x00008005", 32, "16, as in CRC-16/ARC"),
        ("0x011021", 24, "in full notation"),
        ("17'h11021", 17, "in full notation"),
    ] {
        let message = normal(text).unwrap_err().message;
        assert!(message.contains(&format!("could be {written},")) && message.contains(known), "{message}");
    }
    assert_eq!(["0x07", "0xAB", "0x000000AF"].map(|text| normal(text).unwrap().width), [8, 8, 32]);
}

#[test]
fn profiles_are_those_of_koopman() {
    for (full, known) in json("reference/crc-profiles.json")["crcs"].as_object().unwrap() {
        let found = profile(full, usize::MAX);
        assert_eq!(serde_json::to_value(&found).unwrap()["profile"], known["profile"], "{full}");
        assert_words_hold(&found);
        for steps in [0, 20, 60] {
            let part = profile(full, steps);
            assert_words_hold(&part);
            for (distance, bits) in &found.profile {
                let exact = part.profile.get(distance);
                let [low, high] = [&part.at_least, &part.at_most].map(|bounds| exact.or(bounds.get(distance)).unwrap());
                assert!(low <= bits && bits <= high, "{full} after {steps} steps, distance {distance}");
            }
        }
    }
}

#[test]
fn profiles_agree_with_a_walk_through_all_syndromes() {
    let mut random = fastrand::Rng::with_seed(7);
    for width in (1..=13).flat_map(|width| [width; 12]) {
        let generator = 1 << width | random.usize(..1 << width) | 1;
        // The fewest earlier positions that sum to each syndrome give the lightest word that ends at the next.
        let (mut fewest, mut syndrome, mut lightest) = (vec![99; 1 << width], 1, Vec::new());
        fewest[0] = 0;
        while lightest.last() != Some(&2) {
            lightest.push(fewest[syndrome] + 1);
            (0..1 << width).for_each(|sum| fewest[sum] = fewest[sum].min(fewest[sum ^ syndrome] + 1));
            syndrome = (syndrome << 1).min(syndrome << 1 ^ generator);
        }
        let found = profile(&format!("{generator:#x}"), usize::MAX);
        assert!(found.finished && found.profile.keys().copied().eq(3..=generator.count_ones() as usize));
        assert_words_hold(&found);
        for (distance, bits) in &found.profile {
            let degree = lightest.iter().position(|weight| weight < distance).unwrap();
            assert_eq!(
                (number(bits), found.words[distance].len()),
                ((degree - width) as u64, lightest[degree]),
                "{generator:#x}"
            );
        }
    }
}

#[test]
fn a_factor_without_trinomials_settles_weight_3_at_any_length() {
    // It has the factor x^4+x^3+x^2+x+1, and the period 5·(2^21 − 1).
    let found = profile("0x1fb8a99a3", usize::MAX);
    assert_eq!((found.finished, number(&found.profile[&4])), (true, 5 * ((1 << 21) - 1) - 32));
}

#[test]
fn a_resumed_profile_loses_no_bound_and_ends_the_same() {
    let mut random = fastrand::Rng::with_seed(19);
    for width in (8..=24).flat_map(|width| [width; 3]) {
        let full = format!("{:#x}", 1 << width | random.u64(..1 << width) | 1);
        let (whole, mut part) = (profile(&full, usize::MAX), profile(&full, 0));
        for steps in (1..).map(|round| 3 * round) {
            let mut search = ProfileSearch::new(&part.crc).unwrap();
            search.resume(&part);
            assert_eq!(search.profile(), part, "{full}");
            let is_done = search.advance(&after(steps));
            part = search.profile();
            if is_done {
                break;
            }
        }
        assert_words_hold(&part);
        assert_eq!((&part.profile, &part.at_least), (&whole.profile, &whole.at_least), "{full}");
        assert!(part.words.values().map(Vec::len).eq(whole.words.values().map(Vec::len)), "{full}");
    }
}

#[test]
fn a_wide_crc_gets_bounds() {
    let part = profile(&normal("CRC-64/XZ").unwrap().full, 150);
    assert_words_hold(&part);
    assert_eq!((part.finished, number(&part.profile[&3])), (false, 8_589_606_850));
    assert!(!part.profile.contains_key(&8) && part.at_least[&8] < part.at_most[&8]);
    assert!(ProfileSearch::new(&normal("CRC-82/DARC").unwrap()).is_err());
}

#[test]
fn syndromes_agree_with_the_counts_on_a_matrix() {
    let mut random = fastrand::Rng::with_seed(11);
    for width in (0..=17).flat_map(|width| [width; 4]) {
        let spec = format!("poly:{}:{:#x}", width + random.usize(6..50), 1 << width | random.usize(..1 << width));
        assert_eq!(counts(&long(&spec, 6, Method::Syndromes)), counts(&long(&spec, 6, Method::Exhaustive)), "{spec}");
    }
    let report = long("poly:2048:0x142f0e1eba9ea3693", 4, Method::Auto);
    assert_eq!((report.method, counts(&report).len()), (Method::Syndromes, 1));
}

/// A factor x adds only a coordinate that is always 0, and takes the code past the limit for a matrix.
#[test]
fn both_counts_without_a_matrix_agree_with_a_count_on_one() {
    for generator in [1, 3, 7, 0x13, 0x107, 0x1100b, 0x18005] {
        let (short, longer) = (format!("poly:2040:{generator:#x}"), format!("poly:2050:{:#x}", generator << 10));
        let expected = counts(&long(&short, 40, Method::Exhaustive));
        let report = long(&longer, 40, Method::Auto);
        assert_eq!((report.method, counts(&report)), (Method::Exhaustive, expected.clone()), "{longer}");
        assert!(counts(&long(&longer, 4, Method::Syndromes)).iter().eq(expected.range(..=4)), "{longer}");
    }
}

#[test]
fn an_ethernet_frame_is_stopped_stored_and_finished_in_shards() {
    let mut run = Checkpoint::new(light("poly:12144:0x104c11db7", 4, Method::Auto)).unwrap();
    let work = |run: &mut Checkpoint, share: &str, pause: bool| {
        let mut runner = Runner::new(run.plan().clone(), run.progress(), share.parse::<Share>().unwrap(), 1);
        (0..40).flat_map(|_| runner.advance(&|| pause)).for_each(|block| run.record(block).unwrap());
        run.to_text()
    };
    let stopped = work(&mut run, "0/1", true);
    let part = Checkpoint::read(stopped.as_bytes()).unwrap().report();
    assert_eq!(
        (part.finished, part.weights[3].status, part.weights[4].status),
        (false, Status::Exact, Status::AtLeast)
    );
    for share in ["0/2", "1/2"] {
        run.merge(work(&mut Checkpoint::read(stopped.as_bytes()).unwrap(), share, false).as_bytes()).unwrap();
    }
    let report = run.report();
    assert_eq!((report.d, counts(&report)[&4].as_str(), report.code.k), (Some(4), "223059", 12112));
    assert!(report.finished && report.answering(&light("poly:12144:0x104c11db7", 3, Method::Auto)).is_some());
}

#[test]
fn what_needs_a_matrix_refuses_a_long_crc() {
    let spec = "poly:1048576:0x1000000000000001b";
    for &method in Method::ALL {
        match Checkpoint::new(light(spec, 256, method)) {
            Ok(run) => {
                assert!([Method::Auto, Method::Exhaustive, Method::Syndromes].contains(&method));
                assert!(run.plan().code_with_matrix().is_none());
                assert_eq!(Checkpoint::read(run.to_text().as_bytes()).unwrap().plan().cost(), run.plan().cost());
            }
            Err(refusal) => assert!(refusal.message.contains("needs a matrix"), "{refusal}"),
        }
    }
    for made in ["dual({})", "even({})", "shorten({};0)", "sum(golay;{})"].map(|made| made.replace("{}", spec)) {
        assert!(Plan::new(&light(&made, 2, Method::Auto)).err().unwrap().message.contains("limit of 2048"));
    }
    assert!(Plan::congruences(&spec.parse().unwrap(), None).is_err());
    assert!(Plan::new(&light(spec, 257, Method::Auto)).err().unwrap().message.contains("256 at most"));
}

#[test]
fn the_longest_hamming_code_and_the_limits() {
    let n: u128 = (1 << 20) - 1;
    let found = counts(&long(&format!("poly:{n}:x^20+x^3+1"), 4, Method::Auto));
    assert_eq!([&found[&3], &found[&4]], [&(n * (n - 1) / 6).to_string(), &(n * (n - 1) * (n - 3) / 24).to_string()]);

    let request = Request::new("poly:1048576:0x11021".parse().unwrap());
    let refusal = Plan::new(&request).err().unwrap().to_string();
    assert!(refusal.ends_with(&format!("try {}", quick_range(&request.spec).unwrap())), "{refusal}");
    assert!(Code::new(&request.spec).unwrap_err().message.contains("limit of 2048"));
    for spec in ["poly:1048577:0x11021", "poly:2049:x^65+1"] {
        assert!(spec.parse::<gleason_core::Spec>().unwrap_err().message.contains("1048576"));
    }
}

#[test]
fn a_part_of_a_distribution_encloses_the_probabilities() {
    for spec in ["eqr:23", "bch:31:5", "poly:64:0x18005", "poly:40:0x13"] {
        let whole = Spectrum::new(&report(spec));
        for part in [0, 3, 4, 8, 12].map(|last| Spectrum::new(&attempt(spec, Method::Auto, Some(last)).unwrap())) {
            let rates = [1e-9, 1e-3, 0.1, 0.5].map(|rate| ErrorRate::new(rate).unwrap());
            let pairs = rates.map(|rate| (whole.undetected(rate), part.undetected(rate)));
            for (exact, bounds) in
                pairs.into_iter().chain([0.0, 5.0, 30.0].map(|db| (whole.union_bound(db), part.union_bound(db))))
            {
                let value = exact.lower_log10.unwrap();
                assert!(
                    exact.value().is_some()
                        && bounds.lower_log10 <= Some(value + 1e-9)
                        && bounds.upper_log10 >= Some(value - 1e-9),
                    "{spec}"
                );
            }
        }
    }
    // A Hamming code has (1 + n·(1 − 2p)^((n+1)/2))/(n + 1) − (1 − p)^n.
    let (n, hamming) = (8191.0, Spectrum::new(&long("poly:8191:x^13+x^4+x^3+x+1", 12, Method::Auto)));
    for p in [1e-5_f64, 1e-3, 0.3, 0.5] {
        let value = ((1.0 + n * (1.0 - 2.0 * p).powf((n + 1.0) / 2.0)) / (n + 1.0) - (1.0 - p).powf(n)).log10();
        let bounds = hamming.undetected(ErrorRate::new(p).unwrap());
        assert!(bounds.lower_log10 <= Some(value + 1e-4) && bounds.upper_log10 >= Some(value - 1e-4), "{p}");
        assert_eq!(bounds.value().is_some(), p == 1e-5);
    }
    // A repetition code is as good as no code: Q(√2) at 0 dB.
    assert_eq!(Spectrum::new(&report("matrix:11111")).union_bound(0.0).to_string(), "about 7.865e-2");
}

#[test]
fn every_export_has_its_remarks() {
    for text in ["0.001", "1e-3", "10^-3", "1·10^(−3)", "1/1000", "0.1%", "0,001"] {
        assert_eq!(text.parse::<ErrorRate>().unwrap().to_string(), "1e-3", "{text}");
    }
    assert!(["0", "0.6", "-1e-3", "nan", ""].iter().all(|text| text.parse::<ErrorRate>().is_err()));
    let (report, mut remarks) = (report("eqr:23"), Remarks::default());
    (remarks.imported, remarks.error_rate) = (true, ErrorRate::new(0.5));
    for format in Format::ALL {
        let says = |text: String| ["mported", "2.441e-4"].map(|part| text.contains(part));
        assert_eq!(says(export::weights(&report, format, &remarks)), [true; 2], "{format}");
        assert_eq!(says(export::weights(&report, format, &Remarks::default())), [false; 2], "{format}");
    }
    assert_eq!(serde_json::from_str::<Report>(&export::weights(&report, Format::Json, &remarks)).unwrap(), report);
}

//! Polar, PAC, 5G and convolutional codes, and the names that textbooks use.

use super::*;
use gleason_core::question::{ListWords, Plain, ask};
use gleason_core::{Property, Spec};

fn parsed(text: &str) -> String {
    text.parse::<Spec>().map_or_else(|error| format!("! {error}"), |spec| format!("<{spec}>"))
}

fn have_one_span(first: &str, second: &str) -> bool {
    let (first, second) = (code(first), code(second));
    first.dimension() == second.dimension() && first.generator_matrix().iter().all(|row| second.contains(row))
}

#[test]
fn the_matrices_are_those_of_the_definitions() {
    assert_eq!(rows("polar:8:4"), ["11110000", "11001100", "10101010", "11111111"]);
    assert_eq!(rows("polar:4:info=1,0"), ["1000", "1100"]);
    // Modulo x^2 + x + 1, x^3 is 1 and x^2 is x + 1.
    assert_eq!(rows("polar:4:info=0..3:crc=0x7"), ["0111", "1001"]);
    assert_eq!(rows("polar:4:info=1,3:conv=x+1"), ["0110", "1111"]);
    assert_eq!(rows("polar:4:info=1,3:conv=x"), ["1010"]);
    assert_eq!(rows("zt:2:0o7,0o5"), ["11101100", "00111011"]);
    assert_eq!(rows("tb:4:1,x^5+x^2"), ["10010100", "00100101", "01001001", "01010010"]);
    assert!(have_one_span("polar:32:16", "rm:2:5"));
    assert_eq!(code("polar:64:info=20..63:crc=0x3").spec().label(), "polar:64:info=20,21,22,23,24,25,2…:crc=0x3");
    let heaviest: Vec<String> = (0..128u8).filter(|i| i.count_ones() >= 4).map(|i| i.to_string()).collect();
    assert_eq!(rows("pac:128:64"), rows(&format!("polar:128:info={}:conv=rev0b1011011", heaviest.join(","))));
    assert_eq!(rows("pac:8:2"), rows("polar:8:info=6,7:conv=rev0b1011011"));
}

#[test]
fn nr_encodes_as_other_implementations_do() {
    for case in json("reference/modern-codes.json")["nr"].as_array().unwrap() {
        let [spec, message, word] = ["spec", "message", "word"].map(|key| case[key].as_str().unwrap());
        let chosen = code(spec).generator_matrix().into_iter().zip(message.chars()).filter(|&(_, bit)| bit == '1');
        let sum =
            chosen.fold(vec![b'0'; word.len()], |sum, (row, _)| sum.iter().zip(row).map(|(a, b)| a ^ b).collect());
        assert_eq!((code(spec).dimension(), &sum[..]), (message.len(), word.as_bytes()), "{spec}");
    }
}

#[test]
fn the_light_counts_are_the_reference() {
    for (spec, last) in [("pac:128:64", 16), ("nr:128:64", 16), ("tb:64:0o515,0o677", 14)] {
        let mut known = expected(&json("reference/modern-codes.json")["light"][spec]["counts"]);
        known.retain(|&w, _| w <= last);
        assert_eq!(counts(&attempt(spec, Method::Auto, Some(last)).unwrap()), known, "{spec}");
    }
}

#[test]
fn what_is_recorded_changes_no_count() {
    let tail_biting = ["tb:12:0o133,0o171", "tb:9:0x3,0x5", "tb:3:0o133,0o171,0o165", "tb:6:0x7,0x3", "tb:1:0x3"];
    let others = ["zt:9:0o15,0o17", "nr:32:20", "nr:45:20", "nr:72:20", "nr:100:21", "pac:32:11", "polar:32:13"];
    for spec in tail_biting.into_iter().chain(others) {
        let bare = format!("matrix:{},{}", "0".repeat(code(spec).length()), rows(spec).join(","));
        let plain = counts(&attempt(&bare, Method::Exhaustive, None).unwrap());
        assert_eq!(counts(&report(spec)), plain, "{spec}");
        let light = attempt(spec, Method::InformationSets, Some(code(spec).length() / 4)).unwrap();
        assert!(counts(&light).iter().eq(plain.range(..=light.range.last)), "{spec}");
        if code(spec).summary().has(Property::FormallySelfDual) {
            assert_eq!(counts(&report(&format!("dual({bare})"))), plain, "{spec}");
        }
    }
}

#[test]
fn a_rate_matched_code_is_searched_in_its_mothers_tree() {
    let nr = ["nr:45:20", "nr:64:20", "nr:72:20", "nr:100:21", "nr:140:20", "nr:600:20", "puncture(nr:72:20;0..9)"];
    let mut specs = nr.map(String::from).to_vec();
    let mut random = Random(3);
    for _ in 0..20 {
        // So many deleted coordinates also make some words equal.
        let deleted: Vec<String> = (0..32).filter(|&j| j == 5 || random.below(3) == 0).map(|j| j.to_string()).collect();
        let mother = format!("{}:32:{}", ["pac", "polar"][random.below(2)], 8 + random.below(14));
        specs.push(format!("{}({mother};{})", ["puncture", "shorten"][random.below(2)], deleted.join(",")));
    }
    for spec in specs {
        let all = counts(&attempt(&spec, Method::Exhaustive, None).unwrap());
        let last = all.keys().copied().take(5).next_back().unwrap();
        let light = attempt(&spec, Method::PolarTree, Some(last)).unwrap();
        assert!(counts(&light).iter().eq(all.range(..=last)), "{spec}");
    }
    // Punctured and repeated codes have no relation to their mother's counts.
    for spec in ["nr:432:160", "nr:560:160"] {
        let request =
            Request { weights: Some(gleason_core::WeightRange::up_to(24)), ..Request::new(spec.parse().unwrap()) };
        assert_eq!(Plan::new(&request).unwrap().summary().method, Method::PolarTree, "{spec}");
    }
}

/// No other method would list these in a day.
#[test]
fn the_light_words_of_an_interleaved_code_are_listed_in_that_tree() {
    let question = ListWords { code: code("nr:512:256").into(), weights: "16".parse().unwrap(), orbits: false };
    let counted = counts(&attempt("nr:512:256", Method::Auto, Some(16)).unwrap());
    assert_eq!(counted[&16], ask(question, &Plain::new(1)).unwrap().words.len().to_string());
}

#[test]
fn a_polar_code_has_the_affine_maps_that_keep_it() {
    let mut random = Random(5);
    for _ in 0..200 {
        let listed: Vec<String> = (0..16u8)
            .filter(|&i| i == 15 || random.below(5) < i.count_ones() as usize + 1)
            .map(|i| i.to_string())
            .collect();
        let polar = code(&format!("polar:16:info={}", listed.join(",")));
        for (map, row) in polar
            .known_automorphisms()
            .iter()
            .flat_map(|map| polar.generator_matrix().into_iter().map(move |row| (map, row)))
        {
            assert!(polar.contains(&map.images().iter().map(|&j| row[j]).collect::<Vec<_>>()), "{}", polar.spec());
        }
    }
    // The first is a Reed–Muller code. The second keeps one variable, up to a constant.
    assert_eq!([known_order("polar:8:4"), known_order("polar:8:info=6,7")], [1344, 192]);
}

#[test]
fn textbook_names_are_read_or_suggested() {
    assert_mentions(
        [
            ("RM(2, 5)", "<rm:2:5>"),
            ("dual(Reed–Muller(1,4))", "<dual(rm:1:4)>"),
            ("RM(32,16)", "try rm:2:5"),
            ("RM(5,2)", "try rm:2:5"),
            ("BCH(63,45)", "<bch:63:7>"),
            ("BCH(63,44)", "try bch:63:k=39 or bch:63:k=45"),
            ("BCH[63,45,7]", "try bch:63:k=45"),
            ("eBCH(128,64)", "<ext(bch:127:21)>"),
            ("(7,4) Hamming code", "<hamming:3>"),
            ("extended Hamming(8,4)", "<ext(hamming:3)>"),
            ("Hamming(7,3)", "! this family is written"),
            ("Golay(23,12)", "<qr:23>"),
            ("puncture(Golay(24,12);0)", "<puncture(eqr:23;0)>"),
            ("QR(48,24)", "<eqr:47>"),
            ("QR(47)", "<qr:47>"),
            ("PAC(128,64)", "<pac:128:64>"),
            ("BCH(0,0)", "!"),
        ],
        parsed,
    );
    let list = gleason_core::input::read_list(
        "Hamming (7,4)\n1101000\n0110100\n0011010\n0001101",
        Default::default(),
        &|text| text.parse(),
    );
    assert_eq!(list.unwrap().specs.len(), 1);
}

#[test]
fn a_bad_spec_gets_its_cause() {
    assert_mentions(
        [
            ("polar:128:64:conv=0o133:crc=x^6+x^5+1", "<polar:128:64:crc=0x61:conv=0x5b>"),
            ("polar:100:50", "power of 2, and 100 is not; try polar:128:50"),
            ("polar:2048:50", "ends at length 1024"),
            ("polar:2048:info=2047", "<polar:2048:info=2047>"),
            ("polar:16:12:crc=0x61", "the 6 bits of the CRC"),
            ("polar:16:0", "at least 1"),
            ("polar:16:info=16", "no row 16"),
            ("polar:16:info=3,3", "named twice"),
            ("polar:16:info=14,15:crc=0x7", "leaves none"),
            ("polar:16:4:crc=0x0", "cannot be zero"),
            ("polar:16:4:crc=0x3:crc=0x3", "once each"),
            ("polar:64:32:conv=133", "try polar:64:32:conv=0o133"),
            ("pac:64:99999999999999999999", "fit the length"),
            ("nr:128:19", "fewer than 20"),
            ("nr:64:128", "try nr:128:64"),
            ("nr:1088:360", "two blocks"),
            ("nr:1087:1012", "<nr:1087:1012>"),
            ("tb:64:133,171", "try tb:64:0o133,0o171"),
            ("tb:1025:0x3,0x1", "limit of 2048"),
            ("zt:1024:0x3,0x1", "limit of 2048"),
            ("zt:0:0x3", "at least 1"),
            ("zt:4:0x3,0", "cannot be zero"),
        ],
        parsed,
    );
}

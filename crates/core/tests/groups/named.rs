//! Codes whose groups and designs are known.

use super::{code, compared, designs, disguised, from_rows, searched};
use gleason_core::input::{Role, read_list};
use gleason_core::question::{ClassifyList, DesignProof, Equivalence, FindGroup, Plain, ask};
use num_bigint::BigInt;
use std::sync::atomic::{AtomicU32, Ordering};

fn factorial(n: usize) -> BigInt {
    (1..=n).map(BigInt::from).product()
}

#[test]
fn disguised_codes_have_their_groups() {
    // M24, PSL2(p), AGL(m, 2) and GL(6, 2). The orders of the last four were computed with Traces.
    for (spec, order, transitivity) in [
        ("eqr:23", 244_823_040u64, 5),
        ("eqr:31", 14880, 2),
        ("eqr:47", 51888, 2),
        ("eqr:71", 178_920, 2),
        ("rm:2:5", 319_979_520, 3),
        ("rm:2:7", 20_972_799_094_947_840, 3),
        ("hamming:6", 20_158_709_760, 2),
        ("bdc:29:0x1ddadef8:0", 58, 0),
        ("dc:33:0x137d369a0", 330, 1),
        ("dc:34:0x3e844ebe0", 68, 1),
        ("fc:16:0xfcc0:0xf568", 32, 0),
    ] {
        let (group, form) = searched(&code(&disguised(&code(spec), 1)));
        assert_eq!((group.order, group.transitivity), (Some(order.into()), transitivity), "{spec}");
        assert_eq!(searched(&code(spec)).1, form, "{spec}");
    }
}

#[test]
fn huge_groups_come_from_taking_the_code_apart() {
    let zero = format!("matrix:{}", "0".repeat(2048));
    let (group, _) = searched(&code(&zero));
    assert_eq!((group.order, group.transitivity, group.generators.len()), (Some(factorial(2048).into()), 2048, 2));
    assert_eq!(searched(&code("cyclic:300:g=x+1")).0.order, Some(factorial(300).into()));
    // Nine Hamming codes side by side, and each column of the simplex code nine times.
    let wreath = BigInt::from(168).pow(9) * factorial(9);
    assert_eq!(searched(&code("cyclic:63:g=x^27+x^9+1")).0.order, Some(wreath.into()));
    assert_eq!(searched(&code("cyclic:63:h=x^3+x+1")).0.order, Some((factorial(9).pow(7) * 168u8).into()));
}

#[test]
fn heavy_words_are_not_listed_where_the_light_ones_nearly_span() {
    // The code d64+, which needs 2^31 words of weight 32 to be spanned.
    let rows: Vec<u64> = (0..31).map(|i| 15 << (2 * i)).chain([0x5555_5555_5555_5555]).collect();
    assert_eq!(searched(&from_rows(64, &rows)).0.order, Some((factorial(32) << 31u8).into()));
}

fn verdict(first: &str, second: &str) -> (Equivalence, String) {
    let comparison = compared([&code(first), &code(second)]);
    (comparison.verdict, comparison.reason)
}

#[test]
fn codes_with_one_distribution_are_told_apart() {
    let (found, reason) = verdict("eqr:31", "ext(bch:31:7)");
    assert!(found == Equivalence::Inequivalent && reason.contains("14880 and 319979520"), "{reason}");
}

#[test]
fn a_long_random_code_is_matched_through_its_hull() {
    let mut random = fastrand::Rng::with_seed(5);
    for seed in 0..6 {
        let mut row = || (0..300).map(|_| if random.bool() { '1' } else { '0' }).collect::<String>();
        let spec = format!("matrix:{}", (0..150).map(|_| row()).collect::<Vec<_>>().join(","));
        assert_eq!(verdict(&spec, &disguised(&code(&spec), seed)).0, Equivalence::Equivalent);
    }
}

#[test]
fn a_stopped_search_gives_a_subgroup_and_no_order() {
    let pasted = code(&disguised(&code("eqr:47"), 2));
    let stopped_after = |readings: &u32| {
        let clock = AtomicU32::new(0);
        let host = Plain::timed(1, move || clock.fetch_add(1, Ordering::Relaxed).into(), Some((*readings).into()));
        let group = ask(FindGroup(pasted.clone().into()), &host).unwrap();
        assert_eq!(BigInt::from(51888) % group.at_least.0, BigInt::ZERO);
        group.order.is_none()
    };
    assert!((0..).map(|i| 4 << i).take_while(stopped_after).count() > 2);
}

#[test]
fn classes_keep_the_order_of_the_input() {
    let golay = disguised(&code("eqr:23"), 3);
    let text =
        format!("\u{feff}# codes\r\neqr:31\r\n\"{golay}\",\r\n\r\next(bch:31:7)\n1100\n0011\n\nqdc:11\n1010\n0101");
    let classes = ask(ClassifyList(text, Role::Unsaid), &Plain::new(2)).unwrap().0.classes;
    let found: Vec<_> = classes.iter().map(|class| (&class.members[..], class.order.to_string())).collect();
    let expected = [(&[0][..], "14880"), (&[1, 4], "244823040"), (&[2], "319979520"), (&[3, 5], "8")];
    assert_eq!(found, expected.map(|(members, order)| (members, order.to_owned())));
    assert_eq!(classes[1].counts, [(8, 759.into()), (12, 2576.into())].into());
    let magma = include_str!("../../../../tests/inputs/golay_magma.txt");
    assert_eq!(read_list(&format!("{magma}\n\n{magma}\ngolay"), Role::Unsaid, &str::parse).unwrap().specs.len(), 3);
    assert!(read_list("eqr:7\n\neqr:9", Role::Unsaid, &str::parse).unwrap_err().message.starts_with("line 3: 9 ="));
}

#[test]
fn the_five_designs_come_from_the_theorem() {
    for (spec, w, lambda) in [("eqr:23", 8, 1), ("eqr:47", 12, 8)] {
        let found: Vec<_> =
            designs(&code(spec), w).into_iter().map(|d| (d.w, d.t, d.lambda, d.proof, d.greatest)).collect();
        assert_eq!(found, [(w, 5, lambda.into(), DesignProof::AssmusMattson, true)]);
    }
}

#[test]
fn a_group_that_is_homogeneous_gives_a_design_though_it_is_not_as_transitive() {
    let found = designs(&code(&disguised(&code("eqr:71"), 1)), 28);
    assert!(found.len() == 5 && found.iter().all(|design| (design.t, design.proof) == (3, DesignProof::Group)));
}

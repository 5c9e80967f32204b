//! The theorem on long cycles, which `FindGroup` uses, against the search, which `FindCanonicalForm` runs to its end.

use super::{answer, code, compared, disguised, searched};
use gleason_core::Code;
use gleason_core::question::{Classify, Equivalence, FindGroup};
use std::collections::{BTreeMap, BTreeSet};

/// The cyclic codes of length m with up to so many factors in their check polynomials, and their extensions.
fn cyclic_codes(m: usize, most: u32) -> Vec<Code> {
    let is_label = |&j: &usize| (0..m).scan(j, |i, _| Some(std::mem::replace(i, 2 * *i % m))).all(|i| i >= j);
    let labels: Vec<usize> = (0..m).filter(is_label).collect();
    let codes = |choice: u32| {
        let chosen = labels.iter().enumerate().filter(|(i, _)| choice >> i & 1 == 1);
        let spec = format!("cyclic:{m}:h={}", chosen.map(|(_, j)| format!("f{j}")).collect::<Vec<_>>().join(","));
        [code(&format!("ext({spec})")), code(&spec)]
    };
    (1..1u32 << labels.len()).filter(|choice| choice.count_ones() <= most).flat_map(codes).collect()
}

/// Holds the groups and the classes to those of the search, and returns the orders.
fn checked_orders(mut codes: Vec<Code>) -> BTreeSet<String> {
    codes.extend(codes.iter().step_by(5).map(|own| code(&disguised(own, 1))).collect::<Vec<_>>());
    let (mut classes, mut orders) = (BTreeMap::<_, Vec<usize>>::new(), BTreeSet::new());
    for (i, own) in codes.iter().enumerate() {
        let (ours, (theirs, form)) = (answer(FindGroup(own.clone().into())), searched(own));
        orders.insert(ours.at_least.to_string());
        let [ours, theirs] = [ours, theirs].map(|group| (group.order, group.transitivity, group.orbits));
        assert_eq!(ours, theirs, "{}", own.spec());
        classes.entry(form).or_default().push(i);
    }
    let found = answer(Classify(codes.into_iter().map(Into::into).collect())).classes;
    assert_eq!(found.into_iter().map(|class| class.members).collect::<BTreeSet<_>>(), classes.into_values().collect());
    orders
}

fn holds(orders: &BTreeSet<String>, expected: &[u64]) {
    assert!(expected.iter().all(|order| orders.contains(&order.to_string())), "{orders:?}");
}

#[test]
fn cyclic_codes_have_the_groups_and_classes_that_the_search_finds() {
    // ΓL(1, 32), the residues' multipliers, AΓL(1, 32), PSL2(31), GL(5, 2) and AGL(5, 2).
    holds(&checked_orders(cyclic_codes(31, 7)), &[155, 465, 4960, 14880, 9_999_360, 319_979_520]);
    holds(&checked_orders([cyclic_codes(41, 2), cyclic_codes(43, 2)].concat()), &[820, 34440, 602]);
    // The first has the group ΓL(1, 64) by the theorem, and the others have its order by the search.
    let mixed = ["h=f1,f3", "h=f1,f11", "h=f1,f15", "h=f5,f15"].map(|check| code(&format!("cyclic:63:{check}")));
    let affine =
        ["ext(bch:63:5)", "ext(bch:63:7)", "ext(bch:63:15)", "bch:63:27", "ext(cyclic:63:h=f0,f1,f9)"].map(code);
    let orders = checked_orders([&mixed[..], &affine, &[code("ext(cyclic:63:h=f0,f1,f5)")]].concat());
    // ΓL(1, 64), AΓL(2, 8) and AΓL(3, 4).
    holds(&orders, &[378, 64 * 10584, 64 * 362_880]);
}

#[test]
#[ignore = "takes a minute"]
fn so_have_longer_ones() {
    holds(&checked_orders(cyclic_codes(63, 3)), &[378]);
    // The plane of order 8 has the group PΓL(3, 8).
    holds(&checked_orders(cyclic_codes(73, 3)), &[657, 49_448_448]);
    holds(&checked_orders([cyclic_codes(89, 2), cyclic_codes(127, 2)].concat()), &[979, 889]);
    holds(
        &checked_orders(["cyclic:257:h=f1", "eqr:71", "ext(bch:127:5)"].map(code).into()),
        &[4112, 178_920, 128 * 889],
    );
}

#[test]
fn codes_beyond_the_search_have_their_groups() {
    for (spec, order, transitivity) in
        [("bch:127:21", 127 * 7u64, 1), ("dual(ext(bch:511:7))", 512 * 511 * 9, 2), ("eqr:199", 3_940_200, 2)]
    {
        let group = answer(FindGroup(code(spec).into()));
        assert_eq!((group.order, group.transitivity), (Some(order.into()), transitivity), "{spec}");
    }
    let pair = ["cyclic:151:h=f1,f3,f5,f7,f11", "cyclic:151:h=f1,f3,f5,f7,f17"].map(code);
    assert_eq!(compared(pair.each_ref()).verdict, Equivalence::Inequivalent);
}

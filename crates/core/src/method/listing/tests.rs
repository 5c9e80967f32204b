use super::*;
use crate::algebra::Shuffler;
use crate::meter::finish;

fn all_of(mut listing: Listing, threads: usize) -> Words {
    let (mut all, meter) = (Words::new(listing.code.length()), Meter::new(threads));
    while let Some(words) = finish(listing.next(&meter)) {
        all.append(&words);
    }
    all
}

fn by_brute_force(code: &Matrix, heaviest: usize) -> Words {
    let (mut all, mut word) = (Words::new(code.length), Bits::zero(code.length));
    for i in 1usize..=1 << code.dimension() {
        if word.weight() <= heaviest {
            all.push(word.limbs());
        }
        code.rows.get(i.trailing_zeros() as usize).into_iter().for_each(|row| word ^= row);
    }
    all.sorted()
}

#[test]
fn a_listing_has_each_light_word_once() {
    let mut shuffler = Shuffler::new(2);
    for case in 0..300 {
        let (n, sparseness) = (1 + shuffler.below(if case % 4 == 0 { 150 } else { 30 }), 2 + case % 5);
        let rows = shuffler.below(13);
        let mut row = || Bits::from_support(n, (0..n).filter(|_| shuffler.below(sparseness) == 0));
        let code = Matrix::new(n, (0..rows).map(|_| row())).independent();
        let heaviest = shuffler.below(n + 1) >> (case % 3);
        let listing = finish(Listing::new(&code, heaviest, &Meter::new(1)));
        assert_eq!(all_of(listing, 1 + case % 3).sorted(), by_brute_force(&code, heaviest), "case {case}");
    }
}

#[test]
fn every_method_lists_the_same_words_with_room_for_its_orbits_or_without() {
    let mut used = std::collections::BTreeSet::new();
    let specs = ["eqr:17", "eqr:31", "qdc:11", "qdc:13", "rm:2:5", "bch:31:7", "dual(qc:8:0x1,0x3,0x5)", "pac:32:14"];
    for (spec, heaviest) in specs.into_iter().flat_map(|spec| [(spec, 4), (spec, 8)]) {
        let code = Code::new(&spec.parse().unwrap()).unwrap();
        let expected = by_brute_force(&code.generator, heaviest);
        for method in Method::all_that_can(Ability::Words) {
            let Ok(counter) = method.choose(Task::up_to(&code, heaviest, &Prices::CURRENT)) else { continue };
            used.insert(method.name());
            for room in [20, Words::ROOM] {
                let listing = Listing::by(counter.clone(), code.clone(), heaviest, room);
                assert!(all_of(listing, 1).sorted() == expected, "{spec} to {heaviest} by {method} in {room}");
            }
        }
    }
    assert_eq!(used.len(), Method::all_that_can(Ability::Words).count());
}

/// Its blocks are long enough for several threads, and have more words than are held back.
#[test]
fn the_order_is_the_same_for_any_number_of_threads() {
    let code = Code::new(&"poly:30:0x107".parse().unwrap()).unwrap();
    let [one, three] = [1, 3].map(|threads| all_of(finish(Listing::of(&code, 14, &Meter::new(1))), threads));
    assert!(one == three && one.len() > 1 << 20 && one.sorted() == by_brute_force(&code.generator, 14));
}

//! The tables of Goethals 1966, section 3, with the corrections of docs/errata.md.

use super::*;
use gleason_core::Structure;
use gleason_core::question::Atlas;
use num_bigint::BigUint;

fn reference() -> Value {
    json("reference/cyclic-goethals.json")
}

fn spec_of(row: &Value) -> String {
    let labels: Vec<String> = row["labels"].as_array().unwrap().iter().map(|j| format!("f{j}")).collect();
    format!("cyclic:{}:h={}", row["n"], labels.join(","))
}

#[test]
fn every_row_by_cycles() {
    let reference = reference();
    for (part, size) in [("codes", 79), ("extra_codes", 8), ("omitted_classes", 36)] {
        let rows = reference[part].as_array().unwrap();
        assert_eq!(rows.len(), size);
        for row in rows {
            let spec = spec_of(row);
            let report = attempt(&spec, Method::Cycles, None).unwrap();
            assert_eq!(counts(&report), expected(&row["distribution"]["counts"]), "{spec}");
            assert!(row["k"] == report.code.k && row["d"] == report.d.unwrap(), "{spec}");
            let structure = Structure::new(&code(&spec)).unwrap();
            assert!(row["check_octal"] == structure.check && row["generator_octal"] == structure.generator, "{spec}");
        }
    }
}

#[test]
fn factors_have_his_labels() {
    for (n, table) in reference()["factors"].as_object().unwrap() {
        let factors = Atlas::new(n.parse().unwrap(), Some(0)).unwrap().factors;
        let ours: Counts = factors.into_iter().map(|factor| (factor.label, factor.octal)).collect();
        assert_eq!(ours, expected(&table["octal"]), "length {n}");
    }
}

#[test]
fn the_atlas_has_each_class_once() {
    let reference = reference();
    let known = || ["codes", "omitted_classes"].iter().flat_map(|part| reference[part].as_array().unwrap());
    for n in (3..=43).step_by(2) {
        let mut atlas = Atlas::new(n, None).unwrap();
        assert_eq!(atlas.codes.iter().map(|entry| entry.class_size).sum::<usize>(), 1 << atlas.factors.len());
        let mut ours = Vec::new();
        for entry in atlas.codes.iter_mut().filter(|entry| entry.labels.first().is_some_and(|&j| j > 0)) {
            assert!(entry.record(&report(&entry.spec.to_string())));
            ours.push(entry.counts.iter().flatten().map(|(&w, count)| (w, count.to_string())).collect::<Counts>());
        }
        let mut theirs: Vec<Counts> =
            known().filter(|row| row["n"] == n).map(|row| expected(&row["distribution"]["counts"])).collect();
        ours.sort();
        theirs.sort();
        assert_eq!(ours, theirs, "length {n}");
    }
    assert!(Atlas::new(255, None).unwrap_err().message.contains("too many"));
    assert!(!Atlas::new(7, None).unwrap().codes[2].record(&report("cyclic:7:h=f3")));
}

fn number(octal: &str) -> BigUint {
    BigUint::parse_bytes(octal.as_bytes(), 8).unwrap()
}

/// The product modulo x^n + 1.
fn product(a: &BigUint, b: &BigUint, n: usize) -> BigUint {
    let full = (0..b.bits()).filter(|&i| b.bit(i)).fold(BigUint::ZERO, |sum, i| sum ^ (a << i));
    let high = &full >> n;
    full ^ (&high << n) ^ high
}

#[test]
fn primitive_idempotents_belong_to_their_factors() {
    for n in [1, 9, 21, 107, 131, 255, 2047] {
        let factors = Atlas::new(n, Some(0)).unwrap().factors;
        let mut sum = BigUint::ZERO;
        for factor in &factors {
            let (f, e) = (number(&factor.octal), number(&factor.idempotent));
            assert_eq!(f.bits() as usize, factor.degree + 1);
            assert_eq!(product(&e, &f, n), BigUint::ZERO, "f{} of {n}", factor.label);
            assert!(e != BigUint::ZERO && (n > 255 || product(&e, &e, n) == e));
            sum ^= e;
        }
        assert_eq!(sum, 1u8.into());
    }
}

#[test]
fn the_structure_shows_short_cycles() {
    let lengths = |structure: &Structure| -> Vec<(usize, String)> {
        structure.cycle_lengths.iter().map(|row| (row.length, row.cycles.to_string())).collect()
    };
    let structure = Structure::new(&code("cyclic:9:h=f3")).unwrap();
    assert_eq!(lengths(&structure), [(1, "1".into()), (3, "1".into())]);
    assert_eq!((structure.visited, structure.words), (2.into(), 4.into()));
    assert_eq!(structure.idempotent.unwrap(), "666");

    assert_eq!(Structure::new(&code("cyclic:6:g=x+1")).unwrap().idempotent, None);
    assert_eq!(Structure::new(&code("cyclic:6:g=x^2+1")).unwrap().idempotent.unwrap(), "24");
    assert_eq!(Structure::new(&code("dual(bch:15:5)")).unwrap().check, "427");
    assert!(Structure::new(&code("ext(bch:15:5)")).unwrap_err().to_string().ends_with("try bch:15:5"));
}

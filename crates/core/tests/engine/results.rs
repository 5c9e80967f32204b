//! The tables of docs/results.md are what the engine gives.

use crate::{counts, whole};
use serde_json::Value;

const RESULTS: &str = include_str!("../../../../docs/results.md");

fn assert_as_listed(spec: &str) {
    let section = RESULTS.split("\n## ").find(|section| section.starts_with(&format!("`{spec}`"))).unwrap();
    let rows = section.lines().skip_while(|line| !line.starts_with("| w | A_w |")).skip(2);
    let report = whole(spec);
    let mut listed = serde_json::Map::new();
    for row in rows.take_while(|line| line.starts_with('|')) {
        let cells: Vec<&str> = row.split('|').map(str::trim).collect();
        let w: usize = cells[1].parse().unwrap();
        listed.extend([w, report.code.n - w].map(|w| (w.to_string(), cells[2].into())));
    }
    assert_eq!(counts(&report), Value::Object(listed), "{spec}");
}

#[test]
#[ignore = "takes half a minute"]
fn lengths_192_and_200() {
    ["eqr:191", "eqr:199"].into_iter().for_each(assert_as_listed);
}

#[test]
#[ignore = "takes a quarter of an hour"]
fn length_194() {
    assert_as_listed("eqr:193");
}

#[test]
#[ignore = "takes half a minute"]
fn the_pac_code() {
    assert_as_listed("pac:128:64");
}

#[test]
#[ignore = "takes ten minutes"]
fn lengths_216_to_240() {
    ["eqr:223", "qdc:107", "eqr:239"].into_iter().for_each(assert_as_listed);
}

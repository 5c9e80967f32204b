//! Punctured and shortened codes.

use super::entry::parameter;
use super::fields::numbers;
use super::{Definition, FamilyEntry, basis};
use crate::code::Mother;
use crate::code::relation::Relation;
use crate::group::{KnownGroup, Permutation};
use crate::{Code, Error, Result, Spec};
use std::sync::Arc;

pub(super) const PUNCTURE: Definition = Definition {
    entry: FamilyEntry {
        keyword: "puncture",
        title: "Punctured",
        pattern: "puncture(C;I,I,…)",
        summary: "the words of C without these coordinates, counted from 0",
        parameters: &[parameter("Code", "golay"), parameter("Coordinates", "22,23")],
        codes: 1,
        read: |argument, codes| read("puncture", argument, codes),
    },
    build: |spec, codes| build(spec, &codes[0], false),
};

pub(super) const SHORTEN: Definition = Definition {
    entry: FamilyEntry {
        keyword: "shorten",
        title: "Shortened",
        pattern: "shorten(C;I,I,…)",
        summary: "the words of C that are 0 at these coordinates, without them",
        parameters: &[parameter("Code", "golay"), parameter("Coordinates", "0,1")],
        codes: 1,
        read: |argument, codes| read("shorten", argument, codes),
    },
    build: |spec, codes| build(spec, &codes[0], true),
};

fn read(keyword: &'static str, argument: &str, codes: Vec<Spec>) -> Result<Spec> {
    let listed: Vec<String> = numbers(argument, "coordinate")?.iter().map(usize::to_string).collect();
    Ok(Spec::made(keyword, codes, listed.join(",")))
}

fn build(spec: Spec, longer: &Code, shortened: bool) -> Result<Code> {
    let (deleted, n) = (numbers(spec.rest(), "coordinate")?, longer.length());
    if let Some(i) = deleted.iter().find(|&&i| i >= n) {
        let label = longer.spec.label();
        return Err(Error::new(format!("there is no coordinate {i}: those of {label} run from 0 to {}", n - 1)));
    }
    if deleted.len() == n {
        return Err(Error::new(format!("that deletes all {n} coordinates of {}", longer.spec.label())));
    }
    let mut generator = longer.generator.clone();
    for &i in deleted.iter().filter(|_| shortened) {
        generator.restrict(|row| row.get(i));
    }
    let kept: Vec<usize> = (0..n).filter(|i| deleted.binary_search(i).is_err()).collect();
    let (generator, dependent) = basis(generator.select(&kept));
    let count = deleted.len();
    let places = if count == 1 { format!("coordinate {}", deleted[0]) } else { format!("{count} coordinates") };
    let name = format!("{}, {} at {places}", longer.name, if shortened { "shortened" } else { "punctured" });
    let mut code = Code::from_matrix(spec, name, generator);
    code.mother = mother(longer, &kept, if shortened { &deleted } else { &[] }, &dependent);
    let on_the_rest = |permutation: &Permutation| {
        let images: Vec<usize> =
            kept.iter().map(|&i| kept.binary_search(&permutation.apply(i)).ok()).collect::<Option<_>>()?;
        Some(Permutation::from_fn(kept.len(), |i| images[i]))
    };
    code.group = KnownGroup::new(longer.known_automorphisms().iter().filter_map(on_the_rest));

    // Where the words form designs, it does not matter to the counts which coordinates go.
    let strength = longer.design_strength.max(longer.is_cyclic().into());
    if count <= strength && dependent.is_empty() {
        code.design_strength = strength - count;
        code.parent = Some((Relation::Deleted { count, shortened }, Arc::new(longer.clone())));
    }
    Ok(code)
}

/// The longer code if its length is a power of 2, or its own mother, with only the words that are 0 on `zeros`.
fn mother(longer: &Code, kept: &[usize], zeros: &[usize], dependent: &[usize]) -> Option<Arc<Mother>> {
    let (mut generator, columns) = match longer.mother() {
        Some(own) => (own.generator.clone(), own.columns.clone()),
        None if longer.length().is_power_of_two() => (longer.generator.clone(), (0..longer.length()).collect()),
        None => return None,
    };
    zeros.iter().for_each(|&i| generator.restrict(|row| row.get(columns[i])));
    Some(Mother::new(generator, kept.iter().map(|&i| columns[i]).collect(), dependent))
}

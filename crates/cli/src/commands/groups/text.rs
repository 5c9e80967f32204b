//! Groups, classes and designs as plain text.

use crate::text::{heading, table};
use gleason_core::question::{AutomorphismGroup, Class, Classification, Design, Designs};

fn spaced(numbers: &[usize]) -> String {
    numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
}

pub fn group(group: &AutomorphismGroup) -> String {
    let order = match &group.order {
        Some(order) => format!("The automorphism group has order {order}."),
        None => format!(
            "The automorphism group has order at least {}. The rest describes the subgroup found.",
            group.at_least
        ),
    };
    let mut text = format!("{}\n{order}\n{}\n", heading(&group.code, None), group.action());
    if (2..group.code.n).contains(&group.orbits.len()) {
        text += "\nOrbits\n";
        text.extend(group.orbits.iter().map(|orbit| format!("  {}\n", spaced(orbit))));
    }
    if !group.generators.is_empty() {
        text += "\nGenerators, on the coordinates from 0, each verified on the matrix\n";
        text.extend(group.generators.iter().map(|generator| format!("  {generator}\n")));
    }
    text
}

pub fn classes(classification: &Classification) -> String {
    let row = |Class { members, order, code, counts, .. }: &Class| {
        let counts: Vec<String> = counts.iter().map(|(w, count)| format!("A{w} = {count}")).collect();
        vec![
            order.to_string(),
            format!("[{}, {}]", code.n, code.k),
            counts.join(", "),
            code.spec.label(),
            spaced(members),
        ]
    };
    let header = ["|Aut|", "[n, k]", "first counts", "first member", "members, from 0"].map(String::from).to_vec();
    let rows = [header].into_iter().chain(classification.classes.iter().map(row)).collect();
    let mut text = format!("{}\n\n{}", classification.outcome(), table(rows, 1));
    if !classification.unclassified.is_empty() {
        text += &format!("\nNot classified: {}\n", spaced(&classification.unclassified));
    }
    text
}

pub fn designs(Designs { code, range, finished, designs, .. }: &Designs) -> String {
    let row = |design: &Design| {
        let name = format!("{}-({}, {}, {})", design.t, code.n, design.w, design.lambda);
        let (name, proof) =
            if design.t == 0 { ("none".into(), "–".into()) } else { (name, design.proof.to_string()) };
        let next = format!("t = {} {}", design.t + 1, if design.greatest { "fails" } else { "is open" });
        vec![design.w.to_string(), design.blocks.to_string(), name, proof, next]
    };
    let header = ["w", "words", "design", "proved by", "next"].map(String::from).to_vec();
    let body = match (designs.is_empty(), finished) {
        (true, true) => format!("No weight in {range} other than 0 and {} has words.\n", code.n),
        (true, false) => "The words have not been counted.\n".to_owned(),
        _ => table([header].into_iter().chain(designs.iter().map(row)).collect(), 2),
    };
    format!("{}\n{body}", heading(code, None))
}

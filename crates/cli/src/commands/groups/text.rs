//! A group as plain text.

use crate::text::heading;
use gleason_core::question::AutomorphismGroup;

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

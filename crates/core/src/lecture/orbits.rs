//! What one subgroup does to the coordinates, and the words that it leaves unchanged.

use crate::algebra::prime::inverse;
use crate::group::Element;
use crate::{Code, Error, FixedSubcode, Result};
use serde::{Deserialize, Serialize};

/// A subgroup's cycles on the coordinates, and a basis of its fixed subcode.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SubgroupAction {
    /// The subgroup's name.
    pub subgroup: String,
    /// Its generators as formulas, such as `y → 22/(y + 22)`.
    pub maps: Vec<String>,
    /// The orbits, by least coordinate. With one generator, each is in the order of its cycle.
    pub cycles: Vec<Vec<usize>>,
    /// Independent rows of 0 and 1 that span the fixed subcode. Each is constant on every orbit.
    pub rows: Vec<String>,
}

impl SubgroupAction {
    /// Works out one of the `fixed_subcodes` of a report on `code`. For a derived code, both come
    /// from [`Report::counted`](crate::Report::counted).
    pub fn new(code: &Code, fixed: &FixedSubcode) -> Result<Self> {
        let foreign =
            || Error::new(format!("{} is not a subgroup of the group of {}", fixed.subgroup, code.spec.label()));
        if let Some(generator) = &fixed.permutation {
            let subcode =
                generator.maps(&code.generator, &code.generator).then(|| generator.fixed_subcode(&code.generator));
            let rows = subcode.ok_or_else(foreign)?.independent().rows.iter().map(ToString::to_string).collect();
            let maps = vec!["one permutation".to_owned()];
            return Ok(Self { subgroup: fixed.subgroup.clone(), maps, cycles: generator.cycles(), rows });
        }
        let action = code.action().ok_or_else(foreign)?;
        let p = action.p;
        let element = |&entries: &[usize; 4]| {
            let [a, b, c, d] = entries;
            let mut element = Element::inversion(p);
            element.entries = entries;
            (entries.iter().all(|&x| x < p) && a * d % p == (b * c + 1) % p).then_some(element)
        };
        let generators: Vec<Element> =
            fixed.generators.iter().map(element).collect::<Option<_>>().ok_or_else(foreign)?;

        let mut seen = vec![false; code.length()];
        let mut cycles = Vec::new();
        for start in 0..code.length() {
            let (mut cycle, mut waiting) = (Vec::new(), vec![start]);
            while let Some(i) = waiting.pop() {
                if !std::mem::replace(&mut seen[i], true) {
                    let point = i % (p + 1);
                    cycle.push(i);
                    waiting.extend(generators.iter().map(|element| i - point + element.apply(point)));
                }
            }
            cycles.extend((!cycle.is_empty()).then_some(cycle));
        }
        let subcode = action.fixed_subcode(&code.generator, &generators).independent();
        Ok(Self {
            subgroup: fixed.subgroup.clone(),
            maps: fixed.generators.iter().map(|&entries| formula(entries, p)).collect(),
            cycles,
            rows: subcode.rows.iter().map(ToString::to_string).collect(),
        })
    }
}

/// The map with its denominator's leading coefficient scaled to 1.
fn formula(entries: [usize; 4], p: usize) -> String {
    let scale = inverse(if entries[2] == 0 { entries[3] } else { entries[2] }, p);
    let [a, b, c, d] = entries.map(|x| x * scale % p);
    if c == 0 {
        return format!("y → {}", linear(a, b).trim_matches(['(', ')']));
    }
    format!("y → {}/{}", linear(a, b), linear(c, d))
}

fn linear(slope: usize, constant: usize) -> String {
    match (slope, constant) {
        (0, _) => constant.to_string(),
        (1, 0) => "y".to_owned(),
        (_, 0) => format!("{slope}y"),
        (1, _) => format!("(y + {constant})"),
        _ => format!("({slope}y + {constant})"),
    }
}

//! What one subgroup does to the coordinates, and the words that it leaves unchanged.

use super::signed_sum;
use crate::group::Element;
use crate::{Code, Error, FixedSubcode, Result, Sentence, sentence};
use serde::{Deserialize, Serialize};

/// A subgroup's cycles on the coordinates, and a basis of its fixed subcode.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SubgroupAction {
    /// The subgroup's name.
    pub subgroup: String,
    /// Its generators as formulas, such as `y → −1/(y − 1)`.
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

/// The map with its own entries, so that ad − bc is 1 modulo p. Each is written as near to 0 as it can be.
fn formula(entries: [usize; 4], p: usize) -> String {
    let nearest = entries.map(|x| if 2 * x > p { x as i64 - p as i64 } else { x as i64 });
    // Changing all four signs keeps both the map and its determinant.
    let sign = if nearest[2] == 0 { nearest[3] } else { nearest[2] }.signum();
    let [a, b, c, d] = nearest.map(|x| sign * x);
    let linear = |slope: i64, constant: i64| {
        signed_sum(vec![(slope.into(), sentence!["y"]), (constant.into(), sentence![])], "")
    };
    let bracketed = |terms: Sentence, is_needed: bool| if is_needed { format!("({terms})") } else { terms.to_string() };
    let text = match (c, d) {
        (0, 1) => linear(a, b).to_string(),
        _ => format!(
            "{}/{}",
            bracketed(linear(a, b), a != 0 && b != 0),
            bracketed(linear(c, d), c > 1 || c != 0 && d != 0)
        ),
    };
    format!("y → {text}")
}

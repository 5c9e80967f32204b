//! Shadows and families of enumerators as plain text.

use super::{check, figure, heading, table};
use gleason_core::{EnumeratorFamily, LinearCount, PossibleEnumerators, ShadowReport, Weight};
use std::collections::BTreeSet;

pub fn shadow_report(report: &ShadowReport) -> String {
    let checks: String = report.checks.iter().map(check).collect();
    let sections = [
        Some(format!("{}Method: {}\n", heading(&report.code, report.d), report.method)),
        Some(shadow(&report.weights)),
        report.family.as_ref().map(family),
        (!checks.is_empty()).then(|| format!("Checks\n{checks}")),
    ];
    sections.into_iter().flatten().collect::<Vec<_>>().join("\n")
}

pub fn shadow(weights: &[Weight]) -> String {
    let rows = weights.iter().filter(|row| row.count != Some(0.into())).map(|row| vec![row.w.to_string(), figure(row)]);
    let rows = [vec!["w".to_owned(), "B_w".to_owned()]].into_iter().chain(rows).collect();
    format!("Shadow\n{}The shadow has no words of the other weights.\n", table(rows, 2))
}

pub fn family(family: &EnumeratorFamily) -> String {
    format!("The code's family of enumerators, in which {}\n{}", family.condition, formulas(family))
}

fn formulas(family: &EnumeratorFamily) -> String {
    let lines = [family.code_series()].into_iter().chain(family.shadow_series()).chain(family.parameter_sentences());
    lines.map(|line| format!("  {line}\n")).collect()
}

pub fn possible(possible: &PossibleEnumerators) -> String {
    let section = |(number, family): (usize, &EnumeratorFamily)| {
        let has_shadow = family.shadow_series().is_some();
        let cell = |count: Option<&LinearCount>| count.map_or(String::new(), |count| count.formula.clone());
        let row = |&w: &usize| {
            vec![w.to_string(), cell(family.code.get(&w)), cell(family.shadow.get(&w).filter(|_| has_shadow))]
        };
        let weights: BTreeSet<&usize> = family.code.keys().chain(family.shadow.keys()).collect();
        let head = ["w", "A_w", if has_shadow { "B_w" } else { "" }].map(str::to_owned).to_vec();
        let rows = [head].into_iter().chain(weights.into_iter().filter(|&w| 2 * w <= possible.n).map(row)).collect();
        let limit =
            (family.parameters.len() > 1).then_some("  Only values that make no count negative are possible.\n");
        format!(
            "\nFamily {number}, in which {}\n{}{}\n{}",
            family.condition,
            formulas(family),
            limit.unwrap_or_default(),
            table(rows, 1)
        )
    };
    let families: String = (1..).zip(&possible.families).map(section).collect();
    let note = format!("\nWeight {} − w has the count of weight w. What is not listed is 0.\n", possible.n);
    format!("{}\n{families}{}", possible.summary(), if families.is_empty() { "" } else { &note })
}

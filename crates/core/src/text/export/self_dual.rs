//! The tables of shadows and of families of enumerators.

use super::{Cell, Exportable, Table, named};
use crate::sentence::{indexed, variable};
use crate::{EnumeratorFamily, LinearCount, PossibleEnumerators, Sentence, ShadowReport, sentence};
use std::collections::BTreeSet;

impl EnumeratorFamily {
    /// Its condition, first terms and parameters, as a note that goes on from `opening`.
    pub(crate) fn note(&self, opening: Sentence) -> Sentence {
        let formulas = [self.code_series()].into_iter().chain(self.shadow_series()).chain(self.parameter_sentences());
        let stop = (!self.parameters.is_empty()).then_some(".");
        sentence![opening, ", in which ", self.condition, ": ", Sentence::joined(formulas, "; "), stop]
    }
}

impl Exportable for ShadowReport {
    fn table(&self) -> Table {
        let caption = sentence!["Weight distribution of the shadow of ", named(&self.code, self.d), "."];
        let mut table = Table::new(caption, [("w", sentence![variable("w")]), ("count", sentence![indexed("B", "w")])]);
        let shown = self.weights.iter().filter(|row| row.count != Some(0.into()));
        table.rows = shown.map(|row| vec![Cell::number(row.w), Cell::figure(row)]).collect();
        table.notes.push(sentence!["The shadow has no words of the other weights."]);
        table.note_if(!self.finished, "The count is unfinished.");
        for check in self.checks.iter().filter(|check| !check.passed) {
            table.notes.push(sentence!["The check ", check.name.to_string(), " failed. ", check.detail]);
        }
        table.notes.extend(self.family.iter().map(|family| family.note(sentence!["The code's family"])));
        table
    }
}

impl Exportable for PossibleEnumerators {
    fn table(&self) -> Table {
        let columns = [
            ("family", sentence!["family"]),
            ("w", sentence![variable("w")]),
            ("code", sentence![indexed("A", "w")]),
            ("shadow", sentence![indexed("B", "w")]),
        ];
        // A doubly-even code is its own shadow.
        let width = if self.code_type == 2 { 3 } else { 4 };
        let mut table = Table::new(sentence![self.summary()], columns.into_iter().take(width));
        for (number, family) in (1_usize..).zip(&self.families) {
            let weights: BTreeSet<usize> = family.code.keys().chain(family.shadow.keys()).copied().collect();
            for w in weights.into_iter().filter(|w| 2 * w <= self.n) {
                let row =
                    [Cell::number(number), Cell::number(w), cell(family.code.get(&w)), cell(family.shadow.get(&w))];
                table.rows.push(row.into_iter().take(width).collect());
            }
            table.notes.push(family.note(sentence!["Family ", number]));
        }
        let has_several = self.families.iter().any(|family| family.parameters.len() > 1);
        table.note_if(has_several, "Only values that make no count negative are possible.");
        let (w, rest) = (variable("w"), ". What is not listed is 0.");
        let symmetry =
            sentence!["Weight ", crate::Integer::from(self.n), " − ", w, " has the count of weight ", w, rest];
        table.note_if(!self.families.is_empty(), symmetry);
        table
    }
}

fn cell(count: Option<&LinearCount>) -> Cell {
    match count {
        None => Cell::number(0),
        Some(count) if count.coefficients.iter().all(|own| *own == 0.into()) => Cell::Number(count.constant.clone()),
        Some(count) => Cell::Math(count.sentence()),
    }
}

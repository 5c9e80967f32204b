//! Accounts for every line of a text, and makes the table from what the readers entered.

use super::claims::{ClaimedTable as Table, Entry};
use super::lex::{Line, Token};
use super::prose::{self, Fact};
use crate::{Code, Error, Result, error::quoted};
use num_bigint::BigInt;
use std::collections::BTreeMap;

const LIST_ALL: &str = "list every weight that has words, or delete what is said of the others";
const SAY_WHAT: &str = "if the figures are the counts, delete those words; if not, write each claim in full, \
    as in “A8 <= 800”, “A8 = 3 mod 12” or “A8 = 7e3”";

pub(super) struct Ledger<'a> {
    pub code: &'a Code,
    pub polynomial: Option<Table>,
    /// Statements about single weights. They say nothing about the weights between them.
    pub stated: Vec<Entry>,
    /// Whether dots stand between two numbers.
    pub elided: bool,
    /// What prose says, each with its line's number and the start of its text in quotes.
    pub facts: Vec<(Fact, usize, String)>,
}

impl Ledger<'_> {
    /// Enters tokens that are no entry.
    pub fn pass_over(&mut self, line: &Line, tokens: &[Token]) -> Result<()> {
        let facts = prose::read(line, tokens, self.code)?;
        self.facts.extend(facts.into_iter().map(|fact| (fact, line.number, quoted(line.text.trim()))));
        Ok(())
    }

    /// `layouts` are the readings of the rows. The first is shown.
    pub fn close(mut self, layouts: Vec<Table>) -> Result<Table> {
        let sure = self.facts.iter().filter_map(|own| if let Fact::NoOthers(w) = own.0 { Some(w) } else { None }).min();
        let mut table = self.table(layouts.first(), sure.map_or(0, |_| self.code.length()))?;
        // What cannot be a table is no rival.
        table.rivals = layouts.iter().skip(1).filter_map(|layout| self.table(Some(layout), 0).ok()).collect();
        let has_unread = self.facts.iter().any(|(fact, ..)| *fact == Fact::Unread);
        if let Some(sure) = sure.map(|sure| if table.elided || has_unread { 0 } else { sure }) {
            let (layout, notes) = ("a part, though it speaks of the other weights".into(), vec![LIST_ALL.into()]);
            table.rivals.push(Table { layout, notes, ..self.table(layouts.first(), sure)? });
        }
        if let Some((Fact::Doubt(word), number, _)) = self.facts.iter().find(|own| matches!(own.0, Fact::Doubt(_))) {
            table.notes.push(format!("Line {number} has {word}, but the figures are taken for this code's counts."));
            let layout = format!("something other than this code's counts, since line {number} has {word}");
            table.rivals.insert(0, Table { layout, notes: vec![SAY_WHAT.into()], ..Table::default() });
        }
        self.facts.retain(|(fact, ..)| !matches!(fact, Fact::Doubt(_) | Fact::NoOthers(_)));
        for (fact, ..) in self.facts.iter_mut().filter(|(fact, ..)| contradicts(fact, &table, self.code)) {
            *fact = Fact::Unread;
        }
        self.facts.sort_by_key(|(fact, number, _)| (*number, *fact != Fact::Unread));
        self.facts.dedup_by_key(|(_, number, _)| *number);
        let (unread, titles): (Vec<_>, Vec<_>) = self.facts.iter().partition(|(fact, ..)| *fact == Fact::Unread);
        table.unread = unread.first().map(|(.., text)| text.clone());
        for (lines, what) in [(&unread, "was not understood"), (&titles, "has no entry")] {
            table.notes.extend(lines.iter().take(4).map(|(_, number, text)| format!("Line {number} {what}: {text}.")));
            table.notes.extend((lines.len() > 4).then(|| format!("The same holds for {} lines in all.", lines.len())));
        }
        let last = table.zeros_up_to.filter(|&last| table.entries.len() <= last);
        table.notes.extend(last.map(|w| format!("Weights up to {w} that are not listed are taken to have no words.")));
        let cause = unread.first().map(|(_, number, text)| format!("line {number}: {text} was not understood, and "));
        let advice = "no weight table was found: give weights and their counts, a list of counts, or a polynomial";
        let has_claims = table.entries.iter().any(Entry::is_claim);
        has_claims.then_some(table).ok_or_else(|| Error::new(cause.unwrap_or_default() + advice))
    }

    /// The weights from 1 to `others` that are not listed have no words.
    fn table(&self, rows: Option<&Table>, others: usize) -> Result<Table> {
        let (n, layouts) = (self.code.length(), || rows.into_iter().chain(&self.polynomial));
        let mut entries = BTreeMap::new();
        for entry in layouts().flat_map(|layout| &layout.entries).chain(&self.stated) {
            entries.entry(entry.w).or_insert_with(|| Entry::unknown(entry.w)).absorb(entry.clone())?;
        }
        let zeros = self.facts.iter().filter_map(|own| if let Fact::Zeros(a, b) = own.0 { Some((a, b)) } else { None });
        let zeros = zeros.chain((others > 0 && !entries.is_empty()).then_some((1, others)));
        if let Some(w) = entries.keys().copied().chain(zeros.clone().map(|(_, last)| last)).find(|&w| w > n) {
            refuse!("the table has weight {w}, but the code has length {n}");
        }
        for w in zeros.clone().filter(|(first, _)| *first > 0).flat_map(|(first, last)| first..=last) {
            entries.entry(w).or_insert_with(|| Entry::new(w, BigInt::ZERO, 0));
        }
        let elided = self.elided || layouts().any(|layout| layout.elided);
        let reach = |layout: &Table| {
            let last = layout.entries.iter().filter(|entry| entry.is_claim()).map(|entry| entry.w).max()?;
            (layout.entries.iter().any(|entry| entry.w == 0) && 2 * (last + self.code.divisor) > n).then_some(last)
        };
        let is_whole = !elided && self.facts.iter().all(|(fact, ..)| *fact != Fact::Unread);
        let said = zeros.filter(|(first, _)| *first == 0).map(|(_, last)| last).max();
        let zeros_up_to = layouts().filter_map(reach).max().filter(|_| is_whole).max(said);
        let names = layouts().map(|layout| layout.layout.as_str()).chain(self.stated.first().map(|_| "equations"));
        let table = Table::new(&names.collect::<Vec<_>>().join(" and "), entries.into_values().collect());
        Ok(Table { zeros_up_to, elided, ..table })
    }
}

/// Whether a total or a minimum distance is not the table's own.
fn contradicts(fact: &Fact, table: &Table, code: &Code) -> bool {
    let counts = || table.entries.iter().filter_map(|entry| Some((entry.w, entry.exact()?)));
    match fact {
        Fact::Total(total) => ![counts().map(|own| own.1).sum(), BigInt::from(1) << code.dimension()].contains(total),
        Fact::Distance(d) => {
            let is_zero = counts().find(|(w, _)| w == d).map_or(table.zeros_up_to >= Some(*d), |own| own.1.bits() == 0);
            is_zero || counts().any(|(w, count)| 0 < w && w < *d && count.bits() > 0)
        }
        _ => false,
    }
}

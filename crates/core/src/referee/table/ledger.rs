//! Accounts for every line of a text, and makes the table from what the readers entered.

use super::layouts::{Choice, Layout};
use super::lex::{self, Kind, Line, Token};
use super::numbers::Number;
use super::{ClaimedTable, Entry, Rival, prose};
use crate::error::quoted;
use crate::{Code, Error, Result};
use num_bigint::BigInt;
use num_traits::Signed;

/// Of each kind of line, this many get a note of their own.
const MOST_NOTES: usize = 4;

/// A line's number, and the start of its text in quotes.
type Quote = (usize, String);

pub(super) struct Ledger<'a> {
    pub code: &'a Code,
    /// Parts of a table that can be read in one way only.
    pub listed: Vec<Layout>,
    /// Statements about single weights. They say nothing about the weights between them.
    pub stated: Vec<Entry>,
    /// The weights among which the text says that the unlisted ones have no words.
    pub zeros: Option<(usize, usize)>,
    pub elided: bool,
    totals: Vec<(Quote, BigInt)>,
    distances: Vec<(Quote, usize)>,
    titles: Vec<Quote>,
    comments: Vec<Quote>,
    unread: Vec<Quote>,
    doubt: Option<String>,
    notes: Vec<String>,
}

fn quote(number: usize, text: &str) -> Quote {
    (number, quoted(text.trim()))
}

impl<'a> Ledger<'a> {
    pub fn new(code: &'a Code) -> Self {
        Self {
            code,
            listed: Vec::new(),
            stated: Vec::new(),
            zeros: None,
            elided: false,
            totals: Vec::new(),
            distances: Vec::new(),
            titles: Vec::new(),
            comments: Vec::new(),
            unread: Vec::new(),
            doubt: None,
            notes: Vec::new(),
        }
    }

    pub fn note(&mut self, sentence: String) {
        if !self.notes.contains(&sentence) && self.notes.len() < 4 * MOST_NOTES {
            self.notes.push(sentence);
        }
    }

    /// Text that could hold entries, and was not understood.
    pub fn unread(&mut self, number: usize, text: &str) {
        self.unread.push(quote(number, text));
    }

    /// A line whose numbers are harmless, but for what it says of the minimum distance.
    pub fn title(&mut self, line: &Line, distances: Vec<usize>) {
        self.distances.extend(distances.into_iter().map(|d| (quote(line.number, line.text), d)));
        if line.tokens.iter().any(|token| matches!(token.kind, Kind::Number | Kind::Parameters(..))) {
            self.titles.push(quote(line.number, line.text));
        }
    }

    pub fn comment(&mut self, number: usize, text: &str) {
        let tokens: Vec<Token> = lex::tokens(text).take(256).collect();
        if let Some(word) = prose::qualifier(&tokens) {
            self.doubt(number, word);
        }
        if tokens.iter().any(Token::is_number) {
            self.comments.push(quote(number, text));
        }
    }

    pub fn total(&mut self, line: &Line, total: BigInt) {
        self.totals.push((quote(line.number, line.text), total));
    }

    /// Words that may make the figures something other than the counts.
    pub fn doubt(&mut self, number: usize, words: &str) {
        self.doubt.get_or_insert_with(|| {
            format!(
                "Line {number} says {}, so the figures may not be this code's counts. Remove it if they are.",
                quoted(words)
            )
        });
    }

    pub fn close(mut self, choice: Option<Choice>) -> Result<ClaimedTable> {
        let (best, rivals) = choice.map_or((None, Vec::new()), |choice| (Some(choice.best), choice.rivals));
        self.unread.extend(best.iter().filter_map(|best| best.unread.clone()));
        self.unread.sort_by_key(|(number, _)| *number);
        let mut table = self.table(best.as_ref())?;

        let mut others: Vec<Rival> =
            self.doubt.iter().map(|doubt| Rival { doubt: doubt.clone(), table: None }).collect();
        for (doubt, layout) in rivals {
            match layout.map(|layout| self.table(Some(&layout))) {
                // What cannot be a table is no rival.
                Some(Err(_)) => {}
                Some(Ok(other)) if other.entries == table.entries => {}
                other => others.push(Rival { doubt, table: other.and_then(Result::ok) }),
            }
        }
        table.rivals = others;

        self.unread.extend(self.contradictions(&table));
        table.unread = self.unread.first().map(|(_, text)| text.clone());
        self.titles.retain(|title| !self.unread.iter().take(MOST_NOTES).any(|(number, _)| *number == title.0));
        let kinds =
            [(&self.unread, "was not understood"), (&self.titles, "has no entry"), (&self.comments, "has a comment")];
        let described = kinds.into_iter().flat_map(|(lines, what)| describe(lines, what));
        table.notes = described.chain(self.notes).collect();
        if let Some(last) = table.zeros_up_to.filter(|&last| table.entries.len() <= last) {
            table.notes.push(format!("Weights up to {last} that are not listed are taken to have no words."));
        }
        Ok(table)
    }

    /// The lines that give a total or a minimum distance which is not the table's own.
    fn contradictions(&self, table: &ClaimedTable) -> Vec<Quote> {
        let counts = || table.entries.iter().filter_map(|entry| Some((entry.w, entry.exact()?)));
        let sums = [counts().map(|(_, count)| count).sum(), BigInt::from(1) << self.code.dimension()];
        let lightest = counts().find(|(w, count)| *w > 0 && count.is_positive()).map(|(w, _)| w);
        let is_zero =
            |d: usize| counts().find(|(w, _)| *w == d).map_or(table.zeros_up_to >= Some(d), |(_, c)| !c.is_positive());
        let totals = self.totals.iter().filter(|(_, total)| !sums.contains(total)).map(|(line, _)| line);
        let distances = self.distances.iter().filter(|&&(_, d)| lightest.is_some_and(|w| w < d) || is_zero(d));
        totals.chain(distances.map(|(line, _)| line)).cloned().collect()
    }

    fn table(&self, chosen: Option<&Layout>) -> Result<ClaimedTable> {
        let n = self.code.length();
        let layouts = || chosen.into_iter().chain(&self.listed);
        let listed = || layouts().flat_map(|layout| &layout.entries);
        let mut all: Vec<Entry> = listed().chain(&self.stated).cloned().collect();
        if let Some(w) = all.iter().map(|entry| entry.w).chain(self.zeros.map(|(_, last)| last)).find(|&w| w > n) {
            return Err(Error::new(format!("the table has weight {w}, but the code has length {n}")));
        }
        if let Some((first @ 1.., last)) = self.zeros {
            let unlisted: Vec<usize> = (first..=last).filter(|&w| all.iter().all(|entry| entry.w != w)).collect();
            all.extend(unlisted.into_iter().map(|w| Entry::new(w, Number::exact(BigInt::ZERO))));
        }
        all.sort_by_key(|entry| entry.w);
        let mut entries: Vec<Entry> = Vec::new();
        for entry in all {
            match entries.last_mut().filter(|last| last.w == entry.w) {
                Some(last) if last.conditions.len() > 16 => {
                    return Err(Error::new(format!("the text says too many things of weight {}", entry.w)));
                }
                Some(last) => last.absorb(entry)?,
                None => entries.push(entry),
            }
        }
        if !entries.iter().any(Entry::is_claim) {
            return Err(self.no_table());
        }

        let elided = self.elided || layouts().any(|layout| layout.elided);
        let last = listed().filter(|entry| entry.is_claim()).map(|entry| entry.w).max();
        let is_whole = |&last: &usize| listed().any(|entry| entry.w == 0) && 2 * (last + self.code.divisor) > n;
        let implied = last.filter(|last| is_whole(last) && !elided && self.unread.is_empty());
        let zeros_up_to = implied.max(self.zeros.filter(|&(first, _)| first == 0).map(|(_, last)| last));
        let mut names: Vec<&str> = layouts().map(|layout| layout.name.as_str()).collect();
        names.extend((self.stated.iter().any(Entry::is_claim)).then_some("equations"));
        names.dedup();
        let layout = names.join(" and ");
        Ok(ClaimedTable { layout, entries, zeros_up_to, elided, unread: None, notes: Vec::new(), rivals: Vec::new() })
    }

    fn no_table(&self) -> Error {
        let cause = self.unread.first().map(|(number, text)| format!("line {number}: {text} was not understood, and "));
        Error::new(format!(
            "{}no weight table was found: give lines of a weight and its count, a list of counts, or a polynomial",
            cause.unwrap_or_default()
        ))
    }
}

fn describe(lines: &[Quote], what: &str) -> Vec<String> {
    let shown = if lines.len() > MOST_NOTES + 1 { MOST_NOTES } else { lines.len() };
    let more = (shown < lines.len()).then(|| format!("The same holds for {} more lines.", lines.len() - shown));
    lines[..shown].iter().map(|(number, text)| format!("Line {number} {what}: {text}.")).chain(more).collect()
}

//! Finds all the matrices of a text. Each part of it is a row, a label, a statement that is evaluated, or a title
//! that is reported. A title is what cannot be a statement in any language; all else is refused and quoted.

mod calls;
pub(super) mod clean;
mod expression;
mod latex;
pub(super) mod line;
mod lines;
mod value;

use super::remarks::refusal as blame;
use super::{Findings, listing};
use crate::error::{Error, Result, quoted};
use expression::{Evaluator, Trace, stray};
use line::{Line, is_code};
use std::ops::Range;
use value::{Value, refusal};

const MOST_CLAUSES: usize = 1 << 17;
/// A sign of each system. It only names the form for the reading.
const FORMS: &str = "Z(2) GAP|:= Magma|array NumPy|GF( Sage|{{ Mathematica|\" JSON|], nested lists";

/// Where a value comes from.
struct Statement<'a> {
    lines: Range<usize>,
    text: &'a str,
    name: Option<&'a str>,
    /// Whether another matrix is built from it.
    is_used: bool,
}

#[derive(Default)]
struct Scanner<'a> {
    rest: &'a str,
    /// The number of the line at hand.
    number: usize,
    evaluator: Evaluator<'a>,
    statements: Vec<Statement<'a>>,
    /// The name for the next matrix.
    label: Option<&'a str>,
    /// A statement that waits for a name, as in “G = [I | P], where P = …”.
    waiting: Option<(Statement<'a>, &'a str)>,
    rows: lines::Rows<'a>,
    findings: Findings,
}

impl Statement<'_> {
    fn blame(&self, error: Error) -> Error {
        blame((self.lines.start, self.text), &error.message)
    }
}

/// `text` is `written` without its comments. In a list, a blank line parts two matrices.
pub(super) fn find(text: &str, written: &[&str], is_list: bool) -> Result<Findings> {
    let (is_latex, mut signs) = (latex::is_latex(text), FORMS.split('|').filter_map(|form| form.split_once(' ')));
    let form = if is_latex { "LaTeX" } else { signs.find(|own| text.contains(own.0)).map_or("MATLAB", |own| own.1) };
    let text = if is_latex { latex::plain(text) } else { clean::whole_rows(&clean::gap_entries(text)) };
    let rows = lines::Rows { lines: Vec::new(), written, is_list };
    let mut scanner = Scanner { rest: &text, number: 1, rows, ..Scanner::default() };
    scanner.scan()?;
    let Scanner { statements, evaluator, mut findings, .. } = scanner;
    let (mut keys, mut built) = (Vec::new(), Vec::new());
    for (own, value) in statements.iter().zip(&evaluator.values).filter(|(own, _)| !own.is_used) {
        let before = findings.blocks.len();
        value.collect(&mut findings.blocks, &mut keys).map_err(|error| own.blame(error))?;
        let is_wrapped = matches!(value, Value::Vector(_)) && own.lines.len() > 1 && !own.text.contains(';');
        for block in &mut findings.blocks[before..] {
            if block.matrix.rows.len() == 1 && (block.is_built || is_wrapped) {
                return Err(own.blame(Error::new("it does not say where its rows end; write [[…], […]]")));
            }
            built.extend(block.is_built.then(|| quoted(own.text)));
            (block.lines, block.name) = (own.lines.clone(), block.name.take().or(own.name.map(str::to_owned)));
            block.form = if block.form.is_empty() { form } else { block.form };
        }
    }
    findings.notes.extend(listing("Evaluated:", &built).into_iter().chain(listing("Skipped keys:", &keys)));
    Ok(findings)
}

impl<'a> Scanner<'a> {
    fn scan(&mut self) -> Result<()> {
        // A label is a name at the end of its line, or any words before a row.
        let label = pattern!(
            r"^ *([A-Za-z]\w*): *()(?:\n|$)|^[A-Za-z ]*?([A-Za-z]\w*) *:?=(?: *[\[(]I[\w |,'^]*[\])] *[:=])? *()(?:\n|$)",
            r"^ *([A-Za-z]\w* *=|[A-Za-z][\w ]*:) *()(?:[01]+(?:[ ,;]+[01]+)+[,; ]*(?:\n|$)|\[[01 ,]+\] *\n *\[)",
        );
        let preamble = pattern!(r"^ *(?:import|from|using|pkg|clear|clc|close|format)\b[\w .,*]*(?:;|\n)");
        // How much of the text is left after this line.
        let (mut after_line, mut clauses) = (usize::MAX, 0..MOST_CLAUSES);
        while !self.rest.is_empty() {
            if self.rest.len() <= after_line {
                after_line = self.rest.len() - self.rest.find('\n').unwrap_or(self.rest.len());
            }
            let line = &self.rest[..self.rest.len() - after_line];
            if line::is_row(line) {
                self.take_line(line.len());
                self.take(self.rest.len().min(1));
            } else if let Some(found) = label.captures(self.rest) {
                let groups: Vec<_> = found.iter().flatten().collect();
                self.flush()?;
                self.label = Some(groups[1].as_str().trim_end_matches([' ', '=', ':']));
                self.take(groups[2].end());
            } else if let Some(found) = preamble.find(self.rest).filter(|_| self.statements.is_empty()) {
                self.take(found.end());
            } else {
                clauses.next().ok_or_else(|| Error::new("there are too many statements and titles"))?;
                self.take_clause(line)?;
            }
        }
        self.flush().and_then(|_| self.check_waiting())?;
        let lost = self.label.filter(|label| self.evaluator.variables.contains_key(label));
        lost.map_or(Ok(()), |name| refuse!("{} is defined again, and not by a matrix", quoted(name)))
    }

    fn take(&mut self, length: usize) -> (Range<usize>, &'a str) {
        let (first, taken) = (self.number, &self.rest[..length]);
        self.rest = &self.rest[length..];
        self.number += taken.bytes().filter(|&byte| byte == b'\n' || byte == clean::SOFT_END as u8).count();
        (first..self.number + 1, taken)
    }

    fn take_line(&mut self, length: usize) {
        let (numbers, text) = self.take(length);
        self.rows.lines.extend(Line::new(text, numbers));
    }

    /// Takes the first statement of a line with the words that lead to it, or else the line as a title.
    fn take_clause(&mut self, line: &'a str) -> Result<()> {
        let formulas = pattern!(r"[\s$:,](\w+ *:?= *[^\d\s=]|[\w.]*[(\[{<])").captures_iter(line).take(16);
        // Words beside a matrix's name are harmless, and signs are not.
        let has_signs = pattern!(r"[^\w\s,.:()\[\]'$\\-]").is_match(line);
        let is_code = |own: &Self, text: &str| is_code(text) || has_signs && own.names_a_matrix(text);
        let mut is_title = pattern!(r"^ *\w+(?:\([a-z]\))? *= *1(?: *\+ *\d*[a-z](?:\^\d+)?)+$").is_match(line);
        for at in [0].into_iter().chain(formulas.filter_map(|found| Some(found.get(1)?.start()))) {
            let is_operand = line[..at].trim_end().ends_with(|c| "+-*/^@~!?|<\\".contains(c));
            if is_title || is_operand || is_code(self, &line[..at]) {
                break;
            }
            let (names, value) = self.evaluate(&self.rest[at..]);
            let Trace { writes, reads, acts, builds, .. } = self.evaluator.trace;
            // `GeneratorMatrix(C);` shows what the text does not define, perhaps as the rows below.
            let is_last = self.evaluator.rest.trim_start_matches([' ', ';']).starts_with('\n');
            let is_unknown = matches!(value, Ok(Value::Unknown(_)));
            is_title |= at == 0 && is_unknown && !builds && is_last;
            let is_fact = value.is_err() && pattern!(r"^[\w ,]+= *\d").is_match(&line[at..]);
            let is_block = is_unknown && line[at..].starts_with(['(', '[']) && line.contains('|');
            if writes || is_block || at == 0 && (acts || reads && value.is_ok()) || !names.is_empty() && !is_fact {
                // The rows above may be one of its variables.
                self.take_line(at);
                let (names, value) = if self.flush()? { self.evaluate(self.rest) } else { (names, value) };
                let value = value.map_err(|error| self.refusal(&line[at..], error))?;
                let (lines, text) = self.take(self.rest.len() - self.evaluator.rest.len());
                let name = names.last().copied().or_else(|| self.label.take_if(|_| !matches!(value, Value::Other)));
                self.take(self.rest.len() - self.rest.trim_start_matches([' ', ';', ',', '.', '$']).len());
                return self.commit(Statement { lines, text, name, is_used: false }, &names, value);
            }
        }
        if is_code(self, line) && (!is_title || self.names_a_matrix(line)) {
            return Err(self.refusal(line, stray()));
        }
        self.take_line(line.len());
        Ok(())
    }

    fn names_a_matrix(&self, text: &str) -> bool {
        let value = |name: &str| Some(&self.evaluator.values[*self.evaluator.variables.get(name)?]);
        pattern!(r"\w+").find_iter(text).any(|word| value(word.as_str()).is_some_and(Value::has_entries))
    }

    fn refusal(&self, line: &str, error: Error) -> Error {
        let is_cut = line.contains(['[', '(', '{']) && !line::is_balanced(self.rest);
        blame((self.number, line), if is_cut { "a bracket is not closed; it may be cut short" } else { &error.message })
    }

    /// The names that a text starts by assigning to, and the value.
    fn evaluate(&mut self, text: &'a str) -> (Vec<&'a str>, Result<Value<'a>>) {
        let own = &mut self.evaluator;
        (own.rest, own.trace) = (text, Trace::default());
        let names =
            pattern!(r"^[ $]*[\[(]?([A-Za-z]\w*(?:[\[{]\d+[\]}]|\.\w+)*|[A-Za-z_]\w*(?:, *\w+)+)[\])]? *(?::=|=|<-)");
        let names: Vec<&str> = own.take(names).into_iter().flat_map(|names| names.split(',')).map(str::trim).collect();
        // In `G = [I | P] = …` the last part is the matrix.
        own.take(pattern!(r"^ *[\[(][\w |,'^]*[\])] *="));
        let end = pattern!(r"^[ \t\v]*(?:$|[\n;,$]|\.(?:$|[\s$]))", r"^\s+(?:where|with|and|is|be|generates)\b");
        let value = own.expression();
        (names, value.and_then(|value| if end.is_match(own.rest) { Ok(value) } else { Err(stray()) }))
    }

    fn commit(&mut self, own: Statement<'a>, names: &[&'a str], mut value: Value<'a>) -> Result<()> {
        let Trace { sources, writes, builds, .. } = std::mem::take(&mut self.evaluator.trace);
        let old = own.name.and_then(|name| self.evaluator.variables.get(name).copied());
        let replaces = old.is_some_and(|old| self.evaluator.values[old].has_entries() && !self.statements[old].is_used);
        let base = names.iter().find_map(|name| Some(name.split_once(['[', '{', '.'])?.0));
        let (is_whole, is_bare) = (matches!(value, Value::Matrix(_) | Value::List(_)), own.name.is_none() && !writes);
        let fault = match &value {
            Value::Unknown(name) => {
                self.check_waiting()?;
                self.waiting = Some((own, name));
                return Ok(());
            }
            _ if is_whole && names.len() > 1 => Some("it takes a matrix apart"),
            _ if base.is_some_and(|base| !is_whole || self.names_a_matrix(base)) => Some("it may change a matrix"),
            _ if !value.has_entries() && (writes || builds || replaces) => Some("it does not come to a matrix"),
            _ => (is_bare && builds && !own.text.contains('|')).then_some("its result has no name"),
        };
        fault.map_or(Ok(()), |cause| Err(own.blame(refusal(cause))))?;
        if let Value::Number(100..) = value {
            self.findings.titles.push((own.lines.start, own.text.to_owned()));
        }
        // A name alone only shows its value, and `[n, k] = …` gives sizes.
        if names.len() > 1 || is_bare && !builds && !sources.is_empty() {
            value = Value::Other;
        }
        sources.into_iter().for_each(|source| self.statements[source].is_used |= value.has_entries());
        self.evaluator.variables.extend(names.iter().map(|&name| (name, self.statements.len())));
        self.define(own, value)
    }

    fn define(&mut self, own: Statement<'a>, value: Value<'a>) -> Result<()> {
        let (name, lines) = (own.name, own.lines.clone());
        self.evaluator.variables.extend(name.map(|name| (name, self.statements.len())));
        self.evaluator.values.push(value);
        self.statements.push(own);
        let Some((own, needed)) = self.waiting.take_if(|(_, needed)| Some(*needed) == name) else { return Ok(()) };
        let (names, value) = self.evaluate(own.text);
        let value = value.map_err(|error| own.blame(error))?;
        // The next “where P = …” has a P of its own.
        if !matches!(value, Value::Unknown(_)) {
            self.evaluator.variables.remove(needed);
        }
        self.commit(Statement { lines, ..own }, &names, value)
    }

    /// Makes a statement of each matrix among the lines at hand, and returns whether there was any.
    fn flush(&mut self) -> Result<bool> {
        let before = self.statements.len();
        for block in self.rows.matrices(&mut self.findings)? {
            let own = Statement { lines: block.lines.clone(), text: "", name: self.label.take(), is_used: false };
            self.define(own, Value::Matrix(block))?;
        }
        Ok(self.statements.len() > before)
    }

    fn check_waiting(&self) -> Result<()> {
        self.waiting.as_ref().map_or(Ok(()), |(own, name)| Err(own.blame(value::undefined(name))))
    }
}

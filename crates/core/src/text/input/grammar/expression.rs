//! Evaluates an expression of MATLAB, Python, Sage, Magma, GAP, Mathematica or JSON as it parses it.
//!
//! ```text
//! expression = operand {operator operand}
//! operand    = (number | text | name | name arguments | bracket | "-" operand) {"'" | "." name | arguments}
//! bracket    = open (entries | items that commas, spaces, "|", ";" and line ends part) close
//! item       = [key (":" | "=")] expression
//! ```

use super::calls::{call, function};
use super::line::words;
use super::value::{Value, identity, join, refusal};
use crate::algebra::row_text::{Row, entry};
use crate::{Error, Result};
use std::collections::HashMap;

const DEEPEST: usize = 32;
/// Entries that a whole text may copy or compute.
const MOST_WORK: usize = 1 << 29;

/// What the expression at hand has done so far.
#[derive(Default)]
pub(super) struct Trace {
    /// The places of the variables that went into it.
    pub sources: Vec<usize>,
    /// Whether it has written entries out.
    pub writes: bool,
    /// Whether it has made another matrix or code than those that went in.
    pub builds: bool,
    /// Whether it has looked a variable up.
    pub reads: bool,
    /// Whether it has called a known function, or any after that.
    pub acts: bool,
    depth: usize,
}

#[derive(Default)]
pub(super) struct Evaluator<'a> {
    pub rest: &'a str,
    pub trace: Trace,
    /// The value of each statement, and the place of each variable among them.
    pub values: Vec<Value<'a>>,
    pub variables: HashMap<&'a str, usize>,
    /// Whether the language has lists. Only in one that has none does `[A, B]` join two blocks.
    has_lists: bool,
    /// Whether spaces part the entries of the last row, as they do in MATLAB.
    has_spaces: bool,
    work: usize,
}

pub(super) fn stray() -> Error {
    refusal("it may change the code; give the matrix that it makes, or delete it")
}

impl<'a> Evaluator<'a> {
    /// Takes what a pattern matches at the start, and gives its group.
    pub fn take(&mut self, pattern: &regex::Regex) -> Option<&'a str> {
        let found = pattern.is_match(self.rest).then(|| pattern.captures(self.rest))??;
        self.rest = &self.rest[found[0].len()..];
        Some(found.get(1).map_or("", |group| group.as_str()))
    }

    pub fn expression(&mut self) -> Result<Value<'a>> {
        let mut value = self.operand()?;
        // The minus in `[A -B]` is B's own.
        while let Some(sign) = self.take(pattern!(r"^( *[+*/^%@!]|-| - )")) {
            let operands = vec![value, self.operand()?];
            value = self.call(sign.trim(), operands)?;
        }
        Ok(value)
    }

    fn call(&mut self, name: &str, arguments: Vec<Value<'a>>) -> Result<Value<'a>> {
        self.trace.acts |= self.trace.reads;
        let value = call(name, arguments)?;
        self.trace.acts |= function(name).is_some() && !matches!(value, Value::Unknown(_));
        self.trace.builds |= !matches!(function(name), None | Some("convert" | "code" | "space" | "modulo" | "query"));
        self.has_lists |= name.ends_with("Code") || matches!(name, "matrix" | "Matrix" | "!");
        self.spend(value)
    }

    fn spend(&mut self, value: Value<'a>) -> Result<Value<'a>> {
        self.work = self.work.saturating_add(value.size());
        self.trace.acts |= self.work > MOST_WORK;
        if self.work > MOST_WORK { Err(refusal("the text asks for too much work")) } else { Ok(value) }
    }

    fn operand(&mut self) -> Result<Value<'a>> {
        self.trace.depth += 1;
        let sources = self.trace.sources.len();
        let mut value = if self.trace.depth > DEEPEST { Err(refusal("it is nested too deeply")) } else { self.atom() }?;
        loop {
            let name = self.take(pattern!(r"^(?:\.?'|\^[Tt]\b|\\\[Transpose\])")).map(|_| "transpose");
            let name = name.or_else(|| self.take(pattern!(r"^(?:\.| *// *)([A-Za-z]\w*)")));
            let Some(name) = name.or(self.rest.starts_with(['(', '[']).then_some("!")) else { break };
            let mut arguments = vec![value];
            if name == "!" || self.rest.starts_with('(') {
                arguments.extend(self.arguments()?);
            }
            value = self.call(name, arguments)?;
        }
        // What is only asked about is no part of anything.
        if let Value::Other | Value::Identity = value {
            self.trace.sources.truncate(sources);
        }
        self.trace.depth -= 1;
        self.spend(value)
    }

    fn atom(&mut self) -> Result<Value<'a>> {
        self.rest = self.rest.trim_start();
        // Magma writes a list of numbers as `\[1, 0]`.
        if let Some(open) = self.take(pattern!(r"^(?:\\|Bool|U?Int\d*)?([\[({])")) {
            let close = [']', ')', '}']["[({".find(open).unwrap_or(0)];
            return self.entries(close).unwrap_or_else(|| self.bracket(close));
        } else if let Some(text) = self.take(pattern!(r#"^f?("(?:[^"\\\n]|\\.)*"|'[^'\n]*')"#)) {
            let text = text[1..text.len() - 1].trim();
            let row = if words(text).nth(1).is_some() { Row::of_list } else { Row::of_digits };
            self.trace.writes |= self.trace.depth > 1 && text.starts_with(['0', '1']);
            return Ok(if text.starts_with(['0', '1']) { Value::Vector(row(text)) } else { Value::Other });
        } else if let Some(digits) = self.take(pattern!(r"^(\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)")) {
            return Ok(digits.parse().map_or(Value::Other, Value::Number));
        } else if self.take(pattern!("^-")).is_some() {
            let operand = self.operand()?;
            return self.call("-", vec![operand]);
        }
        let name = pattern!(r"^(?:(?:np|numpy|sp|scipy|sparse|linalg|sympy|torch|galois|codes)\.)*([A-Za-z]\w*)");
        let name = self.take(name).ok_or_else(stray)?;
        if let Some(&place) = self.variables.get(name) {
            self.trace.sources.push(place);
            self.trace.reads = true;
            return Ok(self.values[place].clone());
        }
        let next = self.rest.trim_start_matches(|c| c == ' ' && name.len() > 2 && function(name).is_some());
        if self.rest.starts_with('[') || next.starts_with(['(', '<']) {
            self.rest = next;
            let arguments = self.arguments()?;
            return self.call(name, arguments);
        }
        Ok(match pattern!(r"^I(?:_?(\d+)|_\w+|[a-z])?$").captures(name).map(|own| own.get(1)?.as_str().parse().ok()) {
            Some(Some(size)) => Value::built(identity(size)?),
            Some(None) => Value::Identity,
            None if pattern!(r"^(?:(?:u?int|bool|float)[\d_]*|ZZ|GF2)$").is_match(name) => Value::Space(Vec::new()),
            None if entry(name).is_some() || matches!(name, "null" | "None") => Value::Other,
            None => Value::Unknown(name),
        })
    }

    /// Those in the bracket that comes next. Magma's `<… | …>` is one.
    fn arguments(&mut self) -> Result<Vec<Value<'a>>> {
        let (mut arguments, close) = (Vec::new(), [')', ']', '>']["([<".find(&self.rest[..1]).unwrap_or(0)]);
        self.has_lists |= close == '>';
        self.rest = self.rest[1..].trim_start();
        while !self.rest.starts_with(close) {
            arguments.push(self.item()?);
            self.rest = self.rest.trim_start();
            let comma = self.rest.strip_prefix(|c| c == ',' || c == '|' && close == '>').map(str::trim_start);
            self.rest = comma.or(self.rest.starts_with(close).then_some(self.rest)).ok_or_else(stray)?;
        }
        self.rest = &self.rest[1..];
        Ok(arguments)
    }

    fn item(&mut self) -> Result<Value<'a>> {
        match self.take(pattern!(r#"^(\w+|"[^"\n]*"|'[^'\n]*') *(?::=|:|=)"#)) {
            Some(key) => Ok(Value::Field(key.trim_matches(['"', '\'']), Box::new(self.expression()?))),
            None => self.expression(),
        }
    }

    /// The rest of a bracket that has entries, and no bracket, key, text or variable. Round ones may also hold sizes.
    fn entries(&mut self, close: char) -> Option<Result<Value<'a>>> {
        let end = self.rest.bytes().position(|byte| b"[]{}():=".contains(&byte))?;
        let (inside, rest) = (&self.rest[..end], self.rest[end..].strip_prefix(close)?);
        let is_entry = |word: &str| entry(word).is_some();
        let is_variable = |word: &str| word == "I" || self.variables.contains_key(word.trim_start_matches('-'));
        let has_text = inside.split(['"', '\'']).skip(1).step_by(2).any(|text| !is_entry(text));
        let has_variable = inside.contains(char::is_alphabetic) && words(inside).any(is_variable);
        let has_number = words(inside).any(|word| is_entry(word) || word.starts_with(|c: char| c.is_ascii_digit()));
        let are_sizes = close == ')' && words(inside).nth(2).is_none() && !words(inside).all(is_entry);
        (has_number && !has_text && !has_variable && !are_sizes).then(|| {
            (self.rest, self.has_spaces) = (rest, !inside.contains(',') && inside.trim().contains(' '));
            self.trace.writes |= pattern!(r"^[^\w]*(?:[01]{3}|[01]\b|[TFtf])").is_match(inside) && inside.len() > 2;
            Value::of_entries(inside)
        })
    }

    /// A list, or MATLAB's blocks.
    fn bracket(&mut self, close: char) -> Result<Value<'a>> {
        let (mut lines, mut signs) = (Vec::<Vec<Value>>::new(), [false; 3]);
        loop {
            let gap = self.take(pattern!(r"^([\s,;|]*)")).unwrap_or_default();
            signs.iter_mut().zip([",", ";", ",\n"]).for_each(|(has, sign)| *has |= gap.contains(sign));
            if let Some(rest) = self.rest.strip_prefix(close) {
                self.rest = rest;
                break;
            }
            let ends_line = gap.contains(';') || gap.contains('\n') && !gap.contains([',', '|']);
            match (self.item()?, lines.last_mut()) {
                // Magma may name the field first.
                (Value::Space(_), None) if self.rest.trim_start().starts_with('|') => {}
                (item, Some(line)) if !ends_line => line.push(item),
                (item, _) => lines.push(vec![item]),
            }
        }
        let ([has_commas, has_semicolons, is_wrapped], items) = (signs, || lines.iter().flatten());
        let are_vectors = items().all(|item| matches!(item, Value::Vector(_)));
        let is_row = has_commas && lines.len() == 1 && (is_wrapped || !(are_vectors && self.has_spaces));
        let is_list = !has_semicolons && (is_row || lines.iter().all(|line| line.len() == 1));
        self.has_lists |= is_list && are_vectors;
        let is_data = is_wrapped || items().any(|it| matches!(it, Value::Field(..) | Value::Other));
        let is_single = close == ')' && !has_commas && items().count() == 1;
        let are_entries = close != ')' && lines.len() == 1 && items().all(|item| matches!(item, Value::Number(_)));
        if let Some(unknown) = items().find(|item| matches!(item, Value::Unknown(_))) {
            Ok(unknown.clone())
        } else if (close == '}' || is_list && (is_data || self.has_lists || close == ')')) && !is_single && !are_entries
        {
            Ok(Value::List(lines.into_iter().flatten().collect()))
        } else if has_semicolons && items().any(|item| matches!(item, Value::List(_))) {
            Err(refusal("it mixes lists of rows with MATLAB's blocks"))
        } else if are_vectors && has_commas && !has_semicolons {
            Err(Error::new("its rows may stand side by side; give one list, with commas throughout"))
        } else {
            self.trace.builds |= items().count() > 1;
            join(lines.into_iter().map(|line| join(line, true)).collect::<Result<_>>()?, false)
        }
    }
}

//! What an expression comes to, and how blocks are joined.

use crate::algebra::row_text::{MAX_ROWS, Row, entry, rectangle, too_many_rows};
use crate::algebra::{Bits, Matrix};
use crate::error::{Error, Result, quoted};
use crate::family::check_length;
use crate::text::input::{Block, Role};

#[derive(Clone)]
pub(super) enum Value<'a> {
    /// Text, or the answer to a question.
    Other,
    /// It needs this name, which is not defined yet.
    Unknown(&'a str),
    Number(usize),
    /// GF(2), a type of number, or a space of vectors or matrices with its sizes.
    Space(Vec<usize>),
    /// An identity matrix of whatever size fits.
    Identity,
    Vector(Row),
    Matrix(Block),
    /// Of rows, of matrices, or of a record's fields.
    List(Vec<Self>),
    Field(&'a str, Box<Self>),
}

pub(super) fn refusal(cause: &str) -> Error {
    Error::new(format!("it is not evaluated, as {cause}"))
}

pub(super) fn undefined(name: &str) -> Error {
    refusal(&format!("{} is not defined", quoted(name)))
}

pub(super) fn identity(size: usize) -> Result<Matrix> {
    Ok(Matrix::new(check_length(size)?, (0..size).map(|i| Bits::from_support(size, [i]))))
}

impl Value<'_> {
    /// What stands in a bracket that has nothing but entries, right or wrong.
    pub fn of_entries(text: &str) -> Result<Self> {
        let is_row = |word: &str| word.len() > 2 && word.starts_with(['0', '1']) && entry(word).is_none();
        let (is_packed, has_semicolons) = (super::line::words(text).all(is_row), text.contains(';'));
        let is_flat = !has_semicolons && text.trim().lines().next().is_some_and(|line| line.trim_end().ends_with(','));
        let ends_row = |c: char| c == ';' || c == '\n' && !is_flat || c == ',' && is_packed && !has_semicolons;
        let rows = text.split(ends_row).map(str::trim).filter(|row| !row.is_empty()).take(MAX_ROWS + 1);
        let mut rows: Vec<Row> = rows.map(if is_packed { Row::of_digits } else { Row::of_list }).collect();
        Ok(if rows.len() == 1 { Self::Vector(rows.remove(0)) } else { Self::Matrix(Block::new(rectangle(&rows)?)) })
    }

    pub fn built(matrix: Matrix) -> Self {
        Self::Matrix(Block { is_built: true, ..Block::new(matrix) })
    }

    pub fn has_entries(&self) -> bool {
        matches!(self, Self::Vector(_) | Self::Matrix(_)) || matches!(self, Self::List(items) if !items.is_empty())
    }

    /// A measure of the work that it takes to copy it.
    pub fn size(&self) -> usize {
        64 + match self {
            Self::Vector(row) => row.entries.len(),
            Self::Matrix(block) => block.matrix.rows.len() * (block.matrix.length + 64),
            Self::List(items) => items.iter().map(Self::size).sum(),
            Self::Field(_, value) => value.size(),
            _ => 0,
        }
    }

    pub fn field(&self, key: &str) -> Option<&Self> {
        let items = if let Self::List(items) = self { items } else { std::slice::from_ref(self) };
        let found = items.iter().find(|item| matches!(item, Self::Field(own, _) if *own == key))?;
        if let Self::Field(_, value) = found { Some(value) } else { None }
    }

    /// Its rows, if it is a list of vectors.
    pub fn rows(&self) -> Option<Vec<Row>> {
        let row = |item: &Self| if let Self::Vector(row) = item { Some(row.clone()) } else { None };
        if let Self::List(items) = self { items.iter().map(row).collect() } else { None }
    }

    /// Itself as one matrix, and no code.
    pub fn matrix(&self) -> Result<Matrix> {
        match self {
            Self::Number(number) => rectangle(&[Row::of_list(&number.to_string())]),
            Self::Vector(row) => rectangle(std::slice::from_ref(row)),
            Self::Matrix(block) if block.role == Role::Unsaid => Ok(block.matrix.clone()),
            _ => rectangle(&self.rows().ok_or_else(|| refusal("a part of it is a code, a list or no matrix"))?),
        }
    }

    /// Adds the matrices that it holds to `all`, and the keys of the fields that hold none to `skipped`.
    pub fn collect(&self, all: &mut Vec<Block>, skipped: &mut Vec<String>) -> Result<()> {
        let (before, rows) = (all.len(), self.field("rows").filter(|rows| matches!(rows, Self::List(_))));
        // What `gleason matrix --json` prints has the length even where it has no row.
        let length = self.field("format").and(self.field("code")).and_then(|code| code.field("n"));
        match (self, rows.zip(length)) {
            (_, Some((rows, &Self::Number(n)))) => {
                let zero = Row::of_digits(&"0".repeat(check_length(n)?));
                let rows = rows.rows().filter(|rows| !rows.is_empty()).unwrap_or(vec![zero]);
                all.push(Block { role: Role::Generator, ..Block::new(rectangle(&rows)?) });
            }
            (Self::Matrix(block), _) => all.push(block.clone()),
            (Self::List(items), _) if !items.iter().any(|item| matches!(item, Self::Vector(_))) => {
                let mut empty = None;
                for (i, item) in items.iter().enumerate() {
                    // The first of a pair may be a label.
                    let (count, is_label) = (all.len(), matches!(item, Self::Field(..)) || (i, items.len()) == (0, 2));
                    match item {
                        Self::Field(key, _) if rows.is_some() && *key != "rows" => skipped.push(quoted(key)),
                        _ => item.collect(all, skipped)?,
                    }
                    empty = empty.or((!is_label && count == all.len()).then_some(i + 1));
                }
                empty
                    .filter(|_| all.len() > before)
                    .map_or(Ok(()), |i| refuse!("item {i} of the list has no matrix"))?;
            }
            (Self::Vector(_) | Self::List(_), _) => all.push(Block::new(self.matrix()?)),
            (Self::Field(key, value), _) if matches!(**value, Self::Vector(_)) => skipped.push(quoted(key)),
            (Self::Field(key, value), _) => {
                value.collect(all, skipped)?;
                all[before..].iter_mut().for_each(|block| _ = block.name.get_or_insert(key.to_string()));
                skipped.extend((all.len() == before).then(|| quoted(key)));
            }
            (Self::Unknown(name), _) => return Err(undefined(name)),
            _ => {}
        }
        Ok(())
    }
}

/// Blocks side by side, or one above the other.
pub(super) fn join(mut values: Vec<Value>, is_beside: bool) -> Result<Value> {
    let number = |value: &Value| if let Value::Number(number) = value { Some(format!("{number} ")) } else { None };
    if values.len() == 1 {
        return Ok(values.remove(0));
    } else if let Some(entries) = values.iter().map(number).collect::<Option<String>>().filter(|_| is_beside) {
        return Ok(Value::Vector(Row::of_list(&entries)));
    }
    let turned = |matrix: Matrix| if is_beside { matrix.transposed() } else { matrix };
    let sized = values.iter().find(|value| !matches!(value, Value::Identity));
    let size = turned(sized.ok_or_else(|| refusal("nothing gives the size of its blocks"))?.matrix()?).length;
    let mut rows = Vec::new();
    for value in &values {
        let part = if let Value::Identity = value { identity(size)? } else { turned(value.matrix()?) };
        if part.length != size {
            let lines = if is_beside { "rows" } else { "columns" };
            refuse!("it joins a block of {size} {lines} to one of {}", part.length);
        }
        rows.extend(part.rows);
        check_length(if is_beside { rows.len() } else { size })?;
        (rows.len() <= MAX_ROWS).then_some(()).ok_or_else(too_many_rows)?;
    }
    Ok(Value::built(turned(Matrix::new(size, rows))))
}

//! What an expression comes to, and the joining of blocks.

use crate::MAX_LENGTH;
use crate::algebra::{Bits, Matrix};
use crate::input::row::MAX_ROWS;
use std::rc::Rc;

/// A value, or why there is none, as a clause.
pub(super) type Outcome<T = Value> = Result<T, String>;

#[derive(Clone)]
pub(super) enum Value {
    Matrix(Block),
    /// An identity matrix that takes its size from its neighbours.
    Identity,
    Number(usize),
    /// GF(2), its 1, or a space of matrices over it.
    Field,
}

#[derive(Clone)]
pub(super) struct Block {
    pub matrix: Rc<Matrix>,
    /// Whether any entry was written out. `eye(4)` alone is not anybody's code.
    pub is_given: bool,
    /// Whether a function has declared the rows to be parity checks.
    pub is_check: bool,
}

impl Block {
    pub fn new(matrix: Matrix, is_given: bool) -> Self {
        Self { matrix: Rc::new(matrix), is_given, is_check: false }
    }

    pub fn identity(size: usize) -> Outcome<Self> {
        check_size(size, size)?;
        Ok(Self::new(Matrix::new(size, (0..size).map(|i| Bits::from_support(size, [i]))), false))
    }

    pub fn filled(rows: usize, columns: usize, entry: bool) -> Outcome<Self> {
        check_size(rows, columns)?;
        let row = if entry { Bits::all_ones(columns) } else { Bits::zero(columns) };
        Ok(Self::new(Matrix::new(columns, vec![row; rows]), false))
    }

    pub fn transposed(&self) -> Outcome<Self> {
        check_size(self.matrix.length, self.height())?;
        Ok(Self::new(self.matrix.transposed(), self.is_given))
    }

    pub fn height(&self) -> usize {
        self.matrix.rows.len()
    }
}

impl Value {
    pub fn block(self) -> Outcome<Block> {
        match self {
            Self::Matrix(block) => Ok(block),
            Self::Number(entry @ (0 | 1)) => Ok(Block { is_given: true, ..Block::filled(1, 1, entry == 1)? }),
            Self::Number(other) => Err(format!("{other} is not 0 or 1")),
            Self::Identity => Err("nothing shows the size of the identity matrix".into()),
            Self::Field => Err("a field stands where a matrix should".into()),
        }
    }
}

/// For a name such as `I`, `I4`, `I_k` or `eye`, what follows the I.
pub(super) fn identity_size(name: &str) -> Option<&str> {
    let rest = name.strip_prefix("Id").or(name.strip_prefix('I')).or((name == "eye").then_some(""))?;
    let is_size = rest == "k" || rest.bytes().all(|b| b.is_ascii_digit());
    rest.strip_prefix('_').or(is_size.then_some(rest))
}

fn check_size(rows: usize, columns: usize) -> Outcome<()> {
    if (1..=MAX_LENGTH).contains(&columns) && (1..=MAX_ROWS).contains(&rows) {
        return Ok(());
    }
    Err(format!("a matrix has 1 to {MAX_ROWS} rows and 1 to {MAX_LENGTH} columns, not {rows} × {columns}"))
}

/// The blocks, with each identity of unknown size made to fit, if they all have the same `side`.
fn fitted(values: Vec<Value>, side: fn(&Block) -> usize, unit: &str) -> Outcome<(Vec<Block>, usize)> {
    let known = values.iter().find_map(|value| value.clone().block().ok()).map(|block| side(&block));
    let fit = |value: Value| match (value, known) {
        (Value::Identity, Some(size)) => Block::identity(size),
        (value, _) => value.block(),
    };
    let blocks = values.into_iter().map(fit).collect::<Outcome<Vec<_>>>()?;
    let size = known.ok_or("the brackets are empty")?;
    match blocks.iter().map(side).find(|&other| other != size) {
        Some(other) => Err(format!("it joins a block of {size} {unit} to one of {other}")),
        None => Ok((blocks, size)),
    }
}

pub(super) fn side_by_side(mut values: Vec<Value>) -> Outcome {
    if values.len() == 1 {
        return Ok(values.remove(0));
    }
    check_size(1, values.len())?;
    let (blocks, height) = fitted(values, Block::height, "rows")?;
    let length = blocks.iter().map(|block| block.matrix.length).sum();
    check_size(height, length)?;
    let (mut joined, mut offset) = (Matrix::new(length, vec![Bits::zero(length); height]), 0);
    for Block { matrix, .. } in &blocks {
        for (row, part) in joined.rows.iter_mut().zip(&matrix.rows) {
            part.support().for_each(|j| row.flip(offset + j));
        }
        offset += matrix.length;
    }
    Ok(Value::Matrix(Block::new(joined, blocks.iter().any(|block| block.is_given))))
}

pub(super) fn stacked(mut values: Vec<Value>) -> Outcome {
    if values.len() == 1 {
        return Ok(values.remove(0));
    }
    let (blocks, length) = fitted(values, |block| block.matrix.length, "columns")?;
    check_size(blocks.iter().map(Block::height).sum(), length)?;
    let rows = blocks.iter().flat_map(|block| block.matrix.rows.iter().cloned());
    Ok(Value::Matrix(Block::new(Matrix::new(length, rows), blocks.iter().any(|block| block.is_given))))
}

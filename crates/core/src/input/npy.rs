//! NumPy's .npy: a header in Python's notation, then the entries.

use super::sparse::{set, zero_matrix};
use crate::algebra::Matrix;
use crate::error::{Error, Result, quoted};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

pub(super) struct Array<'a> {
    pub shape: Vec<usize>,
    is_by_columns: bool,
    /// NumPy's letter for the type.
    kind: u8,
    is_big_endian: bool,
    /// The bytes of one entry.
    size: usize,
    data: &'a [u8],
}

impl<'a> Array<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        let damaged = || Error::new("the NumPy array is damaged or cut short");
        let (header, data) = match bytes.strip_prefix(MAGIC).ok_or_else(damaged)? {
            [1, _, a, b, rest @ ..] => rest.split_at_checked(u16::from_le_bytes([*a, *b]).into()),
            [2 | 3, _, a, b, c, d, rest @ ..] => rest.split_at_checked(u32::from_le_bytes([*a, *b, *c, *d]) as usize),
            _ => None,
        }
        .ok_or_else(damaged)?;
        let header = String::from_utf8_lossy(header).replace('"', "'").replace(' ', "");
        let field = |key: &str, end: char| {
            header.split_once(key).and_then(|(_, rest)| rest.split(end).next()).ok_or_else(damaged)
        };
        let descriptor = field("'descr':", ',')?.trim_matches(['\'', '}', '\n']);
        let (order, kind, size) = match *descriptor.as_bytes() {
            [order, kind @ (b'b' | b'i' | b'u'), size @ (b'1' | b'2' | b'4' | b'8')]
            | [order, kind @ b'f', size @ (b'4' | b'8')] => (order, kind, usize::from(size - b'0')),
            [order, kind @ (b'S' | b'U'), size @ b'1'..=b'9'] => {
                (order, kind, usize::from(size - b'0') * if kind == b'U' { 4 } else { 1 })
            }
            _ => {
                let cause =
                    format!("the NumPy array has the type {}; save it with astype(np.uint8)", quoted(descriptor));
                return Err(Error::new(cause));
            }
        };
        let sizes = field("'shape':(", ')')?.split(',').filter(|size| !size.is_empty());
        let shape: Vec<usize> =
            sizes.map(|size| size.trim_end_matches('L').parse().map_err(|_| damaged())).collect::<Result<_>>()?;
        match shape.iter().try_fold(size, |bytes, &size| bytes.checked_mul(size)) {
            Some(bytes) if bytes == data.len() => {}
            Some(bytes) if data.get(bytes..).is_some_and(|rest| rest.starts_with(MAGIC)) => {
                return Err(Error::new("the file has a second NumPy array; save one matrix"));
            }
            _ => return Err(damaged()),
        }
        let is_by_columns = field("'fortran_order':", ',')?.starts_with("True");
        Ok(Self { shape, is_by_columns, kind, is_big_endian: order == b'>', size, data })
    }

    pub fn is_text(&self) -> bool {
        matches!(self.kind, b'S' | b'U')
    }

    /// Its letters, if they are all ASCII.
    pub fn text(&self) -> String {
        self.data.iter().filter(|&&byte| byte != 0).map(|&byte| char::from(byte)).collect()
    }

    /// The entries in the file's order. Every 0, 1 and index is exact as a float.
    pub fn numbers(&self) -> impl Iterator<Item = f64> {
        self.data.chunks_exact(self.size).map(|bytes| {
            let push = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
            let bits = if self.is_big_endian { bytes.iter().fold(0, push) } else { bytes.iter().rev().fold(0, push) };
            match (self.kind, self.size) {
                (b'f', 4) => f32::from_bits(bits as u32).into(),
                (b'f', _) => f64::from_bits(bits),
                (b'i', size) => ((bits << (64 - 8 * size)) as i64 >> (64 - 8 * size)) as f64,
                (b'S' | b'U', _) => f64::NAN,
                _ => bits as f64,
            }
        })
    }

    pub fn matrix(&self) -> Result<Matrix> {
        let (rows, columns) = match self.shape[..] {
            _ if self.is_text() => return Err(Error::new("the NumPy array holds text; save it with astype(np.uint8)")),
            [rows, columns] => (rows, columns),
            [_] => return Err(Error::new("the NumPy array has one dimension, and does not say where its rows end")),
            _ => {
                return Err(Error::new(format!(
                    "the NumPy array has {} dimensions, and a matrix has 2",
                    self.shape.len()
                )));
            }
        };
        let mut matrix = zero_matrix(rows, columns)?;
        for (at, value) in self.numbers().enumerate() {
            let (i, j) = if self.is_by_columns { (at % rows, at / rows) } else { (at / columns, at % columns) };
            set(&mut matrix, i, j, value)?;
        }
        Ok(matrix)
    }
}

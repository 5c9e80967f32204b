//! NumPy's .npy, through the crate npyz.

use super::{set, zero_matrix};
use crate::algebra::Matrix;
use crate::error::{Result, quoted};
use npyz::{Deserialize, NpyFile, NpyHeader, Order};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

pub(super) struct Array<'a> {
    pub header: NpyHeader,
    data: &'a [u8],
}

impl<'a> Array<'a> {
    pub fn new(mut bytes: &'a [u8]) -> Result<Self> {
        // The crate trusts a header's length, depth and sizes. That of a plain array is small in all three.
        let start = String::from_utf8_lossy(bytes.get(MAGIC.len()..bytes.len().min(256)).unwrap_or_default());
        let plain = pattern!(r"(?s)^(?:\x01..\x00|...\x00{3})\{[^\[({]*\((?:\d{1,6},? ?){0,3}\)[^\[({]*\} *\n");
        let header = plain.is_match(&start).then(|| NpyHeader::from_reader(&mut bytes).ok()).flatten();
        let size = |header: &NpyHeader| header.len().checked_mul(header.dtype().num_bytes()? as u64);
        match header.filter(|header| header.uses_pickled_array() || size(header) == Some(bytes.len() as u64)) {
            Some(header) => Ok(Self { header, data: bytes }),
            None => refuse!("this is not one whole NumPy array of numbers; it may be damaged, or hold a second"),
        }
    }

    /// The entries in the file's order, if they have this type.
    pub fn entries<T: Deserialize, U>(&self, convert: fn(T) -> U) -> Option<Vec<U>> {
        NpyFile::with_header(self.header.clone(), self.data).data().ok()?.map(|entry| entry.ok().map(convert)).collect()
    }

    /// Every 0, 1 and index is exact as a float.
    pub fn numbers(&self) -> Result<Vec<f64>> {
        macro_rules! first_of {
            ($($type:ty),*) => { None$(.or_else(|| self.entries(|entry: $type| entry as f64)))* };
        }
        let numbers = first_of!(u8, i8, u16, i16, u32, i32, u64, i64, f32, f64);
        match numbers.or_else(|| self.entries(|entry: bool| u8::from(entry).into())) {
            Some(numbers) => Ok(numbers),
            None => refuse!("the array has the type {}; save it as np.uint8", quoted(&self.header.dtype().descr())),
        }
    }

    pub fn matrix(&self) -> Result<Matrix> {
        let &[rows, columns] = self.header.shape() else { refuse!("the NumPy array does not have two dimensions") };
        let (rows, columns, is_by_rows) = (rows as usize, columns as usize, self.header.order() == Order::C);
        let mut matrix = zero_matrix(rows, columns)?;
        for (at, value) in self.numbers()?.into_iter().enumerate() {
            let (i, j) = if is_by_rows { (at / columns, at % columns) } else { (at % rows, at / rows) };
            set(&mut matrix, i, j, value)?;
        }
        Ok(matrix)
    }
}

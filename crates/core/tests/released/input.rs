//! The released items of `gleason_core::input`.

use super::*;
use gleason_core::input::{MAX_BYTES, MatrixReading, decode, read_matrix};

const _: usize = MAX_BYTES;

const _: fn(&[u8]) -> Result<String> = decode;

open_struct!(MatrixReading {
    spec: Spec, form: String, rows: usize, columns: usize, rank: usize, dropped_rows: Vec<usize>, parity_check: bool,
    notes: Vec<String>
});
implements!(MatrixReading: Data, Display);

const _: fn(&str, bool) -> Result<MatrixReading> = read_matrix;

//! The released items of `gleason_core::export`.

use super::*;
use gleason_core::export::{Format, matrix, weights};

open_enum!(Format { Csv, Json, Latex, Sage, Magma, Gap });
implements!(Format: Data, Copy, Display, FromStr<Err = Error>);
const _: [Format; 6] = Format::ALL;
const _: fn(Format) -> &'static str = Format::extension;
const _: fn(Format) -> &'static str = Format::media_type;

const _: fn(&Report, Format) -> String = weights;

const _: fn(&MatrixReport, Format) -> Result<String> = matrix;

//! The formats that take a whole file, and the names of those that are not read.

mod alist;
mod market;
mod npy;
mod npz;
mod shifts;
mod sparse;

use sparse::set;
pub(super) use sparse::zero_matrix;

use super::{Block, Findings, Role, check_size};
use crate::algebra::Matrix;
use crate::{Error, Result};

const AS_CSV: &str = "save the numbers as CSV";
const UNPACK: &str = "unpack it first";
const AS_TEXT: &str = "copy the numbers as text";

/// How each kind of file starts, its name, and the advice.
const SIGNATURES: [(&[u8], &str, &str); 17] = [
    (b"MATLAB 5.0 MAT", "a MATLAB .mat file", "save the matrix with writematrix(full(G), 'G.csv')"),
    (b"MATLAB 7.3 MAT", "a MATLAB .mat file", "save the matrix with writematrix(full(G), 'G.csv')"),
    (b"Octave-1-", "a binary file of Octave", AS_CSV),
    (b"\x89HDF", "an HDF5 file", AS_CSV),
    (b"\x93NUMPY", "a NumPy array", AS_CSV),
    (b"\x80P\0\0", "a .pchk file of Neal's LDPC software", "convert it with pchk-to-alist"),
    (b"\x80\x04\x95", "a pickle of Python", AS_CSV),
    (b"\x80\x05\x95", "a pickle of Python", AS_CSV),
    (b"PK\x03\x04", "a workbook or an archive", "save the sheet as CSV"),
    (b"\xd0\xcf\x11\xe0", "a workbook or a document of Office", "save the sheet as CSV"),
    (b"\x1f\x8b", "compressed with gzip", UNPACK),
    (b"\xfd7zXZ", "compressed with xz", UNPACK),
    (b"x\x9c", "compressed with zlib, as a .sobj file of Sage is", AS_TEXT),
    (b"%PDF-", "a PDF document", AS_TEXT),
    (b"{\\rtf", "an RTF document", "save it as plain text"),
    (b"\x89PNG", "a PNG image", AS_TEXT),
    (b"\xff\xd8\xff", "a JPEG image", AS_TEXT),
];

/// The text of a file in UTF-8, or in UTF-16 with a byte order mark. A file of another kind is refused under its name.
pub fn decode(bytes: &[u8]) -> Result<String> {
    check_size(bytes.len())?;
    if let Some((_, name, advice)) = SIGNATURES.iter().find(|(start, ..)| bytes.starts_with(start)) {
        refuse!("this is {name}, not plain text: {advice}");
    }
    let (text, ..) = encoding_rs::UTF_8.decode(bytes);
    if text.contains('\0') { refuse!("this is not plain text; save it as UTF-8") } else { Ok(text.into_owned()) }
}

/// A file of matrices as text: as [`decode`] gives it, or the rows of NumPy's arrays.
pub fn decode_matrix(name: &str, bytes: &[u8]) -> Result<String> {
    Ok(as_text(name, bytes)?.0)
}

/// With the form, if that is not one of text.
pub(super) fn as_text(name: &str, bytes: &[u8]) -> Result<(String, Option<&'static str>)> {
    check_size(bytes.len())?;
    let array = || Ok((vec![(String::new(), npy::Array::new(bytes)?.matrix()?)], "NumPy .npy"));
    let arrays = bytes.starts_with(npy::MAGIC).then(array).or_else(|| npz::read(bytes));
    let Some((matrices, form)) = arrays.transpose()? else {
        let mark = if name.to_ascii_lowercase().ends_with(".qc") { "\n# shifts\n" } else { "" };
        return Ok((decode(bytes)? + mark, None));
    };
    let mut text = String::new();
    for (name, matrix) in matrices {
        check_size(text.len() + matrix.rows.len() * (matrix.length + 1))?;
        let name: String = name.chars().filter(|&c| c.is_alphanumeric() || c == '_').collect();
        text.extend(name.starts_with(char::is_alphabetic).then(|| format!("{name} =\n")));
        text.extend(matrix.rows.iter().map(|row| format!("{row}\n")).chain(["\n".to_owned()]));
    }
    Ok((text, Some(form)))
}

/// The matrix of a text in one of these formats. `text` is `written` without its comments.
pub(super) fn read(text: &str, written: &[&str]) -> Option<Result<Findings>> {
    let says = |words: &str| written.iter().any(|line| line.trim_matches(['#', '%', ' ']).eq_ignore_ascii_case(words));
    let lines = text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty());
    let found = market::read(lines.clone(), written).or_else(|| alist::read(lines.clone(), &says));
    found.or_else(|| shifts::read(lines, says("shifts")))
}

/// Those that are not blank, with their numbers.
trait Lines<'a>: Iterator<Item = (&'a str, usize)> + Clone {}
impl<'a, T: Iterator<Item = (&'a str, usize)> + Clone> Lines<'a> for T {}

fn findings(form: &'static str, matrix: Matrix, role: Role, notes: impl IntoIterator<Item = String>) -> Findings {
    let blocks = vec![Block { role, form, ..Block::new(matrix) }];
    Findings { blocks, notes: notes.into_iter().collect(), titles: Vec::new() }
}

/// A refusal with its likely cause, where the whole text shows one.
pub(super) fn explained(error: Error, text: &str) -> Error {
    let are_hex = pattern!(r"^\s*(?:(?:0x)?[\dA-Fa-f]{3,}[,; ]*(?:\n\s*|$))+$").is_match(text);
    let (lettered, rows) = (pattern!("[A-Za-z].*").find_iter(text), text.split_whitespace());
    let hint = match shifts::range(text.lines().filter(|line| !line.trim().is_empty()), 3) {
        Some((_, 3..) | (-1, 2)) => "if these are the shifts of circulants, put the size line of a .qc file above them",
        _ if are_hex && 2 * lettered.count() > rows.count() => "hexadecimal hides the order of bits, so write 0 and 1",
        _ if text.contains(char::REPLACEMENT_CHARACTER) => "some characters could not be read, so save it as UTF-8",
        _ => return error,
    };
    Error::new(format!("{error}; {hint}"))
}

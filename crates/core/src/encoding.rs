//! From the bytes of a file to text.

use crate::{Error, Result};

/// The text of a file in UTF-8, UTF-16 or a Western code page, without its byte order mark.
pub(crate) fn decode(bytes: &[u8]) -> Result<String> {
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => {
            let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
            str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(|&byte| western(byte)).collect(), str::to_owned)
        }
    };
    if text.contains('\0') {
        return Err(not_text());
    }
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

fn not_text() -> Error {
    Error::new("this is not a text file in UTF-8 or UTF-16")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, []) = bytes.as_chunks() else { return Err(not_text()) };
    char::decode_utf16(pairs.iter().copied().map(unit)).map(|c| c.map_err(|_| not_text())).collect()
}

/// Latin-1, with the punctuation of Windows-1252.
fn western(byte: u8) -> char {
    match byte {
        0x85 => '…',
        0x91 | 0x92 => '\'',
        0x93 | 0x94 => '"',
        0x96 | 0x97 => '–',
        _ => byte.into(),
    }
}

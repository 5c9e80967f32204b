//! Names the formats that are not read, so that a refusal says what to do instead.

use crate::Error;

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

pub(super) fn file(bytes: &[u8]) -> Option<Error> {
    let (_, name, advice) = SIGNATURES.iter().find(|(start, ..)| bytes.starts_with(start))?;
    Some(Error::new(format!("this is {name}, not plain text: {advice}")))
}

/// The likely cause, for a text that no reader took.
pub(super) fn text(text: &str) -> Option<&'static str> {
    let words = || text.split(|c: char| !c.is_alphanumeric() && c != '-').filter(|word| !word.is_empty());
    let is_hex = |word: &&str| {
        let digits = word.strip_prefix("0x").or(word.strip_prefix("0X"));
        let has_both =
            || word.contains(|c: char| c.is_ascii_digit()) && word.contains(char::is_alphabetic) && word.len() > 2;
        digits.unwrap_or(word).bytes().all(|b| b.is_ascii_hexdigit())
            && (digits.is_some() || has_both() && !word.ends_with(['e', 'E']))
    };
    let (hex, all) = (words().filter(is_hex).count(), words().count());
    if hex > 0 && 2 * hex > all - usize::from(hex > 1) {
        return Some(
            "these look like hexadecimal rows, which show neither their length nor the order of their bits; write them in 0 and 1",
        );
    }
    let shifts = words().filter(|word| {
        word.len() < 4
            && word.parse::<i32>().is_ok_and(|number| {
                number == -1 || (2..=999).contains(&number) && word.contains(|c| !matches!(c, '0' | '1'))
            })
    });
    (4 * shifts.count() >= all.max(5)).then_some(
        "if these are the shifts of circulants, put a line above them with the numbers of block columns and block rows and the circulants' size, as in a .qc file",
    )
}

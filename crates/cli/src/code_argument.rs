//! How a command names a code: by a spec, or by a matrix in a file.

use clap::Args;
use gleason_core::input::{MAX_BYTES, decode, read_matrix_file};
use gleason_core::{Error, FamilyEntry, Fault, Result, Spec};
use std::fs::File;
use std::io::Read;

#[derive(Args)]
pub struct CodeArgument {
    /// The code, such as eqr:137 or bch:63:11; @FILE or @- reads a matrix
    code: String,
    /// The matrix is a parity-check matrix
    #[arg(long)]
    parity_check: bool,
}

impl CodeArgument {
    pub fn spec(&self) -> Result<Spec> {
        if self.parity_check { read(&self.code, true) } else { read_spec(&self.code) }
    }
}

/// The code that one word of the command line names.
pub fn read_spec(word: &str) -> Result<Spec> {
    read(word, false)
}

fn read(word: &str, parity_check: bool) -> Result<Spec> {
    let mut matrices = 0;
    let text = with_matrices(word, parity_check, 0, &mut matrices)?;
    let spec = Spec::read(&text).inspect_err(|fault| point_at(&text, fault))?;
    if parity_check && matrices == 0 {
        return Err(Error::new(format!("--parity-check is for a matrix; for the dual code, write dual({spec})")));
    }
    Ok(spec)
}

/// The text with each file replaced by its matrix, wherever a code may stand.
fn with_matrices(text: &str, parity_check: bool, depth: usize, matrices: &mut usize) -> Result<String> {
    /// The grammar refuses a spec long before this.
    const DEEPEST: usize = 64;
    if let Some(path) = text.trim_start().strip_prefix('@') {
        let path = if depth > 0 { path.trim_end() } else { path };
        let reading = read_matrix_file(&read_bytes(path)?, parity_check).map_err(|error| about(path, error))?;
        eprintln!("{}: {reading}", name(path));
        *matrices += 1;
        return Ok(reading.spec.compact());
    }
    if depth == DEEPEST || !(parity_check || text.contains('@')) {
        return Ok(text.to_owned());
    }
    let (head, rest) = text.split_at(text.find(['(', ':']).unwrap_or(text.len()));
    let keyword = head.replace(char::is_whitespace, "").to_lowercase();
    if keyword == "matrix" && parity_check {
        *matrices += 1;
        return Ok(format!("dual({text})"));
    }
    let Some(entry) = FamilyEntry::find(&keyword).filter(|entry| entry.codes > 0) else { return Ok(text.to_owned()) };
    let tidy = keyword + rest.trim_end();
    let Some(values) = entry.values(&tidy) else {
        if text.contains('@') && !tidy.ends_with(')') {
            return Err(Error::new("a bracket is not closed after the name of the file"));
        }
        return Ok(text.to_owned());
    };
    let codes = values[..entry.codes].iter().map(|code| with_matrices(code, parity_check, depth + 1, matrices));
    let codes: Vec<String> = codes.collect::<Result<_>>()?;
    Ok(entry.spell(&codes.iter().map(String::as_str).chain(values[entry.codes..].iter().copied()).collect::<Vec<_>>()))
}

/// Underlines the fault if it is in one of several codes of a spec that fits a line.
fn point_at(text: &str, fault: &Fault) {
    let (length, is_plain) = (text.chars().count(), text.contains(';') && !text.contains(char::is_control));
    if let Some(place) = fault.place.clone().filter(|place| is_plain && place.len() < text.trim().chars().count())
        && length <= 100
    {
        eprintln!("{text}\n{}{}", " ".repeat(place.start), "^".repeat(place.len()));
    }
}

/// The text of a file, or of standard input for `-`.
pub fn read_text(path: &str) -> Result<String> {
    decode(&read_bytes(path)?).map_err(|error| about(path, error))
}

fn read_bytes(path: &str) -> Result<Vec<u8>> {
    if path.is_empty() {
        return Err(Error::new("give the name of a file after @, or @- for standard input"));
    }
    let mut bytes = Vec::new();
    let limit = MAX_BYTES as u64 + 1;
    let result = match path {
        "-" => std::io::stdin().take(limit).read_to_end(&mut bytes),
        _ => File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes)),
    };
    result.map_err(|cause| Error::new(format!("cannot read {}: {cause}", name(path))))?;
    Ok(bytes)
}

fn name(path: &str) -> String {
    if path == "-" { "standard input".to_owned() } else { path.replace(char::is_control, "?") }
}

fn about(path: &str, error: Error) -> Error {
    Error { message: format!("{}: {}", name(path), error.message), ..error }
}

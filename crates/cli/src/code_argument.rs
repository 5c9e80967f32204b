//! How a command names a code: by a spec, or by a matrix in a file.

use clap::Args;
use gleason_core::input::{CodeList, MAX_BYTES, Role, decode, decode_matrix, read_list, read_matrix_file};
use gleason_core::{Error, FamilyEntry, Result, Spec, Suggestion};
use std::fs::File;
use std::io::Read;

#[derive(Args)]
pub struct CodeArgument {
    /// The code, such as eqr:137 or bch:63:11; @FILE or @- reads a matrix
    code: String,
    #[command(flatten)]
    rows: Rows,
}

/// What the rows of a command's matrices are.
#[derive(Args)]
pub struct Rows {
    /// Each matrix is a parity-check matrix
    #[arg(long)]
    parity_check: bool,
    /// Each matrix is a generator matrix, whatever its text says
    #[arg(long, conflicts_with = "parity_check")]
    generator: bool,
}

impl CodeArgument {
    pub fn spec(&self) -> Result<Spec> {
        Ok(self.rows.specs(&[&self.code])?.remove(0))
    }
}

impl Rows {
    /// For a command that wants the rows themselves, whatever their text calls them.
    pub const AS_WRITTEN: Self = Self { parity_check: false, generator: true };

    fn role(&self) -> Role {
        if self.generator { Role::Generator } else { self.parity_check.into() }
    }

    /// The codes that some words of the command line name.
    pub fn specs(&self, words: &[impl AsRef<str>]) -> Result<Vec<Spec>> {
        let mut matrices = 0;
        let specs: Vec<Spec> =
            words.iter().map(|word| read(word.as_ref(), self.role(), &mut matrices)).collect::<Result<_>>()?;
        match specs.first().filter(|_| self.parity_check && matrices == 0) {
            Some(spec) => {
                Err(Error::new(format!("--parity-check is for a matrix; for the dual code, write dual({spec})")))
            }
            None => Ok(specs),
        }
    }

    /// The codes of a file, or of standard input for `-`.
    pub fn list(&self, path: &str) -> Result<CodeList> {
        let text = decode_matrix(path, &read_bytes(path)?).map_err(|error| about(path, error))?;
        read_list(&text, self.role(), &|line| read(line, self.role(), &mut 0)).map_err(with_flags)
    }
}

fn read(word: &str, role: Role, matrices: &mut usize) -> Result<Spec> {
    let text = with_matrices(word, role, &[], matrices)?;
    text.parse().inspect_err(|error| point_at(&text, error))
}

fn with_flags(error: Error) -> Error {
    let as_flag = |suggestion| match suggestion {
        Suggestion::Rows(name) if !name.starts_with('-') => Suggestion::Rows(format!("--{name}")),
        other => other,
    };
    Error { suggestions: error.suggestions.into_iter().map(as_flag).collect(), ..error }
}

/// The text with each file replaced by its matrix, wherever a code may stand. `outer` has the operations round it.
fn with_matrices(text: &str, role: Role, outer: &[&str], matrices: &mut usize) -> Result<String> {
    /// The grammar refuses a spec long before this.
    const DEEPEST: usize = 64;
    if let Some(path) = text.trim_start().strip_prefix('@') {
        let path = if outer.is_empty() { path } else { path.trim_end() };
        let bytes = read_bytes(path)?;
        let reading = read_matrix_file(path, &bytes, role).or_else(|error| {
            // Whoever asks for the dual of a parity-check matrix knows what it is.
            let is_asked = error.suggestions.iter().any(|suggestion| matches!(suggestion, Suggestion::Rows(_)));
            let is_settled = is_asked && outer.last() == Some(&"dual");
            if is_settled { read_matrix_file(path, &bytes, Role::Generator) } else { Err(error) }
        });
        let reading = reading.map_err(|error| with_flags(about(path, error)))?;
        eprintln!("{}: {reading}", name(path));
        *matrices += 1;
        return Ok(reading.spec.compact());
    }
    let parity_check = role == Role::ParityCheck;
    if outer.len() == DEEPEST || !(parity_check || text.contains('@')) {
        return Ok(text.to_owned());
    }
    let text = &*Spec::unnested(text, DEEPEST / 4);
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
    let outer = [outer, &[entry.keyword]].concat();
    let codes = values[..entry.codes].iter().map(|code| with_matrices(code, role, &outer, matrices));
    let codes: Vec<String> = codes.collect::<Result<_>>()?;
    Ok(entry.spell(&codes.iter().map(String::as_str).chain(values[entry.codes..].iter().copied()).collect::<Vec<_>>()))
}

/// Underlines the fault if it is in one of several codes of a spec that fits a line.
fn point_at(text: &str, error: &Error) {
    let (length, is_plain) = (text.chars().count(), text.contains(';') && !text.contains(char::is_control));
    if let Some(place) = error.place.clone().filter(|place| is_plain && place.len() < text.trim().chars().count())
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

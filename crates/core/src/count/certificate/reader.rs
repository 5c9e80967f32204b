//! Reads a certificate as a stream, and tests each word as it comes.

use super::lines::{LONGEST, Lines};
use super::{Claims, MAX_BYTES, NAME, VERSION};
use crate::algebra::ShortWord;
use crate::enumerator::identity::Identity;
use crate::error::quoted;
use crate::group::Canonical;
use crate::method::squeeze::identity;
use crate::tally::{Sighting, WordSet};
use crate::{Code, Error, Result};

/// Takes a certificate in pieces of any size. It keeps one word for each orbit, and none of the text.
#[derive(Default)]
pub struct Reader {
    lines: Lines,
    bytes: usize,
    parsed: Parsed,
}

/// What the lines so far have given.
#[derive(Default)]
struct Parsed {
    /// The number of the last line that was taken, from 1.
    number: u32,
    version: Option<u32>,
    body: Option<Body>,
}

/// What follows the line that names the code.
struct Body {
    code: Code,
    identity: Identity,
    /// Whether the line that names the signed sums is still to come.
    awaits_sums: bool,
    /// A word is in the code if it is orthogonal to these.
    checks: Vec<ShortWord>,
    canonical: Box<Canonical>,
    /// Each has its line in place of a block.
    orbits: WordSet,
    /// The first line that is invalid, and why.
    fault: Option<(u32, String)>,
}

impl Reader {
    /// Whether a file that starts with these bytes means to be a certificate.
    pub fn recognises(start: &[u8]) -> bool {
        opening(start).first().is_some_and(|line| line.starts_with(NAME))
    }

    /// Whether it is a certificate at least in part, as one is that has lost its first line or has a stray one before it.
    pub fn resembles(start: &[u8]) -> bool {
        opening(start).iter().any(|line| line.starts_with(NAME) || line.starts_with("code "))
    }

    /// Takes the next bytes. An error means that the file is no certificate that can be read.
    pub fn read(&mut self, bytes: &[u8]) -> Result<()> {
        self.bytes = self.bytes.saturating_add(bytes.len());
        if self.bytes > MAX_BYTES {
            return Err(Error::new(format!("the file is past the limit of {} MB for a certificate", MAX_BYTES >> 20)));
        }
        bytes.chunks(1 << 16).try_for_each(|piece| self.lines.read(piece, false, |line| self.parsed.take_line(line)))
    }

    /// Whether a line was invalid, so that the rest need not be read.
    pub fn has_fault(&self) -> bool {
        self.parsed.body.as_ref().is_some_and(|body| body.fault.is_some())
    }

    /// Ends the file.
    pub fn finish(mut self) -> Result<Claims> {
        self.lines.read(&[], true, |line| self.parsed.take_line(line))?;
        match self.parsed.body {
            Some(Body { awaits_sums: true, .. }) => {
                Err(Error::new("the certificate ends before the line that names its signed sums"))
            }
            Some(Body { code, identity, orbits, fault, .. }) => {
                Ok(Claims { code, identity, orbits: orbits.census().clone(), fault })
            }
            None if self.parsed.version.is_some() => {
                Err(Error::new("the certificate ends before the line that names its code"))
            }
            None => Err(Error::new(format!("the file has no line that starts with `{NAME}`, so it is no certificate"))),
        }
    }
}

impl Parsed {
    fn take_line(&mut self, whole: &str) -> Result<()> {
        self.number += 1;
        let (number, line) = (self.number, content(whole));
        let is_cut = whole.len() > LONGEST && !whole.contains('#');
        let at_line = |cause: Error| Error::new(format!("line {number}: {}", cause.message));
        match &mut self.body {
            _ if line.is_empty() && !is_cut => {}
            Some(body) if body.awaits_sums => body.lower(line).map_err(at_line)?,
            Some(body) if body.fault.is_some() => {}
            Some(body) if is_cut => body.fault = Some((number, "is too long to be a word".to_owned())),
            Some(body) => body.fault = body.add(line, number).err().map(|cause| (number, cause)),
            None => match self.version {
                Some(version) => self.body = Some(Body::new(line, version).map_err(at_line)?),
                None => self.version = Some(read_header(line)?),
            },
        }
        Ok(())
    }
}

/// A file's first few lines that have content, in lower case.
fn opening(start: &[u8]) -> Vec<String> {
    // A certificate is in ASCII, and the page asks about it without loading a decoder.
    let text: String = start.iter().filter(|byte| (1..0x80).contains(*byte)).map(|&byte| char::from(byte)).collect();
    text.split(['\n', '\r']).map(content).filter(|line| !line.is_empty()).take(3).map(str::to_ascii_lowercase).collect()
}

/// A line without its comment and the blanks around it.
fn content(line: &str) -> &str {
    let is_blank = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}');
    line.split('#').next().unwrap_or_default().trim_matches(is_blank)
}

/// What follows a line's first word, if that is `key`.
fn value_of<'a>(key: &str, line: &'a str) -> Option<&'a str> {
    line.split_once(char::is_whitespace).filter(|(first, _)| first.eq_ignore_ascii_case(key)).map(|(_, value)| value)
}

fn read_header(line: &str) -> Result<u32> {
    let lower = line.to_ascii_lowercase();
    match lower.strip_prefix(NAME).map(|version| version.trim().parse::<u32>()) {
        Some(Ok(version @ 1..=VERSION)) => Ok(version),
        Some(Ok(newer)) if newer > VERSION => Err(Error::new(format!(
            "the certificate has the newer format {newer}, and this release reads up to {VERSION}; update Gleason"
        ))),
        _ => Err(Error::new(format!("a certificate starts with `{NAME} 1` or `{NAME} 2`, not with {}", quoted(line)))),
    }
}

impl Body {
    fn new(line: &str, version: u32) -> Result<Self> {
        let spec = value_of("code", line)
            .ok_or_else(|| Error::new(format!("{} should name the code, as `code eqr:23` does", quoted(line))))?;
        let code = Code::new(&spec.parse()?)?;
        let refusal = |cause: &str| Error::new(format!("{} can have no certificate: {cause}", code.spec.label()));
        let identity = identity(&code).map_err(|cause| refusal(&cause.message))?;
        let canonical = code.action().and_then(Canonical::new);
        let canonical =
            canonical.ok_or_else(|| refusal(&format!("those are for lengths up to {}", ShortWord::BITS)))?;
        let checks = code.generator.dual().rows.iter().map(ShortWord::new).collect();
        Ok(Self {
            code,
            identity,
            awaits_sums: version > 1,
            checks,
            canonical,
            orbits: WordSet::default(),
            fault: None,
        })
    }

    /// Takes the identity of the signed sums that a line names. Their values are never in the file.
    fn lower(&mut self, line: &str) -> Result<()> {
        let j: usize = value_of("sums", line)
            .and_then(|j| j.trim().parse().ok())
            .ok_or_else(|| Error::new(format!("{} should name the last signed sum, as `sums 9` does", quoted(line))))?;
        let lowered = self.identity.lowered(j / 4 + 1).filter(|_| j % 4 == self.identity.lowest_sum());
        let refusal =
            || Error::new(format!("no identity of {} rests on the signed sums up to {j}", self.code.spec.label()));
        (self.identity, self.awaits_sums) = (lowered.ok_or_else(refusal)?, false);
        Ok(())
    }

    /// Enters a line's orbit, or ends the sentence "Line N …" with why it cannot be.
    fn add(&mut self, line: &str, number: u32) -> std::result::Result<(), String> {
        let (n, top) = (self.code.length(), self.identity.top());
        let digits = line.strip_prefix("0x").or(line.strip_prefix("0X")).unwrap_or(line);
        if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
            return Err(format!("is not one hexadecimal number: {}", quoted(line)));
        }
        let word = hexadecimal(digits).filter(|word| word.fits(n)).ok_or_else(|| format!("has more than {n} bits"))?;
        if self.checks.iter().any(|&check| word.dot(check)) {
            return Err(format!("is not a word of {}", self.code.spec.label()));
        }
        match word.weight() {
            // The identity takes A_0 as 1, whether or not the zero word is listed.
            0 => return Ok(()),
            w if w > top => return Err(format!("has weight {w}, and the identity goes up to {top} only")),
            _ if self.orbits.len() >= 2 * WordSet::MOST_WORDS => {
                return Err(format!("is past the limit of {} orbits", 2 * WordSet::MOST_WORDS));
            }
            _ => {}
        }
        let (key, stabiliser) = self.canonical.of(word);
        let image = self.canonical.random_image(word, word.digest());
        if self.canonical.of(image) != (key, stabiliser) {
            return Err("has images with different canonical words, which is a fault in Gleason".to_owned());
        }
        if self.orbits.insert(key, Sighting { block: number, stabiliser }) {
            return Ok(());
        }
        Err(format!("is in the same orbit as line {}", self.orbits.get(&key).map_or(0, |first| first.block)))
    }
}

/// `None` if it is too long.
fn hexadecimal(digits: &str) -> Option<ShortWord> {
    let mut word = ShortWord::default();
    for (i, digit) in digits.trim_start_matches('0').chars().rev().enumerate() {
        *word.0.get_mut(i / 16)? |= u64::from(digit.to_digit(16)?) << (4 * (i % 16));
    }
    Some(word)
}

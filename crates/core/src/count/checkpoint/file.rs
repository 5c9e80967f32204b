//! The file's layout, which docs/long-runs.md describes.

use super::released::Outline;
use super::{Checkpoint, VERSION, check_size};
use crate::count::plan::{CRC, Recipe};
use crate::count::run::Chunk;
use crate::tally::WordSet;
use crate::{Error, Plan, Request, Result, Share};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt::{self, Write};

const NAME: &str = "gleason-checkpoint";
const CHECKSUM_KEY: &str = "\"checksum\"";

/// What a file holds, not yet held against a plan.
pub(super) struct Contents {
    pub request: Request,
    pub plan: StoredPlan,
    pub share: Share,
    pub chunks: BTreeMap<u64, Chunk>,
    pub words: WordSet,
}

pub(super) enum StoredPlan {
    Recipe(Recipe),
    /// Format 1.
    Outline(Outline),
}

/// The part that every version keeps.
#[derive(Deserialize)]
struct Header {
    #[serde(rename = "gleason-checkpoint")]
    version: u64,
    plan: Option<PlanHeader>,
}

#[derive(Deserialize)]
struct PlanHeader {
    version: Option<u64>,
}

/// The plan in format 2.
#[derive(Deserialize)]
struct Versioned {
    recipe: Recipe,
}

#[derive(Deserialize)]
struct Stored<'a, P> {
    job: StoredJob,
    plan: P,
    shard: String,
    /// The first block, the number of blocks done, and their packed tally in Base64.
    #[serde(borrow)]
    chunks: Vec<(&'a str, &'a str, &'a str)>,
    /// Absent in format 1.
    #[serde(default)]
    words: &'a str,
    checksum: String,
}

/// A [`Request`] as text, so that the file does not change when that type grows.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredJob {
    code: String,
    weights: Option<String>,
    method: String,
    congruences: Option<u64>,
}

/// Writes the file in small pieces, with `words` as its set.
pub(super) fn write(out: &mut dyn Write, run: &Checkpoint, words: &WordSet) -> fmt::Result {
    let Checkpoint { request, plan, share, progress } = run;
    let job = StoredJob {
        code: request.spec.compact(),
        weights: request.weights.map(|range| range.to_string()),
        method: request.method.to_string(),
        congruences: request.congruences_to.map(|w| w as u64),
    };
    let mut text = Summed { out, sum: Checksum::new() };
    write!(
        text,
        "{{\"{NAME}\": {VERSION},\n\"job\": {},\n\"shard\": \"{share}\",\n\"plan\": {{\"version\":{},\"recipe\":{}}},\n\"chunks\": [",
        json(&job),
        Plan::VERSION,
        json(plan.recipe())
    )?;
    for (i, (first, Chunk { done, tally })) in progress.chunks().iter().enumerate() {
        let comma = if i == 0 { "" } else { "," };
        write!(text, "{comma}\n[\"{first}\",\"{done}\",\"{}\"]", BASE64_STANDARD.encode(tally))?;
    }
    write!(text, "],\n\"words\": \"{words}\",\n")?;
    writeln!(text.out, "{CHECKSUM_KEY}: \"{}\"}}", text.sum.finish())
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("it has only strings, lists and small numbers")
}

/// White space does not count, so a file survives a change of line ends.
struct Checksum(crc::Digest<'static, u32>);

impl Checksum {
    fn new() -> Self {
        Self(CRC.digest())
    }

    fn add(&mut self, text: &str) -> &mut Self {
        text.split_ascii_whitespace().for_each(|piece| self.0.update(piece.as_bytes()));
        self
    }

    fn finish(&self) -> String {
        format!("{:08x}", self.0.clone().finalize())
    }
}

/// Sums a text on its way out.
struct Summed<'a> {
    out: &'a mut dyn Write,
    sum: Checksum,
}

impl Write for Summed<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.sum.add(text);
        self.out.write_str(text)
    }
}

fn damaged(cause: &str) -> Error {
    Error::new(format!("the checkpoint is damaged: {cause}"))
}

/// The parser's own message may quote the file at any length, so only the place is shown.
fn unreadable(cause: &serde_json::Error) -> Error {
    match cause.is_eof() {
        true => Error::new("the checkpoint is truncated: the file ends too early"),
        false => damaged(&format!("it cannot be read at line {}, column {}", cause.line(), cause.column())),
    }
}

impl Contents {
    pub fn read(file: &[u8]) -> Result<Self> {
        check_size(file.len())?;
        let (text, ..) = encoding_rs::UTF_8.decode(file);
        let text = text.trim();
        if text.is_empty() {
            return Err(Error::new("the file is empty, so it is a truncated checkpoint or none at all"));
        }
        let opening = format!("{{\"{NAME}\"");
        let start: String = text.chars().filter(|c| !c.is_whitespace()).take(opening.len()).collect();
        if !opening.starts_with(&start) {
            return Err(Error::new("the file is not a Gleason checkpoint, or its start is damaged"));
        }

        let Header { version, plan } = serde_json::from_str(text).map_err(|cause| unreadable(&cause))?;
        if version > VERSION.into() {
            return Err(Error::new(format!(
                "the checkpoint has the newer format {version}, and this release reads up to {VERSION}; update Gleason"
            )));
        }
        if let Some(newer) = plan.and_then(|plan| plan.version).filter(|&version| version > Plan::VERSION.into()) {
            return Err(Error::new(format!(
                "the checkpoint is from a newer release: its plan has version {newer}, and this one knows {}; update Gleason",
                Plan::VERSION
            )));
        }
        match version {
            0 => Err(damaged("there is no format 0")),
            1 => Stored::read(text, StoredPlan::Outline),
            _ => Stored::read(text, |Versioned { recipe }| StoredPlan::Recipe(recipe)),
        }
    }

    /// The plan that its blocks belong to.
    pub fn plan(&self) -> Result<Plan> {
        let plan = match &self.plan {
            StoredPlan::Recipe(recipe) => recipe.build(&self.request),
            StoredPlan::Outline(outline) => outline.plan(&self.request),
        };
        plan.map_err(|cause| damaged(&cause.message))
    }
}

impl<'a, P: Deserialize<'a>> Stored<'a, P> {
    fn read(text: &'a str, plan: fn(P) -> StoredPlan) -> Result<Contents> {
        let stored: Self = serde_json::from_str(text).map_err(|cause| unreadable(&cause))?;
        if text.rfind(CHECKSUM_KEY).is_none_or(|end| Checksum::new().add(&text[..end]).finish() != stored.checksum) {
            return Err(damaged("its checksum does not match"));
        }
        stored.contents(plan)
    }

    fn contents(self, plan: fn(P) -> StoredPlan) -> Result<Contents> {
        let mut chunks = BTreeMap::new();
        for (first, done, tally) in self.chunks {
            let (Ok(first), Ok(done), Ok(tally)) = (first.parse(), done.parse(), BASE64_STANDARD.decode(tally)) else {
                return Err(damaged("a chunk cannot be read"));
            };
            if chunks.insert(first, Chunk { done, tally }).is_some() {
                return Err(damaged(&format!("it has the chunk at block {first} twice")));
            }
        }
        let request = self.job.request().map_err(|cause| {
            Error::new(format!("the checkpoint's job is not one that this release can do: {}", cause.message))
        })?;
        let share = self.shard.parse().map_err(|cause: Error| damaged(&cause.message))?;
        Ok(Contents { request, plan: plan(self.plan), share, chunks, words: self.words.parse().map_err(damaged)? })
    }
}

impl StoredJob {
    fn request(&self) -> Result<Request> {
        let mut request = Request::new(self.code.parse()?);
        request.weights = self.weights.as_deref().map(str::parse).transpose()?;
        request.method = self.method.parse()?;
        request.congruences_to = self.congruences.map(|w| w.try_into().unwrap_or(usize::MAX));
        Ok(request)
    }
}

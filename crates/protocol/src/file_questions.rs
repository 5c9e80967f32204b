//! The questions that take or give a file of the browser's, which the core knows nothing of.

use crate::files::{self, Source, read};
use crate::{FileText, Outline, Snapshot};
use gleason_core::certificate::{Certificate, Verification};
use gleason_core::checkpoint::Checkpoint;
use gleason_core::question::{Certify, Context, Question, Verify};
use gleason_core::{Code, Error, MatrixReport, Report, Request, Result, Spec, input};
use serde::{Deserialize, Serialize};
use std::hash::{DefaultHasher, Hasher};

/// The text of a file. With its name it is a file of matrices, and may be a binary one.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ReadText(pub FileText, pub Option<String>);

impl Question for ReadText {
    type Answer = String;

    async fn answer(self, _: &Context<'_, String>) -> Result<String> {
        let bytes = Source::new(&self.0).next(input::MAX_BYTES + 1)?.unwrap_or_default();
        self.1.map_or_else(|| input::decode(&bytes), |name| input::decode_matrix(&name, &bytes))
    }
}

/// Verifies a certificate.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct VerifyFile(pub FileText);

impl Question for VerifyFile {
    type Answer = Verification;

    async fn answer(self, cx: &Context<'_, Verification>) -> Result<Verification> {
        const PIECE: usize = 1_000_000;
        let mut source = Source::new(&self.0);
        let next = || source.next(PIECE).map(|piece| Some((piece?, Some(source.fraction())))).transpose();
        Verify(std::iter::from_fn(next)).answer(cx).await
    }
}

/// A certificate for a code: from this checkpoint, if that holds one.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CertificateFile(pub Spec, pub Option<FileText>);

impl CertificateFile {
    /// The answer, if this work has ended with the orbits of the code.
    pub fn out_of(&self, work: &Checkpoint) -> Option<FileText> {
        Certificate::new(work.plan(), work.progress()).filter(|own| *own.spec() == self.0).map(|own| files::write(&own))
    }
}

impl Question for CertificateFile {
    type Answer = FileText;

    async fn answer(self, cx: &Context<'_, FileText>) -> Result<FileText> {
        match self.1.as_ref().and_then(|text| self.out_of(&Checkpoint::read(&read(text).ok()?).ok()?)) {
            Some(file) => Ok(file),
            None => Ok(files::write(&cx.ask(Certify(self.0)).await?)),
        }
    }
}

/// Answers a request from the kept work of another job, if that can be done.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Reuse {
    pub request: Request,
    /// The other job.
    pub kept: Request,
    /// Its checkpoint.
    pub work: FileText,
}

impl Question for Reuse {
    /// The outline is the kept job's, with the matrix of the code that was asked for.
    type Answer = Option<(Box<Outline>, Box<Report>)>;

    async fn answer(self, _: &Context<'_, Self::Answer>) -> Result<Self::Answer> {
        let work = files::open(&self.work, &self.kept)?;
        let Some(report) = work.report().answering(&self.request) else { return Ok(None) };
        let matrix =
            report.code.has_matrix().then(|| MatrixReport::new(&Code::new(&self.request.spec)?, None)).transpose()?;
        Ok(Some((Box::new(Outline { matrix, ..Outline::new(&work)? }), Box::new(report))))
    }
}

/// Merges checkpoints, and joins those of the earlier imports that are of the same job.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Import {
    /// Each file's name and text.
    pub files: Vec<(String, FileText)>,
    /// Each earlier import's name and text.
    pub earlier: Vec<(String, FileText)>,
}

/// Checkpoints, merged into one.
#[derive(Clone, Serialize, Deserialize)]
pub struct Imported {
    /// Their job.
    pub request: Request,
    /// The name of the first earlier import that was joined, or else one that the same files get again.
    pub name: String,
    /// The merged work.
    pub snapshot: Snapshot,
}

impl Question for Import {
    type Answer = Imported;

    async fn answer(self, _: &Context<'_, Imported>) -> Result<Imported> {
        let Self { files, earlier } = &self;
        let blame =
            |name: &str, error: Error| Error::new(format!("the file “{name}” cannot be used: {}", error.message));
        let ((name, text), others) = files.split_first().ok_or_else(|| Error::new("no file was chosen"))?;
        let mut merged = read(text).and_then(|file| Checkpoint::read(&file)).map_err(|error| blame(name, error))?;
        let merge = |merged: &mut Checkpoint, text: &FileText| merged.merge(&read(text)?);
        for (name, text) in others {
            merge(&mut merged, text).map_err(|error| blame(name, error))?;
        }
        let mut joined = None;
        for (name, text) in earlier {
            // The work of another job is refused, and changes nothing.
            if !merged.progress().is_complete(merged.plan()) && merge(&mut merged, text).is_ok() {
                joined.get_or_insert(name);
            }
        }
        let snapshot = Snapshot::new(&merged, 0.0, false);
        let mut hasher = DefaultHasher::new();
        hasher.write(&read(&snapshot.text)?);
        hasher.write_u8(0xff);
        let name = joined.cloned().unwrap_or_else(|| format!("{:016x}", hasher.finish()));
        Ok(Imported { request: merged.request().clone(), name, snapshot })
    }
}

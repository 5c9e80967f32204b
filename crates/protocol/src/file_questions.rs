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

/// Merges the checkpoints of one job, that of the first sound file, and joins them to its earlier imports.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Import {
    /// Each file's name and text.
    pub files: Vec<(String, FileText)>,
    /// Each earlier import's name, job and text.
    pub earlier: Vec<(String, Request, FileText)>,
}

/// What became of the files of an [`Import`].
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Imported {
    /// `None` if no file is sound.
    pub merged: Option<Merged>,
    /// Why each file that cannot be used was left out.
    pub refusals: Vec<Error>,
    /// The places of the sound files that are of other jobs.
    pub others: Vec<usize>,
}

/// Checkpoints, merged into one.
#[derive(Clone, Serialize, Deserialize)]
pub struct Merged {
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
        let (mut work, mut imported) = (None, Imported::default());
        for (place, (name, text)) in self.files.iter().enumerate() {
            match read(text).and_then(|file| add(&mut work, &file)) {
                Ok(true) => {}
                Ok(false) => imported.others.push(place),
                Err(error) => {
                    imported.refusals.push(Error::new(format!("the file “{name}” cannot be used: {}", error.message)));
                }
            }
        }
        imported.merged = work.map(|work| self.join(work)).transpose()?;
        Ok(imported)
    }
}

/// Adds a file to the work, or begins the work with it. `false` if it is sound, but of another job.
fn add(work: &mut Option<Checkpoint>, file: &[u8]) -> Result<bool> {
    let Some(work) = work else {
        *work = Some(Checkpoint::read(file)?);
        return Ok(true);
    };
    let Err(error) = work.merge(file) else { return Ok(true) };
    match Checkpoint::read(file)?.check_job(work.request()) {
        Ok(()) => Err(error),
        Err(_) => Ok(false),
    }
}

impl Import {
    fn join(&self, mut work: Checkpoint) -> Result<Merged> {
        let mut joined = None;
        for (name, job, text) in &self.earlier {
            // Work that disagrees, or is under another plan, is refused and changes nothing.
            if work.check_job(job).is_ok() && read(text).and_then(|file| work.merge(&file)).is_ok() {
                joined.get_or_insert(name);
            }
        }
        let snapshot = Snapshot::new(&work, 0.0, false);
        let name = match joined {
            Some(name) => name.clone(),
            None => {
                let mut hasher = DefaultHasher::new();
                hasher.write(&read(&snapshot.text)?);
                // As a `str` is hashed, which gave the names in released links.
                hasher.write_u8(0xff);
                format!("{:016x}", hasher.finish())
            }
        };
        Ok(Merged { request: work.request().clone(), name, snapshot })
    }
}

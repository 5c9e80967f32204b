//! What the page can ask beside its one job. Any number of questions may be open at a time.

use crate::{FileText, JobId};
use gleason_core::LightWord;
use gleason_core::Structure;
use gleason_core::crc::Profile;
use gleason_core::export::{Format, Remarks};
use gleason_core::input::{MatrixReading, Role};
use gleason_core::lecture::{Construction, Playground, SubgroupAction};
use gleason_core::question::{
    Atlas, AtlasEntry, AutomorphismGroup, Classification, Comparison, Designs, Review, WordOrbit,
};
use gleason_core::{
    FixedSubcode, ParametricEnumerator, Permutation, PossibleEnumerators, Report, Request, Spec, WeightRange,
};
use serde::{Deserialize, Serialize};

/// Names one question of one page. Jobs and questions are numbered together.
pub type QuestionId = JobId;

/// Each has the [`Answer`] of the same name.
#[derive(Clone, Serialize, Deserialize)]
pub enum Question {
    /// The text of a file, as [`Answer::Export`]. With its name it is a file of matrices, and may be a binary one.
    Text(FileText, Option<String>),
    /// Read this text as a matrix.
    Matrix(String, Role),
    /// The ideals of a cyclic code.
    Structure(Spec),
    /// The cyclic codes of a length, up to a dimension. [`Answer::Classes`] follow with their counts.
    Atlas(usize, Option<usize>),
    /// Merge these checkpoints, each given as its file's name and text. Then join those of the earlier imports,
    /// each given as its name and text, that are of the same job.
    Import(Vec<(String, FileText)>, Vec<(String, FileText)>),
    /// Answer a request from the kept work of another job.
    Reuse(Box<crate::Assignment>, Request),
    /// Judge a table of a code, read with this step between weights, by our count if there is one.
    Review(Spec, String, Option<usize>, Option<Box<Report>>),
    /// Compare two codes, by their counts if there are any.
    Comparison([Spec; 2], [Option<Box<Report>>; 2]),
    /// A search that has no end in time, with partial answers on the way.
    Groups(GroupQuestion),
    /// A CRC's distance against the length, as far as so many seconds prove it, going on from an earlier answer.
    Profile(Spec, u32, Option<Box<Profile>>),
    /// What a few seconds can tell about a code that is out of reach, given what has been counted.
    Outlook(Spec, Option<Box<Report>>),
    /// Write a report, or without one the code's matrix, for another program.
    Export(Spec, Option<Box<Report>>, Format, Remarks),
    /// A certificate for a job's code: from the job's checkpoint, if that holds one.
    Certificate(Request, Option<FileText>),
    /// Verify this certificate, which is read piece by piece. [`Answer::Verifying`] comes on the way.
    Verification(FileText),
    /// How a prime code is built.
    Construction(Spec),
    /// What a subgroup does to a code's coordinates.
    Orbits(Spec, FixedSubcode),
    /// What it takes to play with a short code's words.
    Playground(Spec),
    /// A light word; of least weight, if that is given and can be found.
    Word(Spec, Option<usize>),
    /// The possible enumerators of a self-dual code of this length, distance and type.
    Enumerators(usize, usize, u8),
    /// The minimum distance, or only whether it is at least this. Each answer replaces the one before.
    Distance(Spec, Option<usize>),
    /// The bounds on the distance that a report leaves open, as [`Answer::Distance`].
    Bounds(Box<Report>),
    /// The seconds that a job would take on this machine.
    Seconds(Request),
    /// The seconds that the atlas of a length would take, as [`Answer::Seconds`].
    AtlasSeconds(usize),
}

/// Without a range, a question is about the lightest weights.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum GroupQuestion {
    /// The automorphism group.
    Group(Spec),
    /// The designs.
    Designs(Spec, Option<WeightRange>),
    /// The orbits of words under these generators, as [`Answer::WordOrbits`].
    Orbits(Spec, Option<WeightRange>, Vec<Permutation>),
    /// The words, one to a line, as [`Answer::Export`].
    Words(Spec, Option<WeightRange>),
    /// An [`Answer::Comparison`] that is decided.
    Equivalence([Spec; 2]),
    /// The classes of a list of codes, whose matrices have this role.
    Classify(String, Role),
    /// The codes in a file's text.
    List(String, Role),
}

impl From<GroupQuestion> for Question {
    fn from(question: GroupQuestion) -> Self {
        Self::Groups(question)
    }
}

/// See [`Question`].
#[derive(Clone, Serialize, Deserialize)]
pub enum Answer {
    Matrix(MatrixReading),
    Structure(Box<Structure>),
    Atlas(Atlas),
    /// Newer entries of the atlas, each with its place.
    Classes(Vec<(usize, AtlasEntry)>),
    Import(Import),
    Reuse(Option<(Box<crate::Outline>, Box<Report>)>),
    /// With the count that would confirm the table.
    Review(Box<Review>, Request),
    /// In place of a review: the table fits each of these steps between weights.
    WhichStep(Vec<usize>),
    Comparison(Box<Comparison>),
    Group(Box<AutomorphismGroup>),
    Designs(Box<Designs>),
    /// With whether they are all the orbits in the range.
    WordOrbits(WeightRange, Vec<WordOrbit>, bool),
    /// Specs, one to a line, and the notes on their file.
    List(String, Vec<String>),
    /// With the notes on the list.
    Classification(Classification, Vec<String>),
    /// The lightest weights with the congruences that are quick, and the enumerator in its unknowns.
    Outlook(Box<Report>, Option<Box<ParametricEnumerator>>),
    Profile(Box<Profile>),
    Export(String),
    Certificate(FileText),
    /// Whether the light weights are being counted already, and how much of that or of the file is done.
    Verifying(bool, f64),
    Verification(Box<gleason_core::certificate::Verification>),
    Construction(Option<Construction>),
    Orbits(SubgroupAction),
    Playground(Option<Box<Playground>>),
    Word(Option<LightWord>),
    Enumerators(PossibleEnumerators),
    Distance(Box<gleason_core::Distance>),
    Seconds(f64),
}

/// Checkpoints, merged into one.
#[derive(Clone, Serialize, Deserialize)]
pub struct Import {
    /// Their job.
    pub request: Request,
    /// The name of the first earlier import that was joined, or else one that the same files get again.
    pub name: String,
    /// The merged work.
    pub snapshot: crate::Snapshot,
}

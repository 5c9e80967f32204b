//! Everything that can be asked, each as a type that knows its own steps and budgets.
//!
//! A front end is a [`Host`]. It puts a [`Question`] with [`ask`], and renders the answer.
//!
//! ```
//! use gleason_core::Spec;
//! use gleason_core::question::{FindGroup, Plain, ask};
//!
//! let golay: Spec = "eqr:23".parse()?;
//! let group = ask(FindGroup(golay.into()), &Plain::new(1))?;
//! assert_eq!((group.order, group.transitivity), (Some(244823040.into()), 5));
//! # Ok::<(), gleason_core::Error>(())
//! ```

mod atlas;
mod certificate;
mod check;
mod classes;
mod classify;
mod compare;
mod congruences;
mod context;
mod css;
mod designs;
mod distance;
mod estimate;
mod evidence;
mod exports;
mod group;
mod host;
mod instant;
mod outlook;
mod profile;
mod referee;
mod self_dual;
mod subject;
mod table;
mod weights;
mod words;

pub use crate::automorphism::survey::Surveys;
pub use crate::meter::{finish, step};
pub use atlas::{Atlas, AtlasEntry, EstimateAtlas, ListCyclicCodes};
pub use certificate::{Certify, Verify};
pub use check::{CheckTable, Judgement};
pub use classify::{Class, Classification, Classify, ClassifyList};
pub use compare::{Compare, Comparison, Equivalence, SideBySide};
pub use congruences::{FindCongruences, Residues};
pub use context::{Context, Resources};
pub use css::{Css, FindCss, Logicals};
pub use designs::{Design, DesignProof, Designs, FindDesigns};
pub use distance::{Distance, FindBounds, FindDistance};
pub use estimate::{Estimate, Estimated, Planned};
pub use group::{AutomorphismGroup, CanonicalForm, FindCanonicalForm, FindGroup};
pub use host::{Activity, Counts, Host, Note, Pause, Plain};
pub use instant::{
    Export, ExportShadow, ExportTable, FindAction, FindConstruction, FindOctahedron, FindPlayground, FindStructure,
    ReadList, ReadMatrix, Summarise,
};
pub use outlook::{FindOutlook, Outlook};
pub use profile::FindProfile;
pub use referee::{Finding, Referee, Review, Rounding, Verdict};
pub use self_dual::{FindEnumerators, FindShadow};
pub use subject::Subject;
pub use table::CountEach;
pub use weights::{CountWeights, Counted, Store};
pub use words::{FindLightWord, FirstOrbits, ListWords, SomeOrbits, WordList, WordOrbit, WriteWords};

use crate::{Error, ErrorKind, Report, Result};

/// Something that can be asked of the core.
#[allow(async_fn_in_trait, reason = "an answer is worked out on its caller's thread, so it need not be Send")]
pub trait Question {
    /// What comes of it. It says itself how much of it is proved.
    type Answer;

    /// Whether its work takes so little memory that a host may put it aside, and go on when it is asked again.
    const IS_LIGHT: bool = false;

    /// Works until it is done, or until the context must stop, and then gives what is proved.
    async fn answer(self, cx: &Context<'_, Self::Answer>) -> Result<Self::Answer>;

    /// How far an answer has come.
    fn outcome(_: &Self::Answer) -> Outcome {
        Outcome::Done
    }

    /// Joins a published or returned answer to those before it, which may be those of an earlier attempt.
    fn absorb(known: &mut Self::Answer, newer: Self::Answer) {
        *known = newer;
    }
}

/// How a question has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// All that was asked is proved.
    Done,
    /// A time limit, an interrupt or a budget has left a part open.
    Unfinished,
    /// A check has failed, or what was claimed is refuted.
    Failed,
}

impl Outcome {
    /// For work that has no checks.
    pub fn done_if(is_finished: bool) -> Self {
        if is_finished { Self::Done } else { Self::Unfinished }
    }

    /// That of a count.
    pub fn of(report: &Report) -> Self {
        if report.passed() { Self::done_if(report.finished) } else { Self::Failed }
    }

    /// That of a question which has ended with no answer; `None` if it was refused.
    pub fn of_error(error: &Error) -> Option<Self> {
        match error.kind {
            ErrorKind::Stopped => Some(Self::Unfinished),
            ErrorKind::CheckFailed => Some(Self::Failed),
            _ => None,
        }
    }
}

/// The whole answer, or what is proved when the host stops.
pub fn ask<Q: Question>(question: Q, host: &dyn Host) -> Result<Q::Answer> {
    finish(Resources::new(host).ask(question))
}

/// Hands `watcher` the partial answers, and gives the last one. Together they are [absorbed](Question::absorb) to the
/// whole. Drive it with [`finish`], or by [`step`]s between other work.
pub async fn watch<Q: Question>(question: Q, host: &dyn Host, watcher: &dyn Fn(Q::Answer)) -> Result<Q::Answer> {
    question.answer(&Context::new(Resources::new(host), watcher)).await
}

/// [`Question::absorb`], where there may be no answer yet.
pub fn join<Q: Question>(known: &mut Option<Q::Answer>, newer: Q::Answer) {
    match known {
        Some(known) => Q::absorb(known, newer),
        None => *known = Some(newer),
    }
}

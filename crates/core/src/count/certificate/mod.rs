//! Certificates: one word for each light orbit, from which a stranger can prove a whole distribution.
//! docs/certificates.md has the format.
//!
//! ```
//! use gleason_core::certificate::{Certificate, Reader, Verdict};
//! use gleason_core::{Plan, Report, Request, complete};
//! use std::sync::Arc;
//!
//! let plan = Arc::new(Plan::new(&Certificate::request(&Request::new("eqr:47".parse()?)))?);
//! let text = Certificate::new(&plan, &complete(&plan, 1)?).expect("the squeeze is finished").to_string();
//!
//! let mut reader = Reader::default();
//! reader.read(text.as_bytes())?;
//! let claims = reader.finish()?;
//! let light = Arc::new(claims.plan()?);
//! let verification = claims.verify(&Report::new(&light, &complete(&light, 1)?));
//! assert_eq!(verification.verdict, Verdict::Proved);
//! # Ok::<(), gleason_core::Error>(())
//! ```

mod lines;
mod reader;
mod verify;

pub use reader::Reader;
pub use verify::{Claims, Verdict, Verification};

use crate::algebra::ShortWord;
use crate::{Method, Plan, Progress, Report, Request, Spec};
use std::fmt;

/// The first word of a certificate.
const NAME: &str = "gleason-certificate";

/// The latest version of the format. It has a line for the signed sums; a certificate that needs none has version 1.
pub const VERSION: u32 = 2;

/// The largest certificate that is read.
pub const MAX_BYTES: usize = 256 << 20;

/// The orbits that a finished squeeze has found. `Display` writes the file.
pub struct Certificate {
    spec: Spec,
    /// The greatest j of the signed sums that give the identity its value.
    sums: Option<usize>,
    /// By weight, and then in numerical order.
    words: Vec<ShortWord>,
}

impl Certificate {
    /// The job that gives a certificate for the code of any request.
    pub fn request(request: &Request) -> Request {
        Request { method: Method::Squeeze, ..Request::new(request.spec.clone()) }
    }

    /// Whether a plan's run ends with the orbits in hand.
    pub fn comes_with(plan: &Plan) -> bool {
        plan.counters[0].method() == Method::Squeeze && plan.counters[0].ends_by_condition()
    }

    /// `None` unless a certificate [comes with](Self::comes_with) the plan, its run is finished, and
    /// every check has passed. For `qr:P` it is that of `eqr:P`, whose counts give its own.
    pub fn new(plan: &Plan, progress: &Progress) -> Option<Self> {
        let report = Self::comes_with(plan).then(|| Report::new(plan, progress))?;
        (report.finished && report.passed()).then(|| {
            let mut words: Vec<ShortWord> = progress.tally(0).set.iter().map(|(word, _)| word).collect();
            words.sort_unstable_by_key(|&word @ ShortWord([a, b, c, d])| (word.weight(), [d, c, b, a]));
            let sums = report.counted().squeeze.as_ref().and_then(|squeeze| squeeze.sums.last()).map(|sum| sum.j);
            Self { spec: plan.route.counted.code.spec.clone(), sums, words }
        })
    }

    /// The code whose words it lists.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// The number of orbits.
    pub fn orbits(&self) -> usize {
        self.words.len()
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.sums {
            Some(j) => writeln!(f, "{NAME} {VERSION}\ncode {}\nsums {j}", self.spec)?,
            None => writeln!(f, "{NAME} 1\ncode {}", self.spec)?,
        }
        self.words.iter().try_for_each(|ShortWord(limbs)| {
            let highest = limbs.iter().rposition(|&limb| limb > 0).unwrap_or(0);
            write!(f, "{:x}", limbs[highest])?;
            limbs[..highest].iter().rev().try_for_each(|limb| write!(f, "{limb:016x}"))?;
            writeln!(f)
        })
    }
}

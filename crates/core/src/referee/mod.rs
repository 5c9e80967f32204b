//! Judges a published weight table.
//!
//! Nothing here counts. A [`Referee`] hands out the plans that would help, and gives its verdict on
//! whatever reports the caller has so far, finished or not.
//!
//! ```
//! use gleason_core::referee::{ClaimedTable, Referee, TableReading, Verdict};
//! use gleason_core::{Code, Report, complete};
//! use std::sync::Arc;
//!
//! let code = Code::new(&"eqr:23".parse()?)?;
//! let reading = ClaimedTable::read("1 + 759z^8 + 2576z^12 + …", &code, None)?;
//! let TableReading::Table(table) = reading else { unreachable!() };
//! let referee = Referee::new(&code, table)?;
//! assert_eq!(referee.review(None, None)?.verdict, Verdict::Consistent);
//!
//! let plan = Arc::new(gleason_core::Plan::new(&referee.request())?);
//! let count = Report::new(&plan, &complete(&plan, 1)?);
//! assert_eq!(referee.review(None, Some(&count))?.verdict, Verdict::Confirmed);
//! # Ok::<(), gleason_core::Error>(())
//! ```

mod check;
mod conclusion;
mod gleason_fit;
mod review;
mod rounding;
mod single;
mod table;
mod test;
mod trial;

pub use check::Referee;
pub use review::{Finding, Review, Rounding, Verdict};
pub use table::{ClaimedTable, Condition, Entry, TableReading};

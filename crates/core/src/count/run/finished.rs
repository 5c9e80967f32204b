//! The result of one block.

use crate::Integer;
use crate::tally::{Entries, Tally, WordSet};
use serde::{Deserialize, Serialize, Serializer};

/// The tally of one block, on its way from a [`Runner`](crate::Runner) to a [`Progress`](crate::Progress).
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "Message<WordSet>")]
pub struct FinishedBlock {
    pub(crate) number: Integer,
    pub(crate) tally: Tally,
    /// The mark of its plan. Messages of the first release have none.
    pub(crate) plan: Option<u32>,
}

#[derive(Serialize, Deserialize)]
struct Message<W> {
    number: Integer,
    tally: Entries,
    #[serde(default)]
    words: W,
    plan: Option<u32>,
}

impl Serialize for FinishedBlock {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let Self { number, tally, plan } = self;
        Message { number: number.clone(), tally: tally.entries(), words: &tally.set, plan: *plan }.serialize(to)
    }
}

impl TryFrom<Message<WordSet>> for FinishedBlock {
    type Error = &'static str;

    fn try_from(Message { number, tally, words, plan }: Message<WordSet>) -> Result<Self, Self::Error> {
        Ok(Self { number, plan, tally: Tally::from_entries(tally, words).ok_or("a tally has an impossible fraction")? })
    }
}

//! The result of one block.

use crate::Integer;
use crate::tally::{Entries, Tally, WordSet};
use serde::{Deserialize, Serialize};

/// The tally of one block, on its way from a [`Runner`](crate::Runner) to a [`Progress`](crate::Progress).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(into = "Message", try_from = "Message")]
pub struct FinishedBlock {
    pub(crate) number: Integer,
    pub(crate) tally: Tally,
    /// The mark of its plan. Messages of the first release have none.
    pub(crate) plan: Option<u32>,
}

#[derive(Serialize, Deserialize)]
struct Message {
    number: Integer,
    tally: Entries,
    #[serde(default)]
    words: WordSet,
    plan: Option<u32>,
}

impl From<FinishedBlock> for Message {
    fn from(FinishedBlock { number, tally, plan }: FinishedBlock) -> Self {
        Self { number, tally: tally.entries(), words: tally.set, plan }
    }
}

impl TryFrom<Message> for FinishedBlock {
    type Error = &'static str;

    fn try_from(Message { number, tally, words, plan }: Message) -> Result<Self, Self::Error> {
        Ok(Self { number, plan, tally: Tally::from_entries(tally, words).ok_or("a tally has an impossible fraction")? })
    }
}

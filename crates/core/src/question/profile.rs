//! A CRC's distance against the length of the message.

use super::{Context, Outcome, Question};
use crate::Result;
use crate::crc::{CrcPolynomial, Profile, ProfileSearch};
use serde::{Deserialize, Serialize};

/// The search for a [`Profile`]. That of a wide CRC would never end.
#[derive(Clone, Serialize, Deserialize)]
pub struct FindProfile {
    /// The CRC.
    pub crc: CrcPolynomial,
    /// When to stop, if the host does not do so sooner.
    pub seconds: Option<f64>,
    /// What an earlier search has proved, to go on from.
    pub earlier: Option<Profile>,
}

/// A head start does not make it another question.
impl PartialEq for FindProfile {
    fn eq(&self, other: &Self) -> bool {
        self.crc == other.crc && self.seconds == other.seconds
    }
}

impl Question for FindProfile {
    type Answer = Profile;

    async fn answer(self, cx: &Context<'_, Profile>) -> Result<Profile> {
        let (mut search, limited) = (ProfileSearch::new(&self.crc)?, cx.until(self.seconds));
        self.earlier.iter().for_each(|earlier| search.resume(earlier));
        while !limited.round(|pause| search.advance(pause)).await && !limited.must_stop() {
            cx.show("Searching for light words", None);
            if cx.is_due() {
                cx.publish(search.profile());
            }
        }
        Ok(search.profile())
    }

    fn outcome(profile: &Profile) -> Outcome {
        Outcome::done_if(profile.finished)
    }
}

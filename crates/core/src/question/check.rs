//! Referees a weight table: first by the congruences, and then by a count.

use super::evidence::budget::Budget;
use super::{Context, Outcome, Question, Referee, Review, Subject, Verdict};
use crate::table::{ClaimedTable, TableReading};
use crate::{Method, Request, Result, WeightRange};
use serde::{Deserialize, Serialize};

/// Whether a table is refuted, consistent or confirmed.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CheckTable {
    /// The code that it is said to belong to.
    pub code: Subject,
    /// Its text.
    pub table: String,
    /// The distance between the weights of a list of counts, if that is not to be inferred.
    pub step: Option<usize>,
    /// Count these weights, however long it takes. By default those of the table are counted, if there is time.
    pub weights: Option<WeightRange>,
    /// How to count.
    pub method: Method,
}

/// See [`CheckTable`].
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Judgement {
    /// The verdict and its reasons.
    Review(Box<Review>),
    /// There is none yet, since the table fits each of these steps between weights.
    WhichStep(Vec<usize>),
}

impl Judgement {
    /// The review, or a refusal that offers each step after `prefix`, such as `--step `.
    pub fn review(self, prefix: &str) -> Result<Review> {
        let steps = match self {
            Self::Review(review) => return Ok(*review),
            Self::WhichStep(steps) => steps.iter().map(|step| format!("{prefix}{step}")).collect::<Vec<_>>(),
        };
        refuse!("the list does not show the step between its weights; give {}", steps.join(" or "))
    }
}

impl Question for CheckTable {
    type Answer = Judgement;

    async fn answer(self, cx: &Context<'_, Judgement>) -> Result<Judgement> {
        let code = self.code.code()?;
        let referee = match ClaimedTable::read(&self.table, code, self.step)? {
            TableReading::Table(table) => Referee::new(code, table)?,
            TableReading::WhichStep(steps) => return Ok(Judgement::WhichStep(steps)),
        };
        let residues = referee.residues(cx).await?;
        let so_far = referee.review(residues.as_ref(), None).ok();
        let is_open = so_far.as_ref().is_none_or(|review| review.verdict != Verdict::Refuted);
        so_far.into_iter().for_each(|review| cx.publish(Judgement::Review(review.into())));

        let (budget, own) = (Budget::new(cx, 1), referee.request());
        let requests = [Request { weights: self.weights.or(own.weights), method: self.method, ..own }];
        let [count] = match self.weights.is_some() && budget.by_host(&requests).await.is_none() {
            true => [Some(cx.report(cx.plan(&requests[0]).await?, "Counting").await?)],
            false => budget.counts(&requests, is_open).await?,
        };
        Ok(Judgement::Review(referee.review(residues.as_ref(), count.as_ref())?.into()))
    }

    /// A count that ran out of time still leaves a verdict.
    fn outcome(judgement: &Judgement) -> Outcome {
        match judgement {
            Judgement::Review(review) if review.verdict == Verdict::Refuted || review.failed.is_some() => {
                Outcome::Failed
            }
            Judgement::Review(_) => Outcome::Done,
            Judgement::WhichStep(_) => Outcome::Unfinished,
        }
    }
}

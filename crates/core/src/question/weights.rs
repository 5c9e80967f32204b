//! A weight distribution, stored as it goes if the user wants that.

use super::distance::bounds;
use super::{Certify, Context, Distance, Note, Outcome, Question};
use crate::checkpoint::Checkpoint;
use crate::{Report, Request, Result, Runner, Share, Suggestion};

/// The time that a suggested range should take at most.
const PRACTICAL_SECONDS: f64 = 600.0;

/// Where a run is kept. Each call may add to the work what others have stored there.
pub trait Store {
    /// Saves if it is time, and may give a warning. It is called before the first round, and after each.
    fn tend(&mut self, work: &mut Checkpoint) -> Result<Option<String>>;

    /// Saves for the last time, or says why it could not.
    fn finish(&mut self, work: &mut Checkpoint) -> Option<String>;
}

/// Counts the words of each weight, and checks the counts.
pub struct CountWeights<'a> {
    /// What to count.
    pub request: Request,
    /// The work that has been done on it before, with its plan.
    pub earlier: Option<Checkpoint>,
    /// The part of the blocks to do.
    pub share: Share,
    /// With a store, a count of any length starts.
    pub store: Option<&'a mut dyn Store>,
    /// Refuse at once if no certificate could follow.
    pub for_certificate: bool,
}

impl CountWeights<'_> {
    /// The whole count from its start, with nothing stored.
    pub fn new(request: Request) -> Self {
        Self { request, earlier: None, share: Share::WHOLE, store: None, for_certificate: false }
    }
}

/// What a run has come to.
pub struct Counted {
    /// What is proved.
    pub report: Report,
    /// Where that leaves d open, what a short search adds.
    pub bounds: Option<Distance>,
    /// The work behind it.
    pub work: Checkpoint,
    /// Whether the share has no block left.
    pub is_share_done: bool,
    /// Whether a store has all of the work.
    pub is_saved: bool,
    /// Why the last save failed, if it did.
    pub unsaved: Option<String>,
}

impl Question for CountWeights<'_> {
    type Answer = Counted;

    async fn answer(self, cx: &Context<'_, Counted>) -> Result<Counted> {
        let Self { request, earlier, share, store, for_certificate } = self;
        let mut work = match earlier {
            Some(work) => work,
            None => cx.begin(&request).await?,
        };
        work.set_share(share);
        let plan = work.plan().clone();
        if store.is_none()
            && let Err(refusal) = cx.admit(&plan)
        {
            let range = cx.widest_range(&request, cx.useful_threads(), PRACTICAL_SECONDS).await;
            return Err(range
                .into_iter()
                .fold(refusal, |error, range| error.suggest(Suggestion::Weights(range.to_string()))));
        }
        if for_certificate {
            Certify::foresee(&work, cx).await?;
        }

        let mut store = store.filter(|_| !cx.is_plan_cut());
        let runner = Runner::new(plan.clone(), work.progress(), share, cx.threads());
        let mut keep = |blocks: Vec<_>| {
            blocks.into_iter().try_for_each(|block| work.record(block))?;
            let warning = store.as_mut().map_or(Ok(None), |store| store.tend(&mut work))?;
            warning.into_iter().for_each(|warning| cx.host.note(Note::Unsaved(warning)));
            Ok(())
        };
        keep(Vec::new())?;
        let is_share_done = cx.drive(runner, plan.cost(), share.count(), "Counting", &mut keep).await?;
        let unsaved = store.as_mut().and_then(|store| store.finish(&mut work));

        let (report, is_saved) = (work.report(), store.is_some() && unsaved.is_none());
        Ok(Counted { bounds: bounds(&report, cx).await?, report, work, is_share_done, is_saved, unsaved })
    }

    /// A shard is done when its blocks are, and are stored for the merge.
    fn outcome(counted: &Counted) -> Outcome {
        match Outcome::of(&counted.report) {
            whole if whole == Outcome::Failed || counted.work.share() == Share::WHOLE => whole,
            whole => Outcome::done_if(counted.is_saved && (counted.is_share_done || whole == Outcome::Done)),
        }
    }
}

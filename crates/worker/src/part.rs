//! One worker's part in one job: counting its share in short rounds.

use crate::{browser, ledger::Ledger, machine::ROUND_SECONDS};
use gleason_core::checkpoint::Checkpoint;
use gleason_core::question::Resources;
use gleason_core::{Error, Plan, Report, Result, Runner, Share};
use gleason_protocol::{Assignment, Delivery, JobEvent, JobId, Outline, Parcel, Receipt, Reply, Seat, files};

/// The most that all workers send ahead of the keeper. In a search, a dozen of them outrun it.
const BACKLOG_BYTES: usize = 32 << 20;

pub struct Part {
    id: JobId,
    seat: Seat,
    /// Why the stored work was not used.
    refusal: Option<Error>,
    /// Made when the count starts, and dropped with its tables when the share is done.
    runner: Option<Runner>,
    share_done: bool,
    counting: bool,
    /// The bytes that have been sent and have no receipt yet.
    backlog: usize,
    /// Only the keeper writes in it.
    ledger: Ledger,
}

impl Part {
    pub async fn new(id: JobId, assignment: &Assignment, seat: Seat, cx: &Resources<'_>) -> Result<Self> {
        let Assignment { request, stored, briefing } = assignment;
        let stored = briefing.as_ref().filter(|_| seat.share > 0).or(stored.as_ref());
        let (work, refusal) = match stored.map(|text| files::open(text, request)) {
            Some(Ok(work)) => (work, None),
            other => (cx.begin(request).await?, other.and_then(Result::err)),
        };
        let ledger = Ledger::new(work, seat.shares);
        Ok(Self { id, seat, refusal, runner: None, share_done: false, counting: false, backlog: 0, ledger })
    }

    pub fn id(&self) -> JobId {
        self.id
    }

    pub fn checkpoint(&self) -> &Checkpoint {
        self.ledger.work()
    }

    pub fn plan(&self) -> &Plan {
        self.ledger.work().plan()
    }

    pub fn outline(&self, seconds: Option<f64>) -> Result<Outline> {
        let work = self.ledger.work();
        let briefing = (self.seat.shares > 1).then(|| work.briefing()).flatten().map(|text| files::write(&text));
        Ok(Outline { seconds, refusal: self.refusal.clone(), briefing, ..Outline::new(work)? })
    }

    pub fn report(&self) -> Report {
        self.ledger.work().report()
    }

    /// Whether this or another worker is counting.
    pub fn is_counting(&self) -> bool {
        self.counting
    }

    /// Whether the count has gone on for so long that a brief delay does not matter.
    pub fn is_under_way(&self) -> bool {
        self.ledger.elapsed() > 2.0
    }

    pub fn has_work(&self) -> bool {
        self.counting && !self.share_done && self.backlog <= BACKLOG_BYTES / self.seat.shares
    }

    pub fn acknowledge(&mut self, receipt: Receipt) {
        self.backlog = self.backlog.saturating_sub(receipt.bytes);
    }

    pub fn start(&mut self) -> Result<()> {
        self.counting = true;
        self.ledger.resume();
        if !self.share_done {
            return Ok(());
        }
        // The page waits for a word from every worker, and the last blocks may have come in during the stop.
        self.deliver(Delivery { share: self.seat.share, blocks: Vec::new(), fraction: 1.0, done: true })
    }

    pub fn stop(&mut self) -> Result<()> {
        self.ledger.pause();
        if std::mem::take(&mut self.counting) && self.seat.share == 0 {
            self.save();
        }
        Ok(())
    }

    fn save(&mut self) {
        let snapshot = self.ledger.snapshot();
        self.tell(JobEvent::Save(snapshot));
    }

    fn tell(&self, event: JobEvent) {
        browser::reply(&Reply::Job(self.id, event));
    }

    /// Counts for one round.
    pub fn work(&mut self) -> Result<()> {
        let Seat { share, shares, threads } = self.seat;
        let work = self.ledger.work();
        let mut runner = match self.runner.take() {
            Some(runner) => runner,
            None => {
                Runner::new(work.plan().clone(), work.progress(), Share::new(share, shares)?, threads).with_reserve()
            }
        };
        let blocks = runner.advance(&browser::timer(ROUND_SECONDS));
        let delivery = Delivery { share, blocks, fraction: runner.fraction(), done: runner.is_done() };
        self.share_done = delivery.done;
        self.runner = (!delivery.done).then_some(runner);
        self.deliver(delivery)
    }

    fn deliver(&mut self, delivery: Delivery) -> Result<()> {
        if self.seat.share == 0 {
            return self.record(delivery);
        }
        let parcel = Parcel::from(&delivery);
        self.backlog += parcel.bytes();
        browser::reply(&Reply::Delivery(self.id, parcel));
        Ok(())
    }

    pub fn record(&mut self, delivery: Delivery) -> Result<()> {
        self.ledger.record(delivery)?;
        if !self.counting {
            return Ok(());
        }
        if self.ledger.is_over() {
            (self.runner, self.share_done) = (None, true);
            self.stop()?;
        } else if self.ledger.is_save_due() {
            self.save();
        }
        if let Some(event) = self.ledger.news()? {
            self.tell(event);
        }
        Ok(())
    }
}

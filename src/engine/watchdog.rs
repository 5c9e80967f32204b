//! Notices a worker that has gone quiet. Some failures raise no event: a pool thread that does not
//! load, or one that runs out of memory.

use gleason_protocol::{JobEvent, JobId, Order, QuestionId, Reply};

/// Time is counted in ticks of about a second, not read off a clock, so a laptop's sleep is no failure.
const POOL_START_TICKS: u32 = 10;
const SILENCE_TICKS: u32 = 60;

/// What the page waits for from one worker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Owes {
    Ready,
    Plan(JobId),
    Count(JobId),
    Nothing,
}

#[derive(Debug)]
pub struct Watchdog {
    owes: Owes,
    questions: Vec<QuestionId>,
    ticks: u32,
    start_ticks: u32,
}

impl Watchdog {
    /// A pool that is slow to start is given up early, since independent workers can take its place.
    pub fn new(pool: usize) -> Self {
        let start_ticks = if pool > 0 { POOL_START_TICKS + pool as u32 / 4 } else { SILENCE_TICKS };
        Self { owes: Owes::Ready, questions: Vec::new(), ticks: 0, start_ticks }
    }

    pub fn is_starting(&self) -> bool {
        self.owes == Owes::Ready
    }

    pub fn sent(&mut self, order: &Order) {
        let owes = match order {
            Order::Plan(id, _) => Owes::Plan(*id),
            Order::Count(id, _) => Owes::Count(*id),
            Order::Stop(id) | Order::Cancel(id) if self.owes_for(*id) => Owes::Nothing,
            Order::Ask(id, ..) => {
                self.questions.push(*id);
                self.owes
            }
            Order::Forget(id) => return self.questions.retain(|open| open != id),
            _ => return,
        };
        (self.owes, self.ticks) = (owes, 0);
    }

    pub fn heard(&mut self, reply: &Reply) {
        self.ticks = 0;
        if let Reply::Answer(id, news) = reply
            && news.is_final()
        {
            self.questions.retain(|open| open != id);
        }
        let settled = match reply {
            Reply::Ready => true,
            Reply::Job(id, JobEvent::Planned(..) | JobEvent::Refused(_)) => self.owes_for(*id),
            Reply::Job(id, JobEvent::Progress(_, Some(report))) => report.finished && self.owes_for(*id),
            Reply::Delivery(id, parcel) => parcel.done && self.owes_for(*id),
            _ => false,
        };
        if settled {
            self.owes = Owes::Nothing;
        }
    }

    /// Lets a tick pass, and says whether the worker is overdue.
    pub fn tick(&mut self) -> bool {
        self.ticks = self.ticks.saturating_add(1);
        match self.owes {
            Owes::Nothing if self.questions.is_empty() => false,
            Owes::Ready => self.ticks > self.start_ticks,
            _ => self.ticks > SILENCE_TICKS,
        }
    }

    fn owes_for(&self, id: JobId) -> bool {
        self.owes == Owes::Plan(id) || self.owes == Owes::Count(id)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use gleason_core::{Family, Request};
    use gleason_protocol::{Assignment, Parcel};

    fn counting(id: JobId) -> Watchdog {
        let mut watchdog = Watchdog::new(0);
        watchdog.heard(&Reply::Ready);
        watchdog.sent(&Order::Count(
            id,
            Assignment { request: Request::new(Family::Eqr.spec(23)), stored: None, briefing: None },
        ));
        watchdog
    }

    fn barks(watchdog: &mut Watchdog) -> bool {
        (0..=SILENCE_TICKS).any(|_| watchdog.tick())
    }

    fn last_delivery(id: JobId) -> Reply {
        Reply::Delivery(id, Parcel { done: true, content: wasm_bindgen::JsValue::NULL })
    }

    #[test]
    fn only_a_worker_with_work_must_answer() {
        assert!(barks(&mut counting(JobId(1))));

        let mut stopped = counting(JobId(1));
        stopped.sent(&Order::Stop(JobId(1)));
        assert!(!barks(&mut stopped));

        let mut finished = counting(JobId(1));
        finished.heard(&last_delivery(JobId(1)));
        assert!(!barks(&mut finished));
    }

    #[test]
    fn the_end_of_an_old_job_settles_nothing() {
        let mut watchdog = counting(JobId(2));
        watchdog.heard(&last_delivery(JobId(1)));
        assert!(barks(&mut watchdog));
    }
}

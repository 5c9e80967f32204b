//! What a question works with: rounds on the host's threads, plans, counts, and a way to tell what it has so far.

use super::{Activity, Host, Note, Pause, Question, join};
use crate::automorphism::survey::Surveyor;
use crate::checkpoint::Checkpoint;
use crate::count::plan::Chooser;
use crate::meter::{self, Meter, steps_until};
use crate::{
    Code, Cost, Error, FinishedBlock, Plan, Progress, Report, Request, Result, Runner, Share, Spec, WeightRange,
    describe_duration,
};
use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::ops::Deref;
use std::pin::pin;
use std::sync::Arc;

/// Even a time limit of 0 should give what is known without counting.
const LEAST_SECONDS_TO_PLAN: f64 = 1.0;
/// The least time between two partial answers that wait until they are due.
const NEWS_SECONDS: f64 = 0.5;
const DAY: f64 = 86_400.0;

/// The [`Resources`] of a question whose answer is an `A`, and whoever waits for that.
pub struct Context<'a, A> {
    resources: Resources<'a>,
    watcher: &'a dyn Fn(A),
    /// When a partial answer is next due.
    due: Cell<f64>,
}

impl<'a, A> Context<'a, A> {
    pub(super) fn new(resources: Resources<'a>, watcher: &'a dyn Fn(A)) -> Self {
        Self { resources, watcher, due: Cell::new(0.0) }
    }

    /// Whether someone waits for a partial answer, and has had none for a while.
    pub fn is_due(&self) -> bool {
        self.host.elapsed() >= self.due.get()
    }

    /// Hands out a partial answer.
    pub fn publish(&self, partial: A) {
        (self.watcher)(partial);
        self.due.set(self.due.get().max(self.host.elapsed() + NEWS_SECONDS));
    }
}

impl<'a, A> Deref for Context<'a, A> {
    type Target = Resources<'a>;

    fn deref(&self) -> &Self::Target {
        &self.resources
    }
}

/// A host's time and threads, as a question spends them.
#[derive(Clone)]
pub struct Resources<'a> {
    pub(super) host: &'a dyn Host,
    pub(super) meter: Meter,
    /// The age of the question at which this work must stop.
    deadline: f64,
    /// Whether a survey was called off, so that a plan is not the usual one.
    is_plan_cut: Cell<bool>,
}

impl<'a> Resources<'a> {
    /// All that the host allows.
    pub fn new(host: &'a dyn Host) -> Self {
        let deadline = host.time_limit().unwrap_or(f64::INFINITY);
        Self { host, meter: Meter::new(host.threads()), deadline, is_plan_cut: Cell::new(false) }
    }

    /// For a step that must also end once the question is so many seconds old.
    pub fn until(&self, age: Option<f64>) -> Self {
        Self { deadline: age.map_or(self.deadline, |age| age.min(self.deadline)), ..self.clone() }
    }

    /// For a brief step that no time limit takes away.
    pub fn without_limit(&self) -> Self {
        Self { deadline: f64::INFINITY, ..Self::new(self.host) }
    }

    /// The whole answer to another question, whose partial answers nobody waits for.
    pub async fn ask<Q: Question>(&self, question: Q) -> Result<Q::Answer> {
        let known = RefCell::new(None);
        let take = |newer| join::<Q>(&mut known.borrow_mut(), newer);
        take(
            question
                .answer(&Context { resources: self.clone(), watcher: &take, due: Cell::new(f64::INFINITY) })
                .await?,
        );
        Ok(known.into_inner().expect("the last answer has been taken"))
    }

    /// The number of threads in a round.
    pub fn threads(&self) -> usize {
        self.meter.threads
    }

    /// The seconds until the deadline, which may be infinite.
    pub fn seconds_left(&self) -> f64 {
        (self.deadline - self.host.elapsed()).max(0.0)
    }

    /// Whether the time is up, or the user has asked for a stop.
    pub fn must_stop(&self) -> bool {
        self.seconds_left() == 0.0 || self.host.is_interrupted()
    }

    /// The same for planning, which gets a second at least.
    pub fn must_stop_planning(&self) -> bool {
        self.host.is_interrupted() || self.host.elapsed() >= self.deadline.max(LEAST_SECONDS_TO_PLAN)
    }

    /// Notes some work on the calling thread, in the unit of [`Cost`], and pauses every few milliseconds.
    pub async fn spend(&self, work: usize) {
        self.meter.spend(work).await;
    }

    /// Says what is going on, and how much of it is done.
    pub fn show(&self, doing: &str, done: Option<f64>) {
        self.host.show(Activity { doing: doing.to_owned(), done, time_left: None });
    }

    /// Calls `work` on the host's threads. It is to take a step at least, and return at its pause.
    pub async fn round<T: Send>(&self, mut work: impl FnMut(Pause) -> T + Send) -> T {
        let mut result = None;
        self.host.round(self.seconds_left(), &mut |pause| result = Some(work(pause)));
        meter::pause().await;
        result.expect("the host has called the work")
    }

    /// Runs a metered computation on the host's threads; `None` if the stop comes first.
    pub(super) async fn run<T: Send>(&self, work: impl Future<Output = T> + Send) -> Option<T> {
        let (mut work, mut result) = (pin!(work), None);
        while result.is_none() && !self.must_stop() {
            let mut step = || {
                result = meter::step(work.as_mut());
                result.is_some()
            };
            self.round(|pause| steps_until(pause, &mut step)).await;
        }
        result
    }

    /// [`Plan::new`] with pauses. After a stop it may give a slower plan, on which nothing is then counted.
    pub async fn plan(&self, request: &Request) -> Result<Plan> {
        let surveyor = Surveyor::new(self.host.surveys());
        self.planning(&surveyor, Chooser::CURRENT.plan_with(request, &surveyor)).await
    }

    /// A job of which nothing is done yet, under that plan.
    pub async fn begin(&self, request: &Request) -> Result<Checkpoint> {
        Ok(Checkpoint::blank(self.plan(request).await?, request.clone()))
    }

    /// [`Plan::congruences`] with pauses.
    pub async fn plan_congruences(&self, spec: &Spec, weights: Option<WeightRange>) -> Result<Plan> {
        let surveyor = Surveyor::new(self.host.surveys());
        self.planning(&surveyor, Plan::congruences_with(spec, weights, &surveyor)).await
    }

    /// Awaits work that makes surveys, and calls those off at a stop.
    pub(super) async fn surveying<T>(&self, surveyor: &Surveyor, work: impl Future<Output = T>) -> T {
        let mut work = pin!(work);
        let watched = poll_fn(|task| {
            let poll = work.as_mut().poll(task);
            if poll.is_pending() && self.must_stop_planning() {
                surveyor.call_off();
            }
            poll
        });
        watched.await
    }

    async fn planning(&self, surveyor: &Surveyor, planning: impl Future<Output = Result<Plan>>) -> Result<Plan> {
        let plan = self.surveying(surveyor, planning).await;
        meter::pause().await;
        if !surveyor.is_called_off() {
            return plan;
        }
        // The refusal may be for want of the group that the survey would have found.
        let plan = plan.map_err(|_| stopped_planning())?;
        if !self.is_plan_cut.replace(true) {
            self.host.note(Note::PlanningStopped);
        }
        Ok(plan)
    }

    /// Whether a stop has made a plan other than that of other machines. It must be neither stored nor priced.
    pub(super) fn is_plan_cut(&self) -> bool {
        self.is_plan_cut.get()
    }

    /// The greatest weight up to `last` for which `affordable` gives a plan, with that plan. It is asked for a few
    /// weights only, and taken to refuse every weight above one that it refuses.
    pub(super) async fn widest(
        &self,
        last: usize,
        affordable: impl AsyncFn(usize) -> Option<Plan>,
    ) -> Option<(usize, Plan)> {
        // Plans for long codes are slow to make, and their answer is small: search upwards first.
        let (mut best, mut low, mut high) = (None, 0, last + 1);
        while low < high && !self.must_stop_planning() {
            let tried = if high > last { (2 * low).max(16).min(last) } else { (low + high) / 2 };
            match affordable(tried).await {
                Some(plan) => (best, low) = (Some((tried, plan)), tried + 1),
                None => high = tried,
            }
        }
        best
    }

    /// The widest range from 0 whose estimate on so many threads is within `seconds`, if any is.
    pub async fn widest_range(&self, request: &Request, threads: usize, seconds: f64) -> Option<WeightRange> {
        let affordable = async |last| {
            let request = Request { weights: Some(WeightRange::up_to(last)), congruences_to: None, ..request.clone() };
            self.plan(&request).await.ok().filter(|plan| self.host.speed().seconds(plan.cost(), threads) <= seconds)
        };
        let (last, _) = self.widest(Code::to_count(&request.spec).ok()?.reach(), affordable).await?;
        Some(WeightRange::up_to(last))
    }

    /// More threads than cores make nothing faster.
    pub(super) fn useful_threads(&self) -> usize {
        self.threads().min(self.host.job_threads())
    }

    /// The time of a count in these rounds; 0 for a short one, for which the machine is not measured.
    pub fn seconds(&self, cost: &Cost) -> f64 {
        if cost.is_short() { 0.0 } else { self.host.speed().seconds(cost, self.useful_threads()) }
    }

    /// Refuses a count that would run for over a day with nothing to end it.
    pub fn admit(&self, plan: &Plan) -> Result<()> {
        let is_endless = self.host.time_limit().is_none() && plan.cost().is_worth_estimating() && !self.must_stop();
        match self.host.long_count_needs().filter(|_| is_endless && self.seconds(plan.cost()) > DAY) {
            Some(needs) => Err(Error::limit(format!(
                "this would take an estimated {}, and a job of over a day starts only with {needs}",
                describe_duration(self.seconds(plan.cost()))
            ))),
            None => Ok(()),
        }
    }

    /// Counts until the plan is done or must stop, if it is [admitted](Self::admit).
    pub async fn count(&self, plan: Plan, doing: &str) -> Result<(Arc<Plan>, Progress)> {
        self.admit(&plan)?;
        let (plan, mut progress) = (Arc::new(plan), Progress::default());
        let runner = Runner::new(plan.clone(), &progress, Share::WHOLE, self.threads());
        let mut keep = |blocks: Vec<_>| blocks.into_iter().try_for_each(|block| progress.record(&plan, block));
        self.drive(runner, plan.cost(), 1, doing, &mut keep).await?;
        Ok((plan, progress))
    }

    /// What such a count proves.
    pub async fn report(&self, plan: Plan, doing: &str) -> Result<Report> {
        let (plan, progress) = self.count(plan, doing).await?;
        Ok(Report::new(&plan, &progress))
    }

    /// Hands `keep` the finished blocks after each round, and says whether the runner got to its end. It has one of so
    /// many `shares` of the cost.
    pub(super) async fn drive(
        &self,
        runner: Runner,
        cost: &Cost,
        shares: usize,
        doing: &str,
        keep: &mut dyn FnMut(Vec<FinishedBlock>) -> Result<()>,
    ) -> Result<bool> {
        let (mut runner, mut after_first_round) = (runner.with_backend(self.host.backend()), None);
        while !self.is_plan_cut() {
            keep(self.round(|pause| runner.advance(pause)).await)?;
            if runner.is_done() || self.must_stop() {
                break;
            }
            // The run's own pace is the better guide once enough of it has been seen. The first round does not show
            // it, since it also passes over what a checkpoint held.
            let (now, done) = (self.host.elapsed(), runner.fraction());
            let (since, before) = *after_first_round.get_or_insert((now, done));
            let whole = match done - before {
                seen if seen > 0.05 => Some((now - since) / seen),
                _ => cost.is_worth_estimating().then(|| self.seconds(cost) / shares as f64),
            };
            let time_left = whole.map(|whole| describe_duration(whole * (1.0 - done)));
            self.host.show(Activity { doing: doing.to_owned(), done: Some(done), time_left });
        }
        Ok(runner.is_done())
    }
}

pub(super) fn stopped_planning() -> Error {
    Error::stopped("stopped while the job was being planned, before any counting")
}

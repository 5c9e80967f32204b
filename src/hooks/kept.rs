//! Finds a result that this browser keeps and that answers a request, though it may be that of another job.

use super::use_engine;
use crate::browser::session;
use crate::browser::store::{self, Record};
use crate::engine::Engine;
use crate::link::Link;
use gleason_core::{Method, Report, Request, Spec};
use gleason_protocol::{Outline, Reuse};
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// Another job's result, cut to a request.
pub struct Loan {
    pub key: String,
    pub record: Record,
    pub outline: Box<Outline>,
    pub report: Box<Report>,
}

/// The request again, if its job would need no counting: [`use_job`](super::use_job) then shows the kept result for
/// just its weights, and says whether that was imported. `None` until the store has answered.
#[hook]
pub fn use_kept(request: Option<Request>) -> Option<Option<Request>> {
    let (engine, found) = (use_engine(), use_state(|| None::<(Request, bool)>));
    let setter = found.setter();
    use_effect_with(request.clone(), |request| {
        if let Some(request) = request.clone() {
            spawn_local(async move {
                let own = store::load(&store::key(&request, None)).await.ok().flatten();
                let is_kept = own.is_some_and(|own| own.snapshot.finished) || borrow(&engine, &request).await.is_some();
                setter.set(Some((request, is_kept)));
            });
        }
    });
    let Some(request) = request else { return Some(None) };
    found.as_ref().filter(|(of, _)| *of == request).map(|(_, is_kept)| is_kept.then_some(request))
}

/// The whole distributions that were counted in this browser, of the codes whose specs begin so.
#[hook]
pub fn use_own_reports(prefix: String) -> Rc<Vec<Report>> {
    let (engine, found) = (use_engine(), use_state(Rc::<Vec<Report>>::default));
    let setter = found.setter();
    use_effect_with(prefix, |prefix| {
        let prefix = prefix.clone();
        spawn_local(async move {
            let mut reports = Vec::new();
            for (_, record) in store::matching(&prefix).await {
                let Ok(kept) = Link::parse(&record.link).and_then(|link| link.request()) else { continue };
                if record.snapshot.finished && record.import().is_none() {
                    let question = Reuse { request: Request::new(kept.spec.clone()), kept, work: record.snapshot.text };
                    reports.extend(engine.ask(question).await.ok().flatten().map(|(_, report)| *report));
                }
            }
            setter.set(Rc::new(reports));
        });
    });
    (*found).clone()
}

/// From now on, this tab counts the request itself.
pub fn stop_borrowing(request: &Request) {
    session::set_flag(&own_count_key(request), true);
}

fn own_count_key(request: &Request) -> String {
    format!("count {}", session::digest(&store::key(request, None)))
}

/// The first kept result that the engine can turn into an answer. Work that was done here comes before imports.
pub async fn borrow(engine: &Engine, request: &Request) -> Option<Loan> {
    if session::flag(&own_count_key(request)) {
        return None;
    }
    let mut kept = store::matching(&root(&request.spec)).await;
    kept.sort_by_key(|(_, record)| record.import().is_some());
    for (key, record) in kept.into_iter().filter(|(_, record)| record.snapshot.finished) {
        let Ok(job) = Link::parse(&record.link).and_then(|link| link.request()) else { continue };
        if !may_answer(&job, request) {
            continue;
        }
        let question = Reuse { request: request.clone(), kept: job, work: record.snapshot.text.clone() };
        if let Ok(Some((outline, report))) = engine.ask(question).await {
            return Some(Loan { key, record, outline, report });
        }
    }
    None
}

/// Spares the engine the checkpoints that cannot help. Whoever names a method or congruences gets just those.
fn may_answer(kept: &Request, asked: &Request) -> bool {
    let covers = |range: gleason_core::WeightRange| {
        range.first == 0 || kept.spec == asked.spec && asked.weights.is_some_and(|part| range.first <= part.first)
    };
    root(&kept.spec) == root(&asked.spec)
        && kept.weights.is_none_or(covers)
        && [Method::default(), kept.method].contains(&asked.method)
        && [None, kept.congruences_to].contains(&asked.congruences_to)
}

/// What the specs of related codes have in common: `qr:137` for `eqr:137` and for `even(qr:137)`.
fn root(spec: &Spec) -> String {
    spec.compact().rsplit('(').next().unwrap_or_default().trim_end_matches(')').replace("eqr:", "qr:")
}

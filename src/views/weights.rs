//! The weight distribution of one code, with everything that proves it: as a report or as a lecture.

use super::Props;
use super::frame::{Frame, State};
use super::lecture::Lecture;
use crate::controls::{Export, JobStatus, Picker, Refusal};
use crate::hooks::{JobState, Phase, use_answer, use_job};
use crate::link::{CODE, CONGRUENCES, IMPORTED, Link, VIEW};
use crate::report::{Heading, Sections};
use gleason_core::Report;
use gleason_protocol::{Answer, Question};
use std::rc::Rc;
use yew::prelude::*;

/// With more Gleason coefficients than this, a few seconds leave too many unknowns to be of use.
const MOST_TERMS: usize = 48;

#[component]
pub fn WeightsView(Props { link }: &Props) -> Html {
    let request = (*use_memo(link.clone(), Link::request)).clone();
    let job = use_job(request.clone().ok(), link.get(IMPORTED).map(String::from));
    let is_lecture = link.get(VIEW) == Some("lecture");
    let report = job.state.report.clone().filter(|_| !is_lecture);
    let outlook = use_answer(report.and_then(|report| open_question(&job.state, report)), |about| {
        let (report, is_counted) = about.as_ref()?;
        Some(Question::Outlook(report.code.spec.clone(), is_counted.then(|| Box::new((**report).clone()))))
    });
    let state = if request.is_ok() { State::of(&job.state) } else { State::Error };
    let (title, heading) = match (&request, &job.state.report) {
        (Ok(request), Some(report)) => (request.spec.label(), html! { <Heading report={report.clone()} /> }),
        (Ok(request), None) => (request.spec.label(), html! { <h1><code>{ request.spec.label() }</code></h1> }),
        (Err(_), _) if link.get(CODE).is_none() => ("No code".into(), html! { <h1>{ "Which code?" }</h1> }),
        (Err(_), _) => ("Bad input".into(), html! { <h1>{ "This cannot be computed" }</h1> }),
    };
    html! {
        <Frame {state} {title} link={link.clone()}>
            <Picker link={link.clone()} />
            { heading }
            if let Err(error) = request.clone() {
                <Refusal {error} link={link.clone()} />
            } else if let Ok(request) = request {
                <JobStatus job={job.clone()} link={link.clone()} {request} />
                if is_lecture {
                    if let (Some(report), Some(plan), Some(matrix)) = (job.state.report, job.state.plan, job.state.matrix) {
                        <Lecture link={link.clone()} {report} {plan} {matrix} />
                    }
                } else {
                    { sections(&job.state, link, outlook.get()) }
                }
            }
        </Frame>
    }
}

/// For a job at rest that leaves counts open: its report, and whether it has counted anything.
fn open_question(job: &JobState, report: Rc<Report>) -> Option<(Rc<Report>, bool)> {
    let is_whole = report.finished && report.weights.len() > report.code.n;
    let applies = report.counted().gleason.as_ref().is_some_and(|gleason| gleason.terms <= MOST_TERMS);
    // After Stop, the processor is left alone.
    let is_at_rest = matches!(job.phase, Phase::Waiting | Phase::Finished);
    let is_open = applies && is_at_rest && !is_whole && report.range.first == 0 && report.passed();
    is_open.then(|| (report, job.phase != Phase::Waiting))
}

fn sections(job: &JobState, link: &Link, outlook: Option<&Answer>) -> Option<Html> {
    // A short job's first results are a moment away, and a table of unknowns would only flash.
    if job.phase == Phase::Counting && job.seconds.is_none() && job.pace.elapsed == 0.0 {
        return None;
    }
    let (own, plan, matrix) = (job.report.clone()?, job.plan.clone()?, job.matrix.clone()?);
    let (quick, formulas) = match outlook {
        Some(Answer::Outlook(quick, formulas)) => {
            let stands_in = job.phase == Phase::Waiting && quick.range.last <= own.range.last;
            (stands_in.then_some(quick), formulas.as_deref().cloned().map(Rc::new))
        }
        _ => (None, None),
    };
    let report = quick.map_or_else(|| own.clone(), |quick| Rc::new((**quick).clone()));
    let further = (job.phase == Phase::Finished && link.get(CONGRUENCES).is_none())
        .then(|| link.clone().with(IMPORTED, "").with(CONGRUENCES, &report.counted().code.n.to_string()));
    Some(html! {
        <>
            <Export report={report.clone()} work={job.keeping.latest.clone()} />
            if quick.is_some() {
                <p class="notice" data-outlook="">
                    { "Without the long count, this much is known: the lightest weights, the congruences, and what follows from them." }
                </p>
            }
            <Sections {report} {own} {plan} {matrix} {formulas} {further} link={link.clone()} />
        </>
    })
}

//! The weight distribution of one code, with everything that proves it: as a report or as a lecture.

use super::Props;
use super::code_frame::CodeFrame;
use super::distance::{bounds, use_bounds};
use super::frame::State;
use super::lecture::{Lecture, prime_of_group};
use crate::controls::{Export, JobStatus, Refusal};
use crate::hooks::{JobState, Phase, use_answer, use_job};
use crate::link::{CONGRUENCES, IMPORTED, Link, VIEW};
use crate::report::Sections;
use gleason_core::question::{Distance, FindOutlook, FindStructure, Outlook};
use gleason_core::{ParametricEnumerator, Report, Structure};
use std::rc::Rc;
use yew::prelude::*;

/// With more Gleason coefficients than this, a few seconds leave too many unknowns to be of use.
const MOST_TERMS: usize = 48;

#[component]
pub fn WeightsView(Props { link }: &Props) -> Html {
    let request = (*use_memo(link.clone(), Link::request)).clone();
    let job = use_job(request.clone().ok(), link.get(IMPORTED).map(String::from));
    let report = job.state.report.clone();
    let wants_lecture = link.get(VIEW) == Some("lecture");
    let is_lecture = wants_lecture && report.as_ref().is_none_or(|report| report.code.has_matrix());
    let taught = report.as_ref().filter(|report| is_lecture && prime_of_group(report).is_none());
    let ideals = use_answer(taught.map(|report| report.code.spec.clone()), |spec| spec.clone().map(FindStructure));
    // A lecture's steps depend on whether its code is cyclic.
    let is_outlined = taught.is_none() || ideals.is_final;
    let open = report.and_then(|report| open_question(&job.state, report));
    let is_open = open.is_some();
    let outlook = use_answer(open, |about| {
        let (report, is_counted) = about.as_ref()?;
        Some(FindOutlook { spec: report.code.spec.clone(), counted: is_counted.then(|| (**report).clone()) })
    });
    let state = match State::of(&job.state) {
        _ if request.is_err() => State::Error,
        _ if !is_outlined => State::Running,
        state => state,
    };
    let (code, d) = job.state.report.as_ref().map_or((None, None), |report| (Some(report.code.clone()), report.d));
    let is_at_rest = matches!(job.state.phase, Phase::Waiting | Phase::Stopped | Phase::Finished);
    let shown = meanwhile(&job.state, outlook.get()).0.or(job.state.report.clone());
    let distance = use_bounds(shown.clone().filter(|_| is_at_rest && !is_lecture));
    let d = d.or(shown.and_then(|report| report.d)).or(distance.as_ref().and_then(|distance| distance.d));
    let lower = d.or(distance.as_ref().and_then(|distance| distance.lower)).unwrap_or(0);
    let is_doubtful = job.state.keeping.is_import || state == State::Error;
    html! {
        <CodeFrame {state} {code} {d} {is_doubtful} link={link.clone()}>
            if let Err(error) = request.clone() {
                <Refusal {error} link={link.clone()} />
            } else if let Ok(request) = request {
                <JobStatus job={job.clone()} link={link.clone()} {request} {lower} is_brief={is_lecture} />
                if is_lecture {
                    if is_outlined { { lecture(&job.state, link, ideals.answer, outlook.get(), is_open && !outlook.is_final) } }
                } else {
                    if wants_lecture { <p class="notice">{ "A lecture needs the code’s matrix, and this code is too long for one." }</p> }
                    { sections(&job.state, link, outlook.get(), distance.as_ref()) }
                }
            }
        </CodeFrame>
    }
}

/// For a job at rest that leaves counts open: its report, and whether it has counted anything.
fn open_question(job: &JobState, report: Rc<Report>) -> Option<(Rc<Report>, bool)> {
    let is_whole = report.finished && report.weights.len() > report.code.n;
    // Without Gleason's theorem there are no formulas, but the lightest weights still stand in for a count.
    let stands_in = job.phase == Phase::Waiting && report.code.has_matrix();
    let applies = report.counted().gleason.as_ref().map_or(stands_in, |gleason| gleason.terms <= MOST_TERMS);
    // After Stop, the processor is left alone.
    let is_at_rest = matches!(job.phase, Phase::Waiting | Phase::Finished);
    let is_open = applies && is_at_rest && !is_whole && report.range.first == 0 && report.passed();
    is_open.then(|| (report, job.phase != Phase::Waiting))
}

/// The quick report, if it stands in for a job that waits, and the enumerator in its unknowns.
fn meanwhile(job: &JobState, outlook: Option<&Outlook>) -> (Option<Rc<Report>>, Option<Rc<ParametricEnumerator>>) {
    let (Some(own), Some(Outlook { quick, enumerator })) = (&job.report, outlook) else { return (None, None) };
    let stands_in = job.phase == Phase::Waiting && quick.range.last <= own.range.last;
    (stands_in.then(|| Rc::new(quick.clone())), enumerator.clone().map(Rc::new))
}

fn lecture(
    job: &JobState,
    link: &Link,
    structure: Option<Rc<Structure>>,
    outlook: Option<&Outlook>,
    is_preparing: bool,
) -> Option<Html> {
    let (quick, formulas) = meanwhile(job, outlook);
    let (own, plan, matrix) = (job.report.clone()?, job.plan.clone()?, job.matrix.clone()?);
    let report = quick.unwrap_or_else(|| own.clone());
    let waits = job.seconds.filter(|_| job.phase == Phase::Waiting);
    Some(
        html! { <Lecture link={link.clone()} {report} {own} {is_preparing} {plan} {matrix} {structure} {formulas} {waits} /> },
    )
}

fn sections(job: &JobState, link: &Link, outlook: Option<&Outlook>, distance: Option<&Distance>) -> Option<Html> {
    // A short job's first results are a moment away, and a table of unknowns would only flash.
    if job.phase == Phase::Counting && job.seconds.is_none() && job.pace.elapsed == 0.0 {
        return None;
    }
    let (own, plan, matrix) = (job.report.clone()?, job.plan.clone()?, job.matrix.clone());
    let (quick, formulas) = meanwhile(job, outlook);
    let report = quick.clone().unwrap_or_else(|| own.clone());
    let bound = distance.filter(|distance| distance.code == own.code).and_then(|distance| distance.lower);
    let lower = quick.as_ref().and_then(|quick| quick.d.or(bound)).unwrap_or(0);
    let further = (job.phase == Phase::Finished && link.get(CONGRUENCES).is_none())
        .then(|| link.clone().with(IMPORTED, "").with(CONGRUENCES, &report.counted().code.n.to_string()));
    Some(html! {
        <>
            <Export report={report.clone()} work={job.keeping.latest.clone()} imported={job.keeping.is_import} />
            if quick.is_some() {
                <p class="caption" data-outlook="">
                    { "Without the long count, this much is known: the lightest weights, and what follows from them." }
                </p>
            }
            { distance.map(bounds).unwrap_or_default() }
            <Sections {report} {own} {lower} {plan} {matrix} {formulas} {further} />
        </>
    })
}

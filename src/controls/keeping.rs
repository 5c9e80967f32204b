//! Says where a job's work came from, if not from this run, and whether it can be kept.

use super::CheckpointFiles;
use super::fields::button;
use crate::browser::store::Record;
use crate::hooks::{Job, Phase};
use crate::link::{CODE, IMPORTED, Link};
use crate::typeset::{abridged, stopwatch};
use gloo::utils::window;
use yew::prelude::*;

const SHARDS_NAMED: usize = 20;
/// A result that took less time than this is recomputed without a question.
const TRIFLING_SECONDS: f64 = 5.0;

pub fn notices(job: &Job, link: &Link) -> Html {
    let keeping = &job.state.keeping;
    let earlier = keeping.earlier.as_ref().filter(|_| job.state.report.is_some());
    html! {
        <>
            if let Some(record) = earlier.filter(|_| keeping.is_import) {
                { imported(job, record, link) }
            } else if let Some(record) = earlier.filter(|_| !keeping.was_finished) {
                <p class="note" data-origin="resumed">
                    { format!("Resumed from the work that this browser kept on {}. ", record.date()) }
                    { button("Start over", "recompute", start_over(job)) }
                </p>
            }
            // It stays while a merge reloads the job, since the user may be choosing the next file in it.
            if link.get(IMPORTED).is_some() {
                <div class="more-shards" hidden={missing_shards(job).is_none() || job.state.phase != Phase::Stopped}>
                    <CheckpointFiles label="Drop more shards here, or choose them: " />
                </div>
            }
            if let Some(error) = &keeping.refusal {
                <p class="notice" data-storage="refused">
                    { format!("The work that this browser kept for this job is not used: {}. ", error.message) }
                    { "It is left as it is, so this run is not kept. " }
                    { button("Discard it and start over", "recompute", start_over(job)) }
                </p>
            }
            if let Some(cause) = &keeping.trouble {
                <p class="notice" role="status" data-storage="failed">
                    { format!("This browser’s storage is full or forbidden ({}). ", cause.trim_end_matches('.')) }
                    { "Counting is not affected, but a reload loses the work, unless you download its checkpoint." }
                </p>
            }
        </>
    }
}

/// Counts from nothing, after asking if that erases anything of worth.
pub fn start_over(job: &Job) -> Callback<()> {
    let (keeping, job) = (job.state.keeping.clone(), job.clone());
    Callback::from(move |()| {
        if keeping.is_borrowed {
            return job.compute_here.emit(());
        }
        let seconds = keeping.latest.as_ref().map_or(0.0, |record| record.snapshot.seconds);
        let question = match keeping.refusal {
            Some(_) => "Erase the work that this browser kept for this job? It cannot be brought back.".to_owned(),
            None => format!("Erase {} of work, and count from the beginning?", stopwatch(seconds)),
        };
        if keeping.was_finished && seconds < TRIFLING_SECONDS || window().confirm_with_message(&question) == Ok(true) {
            job.recompute.emit(());
        }
    })
}

/// A link to the job that a result was borrowed from.
pub fn lender(record: &Record) -> Option<Html> {
    let spec = abridged(Link::parse(&record.link).ok()?.get(CODE)?, 32);
    Some(html! { <a href={record.link.clone()} data-action="lender"><code>{ spec }</code></a> })
}

fn missing_shards(job: &Job) -> Option<&(Vec<usize>, usize)> {
    let missing = job.state.keeping.missing_shards.as_ref();
    missing.filter(|(missing, _)| !missing.is_empty() && job.state.phase != Phase::Finished)
}

fn imported(job: &Job, record: &Record, link: &Link) -> Html {
    let (keeping, missing) = (&job.state.keeping, missing_shards(job));
    html! {
        <p class="notice imported" data-origin="imported">
            <b>{ "Imported. " }</b>
            if keeping.is_borrowed {
                { "These counts follow from the work on " }{ lender(record) }{ ", which came from files" }
            } else {
                { "This work came from files" }
            }
            if keeping.is_held {
                { ". It could not be stored here, so a reload loses it. " }
            } else {
                { format!(", and was stored here on {}. ", record.date()) }
            }
            { "Its checks have been run again, but the imported counts were not computed here. " }
            { missing.map(|(missing, all)| shards(missing, *all)) }
            if keeping.is_borrowed {
                { button("Compute it here instead", "compute-here", job.compute_here.clone()) }
            } else {
                <a data-action="compute-here" href={link.clone().with(IMPORTED, "").to_string()}
                    onclick={job.compute_here.reform(|_| ())}>{ "Compute it here instead" }</a>
            }
        </p>
    }
}

fn shards(missing: &[usize], all: usize) -> String {
    let named: Vec<String> = missing.iter().take(SHARDS_NAMED).map(usize::to_string).collect();
    let more = if missing.len() > SHARDS_NAMED { ", …" } else { "" };
    let (are, numbers) = if missing.len() == 1 { ("is", "number") } else { ("are", "numbers") };
    format!("{} of the {all} shards {are} missing or unfinished: {numbers} {}{more}. ", missing.len(), named.join(", "))
}

//! Verdicts on tables, on pairs of codes and on certificates.

use crate::code::Code;
use crate::convert::{Result, data};
use crate::job::Job;
use gleason_core::certificate::Reader;
use gleason_core::question::{Equivalence, Pair, Referee};
use gleason_core::table::{ClaimedTable, TableReading};
use gleason_core::{CongruenceReport, Error, Plan, input};
use pyo3::prelude::*;

/// Without a time limit, a table is held against a count that should take at most this long.
const FEW_SECONDS: f64 = 10.0;

/// The review's data, and its text.
#[pyfunction]
pub fn check(py: Python, job: &Job, code: &Code, table: &[u8], step: Option<usize>) -> Result<(Py<PyAny>, String)> {
    let code = code.get()?;
    let table = match ClaimedTable::read(&input::decode(table)?, code, step)? {
        TableReading::Table(table) => table,
        TableReading::WhichStep(steps) => {
            let choices: Vec<String> = steps.iter().map(|step| format!("step={step}")).collect();
            let cause = format!("the list does not show the step between its weights; give {}", choices.join(" or "));
            return Err(Error::new(cause).into());
        }
    };
    let (referee, seconds) = (Referee::new(code, table)?, job.time_limit.unwrap_or(FEW_SECONDS));
    let residues = match job.plan(py, || referee.congruence_plan(&|cost| job.fits(cost, seconds / 2.0)))? {
        Some(plan) => {
            Some(job.count(py, plan).and_then(|(plan, progress)| Ok(CongruenceReport::new(&plan, &progress)?))?)
        }
        None => None,
    };
    let plan = job.plan(py, || Plan::new(&referee.request()))??;
    let count =
        (job.time_limit.is_some() || job.fits(plan.cost(), seconds)).then(|| job.report(py, plan)).transpose()?;
    let review = py.detach(|| referee.review(residues.as_ref(), count.as_ref()))?;
    Ok((data(py, &review)?, review.to_string()))
}

#[pyfunction]
pub fn compare(py: Python, job: &Job, first: &Code, second: &Code) -> Result<Py<PyAny>> {
    let (first, second) = (first.get()?, second.get()?);
    let mut pair = py.detach(|| Pair::new(first, second));
    // The instant congruences often tell large codes apart before any search could.
    let mut residues = [None, None];
    for (residues, plan) in residues.iter_mut().zip(job.plan(py, || pair.congruence_plans(&|cost| cost.is_short()))?) {
        if let Some((plan, progress)) = plan.map(|plan| job.count(py, plan)).transpose()? {
            *residues = Some(CongruenceReport::new(&plan, &progress)?);
        }
    }
    let verdict = |pair: &Pair| pair.compare(residues.each_ref().map(Option::as_ref), [None, None]);
    if verdict(&pair)?.verdict == Equivalence::Undecided {
        job.run(py, |pause| Ok(pair.search(job.threads, pause)))?;
    }
    data(py, &verdict(&pair)?)
}

#[pyfunction]
pub fn verify(py: Python, job: &Job, certificate: &[u8]) -> Result<Py<PyAny>> {
    let (mut reader, mut pieces) = (Reader::default(), certificate.chunks(1 << 16));
    while let Some(piece) = pieces.next().filter(|_| !reader.has_fault()) {
        py.check_signals()?;
        py.detach(|| reader.read(piece))?;
    }
    let claims = py.detach(|| reader.finish())?;
    let verification = match claims.refutation() {
        Some(refutation) => refutation,
        None => {
            let light = job.report(py, py.detach(|| claims.plan())?)?;
            py.detach(|| claims.verify(&light))
        }
    };
    data(py, &verification)
}

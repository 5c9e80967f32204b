//! Weight distributions, and what is made from them.

use crate::code::Code;
use crate::convert::{Result, data};
use crate::job::Job;
use gleason_core::certificate::Certificate;
use gleason_core::export::Remarks;
use gleason_core::{
    CongruenceReport, DistanceSearch, Error, Plan, PossibleEnumerators, Report, Request, Runner, ShadowReport, Share,
};
use gleason_files::{Autosave, Store, read_all};
use pyo3::exceptions::PyRuntimeWarning;
use pyo3::prelude::*;
use std::path::PathBuf;
use std::time::Duration;

const SAVE_INTERVAL: Duration = Duration::from_secs(30);

/// The weights, the method and the last weight of the congruences.
type Asked = (Option<String>, String, Option<usize>);
/// A report's data, its JSON for [`export`], and the bounds if it leaves d open.
type Counted = (Py<PyAny>, String, Py<PyAny>);

fn request(code: &Code, (weights, method, congruences): Asked) -> Result<Request> {
    let weights = weights.as_deref().map(str::parse).transpose()?;
    Ok(Request { spec: code.spec.clone(), weights, method: method.parse()?, congruences_to: congruences })
}

fn counted(py: Python, report: &Report) -> Result<Counted> {
    let mut search = DistanceSearch::beside(report)?;
    py.detach(|| search.as_mut().map(|search| search.advance(&|| false)));
    let json = serde_json::to_string(report).expect("a report is plain data");
    Ok((data(py, report)?, json, data(py, &search.map(|search| search.distance()))?))
}

/// With a `file`, it goes on from the checkpoint there, and saves it at the start, now and then, and at the end.
#[pyfunction]
pub fn weights(
    py: Python,
    job: &Job,
    code: &Code,
    asked: Asked,
    file: Option<PathBuf>,
    shard: Option<(usize, usize)>,
) -> Result<Counted> {
    let request = request(code, asked)?;
    let Some(file) = file else {
        return counted(py, &job.report(py, job.plan(py, || Plan::new(&request))??)?);
    };
    let share = shard.map_or(Ok(Share::WHOLE), |(index, count)| Share::new(index, count))?;
    let (mut checkpoint, store) = job.plan(py, || {
        let mut store = Store::new(&file);
        store.open(&request).map(|checkpoint| (checkpoint, store))
    })??;
    checkpoint.set_share(share);
    let mut runner = Runner::new(checkpoint.plan().clone(), checkpoint.progress(), share, job.threads);
    let mut autosave = Autosave::new(store, SAVE_INTERVAL);
    py.detach(|| autosave.tend(&mut checkpoint))?;
    let mut count = || -> Result<()> {
        while !job.round(py, |pause| {
            runner.advance(pause).into_iter().try_for_each(|block| checkpoint.record(block))?;
            Ok(runner.is_done())
        })? && !job.is_late()
        {
            warn(py, py.detach(|| autosave.tend(&mut checkpoint))?)?;
        }
        Ok(())
    };
    let ending = count();
    // Also after Ctrl-C.
    let unsaved = py.detach(|| autosave.finish(&mut checkpoint));
    let report = ending.map(|()| py.detach(|| checkpoint.report()));
    match (report, unsaved) {
        // A finished result is worth having without its file. Anything less was done for the file alone.
        (Ok(report), Some(cause)) if !report.finished => Err(Error::new(cause).into()),
        (report, unsaved) => warn(py, unsaved).and(report).and_then(|report| counted(py, &report)),
    }
}

fn warn(py: Python, warning: Option<String>) -> Result<()> {
    let Some(warning) = warning else { return Ok(()) };
    Ok(py.import("warnings")?.call_method1("warn", (warning, py.get_type::<PyRuntimeWarning>(), 2)).map(drop)?)
}

#[pyfunction]
pub fn merge(py: Python, files: Vec<PathBuf>) -> Result<Counted> {
    counted(py, &py.detach(|| read_all(&files).map(|all| all.report()))?)
}

#[pyfunction]
pub fn export(report: &str, format: &str) -> Result<String> {
    let report: Report = serde_json::from_str(report).map_err(|cause| Error::new(format!("no report: {cause}")))?;
    Ok(gleason_core::export::weights(&report, format.parse()?, &Remarks::default()))
}

#[pyfunction]
pub fn estimate(py: Python, job: &Job, code: &Code, asked: Asked) -> Result<f64> {
    let request = request(code, asked)?;
    Ok(job.plan(py, || Plan::new(&request).map(|plan| job.seconds(plan.cost())))??)
}

/// The text of a certificate, if the squeeze has finished with every check passed.
#[pyfunction]
pub fn certificate(py: Python, job: &Job, code: &Code) -> Result<Option<String>> {
    let plan = py.detach(|| Plan::new(&Certificate::request(&Request::new(code.spec.clone()))))?;
    let (plan, progress) = job.count(py, plan)?;
    Ok(py.detach(|| Certificate::new(&plan, &progress).map(|certificate| certificate.to_string())))
}

#[pyfunction]
pub fn congruences(py: Python, job: &Job, code: &Code, weights: Option<&str>) -> Result<Py<PyAny>> {
    let range = weights.map(str::parse).transpose()?;
    let (plan, progress) = job.count(py, job.plan(py, || Plan::congruences(&code.spec, range))??)?;
    data(py, &CongruenceReport::new(&plan, &progress)?)
}

#[pyfunction]
pub fn shadow(py: Python, job: &Job, code: &Code, method: &str) -> Result<Py<PyAny>> {
    let mut request = ShadowReport::request(code.get()?)?;
    request.method = method.parse()?;
    let report = job.report(py, job.plan(py, || Plan::new(&request))??)?;
    data(py, &ShadowReport::new(code.get()?, &report)?)
}

#[pyfunction]
pub fn enumerator(py: Python, job: &Job, n: usize, d: usize, code_type: u8) -> Result<Py<PyAny>> {
    let mut possible = PossibleEnumerators::begin(n, d, code_type)?;
    job.run(py, |_| {
        if !possible.finished {
            possible.advance();
        }
        Ok(possible.finished)
    })?;
    data(py, &possible)
}

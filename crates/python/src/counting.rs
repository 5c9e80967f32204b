//! Weight distributions, and what is made from them.

use crate::code::Code;
use crate::convert::{Result, data};
use crate::job::Job;
use gleason_core::certificate::Certificate;
use gleason_core::checkpoint::Checkpoint;
use gleason_core::crc::{LongCount, is_long};
use gleason_core::{
    CongruenceReport, DistanceSearch, Error, Plan, PossibleEnumerators, Report, Request, Runner, ShadowReport, Share,
};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

const SECONDS_PER_SAVE: f64 = 30.0;

/// The weights, the method and the last weight of the congruences.
type Asked = (Option<String>, String, Option<usize>);
/// A report's data, its JSON for [`export`], and the bounds if it leaves d open.
type Counted = (Py<PyAny>, String, Py<PyAny>);

fn request(code: &Code, (weights, method, congruences): Asked) -> Result<Request> {
    let mut request = Request::new(code.spec.clone());
    request.weights = weights.as_deref().map(str::parse).transpose()?;
    (request.method, request.congruences_to) = (method.parse()?, congruences);
    Ok(request)
}

fn counted(py: Python, report: &Report) -> Result<Counted> {
    let mut search = if is_long(&report.code.spec) { None } else { DistanceSearch::beside(report)? };
    py.detach(|| search.as_mut().map(|search| search.advance(&|| false)));
    let json = serde_json::to_string(report).expect("a report is plain data");
    Ok((data(py, report)?, json, data(py, &search.map(|search| search.distance()))?))
}

/// With `save`, it goes on from `earlier`, and passes a checkpoint's text to `save` at the start, now and then, and at
/// the end.
#[pyfunction]
pub fn weights(
    py: Python,
    job: &Job,
    code: &Code,
    asked: Asked,
    earlier: Option<&[u8]>,
    shard: Option<(usize, usize)>,
    save: Option<Bound<PyAny>>,
) -> Result<Counted> {
    let request = request(code, asked)?;
    let Some(save) = save else {
        if is_long(&request.spec) {
            let mut count = LongCount::new(&request)?;
            job.run(py, |pause| Ok(count.advance(pause)))?;
            return counted(py, &count.report());
        }
        return counted(py, &job.report(py, job.plan(py, || Plan::new(&request))??)?);
    };
    let mut checkpoint =
        job.plan(py, || earlier.map_or_else(|| Checkpoint::new(request.clone()), Checkpoint::read))??;
    checkpoint.check_job(&request)?;
    let share = shard.map_or(Ok(Share::WHOLE), |(index, count)| Share::new(index, count))?;
    checkpoint.set_share(share);
    let mut runner = Runner::new(checkpoint.plan().clone(), checkpoint.progress(), share, job.threads);
    let mut next_save = 0.0;
    let ending = loop {
        if job.elapsed() >= next_save {
            save.call1((checkpoint.to_text(),))?;
            next_save = job.elapsed() + SECONDS_PER_SAVE;
        }
        let round = job.round(py, |pause| {
            runner.advance(pause).into_iter().try_for_each(|block| checkpoint.record(block))?;
            Ok(runner.is_done())
        });
        if !matches!(round, Ok(false)) || job.is_late() {
            break round;
        }
    };
    // Also after Ctrl-C.
    save.call1((checkpoint.to_text(),))?;
    ending?;
    counted(py, &py.detach(|| checkpoint.report()))
}

#[pyfunction]
pub fn merge(py: Python, files: Vec<PyBackedBytes>) -> Result<Counted> {
    let (first, others) = files.split_first().ok_or_else(|| Error::new("there is no checkpoint to merge"))?;
    let merged = py.detach(|| {
        let mut all = Checkpoint::read(first)?;
        others.iter().try_for_each(|file| all.merge(file)).map(|()| all.report())
    });
    counted(py, &merged?)
}

#[pyfunction]
pub fn export(report: &str, format: &str) -> Result<String> {
    let report: Report = serde_json::from_str(report).map_err(|cause| Error::new(format!("no report: {cause}")))?;
    Ok(gleason_core::export::weights(&report, format.parse()?))
}

#[pyfunction]
pub fn estimate(py: Python, job: &Job, code: &Code, asked: Asked) -> Result<f64> {
    let request = request(code, asked)?;
    if is_long(&request.spec) {
        return Ok(LongCount::new(&request)?.seconds(job.threads));
    }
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

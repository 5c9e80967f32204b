//! Weight distributions, with their checkpoints.

use crate::call::{Limits, ask, host, warn};
use crate::code::Code;
use crate::convert::{Result, data};
use crate::exports::kept;
use gleason_core::export::{Figure, Labelled};
use gleason_core::question::{self, CountEach, CountWeights, Distance, Estimate, FindBounds};
use gleason_core::{Error, ErrorKind, Report, Request, Share};
use gleason_files::{Autosave, Store, read_all};
use pyo3::prelude::*;
use std::path::PathBuf;
use std::time::Duration;

const SAVE_INTERVAL: Duration = Duration::from_secs(30);

/// The weights, the method and the last weight of the congruences.
type Asked = (Option<String>, String, Option<usize>);
/// A report's data, its JSON for the exports, and the bounds if it leaves d open.
type Counted = (Py<PyAny>, String, Py<PyAny>);

fn request(code: &Code, (weights, method, congruences): Asked) -> Result<Request> {
    let weights = weights.as_deref().map(str::parse).transpose()?;
    Ok(Request { spec: code.0.spec().clone(), weights, method: method.parse()?, congruences_to: congruences })
}

fn counted(py: Python, report: &Report, bounds: Option<Distance>) -> Result<Counted> {
    let (fields, json) = kept(py, report)?;
    Ok((fields, json, data(py, &bounds)?))
}

/// With a `file`, it goes on from the checkpoint there, and saves it at the start, now and then, and at the end: also
/// after Ctrl-C.
#[pyfunction]
pub fn weights(
    py: Python,
    limits: Limits,
    code: &Code,
    asked: Asked,
    file: Option<PathBuf>,
    shard: Option<(usize, usize)>,
) -> Result<Counted> {
    let request = request(code, asked)?;
    let share = shard.map_or(Ok(Share::WHOLE), |(index, count)| Share::new(index, count))?;
    let found = host(py, limits, |call| {
        let mut store = file.as_deref().map(Store::new);
        let earlier = store.as_mut().map_or(Ok(None), |store| store.open(&request))?;
        let mut autosave = store.map(|store| Autosave::new(store, SAVE_INTERVAL));
        let store = autosave.as_mut().map(|autosave| autosave as _);
        question::ask(CountWeights { earlier, share, store, ..CountWeights::new(request) }, call)
    })?;
    match found.unsaved {
        // A finished result is worth having without its file. Anything less was done for the file alone.
        Some(cause) if !found.report.finished => return Err(Error::new(cause).into()),
        Some(cause) => warn(py, cause)?,
        None => {}
    }
    counted(py, &found.report, found.bounds)
}

/// The codes, their labels and the weights.
type Several<'py> = (Vec<PyRef<'py, Code>>, Vec<Option<String>>, Option<String>);

fn count_each(py: Python, limits: Limits, (codes, labels, weights): Several) -> Result<Labelled> {
    let requests = codes.iter().map(|code| request(code, (weights.clone(), "auto".to_owned(), None)));
    let codes = ask(py, limits, CountEach { requests: requests.collect::<Result<_>>()?, labels })?;
    if let Some(check) = codes.columns().find_map(|(_, report)| report.failure()) {
        let message = format!("the check {} failed: {}", check.name, check.detail);
        return Err(Error { kind: ErrorKind::CheckFailed, ..Error::new(message) }.into());
    }
    Ok(codes)
}

fn is_finished(codes: &Labelled) -> bool {
    codes.columns().all(|(_, report)| report.finished)
}

#[pyfunction]
pub fn table(py: Python, limits: Limits, codes: Several, format: &str) -> Result<(String, bool)> {
    let format = (format != "text").then(|| format.parse()).transpose()?;
    let codes = count_each(py, limits, codes)?;
    Ok((format.map_or_else(|| codes.to_string(), |format| codes.export(format)), is_finished(&codes)))
}

#[pyfunction]
pub fn chart(
    py: Python,
    limits: Limits,
    codes: Several,
    kind: &str,
    axes: [Option<String>; 2],
) -> Result<(String, bool)> {
    let figure = Figure::new(kind.parse()?, axes[0].as_deref(), axes[1].as_deref())?;
    let codes = count_each(py, limits, codes)?;
    Ok((figure.draw(&codes), is_finished(&codes)))
}

#[pyfunction]
pub fn merge(py: Python, files: Vec<PathBuf>) -> Result<Counted> {
    let report = py.detach(|| read_all(&files).map(|all| all.report()))?;
    counted(py, &report, ask(py, (Some(1), None), FindBounds(report.clone()))?)
}

#[pyfunction]
pub fn estimate(py: Python, limits: Limits, code: &Code, asked: Asked) -> Result<f64> {
    Ok(ask(py, limits, Estimate { of: request(code, asked)?, sample: None })?.seconds)
}

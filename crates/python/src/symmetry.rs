//! Distances, groups, classes, words and designs.

use crate::code::Code;
use crate::convert::{Result, data};
use crate::job::Job;
use gleason_core::question::{Classifier, DesignSearch, GroupSearch, WordOrbit, WordStream};
use gleason_core::{DistanceSearch, Error, Permutation};
use pyo3::prelude::*;

#[pyfunction]
pub fn distance(py: Python, job: &Job, code: &Code, at_least: Option<usize>) -> Result<Py<PyAny>> {
    let mut search = match at_least {
        Some(wanted) => DistanceSearch::at_least(code.get()?, wanted, job.threads),
        None => DistanceSearch::new(code.get()?, job.threads),
    };
    job.run(py, |pause| Ok(search.advance(pause)))?;
    data(py, &search.distance())
}

#[pyfunction]
pub fn group(py: Python, job: &Job, code: &Code) -> Result<Py<PyAny>> {
    let mut search = GroupSearch::new(code.get()?, job.threads);
    job.run(py, |pause| Ok(search.advance(pause)))?;
    data(py, &py.detach(|| search.report()))
}

#[pyfunction]
pub fn classify(py: Python, job: &Job, codes: Vec<PyRef<Code>>) -> Result<Py<PyAny>> {
    let codes = codes.iter().map(|code| code.get().cloned()).collect::<Result<_>>()?;
    let mut classifier = Classifier::new(codes, job.threads);
    job.run(py, |pause| Ok(classifier.advance(pause)))?;
    data(py, &classifier.report())
}

/// Passes the words, or with `generators` their orbits, to `take` a list at a time. Says whether those were all.
#[pyfunction]
pub fn words(
    py: Python,
    job: &Job,
    code: &Code,
    weights: &str,
    generators: Option<Vec<Vec<u16>>>,
    take: Bound<PyAny>,
) -> Result<bool> {
    let mut stream = match generators {
        None => WordStream::new(code.get()?, weights.parse()?, job.threads)?,
        Some(images) => {
            let generators: std::result::Result<Vec<_>, Error> =
                images.into_iter().map(Permutation::try_from).collect();
            WordStream::orbits(code.get()?, weights.parse()?, &generators?, job.threads)?
        }
    };
    loop {
        let mut found = Vec::new();
        let is_done = job
            .round(py, |pause| stream.advance(pause, &mut |WordOrbit { word, size, .. }| found.push((word, size.0))))?;
        take.call1((found,))?;
        if is_done || job.is_late() {
            return Ok(is_done);
        }
    }
}

#[pyfunction]
pub fn designs(py: Python, job: &Job, code: &Code, weights: Option<&str>) -> Result<Py<PyAny>> {
    let (code, range) = (code.get()?, weights.map(str::parse).transpose()?);
    let mut search = job.plan(py, || DesignSearch::new(code, range, job.threads))??;
    job.admit(search.plan().cost())?;
    job.run(py, |pause| search.advance(pause))?;
    data(py, &search.report())
}

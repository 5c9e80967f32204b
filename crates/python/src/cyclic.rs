//! Cyclic codes and CRCs.

use crate::code::Code;
use crate::convert::{Result, data};
use crate::job::Job;
use gleason_core::Plan;
use gleason_core::Structure;
use gleason_core::crc::{Crc, CrcLength, CrcPolynomial, ProfileSearch};
use gleason_core::question::Atlas;
use pyo3::prelude::*;

#[pyfunction]
pub fn structure(py: Python, code: &Code) -> Result<Py<PyAny>> {
    data(py, &Structure::new(code.get()?)?)
}

/// Counts the classes from the cheapest on, as far as the time allows.
#[pyfunction]
pub fn atlas(py: Python, job: &Job, n: usize, max_dimension: Option<usize>) -> Result<Py<PyAny>> {
    let mut atlas = py.detach(|| Atlas::new(n, max_dimension))?;
    let mut order: Vec<usize> = (0..atlas.codes.len()).collect();
    order.sort_by_key(|&i| atlas.codes[i].k.min(n - atlas.codes[i].k));
    for i in order {
        let (cost, left) =
            (atlas.cost(&atlas.codes[i]), job.time_limit.map_or(f64::MAX, |limit| limit - job.elapsed()));
        let entry = &mut atlas.codes[i];
        if job.is_late() || !job.fits(&cost, left) || !entry.record(&job.report(py, Plan::new(&entry.request())?)?) {
            entry.seconds = Some(job.seconds(&cost));
        }
    }
    data(py, &atlas)
}

#[pyfunction]
pub fn crc(py: Python, text: &str, notation: &str, width: Option<usize>, data_bits: usize) -> Result<Py<PyAny>> {
    data(py, &Crc::new(text, notation.parse()?, width, CrcLength::Data(data_bits))?)
}

#[pyfunction]
pub fn crc_profile(py: Python, job: &Job, text: &str, notation: &str, width: Option<usize>) -> Result<Py<PyAny>> {
    let mut search = ProfileSearch::new(&CrcPolynomial::new(text, notation.parse()?, width)?)?;
    job.run(py, |pause| Ok(search.advance(pause)))?;
    data(py, &search.profile())
}

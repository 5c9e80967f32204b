//! Each question from Python's values, and its answer as plain data.

use crate::call::{Limits, ask, host};
use crate::code::Code;
use crate::convert::{Result, data};
use crate::exports::{Kept, kept};
use gleason_core::crc::{Crc, CrcLength, CrcPolynomial};
use gleason_core::export::Labelled;
use gleason_core::question::*;
use gleason_core::{CssCode, Method, Request, WeightRange, input};
use pyo3::prelude::*;

type Data = Result<Py<PyAny>>;

fn range(weights: Option<&str>) -> Result<Option<WeightRange>> {
    Ok(weights.map(str::parse).transpose()?)
}

#[pyfunction]
pub fn certificate(py: Python, limits: Limits, code: &Code) -> Result<String> {
    Ok(ask(py, limits, Certify(code.0.spec().clone()))?.to_string())
}

#[pyfunction]
pub fn verify(py: Python, limits: Limits, certificate: &[u8]) -> Data {
    data(py, &ask(py, limits, Verify(certificate.chunks(1 << 16).map(|piece| Ok((piece.to_vec(), None)))))?)
}

#[pyfunction]
pub fn congruences(py: Python, limits: Limits, code: &Code, weights: Option<&str>) -> Data {
    data(py, &ask(py, limits, FindCongruences { spec: code.0.spec().clone(), weights: range(weights)? })?)
}

#[pyfunction]
pub fn shadow(py: Python, limits: Limits, code: &Code, method: &str) -> Result<Kept> {
    kept(py, &ask(py, limits, FindShadow { code: code.0.clone(), method: method.parse()? })?)
}

#[pyfunction]
pub fn enumerator(py: Python, limits: Limits, n: usize, d: usize, code_type: u8) -> Result<Kept> {
    kept(py, &ask(py, limits, FindEnumerators { n, d, code_type })?)
}

#[pyfunction]
pub fn distance(py: Python, limits: Limits, code: &Code, at_least: Option<usize>) -> Data {
    data(py, &ask(py, limits, FindDistance { code: code.0.clone(), at_least })?)
}

/// The code is two codes of checks, or else `bicycle` names it.
#[pyfunction]
pub fn css(py: Python, limits: Limits, checks: Option<[PyRef<Code>; 2]>, bicycle: &str, count: bool) -> Data {
    let code = match checks {
        Some([hx, hz]) => CssCode::new(hx.get()?, hz.get()?)?,
        None => CssCode::bicycle(bicycle)?,
    };
    data(py, &ask(py, limits, FindCss { code, count })?)
}

#[pyfunction]
pub fn group(py: Python, limits: Limits, code: &Code) -> Result<Kept> {
    kept(py, &ask(py, limits, FindGroup(code.0.clone()))?)
}

#[pyfunction]
pub fn classify(py: Python, limits: Limits, codes: Vec<PyRef<Code>>, labels: Vec<Option<String>>) -> Result<Kept> {
    Labelled::check(labels.len(), codes.len())?;
    kept(py, &ask(py, limits, Classify(codes.iter().map(|code| code.0.clone()).collect()))?.labelled(&labels))
}

/// Passes the words, or their orbits, to `take` a list at a time. Says whether those were all.
#[pyfunction]
pub fn words(py: Python, limits: Limits, code: &Code, weights: &str, orbits: bool, take: Py<PyAny>) -> Result<bool> {
    let question = ListWords { code: code.0.clone(), weights: weights.parse()?, orbits };
    host(py, limits, |call| {
        let pass_on = |part: WordList| {
            let sizes: Vec<_> = part.words.into_iter().map(|orbit| (orbit.word, orbit.size.0)).collect();
            call.call_back(|py| take.call1(py, (sizes,)).map(drop));
        };
        Ok(finish(watch(question, call, &pass_on))?.finished)
    })
}

#[pyfunction]
pub fn designs(py: Python, limits: Limits, code: &Code, weights: &str) -> Result<Kept> {
    kept(py, &ask(py, limits, FindDesigns { code: code.0.clone(), weights: Some(weights.parse()?), patience: None })?)
}

/// The review's data, and its text.
#[pyfunction]
pub fn check(
    py: Python,
    limits: Limits,
    code: &Code,
    table: &[u8],
    step: Option<usize>,
) -> Result<(Py<PyAny>, String)> {
    let table = input::decode(table)?;
    let question = CheckTable { code: code.0.clone(), table, step, weights: None, method: Method::Auto };
    let review = ask(py, limits, question)?.review("step=")?;
    Ok((data(py, &review)?, review.to_string()))
}

#[pyfunction]
pub fn compare(py: Python, limits: Limits, first: &Code, second: &Code, side_by_side: bool) -> Data {
    let requests = [first, second].map(|code| Request::new(code.0.spec().clone()));
    data(py, &ask(py, limits, Compare { requests, side_by_side, seconds: None })?)
}

#[pyfunction]
pub fn atlas(py: Python, limits: Limits, n: usize, max_dimension: usize) -> Result<Kept> {
    kept(py, &ask(py, limits, ListCyclicCodes { n, max_dimension: Some(max_dimension), seconds: None })?)
}

#[pyfunction]
pub fn crc(py: Python, text: &str, notation: &str, width: Option<usize>, data_bits: usize) -> Data {
    data(py, &Crc::new(text, notation.parse()?, width, CrcLength::Data(data_bits))?)
}

#[pyfunction]
pub fn crc_profile(py: Python, limits: Limits, text: &str, notation: &str, width: Option<usize>) -> Data {
    let crc = CrcPolynomial::new(text, notation.parse()?, width)?;
    data(py, &ask(py, limits, FindProfile { crc, seconds: None, earlier: None })?)
}

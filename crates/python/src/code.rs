//! A code, its matrices and the reader of files.

use crate::convert::{Failure, Result, data};
use gleason_core::{CodeSummary, Error, MatrixReport, Spec, Suggestion, export, input};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use std::sync::OnceLock;

/// A spec, and its code. A CRC may be too long to have a matrix, and still have its light weights counted.
#[pyclass(frozen, module = "gleason._native")]
pub struct Code {
    pub spec: Spec,
    built: OnceLock<gleason_core::Result<gleason_core::Code>>,
}

impl Code {
    pub fn get(&self) -> Result<&gleason_core::Code> {
        Ok(self.built.get_or_init(|| gleason_core::Code::new(&self.spec)).as_ref().map_err(Clone::clone)?)
    }

    fn of(code: gleason_core::Code) -> Self {
        Self { spec: code.spec().clone(), built: Ok(code).into() }
    }
}

#[pymethods]
impl Code {
    #[new]
    fn new(py: Python, text: &str) -> Result<Self> {
        let code = Self { spec: text.parse().map_err(Failure::of_spec)?, built: OnceLock::new() };
        if py.detach(|| code.get().is_err()) {
            CodeSummary::new(&code.spec)?;
        }
        Ok(code)
    }

    #[staticmethod]
    fn from_rows(py: Python, rows: Vec<PyBackedBytes>) -> Result<Self> {
        Ok(Self::of(py.detach(|| gleason_core::Code::from_rows(&rows))?))
    }

    fn spec(&self) -> String {
        self.spec.to_string()
    }

    fn label(&self) -> String {
        self.spec.label()
    }

    fn summary(&self, py: Python) -> Result<Py<PyAny>> {
        data(py, &self.get()?.summary())
    }

    fn dual(&self) -> Result<Self> {
        Ok(Self::of(self.get()?.dual()))
    }

    fn generator_matrix(&self) -> Result<Vec<Vec<u8>>> {
        Ok(self.get()?.generator_matrix())
    }

    fn parity_check_matrix(&self) -> Result<Vec<Vec<u8>>> {
        Ok(self.get()?.parity_check_matrix())
    }

    fn contains(&self, word: &[u8]) -> Result<bool> {
        Ok(self.get()?.contains(word))
    }

    fn in_form(&self, py: Python, form: &str) -> Result<Py<PyAny>> {
        data(py, &MatrixReport::new(self.get()?, Some(form.parse()?))?)
    }

    fn export(&self, format: &str) -> Result<String> {
        Ok(export::matrix(&MatrixReport::new(self.get()?, None)?, format.parse()?)?)
    }
}

/// The spec of the matrix in a file, and the reader's notes.
#[pyfunction]
pub fn read_matrix(
    py: Python,
    name: &str,
    file: &[u8],
    parity_check: bool,
    generator: bool,
) -> Result<(String, Vec<String>)> {
    let role = if generator { input::Role::Generator } else { parity_check.into() };
    let as_keyword = |suggestion| match suggestion {
        Suggestion::Rows(name) => Suggestion::Rows(format!("{}=True", name.replace('-', "_"))),
        other => other,
    };
    let with_keywords =
        |error: Error| Error { suggestions: error.suggestions.into_iter().map(as_keyword).collect(), ..error };
    let reading = py.detach(|| input::read_matrix_file(name, file, role)).map_err(with_keywords)?;
    Ok((reading.spec.compact(), reading.notes))
}

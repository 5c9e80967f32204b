//! A code, its matrices and the reader of files.

use crate::convert::{Failure, Result, data};
use gleason_core::question::Subject;
use gleason_core::{CodeSummary, Error, MatrixReport, Spec, Structure, Suggestion, export, input};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

/// A spec, and its code. A CRC may be too long to have a matrix, and still have its light weights counted.
#[pyclass(frozen, module = "gleason._native")]
pub struct Code(pub Subject);

impl Code {
    pub fn get(&self) -> Result<&gleason_core::Code> {
        Ok(self.0.code()?)
    }
}

#[pymethods]
impl Code {
    #[new]
    fn new(py: Python, text: &str) -> Result<Self> {
        let code = Self(text.parse::<Spec>().map_err(Failure::of_spec)?.into());
        if py.detach(|| code.get().is_err()) {
            CodeSummary::new(code.0.spec())?;
        }
        Ok(code)
    }

    #[staticmethod]
    fn from_rows(py: Python, rows: Vec<PyBackedBytes>) -> Result<Self> {
        Ok(Self(py.detach(|| gleason_core::Code::from_rows(&rows))?.into()))
    }

    fn spec(&self) -> String {
        self.0.spec().to_string()
    }

    fn label(&self) -> String {
        self.0.spec().label()
    }

    fn summary(&self, py: Python) -> Result<Py<PyAny>> {
        data(py, &self.get()?.summary())
    }

    fn dual(&self) -> Result<Self> {
        Ok(Self(self.get()?.dual().into()))
    }

    fn neighbour(&self, word: &str) -> Result<Self> {
        Ok(Self(self.get()?.neighbour(word)?.into()))
    }

    fn generator_matrix(&self) -> Result<Vec<Vec<u8>>> {
        Ok(self.get()?.generator_matrix())
    }

    fn echelon_form(&self) -> Option<Vec<Vec<u8>>> {
        Some(self.0.code().ok()?.echelon_form())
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

    fn structure(&self, py: Python) -> Result<Py<PyAny>> {
        data(py, &Structure::new(self.get()?)?)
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

//! The core's records and errors as Python objects.

use gleason_core::{ErrorKind, Integer, Suggestion};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use serde::Serialize;
use serde_value::Value;

pyo3::import_exception!(gleason.errors, Error);
pyo3::import_exception!(gleason.errors, Unfinished);
pyo3::import_exception!(gleason.errors, CheckFailed);

/// An error of the core or of Python, so that `?` takes both.
pub struct Failure(PyErr);

pub type Result<T> = std::result::Result<T, Failure>;

fn texts(suggestions: &[Suggestion]) -> Vec<String> {
    suggestions.iter().map(Suggestion::to_string).collect()
}

impl From<gleason_core::Error> for Failure {
    fn from(error: gleason_core::Error) -> Self {
        Self(match error.kind {
            ErrorKind::Stopped => Unfinished::new_err(error.to_string()),
            ErrorKind::CheckFailed => CheckFailed::new_err(error.to_string()),
            _ => Error::new_err((error.to_string(), texts(&error.suggestions))),
        })
    }
}

impl Failure {
    /// With the kind and the place, for a spec that the caller typed: a place in any other text would mislead.
    pub fn of_spec(error: gleason_core::Error) -> Self {
        let kind = match error.kind {
            ErrorKind::Syntax => Some("syntax"),
            ErrorKind::Value => Some("value"),
            ErrorKind::Limit => Some("limit"),
            ErrorKind::Stopped | ErrorKind::CheckFailed | ErrorKind::Other => None,
        };
        let place = error.place.clone().map(|place| (place.start, place.end));
        Self(Error::new_err((error.to_string(), texts(&error.suggestions), kind, place)))
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Failure> for PyErr {
    fn from(Failure(error): Failure) -> Self {
        error
    }
}

/// What the record is in JSON, but with integers for its counts and its numeric keys.
pub fn data(py: Python, record: &impl Serialize) -> Result<Py<PyAny>> {
    Ok(object(py, serde_value::to_value(record).expect("a record is plain data"))?)
}

fn object(py: Python, value: Value) -> PyResult<Py<PyAny>> {
    match value {
        Value::Unit | Value::Option(None) => Ok(py.None()),
        Value::Bool(truth) => truth.into_py_any(py),
        Value::F32(number) => number.into_py_any(py),
        Value::F64(number) => number.into_py_any(py),
        Value::Char(letter) => letter.into_py_any(py),
        Value::String(text) => text.into_py_any(py),
        Value::Option(Some(inner)) => object(py, *inner),
        Value::Newtype(inner) => match &*inner {
            Value::String(digits) => match digits.parse() {
                Ok(Integer(count)) => count.into_py_any(py),
                Err(_) => object(py, *inner),
            },
            _ => object(py, *inner),
        },
        Value::Seq(items) => {
            let items: Vec<_> = items.into_iter().map(|item| object(py, item)).collect::<PyResult<_>>()?;
            PyList::new(py, items)?.into_py_any(py)
        }
        Value::Map(entries) => {
            let dictionary = PyDict::new(py);
            for (key, value) in entries {
                dictionary.set_item(object(py, key)?, object(py, value)?)?;
            }
            dictionary.into_py_any(py)
        }
        Value::U64(number) => number.into_py_any(py),
        other => other.deserialize_into::<i64>().expect("all else is a small integer").into_py_any(py),
    }
}

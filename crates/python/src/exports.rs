//! Answers for a paper and a notebook. Python keeps each as its JSON, which can be pickled.

use crate::convert::{Result, data};
use gleason_core::export::{Cell, Exportable, Format, Remarks, weights};
use gleason_core::question::{Atlas, AutomorphismGroup, Classification, Designs};
use gleason_core::{Error, PossibleEnumerators, Report, ShadowReport};
use pyo3::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// An answer's data, and its JSON.
pub type Kept = (Py<PyAny>, String);

pub fn kept(py: Python, answer: &impl Serialize) -> Result<Kept> {
    Ok((data(py, answer)?, serde_json::to_string(answer).expect("an answer is plain data")))
}

fn read<T: DeserializeOwned>(json: &str) -> Result<T> {
    Ok(serde_json::from_str(json).map_err(|cause| Error::new(format!("the answer cannot be read: {cause}")))?)
}

/// Evaluates an expression for the answer of this kind, whatever its type.
macro_rules! with_answer {
    ($kind:expr, $json:expr, |$answer:ident| $body:expr) => {
        with_answer!($kind, $json, $answer, $body; "atlas" Atlas, "classes" Classification, "designs" Designs,
            "families" PossibleEnumerators, "group" AutomorphismGroup, "shadow" ShadowReport)
    };
    ($kind:expr, $json:expr, $answer:ident, $body:expr; $($name:literal $type:ty),*) => {
        match $kind {
            $($name => {
                let $answer: $type = read($json)?;
                $body
            })*
            other => return Err(Error::new(format!("{other} is no kind of answer")).into()),
        }
    };
}

#[pyfunction]
pub fn export(kind: &str, json: &str, format: &str) -> Result<String> {
    Ok(match (kind, format.parse()?) {
        ("report", format) => weights(&read::<Report>(json)?, format, &Remarks::default()),
        (_, Format::Json) => json.to_owned(),
        (_, format) => with_answer!(kind, json, |answer| answer.export(format)?),
    })
}

/// The caption, the rows from the heading on, and the notes, as plain text.
#[pyfunction]
pub fn cells(kind: &str, json: &str) -> Result<(String, Vec<Vec<String>>, Vec<String>)> {
    let table = with_answer!(kind, json, |answer| answer.table());
    let rows = table.heads.iter().chain(&table.rows).map(|row| row.iter().map(Cell::to_string).collect());
    Ok((table.caption.to_string(), rows.collect(), table.notes.iter().map(ToString::to_string).collect()))
}

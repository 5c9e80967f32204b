//! The flags that make a request.

use crate::code_argument::Rows;
use clap::Args;
use gleason_core::export::Labelled;
use gleason_core::input::file_label;
use gleason_core::{Error, Method, Request, Result};

/// The flags that say which job it is.
#[derive(Args)]
pub struct Asked {
    /// The code, such as eqr:137 or bch:63:11; @FILE or @- reads a matrix
    #[arg(value_name = "CODE", required = true)]
    codes: Vec<String>,
    #[command(flatten)]
    rows: Rows,
    /// Only these weights, both ends included [default: all]
    #[arg(long, value_name = "A..B")]
    weights: Option<String>,
    #[arg(long, value_name = "NAME", default_value = "auto", help = method_names())]
    method: String,
    /// Check the congruences up to this weight too
    #[arg(long, value_name = "W")]
    congruences: Option<usize>,
}

fn method_names() -> String {
    let names: Vec<&str> = Method::ALL.iter().map(|method| method.name()).collect();
    format!("How to count: {}", names.join(", "))
}

#[derive(Args)]
pub struct Labels {
    /// The name of a code in the result; once for each code, in order [default: its file or spec]
    #[arg(long = "label", value_name = "TEXT", allow_hyphen_values = true)]
    pub given: Vec<String>,
}

impl Labels {
    /// For each code, its label or else its default.
    pub fn or(&self, defaults: Vec<Option<String>>) -> Result<Vec<Option<String>>> {
        Labelled::check(self.given.len(), defaults.len())?;
        Ok(defaults.into_iter().enumerate().map(|(i, default)| self.given.get(i).cloned().or(default)).collect())
    }

    /// The same for codes on the command line, whose default is the name of a file.
    pub fn of(&self, codes: &[String]) -> Result<Vec<Option<String>>> {
        self.or(codes.iter().map(|code| code.strip_prefix('@').filter(|&path| path != "-").map(file_label)).collect())
    }
}

impl Asked {
    pub fn is_one(&self) -> bool {
        self.codes.len() == 1
    }

    pub fn request(&self) -> Result<Request> {
        let only = self.is_one().then(|| self.requests()).ok_or_else(|| Error::new("give one code"))?;
        Ok(only?.remove(0))
    }

    pub fn requests(&self) -> Result<Vec<Request>> {
        let specs = self.rows.specs(&self.codes)?;
        let (weights, method) = (self.weights.as_deref().map(str::parse).transpose()?, self.method.parse()?);
        Ok(specs.into_iter().map(|spec| Request { spec, weights, method, congruences_to: self.congruences }).collect())
    }

    pub fn labels(&self, labels: &Labels) -> Result<Vec<Option<String>>> {
        labels.of(&self.codes)
    }
}

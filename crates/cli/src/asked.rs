//! The flags that make a request.

use crate::code_argument::CodeArgument;
use clap::Args;
use gleason_core::{Method, Request, Result};

/// The flags that say which job it is.
#[derive(Args)]
pub struct Asked {
    #[command(flatten)]
    code: CodeArgument,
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

impl Asked {
    pub fn request(&self) -> Result<Request> {
        let mut request = Request::new(self.code.spec()?);
        request.weights = self.weights.as_deref().map(str::parse).transpose()?;
        request.method = self.method.parse()?;
        request.congruences_to = self.congruences;
        Ok(request)
    }
}

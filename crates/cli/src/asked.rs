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
        let spec = self.code.spec()?;
        let weights = self.weights.as_deref().map(str::parse).transpose()?;
        Ok(Request { spec, weights, method: self.method.parse()?, congruences_to: self.congruences })
    }
}

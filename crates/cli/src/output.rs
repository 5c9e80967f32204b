//! Writes a result to standard output, in the format that was asked for.

use clap::Args;
use gleason_core::ErrorRate;
use gleason_core::export::{self, Format, Labelled, Remarks};
use gleason_core::{Error, MatrixReport, Report, Result};
use serde::{Deserialize, Serialize};
use std::io::{ErrorKind, Write};

#[derive(Args)]
pub struct Output {
    /// Print JSON; counts are decimal strings
    #[arg(long, global = true)]
    json: bool,
    /// text or json; for a distribution or a matrix also csv, latex, sage, magma or gap
    #[arg(long, global = true, value_name = "NAME", conflicts_with = "json", value_parser = style)]
    format: Option<Style>,
    /// With a weight distribution: the probability of an undetected error at this bit error rate
    #[arg(long, global = true, value_name = "P")]
    error_rate: Option<ErrorRate>,
}

#[derive(Clone, Copy)]
enum Style {
    Text,
    Export(Format),
}

fn style(name: &str) -> Result<Style> {
    if name.trim().eq_ignore_ascii_case("text") { Ok(Style::Text) } else { name.parse().map(Style::Export) }
}

impl Output {
    fn style(&self) -> Style {
        if self.json { Style::Export(Format::Json) } else { self.format.unwrap_or(Style::Text) }
    }

    /// For a command that prints as it goes.
    pub fn is_json(&self) -> bool {
        matches!(self.style(), Style::Export(Format::Json))
    }

    /// Lets a command whose result has no export refuse one before it does any work.
    pub fn refuse_exports(&self) -> Result<()> {
        match self.style() {
            Style::Text | Style::Export(Format::Json) => Ok(()),
            Style::Export(format) => Err(no_export(format)),
        }
    }

    pub fn refuse_error_rate(&self) -> Result<()> {
        self.error_rate.map_or(Ok(()), |_| {
            Err(Error::new("--error-rate is for one code; chart --kind undetected compares several"))
        })
    }

    pub fn print_table(&self, codes: &Labelled) -> Result<()> {
        write(&match self.style() {
            Style::Text => codes.to_string(),
            Style::Export(format) => codes.export(format),
        })
    }

    pub fn print<T: Serialize>(&self, result: &T, as_text: fn(&T) -> String) -> Result<()> {
        const PLAIN: &str = "a result has only strings and small numbers";
        let output = match self.style() {
            style if self.error_rate.is_some() => {
                let report = Report::deserialize(serde_json::to_value(result).expect(PLAIN));
                let report = report.map_err(|_| Error::new("--error-rate is for a weight distribution"))?;
                let remarks = Remarks { imported: false, error_rate: self.error_rate };
                match style {
                    Style::Text => format!("{}\n{}\n", as_text(result), remarks.sentences(&report).join("\n")),
                    Style::Export(format) => export::weights(&report, format, &remarks),
                }
            }
            Style::Text => as_text(result),
            Style::Export(Format::Json) => serde_json::to_string_pretty(result).expect(PLAIN) + "\n",
            Style::Export(format) => exported(&serde_json::to_value(result).expect(PLAIN), format)?,
        };
        write(&output)
    }
}

fn write(output: &str) -> Result<()> {
    match std::io::stdout().lock().write_all(output.as_bytes()) {
        // A reader such as `head` has seen enough.
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => Err(Error::new(format!("cannot print: {cause}"))),
        _ => Ok(()),
    }
}

/// Any result with the fields of a distribution or of a matrix is exported as one.
fn exported(result: &serde_json::Value, format: Format) -> Result<String> {
    match Report::deserialize(result) {
        Ok(report) => Ok(export::weights(&report, format, &Remarks::default())),
        Err(_) => export::matrix(&MatrixReport::deserialize(result).map_err(|_| no_export(format))?, format),
    }
}

fn no_export(format: Format) -> Error {
    Error::new(format!("--format {format} is for a weight distribution or a matrix; this result is text or json"))
}

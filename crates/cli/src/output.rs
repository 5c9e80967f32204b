//! Writes a result to standard output, in the format that was asked for.

use clap::{Args, Command};
use gleason_core::export::{self, Exportable, Format, Labelled, Remarks};
use gleason_core::{Error, ErrorRate, MatrixReport, Report, Result};
use serde::Serialize;
use std::io::{ErrorKind, Write};

#[derive(Args)]
pub struct Output {
    /// Print JSON; counts are decimal strings
    #[arg(long, global = true, display_order = 100)]
    json: bool,
    /// text, json, or an export that the command's help names
    #[arg(long, global = true, display_order = 100, value_name = "NAME", conflicts_with = "json", value_parser = style)]
    format: Option<Style>,
    /// Add the probability of an undetected error at this bit error rate
    #[arg(long, global = true, display_order = 100, hide = true, value_name = "P")]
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

/// What a command takes beside text and JSON.
#[derive(Clone, Copy, Default)]
pub struct Offer {
    pub exports: &'static [Format],
    pub error_rate: bool,
}

impl Offer {
    /// The command with copies of the global flags of `all`, whose help says what this one takes.
    pub fn describe(self, command: Command, all: &Command) -> Command {
        let flag = |id: &str| all.get_arguments().find(|flag| flag.get_id() == id).expect("it is a field").clone();
        command.args([flag("format").help(names(self.exports)), flag("error_rate").hide(!self.error_rate)])
    }
}

fn names(exports: &[Format]) -> String {
    let others = exports.iter().filter(|&&format| format != Format::Json).map(Format::to_string);
    let mut names: Vec<String> = ["text", "json"].map(String::from).into_iter().chain(others).collect();
    let last = names.pop().unwrap_or_default();
    format!("{} or {last}", names.join(", "))
}

impl Output {
    fn style(&self) -> Style {
        if self.json { Style::Export(Format::Json) } else { self.format.unwrap_or(Style::Text) }
    }

    /// For a command that prints as it goes.
    pub fn is_json(&self) -> bool {
        matches!(self.style(), Style::Export(Format::Json))
    }

    /// Refuses what is not offered, before any work is done.
    pub fn admit(&self, offer: Offer, result: &str) -> Result<()> {
        match self.style() {
            Style::Export(format) if format != Format::Json && !offer.exports.contains(&format) => {
                Err(Error::new(format!("--format {format} does not apply: {result} is {}", names(offer.exports))))
            }
            _ if self.error_rate.is_some() && !offer.error_rate => Err(Error::new(
                "--error-rate is for the weight distribution of one code; chart --kind undetected compares several",
            )),
            _ => Ok(()),
        }
    }

    /// For a result that has no export.
    pub fn print<T: Serialize>(&self, result: &T, as_text: fn(&T) -> String) -> Result<()> {
        self.print_as(result, || as_text(result), |format| Err(Error::new(format!("this result has no {format}"))))
    }

    pub fn export<T: Serialize + Exportable>(&self, result: &T, as_text: fn(&T) -> String) -> Result<()> {
        self.print_as(result, || as_text(result), |format| result.export(format))
    }

    pub fn print_matrix(&self, matrix: &MatrixReport, as_text: fn(&MatrixReport) -> String) -> Result<()> {
        self.print_as(matrix, || as_text(matrix), |format| export::matrix(matrix, format))
    }

    pub fn print_table(&self, codes: &Labelled) -> Result<()> {
        self.print_as(codes, || codes.to_string(), |format| Ok(codes.export(format)))
    }

    /// `json` has the fields of the report, and may have more.
    pub fn print_report(&self, report: &Report, json: &impl Serialize, text: String) -> Result<()> {
        let remarks = Remarks { imported: false, error_rate: self.error_rate };
        if self.is_json() && self.error_rate.is_some() {
            return write(&export::weights(report, Format::Json, &remarks));
        }
        let with_remarks = || remarks.sentences(report).iter().fold(text, |text, remark| format!("{text}\n{remark}\n"));
        self.print_as(json, with_remarks, |format| Ok(export::weights(report, format, &remarks)))
    }

    fn print_as(
        &self,
        json: &impl Serialize,
        text: impl FnOnce() -> String,
        export: impl FnOnce(Format) -> Result<String>,
    ) -> Result<()> {
        write(&match self.style() {
            Style::Text => text(),
            Style::Export(Format::Json) => {
                serde_json::to_string_pretty(json).expect("a result has only strings and small numbers") + "\n"
            }
            Style::Export(format) => export(format)?,
        })
    }
}

fn write(output: &str) -> Result<()> {
    match std::io::stdout().lock().write_all(output.as_bytes()) {
        // A reader such as `head` has seen enough.
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => Err(Error::new(format!("cannot print: {cause}"))),
        _ => Ok(()),
    }
}

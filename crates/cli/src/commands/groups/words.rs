//! `gleason words`, which prints as it goes: the list may be far larger than the memory.

use crate::code_argument::CodeArgument;
use crate::output::Output;
use crate::session::{Running, Session, ending};
use clap::Args;
use gleason_core::question::{ListWords, Outcome, Subject, WordList, WordOrbit};
use gleason_core::{Error, FORMAT, Result};
use serde_json::{Value, json};
use std::cell::RefCell;
use std::io::{self, BufWriter, ErrorKind, Stdout, Write};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    code: CodeArgument,
    /// These weights, both ends included
    #[arg(long, value_name = "A..B")]
    weights: String,
    /// One word for each orbit of the automorphism group, and the orbit's size
    #[arg(long)]
    orbits: bool,
    #[command(flatten)]
    running: Running,
}

struct Printer {
    out: BufWriter<Stdout>,
    is_json: bool,
    with_sizes: bool,
    /// The fields that come before the list, until they are written.
    heading: Option<Value>,
    is_first: bool,
    /// The first failure to write, after which nothing is written.
    state: io::Result<()>,
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    let (code, weights) = (Subject::from(args.code.spec()?), args.weights.parse()?);
    let heading = Some(json!({ "format": FORMAT, "code": code.code()?.summary(), "range": weights }));
    let (out, is_json) = (BufWriter::new(io::stdout()), output.is_json());
    let printer =
        RefCell::new(Printer { out, is_json, with_sizes: args.orbits, heading, is_first: true, state: Ok(()) });
    let session = Session::new(&args.running)?;
    let listed = session.watch(ListWords { code, weights, orbits: args.orbits }, &|part| {
        if !printer.borrow_mut().print_part(part) {
            session.interrupt();
        }
    });

    let (mut printer, outcome) = (printer.into_inner(), listed.map(|(_, outcome)| outcome));
    if printer.heading.is_none() {
        printer.write_if_json(&format!("\n],\"finished\":{}}}\n", outcome == Ok(Outcome::Done)));
        printer.flush();
    }
    match printer.state {
        Ok(()) => Ok(ending(outcome?, "The list is not complete.")),
        // A reader such as `head` has seen enough.
        Err(cause) if cause.kind() == ErrorKind::BrokenPipe => outcome.map(|_| Outcome::Done),
        Err(cause) => Err(Error::new(format!("cannot print: {cause}"))),
    }
}

impl Printer {
    /// Says whether all has been written.
    fn print_part(&mut self, part: WordList) -> bool {
        if let Some(mut heading) = self.heading.take() {
            if self.with_sizes {
                heading["order"] = json!(part.order);
            }
            let (heading, key) = (heading.to_string(), if self.with_sizes { "orbits" } else { "words" });
            self.write_if_json(&format!("{},\"{key}\":[", &heading[..heading.len() - 1]));
        }
        part.words.into_iter().for_each(|orbit| self.print(orbit));
        self.flush()
    }

    fn print(&mut self, orbit: WordOrbit) {
        let comma = if std::mem::take(&mut self.is_first) { "" } else { "," };
        self.write(&match (self.is_json, self.with_sizes) {
            (true, true) => format!("{comma}\n{}", json!(orbit)),
            (true, false) => format!("{comma}\n\"{}\"", orbit.word),
            (false, true) => format!("{}  weight {}, orbit of {}\n", orbit.word, orbit.w, orbit.size),
            (false, false) => orbit.word + "\n",
        });
    }

    fn write_if_json(&mut self, text: &str) {
        if self.is_json {
            self.write(text);
        }
    }

    fn write(&mut self, text: &str) {
        if self.state.is_ok() {
            self.state = self.out.write_all(text.as_bytes());
        }
    }

    /// Says whether all has been written.
    fn flush(&mut self) -> bool {
        if self.state.is_ok() {
            self.state = self.out.flush();
        }
        self.state.is_ok()
    }
}

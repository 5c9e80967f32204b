//! `gleason words`, which prints as it goes: the list may be far larger than the memory.

use super::{ending, search_group};
use crate::Outcome;
use crate::code_argument::CodeArgument;
use crate::job::{Job, Running};
use crate::output::Output;
use clap::Args;
use gleason_core::question::{WordOrbit, WordStream};
use gleason_core::{Code, Error, FORMAT, Result, WeightRange};
use serde_json::json;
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
    is_first: bool,
    /// The first failure to write, after which nothing is written.
    state: io::Result<()>,
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    let (code, job) = (Code::new(&args.code.spec()?)?, Job::new(&args.running)?);
    let range: WeightRange = args.weights.parse()?;
    let mut stream = Some(WordStream::new(&code, range, job.threads)?);
    let mut heading = json!({ "format": FORMAT, "code": code.summary(), "range": range });
    if args.orbits {
        let group = search_group(&code, &job)?.report();
        // Orbits of a subgroup would pass for those of the whole group.
        stream = group
            .order
            .is_some()
            .then(|| WordStream::orbits(&code, range, &group.generators, job.threads))
            .transpose()?;
        heading["order"] = json!(group.order);
    }

    let (out, is_json) = (BufWriter::new(io::stdout()), output.is_json());
    let mut printer = Printer { out, is_json, with_sizes: args.orbits, is_first: true, state: Ok(()) };
    let (heading, key) = (heading.to_string(), if args.orbits { "orbits" } else { "words" });
    printer.write_if_json(&format!("{},\"{key}\":[", &heading[..heading.len() - 1]));
    let finished = stream.map_or(Ok(false), |mut stream| {
        job.search("", |pause| Ok(stream.advance(pause, &mut |word| printer.print(word))? || !printer.flush()))
    });
    printer.write_if_json(&format!("\n],\"finished\":{}}}\n", finished == Ok(true)));
    printer.flush();
    match printer.state {
        // A reader such as `head` has seen enough.
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => Err(Error::new(format!("cannot print: {cause}"))),
        _ => Ok(ending(finished?, "The list is not complete.")),
    }
}

impl Printer {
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

//! The commands for cyclic codes: `cyclic` and `structure`.

mod text;

use crate::Outcome;
use crate::code_argument::CodeArgument;
use crate::output::Output;
use crate::session::{Running, Session};
use clap::{Args, Subcommand};
use gleason_core::Structure;
use gleason_core::question::{Atlas, Host, ListCyclicCodes};
use gleason_core::{Code, Error, Result};

#[derive(Subcommand)]
pub enum Command {
    /// The cyclic codes of one length, one for each multiplier class
    #[command(after_help = "Classes are counted from the cheapest on, for 30 seconds or until --time-limit.\n\
                            The others are listed with an estimate.\n\n\
                            Examples:\n  gleason cyclic 31\n  gleason cyclic 255 --max-dimension 17 --sort d")]
    Cyclic(AtlasArguments),
    /// The factors, idempotents and cycles of a cyclic code
    #[command(after_help = "Example:\n  gleason structure cyclic:21:h=f1,f7")]
    Structure(CodeArgument),
}

#[derive(Args)]
pub struct AtlasArguments {
    /// The length
    n: usize,
    /// List only the codes up to this dimension
    #[arg(long, value_name = "K")]
    max_dimension: Option<usize>,
    /// Order by increasing dimension, or by decreasing distance
    #[arg(long, value_name = "KEY", default_value = "k", value_parser = ["k", "d"])]
    sort: String,
    #[command(flatten)]
    running: Running,
}

impl Command {
    pub fn run(&self, output: &Output) -> Result<Outcome> {
        match self {
            Self::Cyclic(args) => return atlas(args, output),
            Self::Structure(code) => output.print(&Structure::new(&Code::new(&code.spec()?)?)?, text::structure)?,
        }
        Ok(Outcome::Done)
    }
}

fn atlas(args: &AtlasArguments, output: &Output) -> Result<Outcome> {
    let largest = Atlas::largest_dimension(args.n)?;
    let max_dimension = Some(args.max_dimension.unwrap_or(args.n));
    let seconds = args.running.time_limit.is_none().then_some(ListCyclicCodes::USUAL_SECONDS);
    let session = Session::new(&args.running)?;
    let (mut atlas, outcome) = session
        .ask(ListCyclicCodes { n: args.n, max_dimension, seconds })
        .map_err(|error| Error::new(format!("{error}, with --max-dimension {largest}")))?;
    for (spec, check) in atlas.codes.iter().filter_map(|entry| Some((&entry.spec, entry.failed.as_ref()?))) {
        eprintln!("{spec}: the check {} FAILED. {}", check.name, check.detail);
    }
    let left = atlas.codes.iter().filter(|entry| entry.seconds.is_some()).count();
    if left > 0 {
        eprintln!("Not counted: {left} of {} classes. A longer --time-limit reaches more.", atlas.codes.len());
    }
    if args.sort == "d" {
        atlas.codes.sort_by_key(|entry| std::cmp::Reverse(entry.d));
    }
    output.export(&atlas, text::atlas)?;
    // Whoever sets no limit asks for no more than the usual time gives.
    let is_as_asked = outcome == Outcome::Unfinished && seconds.is_some() && !session.is_interrupted();
    Ok(if is_as_asked { Outcome::Done } else { outcome })
}

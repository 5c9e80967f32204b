//! `gleason chart`, and the counts of several codes that `weights` shares with it.

use crate::asked::{Asked, Labels};
use crate::output::Output;
use crate::session::{ONLY_EXACT, Running, Session, ending};
use clap::Args;
use gleason_core::Result;
use gleason_core::export::{Figure, FigureKind, Labelled};
use gleason_core::question::{CountEach, Outcome};
use gleason_files::Destination;
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Examples:
  gleason chart rm:3:7 pac:128:64 --label RM --label PAC --weights 0..20 --output light.svg
  gleason chart golay bch:31:7 --kind union --x-range 2..8 --output union.svg";

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    asked: Asked,
    #[command(flatten)]
    labels: Labels,
    /// What to draw: weights, union or undetected
    #[arg(long, value_name = "NAME", default_value = "weights")]
    kind: FigureKind,
    /// The ends of the horizontal axis [default: those of the data]
    #[arg(long, value_name = "A..B", allow_hyphen_values = true)]
    x_range: Option<String>,
    /// The ends of the vertical axis, such as 1e-8..1
    #[arg(long, value_name = "A..B")]
    y_range: Option<String>,
    /// Where to write the SVG
    #[arg(long = "output", value_name = "FILE")]
    file: PathBuf,
    #[command(flatten)]
    running: Running,
}

pub fn count_each(asked: &Asked, labels: &Labels, running: &Running) -> Result<(Labelled, Outcome)> {
    let question = CountEach { labels: asked.labels(labels)?, requests: asked.requests()? };
    Session::new(running)?.ask(question)
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    let figure = Figure::new(args.kind, args.x_range.as_deref(), args.y_range.as_deref())?;
    let destination = Destination::for_figure(&args.file)?;
    let (codes, outcome) = count_each(&args.asked, &args.labels, &args.running)?;
    if outcome != Outcome::Failed {
        destination.write(&figure.draw(&codes))?;
    }
    output.print_table(&codes)?;
    Ok(ending(outcome, ONLY_EXACT))
}

//! `gleason group`, `classify`, `words` and `designs`.

mod text;
mod words;

use crate::Outcome;
use crate::asked::Labels;
use crate::code_argument::{CodeArgument, Rows};
use crate::output::Output;
use crate::session::{Estimating, Running, Session, ending};
use clap::{Args, Subcommand};
use gleason_core::export::Exportable;
use gleason_core::question::{self, FindDesigns, FindGroup, Subject};
use gleason_core::{Request, Result, WeightRange};

#[derive(Subcommand)]
pub enum Command {
    /// The automorphism group: its order, generators, orbits and transitivity
    #[command(after_help = "Examples:\n  gleason group eqr:23\n  gleason group @matrix.csv --format gap")]
    Group(Group),
    /// Sort codes into classes of equivalent ones
    #[command(
        after_help = "Examples:\n  gleason classify eqr:23 qdc:11 dc:12:0x6f\n  gleason classify --list codes.txt --format latex"
    )]
    Classify(Classify),
    /// List the words of some weights, or one for each orbit
    #[command(
        after_help = "Examples:\n  gleason words eqr:23 --weights 8\n  gleason words eqr:47 --weights 12 --orbits"
    )]
    Words(words::Arguments),
    /// The t-designs that the words of each weight form
    #[command(after_help = "Example:\n  gleason designs eqr:47 --weights 12..16")]
    Designs(Designs),
}

#[derive(Args)]
pub struct Group {
    #[command(flatten)]
    code: CodeArgument,
    #[command(flatten)]
    running: Running,
}

#[derive(Args)]
pub struct Classify {
    /// The codes, such as eqr:23; @FILE reads a matrix
    #[arg(required_unless_present = "list")]
    codes: Vec<String>,
    /// A file of specs, one to a line, and of matrices; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "codes")]
    list: Option<String>,
    #[command(flatten)]
    labels: Labels,
    #[command(flatten)]
    rows: Rows,
    #[command(flatten)]
    running: Running,
}

#[derive(Args)]
pub struct Designs {
    #[command(flatten)]
    code: CodeArgument,
    /// Only these weights, both ends included [default: all]
    #[arg(long, value_name = "A..B")]
    weights: Option<String>,
    #[command(flatten)]
    estimating: Estimating,
    #[command(flatten)]
    running: Running,
}

impl Command {
    pub fn run(&self, output: &Output) -> Result<Outcome> {
        match self {
            Self::Group(args) => group(args, output),
            Self::Classify(args) => classify(args, output),
            Self::Words(args) => words::run(args, output),
            Self::Designs(args) => designs(args, output),
        }
    }
}

fn group(args: &Group, output: &Output) -> Result<Outcome> {
    let question = FindGroup(args.code.spec()?.into());
    Session::new(&args.running)?.export(question, output, text::group, "The group may be larger than this.")
}

fn classify(args: &Classify, output: &Output) -> Result<Outcome> {
    let (specs, labels) = match &args.list {
        Some(path) => {
            let list = args.rows.list(path)?;
            list.notes.iter().for_each(|note| eprintln!("{note}"));
            (list.specs, args.labels.or(list.labels)?)
        }
        None => (args.rows.specs(&args.codes)?, args.labels.of(&args.codes)?),
    };
    let question = question::Classify(specs.into_iter().map(Subject::from).collect());
    let (classes, outcome) = Session::new(&args.running)?.ask(question)?;
    output.export(&classes.labelled(&labels), as_table)?;
    Ok(ending(outcome, "Some codes are not classified."))
}

fn as_table(answer: &impl Exportable) -> String {
    answer.table().to_string()
}

fn designs(args: &Designs, output: &Output) -> Result<Outcome> {
    let code = Subject::from(args.code.spec()?);
    let all = WeightRange::up_to(code.code()?.length());
    let weights = Some(args.weights.as_deref().map_or(Ok(all), str::parse)?);
    let (question, session) = (FindDesigns { code, weights, patience: None }, Session::new(&args.running)?);
    if args.estimating.estimate {
        let count = Request::new(question.code.spec().clone());
        return args.estimating.print(question, Some(&count), &session, output);
    }
    session.export(question, output, as_table, "Weights may be missing, and more may be true than is shown.")
}

//! `gleason group`, `classify`, `words` and `designs`.

mod text;
mod words;

use crate::Outcome;
use crate::code_argument::{CodeArgument, Rows};
use crate::job::{Job, Running};
use crate::output::Output;
use clap::{Args, Subcommand};
use gleason_core::question::{Classifier, DesignSearch, GroupSearch};
use gleason_core::{Code, Result, Spec};

#[derive(Subcommand)]
pub enum Command {
    /// The automorphism group: its order, generators, orbits and transitivity
    #[command(after_help = "Examples:\n  gleason group eqr:23\n  gleason group @matrix.csv --time-limit 60")]
    Group(Group),
    /// Sort codes into classes of equivalent ones
    #[command(
        after_help = "Examples:\n  gleason classify eqr:23 qdc:11 dc:12:0x6f\n  gleason classify --list codes.txt"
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
    running: Running,
}

impl Command {
    pub fn run(&self, output: &Output) -> Result<Outcome> {
        output.refuse_exports()?;
        match self {
            Self::Group(args) => group(args, output),
            Self::Classify(args) => classify(args, output),
            Self::Words(args) => words::run(args, output),
            Self::Designs(args) => designs(args, output),
        }
    }
}

fn group(args: &Group, output: &Output) -> Result<Outcome> {
    let search = search_group(&Code::new(&args.code.spec()?)?, &Job::new(&args.running)?)?;
    let group = search.report();
    output.print(&group, text::group)?;
    Ok(ending(group.order.is_some(), "The group may be larger than this."))
}

fn search_group(code: &Code, job: &Job) -> Result<GroupSearch> {
    let mut search = GroupSearch::new(code, job.threads);
    job.search("Searching for automorphisms", |pause| Ok(search.advance(pause)))?;
    Ok(search)
}

fn classify(args: &Classify, output: &Output) -> Result<Outcome> {
    let specs: Vec<Spec> = match &args.list {
        Some(path) => {
            let list = args.rows.list(path)?;
            list.notes.iter().for_each(|note| eprintln!("{note}"));
            list.specs
        }
        None => args.rows.specs(&args.codes)?,
    };
    let job = Job::new(&args.running)?;
    let codes = job.prepare(|| specs.iter().map(Code::new).collect())?;
    let mut classifier = Classifier::new(codes, job.threads);
    let finished = job.search("Finding canonical forms", |pause| Ok(classifier.advance(pause)))?;
    output.print(&classifier.report(), text::classes)?;
    Ok(ending(finished, "Some codes are not classified."))
}

fn designs(args: &Designs, output: &Output) -> Result<Outcome> {
    let (code, job) = (Code::new(&args.code.spec()?)?, Job::new(&args.running)?);
    let range = args.weights.as_deref().map(str::parse).transpose()?;
    let mut search = job.prepare(|| DesignSearch::new(&code, range, job.threads))?;
    job.admit(search.plan(), |_| None)?;
    let finished = job.search("Counting words and testing designs", |pause| search.advance(pause))?;
    output.print(&search.report(), text::designs)?;
    Ok(ending(finished, "Weights may be missing, and more may be true than is shown."))
}

fn ending(finished: bool, consequence: &str) -> Outcome {
    if finished {
        return Outcome::Done;
    }
    eprintln!("Stopped before the end. {consequence}");
    Outcome::Unfinished
}

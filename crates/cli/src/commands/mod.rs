//! The commands, and the help that covers them all.

mod chart;
mod cluster;
mod congruences;
mod crc;
mod css;
mod cyclic;
mod distance;
mod groups;
mod matrix;
mod referee;
mod self_dual;
mod verify;
mod weights;

use crate::Outcome;
use crate::output::{Offer, Output};
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use gleason_core::export::{Exportable, Format};
use gleason_core::question::{Atlas, AutomorphismGroup, Classification, Designs};
use gleason_core::{FamilyEntry, PossibleEnumerators, Result, ShadowReport};

const EXAMPLES: &str = "\
Examples:
  gleason weights eqr:23                      the extended Golay code
  gleason weights eqr:137                     the table of Tjhai et al. 2008
  gleason weights qr:137 --weights 21..24     only the work that these weights need
  gleason weights qdc:37 --method halved --json
  gleason congruences eqr:199 --weights 0..32
  gleason matrix eqr:47 --form bordered";

const NOTATION: &str = "\
POLY is x^4+x+1, 0x13, 0o23 or 0b10011, or as papers print a first row, x^0 first, rev0b11001.
@FILE or @- stands for the matrix in a file or on standard input.

Exit status:
  0 done   1 a check failed   2 bad input, or past the limits   3 unfinished";

fn examples_and_codes() -> String {
    let line = |family: &FamilyEntry| format!("  {:<21}{}\n", family.pattern, family.summary);
    format!("{EXAMPLES}\n\nCodes:\n{}\n{NOTATION}", FamilyEntry::all().iter().map(line).collect::<String>())
}

/// Exact weight distributions of binary linear codes.
#[derive(Parser)]
#[command(name = "gleason", version, after_help = examples_and_codes())]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    output: Output,
}

#[derive(Subcommand)]
enum Command {
    /// Count the words of each weight, and check the counts; of several codes, in one table
    #[command(after_help = examples_and_codes())]
    Weights(weights::Arguments),
    /// The minimum distance alone, or bounds on it and a word
    #[command(after_help = distance::EXAMPLES)]
    Distance(distance::Arguments),
    /// One SVG figure of several codes: their weights, union bounds or undetected errors
    #[command(after_help = chart::EXAMPLES)]
    Chart(chart::Arguments),
    /// Both distances of a quantum CSS code, each with a logical operator
    #[command(after_help = css::EXAMPLES)]
    Css(css::Arguments),
    /// The counts modulo the orders of groups, from the fixed subcodes alone
    #[command(after_help = "Example:\n  gleason congruences eqr:137 --weights 22..34")]
    Congruences(congruences::Arguments),
    /// The generator matrix
    #[command(after_help = "Example:\n  gleason matrix eqr:47 --form pure")]
    Matrix(matrix::Arguments),
    /// Prove a distribution from a certificate, trusting nothing in it
    #[command(after_help = "Example:\n  gleason weights eqr:167 --certificate proof.txt\n  gleason verify proof.txt")]
    Verify(verify::Arguments),
    #[command(flatten)]
    Cyclic(cyclic::Command),
    /// A CRC's spec, or its distance against the length, from its name or its polynomial as published
    #[command(after_help = crc::EXAMPLES)]
    Crc(crc::Arguments),
    #[command(flatten)]
    Referee(referee::Command),
    #[command(flatten)]
    Groups(groups::Command),
    #[command(flatten)]
    SelfDual(self_dual::Command),
    #[command(flatten)]
    Cluster(cluster::Command),
}

/// The one list of what each command prints, for its help and for its refusals.
fn offer(command: &str) -> Offer {
    let exports: &[Format] = match command {
        "weights" | "resume" | "merge" => return Offer { exports: &Format::ALL, error_rate: true },
        "chart" | "matrix" => &Format::ALL,
        "group" => AutomorphismGroup::FORMATS,
        "classify" => Classification::FORMATS,
        "designs" => Designs::FORMATS,
        "shadow" => ShadowReport::FORMATS,
        "enumerator" => PossibleEnumerators::FORMATS,
        "cyclic" => Atlas::FORMATS,
        _ => &[],
    };
    Offer { exports, error_rate: false }
}

/// The grammar of the command line, with each command's own help.
fn grammar() -> clap::Command {
    let all = Cli::command();
    all.clone().mut_subcommands(|command| offer(command.get_name()).describe(command, &all))
}

/// Does what the arguments of the process say.
pub fn run() -> Result<Outcome> {
    let matches = grammar().get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let name = matches.subcommand_name().unwrap_or_default();
    cli.output.admit(offer(name), &format!("the result of {name}"))?;
    cli.run()
}

impl Cli {
    fn run(&self) -> Result<Outcome> {
        let output = &self.output;
        match &self.command {
            Command::Weights(args) => weights::run(args, output),
            Command::Distance(args) => distance::run(args, output),
            Command::Chart(args) => chart::run(args, output),
            Command::Css(args) => css::run(args, output),
            Command::Congruences(args) => congruences::run(args, output),
            Command::Matrix(args) => matrix::run(args, output),
            Command::Verify(args) => verify::run(args, output),
            Command::Cyclic(command) => command.run(output),
            Command::Crc(args) => crc::run(args, output),
            Command::Referee(command) => command.run(output),
            Command::Groups(command) => command.run(output),
            Command::SelfDual(command) => command.run(output),
            Command::Cluster(command) => command.run(output),
        }
    }
}

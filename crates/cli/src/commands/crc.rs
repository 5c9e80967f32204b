//! `gleason crc`.

mod text;

use crate::Outcome;
use crate::output::Output;
use crate::session::{Running, Session};
use clap::Args;
use gleason_core::crc::{Crc, CrcLength, CrcNotation, CrcPolynomial, catalogue};
use gleason_core::question::FindProfile;
use gleason_core::{Error, Result};
use serde::Serialize;
use std::time::Duration;

/// The time for a profile if no limit is given. That of a wide CRC would never end.
const PROFILE_TIME: Duration = Duration::from_secs(30);

pub const EXAMPLES: &str = "\
Examples:
  gleason crc 0xA001 --notation reversed --data-bits 48
  gleason crc CRC-32 --profile
  gleason crc --list
  gleason weights poly:12144:0x104c11db7 --weights 0..4 --error-rate 1e-6";

#[derive(Args)]
pub struct Arguments {
    /// The polynomial, such as 0x8005, 1021h or x^16+x^12+x^5+1, or a name, such as CRC-16/MODBUS
    #[arg(required_unless_present = "list")]
    polynomial: Option<String>,
    /// normal, reversed, koopman or full
    #[arg(long, value_name = "NAME", default_value = "normal")]
    notation: String,
    /// The number of check bits, which the normal notation does not show
    #[arg(long, value_name = "BITS")]
    width: Option<usize>,
    /// The length of the message without its check bits
    #[arg(long, value_name = "BITS", conflicts_with = "total_bits")]
    data_bits: Option<usize>,
    /// The length with them
    #[arg(long, value_name = "BITS")]
    total_bits: Option<usize>,
    /// The distance against the length of the message; it stops after 30 seconds, or at --time-limit
    #[arg(long, conflicts_with_all = ["data_bits", "total_bits"])]
    profile: bool,
    /// List the CRCs that have a name
    #[arg(long, conflicts_with_all = ["polynomial", "profile"])]
    list: bool,
    #[command(flatten)]
    running: Running,
}

#[derive(Serialize)]
struct Catalogue {
    crcs: Vec<Named>,
}

#[derive(Serialize)]
struct Named {
    name: String,
    width: usize,
    normal: String,
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    let Some(polynomial) = &args.polynomial else { return list(output) };
    let notation = args.notation.parse()?;
    if args.profile {
        return profile(CrcPolynomial::new(polynomial, notation, args.width)?, &args.running, output);
    }
    let Some(length) = args.data_bits.map(CrcLength::Data).or(args.total_bits.map(CrcLength::Total)) else {
        warn(&CrcPolynomial::new(polynomial, notation, args.width)?.notes);
        return Err(Error::new("give the length, with --data-bits or --total-bits, or ask for the --profile"));
    };
    let crc = Crc::new(polynomial, notation, args.width, length)?;
    warn(&crc.notes);
    output.print(&crc, text::crc)?;
    Ok(Outcome::Done)
}

fn warn(notes: &[String]) {
    notes.iter().for_each(|note| eprintln!("warning: {note}"));
}

fn list(output: &Output) -> Result<Outcome> {
    let named = |name: String| {
        CrcPolynomial::new(&name, CrcNotation::Normal, None).map(|crc| Named {
            name,
            width: crc.width,
            normal: crc.normal,
        })
    };
    let crcs = catalogue().iter().map(|entry| named(entry.name())).collect::<Result<_>>()?;
    output.print(&Catalogue { crcs }, |all| {
        all.crcs.iter().map(|crc| format!("{:<26}{}\n", crc.name, crc.normal)).collect()
    })?;
    Ok(Outcome::Done)
}

fn profile(crc: CrcPolynomial, running: &Running, output: &Output) -> Result<Outcome> {
    warn(&crc.notes);
    let session = Session::new(&Running { time_limit: running.time_limit.or(Some(PROFILE_TIME)), ..*running })?;
    let (profile, outcome) = session.ask(FindProfile { crc, seconds: None, earlier: None })?;
    let remedy = match session.was_stopped() {
        true => "A longer --time-limit narrows them.",
        false => "The search for them needs more memory than it may take.",
    };
    output.print(&profile, text::profile)?;
    if outcome == Outcome::Unfinished {
        eprintln!("Some figures are only bounds. {remedy}");
    }
    Ok(outcome)
}

//! `gleason css`.

use crate::code_argument::Rows;
use crate::output::Output;
use crate::session::{Running, Session, ending};
use clap::Args;
use gleason_core::question::{Css, FindCss, Outcome};
use gleason_core::{Code, CssCode, Result};

pub const EXAMPLES: &str = "\
Examples:
  gleason css @hx.mtx @hz.mtx
  gleason css 'dual(hamming:3)' 'dual(hamming:3)' --count    Steane's code
  gleason css bb:12:6:x^3+y+y^2:y^3+x+x^2                    the [[144, 12, 12]] code";

#[derive(Args)]
pub struct Arguments {
    /// The X checks, as the rows of a code or of @FILE; or a bivariate bicycle code, bb:L:M:A:B
    hx: String,
    /// The Z checks
    hz: Option<String>,
    /// Each matrix is a parity-check matrix, as it is without this flag too
    #[arg(long)]
    parity_check: bool,
    /// Also count the logical operators of the least weight
    #[arg(long)]
    count: bool,
    #[command(flatten)]
    running: Running,
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    let code = match &args.hz {
        None => CssCode::bicycle(&args.hx)?,
        Some(hz) => {
            let specs = Rows::AS_WRITTEN.specs(&[&args.hx, hz])?;
            CssCode::new(&Code::new(&specs[0])?, &Code::new(&specs[1])?)?
        }
    };
    let question = FindCss { code, count: args.count };
    let (found, outcome) = Session::new(&args.running)?.watch(question, &|now| eprintln!("{now}"))?;
    output.print(&found, text)?;
    Ok(ending(outcome, "The bounds are proved."))
}

fn text(found: &Css) -> String {
    let operator = |(name, own): (&str, &gleason_core::question::Logicals)| {
        Some(format!("A logical {name} of weight {}:\n{}\n", own.upper?, own.word.as_ref()?))
    };
    format!("{found}\n{}", [("X", &found.x), ("Z", &found.z)].into_iter().filter_map(operator).collect::<String>())
}

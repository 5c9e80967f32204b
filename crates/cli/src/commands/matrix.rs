//! `gleason matrix`.

use crate::code_argument::CodeArgument;
use crate::output::Output;
use crate::{Outcome, text};
use clap::Args;
use gleason_core::{Code, MatrixReport, Result};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    code: CodeArgument,
    /// Write it as a double circulant: pure or bordered
    #[arg(long, value_name = "FORM")]
    form: Option<String>,
}

pub fn run(args: &Arguments, output: &Output) -> Result<Outcome> {
    let form = args.form.as_deref().map(str::parse).transpose()?;
    output.print_matrix(&MatrixReport::new(&Code::new(&args.code.spec()?)?, form)?, text::matrix)?;
    Ok(Outcome::Done)
}

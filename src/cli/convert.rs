//! `sortie convert`

use super::input::Source;
use super::{Failure, output};
use crate::formats::lp::Program;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// What to print
    #[arg(long, value_name = "FORMAT", default_value = "json")]
    to: Format,
    #[command(flatten)]
    source: Source,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// The problem as the service takes it
    Json,
    /// A multi-depot or orienteering problem as an integer program, for any MIP solver
    Lp,
}

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let document = arguments.source.read()?;
    let job = document.validate(&[])?;
    match arguments.to {
        Format::Json => output::print(|out| writeln!(out, "{}", document.json.trim())),
        Format::Lp => {
            let program = Program::new(&job.problem).map_err(Failure::refused)?;
            output::print(|out| program.write(out))
        }
    }
}

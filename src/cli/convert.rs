//! `sortie convert`

use super::input::Source;
use super::{Failure, output};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    source: Source,
}

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let json = arguments.source.json()?;
    arguments.source.validate(json.as_bytes())?;
    output::print(|out| writeln!(out, "{}", json.trim()))
}

//! `sortie evaluate`

use std::path::PathBuf;

use super::input::Source;
use super::{Failure, output, summary};
use crate::wire;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Print the evaluation as JSON, in place of a summary
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    source: Source,
    /// A plan or a solution in JSON; `-` is standard input
    #[arg(help_heading = None)]
    plan: PathBuf,
}

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let source = &arguments.source;
    let problem = source.problem()?;
    let evaluation = wire::evaluation(&problem, &source.plan(&arguments.plan, &problem)?);
    if arguments.json {
        output::print_json(&evaluation)?;
    } else {
        output::print(|out| summary::evaluation(out, &evaluation))?;
    }
    if evaluation.feasible { Ok(()) } else { Err(Failure::infeasible("the plan breaks the rules")) }
}

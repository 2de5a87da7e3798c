//! `sortie export`

use std::path::PathBuf;

use super::Failure;
use super::files::Files;
use super::input::Source;
use crate::wire;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("wanted").args(["out", "format"]).required(true).multiple(true))]
pub(super) struct Arguments {
    #[command(flatten)]
    source: Source,
    /// A plan or a solution in JSON; `-` is standard input
    #[arg(help_heading = None)]
    plan: PathBuf,
    #[command(flatten)]
    files: Files,
}

pub(super) fn run(Arguments { source, plan, files }: &Arguments) -> Result<(), Failure> {
    let problem = source.problem()?;
    let evaluation = wire::evaluation(&problem, &source.plan(plan, &problem)?);
    if let Some(violation) = evaluation.violations.first() {
        return Err(Failure::infeasible(format!(
            "the plan breaks the rules: {}",
            violation.detail
        )));
    }
    files.write(&files.prepare(&problem)?, &problem, &evaluation.solution)
}

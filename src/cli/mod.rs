//! The command line: one module for each command.

mod convert;
mod evaluate;
mod failure;
mod input;
mod output;
mod overrides;
mod progress;
mod solve;
mod summary;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

const EXAMPLES: &str = "\
Examples:
  sortie solve examples/dispatch.json
  sortie solve examples/tour.tsp --seconds 5 --json > solution.json
  sortie evaluate examples/tour.tsp solution.json
  sortie convert examples/tour.tsp --agents 3 --objective makespan";

/// Plans tours, fleets, cooperative missions and quadratic assignments.
#[derive(Parser)]
#[command(version, after_help = format!("{EXAMPLES}\n\n{}", failure::EXIT_CODES))]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Solve a problem here, with no server. Ctrl-C ends the search and keeps the best plan
    Solve(Box<solve::Arguments>),
    /// Time and score a plan, and name each rule that it breaks
    Evaluate(Box<evaluate::Arguments>),
    /// Print a problem in any supported format as JSON
    Convert(Box<convert::Arguments>),
}

/// Runs the command that the process was started with. It exists for the binary alone.
#[doc(hidden)]
pub fn run_command_line() -> ExitCode {
    let outcome = match CommandLine::parse().command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Evaluate(arguments) => evaluate::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

//! The command line: a module for each command, and those that they share.

#[cfg(feature = "server")]
mod backup;
mod bench;
mod completions;
mod convert;
mod evaluate;
mod export;
mod failure;
mod files;
mod input;
mod interrupt;
#[cfg(feature = "server")]
mod key;
mod output;
mod overrides;
mod progress;
#[cfg(feature = "server")]
mod runtime;
#[cfg(feature = "server")]
mod serve;
mod solve;
mod summary;
mod values;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use failure::Failure;

const EXAMPLES: &str = "\
Examples, with files from the repository:
  sortie solve examples/dispatch.json
  sortie solve examples/tour.tsp --seconds 5 --json > solution.json
  sortie evaluate examples/tour.tsp solution.json
  sortie solve examples/survey/targets.csv --start 46.8,8.2 --speed 12 --altitude 60 --out flight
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
    /// Run the HTTP service and its web console
    #[cfg(feature = "server")]
    Serve(Box<serve::Arguments>),
    /// Solve a problem here, with no server. Ctrl-C ends the search and keeps the best plan
    Solve(Box<solve::Arguments>),
    /// Time and score a plan, and name each rule that it breaks
    Evaluate(Box<evaluate::Arguments>),
    /// Write a plan as a map, a timetable, a drawing or files for a ground station
    Export(Box<export::Arguments>),
    /// Print a problem in any supported format as JSON, or as an integer program
    Convert(Box<convert::Arguments>),
    /// Compare algorithms on a set of problems, over several seeds
    Bench(Box<bench::Arguments>),
    /// Make an API key for the service
    #[cfg(feature = "server")]
    Key(key::Arguments),
    /// Copy the service's SQLite database, also while it is in use
    #[cfg(feature = "server")]
    Backup(backup::Arguments),
    /// Print a script that lets a shell complete commands and flags
    Completions(completions::Arguments),
    #[cfg(feature = "server")]
    #[command(name = crate::worker::ISOLATED_COMMAND, hide = true)]
    Isolated,
}

/// Runs the command that the process was started with. It exists for the binary alone.
#[doc(hidden)]
pub fn run_command_line() -> ExitCode {
    let outcome = match CommandLine::parse().command {
        #[cfg(feature = "server")]
        Command::Serve(arguments) => serve::run(&arguments),
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Evaluate(arguments) => evaluate::run(&arguments),
        Command::Export(arguments) => export::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Bench(arguments) => bench::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments),
        #[cfg(feature = "server")]
        Command::Key(arguments) => key::run(&arguments),
        #[cfg(feature = "server")]
        Command::Backup(arguments) => backup::run(&arguments),
        #[cfg(feature = "server")]
        Command::Isolated => crate::worker::serve_parent().map_err(Failure::system),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

//! `sortie solve`

use std::path::PathBuf;
use std::time::Instant;

use super::files::Files;
use super::input::Source;
use super::interrupt::cancel_on_interrupt;
use super::overrides::Overrides;
use super::progress::Progress;
use super::values::MOST_THREADS;
use super::{Failure, output, summary};
use crate::search::StopReason;
use crate::solvers::{self, Run};
use crate::wire::{self, JobRequest};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Print the solution as JSON, in place of a summary
    #[arg(long)]
    json: bool,
    /// Start from this plan or solution in JSON. It is repaired if it breaks a rule
    #[arg(long, value_name = "PLAN")]
    initial: Option<PathBuf>,
    #[command(flatten)]
    overrides: Overrides,
    #[command(flatten)]
    files: Files,
    #[command(flatten)]
    source: Source,
}

pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let began = Instant::now();
    let job = job(arguments)?;
    let files = &arguments.files;
    if arguments.json && files.go_to_standard_output() {
        return Err(Failure::usage("--json and --format cannot both print: add --out FOLDER"));
    }
    let formats = files.prepare(&job.problem)?;
    let threads = job.threads.unwrap_or_else(solvers::all_cores).min(MOST_THREADS);
    let seconds_used = began.elapsed().as_secs_f64();
    let run = Run { seconds_used, ..job.run(threads, &cancel_on_interrupt()?) };
    let progress = Progress::show(job.stop.seconds);
    let outcome = solvers::solve(&job.problem, run, &mut |best| progress.improved(best));
    drop(progress);

    let Some(best) = &outcome.best else {
        return Err(match outcome.reason {
            StopReason::Cancelled => Failure::interrupted(),
            _ => Failure::infeasible(wire::why_no_plan(&job.problem)),
        });
    };
    let solution = wire::solution(&job.problem, best, Some(outcome.reason));
    if arguments.json {
        output::print_json(&solution)?;
    } else if !files.go_to_standard_output() {
        output::print(|out| {
            summary::solution(out, &solution)?;
            summary::search(out, &outcome)
        })?;
    }
    files.write(&formats, &job.problem, &solution)
}

fn job(Arguments { source, overrides, initial, .. }: &Arguments) -> Result<JobRequest, Failure> {
    let document = source.read()?;
    let fields = overrides.written_into(document.json.as_bytes()).unwrap_or_default();
    let mut job = document.validate(&fields)?;
    if let Some(path) = initial {
        job.initial = Some(source.plan(path, &job.problem)?);
    }
    Ok(job)
}

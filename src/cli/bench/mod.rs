//! `sortie bench`

mod best;
mod contender;
mod instance;
mod plot;
mod report;
mod runs;

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::interrupt::cancel_on_interrupt;
use super::values::{seconds, threads};
use super::{Failure, output};
use crate::formats::ReadOptions;
use best::BestValues;
use contender::Contender;
use instance::Instance;
use report::Results;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Problems in any supported format. Of a whole job, only the problem is used
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// The methods, with commas between them. Parameters follow colons: tabu:tenure=5
    #[arg(long = "algorithms", value_name = "NAME", value_delimiter = ',', default_value = "auto")]
    contenders: Vec<Contender>,
    /// A CSV file with the columns `best` and `name` or `file`, or one number for one problem
    /// [default: the best of all runs]
    #[arg(long, value_name = "FILE|VALUE", allow_negative_numbers = true)]
    best: Option<PathBuf>,
    /// Write every run to this file
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Draw each method's mean gap over time in this SVG file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    budget: Budget,
    #[command(flatten)]
    options: ReadOptions,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Each run")]
struct Budget {
    /// Run each method on each problem with the seeds 1 to N
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    seeds: u32,
    /// Stop after this time [default: when the search stalls, 60 at most]
    #[arg(long, value_name = "S", value_parser = seconds)]
    seconds: Option<f64>,
    /// Stop after so many iterations
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
    /// Stop on reaching the value that --best gives
    #[arg(long, requires = "best")]
    stop_at_best: bool,
    /// How many threads one run has
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = threads())]
    threads: usize,
    /// How many runs go on at once. More than there are cores makes each slower
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = threads())]
    jobs: usize,
}

/// Everything that can be wrong is found before the first run.
pub(super) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let Arguments { files, contenders, budget, options, .. } = arguments;
    let best = arguments
        .best
        .as_deref()
        .map(|source| BestValues::read(source, files.len()))
        .transpose()?;
    let load = |file: &PathBuf| Instance::load(file, options, contenders, best.as_ref());
    let instances = files.iter().map(load).collect::<Result<Vec<_>, _>>()?;
    let csv = Destination::open(arguments.csv.as_deref(), arguments)?;
    let plot = Destination::open(arguments.plot.as_deref(), arguments)?;

    let cancel = cancel_on_interrupt()?;
    let runs = runs::carry_out(&instances, budget, &cancel);
    if runs.is_empty() {
        return Err(Failure::interrupted());
    }
    let results = Results::new(&instances, contenders, runs);
    output::print(|out| results.write_table(out))?;
    if let Some(file) = csv {
        file.write(&results.csv().map_err(Failure::system)?)?;
    }
    if let Some(file) = plot {
        file.write(plot::draw(&results).as_bytes())?;
    }
    if best.is_none() {
        output::tell("note", "gaps are to the best of these runs; --best gives known values");
    }
    if cancel.is_cancelled() {
        output::tell("warning", "interrupted: these are the runs that had finished");
    }
    Ok(())
}

/// A file that is known to be writable, and keeps what it has until there are results for it.
struct Destination<'a>(&'a Path);

impl<'a> Destination<'a> {
    fn open(path: Option<&'a Path>, arguments: &Arguments) -> Result<Option<Self>, Failure> {
        let Some(path) = path else { return Ok(None) };
        File::options()
            .append(true)
            .create(true)
            .open(path)
            .map_err(|error| Failure::unwritable(path, error))?;
        let own = path.canonicalize().ok();
        let named = arguments
            .files
            .iter()
            .chain(&arguments.best)
            .chain(&arguments.csv)
            .chain(&arguments.plot);
        if own.is_some() && named.filter(|other| other.canonicalize().ok() == own).count() > 1 {
            return Err(Failure::usage(format!(
                "{} is named twice, and would be overwritten",
                path.display()
            )));
        }
        Ok(Some(Self(path)))
    }

    fn write(&self, bytes: &[u8]) -> Result<(), Failure> {
        fs::write(self.0, bytes).map_err(|error| Failure::unwritable(self.0, error))
    }
}

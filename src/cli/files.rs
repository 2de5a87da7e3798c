//! Writes a solution in other formats, to a folder or to standard output.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::{Failure, output};
use crate::formats::export::{ExportFormat, ExportOptions};
use crate::problem::Problem;
use crate::wire::Solution;

#[derive(clap::Args)]
#[command(next_help_heading = "Writing files")]
pub(super) struct Files {
    /// Write the solution to this folder, in every format that fits unless --format names some
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,
    /// The formats to write, with commas between them. One file alone can go to standard output
    #[arg(long, value_delimiter = ',')]
    format: Vec<ExportFormat>,
    #[command(flatten)]
    options: ExportOptions,
}

impl Files {
    pub fn go_to_standard_output(&self) -> bool {
        self.out.is_none() && !self.format.is_empty()
    }

    /// The formats to write. Whatever can go wrong does so here, before a long search.
    pub fn prepare(&self, problem: &Problem) -> Result<Vec<ExportFormat>, Failure> {
        let is_flown = self.options.altitude.is_some();
        let mut formats = self.format.clone();
        if formats.is_empty() && self.out.is_some() {
            let is_wanted = |format: &&ExportFormat| match format {
                ExportFormat::Qgc | ExportFormat::Waypoints | ExportFormat::Fence => is_flown,
                _ => format.check(problem, &self.options).is_ok(),
            };
            formats.extend(ExportFormat::value_variants().iter().filter(is_wanted));
        }
        for format in &formats {
            format.check(problem, &self.options).map_err(Failure::usage)?;
        }
        let are_many = formats.len() > 1 || formats.iter().any(|format| format.is_for_each_trip());
        match &self.out {
            Some(folder) => {
                fs::create_dir_all(folder).map_err(|error| Failure::unwritable(folder, error))?
            }
            None if are_many || is_flown => {
                return Err(Failure::usage("these files need a folder: add --out FOLDER"));
            }
            None => {}
        }
        Ok(formats)
    }

    pub fn write(
        &self,
        formats: &[ExportFormat],
        problem: &Problem,
        solution: &Solution,
    ) -> Result<(), Failure> {
        let mut written = HashSet::new();
        for format in formats {
            for file in format.write(problem, solution, &self.options).map_err(Failure::usage)? {
                let Some(folder) = &self.out else {
                    return output::print(|out| out.write_all(file.body.as_bytes()));
                };
                let path = folder.join(file.name);
                fs::write(&path, file.body).map_err(|error| Failure::unwritable(&path, error))?;
                output::tell("wrote", &path.display().to_string());
                written.insert(path);
            }
        }
        if let Some(folder) = &self.out {
            warn_of_older_flights(folder, &written);
        }
        Ok(())
    }
}

/// An earlier plan may have had more trips, and its files look just like this one's.
fn warn_of_older_flights(folder: &Path, written: &HashSet<PathBuf>) {
    for path in fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()) {
        let is_flight = path.extension().is_some_and(|it| it == "plan" || it == "waypoints");
        if is_flight && !written.contains(&path) {
            output::tell("warning", &format!("{} is from an earlier run", path.display()));
        }
    }
}

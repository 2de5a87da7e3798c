//! Reads the files that a command names.

use std::fmt::Display;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::{Failure, output};
use crate::formats::{self, Companions, Provenance, ReadOptions};
use crate::plan::Plan;
use crate::problem::Problem;
use crate::wire::{self, JobRequest, Refusal};

#[derive(clap::Args)]
pub(super) struct Source {
    /// A problem in any supported format, or a whole job in JSON; `-` is standard input
    #[arg(help_heading = None)]
    pub file: PathBuf,
    #[command(flatten)]
    options: ReadOptions,
    /// The agents, as a second sheet or as JSON. The flags above fill what it leaves blank
    #[arg(long, value_name = "FILE", help_heading = formats::TARGETS_HEADING)]
    fleet: Option<PathBuf>,
    /// No-fly zones in GeoJSON
    #[arg(long, value_name = "FILE", help_heading = formats::TARGETS_HEADING)]
    zones: Option<PathBuf>,
}

/// A source as JSON, whatever its format.
pub(super) struct Document<'a> {
    pub json: String,
    file: &'a Path,
    provenance: Provenance,
}

impl Source {
    pub fn alone(file: &Path, options: ReadOptions) -> Self {
        Self { file: file.to_owned(), options, fleet: None, zones: None }
    }

    pub fn read(&self) -> Result<Document<'_>, Failure> {
        let bytes = bytes_of(&self.file)?;
        let fleet = self.fleet.as_deref().map(bytes_of).transpose()?;
        let zones = self.zones.as_deref().map(bytes_of).transpose()?;
        let companions = Companions { fleet: fleet.as_deref(), zones: zones.as_deref() };
        let converted = formats::read(&bytes, companions, &self.options);
        let converted = converted.map_err(|error| refused(&self.file, error))?;
        for note in &converted.notes {
            output::tell("note", note);
        }
        let (json, provenance) = (converted.json.into_owned(), converted.provenance);
        Ok(Document { json, file: &self.file, provenance })
    }

    pub fn problem(&self) -> Result<Problem, Failure> {
        Ok(self.read()?.validate(&[])?.problem)
    }

    /// A plan or a solution for this file's problem.
    pub fn plan(&self, path: &Path, problem: &Problem) -> Result<Plan, Failure> {
        if is_standard_input(path) && is_standard_input(&self.file) {
            return Err(Failure::usage(
                "standard input can hold the problem or the plan, not both",
            ));
        }
        let bytes = bytes_of(path)?;
        let json = formats::decode(&bytes).map_err(|error| refused(path, error))?;
        wire::read_plan(problem, json.as_bytes()).map_err(|refusal| listed(path, refusal))
    }
}

impl Document<'_> {
    /// Each of `overrides` is the JSON of one of the job's fields.
    pub fn validate(&self, overrides: &[(&str, String)]) -> Result<JobRequest, Failure> {
        wire::read_job_or_problem(self.json.as_bytes(), overrides)
            .map_err(|refusal| listed(self.file, self.provenance.explain(refusal)))
    }
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

fn name_of(path: &Path) -> String {
    if is_standard_input(path) { "standard input".to_owned() } else { path.display().to_string() }
}

pub(super) fn bytes_of(path: &Path) -> Result<Vec<u8>, Failure> {
    let bytes = if is_standard_input(path) {
        let mut bytes = Vec::new();
        std::io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        std::fs::read(path)
    };
    bytes.map_err(|error| Failure::system(format!("cannot read {}: {error}", name_of(path))))
}

pub(super) fn refused(path: &Path, cause: impl Display) -> Failure {
    Failure::refused(format!("{}: {cause}", name_of(path)))
}

pub(super) fn listed(path: &Path, refusal: Refusal) -> Failure {
    match refusal {
        Refusal::Invalid(_) => refused(path, format!("refused\n{refusal}").replace('\n', "\n  ")),
        _ => refused(path, refusal),
    }
}

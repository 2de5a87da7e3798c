//! The library's whole public face. It speaks the same JSON as the service.

use crate::formats::{self, Companions, FormatError, ReadOptions};
use crate::search::Cancel;
use crate::solvers;
use crate::wire::{self, JobRequest, Refusal, to_json};

/// A problem that has passed every check, with the settings of its search.
#[derive(Debug)]
pub struct Job(JobRequest);

/// Why a search has no solution to give.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoSolution {
    /// No plan was found that keeps the agents' own rules. The text says which are in the way.
    #[error("{0}")]
    NoFeasiblePlan(String),
    /// The search was cancelled before it had a plan.
    #[error("the search was cancelled before it had a plan")]
    Cancelled,
}

impl Job {
    /// Reads the JSON of a job, or of a bare problem, and reports all of its faults at once.
    pub fn read(json: impl AsRef<[u8]>) -> Result<Self, Refusal> {
        wire::read_job_or_problem(json.as_ref(), &[]).map(Self)
    }

    /// Searches until one of the job's stop rules is met, and gives the solution as JSON.
    ///
    /// Unless the job says otherwise, the seed is 1 and only the calling thread is used.
    /// It uses no more threads than the machine has cores.
    /// A search that is cancelled gives the best that it has.
    pub fn solve(&self, cancel: &Cancel) -> Result<String, NoSolution> {
        let job = &self.0;
        let run = job.run(job.threads.unwrap_or(1).min(solvers::all_cores()), cancel);
        let outcome = solvers::solve(&job.problem, run, &mut |_| {});
        match outcome.best {
            Some(best) => Ok(to_json(&wire::solution(&job.problem, &best, Some(outcome.reason)))),
            None if cancel.is_cancelled() => Err(NoSolution::Cancelled),
            None => Err(NoSolution::NoFeasiblePlan(wire::why_no_plan(&job.problem))),
        }
    }

    /// Times, scores and checks a plan or a solution, and gives the evaluation as JSON.
    pub fn evaluate(&self, plan: impl AsRef<[u8]>) -> Result<String, Refusal> {
        let plan = wire::read_plan(&self.0.problem, plan.as_ref())?;
        Ok(to_json(&wire::evaluation(&self.0.problem, &plan)))
    }
}

/// Turns a TSPLIB, VRPLIB, Solomon, Chao, min-max or QAPLIB file into JSON for [`Job::read`].
///
/// The format is told from the content, and read with its defaults. JSON is only decoded, as from
/// UTF-16. Targets in CSV or GeoJSON are refused, since they need options that this cannot take.
pub fn convert(file: impl AsRef<[u8]>) -> Result<String, FormatError> {
    Ok(formats::read(file.as_ref(), Companions::default(), &ReadOptions::default())?
        .json
        .into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No signature shows that a job may be shared, so a private field could take that away.
    #[test]
    fn a_converted_file_is_solved_on_another_thread() {
        let job = Job::read(convert("2\n0 3\n0 0\n0 5\n2 0\n").unwrap()).unwrap();
        let (job, cancel) = (std::sync::Arc::new(job), Cancel::default());
        let solution = std::thread::spawn(move || job.solve(&cancel)).join().unwrap().unwrap();
        assert!(solution.contains(r#""assignment":[1,0]"#), "{solution}");
    }

    #[test]
    fn targets_are_refused_for_want_of_a_start() {
        assert!(convert("lat,lon\n47,8\n").unwrap_err().to_string().contains("has no start"));
    }
}

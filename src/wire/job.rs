//! A request to solve a problem.

use utoipa::ToSchema;

use super::plan::PlanBody;
use super::read::{Object, Read, document, read_object};
use super::{Refusal, SolverBody, StopBody};
use crate::plan::Plan;
use crate::problem::input::{Metadata, ProblemInput};
use crate::problem::{Faults, Pointer, Problem};
use crate::search::{Cancel, Stop};
use crate::solvers::{Method, Run};

/// A problem to solve, and how. Only `problem` is needed, or `instance_id` in its place.
#[derive(ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct JobBody {
    /// The problem itself.
    #[schema(value_type = Option<ProblemInput>)]
    problem: Option<Stated>,
    /// The id of a stored problem.
    instance_id: Option<String>,
    /// A label for people.
    #[schema(example = "north field, morning")]
    name: Option<String>,
    /// Any JSON, returned as given.
    #[schema(value_type = Option<Value>)]
    metadata: Option<Metadata>,
    /// Queued jobs with a higher priority start first: 0 if left out.
    priority: Option<i32>,
    /// `auto` on one thread if left out.
    solver: Option<SolverBody>,
    /// If left out, the search ends when it stalls, after 60 seconds at most.
    stop: Option<StopBody>,
    /// A warm start. It may be partial or break rules, and the answer is never worse than a valid one.
    initial: Option<PlanBody>,
}

read_object!(JobBody { ; problem, instance_id, name, metadata, priority, solver, stop, initial });

/// A job that has passed every check.
#[derive(Debug)]
pub(crate) struct JobRequest {
    pub problem: Problem,
    pub name: Option<String>,
    pub metadata: Option<Metadata>,
    pub priority: Option<i32>,
    pub method: Method,
    pub seed: u64,
    pub threads: Option<usize>,
    pub stop: Stop,
    pub initial: Option<Plan>,
}

impl JobRequest {
    /// Its search, with none of its budget used. How many threads it gets is the caller's to say.
    pub fn run(&self, threads: usize, cancel: &Cancel) -> Run {
        Run {
            method: self.method.clone(),
            seed: self.seed,
            threads,
            stop: self.stop,
            initial: self.initial.clone(),
            cancel: cancel.clone(),
            ..Run::default()
        }
    }
}

pub(crate) fn read_problem(json: &[u8]) -> Result<Problem, Refusal> {
    document(json, |json, faults| Problem::read(json, &Pointer::Root, faults))
}

/// The stored problem that a request names, which the caller must look up before reading it.
pub(crate) fn instance_id(body: &[u8]) -> Option<String> {
    serde_json::from_str(field(body, "instance_id")?).ok()
}

/// The JSON of one field of a request, such as its `problem`.
pub(crate) fn field<'a>(body: &'a [u8], name: &str) -> Option<&'a str> {
    Object::glance_at(body)?.get(name)
}

/// Reads a job or a bare problem. Each of `overrides` is the JSON of a field, in place of its own.
pub(crate) fn read_job_or_problem(
    body: &[u8],
    overrides: &[(&str, String)],
) -> Result<JobRequest, Refusal> {
    document(body, |json, faults| {
        let mut job = Object::read(json, &Pointer::Root, faults)?;
        if job.get("problem").or(job.get("instance_id")).is_none() {
            job = Object::default();
            job.set("problem", json);
        }
        overrides.iter().for_each(|(name, json)| job.set(name, json));
        JobBody::from_object(&job, &Pointer::Root, faults).check(None, faults)
    })
}

/// Reads a job. `instance` is the problem that its `instance_id` names, if there is one.
pub(crate) fn read_job(body: &[u8], instance: Option<&[u8]>) -> Result<JobRequest, Refusal> {
    document(body, |json, faults| {
        JobBody::read(json, &Pointer::Root, faults)?.check(instance, faults)
    })
}

impl JobBody {
    fn check(self, instance: Option<&[u8]>, faults: &mut Faults) -> Option<JobRequest> {
        let root = Pointer::Root;
        let Self { problem, instance_id, name, metadata, priority, solver, stop, initial } = self;
        let problem = Stated::or_stored(problem, instance_id.is_some(), instance, faults);
        let solver = solver.unwrap_or_default();
        let method = solver.method(problem.as_ref(), &root.key("solver"), faults);
        let stop = stop.unwrap_or_default().check(problem.as_ref(), &root.key("stop"), faults);
        let problem = problem?;
        let initial = initial.and_then(|plan| plan.resolve(&problem, &root.key("initial"), faults));
        let (seed, threads) = (solver.seed.unwrap_or(1), solver.threads);
        Some(JobRequest { problem, name, metadata, priority, method, seed, threads, stop, initial })
    }
}

/// A `problem` that a request has, and what came of reading it.
pub(super) struct Stated(Option<Problem>);

impl Read<'_> for Stated {
    fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        Some(Self(Problem::read(json, at, faults)))
    }
}

impl Stated {
    pub(super) fn or_stored(
        stated: Option<Self>,
        names_instance: bool,
        instance: Option<&[u8]>,
        faults: &mut Faults,
    ) -> Option<Problem> {
        let (problem_at, id_at) = (Pointer::Root.key("problem"), Pointer::Root.key("instance_id"));
        // A stored problem's syntax was checked when it came.
        match (stated, names_instance, instance.map(|json| str::from_utf8(json.trim_ascii()))) {
            (Some(Self(problem)), false, _) => return problem,
            (None, true, Some(Ok(json))) => return Problem::read(json, &problem_at, faults),
            (Some(_), true, _) => faults.add(id_at, "does not go with `problem`: give only one"),
            (None, true, _) => faults.add(id_at, "names no stored problem"),
            (None, false, _) => {
                faults.add(problem_at, "is required, or `instance_id` in its place")
            }
        }
        None
    }
}

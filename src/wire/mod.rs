//! Our own JSON: requests, replies, and their way to and from the model.

mod algorithms;
mod evaluation;
mod job;
mod plan;
mod read;
mod refusal;
mod replan;
mod score;
mod solution;
mod solver;
mod stop;
#[cfg(test)]
pub(crate) mod testing;
mod write;

pub(crate) use algorithms::{AlgorithmList, algorithms};
pub(crate) use evaluation::{
    Evaluation, EvaluationBody, ViolationBody, evaluation, read_evaluation, why_no_plan,
};
pub(crate) use job::{
    JobBody, JobRequest, field, instance_id, read_job, read_job_or_problem, read_problem,
};
pub(crate) use plan::read_plan;
pub use refusal::Refusal;
pub(crate) use replan::{ReplanBody, replan};
pub(crate) use score::ScoreBody;
pub(crate) use solution::{
    QapSolution, RouteBody, RoutingSolution, Solution, StopKind, UnassignedBody, VisitBody,
};
pub(crate) use solver::{SolverBody, read_method};
pub(crate) use stop::StopBody;
pub(crate) use write::{solution, to_json};

#[cfg(test)]
mod tests;

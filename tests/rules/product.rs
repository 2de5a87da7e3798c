//! The library, with every answer put through the naive checker.

use serde_json::{Value, json};
use sortie::{Cancel, Job, NoSolution};

use crate::ensure;
use crate::naive::{Problem, Score, check_solution};

pub struct Solved {
    pub solution: Value,
    /// As the checker works it out.
    pub score: Score,
}

pub fn is_valid(problem: &Value) -> bool {
    Job::read(problem.to_string()).is_ok()
}

/// `job` holds all but the problem. There is no answer if no plan was found that keeps the rules.
pub fn solve(problem: &Value, mut job: Value) -> Result<Option<Solved>, String> {
    job["problem"] = problem.clone();
    let job = Job::read(job.to_string()).map_err(|refusal| refusal.to_string())?;
    let solution = match job.solve(&Cancel::default()) {
        Ok(solution) => parse(&solution),
        Err(NoSolution::NoFeasiblePlan(_)) => return Ok(None),
        Err(other) => return Err(other.to_string()),
    };
    let score = check_solution(&Problem::new(problem), &solution);
    let score = score.map_err(|fault| format!("{fault}\n{solution}"))?;
    Ok(Some(Solved { solution, score }))
}

/// Two runs of the job on so many threads give one solution.
pub fn check_repeats(problem: &Value, mut job: Value, threads: u64) -> Result<(), String> {
    job["solver"]["threads"] = json!(threads);
    let run = || solve(problem, job.clone()).map(|found| found.map(|found| found.solution));
    ensure!(run()? == run()?, "two runs of {job} differ");
    Ok(())
}

pub fn briefly(seed: u64, iterations: u64) -> Value {
    json!({"solver": {"seed": seed}, "stop": {"iterations": iterations}})
}

pub fn evaluate(problem: &Value, plan: &Value) -> Result<Value, String> {
    let evaluation = Job::read(problem.to_string()).and_then(|job| job.evaluate(plan.to_string()));
    evaluation.map(|json| parse(&json)).map_err(|refusal| refusal.to_string())
}

fn parse(json: &str) -> Value {
    serde_json::from_str(json).expect("the library writes JSON")
}

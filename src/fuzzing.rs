//! What the targets in `fuzz/` run. No ordinary build has this module.
//!
//! An input is several texts, with a line `%%` between them.

use serde_json::{Map, Value, json};

use crate::formats::{self, Companions};
use crate::{Cancel, Job, wire};

const SEPARATOR: &[u8] = b"\n%%\n";

fn parts(input: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut start = 0;
    memchr::memmem::find_iter(input, SEPARATOR)
        .chain([input.len()])
        .map(move |end| &input[std::mem::replace(&mut start, end + SEPARATOR.len())..end])
}

/// Reads a file, which may be followed by its options in JSON, its fleet and its zones.
pub fn read(input: &[u8]) {
    let mut parts = parts(input).map(|part| Some(part).filter(|part| !part.is_empty()));
    let [file, options, fleet, zones] = std::array::from_fn(|_| parts.next().flatten());
    let options = options.and_then(|json| serde_json::from_slice(json).ok()).unwrap_or_default();
    if let Ok(read) = formats::read(file.unwrap_or_default(), Companions { fleet, zones }, &options)
    {
        _ = Job::read(&*read.json);
    }
}

/// Solves a job, and then each replan that follows it. Nothing, if the job is not valid.
pub fn solve(input: &[u8]) -> Option<()> {
    let mut parts = parts(input);
    let mut last = solve_briefly(parts.next()?)?;
    for request in parts.take(3) {
        let (problem, solution) = &last;
        let Ok(new) = wire::replan(problem.as_bytes(), solution.as_bytes(), request) else { break };
        assert!(Job::read(&new.job).is_ok(), "{}", new.job);
        let Some(solved) = solve_briefly(new.job.as_bytes()) else { break };
        last = solved;
    }
    Some(())
}

/// The problem and its solution, which must break no rule.
fn solve_briefly(job: &[u8]) -> Option<(String, String)> {
    let mut request: Map<String, Value> = serde_json::from_slice(job).ok()?;
    request.insert("stop".into(), json!({"iterations": 20, "seconds": 1}));
    let job = Job::read(json!(request).to_string()).ok()?;
    let solution = job.solve(&Cancel::default()).ok()?;
    let evaluation: Value = job.evaluate(&solution).unwrap().parse().unwrap();
    assert_eq!(evaluation["violations"], json!([]), "{solution}");
    Some((request["problem"].to_string(), solution))
}

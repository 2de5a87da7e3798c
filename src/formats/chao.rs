//! Team orienteering files of Chao, Golden and Wasil, with spaces or semicolons between values.

use super::distances::Network;
use super::draft::{self, Draft};
use super::options::Rounding;
use super::text::{Line, Text, quoted};
use super::{FormatError, ReadOptions};
use crate::problem::input::{AgentInput, EndInput, TaskInput};

pub(super) fn recognises(text: Text) -> bool {
    let first = text.lines().next();
    first.is_some_and(|line| line.columns(["n", "count"]).is_ok_and(|[key, _]| key.is("n")))
}

pub(super) fn read(text: Text, options: &ReadOptions) -> Result<Draft, FormatError> {
    let mut lines = text.content();
    let mut setting = |key: &str| -> Result<Line, FormatError> {
        let line = lines.next().ok_or_else(|| text.ends_early(format!("before `{key}`")))?;
        match line.columns([key, "its value"])? {
            [found, value] if found.is(key) => Ok(value),
            _ => Err(line.error(format!("expected `{key}`, but found {}", quoted(line.text)))),
        }
    };
    let stated = setting("n")?;
    let size = stated.count("n")?;
    if size < 2 {
        return Err(stated.error("n must be at least 2, as it counts the start and the end"));
    }
    let agents = setting("m")?.count("m")?;
    let limit = setting("tmax")?.amount("tmax")?;

    let (mut points, mut scores) = (Vec::new(), Vec::new());
    for line in lines {
        if points.len() == size {
            return Err(line.error(format!("n is {size}, but here is one more point")));
        }
        let [x, y, score] = line.columns(["x", "y", "score"])?;
        points.push([x.number()?, y.number()?, 0.0]);
        scores.push(score.amount("a score")?);
    }
    if points.len() < size {
        return Err(text.ends_early(format!("after {} of its {size} points", points.len())));
    }

    let Network { travel, places, formula } =
        Network::straight(&points, options.rounding.unwrap_or(Rounding::None))?;
    let agent = AgentInput {
        end: Some(EndInput::At(places[size - 1])),
        optional: Some(true),
        max_duration: Some(limit),
        ..draft::agent(places[0])
    };
    let tasks = (1..size - 1).map(|node| TaskInput {
        reward: Some(scores[node]),
        ..draft::task(node + 1, places[node])
    });
    Ok(Draft::routing(draft::routing(travel, &agent, agents, tasks, options)?, formula, None))
}

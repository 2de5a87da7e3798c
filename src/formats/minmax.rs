//! The min-max multiple TSP files of He and Hao: a line `name type n agents`, then `id x y`.

use super::distances::Network;
use super::draft::{self, Draft};
use super::options::Rounding;
use super::text::{Line, Text};
use super::{FormatError, ReadOptions};
use crate::problem::{Metric, Objective};

struct Header<'a> {
    name: Line<'a>,
    metric: Line<'a>,
    size: Option<Line<'a>>,
    agents: Line<'a>,
}

fn header(text: Text<'_>) -> Option<Header<'_>> {
    let words: Vec<_> = text.lines().next()?.words().take(5).collect();
    let header = match words[..] {
        [name, metric, agents] => Header { name, metric, size: None, agents },
        [name, metric, size, agents] => Header { name, metric, size: Some(size), agents },
        _ => return None,
    };
    (header.metric.is("EUC_2D") || header.metric.is("ATT")).then_some(header)
}

pub(super) fn recognises(text: Text) -> bool {
    header(text).is_some()
}

pub(super) fn read(text: Text, options: &ReadOptions) -> Result<Draft, FormatError> {
    let header = header(text).ok_or_else(|| text.ends_early("before its header"))?;
    let points = points(text)?;
    // Published files leave n out or count the depot out of it, so it is only a floor.
    let size = header.size.map(|size| size.count("n")).transpose()?.unwrap_or(0).max(1);
    if points.len() < size {
        return Err(text.ends_early(format!("after {} of its {size} points", points.len())));
    }
    let Network { travel, places, formula } = if header.metric.is("ATT") {
        options.refuse_unused("ATT distances", &["agents", "objective"])?;
        Network::with_metric(Metric::Att, &points)
    } else {
        Network::straight(&points, options.rounding.unwrap_or(Rounding::None))?
    };
    let tasks = (1..places.len()).map(|node| draft::task(node + 1, places[node]));
    let agents = header.agents.count("the number of agents")?;
    let mut routing = draft::routing(travel, &draft::agent(places[0]), agents, tasks, options)?;
    routing.objective.get_or_insert(Objective::Makespan);
    Ok(Draft::routing(routing, formula, Some(header.name.text)))
}

fn points(text: Text) -> Result<Vec<[f64; 3]>, FormatError> {
    let rows = text.content().skip(1).zip(1..);
    rows.map(|(line, expected)| {
        let [id, x, y] = line.columns(["id", "x", "y"])?;
        id.check_turn("node", expected)?;
        Ok([x.number()?, y.number()?, 0.0])
    })
    .collect()
}

//! What VRPLIB adds: a depot, loads, service times and windows.

use super::Kind;
use super::document::Document;
use super::nodes::Nodes;
use crate::formats::distances::Network;
use crate::formats::draft;
use crate::formats::{FormatError, ReadOptions};
use crate::problem::input::{AgentInput, RoutingInput, TaskInput, WindowInput};

pub(super) fn read(
    document: &mut Document,
    mut nodes: Nodes,
    Network { travel, places, .. }: Network,
    kind: Kind,
    options: &ReadOptions,
) -> Result<RoutingInput, FormatError> {
    let capacity = document.amount("CAPACITY")?.ok_or_else(|| document.lacks("CAPACITY"))?;
    let demands = amounts(document, &mut nodes, "DEMAND_SECTION", "demand")?;
    let demands = demands.ok_or_else(|| document.lacks("DEMAND_SECTION"))?;
    let windows = (kind == Kind::Windows).then(|| windows(document, &mut nodes)).transpose()?;
    let service = match amounts(document, &mut nodes, "SERVICE_TIME_SECTION", "service time")? {
        Some(each) => Some(each),
        None => document.amount("SERVICE_TIME")?.map(|time| vec![time; nodes.count]),
    };
    let depot = depot(document, &nodes)?;
    let limit = document.amount("DISTANCE")?;

    let window = |node: usize| windows.as_ref().map(|windows| windows[node].clone());
    let vehicle = draft::vehicle(places[depot], capacity, &window(depot).unwrap_or_default());
    // Files with service times count them toward DISTANCE.
    let agent = AgentInput { max_duration: limit, ..vehicle };
    let customers = (0..nodes.count).filter(|&node| node != depot);
    let vehicles = match document.setting("VEHICLES") {
        Some(stated) => stated.count("VEHICLES")?,
        None if windows.is_some() || limit.is_some() => (nodes.count - 1).max(1),
        None => ample_fleet(customers.clone().map(|node| demands[node]).collect(), capacity),
    };
    let tasks = customers.map(|node| TaskInput {
        duration: service.as_ref().map(|times| times[node]),
        window: window(node),
        delivery: Some(vec![demands[node]]),
        ..draft::task(nodes.number(node), places[node])
    });
    draft::routing(travel, &agent, vehicles, tasks, options)
}

fn amounts(
    document: &mut Document,
    nodes: &mut Nodes,
    section: &'static str,
    what: &str,
) -> Result<Option<Vec<f64>>, FormatError> {
    let read = |section| nodes.table(&section, &["node", what], |words| words[0].amount(what));
    document.section(section).map(read).transpose()
}

fn windows(document: &mut Document, nodes: &mut Nodes) -> Result<Vec<WindowInput>, FormatError> {
    let section = document.section("TIME_WINDOW_SECTION");
    let section = section.ok_or_else(|| document.lacks("TIME_WINDOW_SECTION"))?;
    nodes
        .table(&section, &["node", "earliest", "latest"], |words| draft::window(words[0], words[1]))
}

fn depot(document: &mut Document, nodes: &Nodes) -> Result<usize, FormatError> {
    let Some(section) = document.section("DEPOT_SECTION") else {
        // Only EOF shows that the section was left out rather than cut off.
        let is_whole = document.text.lines().any(|line| line.is("EOF"));
        return if is_whole { Ok(0) } else { Err(document.lacks("DEPOT_SECTION")) };
    };
    let mut depots = section.rows.iter().flat_map(|row| row.words()).filter(|word| !word.is("-1"));
    match (depots.next(), depots.next()) {
        (Some(depot), None) => nodes.position(depot),
        (None, _) => Err(section.is_short(0, 1, "depot")),
        (_, Some(second)) => Err(second.error(
            "here is a second depot, but the file cannot say which vehicles it has; \
             write the problem as JSON, where each agent has its own start",
        )),
    }
}

/// Stands in for an unlimited fleet: well above what the loads need, and sure to hold them all.
fn ample_fleet(mut demands: Vec<f64>, capacity: f64) -> usize {
    let by_volume = (1.3 * demands.iter().sum::<f64>() / capacity).ceil() + 3.0;
    demands.sort_by(f64::total_cmp);
    let mut waiting = &demands[..];
    let mut packed = 0;
    while let [rest @ .., largest] = waiting {
        let mut room = capacity - largest;
        let fitting = rest.iter().take_while(|&&demand| {
            room -= demand;
            room >= 0.0
        });
        waiting = &rest[fitting.count()..];
        packed += 1;
    }
    (by_volume as usize).max(packed).min(demands.len()).max(1)
}

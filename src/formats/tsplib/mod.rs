//! TSPLIB files (TSP, ATSP, SOP), and VRPLIB's extension of them to vehicles.

mod document;
mod matrix;
mod nodes;
mod vehicles;
mod weights;

use super::distances::Network;
use super::draft::{self, Draft};
use super::text::{Text, quoted};
use super::{FormatError, ReadOptions};
use crate::problem::input::{AgentInput, EndInput, Matrix, PrecedenceInput, RoutingInput};
use document::Document;
use nodes::Nodes;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Tour,
    Ordering,
    Loads,
    Windows,
}

pub(super) fn recognises(text: Text) -> bool {
    is_beyond_doubt(text) || begins_with_any(text, &["NAME", "TYPE", "COMMENT"])
}

/// A sheet's title may begin with `Name:` too, but hardly with these.
pub(super) fn is_beyond_doubt(text: Text) -> bool {
    begins_with_any(text, &["DIMENSION", "EDGE_WEIGHT_TYPE", "NODE_COORD_SECTION"])
}

fn begins_with_any(text: Text, keys: &[&str]) -> bool {
    let mut heading = text.lines().take(50).take_while(|line| !line.begins_with_number());
    heading.any(|line| keys.contains(&document::keyword(line).0.as_str()))
}

pub(super) fn read(text: Text, options: &ReadOptions) -> Result<Draft, FormatError> {
    let mut document = Document::parse(text)?;
    let name = document.setting("NAME").map(|name| name.text);
    let kind = kind(&mut document)?;
    let mut nodes = Nodes::stated_in(&mut document)?;
    let mut network = weights::network(&mut document, &mut nodes, kind, options)?;
    let formula = network.formula.take();
    let routing = match kind {
        Kind::Tour => tour(&mut document, &nodes, network, options)?,
        Kind::Ordering => ordering(&nodes, network, options)?,
        Kind::Loads | Kind::Windows => {
            vehicles::read(&mut document, nodes, network, kind, options)?
        }
    };
    document.refuse_the_rest()?;
    Ok(Draft::routing(routing, formula, name))
}

fn kind(document: &mut Document) -> Result<Kind, FormatError> {
    let by_sections = match (document.has("TIME_WINDOW_SECTION"), document.has("DEMAND_SECTION")) {
        (true, _) => Some(Kind::Windows),
        (false, true) => Some(Kind::Loads),
        (false, false) => None,
    };
    let Some(stated) = document.word("TYPE") else {
        return Ok(by_sections.unwrap_or(Kind::Tour));
    };
    match stated.text.to_ascii_uppercase().as_str() {
        "TSP" | "ATSP" => Ok(Kind::Tour),
        "SOP" => Ok(Kind::Ordering),
        "CVRP" | "ACVRP" | "DCVRP" => Ok(by_sections.unwrap_or(Kind::Loads)),
        "VRPTW" | "CVRPTW" => Ok(Kind::Windows),
        _ => Err(stated.error(format!(
            "Sortie reads the types TSP, ATSP, SOP, CVRP and VRPTW, but not {}",
            quoted(stated.text)
        ))),
    }
}

/// Closed routes from the first node.
fn tour(
    document: &mut Document,
    nodes: &Nodes,
    Network { travel, places, .. }: Network,
    options: &ReadOptions,
) -> Result<RoutingInput, FormatError> {
    let agents = document.setting("SALESMEN").map_or(Ok(1), |value| value.count("SALESMEN"))?;
    let tasks = (1..nodes.count).map(|node| draft::task(nodes.number(node), places[node]));
    draft::routing(travel, &draft::agent(places[0]), agents, tasks, options)
}

/// A path from the first node to the last. A closed leg puts its column before its row.
fn ordering(
    nodes: &Nodes,
    Network { travel, places, .. }: Network,
    options: &ReadOptions,
) -> Result<RoutingInput, FormatError> {
    let last = nodes.count - 1;
    let id = |node| nodes.number(node).to_string();
    let mut precedences = Vec::new();
    for (after, row) in travel.distances.iter().flat_map(Matrix::rows).enumerate() {
        for before in (0..=last).filter(|&before| row[before].is_infinite()) {
            if after == 0 || before == last {
                return Err(FormatError::new(format!(
                    "the weights put node {} before node {}, but the path runs from {} to {}",
                    id(before),
                    id(after),
                    id(0),
                    id(last)
                )));
            }
            if before != 0 && after != last {
                precedences.push(PrecedenceInput {
                    before: id(before),
                    after: id(after),
                    min_gap: None,
                });
            }
        }
    }
    let agent = AgentInput { end: Some(EndInput::At(places[last])), ..draft::agent(places[0]) };
    let tasks = (1..last).map(|node| draft::task(nodes.number(node), places[node]));
    Ok(RoutingInput {
        precedences: Some(precedences),
        ..draft::routing(travel, &agent, 1, tasks, options)?
    })
}

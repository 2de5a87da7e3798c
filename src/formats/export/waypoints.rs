//! MAVLink's plain-text lists of items.

use super::flight::{Command, Flight};
use super::itinerary::{Itinerary, Point};

const EXCLUDED_POLYGON_CORNER: u16 = 5002;
const EXCLUDED_CIRCLE: u16 = 5004;

struct Row {
    frame: u8,
    command: u16,
    values: Vec<f64>,
}

pub(super) fn mission(flight: &Flight) -> String {
    let items = flight.items.iter().map(|item| Row {
        frame: item.frame(),
        command: item.command as u16,
        values: item.values().into_iter().map(Option::unwrap_or_default).collect(),
    });
    list([Row::on_ground(Command::Waypoint as u16, 0.0, flight.home)].into_iter().chain(items))
}

/// An autopilot takes its fence as a list of its own, and refuses these items in a mission.
pub(super) fn fence(itinerary: &Itinerary) -> String {
    list(itinerary.zones.iter().flat_map(|zone| match zone.circle {
        Some((center, radius)) => vec![Row::on_ground(EXCLUDED_CIRCLE, radius, center)],
        None => {
            let corner =
                |&point| Row::on_ground(EXCLUDED_POLYGON_CORNER, zone.outline.len() as f64, point);
            zone.outline.iter().rev().map(corner).collect()
        }
    }))
}

impl Row {
    fn on_ground(command: u16, first: f64, [longitude, latitude]: Point) -> Self {
        Self { frame: 0, command, values: vec![first, 0.0, 0.0, 0.0, latitude, longitude, 0.0] }
    }
}

fn list(rows: impl Iterator<Item = Row>) -> String {
    let lines = rows.enumerate().map(|(index, Row { frame, command, values })| {
        let values = Vec::from_iter(values.iter().map(f64::to_string)).join("\t");
        format!("{index}\t{}\t{frame}\t{command}\t{values}\t1\n", u8::from(index == 0))
    });
    format!("QGC WPL 110\n{}", String::from_iter(lines))
}

//! One trip as MAVLink mission items, for both kinds of ground-station file.

use super::ExportOptions;
use super::itinerary::{Halt, Itinerary, Journey, Point};
use crate::formats::FormatError;
use crate::formats::text::quoted;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Command {
    Waypoint = 16,
    Loiter = 19,
    ReturnToLaunch = 20,
    Land = 21,
    TakeOff = 22,
    ChangeSpeed = 178,
}

pub(super) struct Item {
    pub command: Command,
    /// Nothing leaves the choice to the autopilot.
    pub parameters: [Option<f64>; 4],
    /// With its height above home.
    pub position: Option<(Point, f64)>,
}

pub(super) struct Flight {
    /// For its files.
    pub name: String,
    pub home: Point,
    pub speed: Option<f64>,
    pub items: Vec<Item>,
}

/// The least angle at which a fixed wing climbs out, in degrees.
const CLIMB_PITCH: f64 = 15.0;

/// The trips that the options pick, less any that goes nowhere and does nothing.
pub(super) fn all(
    itinerary: &Itinerary,
    options: &ExportOptions,
) -> Result<Vec<Flight>, FormatError> {
    let is_picked = |id: &String| options.agent.as_ref().is_none_or(|wanted| wanted == id);
    if !itinerary.problem.agents.iter().any(|agent| is_picked(&agent.id)) {
        let wanted = quoted(options.agent.as_deref().unwrap_or_default());
        return Err(FormatError::in_option("agent", format!("no agent has the id {wanted}")));
    }
    let has_wind = itinerary.problem.travel.has_wind();
    let mut flights = Vec::new();
    for journey in itinerary.journeys.iter().filter(|journey| is_picked(&journey.agent.id)) {
        let mut home = &journey.halts[0];
        for halts in journey.halts[1..].split_inclusive(|halt| halt.task.is_none()) {
            let Some((last, tasks)) = halts.split_last() else { continue };
            let trip = Trip { journey, home: std::mem::replace(&mut home, last), tasks, last };
            let flies = !tasks.is_empty() || trip.home.place != last.place;
            if flies && options.trip.is_none_or(|wanted| wanted == last.trip) {
                flights.push(trip.flight(options, has_wind));
            }
        }
    }
    Ok(flights)
}

struct Trip<'a> {
    journey: &'a Journey<'a>,
    home: &'a Halt<'a>,
    tasks: &'a [Halt<'a>],
    last: &'a Halt<'a>,
}

impl Trip<'_> {
    fn flight(&self, options: &ExportOptions, has_wind: bool) -> Flight {
        let (agent, is_fixed_wing) = (self.journey.agent, options.is_fixed_wing());
        let (home, end) = (self.home.place.point(), self.last.place.point());
        let aloft = |command, first, point| {
            Item::at(command, first, point, options.altitude.unwrap_or_default())
        };
        let corners = |halt: &Halt| {
            Vec::from_iter(
                halt.via.iter().map(|corner| aloft(Command::Waypoint, 0.0, corner.point())),
            )
        };

        let mut items =
            vec![aloft(Command::TakeOff, if is_fixed_wing { CLIMB_PITCH } else { 0.0 }, home)];
        let speed = agent.states_speed.then_some(agent.speed);
        if let Some(speed) = speed {
            let is_ground_speed = !has_wind && !is_fixed_wing;
            items.push(Item::new(Command::ChangeSpeed, [is_ground_speed.into(), speed, -1.0, 0.0]));
        }
        for task in self.tasks {
            let hold = ((task.departure - task.arrival) * 1000.0).round() / 1000.0;
            // A fixed wing ignores a waypoint's hold.
            let command =
                if is_fixed_wing && hold > 0.0 { Command::Loiter } else { Command::Waypoint };
            items.extend(corners(task));
            items.push(aloft(command, hold, task.place.point()));
        }
        // Returning to launch flies straight, so it begins only after the last corner.
        items.extend(corners(self.last));
        let is_under_way = self.last.trip == 1 && agent.first_trip.is_some();
        if end == home && !is_under_way {
            items.push(Item::new(Command::ReturnToLaunch, [0.0; 4]));
        } else {
            items.push(Item::at(Command::Land, 0.0, end, 0.0));
        }
        Flight { name: self.file_name(), home, speed, items }
    }

    /// The agent's number keeps apart ids that differ only in what a file's name cannot hold.
    fn file_name(&self) -> String {
        let tame = |it: char| if it.is_ascii_alphanumeric() || it == '-' { it } else { '_' };
        let id = String::from_iter(self.journey.agent.id.chars().take(40).map(tame));
        format!("{}-{id}-trip{}", self.journey.number, self.last.trip)
    }
}

impl Item {
    fn new(command: Command, parameters: [f64; 4]) -> Self {
        Self { command, parameters: parameters.map(Some), position: None }
    }

    /// The fourth parameter is the yaw, except in a loiter.
    fn at(command: Command, first: f64, point: Point, altitude: f64) -> Self {
        let fourth = (command == Command::Loiter).then_some(0.0);
        let parameters = [Some(first), Some(0.0), Some(0.0), fourth];
        Self { command, parameters, position: Some((point, altitude)) }
    }

    /// 3 is height above home, and 2 is no position.
    pub fn frame(&self) -> u8 {
        if self.position.is_some() { 3 } else { 2 }
    }

    /// Its parameters, then latitude, longitude and altitude.
    pub fn values(&self) -> Vec<Option<f64>> {
        let ([longitude, latitude], altitude) = self.position.unwrap_or_default();
        [&self.parameters[..], &[latitude, longitude, altitude].map(Some)].concat()
    }
}

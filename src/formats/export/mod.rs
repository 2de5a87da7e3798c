//! A solution as files for maps, spreadsheets and ground stations.

mod antimeridian;
mod flight;
mod geojson;
mod itinerary;
mod options;
mod qgc;
mod svg;
mod timetable;
mod waypoints;

use super::FormatError;
use crate::problem::Problem;
use crate::wire::Solution;
use itinerary::Itinerary;

pub(crate) use options::{ExportFormat, ExportOptions};
pub(crate) use svg::{COLOURS, escaped};
pub(crate) use timetable::as_text;

pub(crate) struct File {
    /// Only ASCII letters, digits, `-`, `_` and `.`, so it is safe in a path and in a header.
    pub name: String,
    pub body: String,
}

impl ExportFormat {
    pub fn is_for_each_trip(self) -> bool {
        matches!(self, Self::Qgc | Self::Waypoints)
    }

    /// Whether this problem can be written so, which is worth knowing before it is solved.
    pub fn check(self, problem: &Problem, options: &ExportOptions) -> Result<(), FormatError> {
        let lacking = match (self, problem) {
            (Self::Json | Self::Csv, _) | (Self::Svg, Problem::Routing(_)) => return Ok(()),
            (_, Problem::Qap(_)) => "a routing problem",
            (_, Problem::Routing(problem)) if !itinerary::is_on_globe(problem) => {
                "a latitude and a longitude for every place"
            }
            _ if self.is_for_each_trip() && !options.has_altitude() => {
                "an `altitude` above 0, in metres over the point of take-off"
            }
            _ => return Ok(()),
        };
        Err(FormatError::new(format!("the format {} needs {lacking}", serde_json::json!(self))))
    }

    /// For a caller that can hand over only one file.
    pub fn write_one(
        self,
        problem: &Problem,
        solution: &Solution,
        options: &ExportOptions,
    ) -> Result<File, FormatError> {
        if !self.is_for_each_trip() && (options.agent.is_some() || options.trip.is_some()) {
            return Err(FormatError::new("`agent` and `trip` apply only to qgc and waypoints"));
        }
        let mut files = self.write(problem, solution, options)?;
        if files.len() > 1 {
            let names = Vec::from_iter(files.iter().take(20).map(|file| file.name.as_str()));
            return Err(FormatError::new(format!(
                "there are {} flights ({}); pick one with `agent` and `trip`",
                files.len(),
                names.join(", ")
            )));
        }
        files.pop().ok_or_else(|| FormatError::new("the plan has no such flight"))
    }

    /// One file, or one for each trip that the options pick.
    pub fn write(
        self,
        problem: &Problem,
        solution: &Solution,
        options: &ExportOptions,
    ) -> Result<Vec<File>, FormatError> {
        self.check(problem, options)?;
        let one = |name: &str, body| Ok(vec![File { name: name.to_owned(), body }]);
        let itinerary = match (self, problem, solution) {
            (Self::Json, ..) => return one("solution.json", json(solution)?),
            (_, Problem::Routing(problem), Solution::Routing(solution)) => {
                Itinerary::new(problem, solution)
            }
            (.., Solution::Qap(solution)) => {
                return one("assignment.csv", timetable::assignment(solution));
            }
            _ => return Err(FormatError::new("the solution is not one of this problem")),
        };
        match self {
            Self::Geojson => one("routes.geojson", json(&geojson::write(&itinerary))?),
            Self::Svg => one("routes.svg", svg::write(&itinerary)),
            Self::Fence => one("fence.txt", waypoints::fence(&itinerary)),
            Self::Qgc | Self::Waypoints => {
                let file = |flight: flight::Flight| {
                    let (extension, body) = match self {
                        Self::Qgc => ("plan", json(&qgc::write(&flight, &itinerary, options))?),
                        _ => ("waypoints", waypoints::mission(&flight)),
                    };
                    Ok(File { name: format!("{}.{extension}", flight.name), body })
                };
                flight::all(&itinerary, options)?.into_iter().map(file).collect()
            }
            Self::Json | Self::Csv => one("timetable.csv", timetable::write(&itinerary)?),
        }
    }
}

fn json(value: &impl serde::Serialize) -> Result<String, FormatError> {
    Ok(serde_json::to_string_pretty(value).map_err(FormatError::new)? + "\n")
}

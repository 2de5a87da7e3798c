//! A solution as a sheet: a row for each stop, then one for each task that is left out.

use super::itinerary::{Itinerary, is_on_globe};
use crate::formats::FormatError;
use crate::problem::input::PlaceInput;
use crate::wire::QapSolution;

pub(super) fn write(itinerary: &Itinerary) -> Result<String, FormatError> {
    let [first, second] = if is_on_globe(itinerary.problem) { ["lat", "lon"] } else { ["x", "y"] };
    let mut sheet = csv::Writer::from_writer(Vec::new());
    let mut row = |cells: [&str; 10]| sheet.write_record(cells).map_err(FormatError::new);
    row([
        "agent",
        "trip",
        "type",
        "task",
        first,
        second,
        "arrival",
        "start",
        "departure",
        "reason",
    ])?;
    for journey in &itinerary.journeys {
        for halt in &journey.halts {
            let (agent, task) =
                (as_text(&journey.agent.id), as_text(halt.task.unwrap_or_default()));
            let (trip, [first, second]) = (halt.trip.to_string(), coordinates(&halt.place));
            let [arrival, start, departure] =
                [halt.arrival, halt.start, halt.departure].map(|time| format!("{time:.3}"));
            row([
                &agent, &trip, halt.kind, &task, &first, &second, &arrival, &start, &departure, "",
            ])?;
        }
    }
    for (task, place) in &itinerary.left_out {
        let [first, second] = coordinates(place);
        row([
            "",
            "",
            "unassigned",
            &as_text(&task.task),
            &first,
            &second,
            "",
            "",
            "",
            &task.reason,
        ])?;
    }
    let sheet = sheet.into_inner().map_err(FormatError::new)?;
    // Without a byte-order mark, Excel takes UTF-8 for a code page.
    let mark = if sheet.is_ascii() { "" } else { "\u{FEFF}" };
    Ok(format!("{mark}{}", String::from_utf8_lossy(&sheet)))
}

pub(super) fn assignment(solution: &QapSolution) -> String {
    let rows = solution
        .assignment
        .iter()
        .enumerate()
        .map(|(facility, site)| format!("{facility},{site}\n"));
    format!("facility,site\n{}", String::from_iter(rows))
}

fn coordinates(place: &PlaceInput) -> [String; 2] {
    [place.lat.or(place.x), place.lon.or(place.y)]
        .map(|it| it.map(|it| it.to_string()).unwrap_or_default())
}

/// An apostrophe keeps a spreadsheet from running what looks like a formula. One that splits
/// cells at semicolons or tabs would find a new cell after each, so those places are guarded too.
pub(crate) fn as_text(id: &str) -> String {
    let guarded = |part: &str| {
        let is_formula = part
            .trim_start_matches(|it: char| it.is_whitespace() || it == '"')
            .starts_with(['=', '+', '-', '@']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    id.split_inclusive([';', '\t', '\r', '\n']).map(guarded).collect()
}

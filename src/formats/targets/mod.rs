//! Targets from a sheet or a map. The fleet and the zones come from options or from other files.

mod cell;
mod columns;
mod feature;
mod fleet;
mod geojson;
mod numbers;
mod places;
mod sheet;
mod table;

use std::borrow::Cow;
use std::collections::HashSet;

use serde_json::{Value, json};

use super::decode::decode_as;
use super::text::{Text, quoted};
use super::{Companions, FormatError, Provenance, ReadOptions, is_json, solomon, tsplib};
use cell::field;
use columns::{Column, PLACE, TASK};
use numbers::{Marks, Quantity};
use sheet::Header;
use table::Table;

const KNOWN: [&[Column]; 2] = [PLACE, TASK];

/// Each value takes far more room here than in its file.
const MOST_VALUES: usize = 1_000_000;

/// A part of the problem, after the row or the feature that it came from.
type Sourced = (String, Value);

pub(super) struct Targets {
    table: Table,
    tasks: Vec<Value>,
    zones: Vec<Sourced>,
    /// Whether places are latitudes and longitudes.
    on_globe: bool,
}

impl Targets {
    /// With the name of its format. Nothing if the text is neither a sheet nor a map.
    pub fn read(
        text: &str,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Option<(&'static str, Self)>, FormatError> {
        if is_json(text) {
            let map = geojson::recognises(text).then(|| Self::from_map(text, notes));
            return Ok(map.transpose()?.map(|targets| ("geojson", targets)));
        }
        // A benchmark's remarks and headings can hold words that are also names of columns.
        if tsplib::is_beyond_doubt(Text::new(text)) || solomon::recognises(Text::new(text)) {
            return Ok(None);
        }
        let header = Header::find(text, &KNOWN).filter(|header| header.cells.len() > 1);
        let sheet = header.map(|header| Self::from_sheet(text, &header, options, notes));
        Ok(sheet.transpose()?.map(|targets| ("csv", targets)))
    }

    fn from_sheet(
        text: &str,
        header: &Header,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Self, FormatError> {
        check_size(text)?;
        let has = |field| header.fields.contains(&field);
        let on_globe = has("at/lat") && has("at/lon");
        let in_plane = has("at/x") && has("at/y");
        if !on_globe && !in_plane {
            let found =
                Vec::from_iter(header.cells.iter().take(12).map(|cell| quoted(cell))).join(", ");
            return Err(header
                .error(&format!("needs the columns lat and lon, or x and y, but has {found}")));
        }
        let mut table = header.table(text, &KNOWN, options.decimal)?;
        table.drop_total(notes)?;
        if table.rows.is_empty() {
            return Err(header.error("has no targets below it"));
        }
        let tasks = table.objects(&KNOWN, on_globe, 't', notes)?;
        for (task, row) in tasks.iter().zip(&table.rows) {
            if let Some(axis) = places::lacking_axis(&task["at"], on_globe) {
                return Err(table.error(row, format!("the column for `{axis}` is blank")));
            }
        }
        if !on_globe && places::look_like_degrees(&tasks) {
            notes.push(
                "x and y are read as a plane; if they are degrees, name them lon and lat".into(),
            );
        }
        Ok(Self { table, tasks, zones: Vec::new(), on_globe })
    }

    fn from_map(json: &str, notes: &mut Vec<String>) -> Result<Self, FormatError> {
        check_size(json)?;
        let geojson::Features { table, places, zones, .. } = geojson::read(json, true, notes)?;
        let mut tasks = table.objects(&[TASK], true, 't', notes)?;
        tasks.iter_mut().zip(places).for_each(|(task, place)| task["at"] = place);
        Ok(Self { table, tasks, zones, on_globe: true })
    }

    /// The whole problem, which has not been validated yet.
    pub fn into_problem(
        mut self,
        companions: Companions,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<(Value, Provenance), FormatError> {
        options.refuse_unused("targets in CSV or GeoJSON", &["agents", "objective"])?;
        let fleet = decoded(companions.fleet, "fleet", options, notes)?;
        let mut provenance = Provenance::default();
        let mut problem =
            fleet::read(fleet.as_deref(), options, self.on_globe, notes, &mut provenance)?;
        if let Some(json) = decoded(companions.zones, "zones", options, notes)? {
            if !self.on_globe {
                return Err(FormatError::new("zones in GeoJSON need targets with lat and lon"));
            }
            let read = geojson::read(&json, false, notes).map_err(|error| error.within("zones"))?;
            self.zones.extend(read.zones);
        }
        if let Some(text) = &options.task_duration {
            let duration = fleet::option("task_duration", columns::TIME, text, self.on_globe)?;
            self.tasks.iter_mut().for_each(|task| cell::fill(task, "duration", &duration));
        }
        if let Some(objective) = options.objective {
            problem["objective"] = json!(objective);
        }
        if let Some(text) = &options.wind
            && let Some(slot) = field(&mut problem, "travel/wind")
        {
            *slot = wind(text).map_err(|cause| FormatError::in_option("wind", cause))?;
        }
        cell::fill(&mut problem, "kind", &json!("routing"));
        cell::fill(&mut problem, "tasks", &json!([]));
        let precedences = self.take_precedences()?;
        let tasks =
            self.table.rows.iter().map(|row| self.table.name(row)).zip(self.tasks).collect();
        for (path, items) in
            [("precedences", precedences), ("travel/no_fly", self.zones), ("tasks", tasks)]
        {
            append(&mut problem, path, items, &mut provenance);
        }
        Ok((problem, provenance))
    }

    /// The column `after` names the tasks that a row waits for.
    fn take_precedences(&mut self) -> Result<Vec<Sourced>, FormatError> {
        let ids: HashSet<Value> = self.tasks.iter().map(|task| task["id"].clone()).collect();
        let mut precedences = Vec::new();
        for (task, row) in self.tasks.iter_mut().zip(&self.table.rows) {
            let Some(Value::Array(earlier)) =
                task.as_object_mut().and_then(|task| task.remove("after"))
            else {
                continue;
            };
            for before in earlier {
                if !ids.contains(&before) {
                    let name = quoted(before.as_str().unwrap_or_default());
                    return Err(self
                        .table
                        .error(row, format!("`after` names {name}, which is no task's id")));
                }
                precedences
                    .push((self.table.name(row), json!({"before": before, "after": task["id"]})));
            }
        }
        Ok(precedences)
    }
}

fn decoded<'a>(
    bytes: Option<&'a [u8]>,
    name: &str,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Option<Cow<'a, str>>, FormatError> {
    let text = bytes.map(|bytes| {
        let text = decode_as(bytes, options.encoding.as_deref(), notes)?;
        check_size(&text).map(|()| text)
    });
    text.transpose().map_err(|error| error.within(name))
}

fn check_size(text: &str) -> Result<(), FormatError> {
    if text.bytes().filter(|byte| b",;|\t\n".contains(byte)).count() > MOST_VALUES {
        return Err(FormatError::new(format!(
            "this has more than {MOST_VALUES} values; give so large a problem as JSON"
        )));
    }
    Ok(())
}

/// Adds to a list that a fleet in JSON may have begun. Where that is no list, validation says so.
fn append(problem: &mut Value, path: &str, items: Vec<Sourced>, provenance: &mut Provenance) {
    if items.is_empty() {
        return;
    }
    cell::fill(problem, path, &json!([]));
    let Some(Value::Array(list)) = field(problem, path) else { return };
    for (source, item) in items {
        provenance.record(path, list.len(), source);
        list.push(item);
    }
}

fn wind(text: &str) -> Result<Value, String> {
    let [speed, from] = places::pair(text).ok_or("expected SPEED,FROM such as 5,270 or 5,W")?;
    Ok(json!({
        "speed": Marks::POINT.measure(speed, Quantity::Speed, 1.0)?,
        "from_degrees": places::bearing(from)?,
    }))
}

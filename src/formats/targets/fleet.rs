//! The agents that serve a sheet of targets: from options, from a second sheet or from JSON.

use serde_json::{Value, json};

use super::MOST_VALUES;
use super::cell::{Context, fill};
use super::columns::{AGENT, Kind, PLACE};
use super::places::{lacking_axis, place};
use super::sheet::Header;
use super::table::{Table, text_of};
use crate::formats::text::quoted;
use crate::formats::{FormatError, Provenance, ReadOptions, is_json};

/// A problem with agents, in which the options fill whatever the file leaves blank.
pub(super) fn read(
    file: Option<&str>,
    options: &ReadOptions,
    on_globe: bool,
    notes: &mut Vec<String>,
    provenance: &mut Provenance,
) -> Result<Value, FormatError> {
    let mut problem = match file {
        Some(_) if options.agents.is_some() => {
            return Err(FormatError::in_option(
                "agents",
                "the fleet's file lists the agents already",
            ));
        }
        Some(text) if is_json(text) => from_json(text),
        Some(text) => from_sheet(text, options, on_globe, notes, provenance),
        None => {
            let agents =
                (1..=options.fleet_size(1)?).map(|number| json!({"id": format!("a{number}")}));
            Ok(json!({"agents": Value::from_iter(agents)}))
        }
    }
    .map_err(|error| error.within("fleet"))?;
    let defaults = defaults(options, on_globe)?;
    let stations = options.refill_at.as_ref().map_or(0, |places| places.split(';').count());
    if problem["agents"].as_array().map_or(0, Vec::len) * (1 + stations) > MOST_VALUES / 10 {
        return Err(FormatError::new(
            "there are too many agents and places to refill; give so large a problem as JSON",
        ));
    }
    for agent in problem["agents"].as_array_mut().into_iter().flatten() {
        defaults.iter().for_each(|(path, value)| fill(agent, path, value));
        if agent["start"].is_null() {
            return Err(FormatError::new(format!(
                "the agent {} has no start; set the option `start`, or give a `fleet` that has one",
                agent["id"]
            )));
        }
    }
    Ok(problem)
}

/// A list of agents, or a problem that lacks only its tasks.
fn from_json(text: &str) -> Result<Value, FormatError> {
    match serde_json::from_str(text).map_err(FormatError::not_json)? {
        agents @ Value::Array(_) => Ok(json!({"agents": agents})),
        problem if problem["agents"].is_array() => Ok(problem),
        _ => Err(FormatError::new("expected a list of agents, or an object with `agents`")),
    }
}

fn from_sheet(
    text: &str,
    options: &ReadOptions,
    on_globe: bool,
    notes: &mut Vec<String>,
    provenance: &mut Provenance,
) -> Result<Value, FormatError> {
    let known = [PLACE, AGENT];
    let header = Header::find(text, &known);
    let header =
        header.ok_or_else(|| FormatError::new("no row is a header, as id,lat,lon,speed is"))?;
    let mut table = header.table(text, &known, options.decimal)?;
    table.drop_total(notes)?;
    if table.rows.is_empty() {
        return Err(header.error("has no agents below it"));
    }
    check_for_remarks(&table)?;
    let mut agents = table.objects(&known, on_globe, 'a', notes)?;
    for (position, (agent, row)) in agents.iter_mut().zip(&table.rows).enumerate() {
        provenance.record("agents", position, format!("{} of the fleet", table.name(row)));
        let Some(start) = agent.as_object_mut().and_then(|agent| agent.remove("at")) else {
            continue;
        };
        if let Some(axis) = lacking_axis(&start, on_globe) {
            return Err(table.error(row, format!("its start needs `{axis}`, as the targets have")));
        }
        agent["start"] = start;
    }
    Ok(json!({"agents": agents}))
}

/// The options can make an agent of a mere name, and so would make one of a line under the table.
fn check_for_remarks(table: &Table) -> Result<(), FormatError> {
    for pair in table.rows.windows(2) {
        if let ([_, _, ..], [(0, cell)]) = (&pair[0].cells[..], &pair[1].cells[..])
            && pair[1].number > pair[0].number + 1
        {
            let cause = format!(
                "{} could be a remark or an agent; delete it, or the empty row above it",
                quoted(&text_of(cell))
            );
            return Err(table.error(&pair[1], cause));
        }
    }
    Ok(())
}

/// Each option that is given, with the path of the field that it stands for.
fn defaults(
    options: &ReadOptions,
    on_globe: bool,
) -> Result<Vec<(&'static str, Value)>, FormatError> {
    let mut defaults = Vec::new();
    if let Some(text) = &options.start {
        let start =
            place(text, on_globe).map_err(|cause| FormatError::in_option("start", cause))?;
        defaults.push(("start", start));
    }
    for (name, text) in options.for_agents() {
        let column = AGENT.iter().find(|column| column.field.replace('/', "_") == name);
        if let (Some(column), Some(text)) = (column, text) {
            defaults.push((column.field, option(name, column.kind, text, on_globe)?));
        }
    }
    Ok(defaults)
}

/// An option's value is written as a cell's is.
pub(super) fn option(
    name: &str,
    kind: Kind,
    text: &str,
    on_globe: bool,
) -> Result<Value, FormatError> {
    let context = Context::typed(on_globe);
    context.read(kind, text.trim()).map_err(|cause| FormatError::in_option(name, cause))
}

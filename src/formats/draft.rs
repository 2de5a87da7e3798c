//! What readers share in building a problem.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{CompactFormatter, Formatter, Serializer};

use super::distances::Formula;
use super::text::Line;
use super::{FormatError, ReadOptions};
use crate::problem::input::{
    AgentInput, PlaceInput, ProblemInput, RoutingInput, TaskInput, TravelInput, WindowInput,
};

/// What a reader makes of a file. It has not been validated yet.
pub(super) struct Draft {
    pub problem: ProblemInput,
    pub name: Option<String>,
    /// Stands for the problem's `travel.distances`.
    pub formula: Option<Formula>,
    /// A doubt, for the user to check.
    pub note: Option<String>,
}

impl Draft {
    pub fn routing(problem: RoutingInput, formula: Option<Formula>, name: Option<&str>) -> Self {
        let name = name.filter(|name| !name.is_empty()).map(str::to_owned);
        Self { problem: ProblemInput::Routing(problem), name, formula, note: None }
    }

    pub fn fill_in_table(&mut self) {
        if let (ProblemInput::Routing(problem), Some(formula)) = (&mut self.problem, &self.formula)
        {
            problem.travel.get_or_insert_default().distances = Some(formula.table());
        }
    }
}

pub(super) fn terse_json(problem: &impl Serialize) -> Result<String, FormatError> {
    let mut json = Vec::new();
    let mut serializer = Serializer::with_formatter(&mut json, WholeNumbers);
    problem.serialize(&mut serializer).map_err(FormatError::new)?;
    String::from_utf8(json).map_err(FormatError::new)
}

/// Writes 7 rather than 7.0, as the file had it.
struct WholeNumbers;

impl Formatter for WholeNumbers {
    fn write_f64<W: Write + ?Sized>(&mut self, out: &mut W, number: f64) -> io::Result<()> {
        if number.fract() == 0.0 && number.abs() < 1e15 {
            CompactFormatter.write_i64(out, number as i64)
        } else {
            CompactFormatter.write_f64(out, number)
        }
    }
}

/// A problem for like agents: as many as the options say, or else as the file does.
pub(super) fn routing(
    travel: TravelInput,
    agent: &AgentInput,
    agents_in_file: usize,
    tasks: impl Iterator<Item = TaskInput>,
    options: &ReadOptions,
) -> Result<RoutingInput, FormatError> {
    Ok(RoutingInput {
        objective: options.objective,
        travel: Some(travel),
        agents: copies(agent, options.fleet_size(agents_in_file)?),
        tasks: tasks.collect(),
        ..RoutingInput::default()
    })
}

fn copies(agent: &AgentInput, count: usize) -> Vec<AgentInput> {
    (1..=count).map(|number| AgentInput { id: format!("a{number}"), ..agent.clone() }).collect()
}

pub(super) fn agent(start: PlaceInput) -> AgentInput {
    AgentInput { start, ..AgentInput::default() }
}

/// An agent with a capacity, which keeps to the hours of its depot.
pub(super) fn vehicle(depot: PlaceInput, capacity: f64, hours: &WindowInput) -> AgentInput {
    AgentInput {
        capacity: Some(vec![capacity]),
        available_from: hours.earliest.filter(|&from| from != 0.0),
        available_until: hours.latest,
        ..agent(depot)
    }
}

pub(super) fn task(number: usize, at: PlaceInput) -> TaskInput {
    TaskInput { id: number.to_string(), at, ..TaskInput::default() }
}

pub(super) fn window(earliest: Line, latest: Line) -> Result<WindowInput, FormatError> {
    let (opens, closes) = (earliest.number()?, latest.number()?);
    if closes < opens {
        return Err(
            latest.error(format!("the window closes at {closes}, before it opens at {opens}"))
        );
    }
    Ok(WindowInput { earliest: Some(opens), latest: Some(closes) })
}

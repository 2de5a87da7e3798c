//! Turns a caller's statement into a problem, or says everything that is wrong with it.

mod agents;
mod air;
mod links;
mod numbers;
mod places;
mod qap;
mod tasks;

use std::collections::HashMap;

use super::input::{ProblemInput, RoutingInput};
use super::{Faults, Objective, Pointer, Problem, RoutingProblem, quoted};
use numbers::Range;
use places::Places;

/// Every agent holds a number for each kind, so their product must stay small.
const MOST_LOAD_KINDS: usize = 256;

impl Problem {
    /// The problem, unless this adds to `faults` or a part of it could not be read.
    pub fn new(input: ProblemInput, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        let known_faults = faults.count();
        let problem = match input {
            ProblemInput::Routing(input) => Self::Routing(routing(input, at, faults)),
            ProblemInput::Qap(input) => Self::Qap(qap::validate(input, at, faults)),
        };
        (faults.count() == known_faults && !faults.hides_part_of(at)).then_some(problem)
    }
}

/// What checking one part of a routing problem needs to know of the rest.
struct Validator<'a> {
    faults: &'a mut Faults,
    places: Places,
    objective: Objective,
    agent_ids: Ids,
    task_ids: Ids,
    load_kinds: usize,
    /// The first field that makes travel times matter.
    timed_by: Option<&'static str>,
}

fn routing(mut input: RoutingInput, at: &Pointer, faults: &mut Faults) -> RoutingProblem {
    let (agents_at, tasks_at) = (at.key("agents"), at.key("tasks"));
    if input.agents.is_empty() {
        faults.add(agents_at, "needs at least one agent");
    }
    let timed_by = timed_by(&input);
    let mut validator = Validator {
        places: Places::new(&mut input, &at.key("travel"), faults),
        objective: input.objective.unwrap_or(Objective::Distance),
        agent_ids: Ids::new("agent", input.agents.iter().map(|it| &it.id), &agents_at, faults),
        task_ids: Ids::new("task", input.tasks.iter().map(|it| &it.id), &tasks_at, faults),
        load_kinds: load_kinds(&input),
        timed_by,
        faults,
    };
    let agents = validator.each(input.agents, &agents_at, Validator::agent);
    let mut tasks = validator.each(input.tasks, &tasks_at, Validator::task);
    validator.reserve_for_carriers(&agents, &mut tasks, &agents_at);
    validator.check_locks(&agents, &tasks, &agents_at);
    let (precedences, shipments) = validator.links(
        input.precedences.unwrap_or_default(),
        input.shipments.unwrap_or_default(),
        &tasks,
        at,
    );
    let Validator { places, objective, load_kinds, .. } = validator;
    let travel = places.into_travel(&at.key("travel"), faults);
    air::check_bases(&travel, &agents, &agents_at, faults);
    RoutingProblem { objective, travel, agents, tasks, precedences, shipments, load_kinds }
}

impl Validator<'_> {
    fn each<I, O>(
        &mut self,
        items: Vec<I>,
        at: &Pointer,
        check: impl Fn(&mut Self, I, &Pointer) -> O,
    ) -> Vec<O> {
        let items = items.into_iter().enumerate();
        items.map(|(index, item)| check(self, item, &at.index(index))).collect()
    }

    /// The field's value if it is given, having checked its range.
    fn number(&mut self, value: Option<f64>, range: Range, at: Pointer) -> Option<f64> {
        value.inspect(|&value| range.check(value, &at, self.faults))
    }

    /// A number for each kind of load, or none at all.
    fn load(&mut self, amounts: Option<Vec<f64>>, range: Range, at: Pointer) -> Vec<f64> {
        let amounts = amounts.unwrap_or_default();
        if amounts.len() > MOST_LOAD_KINDS {
            self.faults.add(at, format_args!("may have at most {MOST_LOAD_KINDS} kinds of load"));
        } else if !amounts.is_empty() && amounts.len() != self.load_kinds {
            let (kinds, given) = (self.load_kinds, amounts.len());
            let detail = format_args!(
                "needs one number for each kind of load: {kinds} like the first such list, not {given}"
            );
            self.faults.add(at, detail);
        }
        range.check_each(&amounts, &at, self.faults);
        amounts
    }
}

/// The position of each agent or task, by its id.
struct Ids {
    noun: &'static str,
    positions: HashMap<String, usize>,
    /// If an id could not be read, a reference that finds nothing may still be right.
    is_complete: bool,
}

impl Ids {
    fn new<'a>(
        noun: &'static str,
        ids: impl ExactSizeIterator<Item = &'a String>,
        at: &Pointer,
        faults: &mut Faults,
    ) -> Self {
        let mut is_complete = ids.len() > 0 || !faults.hides_part_of(at);
        let mut positions = HashMap::with_capacity(ids.len());
        for (index, id) in ids.enumerate() {
            let first = *positions.entry(id.clone()).or_insert(index);
            if id.is_empty() {
                is_complete = false;
                faults.add(at.index(index).key("id"), "must not be empty");
            } else if first != index {
                let detail = format!("{} is already the id of {}", quoted(id), at.index(first));
                faults.add(at.index(index).key("id"), detail);
            }
        }
        Self { noun, positions, is_complete }
    }

    fn find(&self, id: &str, at: Pointer, faults: &mut Faults) -> Option<usize> {
        let position = self.positions.get(id).copied();
        if position.is_none() && self.is_complete {
            faults.add(at, format_args!("no {} has the id {}", self.noun, quoted(id)));
        }
        position
    }

    fn find_all(&self, ids: &[String], at: Pointer, faults: &mut Faults) -> Vec<usize> {
        let ids = ids.iter().enumerate();
        ids.filter_map(|(index, id)| self.find(id, at.index(index), faults)).collect()
    }

    /// In ascending order, and each once.
    fn find_set(&self, ids: &[String], at: Pointer, faults: &mut Faults) -> Vec<usize> {
        let mut positions = self.find_all(ids, at, faults);
        positions.sort_unstable();
        positions.dedup();
        positions
    }
}

/// The length of the first list of loads, which the others must match.
fn load_kinds(input: &RoutingInput) -> usize {
    let capacities = input.agents.iter().map(|agent| &agent.capacity);
    let carried = input.agents.iter().flat_map(|agent| &agent.first_trip).map(|trip| &trip.load);
    let loads = input.tasks.iter().flat_map(|task| [&task.delivery, &task.pickup]);
    let amounts = input.shipments.iter().flatten().map(|shipment| &shipment.amount);
    let cargoes = input.agents.iter().flat_map(|agent| &agent.carrying).flatten();
    let amounts = amounts.chain(cargoes.map(|cargo| &cargo.amount));
    let lists = capacities.chain(carried).chain(loads).chain(amounts).flatten();
    lists.map(Vec::len).find(|&length| length > 0).unwrap_or(0).min(MOST_LOAD_KINDS)
}

fn timed_by(input: &RoutingInput) -> Option<&'static str> {
    let agents = || input.agents.iter();
    let fields = [
        ("objective", input.objective.is_some_and(|it| it != Objective::Distance)),
        ("available_until", agents().any(|agent| agent.available_until.is_some())),
        ("max_duration", agents().any(|agent| agent.max_duration.is_some())),
        ("endurance", agents().any(|agent| agent.endurance.is_some())),
        ("wind", input.travel.as_ref().is_some_and(|travel| travel.wind.is_some())),
        ("window", input.tasks.iter().any(|task| task.window.is_some())),
    ];
    fields.into_iter().find_map(|(field, given)| given.then_some(field))
}

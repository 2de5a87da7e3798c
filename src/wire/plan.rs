//! A plan as a caller states it: a warm start, or a plan to evaluate.

use std::collections::HashMap;

use serde::Serialize;
use utoipa::ToSchema;

use super::read::{Object, Read, document, mismatch, read_object};
use super::{Refusal, RouteBody, Solution};
use crate::plan::{Plan, Route, Visit};
use crate::problem::input::PlaceInput;
use crate::problem::{Agent, End, Faults, Pointer, Problem, RoutingProblem, quoted};

/// Who does what in which order, or for QAP which facility goes where. A solution is taken too.
#[derive(Debug, Default, Serialize, ToSchema)]
#[schema(examples(json!({"routes": [{"agent": "a1", "tasks": ["scan", "lift"]}]})))]
pub(crate) struct PlanBody {
    /// An agent that is left out has no tasks. A team's task is on each member's route.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub routes: Option<Vec<SequenceBody>>,
    /// The site of each facility, from 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub assignment: Option<Vec<usize>>,
}

/// One agent's part of a plan.
#[derive(Debug, Default, Serialize, ToSchema)]
pub(crate) struct SequenceBody {
    /// The agent's id.
    pub agent: String,
    /// Task ids and refills, in order.
    pub tasks: Vec<Entry>,
    /// Where an `any_depot` agent ends. Unless each one says, the best ends are chosen.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<PlaceInput>,
}

/// A task's id, or a stop at the place that has this position in the agent's `refill.at`.
#[derive(Debug, Serialize, ToSchema)]
#[serde(untagged)]
pub(crate) enum Entry {
    Task(String),
    Refill { refill: usize },
}

impl Default for Entry {
    fn default() -> Self {
        Self::Task(String::new())
    }
}

read_object!(SequenceBody { agent, tasks; end });

impl Read<'_> for Entry {
    fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        if json.starts_with('"') {
            return String::read(json, at, faults).map(Self::Task);
        }
        let wanted = r#"a task's id or {"refill": k}"#;
        let object = Object::parse(json).or_else(|| mismatch(json, wanted, at, faults))?;
        object.allow(&["refill"], at, faults);
        Some(Self::Refill { refill: object.required("refill", at, faults).unwrap_or(0) })
    }
}

impl Read<'_> for PlanBody {
    fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        let object = Object::read(json, at, faults)?;
        if object.get("score").is_some() {
            let refuse = |error| {
                faults
                    .add_unreadable(at, format_args!("has a score, but is not a solution: {error}"))
            };
            return serde_json::from_str::<Solution>(json).map(Self::from).map_err(refuse).ok();
        }
        object.allow(&["routes", "assignment"], at, faults);
        let routes = object.optional("routes", at, faults);
        Some(Self { routes, assignment: object.optional("assignment", at, faults) })
    }
}

impl From<Solution> for PlanBody {
    fn from(solution: Solution) -> Self {
        let sequence = |route: RouteBody| {
            let entries = route.stops.into_iter().map(|stop| match stop.task {
                Some(id) => Entry::Task(id),
                None => Entry::Refill { refill: stop.refill.unwrap_or(0) },
            });
            SequenceBody { agent: route.agent, tasks: entries.collect(), end: Some(route.end) }
        };
        match solution {
            Solution::Routing(it) => Self {
                routes: Some(it.routes.into_iter().map(sequence).collect()),
                assignment: None,
            },
            Solution::Qap(it) => Self { routes: None, assignment: Some(it.assignment) },
        }
    }
}

/// Reads a plan, or the plan of a solution.
pub(crate) fn read_plan(problem: &Problem, json: &[u8]) -> Result<Plan, Refusal> {
    let at = Pointer::Root;
    document(json, |json, faults| PlanBody::read(json, &at, faults)?.resolve(problem, &at, faults))
}

impl PlanBody {
    /// A plan may break any rule, but all that it names must exist.
    pub(super) fn resolve(
        &self,
        problem: &Problem,
        at: &Pointer,
        faults: &mut Faults,
    ) -> Option<Plan> {
        match (problem, &self.routes, &self.assignment) {
            (Problem::Routing(problem), Some(sequences), None) => {
                return Some(Plan::Routes(routes(problem, sequences, &at.key("routes"), faults)));
            }
            (Problem::Qap(problem), None, Some(sites)) => {
                return Some(Plan::Assignment(assignment(
                    problem.size,
                    sites,
                    &at.key("assignment"),
                    faults,
                )));
            }
            (Problem::Routing(_), _, Some(_)) => {
                faults.add(at.key("assignment"), "is for qap problems: give `routes`")
            }
            (Problem::Qap(_), Some(_), _) => {
                faults.add(at.key("routes"), "is for routing problems: give `assignment`")
            }
            (Problem::Routing(_), None, None) => faults.add(at.key("routes"), "is required"),
            (Problem::Qap(_), None, None) => faults.add(at.key("assignment"), "is required"),
        }
        None
    }
}

fn assignment(size: usize, sites: &[usize], at: &Pointer, faults: &mut Faults) -> Vec<usize> {
    if sites.len() != size {
        faults.add(at, format_args!("has {} sites, but there are {size} facilities", sites.len()));
    }
    let mut holders = vec![None; size];
    for (facility, &site) in sites.iter().enumerate() {
        let at = at.index(facility);
        match holders.get_mut(site).map(|holder| *holder.get_or_insert(facility)) {
            None => faults.add(at, format_args!("must be below {size}, not {site}")),
            Some(first) if first != facility => {
                faults.add(at, format_args!("repeats site {site}, which facility {first} has"));
            }
            Some(_) => {}
        }
    }
    sites.to_vec()
}

fn routes(
    problem: &RoutingProblem,
    sequences: &[SequenceBody],
    at: &Pointer,
    faults: &mut Faults,
) -> Vec<Route> {
    let agents: HashMap<_, _> = problem.agents.iter().map(|it| it.id.as_str()).zip(0..).collect();
    let tasks: HashMap<_, _> = problem.tasks.iter().map(|it| it.id.as_str()).zip(0..).collect();
    let mut routes = vec![None; problem.agents.len()];
    for (index, sequence) in sequences.iter().enumerate() {
        let (at, name) = (at.index(index), quoted(&sequence.agent));
        let Some(&position): Option<&usize> = agents.get(sequence.agent.as_str()) else {
            faults.add(at.key("agent"), format_args!("no agent has the id {name}"));
            continue;
        };
        let agent = &problem.agents[position];
        let entries = sequence.tasks.iter().enumerate();
        let visits = entries
            .filter_map(|(index, entry)| {
                visit(entry, agent, &tasks, &at.key("tasks").index(index), faults)
            })
            .collect();
        let end = sequence.end.filter(|_| agent.end == End::AnyDepot);
        let end_depot = end.and_then(|end| depot(problem, position, end, &at.key("end"), faults));
        if routes[position].replace(Route { visits, end_depot }).is_some() {
            faults.add(at.key("agent"), format_args!("{name} already has a route"));
        }
    }
    routes.into_iter().map(Option::unwrap_or_default).collect()
}

fn visit(
    entry: &Entry,
    agent: &Agent,
    tasks: &HashMap<&str, usize>,
    at: &Pointer,
    faults: &mut Faults,
) -> Option<Visit> {
    let stations = agent.refill.as_ref().map_or(0, |refill| refill.at.len());
    match *entry {
        Entry::Task(ref id) => match tasks.get(id.as_str()) {
            Some(&task) => return Some(Visit::Task(task)),
            None => faults.add(at, format_args!("no task has the id {}", quoted(id))),
        },
        Entry::Refill { refill } if refill < stations => return Some(Visit::Refill(refill)),
        Entry::Refill { .. } => {
            let detail =
                format!("counts from 0, and {} has {stations} places to refill", quoted(&agent.id));
            faults.add(at.key("refill"), detail);
        }
    }
    None
}

/// An `any_depot` agent that starts at this place: the one that asks, if it does.
fn depot(
    problem: &RoutingProblem,
    own: usize,
    end: PlaceInput,
    at: &Pointer,
    faults: &mut Faults,
) -> Option<usize> {
    let found = [own].into_iter().chain(0..problem.agents.len()).find(|&index| {
        let agent = &problem.agents[index];
        let start = problem.travel.describe(agent.start);
        agent.end == End::AnyDepot
            && (start == end || (start.index.is_some() && start.index == end.index))
    });
    if found.is_none() {
        faults.add(at, "is not the start of an any_depot agent");
    }
    found
}

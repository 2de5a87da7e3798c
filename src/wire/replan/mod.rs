//! Makes a new job of a plan and what has changed since. Nothing here is more than a restatement:
//! the new job is one that the caller could have written.

mod agents;
mod cargo;
mod overdue;
mod request;
mod situation;
mod tasks;

use serde::Serialize;

use super::plan::PlanBody;
use super::read::{Read, document};
use super::{
    JobRequest, Refusal, SolverBody, StopBody, ViolationBody, read_job, read_plan, read_problem,
};
use crate::plan::{Assessment, Plan};
use crate::problem::input::{ProblemInput, RoutingInput};
use crate::problem::{End, Faults, Metric, Pointer, Problem, RoutingProblem};
use agents::{Journey, Phase, sequence};
use request::Positions;
pub(crate) use request::ReplanBody;
use situation::Situation;

/// What a replan comes to.
pub(crate) struct Replan {
    /// The JSON of a valid job.
    pub job: String,
    /// The limits that had to be raised to bring their agents home.
    pub overruns: Vec<ViolationBody>,
}

#[derive(Serialize)]
struct NewJob {
    problem: ProblemInput,
    initial: PlanBody,
    solver: Option<SolverBody>,
    stop: Option<StopBody>,
}

/// Takes the JSON of a problem, of its solution and of the request.
pub(crate) fn replan(problem: &[u8], solution: &[u8], body: &[u8]) -> Result<Replan, Refusal> {
    let model = read_problem(problem)?;
    let plan = read_plan(&model, solution)?;
    let input = document(problem, |json, faults| ProblemInput::read(json, &Pointer::Root, faults))?;
    document(body, |json, faults| {
        let request = ReplanBody::read(json, &Pointer::Root, faults)?;
        let (Problem::Routing(model), Plan::Routes(routes), ProblemInput::Routing(mut input)) =
            (&model, &plan, input)
        else {
            faults.add("/problem/kind", "must be routing for a replan");
            return None;
        };
        check_replannable(model, faults)?;
        let timeline = Assessment::new(model, routes).timeline;
        let situation = Situation::new(model, &timeline, &request, faults);
        let (initial, origins) = restate(&situation, &request, &mut input);
        let ReplanBody { solver, stop, .. } = request;
        let job = NewJob { problem: ProblemInput::Routing(input), initial, solver, stop };
        match read_job(&serde_json::to_vec(&job).ok()?, None) {
            Ok(checked) => return job.with_all_brought_home(checked),
            Err(Refusal::Malformed(cause)) => faults.add("", cause),
            Err(Refusal::Invalid(found)) => {
                found.into_iter().for_each(|it| faults.add(origins.trace(it.pointer), it.detail));
            }
        }
        None
    })
}

impl NewJob {
    /// `checked` is this job as it was read.
    fn with_all_brought_home(mut self, checked: JobRequest) -> Option<Replan> {
        let (Problem::Routing(problem), Some(Plan::Routes(mut plan)), ProblemInput::Routing(input)) =
            (checked.problem, checked.initial, &mut self.problem)
        else {
            return None;
        };
        let overruns = overdue::bring_home(&problem, &mut plan, &mut input.agents);
        let sequences = problem.agents.iter().zip(&plan);
        self.initial.routes = Some(
            sequences.map(|(agent, route)| sequence(&problem, agent, &route.visits)).collect(),
        );
        let overruns = overruns.iter().map(|it| ViolationBody::new(&problem, it)).collect();
        Some(Replan { job: serde_json::to_string(&self).ok()?, overruns })
    }
}

fn check_replannable(problem: &RoutingProblem, faults: &mut Faults) -> Option<()> {
    let without_speed = problem.agents.iter().position(|agent| !agent.states_speed);
    match (problem.travel.metric, without_speed) {
        (Metric::Euclidean, _) | (Metric::Geodesic, None) => return Some(()),
        (Metric::Geodesic, Some(agent)) => {
            faults.add(
                format_args!("/problem/agents/{agent}/speed"),
                "is required for a replan, to tell where the agent is",
            );
        }
        _ => faults.add("/problem/travel/metric", "must be euclidean or geodesic for a replan"),
    }
    None
}

/// Turns the old problem into the new one, and gives its warm start.
fn restate(
    situation: &Situation,
    request: &ReplanBody,
    input: &mut RoutingInput,
) -> (PlanBody, Origins) {
    let journeys: Vec<_> = (0..input.agents.len()).map(|it| Journey::new(situation, it)).collect();
    let added_tasks = request.add_tasks.as_deref().unwrap_or_default();
    // Otherwise a reported place of the wrong form could imply another metric.
    input.travel.get_or_insert_default().metric = Some(situation.problem.travel.metric);
    input.tasks.iter_mut().for_each(tasks::restore);
    input.tasks.extend_from_slice(added_tasks);
    let mut origins = Origins::default();
    restate_links(situation, request, input, &mut origins);

    // The depots stay in balance only if all ends are free, or all are as planned.
    let fixes_depots =
        journeys.iter().any(|it| it.agent.end == End::AnyDepot && it.phase != Phase::AtStart);
    let has_cargo = situation.problem.load_kinds > 0
        || !situation.problem.shipments.is_empty()
        || situation.problem.agents.iter().any(|agent| !agent.carrying.is_empty())
        || added_tasks.iter().any(|task| task.delivery.is_some());
    for (journey, agent) in journeys.iter().zip(&mut input.agents) {
        journey.restate(agent, fixes_depots);
        if has_cargo {
            journey.restate_cargo(agent, &mut input.tasks);
        }
    }
    for (index, task) in input.tasks[..situation.states.len()].iter_mut().enumerate() {
        situation.hold(index, task, request.keep_assignments == Some(true));
    }
    let mut states = situation.states.iter();
    input.tasks.retain(|_| states.next().is_none_or(|state| state.remains()));

    for (index, position) in (input.tasks.len() - added_tasks.len()..input.tasks.len()).enumerate()
    {
        origins.note(format!("/problem/tasks/{position}"), format!("/add_tasks/{index}"));
    }
    for (index, report) in request.agents.iter().flatten().enumerate() {
        if let Some(position) = input.agents.iter().position(|agent| agent.id == report.id) {
            origins
                .note(format!("/problem/agents/{position}/start"), format!("/agents/{index}/at"));
        }
    }
    let routes =
        journeys.iter().filter(|it| !situation.is_lost(it.index)).map(Journey::rest_of_route);
    (PlanBody { routes: Some(routes.collect()), assignment: None }, origins)
}

fn restate_links(
    situation: &Situation,
    request: &ReplanBody,
    input: &mut RoutingInput,
    origins: &mut Origins,
) {
    let mut links = input.precedences.take().unwrap_or_default();
    let none_added = Positions::new(std::iter::empty());
    links.retain(|link| situation.keeps(link, &mut input.tasks, &none_added));
    let added = Positions::new(request.add_tasks.iter().flatten().map(|task| &task.id));
    for (index, link) in request.add_precedences.iter().flatten().enumerate() {
        if situation.keeps(link, &mut input.tasks, &added) {
            origins.note(
                format!("/problem/precedences/{}", links.len()),
                format!("/add_precedences/{index}"),
            );
            links.push(link.clone());
        }
    }
    input.precedences = Some(links).filter(|links| !links.is_empty());
    let remains =
        |id: &str| situation.task_ids.get(id).is_some_and(|it| situation.states[it].remains());
    if let Some(shipments) = &mut input.shipments {
        shipments.retain(|shipment| remains(&shipment.pickup) && remains(&shipment.delivery));
    }
}

/// Where in the request each new part of the problem came from, so that faults point there.
#[derive(Default)]
struct Origins(std::collections::HashMap<String, String>);

impl Origins {
    fn note(&mut self, in_job: String, in_request: String) {
        self.0.insert(in_job, in_request);
    }

    fn trace(&self, pointer: String) -> String {
        let mut ends = pointer.match_indices('/').map(|(end, _)| end).chain([pointer.len()]);
        let traced = ends
            .find_map(|end| Some(format!("{}{}", self.0.get(&pointer[..end])?, &pointer[end..])));
        traced.unwrap_or(pointer)
    }
}

#[cfg(test)]
mod tests;

//! Chooses where `any_depot` agents end, for a plan that does not say.

use super::network::Event;
use super::{Time, Timeline};
use crate::linear_assignment;
use crate::plan::{Route, TOLERANCE};
use crate::problem::{Objective, RoutingProblem};

/// The choice takes cubic time. With more agents on the move than this, each goes home.
const MOST_AGENTS: usize = 1000;

/// The last leg of a route, if it ends at a certain depot.
#[derive(Clone, Copy)]
struct Homecoming {
    distance: f64,
    time: f64,
    arrival: f64,
    keeps_limits: bool,
}

/// The same routes with the best ends, or nothing if they already say where they end.
pub(in crate::plan) fn choose_ends(
    problem: &RoutingProblem,
    routes: &[Route],
) -> Option<Vec<Route>> {
    let roams = |&agent: &usize| routes[agent].roams(&problem.agents[agent]);
    let agents: Vec<_> = (0..routes.len()).filter(roams).collect();
    if agents.iter().all(|&agent| routes[agent].end_depot.is_some()) {
        return None;
    }
    let mut routes = routes.to_vec();
    for route in &mut routes {
        route.end_depot = None;
    }
    let depot = |agent: usize| problem.agents[agent].start;
    let has_choice = agents.len() <= MOST_AGENTS
        && agents.iter().any(|&it| !problem.travel.is_same_spot(depot(it), depot(agents[0])));
    let best = has_choice.then(|| best_ends(problem, &routes, &agents)).flatten();
    for (row, &agent) in agents.iter().enumerate() {
        routes[agent].end_depot = Some(best.as_ref().map_or(agent, |ends| agents[ends[row]]));
    }
    Some(routes)
}

/// For each of these agents, the position among them of the one at whose start it ends.
fn best_ends(problem: &RoutingProblem, routes: &[Route], agents: &[usize]) -> Option<Vec<usize>> {
    let mut timeline = Timeline::earliest(problem, routes);
    let table = homecomings(problem, &mut timeline, agents);
    let cheapest = |admits: &dyn Fn(&Homecoming) -> bool| {
        let cost = |row: usize, column: usize| {
            let leg: &Homecoming = &table[row][column];
            let cost =
                if problem.objective == Objective::Duration { leg.time } else { leg.distance };
            admits(leg).then_some(cost)
        };
        linear_assignment::solve(agents.len(), cost, || false).map(|it| it.column_of)
    };
    let Some(ends) = cheapest(&|leg| leg.keeps_limits) else {
        return cheapest(&|leg| (leg.distance + leg.time).is_finite());
    };
    if problem.objective != Objective::Makespan {
        return Some(ends);
    }
    let moving =
        (0..routes.len()).filter(|&it| routes[it].moves(&problem.agents[it], &problem.travel));
    let finishes = moving.map(|agent| timeline.begin(timeline.last_point(agent)).value());
    let floor = finishes.fold(f64::NEG_INFINITY, f64::max);
    let mut makespans: Vec<_> = table.iter().flatten().map(|leg| leg.arrival.max(floor)).collect();
    makespans.sort_by(f64::total_cmp);
    makespans.dedup();
    let within = |makespan: f64| cheapest(&|leg| leg.keeps_limits && leg.arrival <= makespan);
    within(*makespans.get(makespans.partition_point(|&it| within(it).is_none()))?)
}

fn homecomings(
    problem: &RoutingProblem,
    timeline: &mut Timeline,
    agents: &[usize],
) -> Vec<Vec<Homecoming>> {
    let time_left = time_left(problem, timeline);
    let row = |&index: &usize| {
        let (agent, last) = (&problem.agents[index], timeline.last_point(index));
        let distance_left = agent.max_distance - timeline.distance(index);
        let homecoming = |&owner: &usize| {
            let (distance, time) =
                problem.travel.leg(last.place, problem.agents[owner].start, agent.speed);
            let keeps_limits = (distance + time).is_finite()
                && distance <= distance_left + TOLERANCE
                && time <= time_left[index] + TOLERANCE;
            Homecoming {
                distance,
                time,
                arrival: timeline.begin(last).value() + time,
                keeps_limits,
            }
        };
        agents.iter().map(homecoming).collect()
    };
    agents.iter().map(row).collect()
}

/// The longest last leg that each agent has time for.
fn time_left(problem: &RoutingProblem, timeline: &mut Timeline) -> Vec<f64> {
    let (mut left, mut departures, mut last_trips) = (Vec::new(), Vec::new(), Vec::new());
    for (index, agent) in problem.agents.iter().enumerate() {
        let departure = timeline.route(index)[0].leaves;
        let last_trip: Event = timeline.trips(index).last().map_or(departure, |it| it[0].leaves);
        let battery = agent.first_trip.as_ref().filter(|_| last_trip == departure);
        let until = battery.map_or(f64::INFINITY, |it| it.until).min(agent.available_until);
        left.push(Time::at(until) - timeline.begin(timeline.last_point(index)));
        departures.push(departure);
        last_trips.push(last_trip);
    }
    let durations: Vec<_> = problem.agents.iter().map(|agent| agent.max_duration).collect();
    let endurances: Vec<_> = problem.agents.iter().map(|agent| agent.endurance).collect();
    for (origins, limits) in [(departures, durations), (last_trips, endurances)] {
        if limits.iter().any(|limit| limit.is_finite()) {
            for group in timeline.least_spans(problem, &origins) {
                for (row, &agent) in group.agents.iter().enumerate() {
                    left[agent] = left[agent].min(limits[agent] - group.spans[row][row]);
                }
            }
        }
    }
    left
}

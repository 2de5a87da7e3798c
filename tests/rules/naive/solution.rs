//! Holds every figure of a written solution against the problem.

use serde::Deserialize;
use serde_json::Value;

use super::model::{Agent, Problem, Score, Visit, differs, tasks_of, team_of};
use super::order;
use super::timing::{Moment, Timing};
use super::travel::Place;
use crate::ensure;

#[derive(Deserialize)]
struct Solution {
    score: Stated,
    routes: Vec<Route>,
    unassigned: Vec<Unassigned>,
}

#[derive(Deserialize)]
struct Stated {
    missing: usize,
    reward: f64,
    cost: f64,
}

#[derive(Deserialize)]
struct Route {
    agent: String,
    depart: f64,
    arrive: f64,
    end: Place,
    distance: f64,
    stops: Vec<Stop>,
    #[serde(default)]
    via_end: Vec<Place>,
}

#[derive(Deserialize)]
struct Stop {
    task: Option<String>,
    at: Option<Place>,
    arrival: f64,
    start: f64,
    departure: f64,
    #[serde(default)]
    via: Vec<Place>,
}

#[derive(Deserialize)]
struct Unassigned {
    task: String,
    reason: String,
    detail: String,
}

/// The solution's true score, or the first thing that is wrong with it.
pub fn check_solution(problem: &Problem, json: &Value) -> Result<Score, String> {
    let Solution { score: stated, routes, unassigned } =
        Solution::deserialize(json).map_err(|error| error.to_string())?;
    let agents = problem.agents.iter().map(|agent| &agent.id);
    ensure!(agents.eq(routes.iter().map(|route| &route.agent)), "the routes are not the agents'");
    let visits = |(agent, route): (&Agent, &Route)| -> Result<Vec<_>, _> {
        route.stops.iter().map(|stop| visit(problem, agent, stop)).collect()
    };
    let plan = problem.agents.iter().zip(&routes).map(visits).collect::<Result<Vec<_>, _>>()?;
    order::check(problem, &plan)?;

    let moves = |index: usize| !plan[index].is_empty() || problem.agents[index].must_relocate();
    let is_stated = |ends: &Vec<Place>| {
        routes
            .iter()
            .zip(ends)
            .enumerate()
            .all(|(index, (route, end))| !moves(index) || route.end == *end)
    };
    let ends = problem.choices_of_ends(&plan).into_iter().find(is_stated).ok_or("wrong ends")?;
    let timing = Timing::new(problem, &plan, &ends)?;
    for (index, route) in routes.iter().enumerate() {
        if moves(index) {
            check_legs(problem, &timing, index, &plan[index], route)?;
        } else {
            ensure!(route.distance == 0.0, "{} does not move, yet has a distance", route.agent);
        }
    }
    check_times(problem, &timing, &routes)?;

    let left_out = (0..problem.tasks.len()).filter(|&task| team_of(&plan, task) == 0);
    let mut listed: Vec<usize> = unassigned.iter().map(|entry| problem.task(&entry.task)).collect();
    listed.sort_unstable();
    ensure!(left_out.eq(listed), "unassigned is not the tasks that are left out");
    ensure!(
        unassigned.iter().all(|it| !it.reason.is_empty() && !it.detail.is_empty()),
        "no reason"
    );

    let score = timing.best_score()?;
    let claimed =
        Score { missing: stated.missing, reward: stated.reward, cost: stated.cost, ..score };
    ensure!(claimed.matches(&score), "says {claimed:?}, but these routes give {score:?}");
    if problem.objective == "duration" {
        let spans = timing.moving.iter().map(|&agent| routes[agent].arrive - routes[agent].depart);
        let working = problem.agents.iter().zip(&plan).filter(|(_, it)| !tasks_of(it).is_empty());
        let total = spans.chain(working.map(|(agent, _)| agent.fixed_cost)).sum();
        ensure!(!differs(total, score.cost), "its times cost {total}, not {}", score.cost);
    }
    Ok(score)
}

fn visit(problem: &Problem, agent: &Agent, stop: &Stop) -> Result<Visit, &'static str> {
    if let Some(id) = &stop.task {
        return Ok(Visit::Task(problem.task(id)));
    }
    let station = agent.stations().iter().position(|&place| Some(place) == stop.at);
    station.map(Visit::Refill).ok_or("refills where it cannot")
}

/// Each leg begins when the stop before it ends, and takes just its time.
fn check_legs(
    problem: &Problem,
    timing: &Timing,
    index: usize,
    visits: &[Visit],
    route: &Route,
) -> Result<(), String> {
    let agent = &problem.agents[index];
    let leg = |from, via, to| {
        ensure!(problem.travel.is_best_way(from, via, to), "{via:?} is no best way from {from:?}");
        problem.leg(agent, from, to).ok_or("a leg cannot be travelled".to_owned())
    };
    let (mut here, mut now, mut distance) = (agent.start, route.depart, 0.0);
    for (&visit, stop) in visits.iter().zip(&route.stops) {
        let there = problem.place_of(agent, visit);
        let (length, time) = leg(here, &stop.via, there)?;
        ensure!(
            !differs(stop.arrival, now + time),
            "{} reaches {visit:?} at {}",
            agent.id,
            now + time
        );
        ensure!(
            stop.arrival <= stop.start + 1e-6,
            "{} starts {visit:?} before it is there",
            agent.id
        );
        if let Visit::Task(task) = visit {
            let worked = stop.departure - stop.start;
            ensure!(
                !differs(worked, timing.work(task)),
                "{} works {worked} on {visit:?}",
                agent.id
            );
        }
        (here, now, distance) = (there, stop.departure, distance + length);
    }
    let (length, time) = leg(here, &route.via_end, route.end)?;
    ensure!(!differs(route.arrive, now + time), "{} reaches its end at {}", agent.id, now + time);
    ensure!(!differs(route.distance, distance + length), "{} goes {}", agent.id, distance + length);
    let waits = |stop: &Stop| stop.task.is_some() && differs(stop.arrival, stop.start);
    ensure!(!route.stops.first().is_some_and(waits), "{} waits at its first task", agent.id);
    Ok(())
}

/// The times keep every limit, and no work is put off for nothing.
fn check_times(problem: &Problem, timing: &Timing, routes: &[Route]) -> Result<(), String> {
    let earliest = timing.least_times_after(Moment::Origin)?;
    let mut times = Vec::new();
    for (&moment, earliest) in timing.moments.iter().zip(earliest) {
        times.push(match moment {
            Moment::Origin => timing.origin,
            Moment::Depart(agent) => routes[agent].depart,
            Moment::Arrive(agent) => routes[agent].arrive,
            Moment::ReachRefill(agent, position) => routes[agent].stops[position].arrival,
            Moment::LeaveRefill(agent, position) => routes[agent].stops[position].departure,
            Moment::Start(task) => {
                let (id, earliest) = (&problem.tasks[task].id, timing.origin + earliest);
                let stops = routes.iter().flat_map(|route| &route.stops);
                let mut starts = stops.filter(|it| it.task.as_ref() == Some(id)).map(|it| it.start);
                let start = starts.next().expect("the task is served");
                ensure!(starts.all(|other| !differs(other, start)), "{id}'s team starts apart");
                let may_wait = problem.objective == "duration";
                ensure!(may_wait || !differs(start, earliest), "{id} could start at {earliest}");
                start
            }
        });
    }
    timing.check(&times)
}

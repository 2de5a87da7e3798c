//! Which tasks no plan can serve, and how soon a plan that serves each of the others can end.

use super::paths::Paths;
use crate::groups::Groups;
use crate::ordering::Ordering;
use crate::plan::TOLERANCE;
use crate::problem::{Precedence, RoutingProblem};
use crate::search::Deadline;

/// For each task, the earliest that all who work on it can be at their ends, or nothing if it
/// cannot be served. Without `paths`, only windows and precedences are looked at.
pub(super) fn earliest_finishes(
    problem: &RoutingProblem,
    paths: Option<&Paths>,
    deadline: &Deadline,
) -> Option<Vec<Option<f64>>> {
    let count = problem.tasks.len();
    let carried = problem.shipments.iter().map(|it| Precedence {
        before: it.pickup,
        after: it.delivery,
        min_gap: 0.0,
    });
    let links: Vec<_> = problem.precedences.iter().copied().chain(carried).collect();
    let arcs: Vec<_> = links.iter().map(|link| (link.before, link.after)).collect();
    let links_into = Groups::new(count, links.iter().map(|link| link.after));
    let first_departure =
        problem.agents.iter().map(|it| it.available_from).fold(f64::INFINITY, f64::min);
    let (mut work_ends, mut finishes) = (vec![f64::INFINITY; count], vec![None; count]);
    for (done, index) in Ordering::new(count, &arcs).nodes.into_iter().enumerate() {
        if done % 256 == 255 && deadline.has_passed() {
            return None;
        }
        let task = &problem.tasks[index];
        if problem.travel.zone_around(task.at).is_some() {
            continue;
        }
        let waits =
            links_into.of(index).iter().map(|&it| work_ends[links[it].before] + links[it].min_gap);
        let ready = waits.fold(task.earliest.max(first_departure), f64::max);
        let times = match paths {
            Some(paths) => soonest_team(problem, paths, index, ready),
            None => Some((ready, ready + task.shortest_duration())),
        };
        if let Some((start, finish)) = times.filter(|&(start, _)| fits(start, task.latest)) {
            (work_ends[index], finishes[index]) = (start + task.shortest_duration(), Some(finish));
        }
    }
    Some(finishes)
}

/// The earliest start of the task, and the earliest that its team can all be at their ends.
fn soonest_team(
    problem: &RoutingProblem,
    paths: &Paths,
    task: usize,
    ready: f64,
) -> Option<(f64, f64)> {
    let able =
        (0..problem.agents.len()).filter_map(|agent| alone(problem, paths, agent, task, ready));
    let (mut starts, mut finishes): (Vec<_>, Vec<_>) = able.unzip();
    let last_member = problem.tasks[task].team_size - 1;
    let nth = |times: &mut [f64]| *times.select_nth_unstable_by(last_member, f64::total_cmp).1;
    (last_member < starts.len()).then(|| (nth(&mut starts), nth(&mut finishes)))
}

/// When the agent could start the task and be at its end, unless that must break a rule.
fn alone(
    problem: &RoutingProblem,
    paths: &Paths,
    position: usize,
    index: usize,
    ready: f64,
) -> Option<(f64, f64)> {
    let (agent, task, travel) = (&problem.agents[position], &problem.tasks[index], &problem.travel);
    let [out, back] = paths.through(position, task.at);
    let (speed, work) = (travel.top_speed(agent.speed), task.shortest_duration());
    let start = ready.max(agent.available_from + out / speed);
    let (finish, busy) = (start + work + back / speed, work + (out + back) / speed);
    let carries =
        |load: &[f64]| load.iter().zip(&agent.capacity).all(|(&it, &most)| fits(it, most));
    let is_possible = agent.max_tasks > 0
        && fits(start, task.latest)
        && fits(finish, agent.available_until)
        && fits(busy, agent.max_duration)
        && fits(if agent.refill.is_some() { work } else { busy }, agent.endurance)
        && (!travel.time_follows_distance() || fits(out + back, agent.max_distance))
        && carries(&task.delivery)
        && carries(&task.pickup)
        && problem.is_eligible(position, index);
    is_possible.then_some((start, finish))
}

/// Forgives more than a plan is forgiven, so that rounding here never rules a valid one out.
fn fits(value: f64, limit: f64) -> bool {
    value.is_finite() && value <= limit + 2.0 * TOLERANCE + 1e-12 * limit.abs()
}

//! The makespan if all the work and travel could be shared out evenly.

use super::paths::MOST_LEGS;
use crate::problem::{RoutingProblem, Task};
use crate::search::Deadline;

/// No plan that serves these tasks ends sooner. `are_all` says that no other can be served.
pub(super) fn shared_evenly(
    problem: &RoutingProblem,
    tasks: &[usize],
    are_all: bool,
    deadline: &Deadline,
) -> Option<f64> {
    let travel = &problem.travel;
    let stops_elsewhere = !are_all || problem.agents.iter().any(|agent| agent.refill.is_some());
    let legs = tasks.len() * (tasks.len() + problem.agents.len());
    let has_tree = legs <= MOST_LEGS / travel.leg_effort()
        && !(stops_elsewhere && travel.has_short_cuts())
        && !deadline.has_passed();
    let top_speed = problem.agents.iter().map(|it| travel.top_speed(it.speed)).fold(0.0, f64::max);
    let moving = if has_tree { spanning_tree(problem, tasks) / top_speed } else { 0.0 };
    let working: f64 = tasks.iter().map(|&task| least_effort(&problem.tasks[task])).sum();

    // The agents join in the order in which they become available.
    let mut starts: Vec<_> = problem.agents.iter().map(|agent| agent.available_from).collect();
    starts.sort_by(f64::total_cmp);
    let mut total = moving + working;
    let ends = starts.iter().zip(1_u32..).map(|(start, agents)| {
        total += start - starts[0];
        starts[0] + total / f64::from(agents)
    });
    ends.reduce(f64::min).filter(|end| !tasks.is_empty() && end.is_finite())
}

/// The least time that the task takes, summed over its team.
fn least_effort(task: &Task) -> f64 {
    let teams = task.team_size..=task.largest_team();
    teams.map(|team| team as f64 * task.duration_for(team)).fold(f64::INFINITY, f64::min)
}

/// Routes join every task to some start, so together they are no shorter than this tree.
fn spanning_tree(problem: &RoutingProblem, tasks: &[usize]) -> f64 {
    let time = |from, to| problem.travel.least_time(from, to);
    let from_a_start =
        |at| problem.agents.iter().map(|it| time(it.start, at)).fold(f64::INFINITY, f64::min);
    let places = tasks.iter().map(|&task| problem.tasks[task].at);
    let mut open: Vec<_> = places.map(|at| (from_a_start(at), at)).collect();
    let mut length = 0.0;
    while let Some(nearest) =
        (0..open.len()).min_by(|&one, &other| open[one].0.total_cmp(&open[other].0))
    {
        let (edge, joined) = open.swap_remove(nearest);
        length += edge;
        for (edge, place) in &mut open {
            *edge = edge.min(time(joined, *place)).min(time(*place, joined));
        }
    }
    length
}

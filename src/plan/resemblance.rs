//! Undoes the changes to an earlier plan that gain nothing.
//!
//! A search is free to swap the routes of like agents, or to turn a route round. To a crew that
//! has the earlier plan in hand, that is all new.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::{Route, Score, score_routes};
use crate::problem::RoutingProblem;

/// Where not all routes can be turned back, so many are tried alone. Each try times the whole plan.
const MOST_SINGLE_TURNS: usize = 16;

/// The agent that had each task, and the task's position on its route.
type Seats = Vec<Option<(usize, usize)>>;

/// A plan that is as good as `routes`, and as like `earlier` as can be had for nothing.
pub(crate) fn resemble(
    problem: &RoutingProblem,
    routes: &[Route],
    score: Score,
    earlier: &[Route],
) -> (Vec<Route>, Score) {
    let mut seats = vec![None; problem.tasks.len()];
    for (agent, route) in earlier.iter().enumerate() {
        route
            .tasks()
            .enumerate()
            .for_each(|(position, task)| seats[task] = Some((agent, position)));
    }
    let keep_if_free = |kept: &mut (Vec<Route>, Score), changed: Vec<Route>| {
        let new = (changed != kept.0).then(|| score_routes(problem, &changed)).flatten();
        new.filter(|new| !score.is_better_than(new)).map(|new| *kept = (changed, new)).is_some()
    };
    let mut kept = (routes.to_vec(), score);
    keep_if_free(&mut kept, handed_back(routes, &seats, &problem.agent_kinds()));
    let backwards =
        Vec::from_iter((0..routes.len()).filter(|&it| runs_backwards(&kept.0[it], &seats)));
    let all_turned = turned(&kept.0, &backwards);
    if !keep_if_free(&mut kept, all_turned) && backwards.len() > 1 {
        for &agent in backwards.iter().take(MOST_SINGLE_TURNS) {
            let one_turned = turned(&kept.0, &[agent]);
            keep_if_free(&mut kept, one_turned);
        }
    }
    kept
}

/// Each route goes to the like agent that had the most of its tasks.
fn handed_back(routes: &[Route], seats: &Seats, kinds: &[usize]) -> Vec<Route> {
    let mut shared = HashMap::<_, usize>::new();
    for (holder, route) in routes.iter().enumerate() {
        let owners = route.tasks().filter_map(|task| Some(seats[task]?.0));
        for owner in owners.filter(|&owner| kinds[owner] == kinds[holder]) {
            *shared.entry((holder, owner)).or_default() += 1;
        }
    }
    let mut claims = Vec::from_iter(shared);
    claims.sort_unstable_by_key(|&(pair, count)| (Reverse(count), pair.0 != pair.1, pair));
    // Swapping keeps it a permutation, so the routes that nobody claims still get a like agent.
    let mut holders = Vec::from_iter(0..routes.len());
    let mut agent_of = holders.clone();
    let mut is_settled = vec![false; routes.len()];
    for ((holder, owner), _) in claims {
        let now_with = agent_of[holder];
        if !is_settled[now_with] && !is_settled[owner] {
            agent_of.swap(holder, holders[owner]);
            holders.swap(now_with, owner);
            is_settled[owner] = true;
        }
    }
    holders.into_iter().map(|holder| routes[holder].clone()).collect()
}

/// Whether more of its neighbouring tasks were in the opposite order than in this one.
fn runs_backwards(route: &Route, seats: &Seats) -> bool {
    let seats = Vec::from_iter(route.tasks().filter_map(|task| seats[task]));
    let pairs = seats.array_windows().filter(|[one, next]| one.0 == next.0);
    pairs.map(|[one, next]| if next < one { 1 } else { -1 }).sum::<i64>() > 0
}

fn turned(routes: &[Route], agents: &[usize]) -> Vec<Route> {
    let mut routes = routes.to_vec();
    agents.iter().for_each(|&agent| routes[agent].visits.reverse());
    routes
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::wire::testing::{on_a_line, routes, routing};

    #[test]
    fn routes_go_back_to_their_agents_and_their_direction_where_that_is_free() {
        let mut tasks = Vec::from_iter([1, 2, -1, -2, 3, 4, 5].map(|x| (x, json!({}))));
        tasks[3].1 = json!({"window": {"latest": 2}, "duration": 1});
        tasks[2].1 = json!({"duration": 1});
        let agents = [json!({}), json!({"metadata": 7}), json!({}), json!({"speed": 2})];
        let problem = routing(on_a_line(&agents.map(|agent| (0, agent)), &tasks));
        let found = routes(&["3 2", "", "4 1 0", "5 6"]);
        let score = score_routes(&problem, &found).unwrap();
        let (kept, _) = resemble(&problem, &found, score, &routes(&["0 1", "2 3", "5 6", ""]));
        assert_eq!(kept, routes(&["0 1 4", "3 2", "", "5 6"]));
    }
}

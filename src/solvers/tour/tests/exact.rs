//! Exhaustive search vouches for the dynamic program, and that for the search and its bounds.

use serde_json::Value;

use super::samples::{KINDS, lone, with_depots, with_precedences};
use super::{cost, outcome, routing, solved};
use crate::plan::{Bound, Plan, Route, Score, score_routes};
use crate::problem::RoutingProblem;
use crate::search::{Random, Stop};
use crate::solvers::tour::{Model, Precedences, construct, improve};
use crate::wire::testing;

type Sample = fn(usize, usize, &mut Random) -> Value;

/// Puts each task from `next` on at each place in each route.
fn best_of_all(problem: &RoutingProblem, routes: &mut [Vec<usize>], next: usize) -> Option<Score> {
    if next == problem.tasks.len() {
        let routes: Vec<_> = routes.iter().map(|it| Route::through(it.iter().copied())).collect();
        return score_routes(problem, &routes);
    }
    let mut scores = Vec::new();
    for route in 0..routes.len() {
        for position in 0..=routes[route].len() {
            routes[route].insert(position, next);
            scores.extend(best_of_all(problem, routes, next + 1));
            routes[route].remove(position);
        }
    }
    scores.into_iter().reduce(|best, score| if score.is_better_than(&best) { score } else { best })
}

fn assert_as_good(found: Option<Score>, best: Option<Score>, json: &Value) {
    assert_eq!(found.is_some(), best.is_some(), "{json}");
    if let (Some(found), Some(best)) = (found, best) {
        assert!(!best.is_better_than(&found), "{found:?} is not {best:?} for {json}");
    }
}

fn check_against_exhaustive_search(sample: Sample, most_tasks: usize) {
    let mut random = Random::new(1);
    for round in 0..10 * KINDS {
        let json = sample(round, random.between(0, most_tasks), &mut random);
        let problem = testing::problem(json.clone());
        let routing = routing(&problem);
        let best = best_of_all(routing, &mut vec![Vec::new(); routing.agents.len()], 0);
        let found = solved(&problem, Stop::default(), 1);
        assert!(found.as_ref().is_none_or(|found| found.optimal), "{json}");
        assert_as_good(found.map(|found| found.score), best, &json);
    }
}

/// Returns how many of the problems the search also proved.
fn check_against_dynamic_program(sample: Sample, most_tasks: usize) -> usize {
    let (mut random, mut proven) = (Random::new(2), 0);
    for round in 0..4 * KINDS {
        let json = sample(round, random.between(most_tasks - 3, most_tasks), &mut random);
        let problem = testing::problem(json.clone());
        let best = solved(&problem, Stop::default(), 1).map(|best| best.score);
        let found = outcome(&problem, (Stop::default(), 1), |problem, search| {
            let model = Model::of(problem, false);
            let precedences = Precedences::of(&model);
            let nodes = precedences.repair(&construct::first(&model, &search.deadline()));
            search.offer(Plan::Routes(model.routes_of(&nodes)));
            improve(&model, &precedences, nodes, None, search);
        });
        assert_as_good(found.as_ref().map(|found| found.score), best, &json);
        if let Some(found) = found {
            proven += usize::from(found.optimal);
            if let Some(Bound::Cost(bound)) = found.bound {
                assert!(
                    bound <= cost(found.score),
                    "{bound} is above {:?} for {json}",
                    found.score
                );
            }
        }
    }
    proven
}

#[test]
fn small_tours_are_solved_exactly() {
    check_against_exhaustive_search(lone, 6);
}

#[test]
fn small_problems_with_shared_depots_are_solved_exactly() {
    check_against_exhaustive_search(with_depots, 4);
}

#[test]
fn small_problems_with_precedences_are_solved_exactly() {
    check_against_exhaustive_search(with_precedences, 6);
}

#[test]
fn the_search_finds_and_mostly_proves_the_best_tour() {
    assert!(check_against_dynamic_program(lone, 12) >= 3 * KINDS);
}

#[test]
fn the_search_finds_the_best_plan_for_shared_depots() {
    assert!(check_against_dynamic_program(with_depots, 8) >= KINDS / 2);
}

#[test]
fn the_search_finds_the_best_order_under_precedences() {
    check_against_dynamic_program(with_precedences, 11);
}

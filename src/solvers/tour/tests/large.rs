//! Problems that are too large for exhaustive search.

use serde_json::json;

use super::samples::{lone, through, with_precedences};
use super::{cost, counted, outcome, routing, solved};
use crate::plan::{Bound, Route, score_routes};
use crate::problem::{End, Problem};
use crate::search::{Deadline, Random, Stop};
use crate::solvers::tour::{accepts, shorten_path, solve};
use crate::wire::testing;

/// A square grid with an even side has a tour of unit steps.
fn grid(metric: &str, side: usize, copies: usize) -> Problem {
    let point = |index: usize| ((index % side) as f64, (index / side % side) as f64);
    through(metric, (0..side * side * copies).map(point))
}

#[test]
fn a_grid_is_toured_in_unit_steps_and_that_is_proven() {
    let best = solved(&grid("euclidean", 16, 1), Stop::default(), 1).unwrap();
    assert_eq!((cost(best.score), best.optimal), (256.0, true));
}

#[test]
fn many_tasks_at_one_spot_cost_nothing_more() {
    for metric in ["euclidean", "euc_2d"] {
        let best = solved(&grid(metric, 6, 20), counted(3000), 1).unwrap();
        assert_eq!(cost(best.score), 36.0);
    }
    assert_eq!(cost(solved(&grid("euc_2d", 1, 500), Stop::default(), 1).unwrap().score), 0.0);
}

#[test]
fn a_hub_is_passed_as_often_as_it_has_tasks() {
    let spokes = 12;
    let cell = |from: usize, to: usize| (from == 0 || to == 0 || from == to).then_some(1);
    let row = |from| (0..=spokes).map(|to| cell(from, to)).collect::<Vec<_>>();
    let task = |index: usize| json!({"id": index.to_string(), "at": {"index": index.saturating_sub(spokes - 1)}});
    let problem = testing::problem(json!({
        "travel": {"distances": (0..=spokes).map(row).collect::<Vec<_>>()},
        "agents": [{"id": "a", "start": {"index": 0}}],
        "tasks": (0..2 * spokes).map(task).collect::<Vec<_>>(),
    }));
    assert_eq!(cost(solved(&problem, Stop::default(), 1).unwrap().score), 2.0 * spokes as f64);
}

#[test]
fn far_clusters_are_put_into_a_good_order_at_once() {
    // Tight clusters round a circle, whose perimeter no tour can beat by much.
    let mut random = Random::new(10);
    let point = |index: usize| {
        let (sine, cosine) = (std::f64::consts::TAU * (index % 40) as f64 / 40.0).sin_cos();
        (1e6 * cosine + random.fraction(), 1e6 * sine + random.fraction())
    };
    let best = solved(&through("euclidean", (0..800).map(point)), counted(1), 1).unwrap();
    assert!(cost(best.score) < std::f64::consts::TAU * 1e6);
}

#[test]
fn the_bound_of_a_larger_tour_is_close_below_it() {
    let mut random = Random::new(3);
    let problem = through("euclidean", (0..200).map(|_| (random.fraction(), random.fraction())));
    let best = solved(&problem, counted(6000), 1).unwrap();
    let Some(Bound::Cost(bound)) = best.bound else { panic!("no bound") };
    assert!((0.97..1.0).contains(&(bound / cost(best.score))), "{bound} for {:?}", best.score);
}

#[test]
fn threads_repeat_exactly_under_a_count_of_iterations() {
    let mut random = Random::new(4);
    let samples = [
        (lone(0, 170, &mut random), 2000),
        (lone(7, 90, &mut random), 1500),
        (lone(12, 90, &mut random), 1500),
        (lone(5, 2100, &mut random), 200),
        (with_precedences(0, 60, &mut random), 1500),
    ];
    for (json, iterations) in samples {
        let problem = testing::problem(json);
        let [first, second] = [(); 2].map(|()| solved(&problem, counted(iterations), 2).unwrap());
        assert_eq!(first.plan, second.plan);
    }
}

#[test]
fn a_partial_warm_start_is_completed() {
    let mut random = Random::new(5);
    let problem = through("euclidean", (0..300).map(|_| (random.fraction(), random.fraction())));
    let good = solved(&problem, counted(1500), 1).unwrap();
    let crate::plan::Plan::Routes(routes) = &*good.plan else { panic!("not routes") };
    let partial = [Route::through(routes[0].tasks().filter(|&task| task != 40).chain([3]))];
    let warm = outcome(&problem, (counted(1), 1), |problem, search| {
        solve(problem, Some(&partial), search)
    });
    let cold = solved(&problem, counted(1), 1).unwrap();
    assert!(good.score.is_better_than(&cold.score));
    assert!(!good.score.is_better_than(&warm.unwrap().score));
}

#[test]
fn a_budget_of_nothing_still_gives_a_full_plan() {
    let stop = Stop { seconds: Some(0.0), ..Stop::default() };
    for kind in [0, 7] {
        let problem = testing::problem(with_precedences(kind, 100, &mut Random::new(6)));
        assert!(solved(&problem, stop, 1).is_some());
    }
}

#[test]
fn a_task_that_cannot_be_reached_ends_the_search_early() {
    let mut json = lone(7, 30, &mut Random::new(7));
    (0..32).for_each(|from| json["travel"]["distances"][from][9] = json!(null));
    let found = outcome(&testing::problem(json), (counted(1_000_000), 1), |problem, search| {
        solve(problem, None, search);
        assert!(!search.should_stop());
        assert!(search.best().is_some());
    });
    assert!(found.is_none());
}

#[test]
fn one_path_is_shortened_to_its_best() {
    let mut random = Random::new(8);
    for kind in [0, 1, 5, 6, 7] {
        let problem = testing::problem(lone(kind, 10, &mut random));
        let (routing, best) = (routing(&problem), solved(&problem, Stop::default(), 1).unwrap());
        let agent = &routing.agents[0];
        let end = match agent.end {
            End::At(place) => Some(place),
            End::AnyDepot => Some(agent.start),
            End::Open => None,
        };
        let mut tasks: Vec<usize> = (0..10).collect();
        let mut shorten = || {
            shorten_path(
                routing,
                (agent.start, end),
                &mut tasks,
                100,
                &mut random,
                &Deadline::default(),
            )
        };
        assert_eq!([shorten(), shorten()], [true, false]);
        let score = score_routes(routing, &[Route::through(tasks)]).unwrap();
        assert!(!best.score.is_better_than(&score));
    }
}

#[test]
fn a_rule_that_changes_the_best_order_is_declined() {
    let changes = [
        ("/agents/0", "max_distance", json!(50)),
        ("/agents/0", "locked", json!(["t1"])),
        ("/tasks/0", "reward", json!(5)),
        ("/tasks/0", "skills", json!(["thermal"])),
        ("/tasks/0", "window", json!({"latest": 90})),
        ("/precedences/0", "min_gap", json!(5)),
    ];
    for (pointer, field, value) in changes {
        let mut json = with_precedences(0, 4, &mut Random::new(9));
        json["objective"] = json!("makespan");
        assert!(accepts(&testing::routing(json.clone())));
        json.pointer_mut(pointer).unwrap()[field] = value;
        assert!(!accepts(&testing::routing(json)), "{field}");
    }
}

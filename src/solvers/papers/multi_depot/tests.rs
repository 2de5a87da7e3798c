use serde_json::{Value, json};

use super::moves::Operator::{DepotExchange, Exchange, IntraExchange, Relocate, TailSwap};
use super::{Network, start};
use crate::plan::{self, Score};
use crate::problem::Problem;
use crate::search::{Cancel, Random, Search, Stop, StopReason};
use crate::solvers::Keeper;
use crate::solvers::papers::shared::testing::{
    check_cancel, check_repair, check_seeds_and_stop_rules, figures, point, refusal, solved, tasks,
    with_closed_legs,
};
use crate::wire::testing;

const METHODS: [&str; 3] = ["genetic", "tabu", "annealing"];

/// Three salesmen at two depots, with these limits.
fn problem(cities: usize, (least, most): (usize, usize), seed: u64) -> Value {
    let random = &mut Random::new(seed);
    let depots = [point(random), point(random)];
    let salesman = |index: usize| {
        let (id, start) = (format!("a{index}"), &depots[index % 2]);
        json!({"id": id, "start": start, "end": "any_depot", "min_tasks": least, "max_tasks": most})
    };
    json!({"agents": Value::from_iter((0..3).map(salesman)), "tasks": tasks(cities, random, |_, _| {})})
}

fn briefly(method: &str) -> Value {
    json!({"stop": {"iterations": if method == "genetic" { 30 } else { 20_000 }}})
}

#[test]
fn every_move_keeps_the_rules_and_costs_what_was_predicted() {
    for (seed, limits) in [(1, (0, 9)), (2, (2, 4)), (3, (1, 9))] {
        let mut json = problem(9, limits, seed);
        json["agents"][2]["end"] = if seed == 3 { "start" } else { "any_depot" }.into();
        json["agents"][1]["min_tasks"] = 0.into();
        let problem = testing::problem(json);
        let Problem::Routing(routing) = &problem else { unreachable!() };
        let mut keeper = Keeper::new(&problem);
        let search = &mut Search::new(Stop::default(), seed, 1, Cancel::default(), &mut keeper);
        let network = Network::new(routing, search);
        let mut tours = start::nearest_neighbour(&network, None, &mut search.random).unwrap();
        let operators = [Relocate, Exchange, TailSwap, DepotExchange, IntraExchange];
        for _ in 0..1000 {
            let Some((change, rise)) = tours.draw_move(&operators, &mut search.random) else {
                continue;
            };
            let predicted = tours.length + rise;
            tours.make(change);
            let Some(Score::Routing { missing: 0, cost, .. }) =
                plan::score(&problem, &tours.plan())
            else {
                panic!("{change:?} breaks a rule")
            };
            assert!((cost - predicted).abs() < 1e-9, "{change:?}");
        }
    }
}

#[test]
fn every_method_finds_the_optimum_of_a_small_problem() {
    let problem = problem(6, (1, 3), 4);
    let best = figures(&solved(&problem, "auto", json!({"stop": {"iterations": 2000}}))).2;
    for method in METHODS {
        let (missing, _, cost) = figures(&solved(&problem, method, briefly(method)));
        assert!(missing == 0 && (cost - best).abs() < 1e-9, "{method}: {cost} for {best}");
    }
}

#[test]
fn every_method_heeds_its_job() {
    let problem = problem(20, (2, 9), 5);
    for (method, iterations) in METHODS.into_iter().zip([100, 3000, 20_000]) {
        check_seeds_and_stop_rules(&problem, method, iterations);
        check_cancel(&problem, method);
        check_repair(&problem, method);
    }
}

#[test]
fn every_method_stalls_by_itself() {
    let params = [json!({"population": 10}), json!({"patience": 100}), json!({"temperatures": 3})];
    for (method, params) in METHODS.into_iter().zip(params) {
        for cities in [1, 2, 12] {
            let outcome =
                solved(&problem(cities, (0, 12), 6), method, json!({"solver": {"params": params}}));
            assert!(
                matches!(outcome.reason, StopReason::Stalled | StopReason::Optimal),
                "{method}"
            );
            assert_eq!(figures(&outcome).0, 0, "{method}");
        }
    }
}

#[test]
fn each_way_of_choosing_parents_takes_its_own_course() {
    let problem = problem(15, (1, 15), 7);
    let costs = ["tournament", "roulette", "elitism"].map(|selection| {
        let job =
            json!({"solver": {"params": {"selection": selection}}, "stop": {"iterations": 25}});
        figures(&solved(&problem, "genetic", job)).2
    });
    assert!(costs[0] != costs[1] && costs[1] != costs[2], "{costs:?}");
}

#[test]
fn cities_that_cannot_be_served_are_left_out() {
    let closed = with_closed_legs(problem(9, (1, 9), 8), &mut Random::new(8));
    for method in METHODS {
        assert_eq!(figures(&solved(&closed, method, briefly(method))).0, 1, "{method}");
        assert_eq!(
            figures(&solved(&problem(8, (0, 2), 9), method, briefly(method))).0,
            2,
            "{method}"
        );
    }
}

#[test]
fn other_rules_are_refused_by_name() {
    let mut problem = problem(5, (1, 5), 10);
    problem["tasks"][3]["window"] = json!({"latest": 50});
    for method in METHODS {
        assert!(
            refusal(&problem, method, json!({})).contains("/problem/tasks/3/window"),
            "{method}"
        );
    }
}

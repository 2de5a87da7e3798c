//! What the search does only on larger problems: growing routes, sharing them among threads,
//! choosing vehicles, and exchanging legs along a chain.

use serde_json::{Value, json};

use crate::generate::Generator;
use crate::product::{briefly, check_repeats, solve};
use crate::runner::Cases;

#[test]
fn threads_that_share_a_plan_keep_every_rule_and_repeat() {
    Cases { count: 10, agents: 7..=9, tasks: 45..=60 }
        .hold(|json, seed| check_repeats(json, briefly(seed, 160), 2 + seed % 2));
}

#[test]
fn one_large_vehicle_replaces_several_small_ones() {
    let vehicle = |id: String, capacity: usize, fixed_cost: usize| json!({"id": id, "start": {"x": 0, "y": 0}, "capacity": [capacity], "fixed_cost": fixed_cost});
    let vans = (0..6).map(|van| vehicle(format!("van{van}"), 10, 1000));
    let agents: Vec<Value> = vans.chain([vehicle("truck".into(), 48, 3000)]).collect();
    let task = |x| json!({"id": format!("t{x}"), "at": {"x": x, "y": 0}, "delivery": [1]});
    let tasks: Vec<Value> = (1..=48).map(task).collect();
    let problem = json!({"kind": "routing", "agents": agents, "tasks": tasks});

    let solved = solve(&problem, briefly(1, 600)).unwrap().unwrap();
    assert_eq!(solved.score.cost, 3000.0 + 2.0 * 48.0);
}

#[test]
fn routes_hidden_in_a_random_matrix_are_found() {
    const AGENTS: usize = 3;
    const STOPS: usize = 8;
    const CHEAPEST: usize = 50;
    let (size, mut generator) = (AGENTS * (STOPS + 1), Generator::new(1));
    let mut draw_row = |_| (0..size).map(|_| generator.between(CHEAPEST, 80)).collect();
    let mut distances: Vec<Vec<usize>> = (0..size).map(&mut draw_row).collect();
    // The first rows are the depots, and each route takes every third row from its own.
    for (from, row) in distances.iter_mut().enumerate() {
        (row[from], row[(from + AGENTS) % size]) = (0, CHEAPEST);
    }
    let agent = |row| json!({"id": format!("a{row}"), "start": {"index": row}, "max_tasks": STOPS});
    let task = |row| json!({"id": format!("t{row}"), "at": {"index": row}});
    let problem = json!({
        "kind": "routing",
        "travel": {"distances": distances},
        "agents": Vec::from_iter((0..AGENTS).map(agent)),
        "tasks": Vec::from_iter((AGENTS..size).map(task)),
    });

    let mut job = briefly(1, 20_000);
    job["stop"]["target"] = json!({"cost": CHEAPEST * size});
    assert_eq!(solve(&problem, job).unwrap().unwrap().score.cost, (CHEAPEST * size) as f64);
}

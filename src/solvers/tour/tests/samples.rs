//! Random problems of every kind that the engine takes.

use serde_json::{Value, json};

use crate::problem::Problem;
use crate::search::Random;
use crate::wire::testing;

pub const KINDS: usize = 14;

/// One agent's problem, with its objective and its end chosen at random.
pub fn lone(kind: usize, tasks: usize, random: &mut Random) -> Value {
    let (travel, places) = match kind % KINDS {
        0 => on_plane("euclidean", 100.0, tasks, random),
        1 => on_plane("euc_2d", 30.0, tasks, random),
        2 => on_plane("ceil_2d", 1000.0, tasks, random),
        3 => on_plane("att", 1000.0, tasks, random),
        4 => on_plane("geo", 60.0, tasks, random),
        5 => on_earth(tasks, random),
        12 | 13 => in_the_air(kind, tasks, random),
        kind => in_matrix(kind, tasks, random),
    };
    let ends = [json!("start"), json!("open"), json!("any_depot"), places[1].clone()];
    let mut agent =
        json!({"id": "a", "start": places[0], "end": ends[random.below(4)], "available_from": 7});
    if travel.get("durations").is_none() {
        agent["speed"] = json!(1.5);
    }
    let objective = ["distance", "duration", "makespan"][random.below(3)];
    json!({"objective": objective, "travel": travel, "agents": [agent], "tasks": tasks_at(&places[2..])})
}

/// Two or three agents that share two depots.
pub fn with_depots(kind: usize, tasks: usize, random: &mut Random) -> Value {
    let mut problem = lone(kind, tasks + 1, random);
    let depots = [problem["agents"][0]["start"].clone(), problem["tasks"][tasks]["at"].clone()];
    problem["tasks"].as_array_mut().unwrap().pop();
    let agent = |index: usize| {
        json!({"id": format!("a{index}"), "start": depots[index % 2], "end": "any_depot",
               "min_tasks": usize::from(index < tasks) * (kind >> index & 1), "fixed_cost": kind % 3 * index})
    };
    problem["agents"] = (0..random.between(2, 3)).map(agent).collect();
    problem["objective"] = json!("distance");
    problem["travel"].as_object_mut().unwrap().remove("wind");
    problem
}

pub fn with_precedences(kind: usize, tasks: usize, random: &mut Random) -> Value {
    let mut problem = lone(kind, tasks, random);
    let mut order: Vec<usize> = (0..tasks).collect();
    random.shuffle(&mut order);
    let rule = |after: usize| {
        let before = order[random.below(after)];
        json!({"before": format!("t{before}"), "after": format!("t{}", order[after])})
    };
    problem["precedences"] = (1..tasks).step_by(2).map(rule).collect();
    problem
}

/// A round trip through these points, from the first.
pub fn through(metric: &str, points: impl Iterator<Item = (f64, f64)>) -> Problem {
    let places: Vec<Value> = points.map(|(x, y)| json!({"x": x, "y": y})).collect();
    let agents = json!([{"id": "a", "start": places[0]}]);
    testing::problem(
        json!({"travel": {"metric": metric}, "agents": agents, "tasks": tasks_at(&places[1..])}),
    )
}

fn tasks_at(places: &[Value]) -> Value {
    let task = |(index, at)| json!({"id": format!("t{index}"), "at": at, "duration": index % 3});
    places.iter().enumerate().map(task).collect()
}

fn on_plane(metric: &str, width: f64, tasks: usize, random: &mut Random) -> (Value, Vec<Value>) {
    let place = |_| json!({"x": random.fraction() * width, "y": random.fraction() * width});
    (json!({"metric": metric}), (0..tasks + 2).map(place).collect())
}

fn in_the_air(kind: usize, tasks: usize, random: &mut Random) -> (Value, Vec<Value>) {
    let (mut travel, mut places) = on_plane("euclidean", 100.0, tasks, random);
    if kind.is_multiple_of(2) {
        travel["wind"] = json!({"speed": 1.0, "from_degrees": 40});
    } else {
        // A wall that most legs between the two halves have to go round.
        places
            .iter_mut()
            .step_by(2)
            .for_each(|it| it["x"] = json!(-2.0 - it["x"].as_f64().unwrap()));
        let corners =
            [(-1.5, 20), (-0.5, 20), (-0.5, 90), (-1.5, 90)].map(|(x, y)| json!({"x": x, "y": y}));
        travel["no_fly"] = json!([{"polygon": corners}]);
    }
    (travel, places)
}

fn on_earth(tasks: usize, random: &mut Random) -> (Value, Vec<Value>) {
    let place = |_| json!({"lat": random.fraction() * 170.0 - 85.0, "lon": random.fraction() * 360.0 - 180.0});
    (json!({"metric": "geodesic"}), (0..tasks + 2).map(place).collect())
}

fn in_matrix(kind: usize, tasks: usize, random: &mut Random) -> (Value, Vec<Value>) {
    let size = tasks + 2;
    let mut table = || {
        let mut cell = || match kind {
            6 | 7 => json!(random.below(50)),
            8 | 9 if random.chance(0.25) => {
                [json!(null), json!(1e18), json!(1e99)][random.below(3)].clone()
            }
            8 | 9 => json!(random.fraction() * 1e-3),
            _ => json!(random.below(4) as f64 / 10.0),
        };
        let mut rows: Vec<Vec<Value>> =
            (0..size).map(|_| (0..size).map(|_| cell()).collect()).collect();
        for (high, low) in (0..size).flat_map(|high| (0..=high).map(move |low| (high, low))) {
            if low == high {
                rows[high][low] = json!(0);
            } else if kind.is_multiple_of(2) {
                rows[high][low] = rows[low][high].clone();
            }
        }
        rows
    };
    let mut travel = json!({"metric": "matrix", "distances": table()});
    if kind >= 10 {
        travel["durations"] = json!(table());
    }
    (travel, (0..size).map(|index| json!({"index": index})).collect())
}

//! Plans a round for two vans with the library, and then judges a plan of its own.
//!
//!     cargo run --example library

use serde_json::{Value, json};
use sortie::{Cancel, Job};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let van = |id| json!({"id": id, "start": {"x": 0, "y": 0}, "capacity": [10]});
    let task = |id, x, y, load| json!({"id": id, "at": {"x": x, "y": y}, "delivery": [load]});
    let request = json!({
        "problem": {
            "kind": "routing",
            "agents": [van("red"), van("blue")],
            "tasks": [task("farm", 30, 40, 6), task("mill", 0, 40, 4), task("dock", 30, 0, 7)],
        },
        "stop": {"seconds": 1, "idle_iterations": 1000},
    });
    let job = Job::read(request.to_string())?;

    // Another thread could end the search early with a clone of this.
    let cancel = Cancel::default();
    let solution: Value = serde_json::from_str(&job.solve(&cancel)?)?;
    println!("cost {}", solution["score"]["cost"]);
    for route in items(&solution["routes"]) {
        let tasks: Vec<_> = items(&route["stops"]).map(|stop| text(&stop["task"])).collect();
        println!("{}: {}", text(&route["agent"]), tasks.join(", "));
    }

    let plan = json!({"routes": [{"agent": "red", "tasks": ["mill", "farm", "dock"]}]});
    let evaluation: Value = serde_json::from_str(&job.evaluate(plan.to_string())?)?;
    for violation in items(&evaluation["violations"]) {
        println!("with one van: {}", text(&violation["detail"]));
    }
    Ok(())
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

//! What holds for a replan of any problem. Only the service replans, so these go through it.

use serde_json::{Value, json};

use crate::ensure;
use crate::generate::Generator;
use crate::product::briefly;
use crate::runner::Cases;
use crate::support::{TestApp, id};

const CASES: Cases = Cases { count: 80, agents: 1..=3, tasks: 3..=10 };
/// Positions on a leg are worked out from times, which may be Unix times.
const SLACK: f64 = 1e-4;

#[test]
fn with_nothing_changed_a_chain_of_replans_loses_no_task() {
    let app = TestApp::start();
    CASES.hold(|problem, seed| {
        let Some(mut job) = replannable(&app, problem, seed) else { return Ok(()) };
        let mut times = [0, 1, 2].map(|step| moment(&job, 3 * seed + step));
        times.sort_by(f64::total_cmp);
        for now in times {
            let new = replan(&app, &job, json!({"now": now}))?;
            let missing = |job: &Value| job["solution"]["score"]["missing"].as_u64();
            ensure!(new["status"] == "succeeded", "at {now}: {}", new["error"]);
            ensure!(new["overruns"].is_null(), "at {now}: {}", new["overruns"]);
            ensure!(missing(&new) <= missing(&job), "at {now}, {job} became {new}");
            job = new;
        }
        Ok(())
    });
}

#[test]
fn agents_that_take_over_from_a_lost_one_keep_the_limits_that_they_set_out_with() {
    let app = TestApp::start();
    Cases { agents: 2..=3, ..CASES }.hold(|problem, seed| {
        let Some(old) = replannable(&app, problem, seed) else { return Ok(()) };
        let (now, lost) = (moment(&old, seed), &problem["agents"][0]["id"]);
        let new = replan(&app, &old, json!({"now": now, "agents": [{"id": lost, "lost": true}]}))?;
        // The others may have needed it for the tasks that they must do.
        if new["error"]["code"] == "no_feasible_plan" {
            let binds =
                |agent: &Value| !(agent["min_tasks"].is_null() && agent["locked"].is_null());
            ensure!(items(&problem["agents"]).any(binds), "at {now}: {}", new["error"]);
            return Ok(());
        }
        ensure!(new["status"] == "succeeded", "at {now}: {}", new["error"]);
        ensure!(new["solution"]["routes"][0]["stops"] == json!([]), "the lost agent works on");
        for (index, agent) in items(&problem["agents"]).enumerate().skip(1) {
            let [before, after] = [&old, &new].map(|job| &job["solution"]["routes"][index]);
            let broken = broken_limit(agent, before, after, now);
            ensure!(broken.is_none(), "{broken:?} at {now}: {before} became {after}");
        }
        Ok(())
    });
}

/// Judges what the agent did until `now` together with what it is to do from then on.
fn broken_limit(agent: &Value, before: &Value, after: &Value, now: f64) -> Option<&'static str> {
    let (set_out, arrive) = (number(&before["depart"]), number(&after["arrive"]));
    if now <= set_out || now >= number(&before["arrive"]) {
        return None;
    }
    let is_refill = |stop: &&Value| stop["type"] == "refill";
    let is_past =
        |stop: &&Value| number(&stop[if is_refill(stop) { "arrival" } else { "departure" }]) <= now;
    let stops = items(&before["stops"]).filter(is_past).chain(items(&after["stops"]));
    let (refills, tasks): (Vec<_>, Vec<_>) = stops.partition(is_refill);
    let charged = items(&before["stops"]).filter(is_past).filter(is_refill).last();
    let took_off = charged.map_or(set_out, |refill| number(&refill["departure"]));
    let took_off = if took_off >= now { number(&after["depart"]) } else { took_off };
    let next_refill = items(&after["stops"]).find(is_refill);
    let landing = next_refill.map_or(arrive, |refill| number(&refill["arrival"]));
    let used = [
        ("/max_tasks", tasks.len() as f64),
        ("/refill/max_count", refills.len() as f64),
        ("/available_until", arrive),
        ("/max_duration", arrive - set_out),
        ("/endurance", landing - took_off),
    ];
    let is_over = |&(limit, amount): &(&str, f64)| {
        agent.pointer(limit).is_some_and(|most| amount > number(most) + SLACK)
    };
    used.into_iter().find(is_over).map(|(limit, _)| limit)
}

/// The solved job, if the problem is in the plane and has a plan.
fn replannable(app: &TestApp, problem: &Value, seed: u64) -> Option<Value> {
    let is_in_plane =
        problem["travel"]["metric"].is_null() && problem["agents"][0]["start"]["x"].is_number();
    let mut request = briefly(seed, 40);
    request["problem"] = problem.clone();
    is_in_plane.then(|| app.solve(&request)).filter(|job| job["status"] == "succeeded")
}

fn replan(app: &TestApp, job: &Value, mut news: Value) -> Result<Value, String> {
    news["stop"] = json!({"iterations": 40});
    let reply = app.post(&format!("/v1/jobs/{}/replan?wait=60", id(job)), &news);
    ensure!(reply.status == 200, "{news} gives {}", reply.text());
    Ok(reply.json(200))
}

/// A time while the plan runs, which is often just that of an arrival or a departure.
fn moment(job: &Value, seed: u64) -> f64 {
    let routes = items(&job["solution"]["routes"]);
    let ends = routes.clone().flat_map(|route| [&route["depart"], &route["arrive"]]);
    let stops = routes.flat_map(|route| items(&route["stops"]));
    let events = stops.flat_map(|stop| [&stop["arrival"], &stop["departure"]]).chain(ends);
    let times = Vec::from_iter(events.map(number));
    let mut generator = Generator::new(seed);
    let time = times[generator.between(0, times.len() - 1)];
    time + [0.0, 0.37, 2.9][generator.between(0, 2)]
}

fn items(list: &Value) -> impl Iterator<Item = &Value> + Clone {
    list.as_array().into_iter().flatten()
}

fn number(value: &Value) -> f64 {
    value.as_f64().expect("a number")
}

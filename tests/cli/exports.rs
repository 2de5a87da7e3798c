//! The files that a plan is written as. `tests/ground_station` has other people's readers load them.

use std::collections::BTreeMap;
use std::fs;

use serde_json::{Value, json};

use crate::sortie::{Reply, run};

const HOSTILE: &str = "=cmd|<b>/../&";

/// Two trips across the 180th meridian: out and back, then on to another field.
fn problem() -> Value {
    json!({
        "kind": "routing",
        "agents": [{
            "id": HOSTILE, "start": {"lat": -17, "lon": 179.99}, "end": {"lat": -17.01, "lon": 179.99},
            "speed": 10, "refill": {"duration": 60}
        }],
        "tasks": [
            {"id": "east", "at": {"lat": -17, "lon": -179.99}, "duration": 30},
            {"id": "@south", "at": {"lat": -17.02, "lon": 179.99}},
            {"id": "never", "at": {"lat": -17.03, "lon": 179.99}, "skills": ["dive"]}
        ]
    })
}

fn export(problem: &Value, flags: &[&str]) -> Reply {
    let plan = tempfile::NamedTempFile::new().unwrap();
    let route = json!({"agent": HOSTILE, "tasks": ["east", {"refill": 0}, "@south"]});
    fs::write(&plan, json!({"routes": [route]}).to_string()).unwrap();
    run(&[&["export", "-", plan.path().to_str().unwrap()], flags].concat(), problem.to_string())
}

fn files(problem: &Value, flags: &[&str]) -> BTreeMap<String, String> {
    let folder = tempfile::tempdir().unwrap();
    export(problem, &[&["--out", folder.path().to_str().unwrap()], flags].concat()).text();
    let entries = fs::read_dir(&folder).unwrap().map(Result::unwrap);
    entries
        .map(|it| (it.file_name().into_string().unwrap(), fs::read_to_string(it.path()).unwrap()))
        .collect()
}

#[test]
fn each_trip_is_a_mission_with_the_right_ending() {
    let files = files(&problem(), &["--altitude", "50", "--format", "waypoints"]);
    let expected = [
        (
            "1-_cmd__b______-trip1.waypoints",
            "3\t0\t3\t16\t30\t0\t0\t0\t-17\t-179.99\t50\t1\n4\t0\t2\t20\t0\t0\t0\t0\t0\t0\t0\t1\n",
        ),
        (
            "1-_cmd__b______-trip2.waypoints",
            "3\t0\t3\t16\t0\t0\t0\t0\t-17.02\t179.99\t50\t1\n4\t0\t3\t21\t0\t0\t0\t0\t-17.01\t179.99\t0\t1\n",
        ),
    ];
    let start = "QGC WPL 110\n\
                 0\t1\t0\t16\t0\t0\t0\t0\t-17\t179.99\t0\t1\n\
                 1\t0\t3\t22\t0\t0\t0\t0\t-17\t179.99\t50\t1\n\
                 2\t0\t2\t178\t1\t10\t-1\t0\t0\t0\t0\t1\n";
    assert_eq!(
        files,
        expected.map(|(name, rest)| (name.to_owned(), format!("{start}{rest}"))).into()
    );
}

#[test]
fn a_plan_suits_the_airframe_and_commands_no_speed_unless_one_is_stated() {
    let commands = |problem: &Value, airframe| {
        let files =
            files(problem, &["--altitude", "50", "--format", "qgc", "--airframe", airframe]);
        let plan: Value = serde_json::from_str(files.values().next().unwrap()).unwrap();
        Value::from_iter(
            plan["mission"]["items"].as_array().unwrap().iter().map(|it| it["command"].clone()),
        )
    };
    assert_eq!(commands(&problem(), "fixed_wing"), json!([22, 178, 19, 20]));
    let mut untimed = problem();
    untimed["agents"][0] =
        json!({"id": HOSTILE, "start": {"lat": -17, "lon": 179.99}, "refill": {}});
    untimed["tasks"][0]["duration"].take();
    assert_eq!(commands(&untimed, "multirotor"), json!([22, 16, 20]));
}

#[test]
fn a_map_is_cut_at_the_180th_meridian() {
    let mut problem = problem();
    problem["travel"] = json!({"no_fly": [{"center": {"lat": -17.1, "lon": 180}, "radius": 500}]});
    let map = export(&problem, &["--format", "geojson"]).json();
    let features = map["features"].as_array().unwrap();
    let kinds =
        Value::from_iter(features.iter().map(|feature| feature["properties"]["type"].clone()));
    assert_eq!(
        kinds,
        json!(["no_fly", "route", "start", "task", "refill", "task", "end", "unassigned"])
    );
    assert_eq!(features[0]["geometry"]["type"], "MultiPolygon");
    let lines = &features[1]["geometry"]["coordinates"];
    assert_eq!(lines[0], json!([[179.99, -17.0], [180.0, -17.0]]));
    assert_eq!(lines[1], json!([[-180.0, -17.0], [-179.99, -17.0], [-180.0, -17.0]]));
}

#[test]
fn a_concave_zone_is_cut_into_as_many_parts_as_it_falls_into() {
    // A C whose two arms reach over the meridian.
    let corners =
        [(179, 1), (-179, 1), (-179, 2), (179, 3), (-179, 4), (-179, 5), (178, 5), (178, 1)];
    let polygon = Value::from_iter(corners.map(|(lon, lat)| json!({"lat": lat, "lon": lon})));
    let mut problem = problem();
    problem["travel"] = json!({"no_fly": [{"polygon": polygon}]});
    let map = export(&problem, &["--format", "geojson"]).json();
    let parts: Vec<[Vec<[f64; 2]>; 1]> =
        serde_json::from_value(map["features"][0]["geometry"]["coordinates"].clone()).unwrap();
    let area = |[ring]: &[Vec<[f64; 2]>; 1]| -> f64 {
        ring.windows(2)
            .map(|edge| (edge[0][0] - edge[1][0]) * (edge[0][1] + edge[1][1]) / 2.0)
            .sum()
    };
    assert_eq!(Vec::from_iter(parts.iter().map(area)), [7.5, 1.25, 1.25]);
}

#[test]
fn ids_stay_text() {
    let files = files(&problem(), &[]);
    assert!(files.keys().eq(["routes.geojson", "routes.svg", "solution.json", "timetable.csv"]));
    let rows: Vec<_> = files["timetable.csv"].lines().collect();
    assert_eq!(rows[0], "agent,trip,type,task,lat,lon,arrival,start,departure,reason");
    assert!(rows[4].starts_with("'=cmd|<b>/../&,2,task,'@south,-17.02,179.99,"), "{}", rows[4]);
    assert_eq!(rows[6], ",,unassigned,never,-17.03,179.99,,,,skills");
    let drawing = &files["routes.svg"];
    assert!(drawing.contains("=cmd|&lt;b&gt;/../&amp;") && !drawing.contains("<b>"));
}

#[test]
fn what_cannot_be_written_is_said_before_the_search() {
    let solve = |flags: &[&str]| {
        run(&[&["solve", "examples/tour.tsp", "--seconds", "999"], flags].concat(), "")
    };
    solve(&["--format", "qgc", "--altitude", "50"]).assert_fails(2, "a latitude and a longitude");
    solve(&["--format", "csv,svg"]).assert_fails(2, "add --out");
    export(&problem(), &["--format", "waypoints"]).assert_fails(2, "`altitude`");
    let mut short_of_range = problem();
    short_of_range["agents"][0]["endurance"] = json!(100);
    export(&short_of_range, &["--format", "csv"]).assert_fails(4, "endurance");
}

#[test]
fn flights_of_an_earlier_run_are_pointed_out() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("1-a1-trip9.plan"), "").unwrap();
    let reply = export(&problem(), &["--out", folder.path().to_str().unwrap(), "--altitude", "50"]);
    assert_eq!(reply.error.matches("is from an earlier run").count(), 1, "{}", reply.error);
}

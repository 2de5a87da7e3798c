//! `sortie bench`

use std::fs;

use serde_json::{Value, json};

use crate::sortie::run;

/// A round trip of twice this length.
pub fn trip(length: u32) -> Value {
    json!({
        "kind": "routing",
        "agents": [{"id": "a", "start": {"x": 0, "y": 0}}],
        "tasks": [{"id": "t", "at": {"x": length, "y": 0}}],
    })
}

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn with(&self, name: &str, content: impl ToString) -> String {
        let path = self.0.path().join(name);
        fs::write(&path, content.to_string()).unwrap();
        path.to_str().unwrap().to_owned()
    }
}

/// Each line's cells but the two times.
fn cells(table: &str) -> Vec<String> {
    let line = |line: &str| Vec::from_iter(line.split_whitespace().take(8)).join(" ");
    table.lines().skip(1).filter(|line| !line.is_empty()).map(line).collect()
}

#[test]
fn gaps_are_to_the_given_values() {
    let folder = Folder::new();
    let (mut prize, mut hopeless) = (trip(1), trip(1));
    prize["tasks"][0]["reward"] = 45.into();
    hopeless["tasks"][0]["skills"] = json!(["sonar"]);
    let problems =
        [("exact", trip(50)), ("near", trip(201)), ("prize", prize), ("hopeless", hopeless)];
    let files = problems.map(|(name, problem)| folder.with(&format!("{name}.json"), problem));
    let best = folder.with(
        "best.csv",
        "\u{FEFF}Name;Best\r\nexact;100\r\nnear.json;400\r\nprize;50\r\nhopeless;2\r\n",
    );
    let flags = ["bench", "--seeds", "2", "--jobs", "2", "--iterations", "10", "--best", &best];
    let reply = run(&[&flags[..], &files.each_ref().map(String::as_str)].concat(), "");
    let expected = [
        "exact auto 100 100 0.000 2/2 2/2 0",
        "near auto 400 402 0.500 2/2 0/2 0",
        "prize auto 50 45 10.000 0/2 0/2 0",
        "hopeless auto 2 - - 0/2 0/2 2",
        "all auto - - 3.500 4/8 2/8 2",
    ];
    assert_eq!(cells(reply.text()), expected);
}

#[test]
fn every_run_is_written_and_every_method_drawn() {
    let folder = Folder::new();
    let file = folder.with("=1+1.json", fs::read_to_string("examples/multi-depot.json").unwrap());
    let (csv, svg) = (folder.with("runs.csv", ""), folder.with("runs.svg", ""));
    let methods = "tabu,annealing:cooling=0.5";
    run(
        &[
            "bench",
            &file,
            "--algorithms",
            methods,
            "--seeds",
            "3",
            "--iterations",
            "500",
            "--csv",
            &csv,
            "--plot",
            &svg,
        ],
        "",
    )
    .text();

    let csv = fs::read_to_string(csv).unwrap();
    let rows = Vec::from_iter(csv.lines().skip(1).map(|row| Vec::from_iter(row.split(','))));
    assert_eq!(rows.len(), 6);
    assert_eq!(rows[5][..3], ["'=1+1", "annealing:cooling=0.5", "3"]);
    assert!(rows.iter().any(|row| row[5] == "0.0"), "the best run sets the value");
    let alone =
        ["solve", &file, "--json", "--algorithm", "tabu", "--seed", "2", "--iterations", "500"];
    assert_eq!(run(&alone, "").json()["score"]["cost"], rows[1][4].parse::<f64>().unwrap());

    let svg = fs::read_to_string(svg).unwrap();
    assert_eq!(svg.matches("<polyline points=\"").count(), 2);
    assert!(
        svg.contains(">annealing:cooling=0.5<")
            && !svg.contains("NaN")
            && !svg.contains("points=\"\"")
    );
}

#[test]
fn mistakes_are_named_before_any_run() {
    let folder = Folder::new();
    let file = folder.with("trip.json", trip(5));
    let bench = |flags: &[&str]| run(&[&["bench", &file], flags].concat(), "");
    bench(&["--algorithms", "auto,taboo"]).assert_fails(2, "the methods are");
    bench(&["--algorithms", "tabu_2opt"]).assert_refused("/problem/objective");
    bench(&["--algorithms", "auto:tenure=5"]).assert_refused("tenure");
    for (table, message) in [
        ("name,best\nother,1\n", "no row names"),
        ("name,value\ntrip,1\n", "the columns `best`"),
        ("file,best\ntrip.json,1\ntrip.json,2\n", "lines 2 and 3"),
        ("name;best\ntrip;1,5\n", "line 2"),
    ] {
        bench(&["--best", &folder.with("best.csv", table)]).assert_refused(message);
    }
    bench(&["--csv", &file]).assert_fails(2, "would be overwritten");
    assert_eq!(fs::read_to_string(&file).unwrap(), trip(5).to_string());
}

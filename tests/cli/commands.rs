//! What the commands print, and how they end.

use serde_json::{Value, json};

use crate::sortie::{Reply, convert, run, spawn};
use crate::tsplib::TRIANGLE;

fn job() -> Value {
    json!({"problem": {
        "kind": "routing",
        "agents": [{"id": "van", "start": {"x": 0, "y": 0}, "max_distance": 20}],
        "tasks": [
            {"id": "near", "at": {"x": 3, "y": 4}},
            {"id": "far\u{1B}[2J", "at": {"x": 30, "y": 40}}
        ]
    }})
}

fn solve(job: &Value, flags: &[&str]) -> Reply {
    run(&[&["solve", "-"], flags].concat(), job.to_string())
}

/// Too large to be proven optimal, so only a stop rule ends its search.
fn large_qap() -> Value {
    let matrix = |step: usize| {
        let cells = |row| (0..40).map(move |column| (row * step + column * (column + row)) % 23);
        Value::from_iter((0..40).map(|row| Value::from_iter(cells(row))))
    };
    json!({"problem": {"kind": "qap", "flows": matrix(3), "distances": matrix(7)}})
}

#[test]
fn solve_prints_a_summary_or_json() {
    let reply = solve(&job(), &[]);
    for expected in ["cost 10", "van", "near", "max_distance"] {
        assert!(reply.text().contains(expected), "{}", reply.out);
    }
    assert!(!reply.out.contains('\u{1B}'));
    assert_eq!(reply.error, "");
    assert_eq!(solve(&job(), &["--json"]).json()["routes"][0]["stops"][0]["task"], "near");
}

#[test]
fn flags_come_before_the_settings_of_the_job() {
    let mut job = large_qap();
    job["solver"] = json!({"algorithm": "no such thing", "params": {"unknown": 1}});
    job["stop"] = json!({"iterations": 1_000_000_000});
    solve(&job, &[]).assert_refused("/solver/algorithm");
    let flags = ["--algorithm", "auto", "--iterations", "20", "--threads", "1"];
    assert!(solve(&job, &flags).text().contains("iteration limit"));
    solve(&job, &[&flags[..], &["--param", "colour=red"]].concat())
        .assert_refused("/solver/params/colour");
}

#[test]
fn a_solution_can_be_evaluated_and_started_from() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("solution.json");
    let (job, path) = (large_qap(), path.to_str().unwrap());
    let first = solve(&job, &["--iterations", "300", "--json"]).json();
    std::fs::write(path, first.to_string()).unwrap();
    let evaluation = run(&["evaluate", "-", path, "--json"], job.to_string()).json();
    assert_eq!(evaluation["solution"]["score"], first["score"]);
    let second =
        solve(&job, &["--initial", path, "--seed", "2", "--iterations", "1", "--json"]).json();
    assert!(second["score"]["cost"].as_i64() <= first["score"]["cost"].as_i64());
}

#[test]
fn evaluate_names_each_broken_rule() {
    let plan = json!({"routes": [{"agent": "carrier-1", "tasks": ["scan-deck"]}]});
    let reply = run(&["evaluate", "examples/team-mission.json", "-"], plan.to_string());
    reply.assert_fails(4, "breaks the rules");
    assert!(reply.out.contains("skills: \"carrier-1\""), "{}", reply.out);
}

#[test]
fn exit_codes_tell_failures_apart() {
    run(&["solve", "no-such-file"], "").assert_fails(1, "cannot read no-such-file");
    solve(&job(), &["--seconds", "soon"]).assert_fails(2, "--seconds");
    solve(&job(), &["--algorithm", "taboo"]).assert_fails(2, "a similar value exists");
    solve(&job(), &["--firmware", "px4"]).assert_fails(2, "--altitude");
    run(&["evaluate", "-", "-"], TRIANGLE).assert_fails(2, "not both");
    run(&["solve", "-"], "{\"problem\": ").assert_refused("standard input");
    convert(job().to_string(), &["--agents", "2"]).assert_refused("`agents` does not apply");

    let mut job = job();
    job["problem"]["agents"][0]["min_tasks"] = json!(2);
    solve(&job, &[]).assert_fails(4, "min_tasks");
    job["problem"]["agents"][0]["sped"] = json!(2);
    solve(&job, &[]).assert_refused("/problem/agents/0/sped");
}

#[test]
fn no_number_of_threads_uses_up_the_memory() {
    let mut job = large_qap();
    solve(&job, &["--threads", "4000000000"]).assert_fails(2, "1..=1024");
    job["solver"] = json!({"threads": 4_000_000_000_u64});
    assert!(solve(&job, &["--iterations", "1"]).text().contains("and 1 iteration."));
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let nodes = String::from_iter((1..=5000).map(|node| format!("{node} {node} 0\n")));
    let file = format!("DIMENSION: 5000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{nodes}");
    let mut child = spawn(&["convert", "-"], file);
    drop(child.stdout.take());
    let reply = Reply::from(child);
    assert_eq!((reply.code, reply.error.as_str()), (Some(0), ""));
}

#[cfg(target_os = "linux")]
#[test]
fn an_interrupt_keeps_the_best_plan() {
    let mut job = large_qap();
    job["initial"] = json!({"assignment": Vec::from_iter(0..40)});
    let child = spawn(&["solve", "-", "--seconds", "120", "--threads", "1"], job.to_string());
    let id = child.id().to_string();
    let catches_interrupts = || {
        let status = std::fs::read_to_string(format!("/proc/{id}/status")).unwrap();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(mask.trim(), 16).unwrap() & 0b10 != 0
    };
    assert!((0..6000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(5));
        catches_interrupts()
    }));
    let interrupt = std::process::Command::new("sh").args(["-c", "kill -INT $0", &id]).status();
    assert!(interrupt.unwrap().success());
    let reply = Reply::from(child);
    assert!(reply.text().contains("cost") && reply.out.contains("Interrupted"), "{}", reply.out);
}

#[test]
fn completions_offer_the_flags_and_no_hidden_command() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let reply = run(&["completions", shell], "");
        assert!(reply.text().contains("stop-at-best"), "{shell}");
        assert!(!reply.text().contains("isolated"), "{shell}");
    }
    run(&["completions", "cmd"], "").assert_fails(2, "possible values");
}

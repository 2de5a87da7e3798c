//! SQLite as a file: backups, files from other releases, and a disk that fills up.

use std::rc::Rc;

use serde_json::Value;

use crate::support::problems::*;
use crate::support::{Database, TestApp, sortie};

#[test]
fn a_backup_of_a_live_database_is_a_working_database() {
    let app = TestApp::on(&Rc::new(Database::sqlite()), &[]);
    let (done, running) = (app.solve(&quick_job()), app.submit(&endless_job()));
    let so_far = app.await_solution(&running);
    let copy = Rc::new(Database::sqlite());
    let mut backup = sortie();
    backup.args(["backup", "--database", &app.database.address]).arg(copy.file());
    assert!(backup.status().unwrap().success());
    assert!(String::from_utf8(backup.output().unwrap().stderr).unwrap().contains("exists already"));

    let restored = TestApp::on(&copy, &[]);
    assert_eq!(restored.read(&done, "").json(200), done);
    restored.await_job(&running, |job| job["attempts"] == 2);
    assert!(cost(&restored.cancel(&running)["solution"]) <= cost(&so_far));
}

/// Whether `now` says all that `then` did. Replies may gain fields.
fn covers(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (_, Value::Object(then)) => then.iter().all(|(key, value)| covers(&now[key], value)),
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(now, then)| covers(now, then))
        }
        _ => now == then,
    }
}

/// Each release leaves a database in `releases/`, with what it answered from it.
#[test]
fn the_database_of_every_release_opens_whole() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/service/releases");
    for release in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let database = Rc::new(Database::sqlite());
        std::fs::copy(release.join("sortie.sqlite"), database.file()).unwrap();
        let replies: Value =
            std::fs::read_to_string(release.join("replies.json")).unwrap().parse().unwrap();
        let app = TestApp::on(&database, &["--role", "api"]);
        for (path, then) in replies.as_object().unwrap() {
            let now = app.get(path).json(200);
            assert!(covers(&now, then), "{path} was {then} and is {now}");
        }

        let app = app.crash_and_restart(&[]);
        let unfinished = replies["/v1/jobs?status=queued"]["items"].as_array().unwrap();
        assert!(!unfinished.is_empty());
        for job in unfinished {
            assert_eq!(app.await_end(job)["status"], "succeeded");
        }
    }
}

#[test]
fn a_file_from_a_newer_release_keeps_every_byte() {
    let database = Rc::new(Database::sqlite());
    drop(TestApp::on(&database, &[]));
    database.execute("UPDATE _sqlx_migrations SET version = version + 9000");
    database.execute("PRAGMA journal_mode = DELETE");
    let before = std::fs::read(database.file()).unwrap();
    assert!(!TestApp::launch(sortie(), &database, &[]).await_exit().success());
    assert!(std::fs::read(database.file()).unwrap() == before);
}

/// A limit on the size of files makes writes fail as a full disk does.
#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_refuses_new_jobs_and_loses_no_old_one() {
    use std::process::Command;

    let mut command = Command::new("sh");
    command.args(["-c", r#"trap '' XFSZ; exec "$0" "$@""#, env!("CARGO_BIN_EXE_sortie")]);
    let app = TestApp::launch(command, &Rc::new(Database::sqlite()), &[]).listening();
    let limit_files_to = |bytes| {
        let flags = [format!("--pid={}", app.pid()), format!("--fsize={bytes}:")];
        assert!(Command::new("prlimit").args(flags).status().unwrap().success());
    };
    let job = app.submit(&job_of(1.0));
    app.await_solution(&job);

    limit_files_to("1");
    app.post("/v1/jobs", &quick_job()).error(503, "database_unavailable");
    app.get("/readyz").error(503, "database_unavailable");
    assert_eq!(app.read(&job, "/solution").status, 200);

    limit_files_to("unlimited");
    assert_eq!(app.await_end(&job)["status"], "succeeded");
    assert_eq!(app.solve(&quick_job())["status"], "succeeded");
    assert_eq!(app.list("/v1/jobs").len(), 2);
}

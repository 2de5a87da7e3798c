//! What no request can cause, and so no test from outside can show.

use serde_json::json;

use super::solve::{Outcome, Report, Work};
use super::*;
use crate::search::Cancel;
use crate::store::{JobRow, NewInstance, NewJob, Source, Status, Submitted};
use crate::wire::to_json;

const OWNER: &str = "tests";

fn solve_or_panic(work: Work, cancel: &Cancel, report: Report) -> Outcome {
    assert!(!to_json(&work).contains("poison"), "a bug in a solver");
    solve::solve(work, cancel, report)
}

async fn run_job(store: &Store, name: &str) -> JobRow {
    let problem = json!({"kind": "qap", "flows": [[0, 1], [1, 0]], "distances": [[0, 2], [2, 0]]});
    let job = NewJob {
        owner: OWNER.into(),
        source: Source::Inline(NewInstance { summary: "{}".into(), problem: problem.to_string() }),
        parent_id: None,
        idempotency: None,
        settings: json!({"name": name, "solver": {}, "stop": {}}).to_string(),
        warm_start: None,
        priority: 0,
        threads: 1,
    };
    let Submitted::Stored(job) = store.submit(job).await.unwrap() else { panic!("not stored") };
    let mut changes = store.subscribe(&job.id);
    loop {
        match store.job(OWNER, &job.id).await.unwrap().unwrap() {
            job if job.status.has_ended() => return job,
            _ => changes.changed().await,
        }
    }
}

#[tokio::test]
async fn a_panic_fails_its_own_job_and_frees_the_only_thread() {
    let folder = tempfile::tempdir().unwrap();
    let store =
        Store::open(&format!("sqlite://{}/jobs.db", folder.path().display())).await.unwrap();
    let minute = Duration::from_secs(60);
    let settings = WorkerSettings { threads: 1, lease: minute, max_job_time: minute };
    let worker = Worker::new(store.clone(), settings, Arc::new(Metrics::new()), Shutdown::new());
    let (_, work) = Worker { solver: solve_or_panic, ..worker.unwrap() }.start();
    tokio::spawn(work);

    let both = async { tokio::join!(run_job(&store, "poison"), run_job(&store, "sound")) };
    let (poisoned, sound) = tokio::time::timeout(minute, both).await.unwrap();

    assert_eq!((poisoned.status, poisoned.attempts), (Status::Failed, 1));
    assert!(poisoned.error.unwrap().contains("internal_error"));
    assert_eq!(sound.status, Status::Succeeded);
}

//! Solves one job in a process of its own.
//!
//! When a node dies, nothing says whether one of its jobs killed it, or which. Each of them runs
//! apart from then on, where a second death is its own fault and harms no other job.
//! The child reads its work as one line and answers in lines. The end of its input means cancel,
//! so it never outlives its parent for long.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::thread;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::solve::{Outcome, Report, Verdict, Work, solve, without_panic};
use crate::search::Cancel;
use crate::store::Snapshot;
use crate::wire::to_json;

/// The hidden command that leads to [`serve_parent`].
pub(crate) const ISOLATED_COMMAND: &str = "isolated-attempt";

const CANCEL_CHECK: Duration = Duration::from_millis(5);
const TIME_TO_OBEY: Duration = Duration::from_secs(10);

#[derive(Serialize, Deserialize)]
enum Message {
    Best(Snapshot),
    End(Outcome),
}

pub(super) fn solve_apart(work: Work, cancel: &Cancel, report: Report) -> Outcome {
    let mut child = match spawn() {
        Ok(child) => child,
        Err(error) => {
            tracing::warn!(%error, "cannot start a process for the job, so it runs in this one");
            return solve(work, cancel, report);
        }
    };
    tracing::info!(pid = child.id(), "job runs in a process of its own");
    let outcome = child.stdin.take().zip(child.stdout.take()).and_then(|(mut input, output)| {
        writeln!(input, "{}", to_json(&work)).ok()?;
        drop(work);
        thread::scope(|scope| {
            let listener = scope.spawn(|| listen(output, report));
            while !listener.is_finished() && !cancel.is_cancelled() {
                thread::sleep(CANCEL_CHECK);
            }
            drop(input);
            listener.join().ok()?
        })
    });
    let exit = child.wait().map_or_else(|error| error.to_string(), |status| status.to_string());
    outcome.unwrap_or_else(|| Verdict::Crashed(exit).into())
}

fn spawn() -> io::Result<Child> {
    let mut command = Command::new(std::env::current_exe()?);
    command.arg(ISOLATED_COMMAND).stdin(Stdio::piped()).stdout(Stdio::piped());
    // Ctrl-C at the server's terminal is for the parent, which then stops the child in good order.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    command.spawn()
}

fn listen(output: ChildStdout, report: Report) -> Option<Outcome> {
    for line in BufReader::new(output).lines() {
        match serde_json::from_str(&line.ok()?).ok()? {
            Message::Best(snapshot) => report(snapshot),
            Message::End(outcome) => return Some(outcome),
        }
    }
    None
}

/// The child's side.
pub(crate) fn serve_parent() -> io::Result<()> {
    let line = io::stdin().lines().next().unwrap_or(Err(io::ErrorKind::UnexpectedEof.into()));
    let work: Work = serde_json::from_str(&line?)?;
    let cancel = Cancel::default();
    let switch = cancel.clone();
    thread::spawn(move || {
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        switch.cancel();
        thread::sleep(TIME_TO_OBEY);
        std::process::exit(1);
    });
    let send = |message| writeln!(io::stdout(), "{}", to_json(&message));
    let outcome = without_panic(|| solve(work, &cancel, &|best| _ = send(Message::Best(best))));
    send(Message::End(outcome))
}

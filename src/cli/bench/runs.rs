//! Carries out the runs, behind a progress bar.

use std::sync::Mutex;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::Budget;
use super::instance::Instance;
use crate::cli::output::printable;
use crate::search::{Cancel, Stop, StopReason, in_parallel};
use crate::solvers::{self, Run};

/// One method on one problem with one seed.
pub(super) struct Finished {
    pub instance: usize,
    pub contender: usize,
    pub seed: u32,
    /// When each better value was found, and that value. Empty if the run failed.
    pub history: Vec<(f64, f64)>,
    pub seconds: f64,
    pub iterations: u64,
    pub reason: StopReason,
}

impl Finished {
    pub fn value(&self) -> Option<f64> {
        self.history.last().map(|&(_, value)| value)
    }

    pub fn seconds_to_best(&self) -> Option<f64> {
        self.history.last().map(|&(seconds, _)| seconds)
    }
}

/// By problem, method and seed. A run that is cancelled is left out.
pub(super) fn carry_out(instances: &[Instance], budget: &Budget, cancel: &Cancel) -> Vec<Finished> {
    let pairs = instances
        .iter()
        .enumerate()
        .flat_map(|(index, it)| (0..it.methods.len()).map(move |contender| (index, contender)));
    let progress = progress_bar(pairs.clone().count() as u64 * u64::from(budget.seeds));
    let waiting =
        Mutex::new(pairs.flat_map(|pair| (1..=budget.seeds).map(move |seed| (pair, seed))));
    let next = || waiting.lock().ok()?.next().filter(|_| !cancel.is_cancelled());
    let mut workers = Vec::from_iter((0..budget.jobs).map(|_| Vec::new()));
    in_parallel(&mut workers, |finished| {
        while let Some(((index, contender), seed)) = next() {
            let instance = &instances[index];
            let method = instance.methods[contender].name();
            progress.set_message(format!("{}, {method}, seed {seed}", printable(&instance.name)));
            finished.push(run_once(instances, (index, contender), seed, budget, cancel));
            progress.inc(1);
        }
    });
    let mut runs = Vec::from_iter(
        workers.into_iter().flatten().filter(|run| run.reason != StopReason::Cancelled),
    );
    runs.sort_by_key(|run| (run.instance, run.contender, run.seed));
    runs
}

fn run_once(
    instances: &[Instance],
    (index, contender): (usize, usize),
    seed: u32,
    budget: &Budget,
    cancel: &Cancel,
) -> Finished {
    let instance = &instances[index];
    let target = instance.target().filter(|_| budget.stop_at_best);
    let run = Run {
        method: instance.methods[contender].clone(),
        seed: seed.into(),
        threads: budget.threads,
        stop: Stop {
            seconds: budget.seconds,
            iterations: budget.iterations,
            target,
            idle_iterations: None,
        },
        cancel: cancel.clone(),
        ..Run::default()
    };
    let mut history: Vec<(f64, f64)> = Vec::new();
    let outcome = solvers::solve(&instance.problem, run, &mut |best| {
        let is_new = |value: &f64| history.last().is_none_or(|(_, last)| last != value);
        history.extend(
            instance.value_of(best.score).filter(is_new).map(|value| (best.seconds, value)),
        );
    });
    let (seconds, iterations, reason) = (outcome.seconds, outcome.iterations, outcome.reason);
    Finished { instance: index, contender, seed, history, seconds, iterations, reason }
}

/// It shows where standard error is a terminal, and is wiped when dropped.
fn progress_bar(runs: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {pos}/{len} runs, {eta} left  {wide_msg}");
    let bar = ProgressBar::new(runs).with_style(style.expect("the template is fixed"));
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar.with_finish(ProgressFinish::AndClear)
}

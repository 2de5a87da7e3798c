//! One job from start to end: the warm start, the engine, and the reason why it stopped.

use super::bounds::Limits;
use super::{Engine, Keeper, Method, Snapshot, qap, solve_routing};
use crate::plan::{Plan, resemble};
use crate::problem::Problem;
use crate::search::{Cancel, Search, Stop, StopReason};

/// All that a search needs besides its problem.
#[derive(Clone, Debug, Default)]
pub(crate) struct Run {
    pub method: Method,
    pub seed: u64,
    pub threads: usize,
    pub stop: Stop,
    pub initial: Option<Plan>,
    pub cancel: Cancel,
    /// What loading the job and its earlier attempts have taken of its budget.
    pub seconds_used: f64,
    pub iterations_used: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    /// Nothing if the search was cancelled first, or no plan keeps the agents' own rules.
    pub best: Option<Snapshot>,
    pub reason: StopReason,
    pub seconds: f64,
    pub iterations: u64,
}

/// How many threads this machine can run at once.
pub(crate) fn all_cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Searches until a stop rule is met. `on_improvement` runs on the search's own thread, so it
/// should only pass the snapshot on.
pub(crate) fn solve(
    problem: &Problem,
    run: Run,
    on_improvement: &mut dyn FnMut(&Snapshot),
) -> Outcome {
    let mut keeper = Keeper::new(problem).reporting_to(on_improvement);
    let mut search = Search::new(run.stop, run.seed, run.threads, run.cancel, &mut keeper)
        .after(run.seconds_used, run.iterations_used);
    let limits = match problem {
        Problem::Routing(problem) => Limits::new(problem, &search.deadline()),
        Problem::Qap(_) => Limits::default(),
    };
    if let Some(bound) = limits.bound() {
        search.prove_bound(bound);
    }
    if let Some(plan) = &run.initial {
        search.offer(plan.clone());
    }
    start_engine(problem, &run.method, run.initial.as_ref(), limits, &mut search);
    let reason = search.stop_reason();
    if search.best().is_none() && reason != Some(StopReason::Cancelled) {
        search.offer(Plan::least(problem));
    }
    let (seconds, iterations) = (search.seconds(), search.iterations());
    let optimal = search
        .best()
        .is_some_and(|(_, score)| search.is_proven_optimal() || limits.proves_optimal(&score));
    let reason = reason.unwrap_or(if optimal { StopReason::Optimal } else { StopReason::Stalled });
    let best = keeper.into_best().map(|best| Snapshot { optimal, ..best });
    let best = best.map(|best| like_warm_start(problem, best, run.initial.as_ref()));
    Outcome { best, reason, seconds, iterations }
}

fn like_warm_start(problem: &Problem, best: Snapshot, initial: Option<&Plan>) -> Snapshot {
    let (Problem::Routing(problem), Plan::Routes(routes), Some(Plan::Routes(earlier))) =
        (problem, &*best.plan, initial)
    else {
        return best;
    };
    let (routes, score) = resemble(problem, routes, best.score, earlier);
    Snapshot { plan: Plan::Routes(routes).into(), score, ..best }
}

fn start_engine(
    problem: &Problem,
    method: &Method,
    initial: Option<&Plan>,
    limits: Limits,
    search: &mut Search,
) {
    let warm_start = match initial {
        Some(Plan::Routes(routes)) => Some(routes.as_slice()),
        _ => None,
    };
    match (problem, method.algorithm.map(|algorithm| &algorithm.engine)) {
        (Problem::Routing(problem), Some(Engine::Routing { run, .. })) => {
            run(problem, warm_start, &method.params, search);
        }
        (Problem::Qap(problem), Some(Engine::Qap(run))) => run(problem, &method.params, search),
        (Problem::Routing(problem), _) => solve_routing(problem, warm_start, limits, search),
        (Problem::Qap(problem), _) => qap::solve(problem, search),
    }
}

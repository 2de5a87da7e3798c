//! The engine for every routing problem: ruin and recreate under annealing.
//!
//! [`model`] is the problem in search form, [`price`] says what a route costs, and [`solution`]
//! is the plan under search, which [`coupling`] times where routes wait on each other. One step
//! of the [`annealer`] is a [`ruin`], now and then after a [`shake`], then a [`recreate`] by way
//! of [`insert`], and [`moves`] if the result has promise. [`schedule`] spends the budget on
//! rounds of such steps, and mixes their results through a [`population`] and a [`pool`]. Rounds
//! may also start from what [`grow`] builds, or from a [`roster`].

mod annealer;
mod coupling;
mod grow;
mod insert;
mod model;
mod moves;
mod pool;
mod population;
mod price;
mod recreate;
mod repair;
mod roster;
mod ruin;
mod schedule;
mod shake;
mod solution;
mod stage;

use self::annealer::Annealer;
use self::model::Model;
use self::schedule::Schedule;
use self::solution::Layout;
use self::stage::{Focus, Stage};
use super::bounds::Limits;
use crate::plan::{Plan, Route};
use crate::problem::RoutingProblem;
use crate::search::Search;

/// Growing a larger plan takes so long that a rough one is offered first. With refills, greedy
/// insertion is no quicker.
const QUICKLY_GROWN_TASKS: usize = 2000;

pub(super) fn solve(
    problem: &RoutingProblem,
    warm_start: Option<&[Route]>,
    limits: Limits,
    search: &mut Search,
) {
    let model = Model::new(problem);
    let deadline = search.deadline();
    let mut layout = warm_start
        .map_or_else(|| Layout::locked(&model), |routes| Layout::from_plan(&model, routes));
    let stage =
        Stage::strict(&model, if model.rules.rewards { Focus::Collect } else { Focus::Cost });

    let grows = warm_start.is_none() && model.suits_growing();
    let mut first = Annealer::new(&model, &[], search.random.fork());
    if !grows || model.task_count() > QUICKLY_GROWN_TASKS && !model.rules.refills {
        first.rebuild(&layout, stage, &deadline);
        offer(&first, search);
    }
    if grows && (first.best.is_none() || !search.should_stop()) {
        first = Annealer::new(&model, &[], search.random.fork());
        first.grow(stage, &deadline);
        offer(&first, search);
    }
    if problem.tasks.is_empty() || search.should_stop() {
        return;
    }

    let doubtful = Annealer::new(&model, &[], search.random.fork())
        .find_doubtful(first.solution.unserved(), &deadline);
    first.solution.save(&mut layout);
    let annealer = |_| {
        let mut annealer = Annealer::new(&model, &doubtful, search.random.fork());
        annealer.best.clone_from(&first.best);
        annealer.resume(&layout, stage);
        annealer
    };
    let annealers = (0..search.threads).map(annealer).collect();
    Schedule::new(&model, annealers, limits, search).run();
}

fn offer(annealer: &Annealer, search: &mut Search) {
    if let Some(best) = &annealer.best {
        search.offer(Plan::Routes(best.layout.to_plan(annealer.solution.model)));
    }
}

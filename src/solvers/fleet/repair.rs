//! Making a solution valid by taking jobs out of it.

use super::coupling::Timetable;
use super::model::{JobId, Model};
use super::moves::tend_refills;
use super::solution::{Piece, Solution, Stop};
use super::stage::Stage;
use crate::search::Random;

/// Whether a vehicle may make these stops in this order, limits aside.
pub(super) fn fits(model: &Model, route: usize, stops: &[Stop]) -> bool {
    let rules = model.rules;
    let visits = &stops[1..stops.len() - 1];
    let is_own = |stop: &Stop| {
        model.nodes.task(stop.node).is_some()
            || model.vehicles[route].stations().contains(&stop.node)
    };
    (!rules.refills || visits.iter().all(is_own)) && misfits(model, route, visits).is_empty()
}

/// The jobs among these visits that are closed to the vehicle, split or out of order.
pub(super) fn misfits(model: &Model, route: usize, visits: &[Stop]) -> Vec<JobId> {
    let mut misfits = Vec::new();
    if !(model.rules.restricted || model.rules.shipments || model.rules.coupled) {
        return misfits;
    }
    let (mut tied, mut on_board) = (Vec::new(), Vec::new());
    for task in visits.iter().filter_map(|stop| model.nodes.task(stop.node)) {
        let job = model.job_of[task];
        let mut is_misfit = !model.allows(route, task);
        if model.links.is_tied[task] {
            is_misfit |= tied.contains(&task)
                || model.links.after[task].iter().any(|link| tied.contains(&link.task));
            tied.push(task);
        }
        match on_board.iter().position(|&carried| carried == job) {
            Some(index) => drop(on_board.swap_remove(index)),
            None if model.jobs[job].delivery.is_some() => on_board.push(job),
            None => {}
        }
        misfits.extend(is_misfit.then_some(job));
    }
    misfits.append(&mut on_board);
    misfits
}

/// Removes the jobs that wait for a task which is not served.
pub(super) fn remove_orphans(solution: &mut Solution) {
    let model = solution.model;
    if model.problem.precedences.is_empty() {
        return;
    }
    let mut next = 0;
    while let Some(&job) = solution.unserved().get(next) {
        for link in model.jobs[job].tasks().flat_map(|task| &model.links.after[task]) {
            if solution.is_served(model.job_of[link.task]) {
                solution.remove(&[model.job_of[link.task]]);
            }
        }
        next += 1;
    }
}

/// Removes jobs until no tasks wait for each other in a circle, and adds them to `removed`.
/// Fails if the locks alone make one.
pub(super) fn untangle(
    solution: &mut Solution,
    timetable: &mut Timetable,
    removed: &mut Vec<JobId>,
) -> bool {
    let model = solution.model;
    while model.rules.coupled && !timetable.sort(solution) {
        let stuck = timetable
            .stuck(solution)
            .into_iter()
            .map(|at| solution.route(at.route).stops[at.position].node);
        let stuck: Vec<usize> = stuck.filter_map(|node| model.nodes.task(node)).collect();
        let is_removable = |&task: &usize| {
            model
                .nodes
                .seats(task)
                .any(|seat| solution.spot(seat).is_some() && !model.nodes.is_locked(seat))
        };
        let awaited =
            stuck.iter().flat_map(|&task| &model.links.before[task]).map(|link| link.task);
        let Some(task) = stuck.iter().copied().chain(awaited).find(is_removable) else {
            return false;
        };
        solution.remove(&[model.job_of[task]]);
        removed.push(model.job_of[task]);
    }
    true
}

/// Takes jobs off a route until it keeps its limits, those first that free most for their worth.
pub(super) struct Shedder<'a> {
    pub stage: &'a Stage,
    pub random: &'a mut Random,
    /// Jobs that go only when nothing else is left.
    pub spared: &'a [JobId],
    pub removed: &'a mut Vec<JobId>,
}

impl Shedder<'_> {
    pub fn shed(&mut self, solution: &mut Solution, route: usize) {
        tend_refills(solution, route);
        while solution.route(route).price.overrun() > 0.0 && self.shed_one(solution, route) {}
    }

    /// Returns false if the route has nothing left to give.
    pub fn shed_one(&mut self, solution: &mut Solution, number: usize) -> bool {
        let (model, route) = (solution.model, solution.route(number));
        let mut worst = None;
        for position in solution.first_free(number)..route.last() {
            let Some(task) = model.nodes.task(route.stops[position].node) else { continue };
            let job = model.job_of[task];
            let without = solution.measure(
                number,
                &[
                    Piece::stops(number, 0..position),
                    Piece::stops(number, position + 1..route.stops.len()),
                ],
            );
            let mended = route.price.overrun()
                - solution.weights().price(model, &model.vehicles[number], &without).overrun();
            let freed = (route.measures.duration - without.duration) * model.scales.time;
            let relief = (mended + freed).max(0.0) + 1e-3;
            let urge = relief * (0.7 + 0.6 * self.random.fraction())
                / (self.stage.prize(&model.jobs[job].worth) + 1e-3);
            let rank = (!self.spared.contains(&job), mended > 0.0, urge);
            if worst.is_none_or(|(worst, _)| rank > worst) {
                worst = Some((rank, job));
            }
        }
        let Some((_, job)) = worst else { return false };
        solution.remove(&[job]);
        self.removed.push(job);
        tend_refills(solution, number);
        true
    }
}

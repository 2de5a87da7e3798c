//! Making a solution valid by taking jobs out of it.

use std::ops::Range;

use super::coupling::Timetable;
use super::model::JobId;
use super::moves::tend_refills;
use super::price::{Limit, larger, smaller};
use super::solution::{Piece, Solution, Stop};
use super::stage::Stage;
use crate::search::{Deadline, Random};

/// The most stops that are shed in one piece, and how far chance may stretch the urge to shed one.
const SHED_STRING: usize = 3;
const SHED_NOISE: f64 = 0.8;
const TASKS_PER_UNTANGLED: usize = 200;

/// The jobs among these visits that are closed to the vehicle, split or out of order.
pub(super) fn misfits(solution: &Solution, route: usize, visits: &[Stop]) -> Vec<JobId> {
    let (model, mut misfits) = (solution.model, Vec::new());
    if !(model.rules.restricted || model.rules.shipments || model.rules.coupled) {
        return misfits;
    }
    let (mut is_passed, mut on_board) = (vec![false; model.task_count()], Vec::new());
    for task in visits.iter().filter_map(|stop| model.nodes.task(stop.node)) {
        let job = model.job_of[task];
        let mut is_misfit = !model.allows(route, task);
        if model.links.is_tied[task] && (model.rules.shipments || !solution.may_slip()) {
            is_misfit |=
                is_passed[task] || model.links.after[task].iter().any(|link| is_passed[link.task]);
            is_passed[task] = true;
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

/// Takes every job off a route, and adds them to `removed`.
pub(super) fn clear_route(solution: &mut Solution, route: usize, removed: &mut Vec<JobId>) {
    let (model, already_out) = (solution.model, removed.len());
    let tasks =
        solution.route(route).visits().iter().filter_map(|stop| model.nodes.task(stop.node));
    removed.extend(tasks.map(|task| model.job_of[task]));
    solution.remove(&removed[already_out..]);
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
/// Gives up if the locks alone make one.
pub(super) fn untangle(
    solution: &mut Solution,
    timetable: &mut Timetable,
    removed: &mut Vec<JobId>,
    deadline: &Deadline,
) {
    let model = solution.model;
    while solution.is_coupled() && !timetable.sort(solution) && !deadline.has_passed() {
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
        // One task at a time is least harm, but a large plan cannot afford a sort for each.
        let at_once = 1 + model.task_count() / TASKS_PER_UNTANGLED;
        let already_out = removed.len();
        let tasks = stuck.iter().copied().chain(awaited).filter(is_removable).take(at_once);
        removed.extend(tasks.map(|task| model.job_of[task]));
        if removed.len() == already_out {
            return;
        }
        solution.remove(&removed[already_out..]);
    }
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
        let tolerance = self.stage.tolerance() * self.random.fraction();
        while solution.weights().of_overrun(&solution.route(route).price) > tolerance
            && self.shed_once(solution, route)
        {}
    }

    /// Returns false if the route has nothing left to give.
    pub fn shed_once(&mut self, solution: &mut Solution, number: usize) -> bool {
        let (model, route) = (solution.model, solution.route(number));
        let job_at = |position: usize| {
            model.nodes.task(route.stops[position].node).map(|task| model.job_of[task])
        };
        // One of a cluster frees little by itself, so strings are weighed too.
        let longest = self.random.between(1, SHED_STRING);
        let (mut most_urgent, mut string) = (0.0, 0..0);
        for first in solution.first_free(number)..route.last() {
            let mut worth = 1e-3;
            let noise = 1.0 + SHED_NOISE * self.random.fraction();
            for last in first..route.last().min(first + longest) {
                let Some(job) = job_at(last) else { break };
                worth += self.stage.prize(&model.jobs[job].worth)
                    * if self.spared.contains(&job) { 1e9 } else { 1.0 };
                let urge = noise * relief(solution, number, first..last + 1) / worth;
                if urge > most_urgent {
                    (most_urgent, string) = (urge, first..last + 1);
                }
            }
        }
        if string.is_empty() {
            return false;
        }
        let already_out = self.removed.len();
        self.removed.extend(string.filter_map(job_at));
        solution.remove(&self.removed[already_out..]);
        tend_refills(solution, number);
        true
    }
}

/// How much good it does to take these stops off a route: the excess that it mends, and the time
/// that it frees if it mends any. Always positive.
#[inline]
fn relief(solution: &Solution, number: usize, positions: Range<usize>) -> f64 {
    let (model, route) = (solution.model, solution.route(number));
    let (vehicle, overrun) = (&model.vehicles[number], route.price.overrun());
    let (before, after) = (&route.stops[positions.start - 1], &route.stops[positions.end]);
    let shorter = after.travelled - before.travelled - model.legs.distance(before.node, after.node);
    let freed = shorter * model.scales.distance
        + (after.worked - after.work - before.worked) * model.scales.time;
    let is_just_too_long = !model.rules.timed
        && vehicle.trips.is_none()
        && overrun == route.price.excess[Limit::Time as usize];
    let mended = if is_just_too_long {
        smaller(freed, overrun)
    } else {
        let rest = [
            Piece::stops(number, 0..positions.start),
            Piece::stops(number, positions.end..route.stops.len()),
        ];
        overrun
            - solution.weights().price(model, vehicle, &solution.measure(number, &rest)).overrun()
    };
    larger(mended + if mended > 0.0 { 1.0 } else { 1e-3 } * freed, 1e-9)
}

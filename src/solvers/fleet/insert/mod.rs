//! Putting one job where it adds least to the price.

mod meeting;
mod nearby;
mod quote;
mod refills;
mod request;
mod shipment;
mod single;
mod team;

use self::meeting::Meeting;
use self::nearby::Nearby;
use self::quote::{Best, Quote};
use self::request::Request;
use super::coupling::{Reach, Timetable};
use super::model::JobId;
use super::solution::{Solution, Spot, Stop};
use crate::search::Random;

/// How far to look for a position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// Here alone.
    At(Spot),
    /// On idle vehicles alone.
    IdleOnly,
    /// On idle vehicles, and after all the other stops of one that can refill.
    NewTrip,
    /// On this route alone, in the trips that it has.
    Within(usize),
    /// Beside the task's neighbours, and on idle vehicles.
    Nearby,
    /// Everywhere, if there is no position nearby.
    Persistent,
    /// Everywhere, unless a vehicle that is nearby anyway has room.
    Thorough,
}

pub(super) struct Inserter {
    pub random: Random,
    /// The chance of overlooking a position, which keeps greedy choices from repeating.
    pub blink: f64,
    /// Whether coupled routes are timed exactly before each insertion, rather than estimated.
    pub retimes: bool,
    timetable: Timetable,
    meeting: Meeting,
    /// For a task, and for its delivery if it is a pickup.
    reach: [Reach; 2],
    nearby: Nearby,
}

impl Inserter {
    pub fn new(random: Random) -> Self {
        Self {
            random,
            blink: 0.0,
            retimes: false,
            timetable: Timetable::default(),
            meeting: Meeting::default(),
            reach: Default::default(),
            nearby: Nearby::default(),
        }
    }

    /// Takes note of which vehicles are idle. Call it after other edits and before a run of insertions.
    pub fn survey(&mut self, solution: &Solution) {
        self.nearby.survey(solution, &mut self.random);
    }

    /// Some idle vehicles, each of another kind.
    pub fn idle(&self) -> &[usize] {
        &self.nearby.idle
    }

    /// Serves the job if each of its stops can be added for less than `ceiling`.
    pub fn insert(
        &mut self,
        solution: &mut Solution,
        job: JobId,
        ceiling: f64,
        effort: Effort,
    ) -> bool {
        let model = solution.model;
        let (number, task) = (model.jobs[job].task, &model.problem.tasks[model.jobs[job].task]);
        let served = if task.takes_team() {
            self.insert_team(solution, number, ceiling, effort)
        } else if solution.is_in_place(job) {
            true
        } else {
            self.retime(solution);
            let quote = self.quote(solution, job, ceiling, effort);
            quote.map(|quote| self.accept(solution, job, quote)).is_some()
        };
        solution.mark_served(job, served);
        served
    }

    /// The best position for a job, or for the first member of its team.
    pub fn quote(
        &mut self,
        solution: &Solution,
        job: JobId,
        ceiling: f64,
        effort: Effort,
    ) -> Option<Quote> {
        let stop = |task: usize| Stop::new(task, solution.model.problem.tasks[task].duration);
        let job = &solution.model.jobs[job];
        self.search(solution, stop(job.task), job.delivery.map(stop), ceiling, effort)
    }

    fn retime(&mut self, solution: &mut Solution) {
        if self.retimes && solution.is_coupled() && self.timetable.sort(solution) {
            self.timetable.renew_paths(solution);
        }
    }

    fn accept(&mut self, solution: &mut Solution, job: JobId, quote: Quote) {
        let stop = |task: usize| Stop::new(task, solution.model.problem.tasks[task].duration);
        let job = &solution.model.jobs[job];
        let (first, delivery) = (stop(job.task), job.delivery.map(stop));
        self.place(solution, quote, first, delivery);
    }

    fn place(&mut self, solution: &mut Solution, quote: Quote, stop: Stop, delivery: Option<Stop>) {
        let (at, model) = (quote.at, solution.model);
        let (was_idle, price_before) =
            (solution.route(at.route).is_empty(), solution.route(at.route).price.total);
        if let (Some(position), Some(delivery)) = (quote.delivery, delivery) {
            solution.insert(Spot { position, ..at }, delivery);
        }
        let [before, after] =
            quote.refills.map(|station| station.map(|station| Stop::station(model, station)));
        let own = solution.spot(stop.node).is_none().then_some(stop);
        [after, own, before].into_iter().flatten().for_each(|stop| solution.insert(at, stop));
        debug_assert!(
            model.rules.coupled
                || solution.went_as_predicted(&[at.route], price_before, quote.price)
        );
        if was_idle {
            self.survey(solution);
        }
    }

    fn search(
        &mut self,
        solution: &Solution,
        stop: Stop,
        delivery: Option<Stop>,
        ceiling: f64,
        effort: Effort,
    ) -> Option<Quote> {
        let model = solution.model;
        let task_of = |stop: Stop| model.nodes.task(stop.node).unwrap_or_default();
        if solution.is_coupled() {
            for (reach, stop) in
                self.reach.iter_mut().zip([Some(stop), delivery].into_iter().flatten())
            {
                reach.find(solution, task_of(stop));
            }
        }
        let tasks = [Some(stop), delivery].into_iter().flatten().map(task_of);
        let is_by_neighbours = self.nearby.begin(solution, tasks.clone(), effort);
        let request = |stop: Stop, reach| {
            let task = task_of(stop);
            let has_ties =
                solution.is_coupled() || solution.may_slip() && model.links.is_tied[task];
            Request {
                task,
                stop,
                ties: has_ties.then(|| solution.ties(task)),
                reach: solution.is_coupled().then_some(reach),
                effort,
            }
        };
        let (first, second) =
            (request(stop, &self.reach[0]), delivery.map(|stop| request(stop, &self.reach[1])));
        let mut best = Best {
            price: ceiling,
            quote: None,
            random: &mut self.random,
            blink: self.blink,
            has_blinked: false,
        };
        let try_route = |route: usize, everywhere: bool, best: &mut Best| match &second {
            _ if !model.allows(route, first.task) || !solution.has_route(route) => {}
            Some(second) => shipment::try_route(solution, route, [&first, second], best),
            None => single::try_route(solution, route, &first, everywhere, best),
        };
        self.nearby.routes.iter().for_each(|&route| try_route(route, false, &mut best));
        if is_by_neighbours && self.nearby.widen(solution, tasks, best.price) {
            self.nearby.routes.iter().for_each(|&route| try_route(route, false, &mut best));
        }
        let look_further = match (effort, best.quote) {
            (Effort::Thorough, Some(quote)) => {
                quote.breaks_limit || solution.route(quote.at.route).is_empty()
            }
            (Effort::Thorough | Effort::Persistent, None) => true,
            _ => false,
        };
        if look_further {
            (0..solution.routes().len()).for_each(|route| try_route(route, true, &mut best));
        }
        best.quote
    }
}

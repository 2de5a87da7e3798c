//! Putting one job where it adds least to the price.

mod refills;
mod shipment;
mod single;
mod team;

use std::ops::RangeInclusive;

use super::coupling::{Reach, Ties, Timetable};
use super::model::{JobId, Node};
use super::price::Measures;
use super::solution::{Solution, Spot, Stop};
use crate::search::Random;

/// A fleet of at most so many is always tried whole.
const FEW_ROUTES: usize = 4;
/// How many of a task's neighbours lead to routes that are worth trying. With windows it takes
/// more, since most of them are visited at the wrong time.
const NEAR_TASKS: usize = 28;
const TIMED_NEAR_TASKS: usize = 64;
/// How many kinds of idle vehicle are tried at a time.
const IDLE_KINDS: usize = 8;

/// How far to look for a position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    /// On idle vehicles alone.
    IdleOnly,
    /// Beside the task's neighbours, and on idle vehicles.
    Nearby,
    /// Everywhere, if there is no position nearby.
    Persistent,
    /// Everywhere, unless a vehicle that is nearby anyway has room.
    Thorough,
}

/// A position for a stop, and what it adds to the price.
#[derive(Clone, Copy)]
pub(super) struct Quote {
    pub price: f64,
    pub at: Spot,
    /// Stations to stop at just before and just after.
    refills: [Option<Node>; 2],
    /// For a shipment, the position that its delivery goes before.
    delivery: Option<usize>,
    breaks_limit: bool,
}

pub(super) struct Inserter {
    pub random: Random,
    /// The chance of overlooking a position, which keeps greedy choices from repeating.
    pub blink: f64,
    /// Whether coupled routes are timed exactly before each insertion, rather than estimated.
    pub retimes: bool,
    timetable: Timetable,
    /// For a task, and for its delivery if it is a pickup.
    reach: [Reach; 2],
    routes: Vec<usize>,
    /// A route is among `routes` if its entry equals `stamp`.
    seen: Vec<u64>,
    stamp: u64,
    /// One idle vehicle of each kind.
    idle: Vec<usize>,
    has_idle: Vec<bool>,
}

/// One stop in search of a position.
struct Request<'a> {
    task: usize,
    stop: Stop,
    /// Only where routes are coupled.
    ties: Option<Ties>,
    reach: Option<&'a Reach>,
}

/// The best position so far, and the price that another has to beat.
struct Best<'a> {
    price: f64,
    quote: Option<Quote>,
    random: &'a mut Random,
    blink: f64,
    has_blinked: bool,
}

impl Inserter {
    pub fn new(random: Random) -> Self {
        Self {
            random,
            blink: 0.0,
            retimes: false,
            timetable: Timetable::default(),
            reach: Default::default(),
            routes: Vec::new(),
            seen: Vec::new(),
            stamp: 0,
            idle: Vec::new(),
            has_idle: Vec::new(),
        }
    }

    /// Takes note of which vehicles are idle. Call it after other edits and before a run of insertions.
    pub fn survey(&mut self, solution: &Solution) {
        self.idle.clear();
        self.has_idle.clear();
        self.has_idle.resize(solution.routes().len(), false);
        for (number, (route, vehicle)) in
            solution.routes().iter().zip(&solution.model.vehicles).enumerate()
        {
            if route.is_empty() && !std::mem::replace(&mut self.has_idle[vehicle.kind], true) {
                self.idle.push(number);
            }
        }
        if self.idle.len() > IDLE_KINDS {
            self.random.shuffle(&mut self.idle);
            self.idle.truncate(IDLE_KINDS);
        }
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
        self.find_nearby_routes(
            solution,
            [Some(stop), delivery].into_iter().flatten().map(task_of),
        );
        let request = |stop: Stop, reach| {
            let task = task_of(stop);
            let has_ties =
                solution.is_coupled() || solution.may_slip() && model.links.is_tied[task];
            Request {
                task,
                stop,
                ties: has_ties.then(|| solution.ties(task)),
                reach: solution.is_coupled().then_some(reach),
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
            _ if !model.allows(route, first.task) => {}
            Some(second) => shipment::try_route(solution, route, [&first, second], best),
            None => single::try_route(solution, route, &first, everywhere, best),
        };
        let routes = if effort == Effort::IdleOnly { &self.idle } else { &self.routes };
        routes.iter().for_each(|&route| try_route(route, false, &mut best));
        let look_further = match (effort, best.quote) {
            (Effort::IdleOnly | Effort::Nearby, _) | (Effort::Persistent, Some(_)) => false,
            (Effort::Thorough, Some(quote)) => {
                quote.breaks_limit || solution.route(quote.at.route).is_empty()
            }
            (_, None) => true,
        };
        if look_further {
            (0..solution.routes().len()).for_each(|route| try_route(route, true, &mut best));
        }
        best.quote
    }

    fn find_nearby_routes(&mut self, solution: &Solution, tasks: impl Iterator<Item = usize>) {
        self.routes.clear();
        if solution.routes().len() <= FEW_ROUTES {
            return self.routes.extend(0..solution.routes().len());
        }
        // Whether a neighbour's route is new cannot be predicted, so this goes without branches.
        // The place past the last route stands for neighbours that are not served.
        let (fleet, mut count) = (solution.routes().len(), 0);
        self.stamp += 1;
        self.seen.resize(fleet + 1, 0);
        self.seen[fleet] = self.stamp;
        let near = if solution.model.rules.windows { TIMED_NEAR_TASKS } else { NEAR_TASKS };
        self.routes.resize(2 * near + 1, 0);
        for task in tasks {
            for &neighbour in solution.model.neighbours(task).iter().take(near) {
                let route = solution.route_of(neighbour as usize).min(fleet);
                self.routes[count] = route;
                count +=
                    usize::from(std::mem::replace(&mut self.seen[route], self.stamp) != self.stamp);
            }
        }
        self.routes.truncate(count);
        // A route that is short of its `min_tasks` wants tasks from anywhere.
        let is_short = |&&route: &&usize| {
            solution.route(route).measures.tasks < solution.model.vehicles[route].min_tasks
        };
        self.routes.extend(self.idle.iter().chain(solution.touched().iter().filter(is_short)));
    }
}

impl Quote {
    /// For a stop that would give its route these measures, and add `ties` by waiting.
    #[inline(always)]
    fn new(solution: &Solution, at: Spot, measures: &Measures, ties: f64) -> Self {
        let (model, before) = (solution.model, &solution.route(at.route).price);
        let price = solution.weights().price(model, &model.vehicles[at.route], measures);
        let breaks_limit = price.overrun() > before.overrun();
        let price = price.total - before.total + ties;
        Self { price, at, refills: [None; 2], delivery: None, breaks_limit }
    }
}

impl Request<'_> {
    /// The positions on a route before which the stop may go.
    #[inline]
    fn positions(&self, solution: &Solution, route: usize) -> RangeInclusive<usize> {
        let (first, last) = (solution.first_free(route), solution.route(route).last());
        match self.reach {
            Some(reach) => first.max(*reach.safe(route).start())..=*reach.safe(route).end(),
            None => first..=last,
        }
    }

    /// What waiting for other routes adds at a spot, given the legs in and out.
    #[inline(always)]
    fn price_of_ties(&self, solution: &Solution, at: Spot, [leg_in, leg_out]: [f64; 2]) -> f64 {
        let Some(ties) = &self.ties else {
            return 0.0;
        };
        let (legs, vehicle) = (&solution.model.legs, &solution.model.vehicles[at.route]);
        let stops = &solution.route(at.route).stops;
        let time_in = legs.time(vehicle, stops[at.position - 1].node, self.stop.node, leg_in);
        let time_out = legs.time(vehicle, self.stop.node, stops[at.position].node, leg_out);
        solution.price_of_ties(at, ties, [time_in, self.stop.work, time_out])
    }

    /// The legs that the stop would have before a spot.
    #[inline]
    fn legs(&self, solution: &Solution, at: Spot) -> [f64; 2] {
        let (legs, stops) = (&solution.model.legs, &solution.route(at.route).stops);
        [
            legs.distance_into(stops[at.position - 1].node, self.stop.node),
            legs.distance(self.stop.node, stops[at.position].node),
        ]
    }
}

impl Best<'_> {
    #[inline]
    fn consider(&mut self, quote: Quote) {
        if quote.price < self.price {
            self.has_blinked = self.random.chance(self.blink);
            if !self.has_blinked {
                (self.price, self.quote) = (quote.price, Some(quote));
            }
        }
    }
}

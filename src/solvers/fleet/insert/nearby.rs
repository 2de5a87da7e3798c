//! Which routes are worth trying for a job: first those of its closest neighbours, and those of
//! further ones only if they could still do better.

use std::ops::Range;

use super::Effort;
use crate::search::Random;
use crate::solvers::fleet::solution::{Solution, Spot};

/// A fleet of at most so many is always tried whole.
const FEW_ROUTES: usize = 4;
/// How many of a task's neighbours lead to routes at first, and in all. With windows it takes
/// more, since many of them are visited at the wrong time.
const CLOSEST_TASKS: usize = 8;
const NEAR_TASKS: usize = 28;
const TIMED_NEAR_TASKS: usize = 64;
/// A route that stays some way off seldom takes a task for less than this share of that way.
const LEAST_DETOUR: f64 = 0.7;
/// Of the routes that a step has touched, so many are tried wherever they are.
const TOUCHED_ROUTES: usize = 6;
/// Under makespan, the chance that a step tries the route that ends first, however far off it is.
const TRY_EARLIEST: f64 = 0.5;
/// How many kinds of idle vehicle are tried at a time.
const IDLE_KINDS: usize = 8;

#[derive(Default)]
pub(super) struct Nearby {
    /// The routes to try next.
    pub routes: Vec<usize>,
    /// One idle vehicle of each kind.
    pub idle: Vec<usize>,
    has_idle: Vec<bool>,
    earliest: Option<usize>,
    /// A route has been listed for this job if its entry equals `stamp`.
    seen: Vec<u64>,
    stamp: u64,
}

impl Nearby {
    /// Notes the vehicles that have time to spare.
    pub fn survey(&mut self, solution: &Solution, random: &mut Random) {
        self.idle.clear();
        self.has_idle.clear();
        self.has_idle.resize(solution.routes().len(), false);
        for number in solution.idle_routes() {
            if !std::mem::replace(&mut self.has_idle[solution.model.vehicles[number].kind], true) {
                self.idle.push(number);
            }
        }
        self.earliest = None;
        let rules = solution.model.rules;
        if rules.makespan && !rules.coupled && random.chance(TRY_EARLIEST) {
            let arrival = |route: &usize| solution.route(*route).measures.arrival;
            let busy =
                (0..solution.routes().len()).filter(|&route| !solution.route(route).is_empty());
            self.earliest = busy.min_by(|one, other| arrival(one).total_cmp(&arrival(other)));
        }
        if self.idle.len() > IDLE_KINDS {
            random.shuffle(&mut self.idle);
            self.idle.truncate(IDLE_KINDS);
        }
    }

    /// Lists the first routes for a job's tasks. Returns whether there is more to [`Self::widen`] to.
    #[inline]
    pub fn begin(
        &mut self,
        solution: &Solution,
        tasks: impl Iterator<Item = usize>,
        effort: Effort,
    ) -> bool {
        self.routes.clear();
        let fleet = 0..solution.routes().len();
        match effort {
            Effort::IdleOnly => self.routes.extend(&self.idle),
            Effort::NewTrip => {
                let can_refill =
                    |&route: &usize| !solution.model.vehicles[route].stations().is_empty();
                self.routes.extend(self.idle.iter().copied().chain(fleet.filter(can_refill)));
            }
            Effort::Within(route) | Effort::At(Spot { route, .. }) => self.routes.push(route),
            _ if fleet.len() <= FEW_ROUTES => self.routes.extend(fleet),
            _ => {
                self.stamp += 1;
                self.list_neighbours_routes(solution, tasks, 0..CLOSEST_TASKS);
                // The routes that the step has opened up have room, and new legs that may pass by.
                // In a first plan or on coupled routes, their poor offers would only end the
                // search for a better one.
                let is_step = effort != Effort::Thorough && !solution.model.rules.coupled;
                let opened =
                    solution.touched().iter().take(if is_step { TOUCHED_ROUTES } else { 0 });
                for &route in opened.chain(&self.earliest) {
                    if !solution.route(route).is_empty()
                        && std::mem::replace(&mut self.seen[route], self.stamp) != self.stamp
                    {
                        self.routes.push(route);
                    }
                }
                self.routes.extend(&self.idle);
                return true;
            }
        }
        false
    }

    /// Lists the routes of further neighbours, unless they are too far off to beat the price.
    #[inline]
    pub fn widen(
        &mut self,
        solution: &Solution,
        tasks: impl Iterator<Item = usize> + Clone,
        price: f64,
    ) -> bool {
        let model = solution.model;
        let way = |task: usize| {
            let next = model.neighbours(task).get(CLOSEST_TASKS);
            next.map_or(0.0, |&next| model.legs.distance(task, next as usize))
        };
        let rate = solution.weights().of_detour(model, &model.vehicles[0]);
        if price < LEAST_DETOUR * rate * tasks.clone().map(way).sum::<f64>() {
            return false;
        }
        let near = if model.rules.windows { TIMED_NEAR_TASKS } else { NEAR_TASKS };
        self.list_neighbours_routes(solution, tasks, CLOSEST_TASKS..near);
        // A route that is short of its `min_tasks` wants tasks from anywhere.
        let is_short = |&&route: &&usize| {
            solution.route(route).measures.tasks < model.vehicles[route].min_tasks
        };
        self.routes.extend(solution.touched().iter().filter(is_short));
        true
    }

    /// Whether a neighbour's route is new cannot be predicted, so this goes without branches.
    #[inline]
    fn list_neighbours_routes(
        &mut self,
        solution: &Solution,
        tasks: impl Iterator<Item = usize>,
        ranks: Range<usize>,
    ) {
        // The place past the last route stands for neighbours that are not served.
        let (fleet, mut count) = (solution.routes().len(), 0);
        self.seen.resize(fleet + 1, 0);
        self.seen[fleet] = self.stamp;
        self.routes.resize(2 * ranks.len() + 1, 0);
        for task in tasks {
            for &neighbour in
                solution.model.neighbours(task).iter().take(ranks.end).skip(ranks.start)
            {
                let route = solution.route_of(neighbour as usize).min(fleet);
                self.routes[count] = route;
                count +=
                    usize::from(std::mem::replace(&mut self.seen[route], self.stamp) != self.stamp);
            }
        }
        self.routes.truncate(count);
    }
}

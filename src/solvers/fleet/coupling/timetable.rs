//! The exact times of coupled routes.

use crate::plan;
use crate::problem::Objective;
use crate::solvers::fleet::model::LEEWAY;
use crate::solvers::fleet::price::{Measures, Price, larger, over, smaller};
use crate::solvers::fleet::solution::{Layout, Solution, Spot, Standing};

/// A later departure can delay another route, which must then leave later too. A plan that has
/// not settled after so many rounds counts as breaking its limits.
const ROUNDS: usize = 8;

#[derive(Default)]
pub(in crate::solvers::fleet) struct Timetable {
    /// Every stop, after those that it waits for.
    order: Vec<Spot>,
    /// For each task, the team members and earlier tasks that it still waits for.
    waits: Vec<usize>,
    /// For each route, the position that the ordering has got to.
    reached: Vec<usize>,
    ready: Vec<usize>,
    /// For each route and position.
    times: Vec<Vec<Times>>,
    measures: Vec<Measures>,
}

#[derive(Clone, Copy)]
struct Times {
    leave: f64,
    /// A limit on duration holds the agent here until this time.
    held_until: f64,
}

impl Timetable {
    /// The solution's true standing, or nothing if its tasks wait for each other in a circle.
    pub fn standing(&mut self, solution: &Solution) -> Option<Standing> {
        if !solution.is_coupled() {
            let mut standing = solution.standing_apart();
            standing.price += if solution.may_slip() { solution.price_of_all_slips() } else { 0.0 };
            return Some(standing);
        }
        if !self.sort(solution) {
            return None;
        }
        self.settle(solution);
        let mut standing = solution.standing_with(
            (0..self.measures.len())
                .map(|route| (&self.measures[route], self.price(solution, route))),
        );
        standing.price_apart = solution.routes().iter().map(|route| route.price.total).sum();
        if solution.model.problem.objective == Objective::Duration && standing.is_feasible() {
            self.count_waiting(solution, &mut standing);
        }
        Some(standing)
    }

    /// One route's price in the solution that was last timed.
    pub fn price(&self, solution: &Solution, route: usize) -> Price {
        match self.measures.get(route) {
            Some(measures) => {
                solution.weights().price(solution.model, &solution.model.vehicles[route], measures)
            }
            None => solution.route(route).price,
        }
    }

    /// Makes the paths of the solution that was last timed exact.
    pub fn renew_paths(&self, solution: &mut Solution) {
        solution.retime_in_order(self.order.iter().copied());
    }

    /// The stops at which routes got stuck, if the solution that was last sorted deadlocks.
    pub fn stuck(&self, solution: &Solution) -> Vec<Spot> {
        let spots =
            self.reached.iter().enumerate().map(|(route, &position)| Spot { route, position });
        spots.filter(|spot| spot.position < solution.route(spot.route).last()).collect()
    }

    /// Orders the stops. Fails if some wait for each other in a circle.
    pub fn sort(&mut self, solution: &Solution) -> bool {
        let (model, links) = (solution.model, &solution.model.links);
        self.waits.resize(model.task_count(), 0);
        for &task in &links.tied {
            let served =
                links.before[task].iter().filter(|link| solution.spot(link.task).is_some());
            self.waits[task] = served.count() + solution.team(task).count();
        }
        self.order.clear();
        self.reached.resize(solution.routes().len(), 0);
        (0..self.reached.len())
            .for_each(|route| self.advance(solution, Spot { route, position: 0 }));
        while let Some(task) = self.ready.pop() {
            self.order.extend(solution.team(task));
            for member in solution.team(task) {
                self.advance(solution, Spot { position: member.position + 1, ..member });
            }
            for link in links.after[task].iter().filter(|link| solution.spot(link.task).is_some()) {
                self.release(link.task);
            }
        }
        self.reached.iter().zip(solution.routes()).all(|(&reached, route)| reached > route.last())
    }

    /// Orders a route's stops from a spot up to the next task that may have to wait.
    fn advance(&mut self, solution: &Solution, Spot { route, mut position }: Spot) {
        let model = solution.model;
        for stop in &solution.route(route).stops[position..] {
            if let Some(task) =
                model.nodes.task(stop.node).filter(|&task| model.links.is_tied[task])
            {
                self.release(task);
                break;
            }
            self.order.push(Spot { route, position });
            position += 1;
        }
        self.reached[route] = position;
    }

    fn release(&mut self, task: usize) {
        self.waits[task] -= 1;
        if self.waits[task] == 0 {
            self.ready.push(task);
        }
    }

    /// Finds the earliest times, leaving later wherever a limit on duration calls for it.
    fn settle(&mut self, solution: &Solution) {
        self.times.resize(solution.routes().len(), Vec::new());
        for ((times, route), vehicle) in
            self.times.iter_mut().zip(solution.routes()).zip(&solution.model.vehicles)
        {
            times.clear();
            times.resize(
                route.stops.len(),
                Times { leave: 0.0, held_until: vehicle.available_from },
            );
        }
        let can_settle = solution.routes().iter().all(|route| route.price.overrun() == 0.0);
        for _ in 0..ROUNDS {
            self.measures.clear();
            self.measures.extend(
                solution.routes().iter().map(|route| Measures { lateness: 0.0, ..route.measures }),
            );
            self.run(solution);
            let is_late = self.measures.iter().any(|measures| measures.lateness > 0.0);
            let overtime: f64 = (0..self.times.len())
                .filter(|_| can_settle)
                .map(|route| self.hold(solution, route))
                .sum();
            if is_late || overtime == 0.0 {
                break;
            }
        }
        for (measures, route) in self.measures.iter_mut().zip(solution.routes()) {
            measures.lateness = larger(measures.lateness, route.measures.lateness);
        }
    }

    /// Times every stop as early as it can be. A stop that is late goes on as if it were not.
    fn run(&mut self, solution: &Solution) {
        let model = solution.model;
        for &at in &self.order {
            let stop = &solution.route(at.route).stops[at.position];
            let window = &model.nodes.timings[stop.node];
            let ready = match model.nodes.task(stop.node) {
                Some(task) if model.links.is_tied[task] => {
                    let before = model.links.before[task].iter();
                    let finished = before.filter_map(|link| {
                        solution
                            .spot(link.task)
                            .map(|spot| self.times[spot.route][spot.position].leave + link.gap)
                    });
                    finished
                        .chain(solution.team(task).map(|member| self.arrival(solution, member)))
                        .fold(window.earliest, larger)
                }
                _ if at.position == 0 => f64::NEG_INFINITY,
                _ => larger(self.arrival(solution, at), window.earliest),
            };
            let times = &mut self.times[at.route][at.position];
            times.leave = larger(smaller(ready, window.latest) + stop.work, times.held_until);
            let measures = &mut self.measures[at.route];
            measures.lateness += over(ready, window.latest);
            measures.arrival = times.leave;
        }
    }

    /// Holds the agent back at its start or at refills if it is away for too long.
    /// Returns that overtime, which counts as lateness unless a later round removes it.
    fn hold(&mut self, solution: &Solution, number: usize) -> f64 {
        let (route, vehicle) = (solution.route(number), &solution.model.vehicles[number]);
        let mut overtime =
            self.hold_between(solution, number, [0, route.last()], vehicle.max_duration);
        if let Some(trips) = &vehicle.trips {
            let mut from = 0;
            for to in route.trips.refills.iter().copied().chain([route.last()]) {
                overtime += self.hold_between(solution, number, [from, to], trips.endurance);
                if let Some(first) = trips.first.as_ref().filter(|_| from == 0) {
                    overtime += over(
                        self.arrival(solution, Spot { route: number, position: to }),
                        first.until,
                    );
                }
                from = to;
            }
        }
        self.measures[number].lateness +=
            if route.measures.moves(vehicle) { overtime } else { 0.0 };
        overtime
    }

    fn hold_between(
        &mut self,
        solution: &Solution,
        route: usize,
        [from, to]: [usize; 2],
        limit: f64,
    ) -> f64 {
        let arrival = self.arrival(solution, Spot { route, position: to });
        let times = &mut self.times[route][from];
        let overtime = over(arrival - times.leave, limit);
        if overtime > 0.0 {
            // Half of the leeway in the limit is kept, so that rounding cannot undo this.
            times.held_until = arrival - limit + LEEWAY / 2.0;
        }
        overtime
    }

    #[inline]
    fn arrival(&self, solution: &Solution, at: Spot) -> f64 {
        let travel = solution.route(at.route).stops[at.position].time;
        self.times[at.route][at.position - 1].leave + travel
    }

    /// The least total duration, when agents wait for each other, is a matching problem that
    /// `plan` solves. It is asked only if some agent does wait.
    fn count_waiting(&self, solution: &Solution, standing: &mut Standing) {
        let mut routes = self.measures.iter().zip(solution.routes());
        if routes.all(|(together, apart)| together.arrival <= apart.measures.arrival + LEEWAY)
            && !solution.model.rules.timed
        {
            return;
        }
        let mut layout = Layout::default();
        solution.save(&mut layout);
        if let Some(plan::Score::Routing { cost, .. }) =
            plan::score_routes(solution.model.problem, &layout.to_plan(solution.model))
        {
            standing.price += solution.weights().duration * over(cost, standing.cost);
            standing.cost = cost;
        }
    }
}

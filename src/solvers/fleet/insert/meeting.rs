//! Where a team can best meet. A member that picks its own best position does not see how long it
//! will wait there for the others, so the positions are picked together.

use crate::search::Random;
use crate::solvers::fleet::coupling::{Reach, Ties};
use crate::solvers::fleet::solution::{Solution, Spot};

#[derive(Default)]
pub(super) struct Meeting {
    /// The members' positions, each on another route.
    pub spots: Vec<Spot>,
    ways: Vec<Way>,
    /// For each route, the cheapest way among those that arrive in time.
    readiest: Vec<Option<Way>>,
    prices: Vec<(f64, Spot)>,
}

/// One position from which an agent could come to the task and go on.
#[derive(Clone, Copy)]
struct Way {
    at: Spot,
    arrival: f64,
    /// The legs in and out, and between them the work.
    times: [f64; 3],
    price_of_detour: f64,
}

pub(super) struct Team {
    pub task: usize,
    pub size: usize,
    pub work: f64,
}

impl Meeting {
    /// Tries each arrival as the start of the work, and overlooks some with a chance of `blink`.
    /// The limits are left for the insertions to check.
    pub fn arrange(
        &mut self,
        solution: &Solution,
        team: &Team,
        reach: &Reach,
        blink: f64,
        random: &mut Random,
    ) {
        self.find_ways(solution, team, reach);
        self.spots.clear();
        self.readiest.clear();
        self.readiest.resize(solution.routes().len(), None);
        let (ties, mut lowest) = (solution.ties(team.task), f64::INFINITY);
        for way in self.ways.iter().filter(|_| !random.chance(blink)) {
            let readiest = &mut self.readiest[way.at.route];
            let ties = Ties { release: ties.release.max(way.arrival), ..ties };
            let price =
                |way: &Way| way.price_of_detour + solution.price_of_ties(way.at, &ties, way.times);
            if readiest.is_some_and(|known| price(&known) <= price(way)) {
                continue;
            }
            *readiest = Some(*way);
            self.prices.clear();
            self.prices.extend(self.readiest.iter().flatten().map(|way| (price(way), way.at)));
            self.prices.sort_unstable_by(|one, other| one.0.total_cmp(&other.0));
            let Some(members) = self.prices.get(..team.size) else { continue };
            let total = members.iter().map(|member| member.0).sum();
            if total < lowest {
                lowest = total;
                self.spots.clear();
                self.spots.extend(members.iter().map(|member| member.1));
            }
        }
    }

    /// Earliest first.
    fn find_ways(&mut self, solution: &Solution, &Team { task, work, .. }: &Team, reach: &Reach) {
        let (model, weights) = (solution.model, solution.weights());
        self.ways.clear();
        for number in (0..solution.routes().len()).filter(|&route| model.allows(route, task)) {
            let (route, vehicle) = (solution.route(number), &model.vehicles[number]);
            let first = solution.first_free(number).max(*reach.safe(number).start());
            for position in first..=*reach.safe(number).end() {
                let (before, after) = (&route.stops[position - 1], &route.stops[position]);
                let legs = [
                    model.legs.distance_into(before.node, task),
                    model.legs.distance(task, after.node),
                ];
                let time_in = model.legs.time(vehicle, before.node, task, legs[0]);
                let time_out = model.legs.time(vehicle, task, after.node, legs[1]);
                let delay = time_in + work + time_out - after.time;
                self.ways.push(Way {
                    at: Spot { route: number, position },
                    arrival: route.paths[position - 1].leave + time_in,
                    times: [time_in, work, time_out],
                    price_of_detour: weights.distance * (legs[0] + legs[1] - after.leg)
                        + weights.duration * delay,
                });
            }
        }
        self.ways.sort_unstable_by(|one, other| one.arrival.total_cmp(&other.arrival));
    }
}

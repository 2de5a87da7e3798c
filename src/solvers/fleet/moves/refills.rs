//! Closing the trips that a route no longer needs, and opening those that it does.

use super::NOTICEABLE;
use crate::solvers::fleet::model::Node;
use crate::solvers::fleet::solution::{Piece, Solution, Spot, Stop};

/// A bound on the refills added at once, as for hops from station to station.
const MOST_ADDED: usize = 16;

pub(in crate::solvers::fleet) fn tend_refills(solution: &mut Solution, route: usize) {
    if solution.model.vehicles[route].stations().is_empty() {
        return;
    }
    for _ in 0..MOST_ADDED {
        let Some((position, station)) = best_refill(solution, route) else { break };
        solution.insert(Spot { route, position }, Stop::station(solution.model, station));
    }
    for refill in (0..solution.route(route).trips.refills.len()).rev() {
        let current = solution.route(route);
        let position = current.trips.refills[refill];
        let without = [
            Piece::stops(route, 0..position),
            Piece::stops(route, position + 1..current.stops.len()),
        ];
        if solution.price_of(route, &without) <= current.price.total + NOTICEABLE {
            solution.remove_refill(Spot { route, position });
        }
    }
}

/// The further refill that does most for a route which breaks a limit.
fn best_refill(solution: &Solution, number: usize) -> Option<(usize, Node)> {
    let (model, route) = (solution.model, solution.route(number));
    if route.price.overrun() == 0.0 {
        return None;
    }
    let vehicle = &model.vehicles[number];
    let floor = solution.weights().of_cost(vehicle, &route.measures);
    let mut best = (route.price.total * (1.0 - NOTICEABLE), None);
    for position in 1..route.stops.len() {
        let (from, to) = (route.stops[position - 1].node, route.stops[position].node);
        // A leg that is too long by itself may need a station that is well out of the way.
        let is_hop = route.stops[position].time > vehicle.trips.as_ref()?.endurance / 2.0;
        let nearest = model.station_between(vehicle, from, to);
        for &station in if is_hop { vehicle.stations() } else { nearest.as_slice() } {
            if floor + solution.least_price_of_refill(number, from, station, to) > best.0 {
                continue;
            }
            let stop = Piece::New(Stop::station(model, station));
            let price = solution.price_of(
                number,
                &[
                    Piece::stops(number, 0..position),
                    stop,
                    Piece::stops(number, position..route.stops.len()),
                ],
            );
            if price < best.0 {
                best = (price, Some((position, station)));
            }
        }
    }
    best.1
}

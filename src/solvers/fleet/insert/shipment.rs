//! The pairs of positions that one route has for a shipment's two ends.

use super::{Best, Quote, Request};
use crate::solvers::fleet::price::Summary;
use crate::solvers::fleet::solution::{Piece, Solution, Spot};

/// Each end is tried at so many of its cheapest positions, which bounds the work on long routes.
const POSITIONS: usize = 12;

/// A position for one end, with what that end alone would add.
#[derive(Clone, Copy)]
struct Half {
    position: usize,
    floor: f64,
    ties: f64,
}

pub(super) fn try_route(
    solution: &Solution,
    route: usize,
    [pickup, delivery]: [&Request; 2],
    best: &mut Best,
) {
    // A locked pickup is on its route already, and only its delivery is sought.
    let locked = solution.spot(pickup.task);
    if !solution.model.allows(route, delivery.task)
        || locked.is_some_and(|spot| spot.route != route)
        || solution.spot(delivery.task).is_some()
    {
        return;
    }
    let deliveries = halves(solution, route, delivery, best.price);
    let pickups = match locked {
        Some(spot) => vec![Half { position: spot.position, floor: 0.0, ties: 0.0 }],
        None => halves(solution, route, pickup, best.price),
    };
    let current = solution.route(route);
    for first in &pickups {
        // The same position is always worth a look: it frees the load at once.
        let adjacent = Half { floor: 0.0, ties: 0.0, ..*first };
        let adjacent =
            delivery.positions(solution, route).contains(&first.position).then_some(adjacent);
        for second in
            deliveries.iter().filter(|second| second.position > first.position).chain(&adjacent)
        {
            if first.floor + second.floor >= best.price {
                continue;
            }
            let pieces = [
                Piece::stops(route, 0..first.position),
                Piece::maybe(locked.is_none().then_some(pickup.stop)),
                Piece::stops(route, first.position..second.position),
                Piece::New(delivery.stop),
                Piece::stops(route, second.position..current.stops.len()),
            ];
            let (at, measures) =
                (Spot { route, position: first.position }, solution.measure(route, &pieces));
            let quote = Quote::new(solution, at, &measures, first.ties + second.ties);
            best.consider(Quote { delivery: Some(second.position), ..quote });
        }
    }
}

/// The end's cheapest positions by detour and lateness.
fn halves(solution: &Solution, number: usize, request: &Request, ceiling: f64) -> Vec<Half> {
    let (model, weights) = (solution.model, solution.weights());
    let (route, vehicle) = (solution.route(number), &model.vehicles[number]);
    let half = |position: usize| {
        let at = Spot { route: number, position };
        let legs = request.legs(solution, at);
        let ties = request.price_of_ties(solution, at, legs);
        let mut floor = ties
            + weights.of_detour(model, vehicle) * (legs[0] + legs[1] - route.stops[position].leg);
        if model.legs.has_shortcuts {
            // The other end may come between and shorten either leg, so nothing is certain.
            return (floor, Half { position, floor: f64::NEG_INFINITY, ties });
        }
        if model.rules.timed {
            let (before, after) = (route.stops[position - 1].node, route.stops[position].node);
            let time_in = model.legs.time(vehicle, before, request.stop.node, legs[0]);
            let time_out = model.legs.time(vehicle, request.stop.node, after, legs[1]);
            let through = route.timing.head(position - 1).then(time_in, request.stop.timing(model));
            let lateness = through.then(time_out, route.timing.tail(position)).lateness;
            floor +=
                weights.of_lateness(model) * (lateness - route.measures.lateness - 1e-9).max(0.0);
        }
        (floor, Half { position, floor, ties })
    };
    let mut halves: Vec<(f64, Half)> = request
        .positions(solution, number)
        .map(half)
        .filter(|(_, half)| half.floor < ceiling)
        .collect();
    halves.sort_by(|one, other| one.0.total_cmp(&other.0));
    halves.into_iter().take(POSITIONS).map(|(_, half)| half).collect()
}

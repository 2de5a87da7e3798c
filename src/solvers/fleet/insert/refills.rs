//! Opening a trip for a stop that the present ones have no room for.

use super::{Best, Effort, Quote, Request};
use crate::solvers::fleet::model::Node;
use crate::solvers::fleet::price::Measures;
use crate::solvers::fleet::solution::{Piece, Solution, Spot, Stop};

/// Prices a stop at a spot on a route that has rules for its trips, given the measures that the
/// route would have as a whole.
///
/// If the trip has no room, this also tries a refill before the stop, after it, or both, each at
/// the station that is least out of the way. That may be out of range, so the nearest is tried too.
pub(super) fn try_spot(
    solution: &Solution,
    at: Spot,
    request: &Request,
    whole: Measures,
    ties: f64,
    best: &mut Best,
) {
    let (model, route) = (solution.model, solution.route(at.route));
    let (vehicle, stop) = (&model.vehicles[at.route], request.stop);
    let quote_with = |refills: [Option<Node>; 2]| {
        let [before, after] = refills
            .map(|station| Piece::maybe(station.map(|station| Stop::station(model, station))));
        let head = Piece::stops(at.route, 0..at.position);
        let tail = Piece::stops(at.route, at.position..route.stops.len());
        let measures = solution.measure(at.route, &[head, before, Piece::New(stop), after, tail]);
        Quote { refills, ..Quote::new(solution, at, &measures, ties) }
    };
    // No refill mends what the route breaks as a whole.
    let floor = Quote::new(solution, at, &whole, ties).price;
    if floor >= best.price {
        return;
    }
    let lateness = if model.rules.timed { whole.lateness } else { 0.0 };
    let mut measures = Measures { lateness, overload: 0.0, ..whole };
    solution.measure_trips_with(at, stop, &mut measures);
    let plain = Quote::new(solution, at, &measures, ties);
    best.consider(plain);
    let lacks_room = measures.lateness > whole.lateness || measures.overload > whole.overload;
    if !lacks_room || matches!(request.effort, Effort::Within(_)) {
        return;
    }
    let (from, to) = (route.stops[at.position - 1].node, route.stops[at.position].node);
    let mut try_stations = |[before, after]: [Option<Node>; 2]| {
        let least = |station, from, to| solution.least_price_of_refill(at.route, from, station, to);
        let before = before.map(|station| (station, least(station, from, stop.node)));
        let after = after.map(|station| (station, least(station, stop.node, to)));
        for refills in [[before, None], [None, after], [before, after]] {
            let added = refills.iter().flatten().map(|(_, price)| price).copied();
            if added.reduce(|one, other| one + other).is_some_and(|it| floor + it < best.price) {
                best.consider(quote_with(refills.map(|refill| refill.map(|(station, _)| station))));
            }
        }
    };
    let on_the_way = [(from, stop.node), (stop.node, to)]
        .map(|(from, to)| model.station_between(vehicle, from, to));
    try_stations(on_the_way);
    if vehicle.stations().len() > 1 {
        let nearest = [model.station_between(vehicle, stop.node, stop.node); 2];
        if nearest != on_the_way {
            try_stations(nearest);
        }
    }
}

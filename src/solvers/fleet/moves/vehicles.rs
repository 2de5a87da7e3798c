//! Giving a whole route to an idle vehicle that is cheaper, nearer or larger.

use super::{apply_if_cheaper, swapped_tails};
use crate::solvers::fleet::solution::{Solution, Spot};

/// Offers each route that the step has touched to these vehicles.
pub(in crate::solvers::fleet) fn try_other_vehicles(solution: &mut Solution, idle: &[usize]) {
    for index in 0..solution.touched().len() {
        let route = solution.touched()[index];
        for &other in idle {
            if may_gain(solution, route, other) {
                let [from, to] = [route, other].map(|route| Spot { route, position: 1 });
                let [emptied, filled] = swapped_tails(solution, from, to);
                apply_if_cheaper(solution, &[(route, &emptied), (other, &filled)]);
            }
        }
    }
}

/// Whether the change could pay, if it ended all of the route's penalties and brought no new ones.
fn may_gain(solution: &Solution, number: usize, other: usize) -> bool {
    let (model, weights, route) = (solution.model, solution.weights(), solution.route(number));
    let (own, vehicle) = (&model.vehicles[number], &model.vehicles[other]);
    let (Some(first), Some(last)) = (route.visits().first(), route.visits().last()) else {
        return false;
    };
    if own.kind == vehicle.kind || !own.locked.is_empty() || !solution.route(other).is_empty() {
        return false;
    }
    let mut measures = route.measures;
    measures.distance += model.legs.distance(vehicle.start, first.node) - first.leg;
    measures.distance +=
        model.legs.distance(last.node, vehicle.end) - route.stops[route.last()].leg;
    measures.duration += measures.distance * vehicle.pace - route.measures.distance * own.pace;
    weights.of_cost(vehicle, &measures) < route.price.total
}

//! Sharing out the depots among the agents that may end at any. Ends are only ever swapped, so
//! each depot always gets back as many as it sent.

use super::apply_if_cheaper;
use crate::solvers::fleet::solution::{Piece, Solution};

/// Swaps ends where that pays, and keeps idle agents at home.
pub(in crate::solvers::fleet) fn settle_depots(solution: &mut Solution) {
    if !solution.model.rules.any_depot {
        return;
    }
    let vehicles = &solution.model.vehicles;
    let roaming = || (0..vehicles.len()).filter(|&route| vehicles[route].roams);
    let is_home =
        |solution: &Solution, route: usize| solution.route(route).end() == vehicles[route].start;
    while let Some(idle) =
        roaming().find(|&route| solution.route(route).is_empty() && !is_home(solution, route))
    {
        let home = vehicles[idle].start;
        let Some(guest) = roaming()
            .find(|&route| solution.route(route).end() == home && !is_home(solution, route))
        else {
            break;
        };
        solution.set_end(guest, solution.route(idle).end());
        solution.set_end(idle, home);
    }
    for index in 0..solution.touched().len() {
        let route = solution.touched()[index];
        if vehicles[route].roams {
            roaming().for_each(|other| try_swap(solution, route, other));
        }
    }
}

fn try_swap(solution: &mut Solution, one: usize, other: usize) {
    let routes = [one, other].map(|route| solution.route(route));
    if routes[0].end() == routes[1].end() || routes.iter().any(|route| route.is_empty()) {
        return;
    }
    let [last, other_last] = routes.map(|route| route.last());
    let first = [Piece::stops(one, 0..last), Piece::stops(other, other_last..other_last + 1)];
    let second = [Piece::stops(other, 0..other_last), Piece::stops(one, last..last + 1)];
    apply_if_cheaper(solution, &[(one, &first), (other, &second)]);
}

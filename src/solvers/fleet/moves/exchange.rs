//! Cutting two legs and joining them the other way: 2-opt within a route, and an exchange of
//! tails between two.

use super::{Cut, apply_if_cheaper, is_gain};
use crate::solvers::fleet::solution::{Piece, Solution, Spot};

/// Tries the exchanges that put a leg between two stops.
pub(super) fn try_joining(solution: &mut Solution, one: Spot, other: Spot) -> bool {
    let before = [one, other].map(|at| Cut::before(solution, at));
    let after = [one, other].map(|at| Cut::after(solution, at));
    let mut attempt =
        |exchange: fn(&mut Solution, Cut, Cut) -> bool, cuts: [Option<Cut>; 2]| match cuts {
            [Some(first), Some(second)] => exchange(solution, first, second),
            _ => false,
        };
    attempt(crosswise, before)
        || attempt(crosswise, after)
        || one.route != other.route
            && (attempt(straight, [after[0], before[1]])
                || attempt(straight, [after[1], before[0]]))
}

/// Each route goes on with the other's tail.
fn straight(solution: &mut Solution, one: Cut, other: Cut) -> bool {
    let legs = &solution.model.legs;
    let gain = one.leg + other.leg
        - legs.distance(one.left, other.right)
        - legs.distance(other.left, one.right);
    if !is_gain(solution, gain)
        || one.is_untimely(solution, other.right, None)
        || other.is_untimely(solution, one.right, None)
    {
        return false;
    }
    let [first, second] = swapped_tails(solution, one.at, other.at);
    apply_if_cheaper(solution, &[(one.at.route, &first), (other.at.route, &second)])
}

/// The pieces of two routes that swap their stops from these spots on.
pub(in crate::solvers::fleet) fn swapped_tails(
    solution: &Solution,
    one: Spot,
    other: Spot,
) -> [[Piece; 3]; 2] {
    [(one, other), (other, one)].map(|(own, other)| {
        let [tail, end] = tail_for(solution, own.route, other);
        [Piece::stops(own.route, 0..own.position), tail, end]
    })
}

/// The stops from a spot on, as the ending of a route. That keeps its own end, unless both routes
/// may end at any depot.
pub(super) fn tail_for(solution: &Solution, route: usize, from: Spot) -> [Piece; 2] {
    let (own, other) = (solution.route(route), solution.route(from.route));
    let roams = |route: usize| solution.model.vehicles[route].roams;
    let (tail_end, own_end) = if own.end() == other.end() || roams(route) && roams(from.route) {
        (other.stops.len(), 0..0)
    } else {
        (other.last(), own.last()..own.stops.len())
    };
    [Piece::stops(from.route, from.position..tail_end), Piece::stops(route, own_end)]
}

/// The two left stops are joined, and so are the two right ones, which turns something round.
fn crosswise(solution: &mut Solution, one: Cut, other: Cut) -> bool {
    let legs = &solution.model.legs;
    let (one, other) =
        if one.at.position <= other.at.position { (one, other) } else { (other, one) };
    let gain = one.leg + other.leg
        - legs.distance(one.left, other.left)
        - legs.distance(one.right, other.right);
    if !is_gain(solution, gain) {
        return false;
    }
    let (Spot { route, position: from }, to) = (one.at, other.at.position);
    if route != other.at.route {
        return join_heads(solution, one.at, other.at) || join_heads(solution, other.at, one.at);
    }
    let end = solution.route(route).stops.len();
    !one.is_untimely(solution, other.left, None)
        && apply_if_cheaper(
            solution,
            &[(
                route,
                &[
                    Piece::stops(route, 0..from),
                    Piece::reversed(route, from..to),
                    Piece::stops(route, to..end),
                ],
            )],
        )
}

/// One route takes both heads and the other both tails.
fn join_heads(solution: &mut Solution, one: Spot, other: Spot) -> bool {
    let (last, other_last) = (solution.route(one.route).last(), solution.route(other.route).last());
    let free = solution.first_free(other.route);
    let heads = [
        Piece::stops(one.route, 0..one.position),
        Piece::reversed(other.route, free..other.position),
        Piece::stops(one.route, last..last + 1),
    ];
    let tails = [
        Piece::stops(other.route, 0..free),
        Piece::reversed(one.route, one.position..last),
        Piece::stops(other.route, other.position..other_last + 1),
    ];
    !solution.model.rules.windows
        && apply_if_cheaper(solution, &[(one.route, &heads), (other.route, &tails)])
}

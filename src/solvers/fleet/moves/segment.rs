//! Moving a run of stops of any length elsewhere, on its own route or to another.

use super::{Cut, apply_if_cheaper, is_gain};
use crate::solvers::fleet::solution::{Piece, Solution, Spot};

/// How many stops are tried as the run's other end.
const FAR_ENDS: usize = 5;
/// A longer run hardly ever keeps its windows when it is turned round.
const LONGEST_REVERSED: usize = 4;

/// Tries to put a run that has `own` at one end beside `other`.
pub(super) fn try_joining(solution: &mut Solution, own: Spot, other: Spot) -> bool {
    let model = solution.model;
    for (target, leads) in
        [(Cut::after(solution, other), true), (Cut::before(solution, other), false)]
    {
        let Some(target) = target else { continue };
        // The run's other end will be joined to this node, so it had best be near it.
        let beyond = model.nodes.task(if leads { target.right } else { target.left });
        let near = beyond.map_or(&[][..], |task| model.neighbours(task));
        for far_end in near.iter().take(FAR_ENDS).map(|&task| Some(task as usize)).chain([None]) {
            let Some(far_end) = far_end
                .map_or(Some(own), |task| solution.spot(task))
                .filter(|spot| spot.route == own.route)
            else {
                continue;
            };
            let (first, last) = if leads { (own, far_end) } else { (far_end, own) };
            if try_run(solution, first, last, target) {
                return true;
            }
        }
    }
    false
}

/// Moves the run into the target leg so that it goes from `first` to `last`.
#[inline]
fn try_run(solution: &mut Solution, first: Spot, last: Spot, target: Cut) -> bool {
    let reversed = last.position < first.position;
    let (low, high) = if reversed { (last, first) } else { (first, last) };
    let (Some(opening), Some(closing)) = (Cut::before(solution, low), Cut::after(solution, high))
    else {
        return false;
    };
    let (route, from, to) = (low.route, low.position, high.position + 1);
    let Spot { route: host, position } = target.at;
    let (entry, exit) =
        if reversed { (closing.left, opening.right) } else { (opening.right, closing.left) };
    let legs = &solution.model.legs;
    let added = legs.distance(opening.left, closing.right)
        + legs.distance(target.left, entry)
        + legs.distance(exit, target.right);
    if !is_gain(solution, opening.leg + closing.leg + target.leg - added)
        || host == route && (from..=to).contains(&position)
        || reversed && solution.model.rules.windows && to - from > LONGEST_REVERSED
        || host != route && target.is_untimely(solution, entry, Some(exit))
    {
        return false;
    }
    let run = Piece::Stops { route, positions: from..to, reversed };
    let (end, host_end) = (solution.route(route).stops.len(), solution.route(host).stops.len());
    let own = |positions| Piece::stops(route, positions);
    if host != route {
        let hosting =
            [Piece::stops(host, 0..position), run, Piece::stops(host, position..host_end)];
        apply_if_cheaper(solution, &[(route, &[own(0..from), own(to..end)]), (host, &hosting)])
    } else if position < from {
        apply_if_cheaper(
            solution,
            &[(route, &[own(0..position), run, own(position..from), own(to..end)])],
        )
    } else {
        apply_if_cheaper(
            solution,
            &[(route, &[own(0..from), own(to..position), run, own(position..end)])],
        )
    }
}

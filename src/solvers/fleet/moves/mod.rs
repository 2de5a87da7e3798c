//! Local search around what a step has changed, for the long-range moves that ruin and recreate
//! cannot make. A move only lists the pieces of its new routes; [`apply_if_cheaper`] prices them.

mod chain;
mod depots;
mod exchange;
mod refills;
mod segment;
mod vehicles;

pub(super) use chain::Chain;
pub(super) use depots::settle_depots;
pub(super) use exchange::swapped_tails;
pub(super) use refills::tend_refills;
pub(super) use vehicles::try_other_vehicles;

use super::model::Node;
use super::repair::misfits;
use super::solution::{Piece, Solution, Spot};

/// How many of a task's neighbours it tries to get a leg to.
const NEIGHBOURS: usize = 8;
/// A bound on one descent, which keeps every step of the search short.
const MOST_MOVES: usize = 50;
/// A move that adds more lateness than so many typical legs is not worth pricing.
const GRACE: f64 = 0.5;
/// A gain in price or in typical legs that is smaller than this is rounding.
const NOTICEABLE: f64 = 1e-9;

/// Improves the routes around these tasks. Returns whether it found anything.
pub(super) fn descend(solution: &mut Solution, tasks: &mut Vec<usize>) -> bool {
    let mut moves = 0;
    while let Some(task) = tasks.pop().filter(|_| moves < MOST_MOVES) {
        if let Some(near) = improve_around(solution, task) {
            tasks.extend(near.into_iter().filter(|&node| node < solution.model.task_count()));
            moves += 1;
        }
    }
    moves > 0
}

/// Makes the first move that pays. Returns the nodes whose legs are likely to have changed.
fn improve_around(solution: &mut Solution, task: usize) -> Option<[usize; 6]> {
    let (model, own) = (solution.model, solution.spot(task)?);
    let stops = &solution.route(own.route).stops;
    let longest = stops[own.position].leg.max(stops[own.position + 1].leg);
    for neighbour in
        model.neighbours(task).iter().take(NEIGHBOURS).map(|&neighbour| neighbour as usize)
    {
        // A chain of exchanges that gains has a first link that gains.
        if model.legs.distance(task, neighbour).min(model.legs.distance_into(neighbour, task))
            >= longest
        {
            continue;
        }
        let Some(other) = solution.spot(neighbour) else { continue };
        let around = |at: Spot| {
            [0, 1, 2].map(|step| solution.route(at.route).stops[at.position + step - 1].node)
        };
        let ([a, b, c], [d, e, f]) = (around(own), around(other));
        if exchange::try_joining(solution, own, other) || segment::try_joining(solution, own, other)
        {
            return Some([a, c, d, f, e, b]);
        }
    }
    None
}

/// The leg that leads to a position: a place to cut a route.
#[derive(Clone, Copy)]
struct Cut {
    at: Spot,
    left: usize,
    right: usize,
    leg: f64,
}

impl Cut {
    /// There is none within a route's locked beginning.
    #[inline(always)]
    fn before(solution: &Solution, at: Spot) -> Option<Self> {
        let stops = &solution.route(at.route).stops;
        let (left, right) = (&stops[at.position - 1], &stops[at.position]);
        (at.position >= solution.first_free(at.route)).then_some(Self {
            at,
            left: left.node,
            right: right.node,
            leg: right.leg,
        })
    }

    #[inline(always)]
    fn after(solution: &Solution, at: Spot) -> Option<Self> {
        Self::before(solution, Spot { position: at.position + 1, ..at })
    }

    /// Whether the windows plainly rule out putting stops here that begin and end with these. Most
    /// moves fail this way, and it is far quicker to see than their price.
    #[inline(always)]
    fn is_untimely(&self, solution: &Solution, entry: Node, exit: Option<Node>) -> bool {
        let (model, route) = (solution.model, solution.route(self.at.route));
        if !model.rules.windows {
            return false;
        }
        let time = |from, to| model.legs.time_between(&model.vehicles[self.at.route], from, to);
        let grace = route.measures.lateness + GRACE / model.scales.time;
        let (windows, position) = (&model.nodes.timings, self.at.position);
        let ends_late = |exit: Node| {
            windows[exit].finish() + time(exit, self.right)
                > route.timing.tail(position).latest + grace
        };
        route.timing.head(position - 1).finish() + time(self.left, entry)
            > windows[entry].latest + grace
            || exit.is_some_and(ends_late)
    }
}

#[inline]
fn is_gain(solution: &Solution, distance: f64) -> bool {
    distance * solution.model.scales.distance > NOTICEABLE
}

fn apply_if_cheaper(solution: &mut Solution, changes: &[(usize, &[Piece])]) -> bool {
    apply_within(solution, changes, 0.0)
}

/// Gives each route its pieces if that adds less than `allowance` to the price, and every stop may
/// be where it lands.
fn apply_within(solution: &mut Solution, changes: &[(usize, &[Piece])], allowance: f64) -> bool {
    let before: f64 = changes.iter().map(|&(route, _)| solution.route(route).price.total).sum();
    let after: f64 = changes.iter().map(|&(route, pieces)| solution.price_of(route, pieces)).sum();
    if after >= before + allowance - NOTICEABLE * (1.0 + 1e-3 * before) {
        return false;
    }
    let is_allowed = |&(route, pieces): &(usize, &[Piece])| solution.is_allowed(route, pieces);
    if !changes.iter().all(is_allowed) {
        return false;
    }
    let routes: Vec<_> =
        changes.iter().map(|&(route, pieces)| (route, solution.stops_of(pieces))).collect();
    if !routes
        .iter()
        .all(|(route, stops)| misfits(solution, *route, &stops[1..stops.len() - 1]).is_empty())
    {
        return false;
    }
    solution.replace(&routes);
    debug_assert!(solution.went_as_predicted(
        &changes.iter().map(|change| change.0).collect::<Vec<_>>(),
        before,
        after - before
    ));
    true
}

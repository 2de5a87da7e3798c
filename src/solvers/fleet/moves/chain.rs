//! Exchanging many legs at once, in any routes, without turning anything round.
//!
//! In a matrix with no geometry, a task seldom fits well between two others, so ruin and recreate
//! finds little. But a stop can be given a near successor, whose old predecessor then needs one in
//! turn, and so on until the first stop's old successor is taken up again.

use std::cell::OnceCell;

use super::{Cut, apply_within};
use crate::search::Random;
use crate::solvers::fleet::model::{Model, Node};
use crate::solvers::fleet::solution::{Piece, Solution, Spot};

const SUCCESSORS: usize = 8;
const MOST_CUTS: usize = 10;
/// How many chains are begun before the step is given up.
const ATTEMPTS: usize = 20;
/// How far a chain may lose on its way, in typical differences between legs.
const DIP: f64 = 0.5;

#[derive(Default)]
pub(in crate::solvers::fleet) struct Chain {
    /// For each node, those that it has the shortest legs to, nearest first.
    successors: Vec<OnceCell<Vec<Node>>>,
    /// Each one's left stop is joined to the next one's right stop, and the last to the first.
    cuts: Vec<Cut>,
    pieces: Vec<Piece>,
}

impl Chain {
    /// Makes one exchange that adds less than `allowance` to the price, if it comes across any.
    pub fn exchange(
        &mut self,
        solution: &mut Solution,
        allowance: f64,
        random: &mut Random,
    ) -> bool {
        self.successors.resize(solution.model.nodes.places.len(), OnceCell::new());
        (0..ATTEMPTS).any(|_| self.follow(solution, allowance, random).is_some())
    }

    fn follow(
        &mut self,
        solution: &mut Solution,
        allowance: f64,
        random: &mut Random,
    ) -> Option<()> {
        let (legs, scales) = (&solution.model.legs, &solution.model.scales);
        let slack = allowance / scales.distance;
        let dip = slack + DIP * scales.contrast / scales.distance;
        let at = solution.spot(random.below(solution.model.task_count()))?;
        let first = Cut::before(solution, Spot { position: at.position + random.below(2), ..at })?;
        let (mut last, mut gain) = (first, first.leg);
        self.cuts.clear();
        self.cuts.push(first);
        while self.cuts.len() < MOST_CUTS {
            let next = self.next_cut(solution, last, gain + dip, random)?;
            gain += next.leg - legs.distance(last.left, next.right);
            last = next;
            self.cuts.push(next);
            let is_worth_pricing = gain + slack > legs.distance(last.left, first.right);
            if is_worth_pricing && self.close(solution, allowance) {
                return Some(());
            }
        }
        None
    }

    /// The leg into a random node that is less than `reach` from the cut's left stop.
    fn next_cut(
        &self,
        solution: &Solution,
        cut: Cut,
        reach: f64,
        random: &mut Random,
    ) -> Option<Cut> {
        let model = solution.model;
        let near = self.successors[cut.left].get_or_init(|| successors(model, cut.left));
        let affordable = near.iter().take_while(|&&to| model.legs.distance(cut.left, to) < reach);
        let count = affordable.count();
        let (earlier, later) = near[..count].split_at(random.below(count).min(random.below(count)));
        later.iter().chain(earlier).find_map(|&node| {
            let next = Cut::before(solution, find(solution, node, random)?)?;
            self.cuts.iter().all(|known| known.at != next.at).then_some(next)
        })
    }

    /// Rewires the routes along the chain, unless that costs too much or leaves a loop of tasks.
    fn close(&mut self, solution: &mut Solution, allowance: f64) -> bool {
        let (cuts, pieces) = (&self.cuts, &mut self.pieces);
        let (mut routes, mut passed) = (Vec::with_capacity(cuts.len()), 0);
        pieces.clear();
        for route in cuts.iter().map(|cut| cut.at.route) {
            if routes.iter().any(|&(known, _)| known == route) {
                continue;
            }
            let (first_piece, mut here) = (pieces.len(), Spot { route, position: 0 });
            while let Some(index) = cut_ahead(cuts, here) {
                pieces.push(Piece::stops(here.route, here.position..cuts[index].at.position));
                here = cuts[(index + 1) % cuts.len()].at;
                passed += 1;
            }
            pieces.extend(super::exchange::tail_for(solution, route, here));
            routes.push((route, first_piece..pieces.len()));
        }
        let changes = routes.into_iter().map(|(route, own)| (route, &pieces[own]));
        passed == cuts.len() && apply_within(solution, &changes.collect::<Vec<_>>(), allowance)
    }
}

/// Which of the cuts comes first after a spot, on its route.
fn cut_ahead(cuts: &[Cut], here: Spot) -> Option<usize> {
    let is_ahead = |at: Spot| at.route == here.route && at.position > here.position;
    (0..cuts.len()).filter(|&cut| is_ahead(cuts[cut].at)).min_by_key(|&cut| cuts[cut].at.position)
}

/// Where a task stands, or the end of any busy route that ends at a depot.
fn find(solution: &Solution, node: Node, random: &mut Random) -> Option<Spot> {
    if solution.model.nodes.task(node).is_some() {
        return solution.spot(node);
    }
    let (fleet, first) = (solution.routes().len(), random.below(solution.routes().len()));
    let ends_here =
        |&route: &usize| solution.route(route).end() == node && !solution.route(route).is_empty();
    let route = (first..fleet).chain(0..first).find(ends_here)?;
    Some(Spot { route, position: solution.route(route).last() })
}

fn successors(model: &Model, from: Node) -> Vec<Node> {
    let order = |one: &Node, other: &Node| {
        model.legs.distance(from, *one).total_cmp(&model.legs.distance(from, *other))
    };
    let mut nodes: Vec<Node> = (0..model.nodes.places.len()).filter(|&to| to != from).collect();
    if nodes.len() > SUCCESSORS {
        nodes.select_nth_unstable_by(SUCCESSORS, order);
    }
    let mut nearest = nodes[..nodes.len().min(SUCCESSORS)].to_vec();
    nearest.sort_by(order);
    nearest
}

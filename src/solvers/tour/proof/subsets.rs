//! Bellman, Held and Karp's dynamic program over the sets of visited nodes, in the caller's numbers.

use crate::search::Deadline;
use crate::solvers::tour::leg::Leg;
use crate::solvers::tour::model::Model;
use crate::solvers::tour::precedence::Precedences;

/// The table has a row for every set of these many nodes: 8 MB, and a few milliseconds.
const MOST_NODES: usize = 15;

pub(super) struct Subsets<'a> {
    model: &'a Model<'a>,
    /// The nodes whose order is open. The rest of this file refers to them by position.
    nodes: Vec<usize>,
    /// The legs into each node, from each node.
    legs_into: Vec<Vec<Leg>>,
    /// For each set, and each node of it, the best path from the start that visits the set and ends there.
    paths: Vec<Leg>,
}

impl<'a> Subsets<'a> {
    /// Nothing if the problem is too large or the deadline passes.
    pub fn fill(model: &'a Model, precedences: &Precedences, deadline: &Deadline) -> Option<Self> {
        // A lone route's end is sure to come last.
        let first = if model.routes == 1 { 2 } else { 1 };
        let count = model.size() - first;
        if count > MOST_NODES {
            return None;
        }
        let nodes: Vec<usize> = (first..model.size()).collect();
        let into = |&to: &usize| nodes.iter().map(|&from| model.leg(from, to)).collect();
        let legs_into = nodes.iter().map(into).collect();
        let set_of = |nodes: &[usize]| nodes.iter().fold(0, |set, node| set | 1 << (node - first));
        let needs: Vec<usize> =
            nodes.iter().map(|&node| set_of(precedences.before(node))).collect();
        let mut table = Self { model, nodes, legs_into, paths: vec![Leg::CLOSED; count << count] };
        for set in 1..1usize << count {
            if set % 4096 == 0 && deadline.has_passed() {
                return None;
            }
            for last in members(set).filter(|&last| needs[last] & !set == 0) {
                table.paths[set * count + last] = match set ^ 1 << last {
                    0 => model.leg(0, table.nodes[last]),
                    rest => table.best_way(rest, &table.legs_into[last]).1,
                };
            }
        }
        Some(table)
    }

    /// The best tour, from node 0. Nothing if every tour has a closed leg.
    pub fn best_tour(&self) -> Option<Vec<usize>> {
        let finish = usize::from(self.model.routes == 1);
        let closing: Vec<Leg> =
            self.nodes.iter().map(|&from| self.model.leg(from, finish)).collect();
        let mut tour = if finish == 0 { vec![] } else { vec![finish] };
        let (mut set, mut legs) = ((1 << self.nodes.len()) - 1, &closing);
        while set != 0 {
            let (last, path) = self.best_way(set, legs);
            if !path.length.is_finite() {
                return None;
            }
            tour.push(self.nodes[last]);
            (set, legs) = (set ^ 1 << last, &self.legs_into[last]);
        }
        tour.push(0);
        tour.reverse();
        Some(tour)
    }

    /// The best path through a set that goes on by one of these legs, and the set's last node.
    #[inline]
    fn best_way(&self, set: usize, legs: &[Leg]) -> (usize, Leg) {
        let paths = &self.paths[set * legs.len()..][..legs.len()];
        let ways = members(set).map(|last| (last, paths[last] + legs[last]));
        ways.fold((0, Leg::CLOSED), |best, way| if way.1.beats(best.1) { way } else { best })
    }
}

fn members(mut set: usize) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (set != 0).then_some(set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(member)
    })
}

//! Branch and bound on 1-trees, which proves tours of up to a hundred nodes or so to be optimal.
//!
//! An asymmetric problem becomes a symmetric one of twice the size, as Jonker and Volgenant showed:
//! each node is entered at itself and left from a twin, and the edge between the two is required.

use super::one_tree::{Ascent, Edges, Pace, lightest};
use crate::search::Deadline;
use crate::solvers::tour::graph::Costs;

const AT_ROOT: Pace = Pace { rounds: 200, boldness: 1.5, overshoot: 0.02 };
const BELOW_ROOT: Pace = Pace { rounds: 20, boldness: 2.0, overshoot: 1.0 };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Rule {
    Free = 0,
    Required = -1,
    Banned = 1,
}

/// What is left to do: undo all but so many rules, add one, and search from these penalties.
struct Branch {
    rules_kept: usize,
    rule: Option<((usize, usize), Rule)>,
    penalties: Vec<i64>,
    bound: i64,
}

/// A depth-first search that can be put aside and taken up again.
pub(super) struct Tree {
    size: usize,
    twins: Option<usize>,
    costs: Vec<i64>,
    /// The costs, with required edges far below all others and banned ones far above.
    weights: Vec<i64>,
    bias: i64,
    /// The edges that have a rule, oldest first.
    trail: Edges,
    ascent: Ascent,
    open: Vec<Branch>,
    cheapest_tour: i64,
}

impl Tree {
    pub fn new(costs: &Costs) -> Self {
        let twins = (!costs.symmetric).then_some(costs.size);
        let size = costs.size + twins.unwrap_or(0);
        let root =
            Branch { rules_kept: 0, rule: None, penalties: vec![0; size], bound: i64::MIN / 2 };
        let mut tree = Self {
            size,
            twins,
            costs: vec![0; size * size],
            weights: vec![0; size * size],
            bias: 16 * costs.scale.closed,
            trail: Vec::new(),
            ascent: Ascent::new(size, costs.scale.closed),
            open: vec![root],
            cheapest_tour: i64::MAX,
        };
        for (low, high) in (0..size).flat_map(|high| (0..high).map(move |low| (low, high))) {
            let (cost, rule) = match twins {
                None => (costs.get(low, high), Rule::Free),
                Some(half) if high < half || low >= half => (0, Rule::Banned),
                Some(half) if high == low + half => (0, Rule::Required),
                Some(half) => (costs.get(high - half, low), Rule::Free),
            };
            (tree.costs[low * size + high], tree.costs[high * size + low]) = (cost, cost);
            tree.set((low, high), rule);
        }
        tree
    }

    pub fn is_done(&self) -> bool {
        self.open.is_empty()
    }

    /// No tour costs less than this, where `cutoff` is the lowest that has been used.
    pub fn floor(&self, cutoff: i64) -> i64 {
        self.open.iter().map(|branch| branch.bound).fold(cutoff.min(self.cheapest_tour), i64::min)
    }

    /// Searches one branch for a tour below `cutoff`, and takes the edges read from `effort`.
    /// Returns the tour's nodes if it finds one.
    pub fn advance(
        &mut self,
        cutoff: i64,
        effort: &mut f64,
        deadline: &Deadline,
    ) -> Option<Vec<usize>> {
        let branch = self.open.pop()?;
        while self.trail.len() > branch.rules_kept {
            let edge = self.trail.pop()?;
            self.set(edge, Rule::Free);
        }
        if let Some((edge, rule)) = branch.rule {
            self.impose(edge, rule);
        }
        let Self { size, costs, weights, ascent, .. } = self;
        ascent.penalties.clone_from(&branch.penalties);
        let pace = if branch.rule.is_some() { BELOW_ROOT } else { AT_ROOT };
        let cost = |one: usize, other: usize| costs[one * *size + other];
        let bound = ascent.climb(pace, cutoff, cost, |penalties, edges| {
            *effort -= (*size * *size / 2) as f64;
            let weight =
                |one, other| weights[one * *size + other] + penalties[one] + penalties[other];
            lightest(*size, weight, edges, deadline)
        });
        let Some(bound) = bound else {
            self.open.push(branch);
            return None;
        };
        if bound >= cutoff || self.ascent.edges.iter().any(|&edge| self.rule(edge) == Rule::Banned)
        {
            return None;
        }
        if self.ascent.is_tour() {
            self.cheapest_tour = self.cheapest_tour.min(bound);
            return Some(self.tour());
        }
        self.divide(bound.max(branch.bound));
        None
    }

    /// Branches on the dearest free edge of a node that has too many.
    /// With no such edge, some node has three required ones and there is no tour.
    fn divide(&mut self, bound: i64) {
        let Ascent { edges, excess, penalties, .. } = &self.ascent;
        let crowding = |&(one, other): &(usize, usize)| excess[one].max(excess[other]);
        let choices =
            edges.iter().filter(|&edge| crowding(edge) > 0 && self.rule(*edge) == Rule::Free);
        let dearest = choices.max_by_key(|&&(one, other)| self.costs[one * self.size + other]);
        let Some(&edge) = dearest else { return };
        for rule in [Rule::Required, Rule::Banned] {
            let (rules_kept, penalties) = (self.trail.len(), penalties.clone());
            self.open.push(Branch { rules_kept, rule: Some((edge, rule)), penalties, bound });
        }
    }

    /// Adds a rule. A node that then has two required edges can have no others.
    fn impose(&mut self, edge: (usize, usize), rule: Rule) {
        self.set(edge, rule);
        self.trail.push(edge);
        for node in [edge.0, edge.1] {
            let edges = (0..self.size).filter(|&other| other != node).map(|other| (node, other));
            if edges.clone().filter(|&edge| self.rule(edge) == Rule::Required).count() < 2 {
                continue;
            }
            for edge in edges {
                if self.rule(edge) == Rule::Free {
                    self.set(edge, Rule::Banned);
                    self.trail.push(edge);
                }
            }
        }
    }

    fn set(&mut self, (one, other): (usize, usize), rule: Rule) {
        let weight = self.costs[one * self.size + other] + rule as i64 * self.bias;
        self.weights[one * self.size + other] = weight;
        self.weights[other * self.size + one] = weight;
    }

    fn rule(&self, (one, other): (usize, usize)) -> Rule {
        let cell = one * self.size + other;
        match self.weights[cell] - self.costs[cell] {
            0 => Rule::Free,
            ..0 => Rule::Required,
            _ => Rule::Banned,
        }
    }

    /// The problem's own nodes along the latest tree, which is a tour.
    fn tour(&self) -> Vec<usize> {
        let mut neighbours = vec![Vec::new(); self.size];
        for &(one, other) in &self.ascent.edges {
            neighbours[one].push(other);
            neighbours[other].push(one);
        }
        let onwards = |&(before, here): &(usize, usize)| {
            neighbours[here].iter().find(|&&next| next != before).map(|&next| (here, next))
        };
        let steps =
            std::iter::successors(Some((0, self.twins.unwrap_or(neighbours[0][0]))), onwards);
        let nodes = steps.map(|(node, _)| node).take(self.size);
        nodes.filter(|&node| self.twins.is_none_or(|half| node < half)).collect()
    }
}

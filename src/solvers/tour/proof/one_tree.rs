//! Held and Karp's bound. A tree over all nodes but 0, with two edges from node 0, costs no more
//! than a tour. A penalty on each node changes all tours alike, and pushes the tree towards one.

use crate::search::Deadline;

pub(super) type Edges = Vec<(usize, usize)>;

/// Puts the lightest 1-tree of the complete graph into `edges`, unless the deadline passes.
pub(super) fn lightest(
    size: usize,
    weight: impl Fn(usize, usize) -> i64,
    edges: &mut Edges,
    deadline: &Deadline,
) -> Option<()> {
    edges.clear();
    // Each node outside the tree, with its lightest edge into it.
    let mut outside: Vec<(i64, u32, u32)> =
        (2..size as u32).map(|node| (i64::MAX, node, 1)).collect();
    let mut latest = 1;
    while !outside.is_empty() {
        if outside.len().is_multiple_of(64) && deadline.has_passed() {
            return None;
        }
        let (mut nearest, mut least) = (0, i64::MAX);
        for (index, (lightest, node, parent)) in outside.iter_mut().enumerate() {
            let weight = weight(latest, *node as usize);
            *parent = if weight < *lightest { latest as u32 } else { *parent };
            *lightest = weight.min(*lightest);
            if *lightest < least {
                (nearest, least) = (index, *lightest);
            }
        }
        let (_, node, parent) = outside.swap_remove(nearest);
        latest = node as usize;
        edges.push((parent as usize, latest));
    }
    attach_first(size, weight, edges);
    Some(())
}

/// Adds the two lightest edges from node 0.
pub(super) fn attach_first(size: usize, weight: impl Fn(usize, usize) -> i64, edges: &mut Edges) {
    let mut lightest = [(i64::MAX, 0); 2];
    for edge in (1..size).map(|node| (weight(0, node), node)) {
        lightest = [lightest[0].min(edge), lightest[0].max(edge).min(lightest[1])];
    }
    edges.extend(lightest.map(|(_, node)| (0, node)));
}

#[derive(Clone, Copy)]
pub(super) struct Pace {
    /// The most trees to try.
    pub rounds: usize,
    /// The first steps' length, where 1 would just reach the goal.
    pub boldness: f64,
    /// How far past the goal to aim, as a share of the first gap to it.
    /// With none, the steps dwindle just short of a goal that could be reached.
    pub overshoot: f64,
}

/// Subgradient ascent on the penalties.
pub(super) struct Ascent {
    pub penalties: Vec<i64>,
    /// The latest tree.
    pub edges: Edges,
    /// How many edges beyond two each node has in it.
    pub excess: Vec<i64>,
    direction: Vec<f64>,
    /// Penalties stay within this, so that no sum overflows.
    limit: i64,
}

impl Ascent {
    pub fn new(size: usize, limit: i64) -> Self {
        let (penalties, excess) = (vec![0; size], vec![0; size]);
        Self { penalties, edges: Vec::new(), excess, direction: vec![0.0; size], limit }
    }

    /// The bound that the latest tree gives, if it is the lightest under the penalties.
    pub fn bound(&mut self, cost: impl Fn(usize, usize) -> i64) -> i64 {
        self.excess.fill(-2);
        let mut total = 0;
        for &(one, other) in &self.edges {
            total += cost(one, other);
            self.excess[one] += 1;
            self.excess[other] += 1;
        }
        total + self.excess.iter().zip(&self.penalties).map(|(excess, it)| excess * it).sum::<i64>()
    }

    pub fn is_tour(&self) -> bool {
        self.excess.iter().all(|&excess| excess == 0)
    }

    /// Raises the bound towards `goal` and returns the highest.
    /// It ends with the penalties of that bound, and their tree.
    pub fn climb(
        &mut self,
        Pace { rounds, mut boldness, overshoot }: Pace,
        goal: i64,
        cost: impl Fn(usize, usize) -> i64,
        mut span: impl FnMut(&[i64], &mut Edges) -> Option<()>,
    ) -> Option<i64> {
        let (mut highest, mut best) = (i64::MIN, (Vec::new(), Vec::new()));
        let (patience, mut idle) = ((rounds / 25).max(3), 0);
        let mut first_gap = None;
        self.direction.fill(0.0);
        for _ in 0..rounds {
            span(&self.penalties, &mut self.edges)?;
            let bound = self.bound(&cost);
            if bound >= goal || self.is_tour() {
                return Some(bound);
            }
            idle += 1;
            if bound > highest {
                (highest, idle) = (bound, 0);
                best.0.clone_from(&self.penalties);
                best.1.clone_from(&self.edges);
            } else if idle == patience {
                (boldness, idle) = (boldness * 0.6, 0);
            }
            let gap = (goal - highest) as f64;
            self.step(boldness * (gap + overshoot * *first_gap.get_or_insert(gap)));
        }
        (self.penalties, self.edges) = best;
        Some(self.bound(cost))
    }

    /// Moves the penalties so far as would raise the bound by `rise`, if it rose evenly.
    fn step(&mut self, rise: f64) {
        let steepness: i64 = self.excess.iter().map(|excess| excess * excess).sum();
        let length = rise / steepness as f64;
        for (node, penalty) in self.penalties.iter_mut().enumerate() {
            // Some of the last direction damps the zigzag between two trees.
            self.direction[node] = 0.6 * self.excess[node] as f64 + 0.4 * self.direction[node];
            let moved = penalty.saturating_add((length * self.direction[node]) as i64);
            *penalty = moved.clamp(-self.limit, self.limit);
        }
    }
}

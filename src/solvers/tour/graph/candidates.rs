//! The few edges from each node that a move may add: the nearest, and some in other directions.

use super::costs::{Costs, rows};
use super::space::{Point, Region, Space};
use crate::search::Deadline;

const NEAREST: usize = 7;
/// A matrix gives no quadrants to vouch for the list, so it gets a longer one.
const NEAREST_IN_MATRIX: usize = 10;
const DIRECTIONS: usize = 4;
/// How many are added from a quadrant that has none of the nearest.
const IN_EMPTY_QUADRANT: usize = 2;
/// How many of a row's cheapest cells are searched for other directions.
const SHORTLIST: usize = 100;

#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub node: usize,
    pub cost: i64,
}

pub struct Candidates {
    edges: Vec<Candidate>,
    /// Where each node's list begins in `edges`, and where the last one ends.
    begins: Vec<u32>,
}

impl Candidates {
    pub(super) fn new(costs: &Costs, deadline: &Deadline) -> Option<Self> {
        let geometry = Geometry::of(costs);
        let mut lists = Self { edges: Vec::new(), begins: vec![0] };
        let mut chosen = Vec::new();
        for from in rows(costs.size, deadline) {
            chosen.clear();
            match &geometry {
                Some(geometry) => geometry.choose(from, &mut chosen),
                None => choose_from_row(costs, from, &mut chosen),
            }
            let begins = lists.edges.len();
            for (index, &node) in chosen.iter().enumerate() {
                if node != from && !chosen[..index].contains(&node) {
                    lists.edges.push(Candidate { node, cost: costs.get(from, node) });
                }
            }
            lists.edges[begins..].sort_by_key(|candidate| candidate.cost);
            lists.begins.push(lists.edges.len() as u32);
        }
        (lists.begins.len() > costs.size).then_some(lists)
    }

    /// Lists that lead from each of these nodes, which are sorted, to the nearest of the others.
    pub fn among(nodes: &[usize], costs: &Costs) -> Self {
        let mut lists = Self { edges: Vec::new(), begins: Vec::with_capacity(costs.size + 1) };
        for &from in nodes {
            let begins = lists.edges.len();
            lists.begins.resize(from + 1, begins as u32);
            let others = nodes.iter().filter(|&&node| node != from);
            lists.edges.extend(others.map(|&node| Candidate { node, cost: costs.get(from, node) }));
            let count = NEAREST.min(nodes.len() - 1);
            lists.edges[begins..].select_nth_unstable_by_key(count - 1, |candidate| candidate.cost);
            lists.edges.truncate(begins + count);
            lists.edges[begins..].sort_by_key(|candidate| candidate.cost);
        }
        lists.begins.resize(costs.size + 1, lists.edges.len() as u32);
        lists
    }

    /// The edges that leave a node, cheapest first.
    #[inline]
    pub fn of(&self, node: usize) -> &[Candidate] {
        &self.edges[self.begins[node] as usize..self.begins[node + 1] as usize]
    }
}

struct Geometry {
    points: Vec<Point>,
    space: Space,
    has_open_end: bool,
}

impl Geometry {
    fn of(costs: &Costs) -> Option<Self> {
        let model = costs.model;
        if !costs.symmetric || !model.is_geometric() {
            return None;
        }
        let point = |node| model.problem.travel.embedding(model.place(node).or(model.place(0))?);
        let points: Vec<Point> = (0..costs.size).map(point).collect::<Option<_>>()?;
        Some(Self { space: Space::new(&points), points, has_open_end: model.place(1).is_none() })
    }

    fn choose(&self, from: usize, chosen: &mut Vec<usize>) {
        let mut found = Vec::with_capacity(NEAREST + 1);
        self.space.nearest(self.points[from], &Region::EVERYWHERE, NEAREST + 1, &mut found);
        chosen.extend(found.iter().map(|&(_, node)| node));
        for quadrant in self.quadrants(self.points[from]) {
            if !chosen.iter().any(|&node| quadrant.contains(self.points[node])) {
                self.space.nearest(self.points[from], &quadrant, IN_EMPTY_QUADRANT, &mut found);
                chosen.extend(found.iter().map(|&(_, node)| node));
            }
        }
        if from < 2 {
            chosen.push(1 - from);
        } else if self.has_open_end {
            chosen.push(1);
        }
    }

    /// Four regions that hold everything but the centre.
    fn quadrants(&self, centre: Point) -> [Region; DIRECTIONS] {
        let [across, up] = self.space.plane();
        let (x, y) = (centre[across], centre[up]);
        let mut quadrants = [Region::EVERYWHERE; DIRECTIONS];
        (quadrants[0].low[across], quadrants[0].low[up]) = (x.next_up(), y);
        (quadrants[1].high[across], quadrants[1].low[up]) = (x, y.next_up());
        (quadrants[2].high[across], quadrants[2].high[up]) = (x.next_down(), y);
        (quadrants[3].low[across], quadrants[3].high[up]) = (x, y.next_down());
        quadrants
    }
}

fn choose_from_row(costs: &Costs, from: usize, chosen: &mut Vec<usize>) {
    let (mut row, mut limit) = (Vec::with_capacity(2 * SHORTLIST), i64::MAX);
    // Ties go to the nodes that follow `from`, so that equal rows do not all choose alike.
    for (tie, node) in (from + 1..costs.size).chain(0..from).enumerate() {
        let cost = costs.get(from, node);
        if cost < limit {
            row.push((cost, tie, node));
            if row.len() == 2 * SHORTLIST {
                limit = row.select_nth_unstable(SHORTLIST).1.0;
                row.truncate(SHORTLIST);
            }
        }
    }
    let nearest = NEAREST_IN_MATRIX.min(row.len());
    row.select_nth_unstable(nearest - 1);
    row[..nearest].sort_unstable();
    chosen.extend(row[..nearest].iter().map(|&(_, _, node)| node));

    // Another direction is a node that is no nearer to those already taken than to this one.
    row.retain(|&(cost, _, _)| (1..costs.scale.closed).contains(&cost));
    for _ in 0..DIRECTIONS {
        let Some(&(_, _, taken)) = row.iter().min() else { break };
        chosen.push(taken);
        row.retain(|&(cost, _, node)| node != taken && costs.get(taken, node) >= cost);
    }
}

//! An order of a directed graph's nodes in which every arc points forward, and the cycles that
//! stand in its way.

use crate::groups::Groups;

/// Finding a cycle can take a walk over the whole graph, so only so many are looked for.
const MOST_CYCLES: usize = 20;

#[derive(Debug, Default)]
pub(crate) struct Ordering {
    /// Every node once. Only arcs that were given up to break a cycle point backward.
    pub nodes: Vec<usize>,
    /// The arcs of each cycle in turn. The last has the highest number, and is the one given up.
    pub cycles: Vec<Vec<usize>>,
}

impl Ordering {
    /// Orders the nodes `0..count` under arcs given as `(from, to)`.
    pub fn new(count: usize, arcs: &[(usize, usize)]) -> Self {
        let mut sorter = Sorter {
            arcs,
            outgoing: Groups::new(count, arcs.iter().map(|arc| arc.0)),
            incoming: Groups::new(count, arcs.iter().map(|arc| arc.1)),
            is_open: vec![true; arcs.len()],
            open_into: Vec::new(),
            nodes: Vec::with_capacity(count),
            done: 0,
        };
        sorter.open_into = (0..count).map(|node| sorter.incoming.of(node).len()).collect();
        sorter.nodes.extend((0..count).filter(|&node| sorter.open_into[node] == 0));
        sorter.advance();
        let mut cycles = Vec::new();
        for node in 0..count {
            while let Some(mut arc) = sorter.open_arc_into(node) {
                if cycles.len() < MOST_CYCLES {
                    let cycle = sorter.cycle_behind(node);
                    arc = cycle[cycle.len() - 1];
                    cycles.push(cycle);
                }
                sorter.close(arc);
                sorter.advance();
            }
        }
        Self { nodes: sorter.nodes, cycles }
    }
}

/// Kahn's algorithm. An arc is open until its source is placed or it is given up.
struct Sorter<'a> {
    arcs: &'a [(usize, usize)],
    outgoing: Groups,
    incoming: Groups,
    is_open: Vec<bool>,
    open_into: Vec<usize>,
    nodes: Vec<usize>,
    /// How many of `nodes` have had their outgoing arcs closed.
    done: usize,
}

impl Sorter<'_> {
    fn advance(&mut self) {
        while let Some(&node) = self.nodes.get(self.done) {
            self.done += 1;
            for position in 0..self.outgoing.of(node).len() {
                self.close(self.outgoing.of(node)[position]);
            }
        }
    }

    fn close(&mut self, arc: usize) {
        if std::mem::take(&mut self.is_open[arc]) {
            let target = self.arcs[arc].1;
            self.open_into[target] -= 1;
            if self.open_into[target] == 0 {
                self.nodes.push(target);
            }
        }
    }

    fn open_arc_into(&self, node: usize) -> Option<usize> {
        if self.open_into[node] == 0 {
            return None;
        }
        self.incoming.of(node).iter().copied().find(|&arc| self.is_open[arc])
    }

    /// Every node that is still waiting has an open arc from another, so walking back must loop.
    fn cycle_behind(&self, mut node: usize) -> Vec<usize> {
        let mut step_at = vec![None; self.open_into.len()];
        let mut walk = Vec::new();
        while let (None, Some(arc)) = (step_at[node], self.open_arc_into(node)) {
            step_at[node] = Some(walk.len());
            walk.push(arc);
            node = self.arcs[arc].0;
        }
        let mut cycle = walk.split_off(step_at[node].unwrap_or(0));
        let highest = (0..cycle.len()).max_by_key(|&step| cycle[step]).unwrap_or(0);
        cycle.rotate_left(highest);
        cycle.reverse();
        cycle
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arcs_point_forward() {
        let ordering = Ordering::new(4, &[(3, 1), (1, 0), (2, 1)]);
        assert_eq!(ordering.nodes, [2, 3, 1, 0]);
        assert!(ordering.cycles.is_empty());
    }

    #[test]
    fn each_cycle_gives_up_its_last_arc() {
        let ordering = Ordering::new(5, &[(2, 0), (1, 2), (3, 1), (2, 3), (4, 4)]);
        assert_eq!(ordering.cycles, [vec![2, 1, 3], vec![4]]);
        assert_eq!(ordering.nodes, [3, 1, 2, 0, 4]);
    }

    #[test]
    fn every_node_is_placed_however_many_cycles_there_are() {
        let arcs: Vec<_> = (0..99).flat_map(|node| [(node, node + 1), (node + 1, node)]).collect();
        let ordering = Ordering::new(100, &arcs);
        assert_eq!((ordering.nodes.len(), ordering.cycles.len()), (100, MOST_CYCLES));
    }
}

//! One crossing: of the children that a tour can have with a donor, the one worth keeping.

use super::assembly::Assembly;
use super::census::Census;
use super::cycles::Cycles;
use crate::search::Random;
use crate::solvers::tour::graph::Graph;
use crate::solvers::tour::knob;
use crate::solvers::tour::order::{Order, Piece, Tour};

/// How many cycles one crossing looks at.
const CYCLES: usize = 30;

/// How much of the donor a child takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// One cycle.
    Single,
    /// One cycle, and those that touch the subtours which it would cut off.
    Block,
}

/// A child, as a change to its parent.
#[derive(Debug, Default)]
pub(super) struct Child {
    pub gain: i64,
    pub pieces: Vec<Piece>,
    pub removed: Vec<(usize, usize)>,
    pub added: Vec<(usize, usize)>,
}

pub(super) struct Breeder<'a> {
    symmetric: bool,
    cycles: Cycles,
    assembly: Assembly<'a>,
    gains: Vec<i64>,
    block: Vec<usize>,
    trial: Child,
}

impl<'a> Breeder<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Self {
            symmetric: graph.costs.symmetric,
            cycles: Cycles::new(graph.size(), graph.costs.symmetric),
            assembly: Assembly::new(graph),
            gains: Vec::new(),
            block: Vec::new(),
            trial: Child::default(),
        }
    }

    /// Leaves in `best` the child that gains most for the diversity that it costs.
    /// Its gain is zero if none beats the parent.
    pub fn cross(
        &mut self,
        [parent, donor]: [&Tour; 2],
        reach: Reach,
        census: &Census,
        random: &mut Random,
        best: &mut Child,
    ) {
        let wanted = knob(3, CYCLES as f64) as usize;
        let order = &parent.order;
        let sought = if reach == Reach::Single { wanted } else { 10 * wanted };
        self.cycles.find([order, &donor.order], sought, random);
        self.gains.clear();
        let cycles = (0..self.cycles.len()).map(|index| self.cycles.get(index));
        self.gains.extend(cycles.map(|cycle| self.assembly.gain_of(order, cycle)));
        let mut best_merit = 0.0;
        best.gain = 0;
        for centre in 0..self.cycles.len() {
            // A copy of the donor adds nothing to the population.
            if !self.assemble(order, centre, reach)
                || parent.cost - self.assembly.gain == donor.cost
            {
                continue;
            }
            self.list_changes(order);
            let loss = census.loss(&self.trial.removed, &self.trial.added);
            let merit = self.assembly.gain as f64 / loss.max(1e-6);
            if merit > best_merit {
                best_merit = merit;
                self.trial.gain = self.assembly.gain;
                self.trial.pieces.clear();
                self.trial.pieces.extend(self.assembly.pieces());
                std::mem::swap(best, &mut self.trial);
            }
        }
    }

    /// Whether the child around this cycle beats its parent.
    fn assemble(&mut self, parent: &Order, centre: usize, reach: Reach) -> bool {
        let Self { cycles, assembly, gains, block, .. } = self;
        // Mending seldom gains anything, so a cycle that loses is not worth the work.
        if gains[centre] <= 0 {
            return false;
        }
        assembly.exchange([cycles.get(centre)].into_iter(), gains[centre]);
        if reach == Reach::Block
            && let Some(main) = assembly.main_subtour()
        {
            let touches = |&cycle: &usize| {
                let mut positions = cycles.positions(cycle, parent.len());
                cycle == centre
                    || cycles.get(cycle).len() <= cycles.get(centre).len()
                        && positions.any(|position| assembly.subtour_at(position) != main)
            };
            block.clear();
            block.extend((0..cycles.len()).filter(touches));
            let gain = block.iter().map(|&cycle| gains[cycle]).sum();
            if gain <= 0 {
                return false;
            }
            assembly.exchange(block.iter().map(|&cycle| cycles.get(cycle)), gain);
        }
        assembly.mend(parent)
    }

    fn list_changes(&mut self, parent: &Order) {
        let Child { removed, added, .. } = &mut self.trial;
        removed.clear();
        added.clear();
        for [port, before, now] in self.assembly.changes() {
            // Both ends report each edge. An asymmetric one is taken from the end that it leaves.
            let counts = |other: usize| if self.symmetric { port < other } else { port % 2 == 1 };
            let edge = |other: usize| (parent.at(port / 2), parent.at(other / 2));
            removed.extend(counts(before).then(|| edge(before)));
            added.extend(counts(now).then(|| edge(now)));
        }
    }
}

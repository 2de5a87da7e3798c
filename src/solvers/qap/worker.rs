//! One thread's share of the search: it breeds children and improves each by a tabu walk.

use super::layout::Layout;
use super::population::Population;
use super::table::SwapTable;
use super::tabu::TabuList;
use super::twins::Twins;
use crate::search::{Deadline, Random};

/// The deadline is read after about so many table cells have been updated.
const CELLS_BETWEEN_CLOCKS: usize = 500_000;
/// The longest tenure, as a multiple of the size's square root. Long walks do best when they are
/// only just kept from cycling.
const TENURE: f64 = 1.25;
/// On a structured problem, each walk stretches its tenures by up to this factor.
const TENURE_SPREAD: f64 = 8.0;

/// Workers lie side by side and write on every move, so each gets cache lines of its own.
#[repr(align(128))]
pub(super) struct Worker<'a> {
    table: Box<dyn SwapTable + 'a>,
    twins: &'a Twins,
    random: Random,
    /// A walk may last for many rounds.
    walk: Option<Walk>,
    /// Where its next walk starts, if not from a child.
    pub given_start: Option<Vec<usize>>,
    /// The moves that it may still make in this round.
    pub allowance: u64,
    /// The best layouts of the walks that ended in this round.
    pub children: Vec<Layout>,
}

struct Walk {
    best: Layout,
    tabu: TabuList,
    longest_tenure: usize,
    moves_left: u64,
}

impl<'a> Worker<'a> {
    pub fn new(table: Box<dyn SwapTable + 'a>, twins: &'a Twins, random: Random) -> Self {
        let children = Vec::new();
        Self { table, twins, random, walk: None, given_start: None, allowance: 0, children }
    }

    /// The best layout of the walk that is under way.
    pub fn unfinished(&self) -> Option<&Layout> {
        self.walk.as_ref().map(|walk| &walk.best)
    }

    /// Uses up the allowance, unless the deadline passes first.
    pub fn work(&mut self, population: &Population, walk_length: u64, deadline: &Deadline) {
        let between_clocks = CELLS_BETWEEN_CLOCKS.div_ceil(population.shape.size.pow(2)) as u64;
        while self.allowance > 0 && !deadline.has_passed() {
            let walk = self.walk.take();
            let Some(mut walk) =
                walk.or_else(|| self.begin_walk(population, walk_length, deadline))
            else {
                return;
            };
            let pause_at = self.allowance.saturating_sub(between_clocks);
            while self.allowance > pause_at && walk.moves_left > 0 {
                self.allowance -= 1;
                self.step(&mut walk);
            }
            match walk.moves_left {
                0 => self.children.push(walk.best),
                _ => self.walk = Some(walk),
            }
        }
    }

    fn begin_walk(
        &mut self,
        population: &Population,
        moves: u64,
        deadline: &Deadline,
    ) -> Option<Walk> {
        let start = self.given_start.take().unwrap_or_else(|| population.breed(&mut self.random));
        self.table.reset(&start, deadline)?;
        self.twins.bar_all(&mut *self.table);
        let spread = if population.shape.is_uniform { 1.0 } else { TENURE_SPREAD };
        let stretch = 1.0 + (spread - 1.0) * self.random.fraction().powi(2);
        Some(Walk {
            best: Layout::of(&*self.table),
            tabu: TabuList::default(),
            longest_tenure: (TENURE * stretch * (start.len() as f64).sqrt()) as usize + 1,
            moves_left: moves,
        })
    }

    fn step(&mut self, walk: &mut Walk) {
        walk.moves_left -= 1;
        let table = &mut *self.table;
        let Some(swap) = walk.tabu.choose(table, walk.best.cost) else {
            return;
        };
        let tenure = self.random.between(1, walk.longest_tenure);
        walk.tabu.forbid(table, swap, tenure, |freed, sites| self.twins.is_idle(freed, sites));
        self.twins.prepare_for(swap, table);
        table.swap(swap);
        if walk.best.keep_better(table) {
            // A walk does not end while it is still finding its way down.
            walk.moves_left = walk.moves_left.max(walk.best.sites.len() as u64 / 8 + 1);
        }
    }
}

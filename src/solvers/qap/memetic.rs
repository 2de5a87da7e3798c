//! The search: a population whose children are improved by tabu walks, a round at a time.

use super::epoch::Epoch;
use super::population::Population;
use super::record::Record;
use super::shape::Shape;
use super::table::Kernel;
use super::twins::Twins;
use super::worker::Worker;
use crate::search::{Search, in_parallel};

/// A thread's work in one round, in table cells: some ten milliseconds, which repays starting it.
const CELLS_PER_ROUND: usize = 120_000_000;
/// What a move costs besides its cells, as a number of cells.
const CELLS_PER_MOVE: usize = 2_000;
/// With no threads to start, shorter rounds keep the population fresher.
const LONE_THREAD_DIVISOR: usize = 32;

pub(super) struct Memetic<'a> {
    workers: Vec<Worker<'a>>,
    population: Population<'a>,
    epoch: Epoch,
    pub moves: u64,
    /// The moves made, and the share of the budget used, when the first round ended.
    pace_from: Option<(u64, f64)>,
}

impl<'a> Memetic<'a> {
    pub fn new(
        kernel: &'a Kernel,
        twins: &'a Twins,
        shape: &'a Shape,
        record: &Record,
        search: &mut Search,
    ) -> Self {
        let worker = |_| Worker::new(kernel.table(), twins, search.random.fork());
        let mut workers: Vec<_> = (0..search.threads).map(worker).collect();
        workers[0].given_start = Some(record.best.sites.clone());
        let (population, epoch) = (Population::new(shape), Epoch::first(shape));
        Self { workers, population, epoch, moves: 0, pace_from: None }
    }

    /// Gives each thread a fixed number of moves and takes their results in a fixed order,
    /// so that a run repeats exactly.
    pub fn round(&mut self, record: &mut Record, search: &mut Search) {
        if self.epoch.is_over() {
            self.epoch = self.epoch.next();
            self.population = Population::new(self.population.shape);
            self.population.admit(record.best.clone());
        }
        let moves_left = self.moves_left(search);
        self.epoch.fit_to(moves_left);
        self.population.capacity = self.epoch.population();
        self.population.spacing = self.epoch.spacing();

        let granted = self.grant_moves(search.iterations_left());
        let (population, deadline) = (&self.population, search.deadline());
        let walk_length = self.epoch.walk_length();
        in_parallel(&mut self.workers, |worker| worker.work(population, walk_length, &deadline));
        let moves = granted - self.workers.iter().map(|worker| worker.allowance).sum::<u64>();
        search.count(moves);
        self.epoch.count(moves);
        self.moves += moves;
        self.collect(record, search);
    }

    pub fn is_between_epochs(&self) -> bool {
        self.epoch.is_over()
    }

    /// What the budget still holds at the pace so far, if it has a known end.
    fn moves_left(&mut self, search: &mut Search) -> Option<f64> {
        let used = search.progress().filter(|_| self.moves > 0)?;
        let (moves_then, used_then) = *self.pace_from.get_or_insert((self.moves, used));
        let pace = (self.moves - moves_then) as f64 / (used - used_then);
        (used > used_then).then_some(pace * (1.0 - used))
    }

    fn grant_moves(&mut self, limit: u64) -> u64 {
        let threads = self.workers.len() as u64;
        let cells = CELLS_PER_ROUND / if threads == 1 { LONE_THREAD_DIVISOR } else { 1 };
        let each = cells.div_ceil(self.population.shape.size.pow(2) + CELLS_PER_MOVE) as u64;
        let total = limit.min(each * threads).min(self.epoch.longest_round().max(threads));
        for (rank, worker) in (0..).zip(&mut self.workers) {
            worker.allowance = total / threads + u64::from(rank < total % threads);
        }
        total
    }

    fn collect(&mut self, record: &mut Record, search: &mut Search) {
        for worker in &mut self.workers {
            for layout in worker.children.iter().chain(worker.unfinished()) {
                record.note(&layout.sites, layout.cost, search);
            }
            for child in worker.children.drain(..) {
                self.population.admit(child);
            }
        }
    }
}

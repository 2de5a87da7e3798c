//! Nagata and Kobayashi's edge assembly crossover, over a population that keeps its diversity.

mod assembly;
mod blocks;
mod breeder;
mod census;
mod cycles;
mod ports;

pub(super) use breeder::Reach;

use breeder::{Breeder, Child};
use census::Census;

use super::founder::Founder;
use super::graph::Graph;
use super::order::{Journal, Order, Tour};
use crate::search::{Deadline, Random, in_parallel};

/// A thread with fewer members than this would cost more to start than it saves.
const MEMBERS_PER_THREAD: usize = 4;
/// And so would one with fewer nodes to rewrite.
const NODES_PER_THREAD: usize = 100_000;

pub(super) struct Population<'a> {
    graph: &'a Graph<'a>,
    deadline: Deadline,
    members: Vec<Tour>,
    census: Census,
    workers: Vec<Worker<'a>>,
}

/// Workers lie side by side and write all the time, so each gets cache lines of its own.
#[repr(align(128))]
struct Worker<'a> {
    breeder: Breeder<'a>,
    random: Random,
    journal: Journal,
    /// The child of each member in its share.
    children: Vec<Child>,
}

impl<'a> Population<'a> {
    /// An empty population, with room for `most` members.
    pub fn new(
        graph: &'a Graph,
        most: usize,
        threads: usize,
        random: &mut Random,
        deadline: Deadline,
    ) -> Self {
        let worker = |_| Worker {
            breeder: Breeder::new(graph),
            random: random.fork(),
            journal: Journal::default(),
            children: Vec::new(),
        };
        let workers = (0..threads.min(most / MEMBERS_PER_THREAD).max(1)).map(worker).collect();
        let census = Census::new(graph.size(), graph.costs.symmetric, most);
        Self { graph, deadline, members: Vec::new(), census, workers }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn best(&self) -> Option<&Tour> {
        self.members.iter().min_by_key(|tour| tour.cost)
    }

    /// The mean number of edges in which two members differ.
    pub fn spread(&self) -> f64 {
        self.census.spread(self.len())
    }

    /// Adds up to so many local optima, at most one for each thread, and returns how many.
    pub fn grow(&mut self, most: usize, founder: Founder, best: &Order) -> usize {
        let workers = self.workers.iter_mut().take(most);
        let mut slots: Vec<_> = workers.map(|worker| (&mut worker.random, None)).collect();
        in_parallel(&mut slots, |(random, slot)| {
            *slot = Some(founder.found(self.members.len(), Some(best), random, &self.deadline));
        });
        let tours: Vec<Tour> = slots.into_iter().filter_map(|(_, tour)| tour).collect();
        let count = tours.len();
        tours.into_iter().for_each(|tour| self.add(tour));
        count
    }

    pub fn add(&mut self, tour: Tour) {
        self.census.add_tour(&tour.order);
        self.members.push(tour);
    }

    pub fn drop_worst(&mut self) {
        if let Some(worst) = (0..self.len()).max_by_key(|&index| self.members[index].cost) {
            self.census.remove_tour(&self.members.swap_remove(worst).order);
        }
    }

    /// Crosses each member with another, and returns how many gave way to a child.
    pub fn breed(&mut self, reach: Reach, random: &mut Random) -> usize {
        random.shuffle(&mut self.members);
        let Self { graph, members, census, workers, deadline } = self;
        let share = members.len().div_ceil(workers.len());
        let workers = &mut workers[..members.len().div_ceil(share)];

        let mut shares: Vec<_> = workers.iter_mut().zip((0..).step_by(share)).collect();
        in_parallel(&mut shares, |(worker, first)| {
            worker.children.resize_with(share.min(members.len() - *first), Child::default);
            for (index, child) in (*first..).zip(&mut worker.children) {
                let parents = [&members[index], &members[(index + 1) % members.len()]];
                child.gain = 0;
                if !deadline.has_passed() {
                    worker.breeder.cross(parents, reach, census, &mut worker.random, child);
                }
            }
        });

        let mut shares: Vec<_> = workers.iter_mut().zip(members.chunks_mut(share)).collect();
        let replace = |(worker, members): &mut (&mut Worker, &mut [Tour])| {
            for (member, child) in members.iter_mut().zip(&worker.children) {
                if child.gain > 0 {
                    member.order.rearrange(&child.pieces, &mut worker.journal);
                    member.cost -= child.gain;
                    debug_assert_eq!(member.cost, graph.costs.of(&member.order));
                }
            }
        };
        if graph.size() * share < NODES_PER_THREAD {
            shares.iter_mut().for_each(replace);
        } else {
            in_parallel(&mut shares, replace);
        }

        let children = workers.iter().flat_map(|worker| &worker.children);
        let mut replaced = 0;
        for child in children.filter(|child| child.gain > 0) {
            child.removed.iter().for_each(|&edge| census.remove(edge));
            child.added.iter().for_each(|&edge| census.add(edge));
            replaced += 1;
        }
        replaced
    }
}

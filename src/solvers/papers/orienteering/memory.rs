//! The adaptive memory of section 3.2.2.

use super::{Graph, Record, Settings, Tour};
use crate::search::{Random, Search};

pub(super) struct Memory<'a> {
    graph: &'a Graph<'a>,
    settings: &'a Settings,
    /// Feasible tours by falling reward. Of those with the same vertices, only the quickest.
    tours: Vec<Tour<'a>>,
}

impl<'a> Memory<'a> {
    /// Step 1 of Figure 3.
    pub fn generate(
        graph: &'a Graph,
        settings: &'a Settings,
        record: &mut Record,
        search: &mut Search,
    ) -> Self {
        let mut memory = Self { graph, settings, tours: Vec::new() };
        for _ in 0..settings.memory_size.div_ceil(graph.fleet.len()) {
            let mut solution = graph.empty_solution();
            memory.complete(&mut solution, &mut search.random);
            record.note(&solution, search);
            memory.store(solution);
            if search.should_stop() {
                break;
            }
        }
        memory
    }

    /// Step 2: draws tours with no vertex in common, each from the T best that are left and with
    /// a chance in proportion to its reward.
    pub fn combine(&self, random: &mut Random) -> Vec<Tour<'a>> {
        let mut solution = self.graph.empty_solution();
        let mut is_taken = vec![false; self.graph.rewards.len()];
        let mut candidates = Vec::from_iter(&self.tours);
        while !candidates.is_empty() && !self.graph.watch.is_up(candidates.len()) {
            let best = candidates.iter().take(self.settings.candidates);
            let tour = candidates[random.weighted(best.map(|tour| tour.reward))];
            tour.vertices().iter().for_each(|&vertex| is_taken[vertex] = true);
            let mut idle =
                tour.vehicle.agents.iter().filter(|&&agent| solution[agent].vertices().is_empty());
            let (Some(&agent), is_last) = (idle.next(), idle.next().is_none()) else { break };
            solution[agent] = tour.clone();
            candidates.retain(|other| {
                !(is_last && other.vehicle.start == tour.vehicle.start)
                    && other.vertices().iter().all(|&vertex| !is_taken[vertex])
            });
        }
        self.complete(&mut solution, random);
        solution
    }

    /// Step 4.
    pub fn store(&mut self, solution: Vec<Tour<'a>>) {
        for tour in solution.into_iter().filter(|tour| !tour.vertices().is_empty()) {
            let rank = self.tours.partition_point(|known| known.reward > tour.reward);
            let mut equals =
                self.tours[rank..].iter_mut().take_while(|known| known.reward == tour.reward);
            match equals.find(|known| are_twins(known, &tour)) {
                Some(twin) if twin.duration <= tour.duration => {}
                Some(twin) => *twin = tour,
                None => self.tours.insert(rank, tour),
            }
            self.tours.truncate(self.settings.memory_size);
        }
    }

    /// Figure 4: each empty tour grows from a random vertex, by one of the measures (10a) to (10d).
    fn complete(&self, solution: &mut [Tour<'a>], random: &mut Random) {
        let Graph { rewards, watch, .. } = self.graph;
        let measure = self.settings.measure(random);
        let mut pool = self.graph.outside(solution);
        random.shuffle(&mut pool);
        for tour in solution.iter_mut().filter(|tour| tour.vertices().is_empty()) {
            let Tour { vehicle, .. } = *tour;
            let fits = |&vertex: &usize| {
                vehicle.legs.along(&[vehicle.start, vertex, vehicle.end]) <= vehicle.limit
            };
            let Some(seed) = pool.iter().take_while(|_| !watch.is_up(2)).position(fits) else {
                continue;
            };
            tour.insert(tour.cheapest(pool.swap_remove(seed)));
            tour.insert_greedily(&mut pool, vehicle.limit, |it| {
                measure(it.added.max(0.0), rewards[it.vertex])
            });
        }
    }
}

fn are_twins(one: &Tour, other: &Tour) -> bool {
    let sorted = |tour: &Tour| {
        let mut path = tour.path.clone();
        path.sort_unstable();
        path
    };
    let checksum = |tour: &Tour| tour.path.iter().sum::<usize>();
    checksum(one) == checksum(other) && sorted(one) == sorted(other)
}

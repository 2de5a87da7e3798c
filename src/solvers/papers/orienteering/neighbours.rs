//! Step B, section 3.2.3: the neighbours of a solution.

use super::settings::Stage;
use super::{Tour, Value, improve};
use crate::search::Random;

/// The share of a tour's time that shortening can be hoped to save.
const LIKELY_SAVING: f64 = 0.02;

/// New tours for one or two agents.
pub(super) struct Neighbour<'a> {
    pub agents: Vec<usize>,
    pub tours: Vec<Tour<'a>>,
}

/// Move (1), Figure 6: the cheapest vertices go into a tour for as long as they fit.
pub(super) fn fill(tour: &mut Tour, outside: &mut Vec<usize>) {
    tour.insert_greedily(outside, tour.vehicle.limit, |insertion| insertion.added);
}

impl<'a> Neighbour<'a> {
    /// Move (2): two random tours each lose some random vertices, and take others from outside.
    pub fn draw(
        solution: &[Tour<'a>],
        outside: &[usize],
        stage: &Stage,
        random: &mut Random,
    ) -> Self {
        let one = random.below(solution.len());
        let mut agents = vec![one, random.other_than(one, solution.len())];
        agents.dedup();
        let mut tours = Vec::from_iter(agents.iter().map(|&agent| solution[agent].clone()));
        let mut pool = outside.to_vec();
        for tour in &mut tours {
            let most = random.between(0, tour.vertices().len());
            tour.remove_at_random(random.between(0, most), &mut pool, random);
        }
        for tour in &mut tours {
            refill(tour, &mut pool, stage, random);
        }
        Self { agents, tours }
    }

    /// What its tours may come to once they are shortened, which changes no reward.
    pub fn hoped_value(&self) -> Value {
        let excess = self.tours.iter().map(|tour| tour.excess_with(-LIKELY_SAVING * tour.duration));
        let value = Value::of(&self.tours);
        Value { excess: excess.sum::<f64>().min(value.excess), ..value }
    }

    /// `reinsertions` is κ in the iterations where the RVI procedure is due.
    pub fn shorten(&mut self, reinsertions: Option<usize>, random: &mut Random) {
        if let [one, other] = &mut self.tours[..] {
            improve::balance(one, other);
            improve::exchange(one, other);
        }
        if let Some(rounds) = reinsertions {
            self.tours
                .iter_mut()
                .for_each(|tour| improve::reinsert_at_random(tour, rounds, random));
        }
    }

    pub fn apply_to(&self, solution: &mut [Tour<'a>]) {
        for (&agent, tour) in self.agents.iter().zip(&self.tours) {
            solution[agent] = tour.clone();
        }
    }
}

/// Takes some random vertices and then the best by (10a), up to a time between L and L(1 + ε).
fn refill(tour: &mut Tour, pool: &mut Vec<usize>, stage: &Stage, random: &mut Random) {
    let graph = tour.graph;
    let limit = tour.vehicle.limit * (1.0 + stage.overrun * random.fraction());
    let mut too_far = Vec::new();
    for _ in 0..random.between(0, stage.random_vertices).min(pool.len()) {
        if graph.watch.is_up(tour.path.len()) {
            break;
        }
        let insertion = tour.cheapest(pool.swap_remove(random.below(pool.len())));
        if tour.duration + insertion.added <= limit {
            tour.insert(insertion);
        } else {
            too_far.push(insertion.vertex);
        }
    }
    tour.insert_greedily(pool, limit, |insertion| {
        insertion.added / graph.rewards[insertion.vertex]
    });
    pool.append(&mut too_far);
}

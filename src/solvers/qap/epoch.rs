//! How the budget is cut into epochs, each of which breeds a population from start to finish.
//!
//! Epochs grow, so a good answer comes early and most of a long budget goes to one large
//! population. The last is stretched or cut to end with the budget.

use super::shape::Shape;

const FIRST_MOVES_PER_FACILITY: f64 = 300.0;
const GROWTH: f64 = 6.0;
const FEWEST_ROUNDS: f64 = 100.0;
/// Populations, as multiples of the cube root of the epoch's moves per facility.
const UNIFORM_POPULATION: f64 = 0.5;
const STRUCTURED_POPULATION: f64 = 1.6;
/// The walks in an epoch of a uniform problem, as a multiple of the population's square.
const UNIFORM_WALKS: f64 = 2.0;
/// The shortest walk, in moves per facility.
const SHORT_WALK: f64 = 1.0;
const FIRST_SPACING: f64 = 0.55;

pub(super) struct Epoch {
    facilities: f64,
    is_uniform: bool,
    /// Its length in moves, if the budget does not decide.
    planned: f64,
    length: f64,
    done: f64,
}

impl Epoch {
    pub fn first(shape: &Shape) -> Self {
        let facilities = shape.size as f64;
        let planned = FIRST_MOVES_PER_FACILITY * facilities;
        Self { facilities, is_uniform: shape.is_uniform, planned, length: planned, done: 0.0 }
    }

    pub fn next(&self) -> Self {
        let planned = self.planned * GROWTH;
        Self { planned, length: planned, done: 0.0, ..*self }
    }

    pub fn count(&mut self, moves: u64) {
        self.done += moves as f64;
    }

    /// Takes all of the budget if what it would leave is too little for a much longer epoch.
    pub fn fit_to(&mut self, moves_left: Option<f64>) {
        let available = moves_left.map_or(f64::INFINITY, |left| self.done + left.max(1.0));
        // The estimate wavers with the machine's speed, which must not cut a stretched epoch short.
        let is_last = available < self.planned * GROWTH || self.done > self.planned;
        self.length = if is_last { available } else { self.planned };
    }

    pub fn is_over(&self) -> bool {
        self.done >= self.length
    }

    /// Parents are only renewed between rounds, so even a short epoch needs many.
    pub fn longest_round(&self) -> u64 {
        (self.length / FEWEST_ROUNDS).max(self.facilities) as u64
    }

    pub fn population(&self) -> usize {
        let factor = if self.is_uniform { UNIFORM_POPULATION } else { STRUCTURED_POPULATION };
        (factor * (self.length / self.facilities).cbrt()).clamp(2.0, 200.0) as usize
    }

    /// Structure is found by crossing many children. Noise has little to pass on, and is better
    /// served by a few long walks.
    pub fn walk_length(&self) -> u64 {
        let walks = UNIFORM_WALKS * (self.population() as f64).powi(2);
        let long_walk = if self.is_uniform { self.length / walks } else { 0.0 };
        long_walk.max(SHORT_WALK * self.facilities) as u64
    }

    /// Falls to nothing as the epoch ends, so the population converges just in time.
    pub fn spacing(&self) -> f32 {
        (FIRST_SPACING * (1.0 - self.done / self.length).max(0.0)) as f32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_epoch_takes_the_whole_budget_and_keeps_it() {
        let mut epoch =
            Epoch { facilities: 1.0, is_uniform: true, planned: 100.0, length: 100.0, done: 0.0 };
        let mut length_after = |moves, moves_left| {
            epoch.count(moves);
            epoch.fit_to(moves_left);
            epoch.length
        };
        assert_eq!(length_after(0, None), 100.0);
        assert_eq!(length_after(10, Some(5_000.0)), 100.0);
        assert_eq!(length_after(10, Some(30.0)), 50.0);
        assert_eq!(length_after(10, Some(550.0)), 580.0);
        assert_eq!(length_after(400, Some(200.0)), 630.0);
    }
}

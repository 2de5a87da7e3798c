//! Figure 7 of the paper: intensification, reconstruction and the choice of what to reconstruct.

use crate::search::{Random, Search};
use crate::solvers::Parameter;

pub(super) const ACCEPTANCE: Parameter = Parameter::choice(
    "acceptance",
    "ξ",
    "Which local optimum is reconstructed: the best so far (BSF) or the latest (WYA).",
    &["best", "latest"],
);

/// With no stop rule, the search has stalled after so many rounds without a better solution,
/// or after as many as it took to find the best, if that is more.
const PATIENCE: u64 = 200;

/// What the frame needs of a problem.
pub(super) trait Steps {
    type Solution: Clone;
    type Cost: PartialOrd + Copy;

    fn cost(&self, solution: &Self::Solution) -> Self::Cost;

    /// Figure 2: a short tabu search, which counts its iterations and offers what it finds.
    fn tabu_search(&mut self, start: Self::Solution, search: &mut Search) -> Self::Solution;

    /// Makes `level` random changes.
    fn reconstruct(
        &mut self,
        solution: &Self::Solution,
        level: usize,
        random: &mut Random,
    ) -> Self::Solution;
}

pub(super) struct Settings {
    pub min_level: usize,
    pub max_level: usize,
    pub acceptance: Acceptance,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Acceptance {
    Best,
    Latest,
}

impl Acceptance {
    pub fn named(option: &str) -> Self {
        if option == "best" { Self::Best } else { Self::Latest }
    }
}

pub(super) fn run<S: Steps>(
    steps: &mut S,
    start: S::Solution,
    settings: Settings,
    search: &mut Search,
) {
    let mut latest = steps.tabu_search(start, search);
    let mut best = latest.clone();
    let mut level = Level::lowest(&settings);
    let (mut rounds, mut improved_at) = (0, 0);
    while !search.should_stop() {
        if search.ends_when_stalled() && rounds - improved_at >= PATIENCE.max(improved_at) {
            return;
        }
        let candidate = if settings.acceptance == Acceptance::Best { &best } else { &latest };
        let ruined = steps.reconstruct(candidate, level.current, &mut search.random);
        latest = steps.tabu_search(ruined, search);
        rounds += 1;
        if steps.cost(&latest) < steps.cost(&best) {
            (best, level, improved_at) = (latest.clone(), Level::lowest(&settings), rounds);
        } else {
            level.raise(&settings);
        }
    }
}

/// The reconstruction level μ of section 4.
struct Level {
    current: usize,
    ceiling: usize,
}

impl Level {
    fn lowest(settings: &Settings) -> Self {
        Self { current: settings.min_level, ceiling: settings.max_level }
    }

    /// Climbs a step, or drops back from the ceiling. Each fruitless climb lifts the ceiling by
    /// one, up to twice what was set.
    fn raise(&mut self, settings: &Settings) {
        self.current += 1;
        if self.current > self.ceiling {
            self.current = settings.min_level;
            self.ceiling = (self.ceiling + 1).min(2 * settings.max_level);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_level_climbs_in_ever_taller_teeth_up_to_a_limit() {
        let settings = Settings { min_level: 1, max_level: 2, acceptance: Acceptance::Best };
        let mut level = Level::lowest(&settings);
        let levels = [(); 14].map(|()| {
            let current = level.current;
            level.raise(&settings);
            current
        });
        assert_eq!(levels, [1, 2, 1, 2, 3, 1, 2, 3, 4, 1, 2, 3, 4, 1]);
    }
}

//! The parameters of section 3.2.1, with the values that section 4.2 gives them for random points.

use crate::problem::RoutingProblem;
use crate::search::Random;
use crate::solvers::{Parameter, Params};

pub(super) const PARAMETERS: &[Parameter] = &[
    MEMORY_SIZE,
    ROUNDS,
    CANDIDATES,
    MEASURE,
    PATIENCE,
    PENALTY,
    RETROSPECT,
    IMPROVEMENT_INTERVAL,
    RANDOM_VERTICES,
    SMALL[0],
    SMALL[1],
    SMALL[2],
    SMALL[3],
    SMALL[4],
    LARGE[0],
    LARGE[1],
    LARGE[2],
    LARGE[3],
    LARGE[4],
];

const fn count(name: &'static str, symbol: &'static str, about: &'static str) -> Parameter {
    Parameter::integer(name, symbol, about, 1, 1_000_000)
}

const MEMORY_SIZE: Parameter = Parameter::integer(
    "memory_size",
    "N",
    "The tours that are generated at first, and the most that are kept.",
    1,
    10_000,
)
.default(1500.0);
const ROUNDS: Parameter =
    count("rounds", "λ", "The tabu searches of a job that has no stop rule.").default(3.0);
const CANDIDATES: Parameter =
    count("candidates", "T", "Tours are drawn from so many of the best in memory.").default(30.0);
const MEASURE: Parameter = Parameter::choice(
    "measure",
    "(10a)-(10d)",
    "What the next vertex of a new tour has least of. `mixed` draws one of the four for each solution.",
    &["time_per_reward", "time_per_root_reward", "root_time_per_reward", "time", "mixed"],
);
const PATIENCE: Parameter = count(
    "patience",
    "α",
    "A stage ends after so many iterations with no more reward: n, the number of tasks.",
);
const PENALTY: Parameter = Parameter::number(
    "penalty",
    "η",
    "The reward that a unit of time beyond the limit costs at first: what the initial solution collects in one.",
    1e-15,
    1e15,
);
const RETROSPECT: Parameter =
    count("retrospect", "δ", "The iterations between adjustments of the penalty.").default(6.0);
const IMPROVEMENT_INTERVAL: Parameter = count(
    "improvement_interval",
    "χ",
    "Tours are improved by random insertion in one iteration of so many.",
)
.default(4.0);
const RANDOM_VERTICES: Parameter = Parameter::integer(
    "random_vertices",
    "",
    "The most random vertices that a neighbour's tour is offered before it is filled greedily. At the maximum, all are random.",
    0,
    1_000_000_000,
)
.default(2.0);

const OVERRUN: &str =
    "The share by which a neighbour's tours may exceed their limit in this stage.";
const REINSERTIONS: &str = "The rounds of random insertion for a tour in this stage.";
const MIN_TENURE: &str = "The fewest iterations that a vertex stays on its new tour in this stage.";
const MAX_TENURE: &str = "The most, if that is more.";

const SMALL: [Parameter; 5] = [
    count("small_neighbours", "β1", "The neighbours of an iteration in the small stage: 2n."),
    Parameter::number("small_overrun", "ε1", OVERRUN, 0.0, 1.0).default(0.02),
    count("small_reinsertions", "κ1", REINSERTIONS).default(5.0),
    count("small_min_tenure", "θmin", MIN_TENURE).default(5.0),
    count("small_max_tenure", "θmax", MAX_TENURE).default(10.0),
];
const LARGE: [Parameter; 5] = [
    count("large_neighbours", "β2", "The neighbours of an iteration in the large stage: 8n."),
    Parameter::number("large_overrun", "ε2", OVERRUN, 0.0, 1.0).default(0.05),
    count("large_reinsertions", "κ2", REINSERTIONS).default(7.0),
    count("large_min_tenure", "θmin", MIN_TENURE).default(6.0),
    count("large_max_tenure", "θmax", MAX_TENURE).default(12.0),
];

/// Of the time that a vertex adds, and its reward.
type Measure = fn(f64, f64) -> f64;

/// (10a) to (10d), in the order of [`MEASURE`].
const MEASURES: [Measure; 4] = [
    |time, reward| time / reward,
    |time, reward| time / reward.sqrt(),
    |time, reward| time.sqrt() / reward,
    |time, _| time,
];

pub(super) struct Settings {
    pub memory_size: usize,
    pub rounds: usize,
    pub candidates: usize,
    /// Nothing if they are mixed.
    measure: Option<Measure>,
    pub patience: usize,
    pub penalty: Option<f64>,
    pub retrospect: usize,
    pub improvement_interval: usize,
    /// Small, then large.
    pub stages: [Stage; 2],
}

pub(super) struct Stage {
    pub neighbours: usize,
    pub overrun: f64,
    pub random_vertices: usize,
    pub reinsertions: usize,
    pub tenure: (usize, usize),
}

impl Settings {
    pub fn new(problem: &RoutingProblem, params: &Params) -> Self {
        let tasks = problem.tasks.len();
        let stage =
            |[neighbours, overrun, reinsertions, least, most]: [Parameter; 5], per_task| Stage {
                neighbours: params.integer_or(&neighbours, per_task * tasks),
                overrun: params.number(&overrun),
                random_vertices: params.integer(&RANDOM_VERTICES),
                reinsertions: params.integer(&reinsertions),
                tenure: (params.integer(&least), params.integer(&most)),
            };
        Self {
            memory_size: params.integer(&MEMORY_SIZE),
            rounds: params.integer(&ROUNDS),
            candidates: params.integer(&CANDIDATES),
            measure: MEASURES.get(params.integer(&MEASURE)).copied(),
            patience: params.integer_or(&PATIENCE, tasks),
            penalty: params.get(&PENALTY),
            retrospect: params.integer(&RETROSPECT),
            improvement_interval: params.integer(&IMPROVEMENT_INTERVAL),
            stages: [stage(SMALL, 2), stage(LARGE, 8)],
        }
    }

    pub fn measure(&self, random: &mut Random) -> Measure {
        self.measure.unwrap_or_else(|| MEASURES[random.below(MEASURES.len())])
    }
}

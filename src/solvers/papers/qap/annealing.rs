//! Simulated annealing in Misevičius's manner: swaps tried in a fixed order, temperatures taken
//! from a sample of them, Lundy and Mees's cooling, and reheating once it is cold.

use super::walker::Walker;
use crate::problem::QapProblem;
use crate::search::{Random, Search};
use crate::solvers::qap::layout::{random_sites, random_swap};
use crate::solvers::qap::table::{Swap, SwapTable};
use crate::solvers::{Algorithm, Engine, Family, Parameter, Params};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "annealing",
    family: Family::Qap,
    summary: "Simulated annealing over swaps, reheated after each cooling (Misevičius).",
    parameters: &[SWEEPS, FIRST_HEAT, LAST_HEAT],
    engine: Engine::Qap(solve),
};

const SWEEPS: Parameter = Parameter::integer(
    "sweeps",
    "Q",
    "How often each swap is tried in one cooling.",
    1,
    1_000_000_000,
)
.default(500.0);
const FIRST_HEAT: Parameter = Parameter::number(
    "first_heat",
    "λ1",
    "The first temperature, from the least sampled rise in cost (0) to their mean (1).",
    0.0,
    1.0,
)
.default(0.5);
const LAST_HEAT: Parameter =
    Parameter::number("last_heat", "λ2", "The lowest temperature, on the same scale.", 0.0, 1.0)
        .default(0.01);

const SAMPLED_SWAPS: usize = 10_000;
/// A cooling has frozen after so many sweeps' worth of refusals in a row.
const FROZEN_SWEEPS: usize = 5;
/// With no stop rule, the search has stalled after so many coolings without a better assignment.
const PATIENCE: usize = 10;

fn solve(problem: &QapProblem, params: &Params, search: &mut Search) {
    Walker::run(problem, search, |walker, search| {
        let (least, mean) = sample_rises(walker.table, &mut search.random);
        let heat = |share| least + params.number(share) * (mean - least);
        let (first, mut last) = (heat(&FIRST_HEAT), heat(&LAST_HEAT));
        let mut idle_coolings = 0;
        while !(search.should_stop() || search.ends_when_stalled() && idle_coolings >= PATIENCE) {
            let cost_before = walker.best().cost;
            // Colder than where it froze, nothing moves: the next cooling need go little further.
            if let Some(frozen_at) = cool(walker, [first, last], params.integer(&SWEEPS), search) {
                last = (0.8 * frozen_at).max(last);
            }
            idle_coolings = if walker.best().cost < cost_before { 0 } else { idle_coolings + 1 };
            // The first temperature may be too low to move the heaviest flows out of a bad place.
            if idle_coolings > 0 {
                let sites = random_sites(problem.size, &mut search.random);
                if walker.jump_to(&sites, search).is_none() {
                    return;
                }
            }
        }
    });
}

/// The least and the mean of the rises in cost among random swaps, made or undone.
fn sample_rises(table: &dyn SwapTable, random: &mut Random) -> (f64, f64) {
    let swaps = (0..SAMPLED_SWAPS).map(|_| random_swap(table.assignment().len(), random));
    let rises =
        Vec::from_iter(swaps.map(|swap| rise(table, swap).abs()).filter(|&rise| rise > 0.0));
    let least = rises.iter().copied().reduce(f64::min);
    least.map_or((1.0, 1.0), |least| (least, rises.iter().sum::<f64>() / rises.len() as f64))
}

/// Each trial is one iteration, and takes the temperature `t` to `t / (1 + βt)`.
/// If it ends early because nothing moves any more, returns the temperature then.
fn cool(
    walker: &mut Walker,
    [first, last]: [f64; 2],
    sweeps: usize,
    search: &mut Search,
) -> Option<f64> {
    let size = walker.problem.size;
    let swaps = size * (size - 1) / 2;
    let beta = (first - last) / (sweeps as f64 * swaps as f64 * first * last);
    // The same rule adds β to the inverse, which spares a division.
    let mut coldness = 1.0 / first;
    let mut refusals = 0;
    for one in (0..sweeps).flat_map(|_| 0..size) {
        if search.should_stop() || refusals > FROZEN_SWEEPS * swaps {
            return Some(1.0 / coldness);
        }
        for other in one + 1..size {
            coldness += beta;
            if accepts(rise(walker.table, (one, other)) * coldness, &mut search.random) {
                walker.make((one, other), search);
                refusals = 0;
            } else {
                search.count(1);
                refusals += 1;
            }
            // A refusal is too quick to be worth reading the clock for.
            if search.iterations_left() == 0 || refusals == 0 && search.should_stop() {
                return None;
            }
        }
    }
    None
}

/// Metropolis's rule. A rise of twenty temperatures is not worth drawing a number for.
fn accepts(rise_in_temperatures: f64, random: &mut Random) -> bool {
    rise_in_temperatures < 20.0 && random.chance((-rise_in_temperatures).exp())
}

fn rise(table: &dyn SwapTable, swap: Swap) -> f64 {
    let (before, after) = (table.cost(), table.cost_after(swap));
    after.checked_sub(before).map_or_else(|| after as f64 - before as f64, |rise| rise as f64)
}

//! SA: simulated annealing in the 2-opt neighbourhood. The paper names it and gives no details.

use super::{Circuit, Record, run_method};
use crate::plan::Route;
use crate::problem::RoutingProblem;
use crate::search::Search;
use crate::solvers::{Algorithm, Engine, Family, Parameter, Params};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "annealing",
    family: Family::Tour,
    summary: "Simulated annealing with random 2-opt moves. An iteration is one trial for each city.",
    parameters: &[INITIAL_TEMPERATURE, FINAL_TEMPERATURE, COOLING, SWEEPS],
    engine: Engine::Routing { honours: &[], needs: &[], run },
};

const INITIAL_TEMPERATURE: Parameter = Parameter::number(
    "initial_temperature",
    "",
    "Where cooling begins, as a share of the mean leg of the best tour so far.",
    1e-6,
    1000.0,
)
.default(0.5);
const FINAL_TEMPERATURE: Parameter = Parameter::number(
    "final_temperature",
    "",
    "Where cooling ends and begins anew, in the same unit.",
    1e-6,
    1000.0,
)
.default(0.02);
const COOLING: Parameter = Parameter::number(
    "cooling",
    "",
    "Each temperature's share of the one before.",
    0.01,
    0.999_999,
)
.default(0.95);
const SWEEPS: Parameter = Parameter::integer(
    "sweeps",
    "",
    "The trials at each temperature, for each city. By default as many as there are cities, up to 300.",
    1,
    1_000_000_000,
);

/// With no stop rule, the search ends after so many coolings in a row that find nothing better.
const PATIENCE: usize = 5;

fn run(
    problem: &RoutingProblem,
    warm_start: Option<&[Route]>,
    params: &Params,
    search: &mut Search,
) {
    run_method(problem, warm_start, search, |mut circuit, record, search| {
        record
            .repeat(PATIENCE, search, |record, search| cool(&mut circuit, params, record, search));
    });
}

fn cool(circuit: &mut Circuit, params: &Params, record: &mut Record, search: &mut Search) {
    let cities = circuit.last();
    let mut heat = params.number(&INITIAL_TEMPERATURE);
    loop {
        for _ in 0..params.integer_or(&SWEEPS, cities.min(300)) {
            if search.should_stop() {
                return;
            }
            let temperature = heat * record.shortest as f64 / cities as f64;
            sweep(circuit, temperature, record, search);
            search.count(1);
        }
        heat *= params.number(&COOLING);
        if heat < params.number(&FINAL_TEMPERATURE) {
            return;
        }
    }
}

fn sweep(circuit: &mut Circuit, temperature: f64, record: &mut Record, search: &mut Search) {
    for _ in 0..circuit.last() {
        let trial = circuit.random_move(&mut search.random);
        let change = circuit.change(trial) as f64;
        // Most trials are hopeless, and not worth an exponential.
        let is_accepted = change <= 0.0
            || change < 20.0 * temperature && search.random.chance((-change / temperature).exp());
        if is_accepted {
            circuit.make(trial);
            record.note(circuit, search);
            if search.should_stop() {
                return;
            }
        }
    }
}

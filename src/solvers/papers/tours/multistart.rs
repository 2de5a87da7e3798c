//! M-2-OPT: descent local search (the paper's Figure 1) from one random tour after another.

use super::{Circuit, Record, run_method};
use crate::plan::Route;
use crate::problem::RoutingProblem;
use crate::search::Search;
use crate::solvers::{Algorithm, Engine, Family, Parameter, Params};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "multistart_2opt",
    family: Family::Tour,
    summary: "2-opt descent from one random tour after another. An iteration is one descent.",
    parameters: &[PATIENCE],
    engine: Engine::Routing { honours: &[], needs: &[], run },
};

const PATIENCE: Parameter = Parameter::integer(
    "patience",
    "",
    "With no stop rule, the search ends after so many descents in a row that find nothing better.",
    1,
    1_000_000_000,
)
.default(100.0);

fn run(
    problem: &RoutingProblem,
    warm_start: Option<&[Route]>,
    params: &Params,
    search: &mut Search,
) {
    run_method(problem, warm_start, search, |mut circuit, record, search| {
        record.repeat(params.integer(&PATIENCE), search, |record, search| {
            descend(&mut circuit, record, search);
            search.count(1);
            circuit = circuit.shuffled(&mut search.random);
        });
    });
}

/// Makes improving moves until the tour is 2-optimal.
fn descend(circuit: &mut Circuit, record: &mut Record, search: &mut Search) {
    let mut idle = 0;
    for first in (1..circuit.last()).cycle() {
        if idle == circuit.last() || first % 16 == 1 && search.should_stop() {
            return;
        }
        idle += 1;
        let best = circuit.moves_from(first).min_by_key(|&(_, change)| change);
        if let Some((improving, ..0)) = best {
            circuit.make(improving);
            record.note(circuit, search);
            idle = 0;
        }
    }
}

//! Tang and Miller-Hooks's tabu search within an adaptive memory procedure, for team orienteering.
//! Section, figure and equation numbers in this module are their paper's.

mod graph;
mod improve;
mod memory;
mod neighbours;
mod settings;
mod tabu;
#[cfg(test)]
mod tests;
mod tour;

use graph::Graph;
use memory::Memory;
use settings::Settings;
use tour::{Tour, Value};

use crate::plan::{Plan, Route};
use crate::problem::{Feature, RoutingProblem};
use crate::search::Search;
use crate::solvers::{Algorithm, Engine, Family, Params};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "adaptive_memory_tabu",
    family: Family::Orienteering,
    summary: "Tabu search through feasible and infeasible solutions, started from a memory of good tours (Tang and Miller-Hooks).",
    parameters: settings::PARAMETERS,
    engine: Engine::Routing {
        honours: &[
            Feature::SeveralAgents,
            Feature::OtherEnd,
            Feature::OpenEnd,
            Feature::MaxDuration,
            Feature::DurationObjective,
            Feature::Wind,
            Feature::NoFly,
        ],
        needs: &[Feature::Reward],
        run: solve,
    },
};

/// Figure 3. With a stop rule, its rounds go on until that is met.
fn solve(
    problem: &RoutingProblem,
    warm_start: Option<&[Route]>,
    params: &Params,
    search: &mut Search,
) {
    let vehicles = graph::vehicles(problem);
    let graph = Graph::new(problem, &vehicles, search.deadline());
    let settings = Settings::new(problem, params);
    let mut record = Record::default();
    let mut warm_start = warm_start.map(|routes| graph.repaired(routes));
    if let Some(solution) = &warm_start {
        record.note(solution, search);
    }
    let mut memory = Memory::generate(&graph, &settings, &mut record, search);
    let mut rounds = 0;
    while !graph.vertices.is_empty()
        && !search.should_stop()
        && (rounds < settings.rounds || !search.ends_when_stalled())
    {
        let start = warm_start.take().unwrap_or_else(|| memory.combine(&mut search.random));
        memory.store(tabu::improve(start, &graph, &settings, &mut record, search));
        rounds += 1;
    }
}

/// The value of the best feasible solution of all.
#[derive(Default)]
struct Record(Option<Value>);

impl Record {
    /// Offers a feasible solution, which has a tour for each agent, if it is the best so far.
    fn note(&mut self, solution: &[Tour], search: &mut Search) {
        let value = Value::of(solution);
        if self.0.is_none_or(|best| value.beats(&best)) {
            let routes =
                solution.iter().map(|tour| Route::through(tour.vertices().iter().copied()));
            if search.offer(Plan::Routes(routes.collect())).is_some() {
                self.0 = Some(value);
                search.note_improvement();
            }
        }
    }
}

//! Jackson, Girard, Rasmussen and Schumacher's tabu search over assignments, with 2-opt on the
//! order of completion. Section, equation and algorithm numbers in this module are their paper's.

mod order;
mod tabu;
mod teams;
#[cfg(test)]
mod tests;
mod timing;

use crate::groups::Groups;
use crate::problem::{Feature, Precedence, RoutingProblem};
use crate::search::Deadline;
use crate::solvers::papers::shared::{Legs, Watch, nodes};
use crate::solvers::{Algorithm, Engine, Family};

pub(crate) const ALGORITHM: Algorithm = Algorithm {
    name: "tabu_2opt",
    family: Family::Mission,
    summary: "Tabu search over the agents of each task, with a greedy order of completion that 2-opt refines (Jackson and others).",
    parameters: tabu::PARAMETERS,
    engine: Engine::Routing {
        honours: &[
            Feature::SeveralAgents,
            Feature::OtherEnd,
            Feature::OpenEnd,
            Feature::Eligibility,
            Feature::Team,
            Feature::Helpers,
            Feature::Precedences,
            Feature::Wind,
            Feature::NoFly,
        ],
        needs: &[Feature::MakespanObjective],
        run: tabu::solve,
    },
};

/// A problem, with its legs and precedences ready to look up.
struct Mission<'a> {
    problem: &'a RoutingProblem,
    /// Each agent's travel times. A closed leg takes for ever.
    legs: Vec<Legs<'a>>,
    links_to: Groups,
    links_from: Groups,
    watch: Watch,
}

impl<'a> Mission<'a> {
    fn new(problem: &'a RoutingProblem, deadline: Deadline) -> Self {
        let times = |speed: f64| {
            Legs::new(problem, problem.agents.len(), move |from, to| {
                nodes::leg(problem, from, to, speed).map_or(f64::INFINITY, |(_, time)| time)
            })
        };
        let (tasks, links) = (problem.tasks.len(), problem.precedences.iter());
        Self {
            problem,
            legs: problem.agents.iter().map(|agent| times(agent.speed)).collect(),
            links_to: Groups::new(tasks, links.clone().map(|link| link.after)),
            links_from: Groups::new(tasks, links.map(|link| link.before)),
            watch: Watch::new(deadline),
        }
    }

    /// The direct part of p, equation 3. An order that keeps these keeps the rest.
    fn precedents(&self, task: usize) -> impl ExactSizeIterator<Item = &Precedence> {
        self.links_to.of(task).iter().map(|&link| &self.problem.precedences[link])
    }

    /// The direct part of d, equation 4.
    fn dependents(&self, task: usize) -> impl Iterator<Item = usize> {
        self.links_from.of(task).iter().map(|&link| self.problem.precedences[link].after)
    }
}

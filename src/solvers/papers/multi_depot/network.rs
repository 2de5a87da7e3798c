//! The graph of section 3.1. A depot is the start node of the first of its salesmen, and salesmen
//! at one place whose limits differ count as different depots.

use crate::problem::{Agent, End, RoutingProblem};
use crate::search::Search;
use crate::solvers::papers::shared::{Legs, Watch, nodes};

/// The paper draws its costs evenly from 10 to 100.
const PAPERS_MEAN_COST: f64 = 55.0;
const SAMPLED_LEGS: usize = 1000;

pub(super) struct Network<'a> {
    pub problem: &'a RoutingProblem,
    /// The tasks that have a way in and a way out.
    pub cities: Vec<usize>,
    /// The depot of each salesman.
    pub homes: Vec<usize>,
    pub legs: Legs<'a>,
    /// The cost of a closed leg, which is more than a whole solution is likely to cost.
    pub closed: f64,
    /// What one unit of the paper's costs is in ours, for the parameters that are costs.
    pub unit: f64,
    pub watch: Watch,
}

impl<'a> Network<'a> {
    pub fn new(problem: &'a RoutingProblem, search: &mut Search) -> Self {
        let distance = move |from, to| nodes::leg(problem, from, to, 1.0).map(|leg| leg.0);
        let watch = Watch::new(search.deadline());
        let homes = Vec::from_iter(
            nodes::first_alike(problem).into_iter().map(|agent| nodes::start(problem, agent)),
        );
        let all = Vec::from_iter(homes.iter().copied().chain(0..problem.tasks.len()));
        let is_linked = |&city: &usize| {
            let others = || all.iter().filter(|&&other| other != city);
            let is_open = |from, to| watch.is_up(1) || distance(from, to).is_some();
            others().any(|&from| is_open(from, city)) && others().any(|&to| is_open(city, to))
        };
        let cities = Vec::from_iter((0..problem.tasks.len()).filter(is_linked));

        let mut any_node = || all[search.random.below(all.len())];
        let sample = (0..SAMPLED_LEGS).filter_map(|_| distance(any_node(), any_node()));
        let mut sample = Vec::from_iter(sample.filter(|&leg| leg > 0.0));
        sample.sort_by(f64::total_cmp);
        // The median stands for the mean, which a few huge entries would spoil.
        let unit = sample.get(sample.len() / 2).map_or(1.0, |median| median / PAPERS_MEAN_COST);
        let closed = 10.0 * all.len() as f64 * sample.last().unwrap_or(&1.0);

        let legs =
            Legs::new(problem, 1, move |from, to| match from.min(to) < problem.tasks.len() {
                true => distance(from, to).unwrap_or(closed),
                // A salesman with no city stays at home.
                false if from == to => 0.0,
                false => f64::INFINITY,
            });
        Self { problem, cities, homes, legs, closed, unit, watch }
    }

    /// Stands for every salesman of a depot.
    pub fn salesman(&self, depot: usize) -> &'a Agent {
        &self.problem.agents[nodes::agent_at(self.problem, depot)]
    }

    /// Whether a depot's salesmen may end at another.
    pub fn roams(&self, depot: usize) -> bool {
        self.salesman(depot).end == End::AnyDepot
    }

    /// Whether a tour from this depot may have so many cities: K to L.
    pub fn admits(&self, depot: usize, cities: usize) -> bool {
        let salesman = self.salesman(depot);
        (salesman.min_tasks..=salesman.max_tasks).contains(&cities)
    }

    /// A difference in cost that is no difference.
    pub fn rounding(&self) -> f64 {
        1e-9 * self.unit
    }
}

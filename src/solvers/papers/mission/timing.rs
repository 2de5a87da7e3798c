//! Algorithm 1, with durations and gaps: when each task happens, and what a solution costs.

use super::Mission;
use super::teams::Team;
use crate::solvers::papers::shared::nodes;

/// Lower is better, field by field.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cost {
    pub left_out: usize,
    /// Equation 5.
    pub makespan: f64,
    /// The sum of all the agents' times, which decides between equal makespans.
    pub total: f64,
}

impl Cost {
    pub fn is_below(&self, other: &Self) -> bool {
        let figures = |cost: &Self| [cost.left_out as f64, cost.makespan, cost.total];
        let differs =
            |&(own, other): &(f64, f64)| (own - other).abs() > 1e-13 * own.abs().min(other.abs());
        figures(self)
            .into_iter()
            .zip(figures(other))
            .find(differs)
            .is_some_and(|(own, other)| own < other)
    }
}

/// The state of a mission, part of the way through a completion order.
pub(super) struct Clock<'a> {
    pub mission: &'a Mission<'a>,
    pub teams: &'a [Team],
    /// Each agent's last node, and when it can leave.
    agents: Vec<(usize, f64)>,
    /// When each task that is done was finished.
    finishes: Vec<f64>,
    done: usize,
    /// How long agents have stood waiting, all together.
    pub waited: f64,
}

impl<'a> Clock<'a> {
    pub fn new(mission: &'a Mission, teams: &'a [Team]) -> Self {
        let finishes = vec![0.0; teams.len()];
        let mut clock = Self { mission, teams, agents: Vec::new(), finishes, done: 0, waited: 0.0 };
        clock.reset();
        clock
    }

    pub fn reset(&mut self) {
        let problem = self.mission.problem;
        let agents = problem.agents.iter().enumerate();
        self.agents.clear();
        self.agents.extend(
            agents.map(|(index, agent)| (nodes::start(problem, index), agent.available_from)),
        );
        (self.done, self.waited) = (0, 0.0);
    }

    pub fn cost_of(&mut self, order: &[usize]) -> Cost {
        self.reset();
        order.iter().for_each(|&task| self.complete(task));
        self.cost()
    }

    /// If the task came next. Its precedents must be done.
    pub fn finish_of(&self, task: usize) -> f64 {
        let arrivals = self.teams[task].iter().map(|&agent| self.arrival(agent, task));
        arrivals.fold(self.release_of(task), f64::max) + self.duration_of(task)
    }

    /// It starts at the later of its last agent's arrival and its release.
    pub fn complete(&mut self, task: usize) {
        let mut start = self.release_of(task);
        for &agent in &self.teams[task] {
            self.agents[agent] = (task, self.arrival(agent, task));
            start = start.max(self.agents[agent].1);
        }
        self.finishes[task] = start + self.duration_of(task);
        for &agent in &self.teams[task] {
            self.waited +=
                start - std::mem::replace(&mut self.agents[agent].1, self.finishes[task]);
        }
        self.done += 1;
    }

    /// If every agent now went to its end.
    pub fn cost(&self) -> Cost {
        let problem = self.mission.problem;
        let (mut makespan, mut total) = (f64::MIN, 0.0);
        for (index, agent) in problem.agents.iter().enumerate() {
            if self.last_task(index).is_some() || agent.moves_when_idle(&problem.travel) {
                let arrival = self.arrival(index, nodes::end(problem, index));
                makespan = makespan.max(arrival);
                total += arrival - agent.available_from;
            }
        }
        Cost { left_out: self.teams.len() - self.done, makespan, total }
    }

    /// A task from which its agent has no way to its end.
    pub fn dead_end(&self) -> Option<usize> {
        let is_stranded = |&agent: &usize| {
            self.arrival(agent, nodes::end(self.mission.problem, agent)).is_infinite()
        };
        (0..self.agents.len()).filter(is_stranded).find_map(|agent| self.last_task(agent))
    }

    fn last_task(&self, agent: usize) -> Option<usize> {
        Some(self.agents[agent].0).filter(|&node| node < self.teams.len())
    }

    /// The earliest start that its precedents allow.
    fn release_of(&self, task: usize) -> f64 {
        let links = self.mission.precedents(task);
        links.map(|link| self.finishes[link.before] + link.min_gap).fold(f64::MIN, f64::max)
    }

    fn duration_of(&self, task: usize) -> f64 {
        self.mission.problem.tasks[task].duration_for(self.teams[task].len())
    }

    fn arrival(&self, agent: usize, node: usize) -> f64 {
        let (last, free) = self.agents[agent];
        free + self.mission.legs[agent].get(last, node)
    }
}

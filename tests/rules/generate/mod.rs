//! Random problems that mix every rule, on a small grid so that limits are often met exactly.

mod agents;
mod tasks;
mod travel;

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use serde_json::{Value, json};

use crate::naive::{Problem, Visit};

pub struct Generator {
    random: Xoshiro256PlusPlus,
    /// The share of the rules that this problem uses.
    density: usize,
    /// The number of rows, if places are rows of a matrix.
    matrix: Option<usize>,
    /// Where this problem's clock starts.
    epoch: usize,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Self { random: Xoshiro256PlusPlus::seed_from_u64(seed), density: 0, matrix: None, epoch: 0 }
    }

    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.random.next_u32() as usize % (most - least + 1)
    }

    fn chance(&mut self, percent: usize) -> bool {
        self.between(0, 99) < percent
    }

    fn one_of<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.between(0, choices.len() - 1)].clone()
    }

    /// Decides whether the problem has a rule at all, and then which items it binds.
    fn rule(&mut self, items: &mut [Value], mut apply: impl FnMut(&mut Self, &mut Value)) {
        if self.chance(self.density) {
            let share = self.one_of(&[35, 70, 100]);
            for item in items {
                if self.chance(share) {
                    apply(self, item);
                }
            }
        }
    }

    pub fn problem(&mut self, agents: usize, tasks: usize) -> Value {
        self.density = self.one_of(&[8, 20, 35]);
        self.matrix = self.chance(35).then(|| self.between(2, agents + tasks + 1));
        self.epoch = if self.chance(10) { 1_800_000_000 } else { 0 };
        let objective = self.one_of(&["distance", "duration", "makespan"]);
        let mut problem =
            json!({"kind": "routing", "objective": objective, "travel": self.travel()});
        let mut fleet = self.agents(agents, tasks, &problem);
        let mut work = self.tasks(agents, tasks);
        self.loads(&mut fleet, &mut work, &mut problem);
        self.locks(&mut fleet, &work);
        if tasks > 1 && self.chance(self.density + 10) {
            let count = self.between(1, tasks);
            problem["precedences"] = (0..count).map(|_| self.precedence(tasks)).collect();
        }
        (problem["agents"], problem["tasks"]) = (fleet.into(), work.into());
        problem
    }

    /// A plan that minds no rule but the sizes of teams, and those only mostly.
    pub fn plan(&mut self, problem: &Problem) -> Vec<Vec<Visit>> {
        let mut plan = vec![Vec::new(); problem.agents.len()];
        let (share, mut agents) = (self.one_of(&[30, 70, 100]), Vec::from_iter(0..plan.len()));
        for (index, task) in problem.tasks.iter().enumerate() {
            let (least, most) = task.team_sizes().into_inner();
            let team = if self.chance(3) { self.between(1, 3) } else { self.between(least, most) };
            agents.shuffle(&mut self.random);
            for &agent in agents.iter().take(if self.chance(share) { team } else { 0 }) {
                plan[agent].push(Visit::Task(index));
            }
        }
        for (agent, route) in problem.agents.iter().zip(&mut plan) {
            let stations = agent.stations().len();
            for _ in 0..self.between(0, 2 * stations.min(1)) {
                route.push(Visit::Refill(self.between(0, stations - 1)));
            }
            route.shuffle(&mut self.random);
        }
        plan
    }
}

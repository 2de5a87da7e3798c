//! Algorithm 2: tabu search over the assignment of one task at a time.

use std::collections::VecDeque;

use super::Mission;
use super::order::Order;
use super::teams::{Candidates, Team};
use super::timing::Cost;
use crate::plan::Route;
use crate::problem::RoutingProblem;
use crate::search::{Random, Search};
use crate::solvers::{Parameter, Params};

pub(super) const PARAMETERS: &[Parameter] = &[ITERATIONS, TENURE];

const ITERATIONS: Parameter = Parameter::integer(
    "iterations",
    "nIterations",
    "The iterations of a job that has no stop rule.",
    1,
    1_000_000_000,
)
.default(250.0);
const TENURE: Parameter = Parameter::integer(
    "tenure",
    "",
    "The length of the tabu list, whose moves would each give a task back a team that it has lost: a third of the tasks, and at least 5.",
    0,
    10_000,
);

/// A task, and a team for it.
type Move = (usize, Team);

struct TabuSearch<'a> {
    mission: &'a Mission<'a>,
    /// Ta.
    teams: Vec<Team>,
    current: Cost,
    best: Cost,
    /// The feasible teams of each task, listed when they are first needed.
    libraries: Vec<Option<Vec<Team>>>,
    tabu: VecDeque<Move>,
    tenure: usize,
}

pub(super) fn solve(
    problem: &RoutingProblem,
    warm_start: Option<&[Route]>,
    params: &Params,
    search: &mut Search,
) {
    let mission = Mission::new(problem, search.deadline());
    let teams = first_teams(&mission, warm_start.unwrap_or_default(), &mut search.random);
    let order = Order::for_teams(&mission, &teams);
    search.offer(order.plan(&mission, &teams));
    let mut tabu_search = TabuSearch {
        mission: &mission,
        current: order.cost,
        best: order.cost,
        libraries: vec![None; teams.len()],
        tabu: VecDeque::new(),
        tenure: params.integer_or(&TENURE, (teams.len() / 3).max(5)),
        teams,
    };
    let iterations =
        if search.ends_when_stalled() { params.integer(&ITERATIONS) } else { usize::MAX };
    for _ in 0..iterations {
        if search.should_stop() || !tabu_search.step(search) {
            return;
        }
    }
}

/// A random assignment, except where the warm start has one.
fn first_teams(mission: &Mission, warm_start: &[Route], random: &mut Random) -> Vec<Team> {
    let mut teams = vec![Team::new(); mission.problem.tasks.len()];
    for (agent, route) in warm_start.iter().enumerate() {
        route.tasks().for_each(|task| teams[task].push(agent));
    }
    for (task, team) in teams.iter_mut().enumerate() {
        *team = match mission.watch.is_up(mission.problem.agents.len() / 16) {
            true => Team::new(),
            false => Candidates::for_task(mission.problem, task).team_with(team, random),
        };
    }
    teams
}

impl TabuSearch<'_> {
    /// One iteration. False if there is no other assignment to go to.
    fn step(&mut self, search: &mut Search) -> bool {
        let Some(((task, team), order)) = self.choose_move(search) else {
            // Where every move is tabu, the oldest is let go.
            return self.tabu.pop_front().is_some();
        };
        search.count(1);
        self.tabu.push_back((task, std::mem::replace(&mut self.teams[task], team)));
        if self.tabu.len() > self.tenure {
            self.tabu.pop_front();
        }
        self.current = order.cost;
        if order.cost.is_below(&self.best) {
            self.best = order.cost;
            search.note_improvement();
            search.offer(order.plan(self.mission, &self.teams));
        }
        true
    }

    /// Tries one new team for each task, then another for each, and so on. It takes the first move
    /// that improves, and otherwise the best. A tabu move will do only if it beats the best of all.
    fn choose_move(&mut self, search: &mut Search) -> Option<(Move, Order)> {
        let mut untried = Vec::from_iter(0..self.teams.len());
        search.random.shuffle(&mut untried);
        let mut untried = VecDeque::from_iter(untried.into_iter().map(|task| (task, 0)));
        let mut chosen: Option<(Move, Order)> = None;
        while let Some((task, rank)) = untried.pop_front().filter(|_| !search.should_stop()) {
            let library = self.libraries[task].get_or_insert_with(|| {
                Candidates::for_task(self.mission.problem, task).library(&mut search.random)
            });
            let Some(team) = library.get(rank) else { continue };
            untried.push_back((task, rank + 1));
            if *team == self.teams[task] {
                continue;
            }
            let mut change = (task, team.clone());
            let order = self.order_after(&mut change);
            let is_allowed = order.cost.is_below(&self.best) || !self.tabu.contains(&change);
            if is_allowed && order.cost.is_below(&self.current) {
                return Some((change, order));
            }
            if is_allowed
                && chosen.as_ref().is_none_or(|(_, other)| order.cost.is_below(&other.cost))
            {
                chosen = Some((change, order));
            }
        }
        chosen
    }

    /// It borrows the move's team, and gives it back.
    fn order_after(&mut self, (task, team): &mut Move) -> Order {
        std::mem::swap(&mut self.teams[*task], team);
        let order = Order::for_teams(self.mission, &self.teams);
        std::mem::swap(&mut self.teams[*task], team);
        order
    }
}

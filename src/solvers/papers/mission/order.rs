//! Section V: the completion order of an assignment, built greedily and refined by 2-opt.

use super::Mission;
use super::teams::Team;
use super::timing::{Clock, Cost};
use crate::plan::{Plan, Route, Visit};
use crate::solvers::papers::shared::nodes;

/// Co. It lacks the tasks that cannot be served, and all that depend on them.
pub(super) struct Order {
    pub tasks: Vec<usize>,
    pub cost: Cost,
}

impl Order {
    pub fn for_teams(mission: &Mission, teams: &[Team]) -> Self {
        let mut clock = Clock::new(mission, teams);
        let mut is_wanted = Vec::from_iter(teams.iter().map(|team| !team.is_empty()));
        let mut tasks = construct(&mut clock, &is_wanted);
        while let Some(task) = clock.dead_end().filter(|_| !mission.watch.is_up(teams.len())) {
            is_wanted[task] = false;
            tasks = construct(&mut clock, &is_wanted);
        }
        let mut positions = vec![usize::MAX; teams.len()];
        tasks.iter().enumerate().for_each(|(position, &task)| positions[task] = position);
        let order = Self { tasks, cost: clock.cost() };
        TwoOpt { order, positions, waited: clock.waited, clock }.refine()
    }

    pub fn plan(&self, mission: &Mission, teams: &[Team]) -> Plan {
        let mut routes = vec![Route::default(); mission.problem.agents.len()];
        for &task in &self.tasks {
            teams[task].iter().for_each(|&agent| routes[agent].visits.push(Visit::Task(task)));
        }
        Plan::Routes(routes)
    }
}

/// Section V-A. Of the tasks whose precedents are placed, the next is the one that would finish
/// first, and so adds least to the cost. Once the time is up, any of them will do.
fn construct(clock: &mut Clock, is_wanted: &[bool]) -> Vec<usize> {
    let mission = clock.mission;
    let mut awaited =
        Vec::from_iter((0..is_wanted.len()).map(|task| mission.precedents(task).len()));
    let mut available =
        Vec::from_iter((0..is_wanted.len()).filter(|&task| is_wanted[task] && awaited[task] == 0));
    let mut order = Vec::new();
    clock.reset();
    loop {
        let finishes = available.iter().map(|&task| clock.finish_of(task)).enumerate();
        let in_time = finishes.take_while(|&(index, _)| index == 0 || !mission.watch.is_up(1));
        let first = in_time.min_by(|one, other| one.1.total_cmp(&other.1));
        let Some((index, _)) = first.filter(|(_, finish)| finish.is_finite()) else { return order };
        let task = available.swap_remove(index);
        clock.complete(task);
        order.push(task);
        for dependent in mission.dependents(task) {
            awaited[dependent] -= 1;
            if awaited[dependent] == 0 && is_wanted[dependent] {
                available.push(dependent);
            }
        }
    }
}

/// Section V-B.
struct TwoOpt<'a> {
    order: Order,
    /// Of each task in the order. Those that are left out come last.
    positions: Vec<usize>,
    /// The waiting that the order has.
    waited: f64,
    clock: Clock<'a>,
}

impl TwoOpt<'_> {
    fn refine(mut self) -> Order {
        let agents = self.clock.mission.problem.agents.len();
        let (mut agent, mut unimproved) = (0, 0);
        while unimproved < agents && !self.clock.mission.watch.is_up(self.order.tasks.len()) {
            unimproved = if self.sweep(agent) { 0 } else { unimproved + 1 };
            agent = (agent + 1) % agents;
        }
        self.order
    }

    /// Tries every pair of junctions of one agent's route, the second from right to left.
    fn sweep(&mut self, agent: usize) -> bool {
        let Clock { mission, teams, .. } = self.clock;
        let legs = &mission.legs[agent];
        let tasks = self.order.tasks.iter().copied().filter(|&task| teams[task].contains(&agent));
        let (start, end) =
            (nodes::start(mission.problem, agent), nodes::end(mission.problem, agent));
        let mut route = Vec::from_iter([start].into_iter().chain(tasks).chain([end]));
        let mut has_improved = false;
        for last in 2..route.len() - 1 {
            // What it adds to travel the stretch backwards.
            let mut turning = 0.0;
            for first in (1..last).rev() {
                let leg = |from: usize, to: usize| legs.get(route[from], route[to]);
                turning += leg(first + 1, first) - leg(first, first + 1);
                let rise = turning + leg(first - 1, last) + leg(first, last + 1)
                    - leg(first - 1, first)
                    - leg(last, last + 1);
                // More travel can only pay by saving some waiting, so most moves need no timing.
                let is_promising = rise < self.waited;
                if mission.watch.is_up(if is_promising { self.order.tasks.len() } else { 1 }) {
                    return has_improved;
                }
                if is_promising && self.reverse_if_better(&mut route[first..=last]) {
                    has_improved = true;
                    break;
                }
            }
        }
        has_improved
    }

    fn reverse_if_better(&mut self, stretch: &mut [usize]) -> bool {
        self.reverse(stretch);
        let cost = self.keeps_precedences(stretch).then(|| self.clock.cost_of(&self.order.tasks));
        let Some(cost) = cost.filter(|cost| cost.is_below(&self.order.cost)) else {
            self.reverse(stretch);
            return false;
        };
        (self.order.cost, self.waited) = (cost, self.clock.waited);
        true
    }

    /// As in equations 25 and 26, the stretch's tasks trade their places in the order.
    fn reverse(&mut self, stretch: &mut [usize]) {
        for (&one, &other) in stretch.iter().zip(stretch.iter().rev()).take(stretch.len() / 2) {
            self.order.tasks.swap(self.positions[one], self.positions[other]);
            self.positions.swap(one, other);
        }
        stretch.reverse();
    }

    fn keeps_precedences(&self, moved: &[usize]) -> bool {
        let (mission, positions) = (self.clock.mission, &self.positions);
        moved.iter().all(|&task| {
            mission.precedents(task).all(|link| positions[link.before] < positions[task])
                && mission.dependents(task).all(|dependent| positions[task] < positions[dependent])
        })
    }
}

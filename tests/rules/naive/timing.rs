//! The rules of time. Each one says that some moment comes at least so long after another.

use super::model::{Plan, Problem, Score, Visit, tasks_of, team_of};
use super::permutations;
use super::travel::Place;
use crate::ensure;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Moment {
    /// The first agent's `available_from`. Times count from here, so that they stay small.
    Origin,
    Depart(usize),
    Arrive(usize),
    /// Of a task, for its whole team.
    Start(usize),
    /// By agent and position in its route.
    ReachRefill(usize, usize),
    LeaveRefill(usize, usize),
}

/// A negative gap is a limit: `to` comes at most so long before `from`.
struct Gap {
    from: usize,
    to: usize,
    least: f64,
    rule: &'static str,
}

pub struct Timing<'a> {
    problem: &'a Problem,
    plan: &'a Plan,
    pub origin: f64,
    pub moments: Vec<Moment>,
    gaps: Vec<Gap>,
    pub moving: Vec<usize>,
    distance: f64,
}

impl<'a> Timing<'a> {
    pub fn new(problem: &'a Problem, plan: &'a Plan, ends: &[Place]) -> Result<Self, String> {
        let moves =
            |&agent: &usize| !plan[agent].is_empty() || problem.agents[agent].must_relocate();
        let mut timing = Self {
            problem,
            plan,
            origin: problem.agents[0].available_from,
            moments: vec![Moment::Origin],
            gaps: Vec::new(),
            moving: (0..plan.len()).filter(moves).collect(),
            distance: 0.0,
        };
        for agent in timing.moving.clone() {
            timing.add_route(agent, ends[agent])?;
        }
        for (index, task) in problem.tasks.iter().enumerate() {
            if team_of(plan, index) > 0 {
                timing.between(
                    Moment::Start(index),
                    task.window.earliest,
                    task.window.latest,
                    "window",
                );
            }
        }
        for rule in &problem.precedences {
            let (before, after) = (problem.task(&rule.before), problem.task(&rule.after));
            if team_of(plan, after) > 0 {
                let least = timing.work(before) + rule.min_gap;
                timing.at_least(Moment::Start(before), Moment::Start(after), least, "precedence");
            }
        }
        Ok(timing)
    }

    pub fn work(&self, task: usize) -> f64 {
        self.problem.tasks[task].duration_for(team_of(self.plan, task))
    }

    fn add_route(&mut self, index: usize, end: Place) -> Result<(), String> {
        let (problem, agent) = (self.problem, &self.problem.agents[index]);
        let (depart, arrive) = (Moment::Depart(index), Moment::Arrive(index));
        let (mut here, mut since, mut busy, mut trip_began) = (agent.start, depart, 0.0, depart);
        let mut distance = 0.0;
        for (position, visit) in self.plan[index].iter().map(Some).chain([None]).enumerate() {
            let there = visit.map_or(end, |&visit| problem.place_of(agent, visit));
            let (length, time) =
                problem.leg(agent, here, there).ok_or("a leg cannot be travelled")?;
            let reached = match visit {
                Some(&Visit::Task(task)) => Moment::Start(task),
                Some(Visit::Refill(_)) => Moment::ReachRefill(index, position),
                None => arrive,
            };
            self.at_least(since, reached, busy + time, "travel");
            (here, distance) = (there, distance + length);
            if let Moment::Start(task) = reached {
                (since, busy) = (reached, self.work(task));
                continue;
            }
            self.at_most(trip_began, reached, agent.endurance, "endurance");
            if let (Some(_), Some(refill)) = (visit, &agent.refill) {
                trip_began = Moment::LeaveRefill(index, position);
                self.at_least(reached, trip_began, refill.duration, "refill");
                (since, busy) = (trip_began, 0.0);
            }
        }
        self.between(depart, Some(agent.available_from), None, "available_from");
        self.between(arrive, None, agent.available_until, "available_until");
        self.at_most(depart, arrive, agent.max_duration, "max_duration");
        ensure!(agent.max_distance.is_none_or(|most| distance <= most + 1e-6), "max_distance");
        self.distance += distance;
        Ok(())
    }

    fn at_least(&mut self, from: Moment, to: Moment, least: f64, rule: &'static str) {
        for moment in [from, to] {
            if !self.moments.contains(&moment) {
                self.moments.push(moment);
            }
        }
        self.gaps.push(Gap { from: self.index(from), to: self.index(to), least, rule });
    }

    fn at_most(&mut self, from: Moment, to: Moment, most: Option<f64>, rule: &'static str) {
        if let Some(most) = most {
            self.at_least(to, from, -most, rule);
        }
    }

    fn between(
        &mut self,
        moment: Moment,
        first: Option<f64>,
        last: Option<f64>,
        rule: &'static str,
    ) {
        if let Some(first) = first {
            self.at_least(Moment::Origin, moment, first - self.origin, rule);
        }
        self.at_most(Moment::Origin, moment, last.map(|last| last - self.origin), rule);
    }

    fn index(&self, moment: Moment) -> usize {
        self.moments.iter().position(|&known| known == moment).expect("the moment is in the plan")
    }

    /// How long after `source` each moment must come, by Bellman and Ford's longest paths.
    /// If they never settle, the rules contradict each other.
    pub fn least_times_after(&self, source: Moment) -> Result<Vec<f64>, String> {
        let mut times = vec![f64::NEG_INFINITY; self.moments.len()];
        times[self.index(source)] = 0.0;
        for _ in 0..=self.moments.len() {
            let mut has_settled = true;
            for gap in &self.gaps {
                if times[gap.from] + gap.least > times[gap.to] + 1e-7 {
                    (times[gap.to], has_settled) = (times[gap.from] + gap.least, false);
                }
            }
            if has_settled {
                return Ok(times);
            }
        }
        Err("no times keep every limit".into())
    }

    /// Checks one clock time for each of [`Timing::moments`].
    pub fn check(&self, times: &[f64]) -> Result<(), String> {
        for &Gap { from, to, least, rule } in &self.gaps {
            let (lacking, moments) = (least - (times[to] - times[from]), &self.moments);
            ensure!(
                lacking <= 1e-6,
                "{rule} from {:?} to {:?} by {lacking}",
                moments[from],
                moments[to]
            );
        }
        Ok(())
    }

    pub fn best_score(&self) -> Result<Score, String> {
        let earliest = self.least_times_after(Moment::Origin)?;
        let arrival = |&agent: &usize| self.origin + earliest[self.index(Moment::Arrive(agent))];
        let routes = self.problem.agents.iter().zip(self.plan);
        let working = routes.filter(|(_, route)| !tasks_of(route).is_empty());
        let fixed: f64 = working.map(|(agent, _)| agent.fixed_cost).sum();
        let cost = match self.problem.objective.as_str() {
            "makespan" => self.moving.iter().map(arrival).reduce(f64::max).unwrap_or(0.0),
            "duration" => fixed + self.least_total_duration()?,
            _ => fixed + self.distance,
        };
        Ok(Score { cost, distance: self.distance, ..self.problem.coverage(self.plan) })
    }

    /// The sum of arrivals less the sum of departures can be paired off in any way, and each pair
    /// is at least its longest path apart. By linear programming duality the worst pairing is met.
    fn least_total_duration(&self) -> Result<f64, String> {
        let after = self.moving.iter().map(|&agent| self.least_times_after(Moment::Depart(agent)));
        let after = after.collect::<Result<Vec<_>, _>>()?;
        let total = |arrivals: Vec<usize>| {
            let pairs = after.iter().zip(arrivals);
            pairs.map(|(times, agent)| times[self.index(Moment::Arrive(agent))]).sum()
        };
        Ok(permutations(&self.moving).into_iter().map(total).fold(0.0, f64::max))
    }
}

//! The program of section 2 of Tang and Miller-Hooks, with directed legs, so that the end may
//! differ from the start and a leg from its reverse. Each row is named for its equation there.
//!
//! Node 0 is a vehicle's start, 1 to n are the tasks, and n + 1 is its end.

use std::io;

use super::writer::Variable::{self, LegBy, Position, Visit};
use super::writer::{Term, Writer, times};
use crate::problem::{End, Feature, RoutingProblem};

pub(super) const FEATURES: &[Feature] = &[
    Feature::Reward,
    Feature::SeveralAgents,
    Feature::OtherEnd,
    Feature::OpenEnd,
    Feature::MaxDuration,
    Feature::DurationObjective,
    Feature::Wind,
    Feature::NoFly,
];

/// Vehicle k, counted from 1.
#[derive(Clone, Copy)]
struct Vehicle<'a> {
    problem: &'a RoutingProblem,
    number: usize,
}

pub(super) fn write(problem: &RoutingProblem, out: &mut Writer) -> io::Result<()> {
    let size = problem.tasks.len();
    let vehicles = || (1..=problem.agents.len()).map(|number| Vehicle { problem, number });
    let visits = |node: usize| vehicles().map(move |vehicle| Visit(node, vehicle.number));
    let tasks = || (1..).zip(&problem.tasks);

    out.comment("x_i_j_k: vehicle k goes from node i to node j. y_i_k: it visits i. u_i: the position of i.")?;
    out.comment(&format!("Node 0 is a vehicle's start, and node {} its end.", size + 1))?;
    tasks()
        .try_for_each(|(node, task)| out.legend(format_args!("Node {node} is task"), &task.id))?;
    for (number, agent) in (1..).zip(&problem.agents) {
        out.legend(format_args!("Vehicle {number} is agent"), &agent.id)?;
    }
    out.section("Maximize")?;
    out.objective(
        "reward",
        tasks().flat_map(|(node, task)| times(task.reward.unwrap_or(0.0), visits(node))),
    )?;
    out.section("Subject To")?;
    vehicles().try_for_each(|vehicle| vehicle.write(out))?;
    for (node, task) in tasks() {
        let relation = if task.reward.is_some() { "<=" } else { "=" };
        out.row(format_args!("c5_{node}"), times(1.0, visits(node)), relation, 1.0)?;
        // Miller, Tucker and Zemlin's rows, in place of one for every subset.
        for other in (1..=size).filter(|&other| other != node) {
            let positions = [(1.0, Position(node)), (-1.0, Position(other))].into_iter();
            let legs =
                times(size as f64, vehicles().filter_map(|vehicle| vehicle.leg(node, other)));
            out.row(
                format_args!("c6_{node}_{other}"),
                positions.chain(legs),
                "<=",
                size as f64 - 1.0,
            )?;
        }
    }
    out.bounds((1..=size).map(Position), 1, size)?;
    let legs = vehicles().flat_map(Vehicle::timed_legs).map(|(_, leg)| leg);
    out.binaries(legs.chain((1..=size).flat_map(visits)))
}

impl Vehicle<'_> {
    fn write(self, out: &mut Writer) -> io::Result<()> {
        let (number, end) = (self.number, self.end());
        let leaving = |from| times(1.0, (1..=end).filter_map(move |to| self.leg(from, to)));
        let entering = |to| times(1.0, (0..end).filter_map(move |from| self.leg(from, to)));
        out.row(format_args!("c2_{number}"), leaving(0), "=", 1.0)?;
        for node in 1..end {
            let visit = [(-1.0, Visit(node, number))];
            out.row(format_args!("c3_in_{node}_{number}"), entering(node).chain(visit), "=", 0.0)?;
            out.row(format_args!("c3_out_{node}_{number}"), leaving(node).chain(visit), "=", 0.0)?;
        }
        let limit = self.problem.agents[number - 1].max_duration;
        if limit.is_finite() {
            let service = (1..)
                .zip(&self.problem.tasks)
                .map(|(node, task)| (task.duration, Visit(node, number)));
            out.row(format_args!("c4_{number}"), self.timed_legs().chain(service), "<=", limit)?;
        }
        Ok(())
    }

    fn end(self) -> usize {
        self.problem.tasks.len() + 1
    }

    fn timed_legs(self) -> impl Iterator<Item = Term> {
        let pairs =
            (0..self.end()).flat_map(move |from| (1..=self.end()).map(move |to| (from, to)));
        pairs.filter_map(move |(from, to)| {
            Some((self.time(from, to)?, LegBy(from, to, self.number)))
        })
    }

    fn leg(self, from: usize, to: usize) -> Option<Variable> {
        self.time(from, to).map(|_| LegBy(from, to, self.number))
    }

    /// Nothing for a closed leg. The leg from start to end stands for a tour with no task.
    fn time(self, from: usize, to: usize) -> Option<f64> {
        let RoutingProblem { travel, agents, tasks, .. } = self.problem;
        let agent = &agents[self.number - 1];
        let origin = if from == 0 { agent.start } else { tasks[from - 1].at };
        let time = match (tasks.get(to - 1), agent.end) {
            (Some(task), _) => travel.duration(origin, task.at, agent.speed),
            (None, End::At(end)) if from > 0 || agent.moves_when_idle(travel) => {
                travel.duration(origin, end, agent.speed)
            }
            (None, _) => 0.0,
        };
        (from != to && time.is_finite()).then_some(time)
    }
}

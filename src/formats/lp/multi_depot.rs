//! Kara and Bektas's program for several depots, as section 3.2 of Adbesh and Kardel has it.
//! Nodes count from 1, depots first, and each row is named for its equation there.

use std::collections::HashMap;
use std::io;
use std::ops::Range;

use super::writer::Variable::{self, Leg, Position};
use super::writer::{Writer, times};
use crate::formats::FormatError;
use crate::problem::{Agent, End, Feature, RoutingProblem};

pub(super) const FEATURES: &[Feature] = &[
    Feature::SeveralAgents,
    Feature::AnyDepot,
    Feature::MinTasks,
    Feature::MaxTasks,
    Feature::NoFly,
];

pub(super) struct MultiDepot<'a> {
    problem: &'a RoutingProblem,
    /// The first salesman of each depot, and how many it has.
    depots: Vec<(&'a Agent, usize)>,
    /// K.
    least: usize,
    /// L.
    most: usize,
}

impl<'a> MultiDepot<'a> {
    pub fn new(problem: &'a RoutingProblem) -> Result<Self, FormatError> {
        let (mut depots, mut numbers) = (Vec::new(), HashMap::new());
        for agent in &problem.agents {
            let number = *numbers.entry(problem.travel.spot(agent.start)).or_insert(depots.len());
            if number == depots.len() {
                depots.push((agent, 0));
            }
            depots[number].1 += 1;
        }
        let most = |agent: &Agent| agent.max_tasks.min(problem.tasks.len());
        let first = &problem.agents[0];
        for (index, agent) in problem.agents.iter().enumerate() {
            let (field, need) = if agent.min_tasks != first.min_tasks {
                ("min_tasks", "the same for every agent")
            } else if most(agent) != most(first) {
                ("max_tasks", "the same for every agent")
            } else if agent.end != End::AnyDepot && depots.len() > 1 {
                ("end", "any_depot, unless all agents start at one place")
            } else {
                continue;
            };
            return Err(FormatError::new(format!(
                "/agents/{index}/{field}: the multi-depot program needs this to be {need}"
            )));
        }
        Ok(Self { problem, depots, least: first.min_tasks, most: most(first) })
    }

    pub fn write(&self, out: &mut Writer) -> io::Result<()> {
        out.comment(
            "x_i_j: a salesman goes from node i to node j. u_i: the position of i on its tour.",
        )?;
        for (node, (agent, _)) in self.depots().zip(&self.depots) {
            out.legend(format_args!("Node {node} is the depot of agent"), &agent.id)?;
        }
        for (node, task) in self.cities().zip(&self.problem.tasks) {
            out.legend(format_args!("Node {node} is task"), &task.id)?;
        }
        let pairs = || self.nodes().flat_map(|from| self.nodes().map(move |to| (from, to)));
        out.section("Minimize")?;
        out.objective(
            "distance",
            pairs().filter_map(|(from, to)| Some((self.cost(from, to)?, Leg(from, to)))),
        )?;
        out.section("Subject To")?;
        self.write_depots(out)?;
        self.cities().try_for_each(|city| self.write_city(city, out))?;
        out.bounds(self.cities().map(Position), 1, self.most)?;
        out.binaries(pairs().filter_map(|(from, to)| self.leg(from, to)))
    }

    fn write_depots(&self, out: &mut Writer) -> io::Result<()> {
        for (depot, &(_, salesmen)) in self.depots().zip(&self.depots) {
            let leaving = || self.leaving(depot, self.cities());
            // A salesman that needs no city may stay at home.
            let relation = if self.least == 0 { "<=" } else { "=" };
            out.row(format_args!("c1_{depot}"), times(1.0, leaving()), relation, salesmen as f64)?;
            let balance =
                times(1.0, self.entering(depot, self.cities())).chain(times(-1.0, leaving()));
            out.row(format_args!("c2_{depot}"), balance, "=", 0.0)?;
        }
        Ok(())
    }

    fn write_city(&self, city: usize, out: &mut Writer) -> io::Result<()> {
        let (least, most) = (self.least.max(1) as f64, self.most as f64);
        out.row(
            format_args!("c3_{city}"),
            times(1.0, self.entering(city, self.nodes())),
            "=",
            1.0,
        )?;
        out.row(format_args!("c4_{city}"), times(1.0, self.leaving(city, self.nodes())), "=", 1.0)?;

        let at_depots = |position: f64, if_first: f64, if_last: f64| {
            let first = times(if_first, self.entering(city, self.depots()));
            times(position, [Position(city)])
                .chain(first)
                .chain(times(if_last, self.leaving(city, self.depots())))
        };
        out.row(format_args!("c5_{city}"), at_depots(1.0, most - 2.0, -1.0), "<=", most - 1.0)?;
        out.row(format_args!("c6_{city}"), at_depots(1.0, 1.0, 2.0 - least), ">=", 2.0)?;
        if self.least >= 2 {
            // Summed over the depots, since a tour of one city could also run between two of them.
            out.row(format_args!("c7_{city}"), at_depots(0.0, 1.0, 1.0), "<=", 1.0)?;
        }
        for other in self.cities().filter(|&other| other != city) {
            let positions = [(1.0, Position(city)), (-1.0, Position(other))].into_iter();
            let legs =
                times(most, self.leg(city, other)).chain(times(most - 2.0, self.leg(other, city)));
            out.row(format_args!("c8_{city}_{other}"), positions.chain(legs), "<=", most - 1.0)?;
        }
        Ok(())
    }

    /// D.
    fn depots(&self) -> Range<usize> {
        1..1 + self.depots.len()
    }

    /// V'.
    fn cities(&self) -> Range<usize> {
        self.depots().end..self.depots().end + self.problem.tasks.len()
    }

    fn nodes(&self) -> Range<usize> {
        1..self.cities().end
    }

    fn entering(&self, node: usize, sources: Range<usize>) -> impl Iterator<Item = Variable> {
        sources.filter_map(move |from| self.leg(from, node))
    }

    fn leaving(&self, node: usize, targets: Range<usize>) -> impl Iterator<Item = Variable> {
        targets.filter_map(move |to| self.leg(node, to))
    }

    fn leg(&self, from: usize, to: usize) -> Option<Variable> {
        self.cost(from, to).map(|_| Leg(from, to))
    }

    /// Nothing where there is no arc: a closed leg, or one between depots.
    fn cost(&self, from: usize, to: usize) -> Option<f64> {
        let place = |node: usize| match node.checked_sub(self.cities().start) {
            Some(task) => self.problem.tasks[task].at,
            None => self.depots[node - 1].0.start,
        };
        let is_arc = from != to && self.cities().contains(&from.max(to));
        is_arc
            .then(|| self.problem.travel.distance(place(from), place(to)))
            .filter(|cost| cost.is_finite())
    }
}

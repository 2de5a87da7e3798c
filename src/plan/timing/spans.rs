//! How short routes can be made by leaving later.

use super::network::{Event, Gap, INSTANT};
use super::{Time, Timeline};
use crate::linear_assignment;
use crate::problem::RoutingProblem;

/// Routes whose times depend on each other, and the least time from an event on each (a row)
/// to the end of each (a column).
pub(super) struct Group {
    pub agents: Vec<usize>,
    pub spans: Vec<Vec<f64>>,
}

impl Timeline {
    /// Retimes the plan so that its routes take the least time in all, and are otherwise early.
    ///
    /// That is a linear program whose dual matches departures to arrivals by the longest paths
    /// between them. A timing is optimal exactly if it keeps each matched pair that close.
    pub(super) fn shorten(&mut self, problem: &RoutingProblem) {
        let mut lags = self.network.lags.iter();
        let times = &self.schedule.times;
        if lags.all(|lag| times[lag.to] - times[lag.from] <= lag.length + INSTANT) {
            return;
        }
        let departures: Vec<_> =
            self.routes.iter().map(|it| self.points[it.start].leaves).collect();
        for Group { agents, spans } in self.least_spans(problem, &departures) {
            let cost =
                |row: usize, column: usize| Some(-spans[row][column]).filter(|it| it.is_finite());
            let matching = linear_assignment::solve(agents.len(), cost, || false);
            for (row, &column) in matching.iter().flat_map(|it| &it.column_of).enumerate() {
                let (from, to) = (departures[agents[row]], self.last_point(agents[column]).begins);
                self.network.spans.push(Gap { from, to, length: spans[row][column] });
            }
        }
        self.schedule = self.network.earliest();
    }

    /// The least time from each agent's origin to the ends that depend on it, with no deadline
    /// missed that the earliest timing meets.
    pub(super) fn least_spans(
        &mut self,
        problem: &RoutingProblem,
        origins: &[Event],
    ) -> Vec<Group> {
        let deadlines = self.network.ceilings(&self.schedule.times);
        let mut groups = self.groups(problem);
        // No path leads from one group to another, so one search serves a row of every group.
        for row in 0..groups.iter().map(|group| group.agents.len()).max().unwrap_or(0) {
            let sources = groups.iter().filter_map(|group| group.agents.get(row));
            let paths = self.network.longest_paths(sources.map(|&agent| origins[agent]));
            for group in groups.iter_mut().filter(|group| row < group.agents.len()) {
                let origin = self.schedule.times[origins[group.agents[row]]];
                let delay = self.longest_delay(&group.agents, origin, &paths, &deadlines);
                let span = |&agent: &usize| {
                    let end = self.last_point(agent).begins;
                    paths[end].value().max(self.schedule.times[end] - origin - delay)
                };
                group.spans.push(group.agents.iter().map(span).collect());
            }
        }
        groups
    }

    /// How long the origin of these paths can be put off.
    fn longest_delay(
        &self,
        agents: &[usize],
        origin: Time,
        paths: &[Time],
        deadlines: &[Time],
    ) -> f64 {
        let events = agents.iter().flat_map(|&agent| self.route(agent)).map(|point| point.begins);
        let slacks = events.map(|event| deadlines[event] - origin - paths[event].value());
        slacks.fold(f64::INFINITY, f64::min).max(0.0)
    }

    /// One group for the routes with a team or a precedence, and one for each other route.
    fn groups(&self, problem: &RoutingProblem) -> Vec<Group> {
        let mut is_linked: Vec<_> = self.teams.iter().map(|&size| size > 1).collect();
        for rule in &problem.precedences {
            (is_linked[rule.before], is_linked[rule.after]) = (true, true);
        }
        let (linked, free): (Vec<_>, Vec<_>) = (0..self.routes.len()).partition(|&agent| {
            self.route(agent).iter().filter_map(|point| point.task()).any(|task| is_linked[task])
        });
        let groups = free.into_iter().map(|agent| vec![agent]).chain([linked]);
        groups.map(|agents| Group { agents, spans: Vec::new() }).collect()
    }
}

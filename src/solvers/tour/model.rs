//! A routing problem seen as one closed tour.
//!
//! Each route has a start node and an end node, and the tour passes from an end to a start for
//! nothing. That one shape covers closed, open and one-way routes, and agents that share depots.

use std::collections::HashMap;

use super::graph::{Point, spatial_order};
use super::leg::Leg;
use super::order::Order;
use crate::plan::Route;
use crate::problem::{End, Metric, Objective, PlaceId, RoutingProblem};

/// The nodes are the routes' starts, then their ends, then the stops.
pub(crate) struct Model<'a> {
    pub problem: &'a RoutingProblem,
    pub routes: usize,
    /// Where each node is. An open end is nowhere.
    places: Vec<Option<PlaceId>>,
    /// The tasks that are done at each stop.
    stops: Vec<Vec<usize>>,
    counts_time: bool,

    /// Whether a search on a truer model is to follow.
    pub is_provisional: bool,
    /// A plan costs `offset + length / speed`.
    pub offset_and_speed: (f64, f64),
}

impl<'a> Model<'a> {
    /// The whole problem, with a stop for each task or, if `merged`, for each spot that has tasks.
    pub fn of(problem: &'a RoutingProblem, merged: bool) -> Self {
        let agents = problem.agents.iter();
        let ends = agents.clone().map(|agent| match agent.end {
            End::At(place) => Some(place),
            End::AnyDepot => Some(agent.start),
            End::Open => None,
        });
        let depots = agents.map(|agent| Some(agent.start)).chain(ends).collect();
        let mut stops: Vec<Vec<usize>> = match merged {
            true => tasks_by_spot(problem),
            false => (0..problem.tasks.len()).map(|task| vec![task]).collect(),
        };
        // Nearby stops get nearby numbers, which keeps a large search in the processor's cache.
        let point = |tasks: &Vec<usize>| problem.travel.embedding(problem.tasks[tasks[0]].at);
        if let Some(points) = stops.iter().map(point).collect::<Option<Vec<Point>>>() {
            stops = spatial_order(&points).map(|stop| std::mem::take(&mut stops[stop])).collect();
        }
        Self { offset_and_speed: offset_and_speed(problem), ..Self::new(problem, depots, stops) }
    }

    /// One route through some of the problem's tasks.
    pub fn of_path(
        problem: &'a RoutingProblem,
        start: PlaceId,
        end: Option<PlaceId>,
        tasks: &[usize],
    ) -> Self {
        Self::new(problem, vec![Some(start), end], tasks.iter().map(|&task| vec![task]).collect())
    }

    fn new(
        problem: &'a RoutingProblem,
        mut places: Vec<Option<PlaceId>>,
        stops: Vec<Vec<usize>>,
    ) -> Self {
        let routes = places.len() / 2;
        places.extend(stops.iter().map(|tasks| Some(problem.tasks[tasks[0]].at)));
        let counts_time =
            problem.objective != Objective::Distance && !problem.travel.time_follows_distance();
        Self {
            problem,
            routes,
            places,
            stops,
            counts_time,

            is_provisional: false,
            offset_and_speed: (0.0, 1.0),
        }
    }

    /// Whether there is one route, and most legs of this tour are not much longer backwards.
    pub fn is_nearly_symmetric(&self, nodes: &[usize]) -> bool {
        let length = |from, to| self.leg(from, to).length;
        let is_alike = |pair: &&[usize]| length(pair[1], pair[0]) <= 1.5 * length(pair[0], pair[1]);
        self.routes == 1 && 2 * nodes.windows(2).filter(is_alike).count() > nodes.len()
    }

    /// Whether legs follow from their two points alone, and so are symmetric and never closed.
    pub fn is_geometric(&self) -> bool {
        let travel = &self.problem.travel;
        travel.metric != Metric::Matrix && !travel.has_wind() && travel.zones().is_empty()
    }

    pub fn is_round_trip(&self) -> bool {
        matches!(self.places[..2], [Some(start), Some(end)] if self.problem.travel.is_same_spot(start, end))
    }

    pub fn size(&self) -> usize {
        self.places.len()
    }

    /// One route through the stops in the order in which they were given.
    pub fn as_given(&self) -> Vec<usize> {
        [0].into_iter().chain(2..self.size()).chain([1]).collect()
    }

    pub fn first_stop(&self) -> usize {
        2 * self.routes
    }

    pub fn place(&self, node: usize) -> Option<PlaceId> {
        self.places[node]
    }

    /// The node at which each task is done.
    pub fn nodes_of_tasks(&self) -> Vec<usize> {
        let mut nodes = vec![0; self.problem.tasks.len()];
        for (node, tasks) in (self.first_stop()..).zip(&self.stops) {
            tasks.iter().for_each(|&task| nodes[task] = node);
        }
        nodes
    }

    /// Whether a best tour of this model is sure to be a best plan. Without the triangle
    /// inequality it may pay to come to one spot twice.
    pub fn is_faithful(&self) -> bool {
        self.stops.len() == self.problem.tasks.len()
            || self.is_geometric() && !self.problem.travel.has_short_cuts()
    }

    /// Whether tours of one length can differ in distance.
    pub fn has_ties_to_break(&self) -> bool {
        let agents = &self.problem.agents;
        self.counts_time || self.routes > 1 && agents.iter().any(|agent| agent.fixed_cost != 0.0)
    }

    #[inline]
    pub fn leg(&self, from: usize, to: usize) -> Leg {
        let (routes, first_stop) = (self.routes, self.first_stop());
        let (leaves_end, enters_start) = ((routes..first_stop).contains(&from), to < routes);
        if leaves_end || enters_start {
            return if leaves_end && enters_start { Leg::FREE } else { Leg::CLOSED };
        }
        if from >= routes {
            return self.travel(from, to);
        }
        if to < first_stop {
            let stays_home =
                routes > 1 && to == from + routes && self.problem.agents[from].min_tasks == 0;
            return if stays_home { Leg::FREE } else { Leg::CLOSED };
        }
        let fixed_cost = if routes > 1 { self.problem.agents[from].fixed_cost } else { 0.0 };
        self.travel(from, to) + Leg { length: fixed_cost, distance: 0.0 }
    }

    #[inline]
    fn travel(&self, from: usize, to: usize) -> Leg {
        let (Some(from), Some(to)) = (self.places[from], self.places[to]) else {
            return Leg::FREE;
        };
        let (distance, time) = self.problem.travel.leg(from, to, self.problem.agents[0].speed);
        match time.is_finite() {
            true => Leg { length: if self.counts_time { time } else { distance }, distance },
            false => Leg::CLOSED,
        }
    }

    /// The sum of the legs of a tour that is listed from node 0.
    pub fn total(&self, nodes: &[usize]) -> Leg {
        nodes.windows(2).fold(Leg::FREE, |total, pair| total + self.leg(pair[0], pair[1]))
    }

    /// The nodes of a tour from node 0, in the direction of travel.
    pub fn travelled(&self, order: &Order, symmetric: bool) -> Vec<usize> {
        let mut nodes: Vec<usize> = order.lap_from(0).collect();
        if symmetric && nodes[1] == 1 {
            nodes[1..].reverse();
        }
        nodes
    }

    /// The routes of a tour that is listed from node 0, without the stops behind closed legs.
    pub fn routes_of(&self, nodes: &[usize]) -> Vec<Route> {
        let is_open =
            |from: usize, to: usize| self.is_geometric() || self.leg(from, to).length.is_finite();
        let mut routes = vec![Route::default(); self.routes];
        let mut path = vec![0];
        for &node in &nodes[1..] {
            if node < self.routes {
                path = vec![node];
            } else if node >= self.first_stop() {
                if path.last().is_some_and(|&last| is_open(last, node)) {
                    path.push(node);
                }
            } else if let Some(&agent) = path.first() {
                while path.len() > 1 && !is_open(path[path.len() - 1], node) {
                    path.pop();
                }
                let stops = path.drain(..).skip(1).map(|stop| stop - self.first_stop());
                routes[agent] = Route::through(stops.flat_map(|stop| &self.stops[stop]).copied());
                routes[agent].end_depot = (self.routes > 1).then_some(node - self.routes);
            }
        }
        routes
    }

    /// The nodes that these routes visit, each at most once, with all starts and ends.
    pub fn nodes_of(&self, routes: &[Route]) -> Vec<usize> {
        let node_of = self.nodes_of_tasks();
        let mut listed = vec![false; self.size()];
        let mut nodes = Vec::with_capacity(self.size());
        for (agent, route) in routes.iter().enumerate() {
            let stops = route.tasks().map(|task| node_of[task]);
            nodes.push(agent);
            nodes.extend(stops.filter(|&stop| !std::mem::replace(&mut listed[stop], true)));
            let mut depots = route.end_depot.into_iter().chain([agent]).chain(0..self.routes);
            let depot = depots.find(|&depot| depot < self.routes && !listed[self.routes + depot]);
            let end = self.routes + depot.unwrap_or(agent);
            listed[end] = true;
            nodes.push(end);
        }
        nodes
    }
}

fn tasks_by_spot(problem: &RoutingProblem) -> Vec<Vec<usize>> {
    let mut stops: Vec<Vec<usize>> = Vec::new();
    let mut stop_at = HashMap::with_capacity(problem.tasks.len());
    for (index, task) in problem.tasks.iter().enumerate() {
        let stop = *stop_at.entry(problem.travel.spot(task.at)).or_insert(stops.len());
        match stops.get_mut(stop) {
            Some(tasks) => tasks.push(index),
            None => stops.push(vec![index]),
        }
    }
    stops
}

fn offset_and_speed(problem: &RoutingProblem) -> (f64, f64) {
    let [agent] = &problem.agents[..] else { return (0.0, 1.0) };
    let work: f64 = problem.tasks.iter().map(|task| task.duration).sum();
    let speed = if problem.travel.time_follows_distance() { agent.speed } else { 1.0 };
    match problem.objective {
        Objective::Distance => (agent.fixed_cost, 1.0),
        Objective::Duration => (agent.fixed_cost + work, speed),
        Objective::Makespan => (agent.available_from + work, speed),
    }
}

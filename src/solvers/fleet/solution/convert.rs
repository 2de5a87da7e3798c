//! Solutions at rest, and their way to and from the plans that the rest of the crate knows.

use std::collections::HashMap;

use super::{NOWHERE, Scope, Solution, Stop};
use crate::plan::{self, Visit};
use crate::solvers::fleet::model::{Model, Node};

/// For each vehicle, its nodes from the start to the end.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(in crate::solvers::fleet) struct Layout(pub Vec<Vec<Node>>);

impl Layout {
    pub fn locked(model: &Model) -> Self {
        let routes = model
            .vehicles
            .iter()
            .map(|vehicle| [&[vehicle.start], &vehicle.locked[..], &[vehicle.end]].concat());
        Self(routes.collect())
    }

    /// The tasks that it serves, each once.
    pub fn tasks(&self, model: &Model) -> impl Iterator<Item = usize> {
        self.0.iter().flatten().copied().filter(|&node| node < model.task_count())
    }

    /// Takes over as much of any plan as the structure of a solution allows. Limits may be broken.
    pub fn from_plan(model: &Model, routes: &[plan::Route]) -> Self {
        let mut layout = Self::locked(model);
        let mut is_taken: Vec<bool> =
            (0..model.nodes.seat_count()).map(|seat| model.nodes.is_locked(seat)).collect();
        let mut last_route = vec![usize::MAX; model.task_count()];
        for (number, (nodes, route)) in layout.0.iter_mut().zip(routes).enumerate() {
            let vehicle = &model.vehicles[number];
            vehicle
                .locked
                .iter()
                .filter_map(|&seat| model.nodes.task(seat))
                .for_each(|task| last_route[task] = number);
            let mut locks_passed = 0;
            for &visit in &route.visits {
                match visit {
                    Visit::Refill(station) => {
                        let locks_ahead = vehicle.locked.len() - locks_passed;
                        if let Some(&station) = vehicle.stations().get(station) {
                            nodes.insert(nodes.len() - 1 - locks_ahead, station);
                        }
                    }
                    Visit::Task(task)
                        if last_route[task] == number || !model.allows(number, task) =>
                    {
                        let is_next_lock = |&seat: &Node| model.nodes.task(seat) == Some(task);
                        locks_passed +=
                            usize::from(vehicle.locked.get(locks_passed).is_some_and(is_next_lock));
                    }
                    Visit::Task(task) => {
                        if let Some(seat) = model.nodes.seats(task).find(|&seat| !is_taken[seat]) {
                            (is_taken[seat], last_route[task], locks_passed) =
                                (true, number, vehicle.locked.len());
                            nodes.insert(nodes.len() - 1, seat);
                        }
                    }
                }
            }
            if let Some(depot) = route.end_depot.filter(|_| vehicle.roams) {
                nodes.pop();
                nodes.push(model.vehicles[depot].start);
            }
        }
        layout.balance_depots(model);
        layout
    }

    /// Sends every roaming agent back to its own start, unless every depot gets back as many as it sent.
    pub fn balance_depots(&mut self, model: &Model) {
        let roaming = || self.0.iter().zip(&model.vehicles).filter(|(_, vehicle)| vehicle.roams);
        let mut starts: Vec<Node> = roaming().map(|(_, vehicle)| vehicle.start).collect();
        let mut ends: Vec<Node> = roaming().map(|(nodes, _)| nodes[nodes.len() - 1]).collect();
        starts.sort_unstable();
        ends.sort_unstable();
        if starts != ends {
            for (nodes, vehicle) in self.0.iter_mut().zip(&model.vehicles) {
                nodes.pop();
                nodes.push(vehicle.end);
            }
        }
    }

    pub fn to_plan(&self, model: &Model) -> Vec<plan::Route> {
        let roams = |route: usize| model.vehicles[route].roams && self.0[route].len() > 2;
        let mut sent: HashMap<Node, Vec<usize>> = HashMap::new();
        for route in (0..self.0.len()).filter(|&route| roams(route)) {
            sent.entry(model.vehicles[route].start).or_default().push(route);
        }
        let route = |(number, nodes): (usize, &Vec<Node>)| {
            let stations = model.vehicles[number].stations();
            let visit = |&node: &Node| match model.nodes.task(node) {
                Some(task) => Some(Visit::Task(task)),
                None => stations.iter().position(|&station| station == node).map(Visit::Refill),
            };
            let end = sent.get_mut(&nodes[nodes.len() - 1]).filter(|_| roams(number));
            plan::Route {
                visits: nodes[1..nodes.len() - 1].iter().filter_map(visit).collect(),
                end_depot: end.and_then(Vec::pop),
            }
        };
        self.0.iter().enumerate().map(route).collect()
    }
}

impl Solution<'_> {
    pub fn save(&self, layout: &mut Layout) {
        layout.0.resize(self.routes.len(), Vec::new());
        for (nodes, route) in layout.0.iter_mut().zip(&self.routes) {
            nodes.clear();
            nodes.extend(route.stops.iter().map(|stop| stop.node));
        }
    }

    /// Becomes the layout, less the jobs that it holds only in part. This cannot be undone.
    pub fn load(&mut self, layout: &Layout) {
        let model = self.model;
        let mut teams = vec![0; model.task_count()];
        layout
            .0
            .iter()
            .flatten()
            .filter_map(|&node| model.nodes.task(node))
            .for_each(|task| teams[task] += 1);
        let stop = |&node: &Node| match model.nodes.task(node) {
            Some(task) => Stop::new(node, model.problem.tasks[task].duration_for(teams[task])),
            None => Stop::station(model, node),
        };
        let routes: Vec<_> =
            layout.0.iter().map(|nodes| nodes.iter().map(stop).collect()).enumerate().collect();
        self.scope = Scope::whole(routes.len(), model.task_count());
        self.spots.fill(NOWHERE);
        self.replace(&routes);

        let mut partial = Vec::new();
        for (number, job) in model.jobs.iter().enumerate() {
            let is_staffed = self.team(job.task).count() == teams[job.task]
                && teams[job.task] >= model.problem.tasks[job.task].team_size;
            if is_staffed && self.is_in_place(number) {
                self.mark_served(number, true);
            } else {
                partial.push(number);
            }
        }
        self.remove(&partial);
        self.commit();
    }
}

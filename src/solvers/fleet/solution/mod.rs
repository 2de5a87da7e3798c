//! The plan under search. Every edit keeps its summaries and prices current, and can be undone.

mod convert;
mod edit;
mod journal;
mod pieces;
mod route;
mod share;
mod standing;
mod stride;
mod trips;
mod view;

pub(super) use convert::Layout;
pub(super) use pieces::Piece;
pub(super) use route::{Route, Stop};
pub(super) use share::Share;
pub(super) use standing::Standing;

use self::journal::{JobSet, Journal};
use self::share::Scope;
use super::model::{JobId, Model, Node};
use super::price::{Summaries, Weights};

/// Where a node stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Spot {
    pub route: usize,
    pub position: usize,
}

const NOWHERE: Spot = Spot { route: usize::MAX, position: 0 };

pub(super) struct Solution<'a> {
    pub model: &'a Model<'a>,
    weights: Weights,
    /// One for each vehicle.
    routes: Vec<Route>,
    /// For each route. Every step asks, and this is far quicker to go through than the routes.
    is_busy: Vec<bool>,
    spots: Vec<Spot>,
    /// For each task, the size of the team that it had when it was last removed.
    last_teams: Vec<usize>,
    unserved: JobSet,
    scope: Scope,
    journal: Journal,
}

impl<'a> Solution<'a> {
    /// Routes that hold their locked tasks and nothing else. Every job counts as unserved.
    pub fn new(model: &'a Model<'a>, weights: Weights) -> Self {
        let route = Route {
            loads: vec![Summaries::default(); model.problem.load_kinds],
            ..Route::default()
        };
        let mut solution = Self {
            model,
            weights,
            routes: vec![route; model.vehicles.len()],
            is_busy: vec![false; model.vehicles.len()],
            spots: vec![NOWHERE; model.nodes.seat_count()],
            last_teams: vec![0; model.task_count()],
            unserved: JobSet::full(model.jobs.len()),
            scope: Scope::whole(model.vehicles.len(), model.task_count()),
            journal: Journal::new(model.vehicles.len()),
        };
        solution.load(&Layout::locked(model));
        solution
    }

    #[inline]
    pub fn routes(&self) -> &[Route] {
        &self.routes
    }

    #[inline]
    pub fn route(&self, route: usize) -> &Route {
        &self.routes[route]
    }

    pub fn busy_routes(&self) -> usize {
        self.is_busy.iter().map(|&is_busy| usize::from(is_busy)).sum()
    }

    /// Those of its own routes that have no stops.
    pub fn idle_routes(&self) -> impl Iterator<Item = usize> {
        (0..self.routes.len()).filter(|&route| !self.is_busy[route] && self.has_route(route))
    }

    /// Where a task or a seat stands, if it is on a route.
    #[inline]
    pub fn spot(&self, node: Node) -> Option<Spot> {
        Some(self.spots[node]).filter(|spot| spot.route != NOWHERE.route)
    }

    /// The route of a task or a seat, or `usize::MAX` if it is on none.
    #[inline]
    pub fn route_of(&self, node: Node) -> usize {
        self.spots[node].route
    }

    /// Where the members of a task's team stand.
    #[inline]
    pub fn team(&self, task: usize) -> impl Iterator<Item = Spot> + Clone {
        self.model.nodes.seats(task).map_while(|seat| self.spot(seat))
    }

    pub fn last_team(&self, task: usize) -> usize {
        self.last_teams[task]
    }

    /// The first position that is not held by the start or by a lock.
    #[inline]
    pub fn first_free(&self, route: usize) -> usize {
        self.model.vehicles[route].locked.last().map_or(1, |&node| self.spots[node].position + 1)
    }

    pub fn unserved(&self) -> &[JobId] {
        self.unserved.members()
    }

    #[inline]
    pub fn is_served(&self, job: JobId) -> bool {
        !self.unserved.contains(job)
    }

    /// Whether the job's tasks are on a route: for a shipment, on the same one and in order.
    pub fn is_in_place(&self, job: JobId) -> bool {
        let job = &self.model.jobs[job];
        let Some(first) = self.spot(job.task) else { return false };
        let follows =
            |second: Spot| second.route == first.route && second.position > first.position;
        job.delivery.is_none_or(|delivery| self.spot(delivery).is_some_and(follows))
    }

    #[inline]
    pub fn weights(&self) -> &Weights {
        &self.weights
    }

    /// Prices every route anew. Call it only when there is nothing to undo.
    pub fn set_weights(&mut self, weights: Weights) {
        self.weights = weights;
        for (route, vehicle) in self.routes.iter_mut().zip(&self.model.vehicles) {
            route.price = weights.price(self.model, vehicle, &route.measures);
        }
    }
}

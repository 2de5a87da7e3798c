//! A solution, and its way back to a plan.

use super::Network;
use crate::plan::{Plan, Route};
use crate::solvers::papers::shared::nodes;

/// A starting depot, cities, and an ending depot.
pub(super) type Tour = Vec<usize>;

#[derive(Clone)]
pub(super) struct Tours<'a> {
    pub network: &'a Network<'a>,
    pub tours: Vec<Tour>,
    /// The paper's fitness.
    pub length: f64,
}

pub(super) fn cities_of(tour: &[usize]) -> &[usize] {
    &tour[1..tour.len() - 1]
}

pub(super) fn end_of(tour: &[usize]) -> usize {
    tour[tour.len() - 1]
}

impl<'a> Tours<'a> {
    pub fn new(network: &'a Network, tours: Vec<Tour>) -> Self {
        let mut tours = Self { network, tours, length: 0.0 };
        tours.measure();
        tours
    }

    pub fn measure(&mut self) {
        self.length = self.tours.iter().map(|tour| self.network.legs.along(tour)).sum();
    }

    pub fn cities(&self) -> impl Iterator<Item = usize> {
        self.tours.iter().flat_map(|tour| cities_of(tour)).copied()
    }

    /// Hands each depot's tours to its salesmen.
    pub fn plan(&self) -> Plan {
        let network = self.network;
        let mut salesmen = Vec::from_iter(0..self.tours.len());
        salesmen.sort_by_key(|&salesman| network.homes[salesman]);
        let mut tours = Vec::from_iter(&self.tours);
        tours.sort_by_key(|tour| tour[0]);
        let mut routes = vec![Route::default(); tours.len()];
        let mut ends_are_balanced = true;
        for (salesman, tour) in salesmen.into_iter().zip(tours) {
            let cities = self.open_part(tour);
            ends_are_balanced &= !cities.is_empty() || tour[0] == end_of(tour);
            let roams = network.roams(tour[0]) && !cities.is_empty();
            let end_depot = roams.then(|| nodes::agent_at(network.problem, end_of(tour)));
            routes[salesman] = Route { end_depot, ..Route::through(cities) };
        }
        if !ends_are_balanced {
            routes.iter_mut().for_each(|route| route.end_depot = None);
        }
        Plan::Routes(routes)
    }

    /// The cities of a tour, less those that it would take a closed leg to keep.
    fn open_part(&self, tour: &[usize]) -> Vec<usize> {
        let Network { legs, closed, .. } = self.network;
        if self.length < *closed {
            return cities_of(tour).to_vec();
        }
        let mut kept = Vec::new();
        for &city in cities_of(tour) {
            if legs.get(*kept.last().unwrap_or(&tour[0]), city) != *closed {
                kept.push(city);
            }
        }
        while kept.pop_if(|last| legs.get(*last, end_of(tour)) == *closed).is_some() {}
        kept
    }
}

//! Measuring a route that does not exist yet. A move lists the pieces of its new routes, and
//! this one evaluator merges their summaries.

use std::ops::Range;

use super::view::View;
use super::{Solution, Spot, Stop};
use crate::solvers::fleet::model::Vehicle;
use crate::solvers::fleet::price::{Load, Measures, Summary, Timing, overload};

#[derive(Clone, Debug)]
pub(in crate::solvers::fleet) enum Piece {
    /// Stops of a route as it stands. There may be none.
    Stops {
        route: usize,
        positions: Range<usize>,
        reversed: bool,
    },
    New(Stop),
}

impl Piece {
    #[inline(always)]
    pub fn stops(route: usize, positions: Range<usize>) -> Self {
        Self::Stops { route, positions, reversed: false }
    }

    #[inline(always)]
    pub fn maybe(stop: Option<Stop>) -> Self {
        stop.map_or(Self::stops(0, 0..0), Self::New)
    }

    #[inline(always)]
    pub fn reversed(route: usize, positions: Range<usize>) -> Self {
        Self::Stops { route, positions, reversed: true }
    }
}

impl Solution<'_> {
    /// The price that a vehicle's route would have if it were made of these pieces.
    #[inline(always)]
    pub fn price_of(&self, route: usize, pieces: &[Piece]) -> f64 {
        self.weights
            .price(self.model, &self.model.vehicles[route], &self.measure(route, pieces))
            .total
    }

    /// For debug assertions: whether routes that cost `before` have changed by `predicted`.
    pub fn went_as_predicted(&self, routes: &[usize], before: f64, predicted: f64) -> bool {
        let now: f64 = routes.iter().map(|&route| self.routes[route].price.total).sum();
        let size = 1.0 + before.abs() + now.abs();
        // Beside a strict penalty or a closed leg, ordinary prices are lost in rounding.
        let saw_giants = routes
            .iter()
            .any(|&route| self.longest_leg_seen(route) * self.model.scales.distance > 1e6);
        (now - before - predicted).abs() <= 1e-6 * size || size > 1e6 || saw_giants
    }

    /// Whether the vehicle may make every stop that it would take over from another.
    pub fn is_allowed(&self, route: usize, pieces: &[Piece]) -> bool {
        let (model, vehicle) = (self.model, &self.model.vehicles[route]);
        let taken_over = self
            .views(pieces)
            .filter(|view| view.source.is_some_and(|source| source.route != route));
        !(model.rules.restricted || model.rules.refills)
            || taken_over.flat_map(|view| view.stops).all(|stop| {
                match model.nodes.task(stop.node) {
                    Some(task) => model.allows(route, task),
                    None => {
                        !model.nodes.is_station(stop.node)
                            || vehicle.stations().contains(&stop.node)
                    }
                }
            })
    }

    pub fn stops_of(&self, pieces: &[Piece]) -> Vec<Stop> {
        self.views(pieces).flat_map(View::walk).copied().collect()
    }

    /// The first piece begins with the route's own start, and the last ends with an end.
    pub fn measure(&self, route: usize, pieces: &[Piece]) -> Measures {
        let (model, vehicle) = (self.model, &self.model.vehicles[route]);
        let mut measures = Measures::default();
        let (mut work, mut stops) = (0.0, 0);
        let mut timing = vehicle.setting_out();
        let mut here = None;
        for view in self.views(pieces) {
            let (entry, exit) = view.ends();
            let leg = here.map_or(0.0, |here| model.legs.distance(here, entry));
            let (first, last) = (&view.stops[0], &view.stops[view.stops.len() - 1]);
            measures.distance += leg + self.distance_within(view);
            work += first.work + (last.worked - first.worked);
            stops += view.stops.len();
            if model.rules.timed {
                let travel = here.map_or(0.0, |here| model.legs.time(vehicle, here, entry, leg));
                timing = timing.then(travel, self.timing_within(vehicle, view));
            }
            here = Some(exit);
        }
        if !model.rules.timed {
            timing.duration = measures.distance * vehicle.pace + work;
        }
        measures.set_timing(timing);
        measures.tasks = stops - 2;
        if vehicle.trips.is_some() {
            self.measure_trips(vehicle, pieces, &mut measures);
            return measures;
        }
        measures.overload = overload(model, vehicle, |kind| {
            let mut load = Load::default();
            for view in self.views(pieces) {
                load = load.then(0.0, self.load_within(kind, view));
            }
            load.peak
        });
        measures
    }

    #[inline(always)]
    fn distance_within(&self, view: View) -> f64 {
        if view.reversed && !self.model.legs.symmetric {
            return view
                .stops
                .windows(2)
                .map(|pair| self.model.legs.distance(pair[1].node, pair[0].node))
                .sum();
        }
        view.stops[view.stops.len() - 1].travelled - view.stops[0].travelled
    }

    #[inline(always)]
    fn timing_within(&self, vehicle: &Vehicle, view: View) -> Timing {
        let is_alike = |other: &Vehicle| other.speed == vehicle.speed;
        self.stored(view, is_alike, |route| &route.timing).unwrap_or_else(|| {
            let travel = |from, to| self.model.legs.time_between(vehicle, from, to);
            view.merge(|stop| stop.timing(self.model), travel)
        })
    }

    #[inline(always)]
    fn load_within(&self, kind: usize, view: View) -> Load {
        let loads = &self.model.nodes.loads[kind];
        match view.source {
            Some(Spot { route, position }) if self.model.rules.loads_add_up => {
                let heads = &self.routes[route].loads[kind];
                let (before, through) =
                    (heads.head(position.max(1) - 1), heads.head(position + view.stops.len() - 1));
                Load::visit(
                    through.delivered - before.delivered,
                    through.collected - before.collected,
                    0.0,
                )
            }
            _ => self
                .stored(view, |_| true, |route| &route.loads[kind])
                .unwrap_or_else(|| view.merge(|stop| loads[stop.node], |_, _| 0.0)),
        }
    }
}

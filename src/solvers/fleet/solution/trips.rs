//! Measuring the routes of vehicles that refill, or that are under way on their first trip.

use std::ops::Range;

use super::view::View;
use super::{Piece, Solution, Spot, Stop};
use crate::problem::FirstTrip;
use crate::solvers::fleet::model::{Model, Node, TripRules, Vehicle};
use crate::solvers::fleet::price::{Load, Measures, Summaries, Summary, Timing, Trips, over};

#[derive(Clone, Default)]
pub(in crate::solvers::fleet) struct TripSummaries {
    /// The positions of the route's refills.
    pub refills: Vec<usize>,
    /// Empty unless a trip's time is limited.
    times: Summaries<Trips<Timing>>,
    /// One for each kind of load that the vehicle has a capacity for.
    loads: Vec<Summaries<Trips<Load>>>,
}

impl TripSummaries {
    /// Catches up with stops of which only these positions have changed.
    pub(super) fn refresh(
        &mut self,
        model: &Model,
        vehicle: &Vehicle,
        stops: &[Stop],
        changed: Range<usize>,
    ) {
        let Some(rules) = &vehicle.trips else { return };
        let is_refill = |&position: &usize| model.nodes.task(stops[position].node).is_none();
        self.refills.retain(|&position| position < changed.start);
        self.refills.extend((changed.start.max(1)..stops.len() - 1).filter(is_refill));
        if rules.limits_time() {
            let stop = |position: usize| match position {
                0 => Trips::visit(vehicle.setting_out(), rules.endurance),
                _ => time_of(model, vehicle, rules, &stops[position]),
            };
            self.times.refresh(stops.len(), changed.clone(), stop, |position| stops[position].time);
        }
        self.loads.resize_with(vehicle.capacity.len(), Summaries::default);
        for (kind, loads) in self.loads.iter_mut().enumerate() {
            let stop = |position: usize| match position {
                0 => Trips::visit(Load::default(), vehicle.capacity[kind]),
                _ => load_of(model, vehicle, kind, &stops[position]),
            };
            loads.refresh(stops.len(), changed.clone(), stop, |_| 0.0);
        }
    }

    pub(super) fn copy_from(&mut self, other: &Self) {
        self.refills.clone_from(&other.refills);
        self.times.copy_from(&other.times);
        Summaries::copy_all(&mut self.loads, &other.loads);
    }
}

impl Solution<'_> {
    /// The least that a refill between two stops adds to a route's price, penalties aside.
    #[inline]
    pub fn least_price_of_refill(&self, route: usize, from: Node, station: Node, to: Node) -> f64 {
        let (model, legs, vehicle) = (self.model, &self.model.legs, &self.model.vehicles[route]);
        let detour = legs.distance_into(from, station) + legs.distance(station, to)
            - legs.distance(from, to);
        let mut price = self.weights.distance * detour;
        // Otherwise the refill may take no more than the time that would have been spent waiting.
        if !model.rules.windows && !self.routes[route].is_empty() {
            let time = |from, to| legs.time_between(vehicle, from, to);
            let delay =
                time(from, station) + model.nodes.timings[station].duration + time(station, to)
                    - time(from, to);
            let slope = self.weights.slope_at(self.routes[route].measures.arrival);
            price += (self.weights.duration + slope) * delay;
        }
        price
    }

    /// Completes the measures of a route that gains one task, as [`Self::measure_trips`] would for a
    /// head, the stop and a tail, but several times faster.
    #[inline]
    pub fn measure_trips_with(&self, at: Spot, stop: Stop, measures: &mut Measures) {
        let (model, route) = (self.model, &self.routes[at.route]);
        let (vehicle, position) = (&model.vehicles[at.route], at.position);
        let Some(rules) = vehicle.trips.as_ref().filter(|rules| rules.first.is_none()) else {
            let head = Piece::stops(at.route, 0..position);
            let tail = Piece::stops(at.route, position..route.stops.len());
            return *measures = self.measure(at.route, &[head, Piece::New(stop), tail]);
        };
        if rules.limits_time() {
            let (times, time) =
                (&route.trips.times, |from, to| model.legs.time_between(vehicle, from, to));
            let through = times.head(position - 1).then(
                time(route.stops[position - 1].node, stop.node),
                time_of(model, vehicle, rules, &stop),
            );
            measures.lateness += through
                .then(time(stop.node, route.stops[position].node), times.tail(position))
                .excess(0.0, 0.0);
        }
        for (kind, loads) in route.trips.loads.iter().enumerate() {
            let through = loads.head(position - 1).then(0.0, load_of(model, vehicle, kind, &stop));
            let overload = through.then(0.0, loads.tail(position)).excess(rules.carried[kind], 0.0);
            measures.overload += overload * model.scales.loads[kind];
        }
    }

    /// Completes the measures of a route made of these pieces with what concerns its trips.
    pub(super) fn measure_trips(
        &self,
        vehicle: &Vehicle,
        pieces: &[Piece],
        measures: &mut Measures,
    ) {
        let Some(rules) = &vehicle.trips else { return };
        measures.refills = self.views(pieces).map(|view| self.refills_within(view)).sum();
        measures.tasks -= measures.refills;
        if rules.limits_time() {
            let times = self.trip_times(vehicle, rules, pieces);
            let until = rules.first.as_ref().map_or(f64::INFINITY, |first| first.until);
            measures.lateness += times.excess(0.0, 0.0) + over(times.first.finish(), until);
        }
        for kind in 0..vehicle.capacity.len() {
            let loads = self.trip_loads(vehicle, kind, pieces);
            let (mut undelivered, mut lacking) = (0.0, 0.0);
            if let Some(first) = &rules.first {
                undelivered = over(first.load[kind], loads.first.delivered);
                lacking = self.lacking_load(first, kind, pieces);
            }
            let overload = loads.excess(rules.carried[kind], undelivered) + lacking;
            measures.overload += overload * self.model.scales.loads[kind];
        }
    }

    #[inline(always)]
    fn refills_within(&self, view: View) -> usize {
        let Some(at) = view.source else {
            return usize::from(self.model.nodes.task(view.stops[0].node).is_none());
        };
        let refills = &self.routes[at.route].trips.refills;
        let before = |position: usize| refills.partition_point(|&refill| refill < position);
        before(at.position + view.stops.len()) - before(at.position)
    }

    #[inline(always)]
    fn trip_times(&self, vehicle: &Vehicle, rules: &TripRules, pieces: &[Piece]) -> Trips<Timing> {
        let (model, mut merged) = (self.model, None);
        let travel = |from, to| model.legs.time_between(vehicle, from, to);
        let is_alike = |other: &Vehicle| {
            let is_limited_alike =
                |other: &TripRules| other.limits_time() && other.endurance == rules.endurance;
            (other.speed, other.available_from) == (vehicle.speed, vehicle.available_from)
                && other.trips.as_ref().is_some_and(is_limited_alike)
        };
        for view in self.views(pieces) {
            let (entry, exit) = view.ends();
            let piece = self
                .stored(view, is_alike, |route| &route.trips.times)
                .unwrap_or_else(|| view.merge(|stop| time_of(model, vehicle, rules, stop), travel));
            let join = |(so_far, here)| Summary::then(so_far, travel(here, entry), piece);
            merged = Some((merged.map_or(piece, join), exit));
        }
        merged.unwrap_or_default().0
    }

    #[inline(always)]
    fn trip_loads(&self, vehicle: &Vehicle, kind: usize, pieces: &[Piece]) -> Trips<Load> {
        let is_alike = |other: &Vehicle| {
            other.trips.is_some() && other.capacity.get(kind) == Some(&vehicle.capacity[kind])
        };
        let within = |view: View| {
            self.stored(view, is_alike, |route| &route.trips.loads[kind]).unwrap_or_else(|| {
                view.merge(|stop| load_of(self.model, vehicle, kind, stop), |_, _| 0.0)
            })
        };
        let pieces = self.views(pieces).map(within);
        pieces.reduce(|so_far, piece| so_far.then(0.0, piece)).unwrap_or_default()
    }

    /// An agent that is under way can deliver just what it left with. This is the amount of the
    /// other deliveries that come before its first refill.
    fn lacking_load(&self, first: &FirstTrip, kind: usize, pieces: &[Piece]) -> f64 {
        let (nodes, visits) = (&self.model.nodes, self.views(pieces).flat_map(View::walk).skip(1));
        let tasks = visits.map_while(|stop| nodes.task(stop.node));
        let lacking = tasks.filter(|task| first.aboard.binary_search(task).is_err());
        lacking.map(|task| nodes.loads[kind][task].delivered).sum()
    }
}

#[inline(always)]
fn time_of(model: &Model, vehicle: &Vehicle, rules: &TripRules, stop: &Stop) -> Trips<Timing> {
    match model.nodes.task(stop.node) {
        Some(_) => Trips::visit(stop.timing(model), rules.endurance),
        None => Trips::refill(Timing::any_time(0.0), vehicle.setting_out(), rules.endurance),
    }
}

#[inline(always)]
fn load_of(model: &Model, vehicle: &Vehicle, kind: usize, stop: &Stop) -> Trips<Load> {
    match model.nodes.task(stop.node) {
        Some(_) => Trips::visit(model.nodes.loads[kind][stop.node], vehicle.capacity[kind]),
        None => Trips::refill(Load::default(), Load::default(), vehicle.capacity[kind]),
    }
}

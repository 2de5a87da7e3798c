//! One vehicle's stops, with the summaries that price changes to them.

use std::ops::Range;

use super::trips::TripSummaries;
use crate::solvers::fleet::coupling::Paths;
use crate::solvers::fleet::model::{Model, Node, Vehicle};
use crate::solvers::fleet::price::{Load, Measures, Price, Summaries, Timing, overload};

#[derive(Clone, Copy, Debug)]
pub(in crate::solvers::fleet) struct Stop {
    pub node: Node,
    /// Kept with the stop, since a team's work depends on its size.
    pub work: f64,
    /// The distance and the time from the stop before.
    pub leg: f64,
    pub time: f64,
    /// The distance and the work from the route's start, this stop included.
    pub travelled: f64,
    pub worked: f64,
}

#[derive(Clone, Default)]
pub(in crate::solvers::fleet) struct Route {
    /// Begins with the start and ends with the end.
    pub stops: Vec<Stop>,
    /// Empty unless the problem is timed.
    pub timing: Summaries<Timing>,
    /// One for each kind of load.
    pub loads: Vec<Summaries<Load>>,
    /// Empty unless the vehicle has rules for its trips.
    pub trips: TripSummaries,
    /// One for each stop if the problem is coupled.
    pub paths: Vec<Paths>,
    /// These two see the route alone, as if it never waited for another.
    pub measures: Measures,
    pub price: Price,
}

impl Stop {
    /// A stop whose legs and sums are worked out when it joins a route.
    pub fn new(node: Node, work: f64) -> Self {
        Self { node, work, leg: 0.0, time: 0.0, travelled: 0.0, worked: 0.0 }
    }

    pub fn station(model: &Model, node: Node) -> Self {
        Self::new(node, model.nodes.timings[node].duration)
    }

    #[inline]
    pub fn timing(&self, model: &Model) -> Timing {
        model.nodes.timings[self.node].taking(self.work)
    }
}

impl Route {
    /// The position of the end.
    #[inline]
    pub fn last(&self) -> usize {
        self.stops.len() - 1
    }

    #[inline]
    pub fn end(&self) -> Node {
        self.stops[self.last()].node
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.stops.len() == 2
    }

    /// The stops between the start and the end.
    pub fn visits(&self) -> &[Stop] {
        &self.stops[1..self.last()]
    }

    /// Works out the legs that lead to these positions.
    #[inline]
    pub(super) fn join(&mut self, model: &Model, vehicle: &Vehicle, positions: Range<usize>) {
        for position in positions {
            let (from, stop) = (self.stops[position - 1].node, &mut self.stops[position]);
            stop.leg = model.legs.distance(from, stop.node);
            stop.time = model.legs.time(vehicle, from, stop.node, stop.leg);
        }
    }

    /// Brings the sums and summaries up to date, given that only these positions have changed.
    pub(super) fn summarise(&mut self, model: &Model, vehicle: &Vehicle, changed: Range<usize>) {
        let first = changed.start.max(1);
        let Stop { mut travelled, mut worked, .. } = self.stops[first - 1];
        for stop in &mut self.stops[first..] {
            travelled += stop.leg;
            worked += stop.work;
            (stop.travelled, stop.worked) = (travelled, worked);
        }
        let stops = &self.stops;
        if model.rules.timed {
            let setting_out = vehicle.setting_out();
            let stop = |position: usize| {
                if position == 0 { setting_out } else { stops[position].timing(model) }
            };
            self.timing
                .refresh(stops.len(), changed.clone(), stop, |position| stops[position].time);
        }
        for (summaries, loads) in self.loads.iter_mut().zip(&model.nodes.loads) {
            let stop = |position: usize| loads[stops[position].node];
            summaries.refresh_heads(stops.len(), changed.start, stop, |_| 0.0);
            if !model.rules.loads_add_up {
                summaries.refresh_tails(stops.len(), changed.end, stop, |_| 0.0);
            }
        }
        self.trips.refresh(model, vehicle, stops, changed);
    }

    /// The measures of a route that is one trip, read off its summaries.
    #[inline]
    pub(super) fn measure(&self, model: &Model, vehicle: &Vehicle) -> Measures {
        let end = &self.stops[self.last()];
        let overload = overload(model, vehicle, |kind| self.loads[kind].whole().peak);
        let mut measures = Measures {
            distance: end.travelled,
            tasks: self.last() - 1,
            overload,
            ..Measures::default()
        };
        measures.set_timing(if model.rules.timed {
            self.timing.whole()
        } else {
            vehicle.setting_out().taking(end.travelled * vehicle.pace + end.worked)
        });
        measures
    }

    /// Copies without allocating, which a derived `clone_from` does not.
    pub(super) fn copy_from(&mut self, other: &Self) {
        self.stops.clone_from(&other.stops);
        self.timing.copy_from(&other.timing);
        Summaries::copy_all(&mut self.loads, &other.loads);
        self.trips.copy_from(&other.trips);
        self.paths.clone_from(&other.paths);
        (self.measures, self.price) = (other.measures, other.price);
    }
}

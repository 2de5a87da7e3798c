//! The rules that hold for each trip between refills: endurance and capacity.
//!
//! An agent may wait at a refill for as long as it likes, and that delays nothing that would not
//! have waited anyway. So a trip keeps its endurance exactly if its least duration does.

use super::{Load, Measures, Summary, over};
use crate::solvers::fleet::model::{Model, Node, Vehicle};

/// Follows a route stop by stop, and adds up how far its trips overrun.
pub(in crate::solvers::fleet) struct TripWalk<'a> {
    pub model: &'a Model<'a>,
    pub vehicle: &'a Vehicle,
}

impl TripWalk<'_> {
    /// Adds to the measures what the trips through these stops, each with its work, break.
    pub fn measure(
        &self,
        stops: impl Iterator<Item = (Node, f64)> + Clone,
        measures: &mut Measures,
    ) {
        measures.lateness += self.overtime(stops.clone());
        for kind in 0..self.vehicle.capacity.len() {
            let nodes = stops.clone().map(|(node, _)| node);
            measures.overload += self.overload(kind, nodes) * self.model.scales.loads[kind];
        }
    }

    fn overtime(&self, mut stops: impl Iterator<Item = (Node, f64)>) -> f64 {
        let (Some(rules), Some((mut here, _))) = (&self.vehicle.trips, stops.next()) else {
            return 0.0;
        };
        let (nodes, legs) = (&self.model.nodes, &self.model.legs);
        let setting_out = self.vehicle.setting_out();
        let (mut trip, mut overtime, mut is_first) = (setting_out, 0.0, true);
        for (node, work) in stops {
            let travel = legs.time(self.vehicle, here, node, legs.distance(here, node));
            here = node;
            if nodes.task(node).is_some() {
                trip = trip.then(travel, nodes.timings[node].taking(work));
                continue;
            }
            overtime += match &rules.first {
                Some(first) if is_first => over(trip.finish() + travel, first.until),
                _ => 0.0,
            };
            overtime += over(trip.duration + travel, rules.endurance);
            (trip, is_first) = (setting_out, false);
        }
        overtime
    }

    fn overload(&self, kind: usize, stops: impl Iterator<Item = Node>) -> f64 {
        let (nodes, capacity) = (&self.model.nodes, self.vehicle.capacity[kind]);
        let rules = self.vehicle.trips.as_ref();
        let mut under_way = rules.and_then(|rules| rules.first.as_ref());
        let mut shipped = rules.map_or(0.0, |rules| rules.carried[kind]);
        let (mut trip, mut overload) = (Load::default(), 0.0);
        for node in stops.skip(1) {
            let load = nodes.loads[kind][node];
            if let Some(task) = nodes.task(node) {
                trip = trip.then(0.0, load);
                // An agent that is under way can deliver just what it left with.
                if under_way.is_some_and(|first| first.aboard.binary_search(&task).is_err()) {
                    overload += load.delivered;
                }
                continue;
            }
            let kept =
                under_way.take().map_or(0.0, |first| (first.load[kind] - trip.delivered).max(0.0));
            overload += over(kept + shipped + trip.peak, capacity);
            shipped += trip.shipped;
            trip = Load::default();
        }
        overload
    }
}

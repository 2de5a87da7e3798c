//! The positions that one route has for one stop. This is the search's innermost loop.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::{Best, Quote, Request, refills};
use crate::solvers::fleet::model::{Model, Vehicle};
use crate::solvers::fleet::price::{Limit, Measures, Summary, larger, over, overload, smaller};
use crate::solvers::fleet::solution::{Route, Solution, Spot};

/// On a route with more stops than this, only the positions beside so many neighbours are tried.
const LONG_ROUTE: usize = 50;
const NEIGHBOURS: usize = 20;
/// Where a matrix has shortcuts, a stop can make a route cheaper by up to about this.
const SHORTCUT: f64 = 10.0;

#[inline]
pub(super) fn try_route(
    solution: &Solution,
    number: usize,
    request: &Request,
    everywhere: bool,
    best: &mut Best,
) {
    let (model, scan) = (solution.model, Scan::new(solution, number, request));
    if scan.floor - if model.legs.has_shortcuts { SHORTCUT } else { 0.0 } >= best.price {
        return;
    }
    let (first, last) = request.positions(solution, number).into_inner();
    if model.rules.timed {
        let (first, last) = scan.within_window(first, last, best);
        return scan.detours(first, last, everywhere, |gap| scan.try_timed(gap, best));
    }
    if request.ties.is_some() || !model.rules.loads_add_up || scan.vehicle.trips.is_some() {
        return scan.detours(first, last, everywhere, |gap| scan.try_gap(gap, best));
    }
    // The price now grows with the detour alone, so only the shortest needs pricing.
    let mut overlooked = usize::MAX;
    for _ in 0..2 {
        let (mut position, mut detour) = (0, f64::INFINITY);
        scan.detours(first, last, everywhere, |gap| {
            let candidate = if gap.position == overlooked { f64::INFINITY } else { gap.detour };
            position = select_unpredictable(candidate < detour, gap.position, position);
            detour = smaller(candidate, detour);
        });
        best.has_blinked = false;
        // Nothing that is priced on this path looks at the two legs.
        scan.try_gap(Gap { position, legs: [0.0; 2], detour }, best);
        if !best.has_blinked {
            break;
        }
        overlooked = position;
    }
}

/// The first position that is not `is_early`, by bisection without branches.
#[inline(always)]
fn partition_point(positions: Range<usize>, is_early: impl Fn(usize) -> bool) -> usize {
    let (mut first, mut count) = (positions.start, positions.len());
    while count > 1 {
        let half = count / 2;
        first = select_unpredictable(is_early(first + half - 1), first + half, first);
        count -= half;
    }
    first + usize::from(count == 1 && is_early(first))
}

/// A leg that the stop could be put into.
#[derive(Clone, Copy)]
struct Gap {
    position: usize,
    /// To the stop, and on from it.
    legs: [f64; 2],
    detour: f64,
}

struct Scan<'a> {
    solution: &'a Solution<'a>,
    model: &'a Model<'a>,
    number: usize,
    route: &'a Route,
    vehicle: &'a Vehicle,
    request: &'a Request<'a>,
    /// With the stop on board, wherever it goes. That is all of it if loads add up.
    overload: f64,
    /// A gap costs at least `floor + rate * detour`, which rules out most of them unpriced.
    floor: f64,
    rate: f64,
}

impl<'a> Scan<'a> {
    #[inline(always)]
    fn new(solution: &'a Solution<'a>, number: usize, request: &'a Request<'a>) -> Self {
        let (model, weights) = (solution.model, solution.weights());
        let (route, vehicle) = (solution.route(number), &model.vehicles[number]);
        let least_peak = |kind: usize| {
            let (whole, own) =
                (route.loads[kind].whole(), &model.nodes.loads[kind][request.stop.node]);
            larger(
                whole.peak,
                larger(whole.delivered + own.delivered, whole.collected + own.collected),
            )
        };
        let overload = if vehicle.trips.is_none() {
            overload(model, vehicle, least_peak)
        } else {
            route.measures.overload
        };
        let mut floor = weights.penalty(Limit::Load) * (overload - route.measures.overload);
        if route.measures.tasks >= vehicle.max_tasks {
            floor += weights.penalty(Limit::TooMany);
        } else if route.measures.tasks < vehicle.min_tasks {
            floor -= weights.penalty(Limit::TooFew);
        }
        let mut rate = weights.of_detour(model, vehicle);
        if !model.rules.timed && !route.is_empty() {
            rate += weights.slope_at(route.measures.arrival) * vehicle.pace;
        }
        Self { solution, model, number, route, vehicle, request, overload, floor, rate }
    }

    /// Leaves out the positions that are too early or too late to be worth their penalty.
    #[inline(always)]
    fn within_window(&self, mut first: usize, mut last: usize, best: &Best) -> (usize, usize) {
        let (window, timing) = (self.request.stop.timing(self.model), &self.route.timing);
        let affordable =
            over(best.price, self.floor) / self.solution.weights().of_lateness(self.model);
        let affordable = affordable + self.route.measures.lateness;
        first = partition_point(first..last + 1, |position| {
            window.finish() - timing.tail(position).latest > affordable
        });
        last = partition_point(first..last + 1, |position| {
            timing.head(position - 1).finish() - window.latest <= affordable
        }) - 1;
        (first, last)
    }

    /// Visits the gaps before these positions, or on a long route the promising ones.
    #[inline(always)]
    fn detours(&self, first: usize, last: usize, everywhere: bool, mut visit: impl FnMut(Gap)) {
        if everywhere || last < first + LONG_ROUTE {
            return self.each_gap(first, last, &mut visit);
        }
        let neighbours = self.model.neighbours(self.request.task).iter().take(NEIGHBOURS);
        let spots = neighbours.filter_map(|&neighbour| self.solution.spot(neighbour as usize));
        // In a plan that is still being built, there may be too few of them to go by.
        if spots.clone().nth(1).is_none() {
            return self.each_gap(first, last, &mut visit);
        }
        self.each_gap(first, first, &mut visit);
        self.each_gap(last, last, &mut visit);
        for spot in spots.filter(|spot| spot.route == self.number) {
            self.each_gap(spot.position.max(first), (spot.position + 1).min(last), &mut visit);
        }
    }

    #[inline(always)]
    fn each_gap(&self, first: usize, last: usize, visit: &mut impl FnMut(Gap)) {
        let Some([before, stops @ ..]) = self.route.stops.get(first - 1..last + 1) else {
            return;
        };
        let (legs, node) = (&self.model.legs, self.request.stop.node);
        let (row, is_symmetric) = (legs.row(node), legs.symmetric);
        let mut leg_in = legs.distance_into(before.node, node);
        for (next, position) in stops.iter().zip(first..) {
            let leg_out = row.to(next.node);
            visit(Gap { position, legs: [leg_in, leg_out], detour: leg_in + leg_out - next.leg });
            leg_in = if is_symmetric { leg_out } else { legs.distance(next.node, node) };
        }
    }

    #[inline(always)]
    fn try_gap(&self, gap: Gap, best: &mut Best) {
        let floor = self.floor + self.rate * gap.detour;
        if floor < best.price && gap.detour.is_finite() {
            let ties = self.request.price_of_ties(self.solution, self.spot(gap), gap.legs);
            if floor + ties < best.price {
                let time = gap.detour * self.vehicle.pace + self.request.stop.work;
                let Measures { duration, arrival, .. } = self.route.measures;
                self.quote(
                    gap,
                    Measures {
                        duration: duration + time,
                        arrival: arrival + time,
                        ..self.route.measures
                    },
                    ties,
                    best,
                );
            }
        }
    }

    #[inline(always)]
    fn try_timed(&self, gap: Gap, best: &mut Best) {
        let floor = self.floor + self.rate * gap.detour;
        if floor >= best.price {
            return;
        }
        let (model, route, stop) = (self.model, self.route, &self.request.stop);
        let time_in = model.legs.time(
            self.vehicle,
            route.stops[gap.position - 1].node,
            stop.node,
            gap.legs[0],
        );
        let time_out =
            model.legs.time(self.vehicle, stop.node, route.stops[gap.position].node, gap.legs[1]);
        let through = route.timing.head(gap.position - 1).then(time_in, stop.timing(model));
        let timing = through.then(time_out, route.timing.tail(gap.position));
        let late = self.solution.weights().of_lateness(model)
            * (timing.lateness - route.measures.lateness);
        if floor + late < best.price {
            let mut measures = route.measures;
            measures.set_timing(timing);
            self.quote(
                gap,
                measures,
                self.request.price_of_ties(self.solution, self.spot(gap), gap.legs),
                best,
            );
        }
    }

    /// Prices a gap, given the route's measures with the new times. For a vehicle that makes one
    /// trip this is [`Solution::measure`] for a head, the stop and a tail, without its generality.
    fn quote(&self, gap: Gap, mut measures: Measures, ties: f64, best: &mut Best) {
        measures.tasks += 1;
        measures.distance += gap.detour;
        if self.vehicle.trips.is_some() {
            return refills::try_spot(
                self.solution,
                self.spot(gap),
                self.request,
                measures,
                ties,
                best,
            );
        }
        measures.overload = self.overload;
        if !self.model.rules.loads_add_up {
            measures.overload = overload(self.model, self.vehicle, |kind| {
                let (loads, own) =
                    (&self.route.loads[kind], self.model.nodes.loads[kind][self.request.stop.node]);
                loads.head(gap.position - 1).then(0.0, own).then(0.0, loads.tail(gap.position)).peak
            });
        }
        best.consider(Quote::new(self.solution, self.spot(gap), &measures, ties));
    }

    #[inline(always)]
    fn spot(&self, gap: Gap) -> Spot {
        Spot { route: self.number, position: gap.position }
    }
}

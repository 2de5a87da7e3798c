//! The positions that one route has for one stop. This is the search's innermost loop.

use super::{Best, NEAR_TASKS, Quote, Request};
use crate::solvers::fleet::model::{Model, Node, Vehicle};
use crate::solvers::fleet::price::{Measures, Price, Summary, larger, over};
use crate::solvers::fleet::solution::{Piece, Route, Solution, Spot, Stop};

/// On a route with more stops than this, only the positions beside neighbours are tried.
const LONG_ROUTE: usize = 40;
/// Where a matrix has shortcuts, a stop can make a route cheaper by up to about this.
const SHORTCUT: f64 = 10.0;

pub(super) fn try_route(
    solution: &Solution,
    number: usize,
    request: &Request,
    everywhere: bool,
    best: &mut Best,
) {
    let scan = Scan::new(solution, number, request);
    let model = solution.model;
    if scan.floor - if model.legs.has_shortcuts { SHORTCUT } else { 0.0 } >= best.price {
        return;
    }
    let (first, last) = request.positions(solution, number).into_inner();
    if first > last {
        return;
    }
    if model.rules.timed {
        scan.within_window(first, last, best);
    } else if everywhere || last - first < LONG_ROUTE {
        scan.between(first, last, best);
    } else {
        scan.between(first, first, best);
        scan.between(last, last, best);
        let neighbours = model.neighbours(request.task).iter().take(NEAR_TASKS);
        for spot in neighbours
            .filter_map(|&task| solution.spot(task as usize))
            .filter(|spot| spot.route == number)
        {
            scan.between(spot.position.max(first), (spot.position + 1).min(last), best);
        }
    }
}

struct Scan<'a> {
    solution: &'a Solution<'a>,
    model: &'a Model<'a>,
    number: usize,
    route: &'a Route,
    vehicle: &'a Vehicle,
    request: &'a Request<'a>,
    /// The route's measures with the stop, if reaching it took no detour.
    without_detour: Measures,
    /// A position costs at least `floor + rate * detour`, which rules out most unpriced.
    floor: f64,
    rate: f64,
}

impl<'a> Scan<'a> {
    #[inline]
    fn new(solution: &'a Solution<'a>, number: usize, request: &'a Request<'a>) -> Self {
        let model = solution.model;
        let (route, vehicle) = (solution.route(number), &model.vehicles[number]);
        let mut measures = Measures { tasks: route.measures.tasks + 1, ..route.measures };
        if !model.rules.timed {
            measures.duration += request.stop.work;
            measures.arrival += request.stop.work;
        }
        if vehicle.trips.is_none() {
            measures.overload = overload(model, vehicle, |kind| {
                let (whole, own) =
                    (route.loads[kind].whole(), &model.nodes.loads[kind][request.stop.node]);
                larger(
                    whole.peak,
                    larger(whole.delivered + own.delivered, whole.collected + own.collected),
                )
            });
        }
        let weights = solution.weights();
        let floor = weights.price(model, vehicle, &measures).total - route.price.total;
        let rate = weights.of_detour(model, vehicle);
        Self {
            solution,
            model,
            number,
            route,
            vehicle,
            request,
            without_detour: measures,
            floor,
            rate,
        }
    }

    /// Leaves out the positions that are too early or too late to be worth their penalty.
    #[inline]
    fn within_window(&self, mut first: usize, mut last: usize, best: &mut Best) {
        let (window, timing) = (self.request.stop.timing(self.model), &self.route.timing);
        let affordable = over(best.price, self.floor)
            / self.solution.weights().of_lateness(self.model)
            + self.route.measures.lateness;
        while first <= last && window.finish() - timing.tail(first).latest > affordable {
            first += 1;
        }
        while first <= last && timing.head(last - 1).finish() - window.latest > affordable {
            last -= 1;
        }
        self.between(first, last, best);
    }

    #[inline]
    fn between(&self, first: usize, last: usize, best: &mut Best) {
        if first > last {
            return;
        }
        let (legs, node) = (&self.model.legs, self.request.stop.node);
        let mut leg_in = legs.distance_into(self.route.stops[first - 1].node, node);
        for (next, position) in self.route.stops[first..=last].iter().zip(first..) {
            let leg_out = legs.distance(node, next.node);
            if self.floor + self.rate * (leg_in + leg_out - next.leg) < best.price {
                self.price(position, [leg_in, leg_out], best);
            }
            leg_in = if legs.symmetric { leg_out } else { legs.distance(next.node, node) };
        }
    }

    fn price(&self, position: usize, legs: [f64; 2], best: &mut Best) {
        let at = Spot { route: self.number, position };
        let ties = self.request.price_of_ties(self.solution, at, legs);
        let quote = |measures: &Measures, refills| {
            let price: Price = self.solution.weights().price(self.model, self.vehicle, measures);
            let breaks_limit = price.overrun() > self.route.price.overrun();
            Quote {
                price: price.total - self.route.price.total + ties,
                at,
                refills,
                delivery: None,
                breaks_limit,
            }
        };
        if self.vehicle.trips.is_none() {
            return best.consider(quote(&self.measure(position, legs), [None; 2]));
        }
        let plain = quote(&self.measure_with(position, [None; 2]), [None; 2]);
        best.consider(plain);
        if plain.breaks_limit {
            for refills in self.refill_options(position) {
                best.consider(quote(&self.measure_with(position, refills), refills));
            }
        }
    }

    /// What [`Solution::measure`] gives for a head, the stop and a tail, without its generality.
    #[inline]
    fn measure(&self, position: usize, [leg_in, leg_out]: [f64; 2]) -> Measures {
        let (model, route, stop) = (self.model, self.route, &self.request.stop);
        let (before, after) = (&route.stops[position - 1], &route.stops[position]);
        let detour = leg_in + leg_out - after.leg;
        let mut measures = self.without_detour;
        measures.distance += detour;
        if model.rules.timed {
            let time_in = model.legs.time(self.vehicle, before.node, stop.node, leg_in);
            let time_out = model.legs.time(self.vehicle, stop.node, after.node, leg_out);
            let through = route.timing.head(position - 1).then(time_in, stop.timing(model));
            measures.set_timing(through.then(time_out, route.timing.tail(position)));
        } else {
            measures.duration += detour * self.vehicle.pace;
            measures.arrival += detour * self.vehicle.pace;
        }
        if !model.rules.loads_add_up {
            measures.overload = overload(model, self.vehicle, |kind| {
                let (loads, own) = (&route.loads[kind], model.nodes.loads[kind][stop.node]);
                loads.head(position - 1).then(0.0, own).then(0.0, loads.tail(position)).peak
            });
        }
        measures
    }

    fn measure_with(&self, position: usize, refills: [Option<Node>; 2]) -> Measures {
        let [before, after] = refills
            .map(|station| Piece::maybe(station.map(|station| Stop::station(self.model, station))));
        let (head, tail) = (
            Piece::stops(self.number, 0..position),
            Piece::stops(self.number, position..self.route.stops.len()),
        );
        self.solution
            .measure(self.number, &[head, before, Piece::New(self.request.stop), after, tail])
    }

    /// A refill before the stop, after it, or both, each at the station that is least out of the way.
    fn refill_options(&self, position: usize) -> impl Iterator<Item = [Option<Node>; 2]> + use<> {
        let (node, stops) = (self.request.stop.node, &self.route.stops);
        let before = self.model.station_between(self.vehicle, stops[position - 1].node, node);
        let after = self.model.station_between(self.vehicle, node, stops[position].node);
        [[before, None], [None, after], [before, after]]
            .into_iter()
            .filter(|refills| *refills != [None; 2])
    }
}

#[inline]
fn overload(model: &Model, vehicle: &Vehicle, peak: impl Fn(usize) -> f64) -> f64 {
    let kinds = vehicle.capacity.iter().zip(&model.scales.loads).enumerate();
    kinds.map(|(kind, (&capacity, scale))| over(peak(kind), capacity) * scale).sum()
}

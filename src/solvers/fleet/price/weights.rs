//! The one place where a route's measures become a price.
//!
//! Prices are in typical legs. A route may break its limits, at a penalty that the search adapts.

use super::{Timing, over};
use crate::solvers::fleet::model::{Model, Vehicle};

/// A penalty that nothing outweighs.
pub(in crate::solvers::fleet) const STRICT: f64 = 1e100;
/// Any price above this includes a strict penalty.
pub(in crate::solvers::fleet) const BROKEN: f64 = 1e80;
/// Added to every excess, so that a route just past a limit does not pass for one within it.
const STEP: f64 = 0.02;

/// All that a route's price depends on.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::solvers::fleet) struct Measures {
    pub distance: f64,
    pub duration: f64,
    /// When it reaches its end.
    pub arrival: f64,
    /// Time past windows and past endurance.
    pub lateness: f64,
    /// In typical loads.
    pub overload: f64,
    pub tasks: usize,
    pub refills: usize,
}

#[derive(Clone, Copy)]
pub(in crate::solvers::fleet) enum Limit {
    Time,
    Load,
    Distance,
    TooMany,
    TooFew,
}

/// A number for each [`Limit`].
pub(in crate::solvers::fleet) type Excess = [f64; 5];

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::solvers::fleet) struct Price {
    /// Cost and penalties together.
    pub total: f64,
    /// How far each limit is broken, in typical amounts.
    pub excess: Excess,
}

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::solvers::fleet) struct Weights {
    pub distance: f64,
    pub duration: f64,
    pub fixed_cost: f64,
    /// Makespan is flat in all routes but one. In its stead, every arrival after `due` is charged
    /// `overdue + steepening * delay` for each unit of delay.
    pub due: f64,
    pub overdue: f64,
    pub steepening: f64,
    /// If positive, nobody waits for a precedence, and each unit of time that one slips costs this.
    pub slip: f64,
    pub penalties: Excess,
}

impl Measures {
    #[inline]
    pub fn set_timing(&mut self, whole_route: Timing) {
        self.duration = whole_route.duration;
        self.arrival = whole_route.finish();
        self.lateness = whole_route.lateness;
    }

    #[inline]
    pub fn moves(&self, vehicle: &Vehicle) -> bool {
        self.tasks + self.refills > 0 || vehicle.moves_when_idle
    }
}

impl Price {
    #[inline]
    pub fn is_feasible(&self) -> bool {
        self.excess.iter().sum::<f64>() == 0.0
    }

    /// The excess that taking tasks off the route can mend.
    #[inline]
    pub fn overrun(&self) -> f64 {
        self.excess[..Limit::TooFew as usize].iter().sum()
    }
}

impl Weights {
    #[inline(always)]
    pub fn price(&self, model: &Model, vehicle: &Vehicle, route: &Measures) -> Price {
        let shortfall = vehicle.min_tasks.saturating_sub(route.tasks);
        let mut excess = Excess::default();
        if !route.moves(vehicle) {
            excess[Limit::TooFew as usize] = shortfall as f64;
            return Price { total: self.penalty(Limit::TooFew) * shortfall as f64, excess };
        }
        let mut total = self.of_cost(vehicle, route);

        let overtime = route.lateness
            + over(route.duration, vehicle.max_duration)
            + over(route.arrival, vehicle.available_until);
        let overlength = over(route.distance, vehicle.max_distance);
        let surplus = route.tasks.saturating_sub(vehicle.max_tasks)
            + route.refills.saturating_sub(vehicle.max_refills);
        let mut charge = |limit: Limit, amount: f64| {
            excess[limit as usize] = amount;
            total += self.penalty(limit) * amount;
        };
        if overtime > 0.0 {
            charge(Limit::Time, overtime * model.scales.time + STEP);
        }
        if route.overload > 0.0 {
            charge(Limit::Load, route.overload + STEP);
        }
        if overlength > 0.0 {
            charge(Limit::Distance, overlength * model.scales.distance + STEP);
        }
        if surplus + shortfall > 0 {
            charge(Limit::TooMany, surplus as f64);
            charge(Limit::TooFew, shortfall as f64);
        }
        Price { total, excess }
    }

    #[inline]
    pub fn penalty(&self, limit: Limit) -> f64 {
        self.penalties[limit as usize]
    }

    /// The penalties that taking tasks off the route can save.
    #[inline]
    pub fn of_overrun(&self, price: &Price) -> f64 {
        let limits = 0..Limit::TooFew as usize;
        limits.map(|limit| self.penalties[limit] * price.excess[limit]).sum()
    }

    /// The price of a route that moves, without its penalties.
    #[inline(always)]
    pub fn of_cost(&self, vehicle: &Vehicle, route: &Measures) -> f64 {
        let fixed_cost = if route.tasks > 0 { vehicle.fixed_cost } else { 0.0 };
        self.distance * route.distance
            + self.duration * route.duration
            + self.fixed_cost * fixed_cost
            + self.of_arrival(route.arrival)
    }

    #[inline]
    pub fn of_arrival(&self, arrival: f64) -> f64 {
        let delay = over(arrival, self.due);
        delay * (self.overdue + self.steepening * delay)
    }

    /// The charge for an arrival is convex, so it grows at least this fast from there.
    #[inline]
    pub fn slope_at(&self, arrival: f64) -> f64 {
        if arrival > self.due {
            self.overdue + 2.0 * self.steepening * (arrival - self.due)
        } else {
            0.0
        }
    }

    /// The penalty for each unit of time past a limit.
    #[inline]
    pub fn of_lateness(&self, model: &Model) -> f64 {
        self.penalty(Limit::Time) * model.scales.time
    }

    /// The least that a unit of detour adds to the vehicle's price.
    #[inline]
    pub fn of_detour(&self, model: &Model, vehicle: &Vehicle) -> f64 {
        // A detour may only use up time that would have been spent waiting.
        if model.rules.timed { self.distance } else { self.distance + self.duration * vehicle.pace }
    }
}

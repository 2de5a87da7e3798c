//! The integer cost of every leg, from a table or from coordinates.

use std::sync::atomic::{AtomicI64, Ordering};

use super::scale::Scale;
use super::space::{Point, squared_distance};
use crate::linear_assignment;
use crate::problem::Metric;
use crate::search::Deadline;
use crate::solvers::tour::construct;
use crate::solvers::tour::leg::Leg;
use crate::solvers::tour::model::Model;
use crate::solvers::tour::order::Order;

/// Up to here a table fits the cache, and is quicker than a square root.
const SMALL_TABLE: usize = 200;
/// Up to here legs on the Earth, which are slow to measure, are remembered.
const LARGE_TABLE: usize = 1200;
/// No geodesic of WGS 84 is straighter than a circle with this radius, in metres.
const FLATTEST_RADIUS: f64 = 6_400_000.0;

/// In a symmetric problem the edge between the start and the end costs `-scale.closed`,
/// which keeps it in every good tour with no special case in any move.
pub struct Costs<'a> {
    pub model: &'a Model<'a>,
    pub size: usize,
    pub symmetric: bool,
    pub scale: Scale,
    /// What a tour's cost lacks of its scaled length.
    pub shift: i64,
    /// Whether all lengths are whole numbers, and nothing was lost in scaling them.
    pub are_whole: bool,
    source: Source,
}

enum Source {
    Table(Vec<i64>),
    /// Filled as it is read, with -1 for a leg that is not yet measured.
    Memory(Vec<AtomicI64>),
    Coordinates(Metric, Vec<[f64; 2]>),
    /// Geodesics from their chords: short by under a millionth for legs of up to 200 km.
    Chords(Vec<Point>),
}

impl<'a> Costs<'a> {
    /// Costs that tell tours apart up to the length of `known`, if that is finite.
    /// Nothing if the deadline passes first.
    pub fn new(model: &'a Model<'a>, known: Leg, deadline: &Deadline) -> Option<Self> {
        let (size, travel) = (model.size(), &model.problem.travel);
        let longest = if known.length.is_finite() { known } else { longest_tour(model, deadline)? };
        let scale = Scale::new(size, longest, model.has_ties_to_break());
        let symmetric = model.routes == 1 && is_symmetric(model, deadline)?;
        let places = (0..size).map(|node| model.place(node).or(model.place(0)).unwrap_or(0));
        let source = match travel.metric {
            _ if !symmetric || !model.is_geometric() => Source::Table(Vec::new()),
            Metric::Geodesic | Metric::Geo if size <= LARGE_TABLE => {
                Source::Memory((0..size * size).map(|_| AtomicI64::new(-1)).collect())
            }
            Metric::Geodesic => {
                Source::Chords(places.flat_map(|at| travel.embedding(at)).collect())
            }
            _ if size <= SMALL_TABLE => Source::Table(Vec::new()),
            metric => {
                Source::Coordinates(metric, places.map(|at| travel.places[at].point).collect())
            }
        };
        let are_whole = scale.factor >= 1.0
            && !model.has_ties_to_break()
            && !matches!(travel.metric, Metric::Euclidean | Metric::Geodesic);
        let shift = if symmetric { scale.closed } else { 0 };
        let mut costs = Self { model, size, symmetric, scale, shift, are_whole, source };
        if matches!(costs.source, Source::Table(_)) {
            costs.fill_table(deadline)?;
        }
        Some(costs)
    }

    /// Costs for a method that reads them all again and again, and so is glad of a larger table.
    pub fn for_reading_all(model: &'a Model<'a>, deadline: &Deadline) -> Option<Self> {
        let mut costs =
            Self::new(model, model.total(&construct::first(model, deadline)), deadline)?;
        if costs.size <= LARGE_TABLE && !matches!(costs.source, Source::Table(_)) {
            costs.fill_table(deadline)?;
        }
        Some(costs)
    }

    /// The symmetric likeness of an asymmetric route, in which each leg between two stops costs
    /// the mean of its directions.
    pub fn mirror(&self, deadline: &Deadline) -> Option<Self> {
        let mut cells = Vec::with_capacity(self.size * self.size);
        for from in rows(self.size, deadline) {
            cells.extend((0..self.size).map(|to| match (from.min(to), from.max(to)) {
                (0, 1) => -self.scale.closed,
                (0, stop) => self.get(0, stop),
                (1, stop) => self.get(stop, 1),
                _ => self.get(from, to).midpoint(self.get(to, from)),
            }));
        }
        let is_full = cells.len() == self.size * self.size;
        is_full.then_some(Self { symmetric: true, source: Source::Table(cells), ..*self })
    }

    #[inline(always)]
    pub fn get(&self, from: usize, to: usize) -> i64 {
        match &self.source {
            Source::Table(cells) => cells[from * self.size + to],
            Source::Coordinates(metric, points) if from.min(to) > 1 => {
                self.scale.cost_of_length(metric.between(points[from], points[to]))
            }
            _ => self.get_slowly(from, to),
        }
    }

    pub fn of(&self, order: &Order) -> i64 {
        order.edges().map(|(from, to)| self.get(from, to)).sum()
    }

    /// Whether a tour of this cost has no closed leg.
    pub fn is_open(&self, cost: i64) -> bool {
        cost + self.shift < self.scale.closed
    }

    /// The length, in the caller's numbers, that no tour of at least this cost falls below.
    pub fn least_length(&self, cost: i64) -> f64 {
        let ties = self.scale.tie_limit * self.size as f64;
        let length = ((cost + self.shift) as f64 - ties).max(0.0) / self.scale.factor;
        if self.are_whole { length.ceil() } else { length }
    }

    /// Whether the candidates are sure to include each node's cheapest edges.
    /// They are chosen by chords, which rank exact legs on the Earth only nearly right.
    pub fn are_ranked_exactly(&self) -> bool {
        !matches!(self.source, Source::Memory(_))
    }

    /// Closes a leg of an asymmetric problem.
    pub fn close(&mut self, from: usize, to: usize) {
        if let Source::Table(cells) = &mut self.source {
            cells[from * self.size + to] = self.scale.closed;
        }
    }

    /// Subtracts the assignment problem's prices from an asymmetric table. That changes all tours
    /// alike, makes the cheap legs those that good tours use, and leaves no cost below zero.
    pub fn reduce(&mut self, should_stop: impl FnMut() -> bool) {
        let (size, Source::Table(cells)) = (self.size, &mut self.source) else {
            return;
        };
        let cost = |from: usize, to: usize| (from != to).then(|| cells[from * size + to]);
        let Some(matching) = linear_assignment::solve(size, cost, should_stop) else {
            return;
        };
        for (row, row_price) in cells.chunks_mut(size).zip(&matching.row_prices) {
            for (cell, column_price) in row.iter_mut().zip(&matching.column_prices) {
                *cell = (*cell - row_price - column_price).min(self.scale.closed);
            }
        }
        self.shift += matching.cost;
    }

    #[inline(never)]
    fn get_slowly(&self, from: usize, to: usize) -> i64 {
        match &self.source {
            Source::Memory(cells) => {
                let cell = &cells[from.min(to) * self.size + from.max(to)];
                if cell.load(Ordering::Relaxed) == -1 {
                    cell.store(self.measure(from, to).0, Ordering::Relaxed);
                }
                cell.load(Ordering::Relaxed)
            }
            Source::Chords(points) if from.min(to) > 1 => {
                let squared = squared_distance(points[from], points[to]);
                let bend = squared / (FLATTEST_RADIUS * FLATTEST_RADIUS);
                let stretch = 1.0 + bend * (1.0 / 24.0 + bend * (3.0 / 640.0));
                self.scale.cost_of_length(squared.sqrt() * stretch)
            }
            _ => self.measure(from, to).0,
        }
    }

    /// A leg's cost and its true length.
    #[inline]
    fn measure(&self, from: usize, to: usize) -> (i64, f64) {
        let leg = match (from.min(to), from.max(to)) {
            _ if !self.symmetric => self.model.leg(from, to),
            (0, 1) => return (-self.scale.closed, 0.0),
            (1, stop) => self.model.leg(stop, 1),
            (0, stop) => self.model.leg(0, stop),
            // A matrix is quicker to read along its rows.
            _ if matches!(self.source, Source::Table(_)) => self.model.leg(from, to),
            (low, high) => self.model.leg(low, high),
        };
        (self.scale.cost(leg), leg.length)
    }

    fn fill_table(&mut self, deadline: &Deadline) -> Option<()> {
        let mut cells = Vec::with_capacity(self.size * self.size);
        let mut are_whole = self.are_whole;
        for from in rows(self.size, deadline) {
            cells.extend((0..self.size).map(|to| {
                let (cost, length) = self.measure(from, to);
                are_whole &= cost == self.scale.closed || length as i64 as f64 == length;
                cost
            }));
        }
        self.are_whole = are_whole;
        (cells.len() == self.size * self.size).then(|| self.source = Source::Table(cells))
    }
}

/// The numbers below `size`, until the deadline passes.
pub(super) fn rows(size: usize, deadline: &Deadline) -> impl Iterator<Item = usize> {
    (0..size).take_while(|row| row % 16 != 0 || !deadline.has_passed())
}

/// A length that no tour without closed legs exceeds.
fn longest_tour(model: &Model, deadline: &Deadline) -> Option<Leg> {
    let mut total = Leg::FREE;
    for from in rows(model.size(), deadline) {
        let legs = (0..model.size()).map(|to| model.leg(from, to));
        let open = legs.filter(|leg| leg.length.is_finite());
        total = total
            + open.fold(Leg::FREE, |most, leg| Leg {
                length: most.length.max(leg.length),
                distance: most.distance.max(leg.distance),
            });
    }
    (!deadline.has_passed()).then_some(total)
}

/// Only the stops matter: the start is never entered, and the end is never left.
fn is_symmetric(model: &Model, deadline: &Deadline) -> Option<bool> {
    let is_mirrored =
        |high| (model.first_stop()..high).all(|low| model.leg(low, high) == model.leg(high, low));
    let symmetric = model.is_geometric() || rows(model.size(), deadline).all(is_mirrored);
    (!deadline.has_passed()).then_some(symmetric)
}

//! What a position would cost, and the cheapest one so far.

use crate::search::Random;
use crate::solvers::fleet::model::Node;
use crate::solvers::fleet::price::Measures;
use crate::solvers::fleet::solution::{Solution, Spot};

/// A position for a stop, and what it adds to the price.
#[derive(Clone, Copy)]
pub(in crate::solvers::fleet) struct Quote {
    pub price: f64,
    pub at: Spot,
    /// Stations to stop at just before and just after.
    pub refills: [Option<Node>; 2],
    /// For a shipment, the position that its delivery goes before.
    pub delivery: Option<usize>,
    pub breaks_limit: bool,
}

/// The best position so far, and the price that another has to beat.
pub(super) struct Best<'a> {
    pub price: f64,
    pub quote: Option<Quote>,
    pub random: &'a mut Random,
    pub blink: f64,
    pub has_blinked: bool,
}

impl Quote {
    /// For a stop that would give its route these measures, and add `ties` by waiting.
    #[inline(always)]
    pub fn new(solution: &Solution, at: Spot, measures: &Measures, ties: f64) -> Self {
        let (model, before) = (solution.model, &solution.route(at.route).price);
        let price = solution.weights().price(model, &model.vehicles[at.route], measures);
        let breaks_limit = price.overrun() > before.overrun();
        let price = price.total - before.total + ties;
        Self { price, at, refills: [None; 2], delivery: None, breaks_limit }
    }
}

impl Best<'_> {
    #[inline]
    pub fn consider(&mut self, quote: Quote) {
        if quote.price < self.price {
            self.has_blinked = self.random.chance(self.blink);
            if !self.has_blinked {
                (self.price, self.quote) = (quote.price, Some(quote));
            }
        }
    }
}

//! A piece of route with its stops at hand, and its summary under any one rule.

use super::{Piece, Route, Solution, Spot, Stop};
use crate::solvers::fleet::model::{Node, Vehicle};
use crate::solvers::fleet::price::{Summaries, Summary};

#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    /// There is at least one.
    pub stops: &'a [Stop],
    pub reversed: bool,
    /// The route that the stops are on, and the position of the first.
    pub source: Option<Spot>,
}

impl<'a> View<'a> {
    #[inline(always)]
    pub fn walk(self) -> impl Iterator<Item = &'a Stop> + Clone {
        let last = self.stops.len() - 1;
        (0..=last).map(move |step| &self.stops[if self.reversed { last - step } else { step }])
    }

    /// The nodes at which the piece is entered and left.
    #[inline(always)]
    pub fn ends(&self) -> (Node, Node) {
        let (first, last) = (self.stops[0].node, self.stops[self.stops.len() - 1].node);
        if self.reversed { (last, first) } else { (first, last) }
    }

    /// Merges the summaries of its stops one by one, given the time from each node to the next.
    #[inline(always)]
    pub fn merge<S: Summary>(
        self,
        of_stop: impl Fn(&Stop) -> S,
        travel: impl Fn(Node, Node) -> f64,
    ) -> S {
        let first = &self.stops[if self.reversed { self.stops.len() - 1 } else { 0 }];
        let (mut here, mut summary) = (first.node, of_stop(first));
        for stop in self.walk().skip(1) {
            (here, summary) = (stop.node, summary.then(travel(here, stop.node), of_stop(stop)));
        }
        summary
    }
}

impl Solution<'_> {
    #[inline(always)]
    pub(super) fn views<'s>(
        &'s self,
        pieces: &'s [Piece],
    ) -> impl Iterator<Item = View<'s>> + Clone {
        pieces.iter().filter_map(|piece| match piece {
            Piece::Stops { positions, .. } if positions.is_empty() => None,
            Piece::Stops { route, positions, reversed } => Some(View {
                stops: &self.routes[*route].stops[positions.clone()],
                reversed: *reversed,
                source: Some(Spot { route: *route, position: positions.start }),
            }),
            Piece::New(stop) => {
                Some(View { stops: std::slice::from_ref(stop), reversed: false, source: None })
            }
        })
    }

    /// The summary of a piece that begins or ends its route, if that route's vehicle `is_alike`
    /// in all that the rule depends on.
    #[inline(always)]
    pub(super) fn stored<S: Summary>(
        &self,
        view: View,
        is_alike: impl Fn(&Vehicle) -> bool,
        rule: impl Fn(&Route) -> &Summaries<S>,
    ) -> Option<S> {
        let is_usable = |at: &Spot| !view.reversed && is_alike(&self.model.vehicles[at.route]);
        let Spot { route, position } = view.source.filter(is_usable)?;
        let (route, end) = (&self.routes[route], position + view.stops.len());
        if position == 0 {
            Some(rule(route).head(end - 1))
        } else {
            (end == route.stops.len()).then(|| rule(route).tail(position))
        }
    }
}

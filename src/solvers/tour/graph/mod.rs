//! The form in which a tour is searched: integer costs, and each node's few promising edges.

mod candidates;
mod costs;
mod scale;
mod space;

pub(super) use candidates::Candidates;
pub(crate) use costs::Costs;
pub(super) use space::{Point, spatial_order};

use super::order::{Order, Tour};
use crate::search::Deadline;

pub(super) struct Graph<'a> {
    pub costs: Costs<'a>,
    pub candidates: Candidates,
}

impl<'a> Graph<'a> {
    /// Nothing if the deadline passes first.
    pub fn new(costs: Costs<'a>, deadline: &Deadline) -> Option<Self> {
        let candidates = Candidates::new(&costs, deadline)?;
        (!deadline.has_passed()).then_some(Self { costs, candidates })
    }

    pub fn size(&self) -> usize {
        self.costs.size
    }

    /// The tour through all nodes in this order.
    pub fn tour(&self, nodes: impl IntoIterator<Item = usize>) -> Tour {
        let order = Order::new(nodes, self.size());
        Tour { cost: self.costs.of(&order), order }
    }
}

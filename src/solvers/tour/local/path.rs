//! A tour with one edge taken out, changed only on paper.
//!
//! Most chains of moves are abandoned, so the order itself is rewritten only for those that pay.

use crate::solvers::tour::order::{Order, Piece};

/// A stretch of the path as it was opened, by steps from the loose end that it had then.
#[derive(Clone, Copy, Debug)]
struct Span {
    first: usize,
    len: usize,
    reversed: bool,
}

/// Nodes are ranked from the loose end, at 0, to the anchor, which never moves.
#[derive(Debug, Default)]
pub(super) struct Path {
    origin: usize,
    runs_forwards: bool,
    spans: Vec<Span>,
}

impl Path {
    /// Takes out the edge that would lead back to `loose_end` from this direction.
    pub fn open(&mut self, order: &Order, loose_end: usize, runs_forwards: bool) {
        self.origin = order.position(loose_end);
        self.runs_forwards = runs_forwards;
        self.spans.clear();
        self.spans.push(Span { first: 0, len: order.len(), reversed: false });
    }

    #[inline]
    pub fn rank(&self, order: &Order, node: usize) -> usize {
        let position = order.position(node);
        let (ahead, behind) =
            if self.runs_forwards { (position, self.origin) } else { (self.origin, position) };
        let steps = order.wrap(ahead + order.len() - behind);
        let mut rank = 0;
        for span in &self.spans {
            let offset = steps.wrapping_sub(span.first);
            if offset < span.len {
                return rank + if span.reversed { span.len - 1 - offset } else { offset };
            }
            rank += span.len;
        }
        rank
    }

    #[inline]
    pub fn node(&self, order: &Order, mut rank: usize) -> usize {
        let mut spans = &self.spans[..];
        while rank >= spans[0].len {
            rank -= spans[0].len;
            spans = &spans[1..];
        }
        let offset = if spans[0].reversed { spans[0].len - 1 - rank } else { rank };
        order.at(self.position(order, spans[0].first + offset))
    }

    /// Reverses the nodes with ranks in `from..to`.
    pub fn reverse(&mut self, from: usize, to: usize) {
        let (from, to) = (self.split(from), self.split(to));
        let spans = &mut self.spans[from..to];
        spans.reverse();
        spans.iter_mut().for_each(|span| span.reversed ^= true);
    }

    pub fn pieces<'a>(&'a self, order: &'a Order) -> impl Iterator<Item = Piece> + 'a {
        self.spans.iter().map(|span| {
            let lowest = if self.runs_forwards { span.first } else { span.first + span.len - 1 };
            let reversed = span.reversed == self.runs_forwards;
            Piece { first: self.position(order, lowest), len: span.len, reversed }
        })
    }

    #[inline]
    fn position(&self, order: &Order, steps: usize) -> usize {
        order.wrap(self.origin + if self.runs_forwards { steps } else { order.len() - steps })
    }

    /// Makes a span begin at this rank, and returns its index.
    fn split(&mut self, mut rank: usize) -> usize {
        let mut index = 0;
        while rank > 0 {
            let span = &mut self.spans[index];
            index += 1;
            if rank < span.len {
                let mut rest = Span { len: span.len - rank, ..*span };
                span.len = rank;
                if span.reversed {
                    span.first += rest.len;
                } else {
                    rest.first += rank;
                }
                self.spans.insert(index, rest);
                break;
            }
            rank -= span.len;
        }
        index
    }
}

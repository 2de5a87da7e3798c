//! The summaries of all of a route's beginnings and endings under one rule.

use std::ops::Range;

pub(in crate::solvers::fleet) trait Summary: Copy {
    /// This piece, a leg that takes `travel`, and the next piece, as one.
    fn then(self, travel: f64, next: Self) -> Self;
}

#[derive(Clone, Default)]
pub(in crate::solvers::fleet) struct Summaries<S> {
    heads: Vec<S>,
    /// Shortest first, so that those behind a change stay where they are.
    tails: Vec<S>,
}

impl<S: Summary> Summaries<S> {
    /// The stops up to and including this position.
    #[inline]
    pub fn head(&self, position: usize) -> S {
        self.heads[position]
    }

    /// The stops from this position on.
    #[inline]
    pub fn tail(&self, position: usize) -> S {
        self.tails[self.tails.len() - 1 - position]
    }

    #[inline]
    pub fn whole(&self) -> S {
        self.heads[self.heads.len() - 1]
    }

    /// Catches up with a route of `length` stops of which only these positions have changed.
    #[inline(always)]
    pub fn refresh(
        &mut self,
        length: usize,
        changed: Range<usize>,
        stop: impl Fn(usize) -> S,
        travel_into: impl Fn(usize) -> f64,
    ) {
        self.refresh_heads(length, changed.start, &stop, &travel_into);
        self.refresh_tails(length, changed.end, stop, travel_into);
    }

    /// Catches up with a route of `length` stops that is new from the position `changed` on.
    #[inline(always)]
    pub fn refresh_heads(
        &mut self,
        length: usize,
        changed: usize,
        stop: impl Fn(usize) -> S,
        travel_into: impl Fn(usize) -> f64,
    ) {
        let mut head = if changed == 0 { stop(0) } else { self.heads[changed - 1] };
        self.heads.resize(length, head);
        self.heads[changed.max(1) - 1] = head;
        for position in changed.max(1)..length {
            head = head.then(travel_into(position), stop(position));
            self.heads[position] = head;
        }
    }

    /// Catches up with a route of `length` stops that is as it was from the position `kept` on.
    #[inline(always)]
    pub fn refresh_tails(
        &mut self,
        length: usize,
        kept: usize,
        stop: impl Fn(usize) -> S,
        travel_into: impl Fn(usize) -> f64,
    ) {
        let last = length - 1;
        let mut tail = if kept == length { stop(last) } else { self.tails[last - kept] };
        self.tails.resize(length, tail);
        self.tails[last - kept.min(last)] = tail;
        for position in (0..kept.min(last)).rev() {
            tail = stop(position).then(travel_into(position + 1), tail);
            self.tails[last - position] = tail;
        }
    }

    /// Copies without allocating, which a derived `clone_from` does not.
    pub fn copy_from(&mut self, other: &Self) {
        self.heads.clone_from(&other.heads);
        self.tails.clone_from(&other.tails);
    }

    pub fn copy_all(own: &mut Vec<Self>, others: &[Self])
    where
        S: Default,
    {
        own.resize_with(others.len(), Self::default);
        own.iter_mut().zip(others).for_each(|(own, other)| own.copy_from(other));
    }
}

//! The summaries of all of a route's beginnings and endings under one rule.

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

    /// Catches up with a route of `length` stops whose `changed` positions are new.
    #[inline]
    pub fn refresh(
        &mut self,
        length: usize,
        changed: std::ops::Range<usize>,
        stop: impl Fn(usize) -> S,
        travel_into: impl Fn(usize) -> f64,
    ) {
        self.heads.truncate(changed.start);
        self.tails.truncate(length - changed.end);
        if self.heads.is_empty() {
            self.heads.push(stop(0));
        }
        if self.tails.is_empty() {
            self.tails.push(stop(length - 1));
        }
        let mut head = self.heads[self.heads.len() - 1];
        self.heads.extend((self.heads.len()..length).map(|position| {
            head = head.then(travel_into(position), stop(position));
            head
        }));
        let mut tail = self.tails[self.tails.len() - 1];
        self.tails.extend((0..length - self.tails.len()).rev().map(|position| {
            tail = stop(position).then(travel_into(position + 1), tail);
            tail
        }));
    }

    /// Copies without allocating, which a derived `clone_from` does not.
    pub fn copy_from(&mut self, other: &Self) {
        self.heads.clone_from(&other.heads);
        self.tails.clone_from(&other.tails);
    }
}

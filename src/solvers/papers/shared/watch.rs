//! Lets inner loops of any size heed the deadline, without reading the clock at every turn.

use std::cell::Cell;

use crate::search::Deadline;

/// A few milliseconds of the slowest legs, and a microsecond of the quickest.
const STEPS_PER_READING: usize = 512;

pub(crate) struct Watch {
    deadline: Deadline,
    steps: Cell<usize>,
}

impl Watch {
    pub fn new(deadline: Deadline) -> Self {
        Self { deadline, steps: Cell::new(0) }
    }

    /// Whether to give up, in place of taking so many more steps. Once true, it stays true.
    #[inline]
    pub fn is_up(&self, steps: usize) -> bool {
        self.steps.set(self.steps.get().saturating_add(steps));
        if self.steps.get() < STEPS_PER_READING {
            return false;
        }
        let is_up = self.deadline.has_passed();
        if !is_up {
            self.steps.set(0);
        }
        is_up
    }
}

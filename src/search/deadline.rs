//! The two ways to end a search from outside it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

/// Stops a search from another thread. Clones share one switch.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Asks the search to end with the best that it has.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`Cancel::cancel`] was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The time limit and the cancel switch, for set-up code and helper threads to watch.
#[derive(Clone, Debug, Default)]
pub(crate) struct Deadline {
    pub(super) cancel: Cancel,
    pub(super) at: Option<Instant>,
}

impl Deadline {
    /// Reads the clock, so call it every few microseconds at most and every few milliseconds at least.
    pub fn has_passed(&self) -> bool {
        self.cancel.is_cancelled() || self.at.is_some_and(|at| Instant::now() >= at)
    }
}

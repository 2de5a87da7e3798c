//! Time windows, summarised as by Vidal, Crainic, Gendreau and Prins (2013).

use super::{Summary, larger, over, smaller};

#[derive(Clone, Copy, Debug, Default)]
pub(in crate::solvers::fleet) struct Timing {
    /// The least time that the piece takes, waiting included.
    pub duration: f64,
    /// The time that would have to be turned back to meet every window.
    pub lateness: f64,
    /// Starting between these two gives the least duration and lateness.
    pub earliest: f64,
    pub latest: f64,
}

impl Timing {
    #[inline]
    pub fn visit(work: f64, earliest: f64, latest: f64) -> Self {
        Self { duration: work, lateness: 0.0, earliest, latest }
    }

    #[inline]
    pub fn any_time(work: f64) -> Self {
        Self::visit(work, f64::NEG_INFINITY, f64::INFINITY)
    }

    #[inline]
    pub fn taking(self, work: f64) -> Self {
        Self { duration: work, ..self }
    }

    /// The soonest that the piece can be left.
    #[inline]
    pub fn finish(&self) -> f64 {
        self.earliest + self.duration - self.lateness
    }
}

impl Summary for Timing {
    #[inline]
    fn then(self, travel: f64, next: Self) -> Self {
        let offset = self.duration - self.lateness + travel;
        let wait = over(next.earliest - offset, self.latest);
        let late = over(self.earliest + offset, next.latest);
        Self {
            duration: self.duration + travel + wait + next.duration,
            lateness: self.lateness + late + next.lateness,
            earliest: larger(next.earliest - offset, self.earliest) - wait,
            latest: smaller(next.latest - offset, self.latest) + late,
        }
    }
}

//! Events, the least and most time between them, and the earliest times that keep to both.

use super::Time;
use crate::ordering::Ordering;

/// A wait or a delay this short is only rounding.
pub(super) const INSTANT: f64 = 1e-9;

pub(super) type Event = usize;

/// A time between two events.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gap {
    pub from: Event,
    pub to: Event,
    pub length: f64,
}

/// A system of difference constraints.
#[derive(Debug, Default)]
pub(super) struct Network {
    /// For each event, a time that it does not come before.
    pub floors: Vec<f64>,
    /// For each event, a time past which no span may put it off.
    pub deadlines: Vec<f64>,
    /// `to` comes at least so long after `from`. Listed so that one pass settles them all.
    pub lags: Vec<Gap>,
    /// `to` comes at most so long after `from`, which may therefore have to be put off.
    pub spans: Vec<Gap>,
}

#[derive(Debug, Default)]
pub(super) struct Schedule {
    pub times: Vec<Time>,
    /// The event that holds each one back, unless its floor does.
    pub causes: Vec<Option<Event>>,
}

impl Network {
    pub fn add_event(&mut self, floor: f64) -> Event {
        self.floors.push(floor);
        self.deadlines.push(f64::INFINITY);
        self.floors.len() - 1
    }

    /// Puts the lags in order. Where events wait for each other in a circle, it drops the lag of
    /// that circle that was added last. Returns the circles.
    pub fn sort_lags(&mut self) -> Vec<Vec<Event>> {
        let arcs: Vec<_> = self.lags.iter().map(|lag| (lag.from, lag.to)).collect();
        let Ordering { nodes, cycles } = Ordering::new(self.floors.len(), &arcs);
        let mut ranks = vec![0; nodes.len()];
        for (rank, &event) in nodes.iter().enumerate() {
            ranks[event] = rank;
        }
        self.lags.retain(|lag| ranks[lag.from] < ranks[lag.to]);
        self.lags.sort_by_key(|lag| ranks[lag.to]);
        cycles.iter().map(|cycle| cycle.iter().map(|&arc| arcs[arc].0).collect()).collect()
    }

    /// The least solution.
    pub fn earliest(&mut self) -> Schedule {
        let times = self.floors.iter().map(|&floor| Time::at(floor)).collect();
        let mut schedule = Schedule::new(times, &self.lags);
        if !self.spans.is_empty() {
            let ceilings = self.ceilings(&schedule.times);
            self.settle(&mut schedule, Some(&ceilings));
        }
        schedule
    }

    /// The longest path to each event from any of these, or minus infinity where there is none.
    pub fn longest_paths(&mut self, sources: impl Iterator<Item = Event>) -> Vec<Time> {
        let mut times = vec![Time::at(f64::NEG_INFINITY); self.floors.len()];
        for source in sources {
            times[source] = Time::at(0.0);
        }
        let mut schedule = Schedule::new(times, &self.lags);
        self.settle(&mut schedule, None);
        schedule.times
    }

    /// The latest time of each event that makes nothing late, or later than it already is.
    pub fn ceilings(&self, times: &[Time]) -> Vec<Time> {
        let deadlines = self.deadlines.iter().zip(times);
        let mut ceilings: Vec<_> =
            deadlines.map(|(&deadline, &time)| time.max(Time::at(deadline))).collect();
        for lag in self.lags.iter().rev() {
            if ceilings[lag.to].is_finite() {
                ceilings[lag.from] = ceilings[lag.from].min(ceilings[lag.to] + -lag.length);
            }
        }
        ceilings
    }

    /// Bellman and Ford's method, where each pass follows one more span backward.
    fn settle(&mut self, schedule: &mut Schedule, ceilings: Option<&[Time]>) {
        for _ in 0..2 * self.spans.len() + 2 {
            if !schedule.put_off(&mut self.spans, ceilings) {
                break;
            }
            schedule.follow(&self.lags);
        }
    }
}

impl Schedule {
    fn new(times: Vec<Time>, lags: &[Gap]) -> Self {
        let mut schedule = Self { causes: vec![None; times.len()], times };
        schedule.follow(lags);
        schedule
    }

    fn follow(&mut self, lags: &[Gap]) {
        for lag in lags {
            if self.times[lag.from].is_finite() {
                let ready = self.times[lag.from] + lag.length;
                if ready - self.times[lag.to] > 0.0 {
                    self.times[lag.to] = ready;
                    self.causes[lag.to] = Some(lag.from);
                }
            }
        }
    }

    /// Delays the start of each span that is too long, and says whether there was one.
    ///
    /// Where a deadline forbids that, or the end would only move with it, no timing keeps the
    /// limit. That span is stretched instead, and the rules then report it with the least excess.
    fn put_off(&mut self, spans: &mut [Gap], ceilings: Option<&[Time]>) -> bool {
        let mut has_moved = false;
        for span in spans {
            let length = self.times[span.to] - self.times[span.from];
            if !self.times[span.to].is_finite() || length <= span.length + INSTANT {
                continue;
            }
            let wanted = self.times[span.to] + -span.length;
            let allowed = ceilings.map_or(wanted, |ceilings| wanted.min(ceilings[span.from]));
            if allowed - self.times[span.from] <= INSTANT
                || self.chain_behind(span.to).any(|event| event == span.from)
            {
                span.length = length;
            } else {
                self.times[span.from] = allowed;
                self.causes[span.from] = Some(span.to);
                has_moved = true;
            }
        }
        has_moved
    }

    /// The event, what holds it back, what holds that back, and so on.
    pub fn chain_behind(&self, event: Event) -> impl Iterator<Item = Event> {
        std::iter::successors(Some(event), |&event| self.causes[event]).take(self.causes.len())
    }
}

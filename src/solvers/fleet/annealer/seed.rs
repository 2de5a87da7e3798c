//! Choosing the task around which a step changes the plan.

use super::Annealer;

/// The chance that a step is aimed at what holds the plan back.
const AIMED: f64 = 0.3;
/// With more tasks than this, most steps stay among so many neighbours of an earlier seed. They
/// then find their routes and legs in the processor's cache, which makes them a third faster.
const CACHED_TASKS: usize = 200;
const LINGER: f64 = 0.93;
const AREA: usize = 24;

impl Annealer<'_> {
    /// Any task, or else one that holds the plan back: on a route that breaks a limit, or on a
    /// long path.
    pub(super) fn pick_seed(&mut self) -> usize {
        let (model, is_aimed) = (self.solution.model, self.random.chance(AIMED));
        if let Some(task) = is_aimed.then(|| self.task_on_broken_route()).flatten() {
            return task;
        }
        if model.rules.makespan {
            return self.critical_task(if is_aimed {
                model.vehicles.len().clamp(2, 12)
            } else {
                1
            });
        }
        if model.task_count() > CACHED_TASKS && self.random.chance(LINGER) {
            let task = model.neighbours(self.area)[self.random.below(AREA)] as usize;
            if self.solution.spot(task).is_some() {
                return task;
            }
        }
        self.area = self.any_task();
        self.area
    }

    fn any_task(&mut self) -> usize {
        let own = self.solution.own_tasks();
        own.get(self.random.below(own.len())).copied().unwrap_or_default()
    }

    fn task_on_broken_route(&mut self) -> Option<usize> {
        if self.current.is_feasible() {
            return None;
        }
        let routes = self.solution.routes();
        let (before, after) = routes.split_at(self.random.below(routes.len()));
        let visits = after.iter().chain(before).find(|route| !route.price.is_feasible())?.visits();
        self.solution.model.nodes.task(visits.get(self.random.below(visits.len()))?.node)
    }

    /// Of so many random tasks, the one that is on the longest path.
    fn critical_task(&mut self, draws: usize) -> usize {
        let mut longest = (f64::NEG_INFINITY, self.any_task());
        for draw in 0..draws {
            let task = if draw == 0 { longest.1 } else { self.any_task() };
            let span = match self.solution.spot(task) {
                Some(at) if self.solution.is_coupled() => self.solution.span(at),
                Some(at) => self.solution.route(at.route).measures.arrival,
                None => continue,
            };
            if span > longest.0 {
                longest = (span, task);
            }
        }
        longest.1
    }
}

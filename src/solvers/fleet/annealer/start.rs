//! Getting an annealer to a solution that it can start from.

use super::Annealer;
use super::habits::Habits;
use crate::search::Deadline;
use crate::solvers::fleet::grow::Grower;
use crate::solvers::fleet::insert::Effort;
use crate::solvers::fleet::model::JobId;
use crate::solvers::fleet::moves::{settle_depots, tend_refills};
use crate::solvers::fleet::price::BROKEN;
use crate::solvers::fleet::repair::{Shedder, clear_route, remove_orphans, untangle};
use crate::solvers::fleet::solution::{Layout, Share};
use crate::solvers::fleet::stage::Stage;

/// Up to this size, coupled routes are timed exactly before each insertion into a first plan.
const RETIMED_TASKS: usize = 1500;
/// A route that still overruns after shedding so many times is quicker to build anew.
const MOST_SHEDDING: usize = 100;

impl Annealer<'_> {
    /// Goes on from a layout as it is, under another stage.
    pub fn resume(&mut self, layout: &Layout, stage: Stage) {
        self.solution.load(layout);
        self.begin(stage);
    }

    /// Goes on from a layout with the same stage and weights.
    pub fn adopt(&mut self, layout: &Layout) {
        self.solution.load(layout);
        self.take_stock();
    }

    /// Likewise from a share of a layout. Its best is then the best of that share.
    pub fn take_share(&mut self, whole: &Layout, share: &Share) {
        self.best = None;
        self.solution.load_share(whole, share);
        self.take_stock();
    }

    /// Builds a plan route by route. The annealer must be new.
    pub fn grow(&mut self, stage: Stage, deadline: &Deadline) {
        self.solution.set_weights(
            stage.weights(self.solution.model, self.solution.standing_apart().makespan),
        );
        Grower::new(&mut self.solution, &mut self.recreate.inserter).run(deadline);
        let mut layout = Layout::default();
        self.solution.save(&mut layout);
        self.rebuild(&layout, stage, deadline);
    }

    /// Forgets its best, mends a layout that may be partial or break rules, and adds what it can.
    /// The result keeps every limit that leaving jobs out can keep, unless time runs out.
    pub fn rebuild(&mut self, layout: &Layout, stage: Stage, deadline: &Deadline) {
        let model = self.solution.model;
        self.best = None;
        self.solution.load(layout);
        self.stage = Stage::strict(model, stage.focus);
        let makespan = self.solution.standing_apart().makespan;
        self.solution.set_weights(self.stage.weights(model, makespan));
        self.make_valid(deadline);

        self.recreate.inserter.blink = 0.0;
        self.recreate.inserter.retimes = model.task_count() <= RETIMED_TASKS;
        if model.rules.makespan && self.solution.unserved().len() > model.jobs.len() / 2 {
            self.share_out(deadline);
        }
        self.insert_all(0..model.jobs.len(), deadline);
        self.make_valid(deadline);
        self.begin(stage);
    }

    /// Adds the jobs that another layout serves, at whatever penalty.
    pub fn catch_up_with(&mut self, layout: &Layout, deadline: &Deadline) {
        let model = self.solution.model;
        self.insert_all(layout.tasks(model).map(|task| model.job_of[task]), deadline);
        untangle(&mut self.solution, &mut self.timetable, &mut Vec::new(), deadline);
        remove_orphans(&mut self.solution);
        self.take_stock();
    }

    /// Marks the jobs that no vehicle could serve even with nothing else to do, and those that wait
    /// for them. That is no proof, since another task may open a way, but they seldom repay a try.
    /// The annealer must be new.
    pub fn find_doubtful(mut self, jobs: &[JobId], deadline: &Deadline) -> Vec<bool> {
        let (model, inserter) = (self.solution.model, &mut self.recreate.inserter);
        let mut doubtful = vec![false; model.jobs.len()];
        for &job in jobs.iter().take_while(|_| !deadline.has_passed()) {
            inserter.survey(&self.solution);
            doubtful[job] = !inserter.insert(&mut self.solution, job, BROKEN, Effort::Persistent);
            self.solution.roll_back();
        }
        for &task in &model.links.order {
            doubtful[model.job_of[task]] |=
                model.links.before[task].iter().any(|link| doubtful[model.job_of[link.task]]);
        }
        doubtful
    }

    fn begin(&mut self, stage: Stage) {
        self.stage = stage;
        self.solution.commit();
        let makespan = self.timetable.standing(&self.solution).unwrap_or_default().makespan;
        let weights = self.penalties.begin(&self.solution, &stage, makespan);
        self.solution.set_weights(weights);
        self.habits = Habits::new(&self.solution);
        self.take_stock();
    }

    fn take_stock(&mut self) {
        if let Some(standing) = self.timetable.standing(&self.solution) {
            self.remember(&standing);
            self.settle_on(standing);
        } else {
            // The locks themselves deadlock, and anything at all would be better.
            self.current.lost.pinned = f64::MAX;
            self.solution.commit();
        }
    }

    pub(super) fn insert_all(&mut self, jobs: impl Iterator<Item = JobId>, deadline: &Deadline) {
        for job in jobs {
            self.recreate.queue(&self.solution, job, Effort::Thorough);
        }
        self.recreate.run(&mut self.solution, &self.stage, |_| deadline.has_passed());
    }

    /// Sheds jobs until the limits hold, waiting for other routes included.
    fn make_valid(&mut self, deadline: &Deadline) {
        let (solution, timetable) = (&mut self.solution, &mut self.timetable);
        let mut removed = Vec::new();
        untangle(solution, timetable, &mut removed, deadline);
        let mut shedder = Shedder {
            stage: &self.stage,
            random: &mut self.random,
            spared: &[],
            removed: &mut removed,
        };
        let routes = 0..solution.routes().len();
        routes
            .clone()
            .take_while(|_| !deadline.has_passed())
            .for_each(|route| tend_refills(solution, route));
        for attempt in 0.. {
            remove_orphans(solution);
            settle_depots(solution);
            let Some(standing) = timetable.standing(solution) else { return };
            let overrun: Vec<usize> = routes
                .clone()
                .filter(|&route| timetable.price(solution, route).overrun() > 0.0)
                .collect();
            if overrun.is_empty() || deadline.has_passed() {
                return self.remember(&standing);
            }
            if attempt == MOST_SHEDDING {
                overrun.into_iter().for_each(|route| clear_route(solution, route, shedder.removed));
                continue;
            }
            let shed = overrun
                .into_iter()
                .filter(|&route| !deadline.has_passed() && shedder.shed_once(solution, route))
                .count();
            // A route that has nothing to give may be late for another's sake.
            if shed == 0
                && !(solution.model.rules.coupled
                    && routes.clone().any(|route| shedder.shed_once(solution, route)))
            {
                return;
            }
        }
    }
}

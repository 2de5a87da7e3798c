//! Getting an annealer to a solution that it can start from.

use super::annealer::Annealer;
use super::insert::{Effort, Inserter};
use super::model::{JobId, Model};
use super::moves::{settle_depots, tend_refills};
use super::price::BROKEN;
use super::repair::{Shedder, remove_orphans, untangle};
use super::solution::{Layout, Solution};
use super::stage::{Focus, Stage};
use crate::search::{Deadline, Random};

impl Annealer<'_> {
    /// Goes on from a layout as it is, under another stage.
    pub fn resume(&mut self, layout: &Layout, stage: Stage) {
        self.solution.load(layout);
        self.begin(stage);
    }

    /// Forgets its best, mends a layout that may be partial or break rules, and adds what it can.
    /// The result keeps every limit that leaving jobs out can keep, unless time runs out.
    pub fn rebuild(&mut self, layout: &Layout, stage: Stage, deadline: &Deadline) {
        let model = self.solution.model;
        self.best = None;
        self.solution.load(layout);
        self.stage = Stage::new(model, stage.focus, true);
        let makespan = self.solution.standing_apart().makespan;
        self.solution.set_weights(self.stage.weights(model, makespan));
        untangle(&mut self.solution, &mut self.timetable, &mut Vec::new());
        self.make_valid(deadline);

        self.recreate.inserter.blink = 0.0;
        for job in 0..model.jobs.len() {
            self.recreate.queue(&self.solution, job, Effort::Thorough);
        }
        self.recreate.run(&mut self.solution, &self.stage, |_| deadline.has_passed());
        untangle(&mut self.solution, &mut self.timetable, &mut Vec::new());
        self.make_valid(deadline);
        self.begin(stage);
    }

    /// Adds the jobs that another layout serves, at whatever penalty.
    pub fn force_complete(&mut self, like: &Layout) {
        let model = self.solution.model;
        for task in like.0.iter().flatten().filter_map(|&node| model.nodes.task(node)) {
            self.recreate.queue(&self.solution, model.job_of[task], Effort::Thorough);
        }
        self.recreate.run(&mut self.solution, &self.stage, |_| false);
        untangle(&mut self.solution, &mut self.timetable, &mut Vec::new());
        remove_orphans(&mut self.solution);
        self.begin(self.stage);
    }

    fn begin(&mut self, stage: Stage) {
        self.stage = stage;
        self.solution.commit();
        let makespan = self.timetable.standing(&self.solution).unwrap_or_default().makespan;
        self.solution.set_weights(self.penalties.begin(self.solution.model, &stage, makespan));
        if let Some(standing) = self.timetable.standing(&self.solution) {
            self.current = standing;
            self.remember(&standing);
            if self.solution.is_coupled() {
                self.timetable.renew_paths(&mut self.solution);
            }
        } else {
            self.current.lost.pinned = f64::MAX;
        }
    }

    /// Sheds jobs until the limits hold, waiting for other routes included.
    fn make_valid(&mut self, deadline: &Deadline) {
        let (solution, timetable) = (&mut self.solution, &mut self.timetable);
        let mut removed = Vec::new();
        let mut shedder = Shedder {
            stage: &self.stage,
            random: &mut self.random,
            spared: &[],
            removed: &mut removed,
        };
        let routes = 0..solution.routes().len();
        routes.clone().for_each(|route| tend_refills(solution, route));
        loop {
            remove_orphans(solution);
            if solution.model.rules.any_depot {
                settle_depots(solution);
            }
            if timetable.standing(solution).is_none() || deadline.has_passed() {
                return;
            }
            let overrun: Vec<usize> = routes
                .clone()
                .filter(|&route| timetable.price(solution, route).overrun() > 0.0)
                .collect();
            if overrun.is_empty() {
                break;
            }
            // A route that has nothing to give may be late for another's sake.
            let shed = overrun
                .into_iter()
                .filter(|&route| !deadline.has_passed() && shedder.shed_one(solution, route))
                .count();
            if shed == 0
                && !(solution.model.rules.coupled
                    && routes.clone().any(|route| shedder.shed_one(solution, route)))
            {
                break;
            }
        }
        if let Some(standing) = timetable.standing(solution) {
            self.remember(&standing);
        }
    }
}

/// Marks the jobs that no vehicle could serve even with nothing else to do, and those that wait
/// for them. That is no proof, since another task may open a way, but they seldom repay a try.
pub(super) fn find_doubtful(model: &Model, jobs: &[JobId], deadline: &Deadline) -> Vec<bool> {
    let mut doubtful = vec![false; model.jobs.len()];
    let mut solution =
        Solution::new(model, Stage::new(model, Focus::Collect, true).weights(model, 0.0));
    let mut inserter = Inserter::new(Random::new(0));
    for &job in jobs.iter().take_while(|_| !deadline.has_passed()) {
        inserter.survey(&solution);
        doubtful[job] = !inserter.insert(&mut solution, job, BROKEN, Effort::Persistent);
        solution.roll_back();
    }
    for &task in &model.links.order {
        doubtful[model.job_of[task]] |=
            model.links.before[task].iter().any(|link| doubtful[model.job_of[link.task]]);
    }
    doubtful
}

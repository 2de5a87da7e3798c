//! Editing the current solution into a candidate.

use super::Annealer;
use crate::search::Deadline;
use crate::solvers::fleet::insert::Effort;
use crate::solvers::fleet::model::JobId;
use crate::solvers::fleet::moves::{descend, settle_depots, tend_refills, try_other_vehicles};
use crate::solvers::fleet::repair::{Shedder, remove_orphans};
use crate::solvers::fleet::shake::Shake;
use crate::solvers::fleet::solution::Solution;
use crate::solvers::fleet::stage::Focus;

/// The chance of overlooking a position in an ordinary step, and in a careless one.
const BLINK: f64 = 0.01;
const CARELESS_BLINK: f64 = 0.25;
/// The size of a small ruin beside the usual.
const SMALL_RUIN_SIZE: f64 = 0.4;
/// How many unserved jobs near the ruin, and from anywhere, are tried in a step.
const NEAR_UNSERVED: usize = 15;
const FAR_UNSERVED: usize = 5;
/// The chance that some unserved jobs are put in whatever they break, so that others must give
/// way; the chance that they are not those near the ruin; and how many they are at most.
const FORCE: f64 = 0.7;
const ELSEWHERE: f64 = 0.25;
const MOST_FORCED: usize = 5;
/// The chance that doubtful jobs are tried: seldom, and in a problem of about so many tasks often.
const HOPE: (f64, f64) = (0.02, 0.6);
const HOPEFUL_TASKS: f64 = 20.0;
/// Up to this many tasks, coupled routes are timed exactly before every insertion. Past it, in
/// ever fewer steps.
const ALWAYS_RETIMED: f64 = 12.0;

impl Annealer<'_> {
    /// Returns false if the edits came to nothing that could be accepted.
    pub(super) fn propose(&mut self, allowance: f64, deadline: &Deadline) -> bool {
        let model = self.solution.model;
        let seeks_more = self.stage.focus == Focus::Collect
            || self.stage.strict && !self.solution.unserved().is_empty();
        self.ruin.removed.clear();
        self.forced.clear();
        if !seeks_more && self.random.chance(self.habits.chain) {
            let is_changed = self.chain.exchange(&mut self.solution, allowance, &mut self.random);
            if is_changed {
                self.tidy_up();
            }
            return is_changed;
        }
        let inserter = &mut self.recreate.inserter;
        inserter.blink =
            if self.random.chance(self.habits.careless) { CARELESS_BLINK } else { BLINK };
        inserter.retimes =
            model.rules.coupled && self.random.chance(ALWAYS_RETIMED / model.task_count() as f64);

        let mut seed = self.pick_seed();
        self.tear_open(seed, deadline);
        if seeks_more && self.random.chance(FORCE) {
            seed = self.force_in(seed);
        }
        self.queue(seed, seeks_more);
        // Where insertions only add to the price, a candidate can be given up half built.
        let leeway =
            allowance + self.habits.promise + (self.current.price - self.current.price_apart);
        let only_adds = model.rules.nearly_monotone && !seeks_more;
        let hopeless = if only_adds { leeway } else { f64::INFINITY };
        // Only a coupled shake can take out so many jobs that the deadline needs watching.
        let gives_up = |solution: &Solution| {
            solution.price_change() > hopeless || model.rules.coupled && deadline.has_passed()
        };
        if !self.recreate.run(&mut self.solution, &self.stage, gives_up) {
            return false;
        }
        if self.random.chance(self.habits.other_vehicle) {
            try_other_vehicles(&mut self.solution, self.recreate.inserter.idle());
        }
        self.tidy_up();
        if self.solution.is_unchanged() {
            return false;
        }
        if self.random.chance(self.habits.descent) && self.improve(allowance) {
            if seeks_more {
                self.queue(seed, true);
                self.recreate.run(&mut self.solution, &self.stage, |_| false);
            }
            self.tidy_up();
        }
        true
    }

    fn tear_open(&mut self, seed: usize, deadline: &Deadline) {
        let trades = self.random.chance(self.habits.trade);
        if trades || self.random.chance(self.habits.shake) {
            let (solution, timetable, random) =
                (&mut self.solution, &mut self.timetable, &mut self.random);
            let mut shake =
                Shake { solution, timetable, random, deadline, removed: &mut self.ruin.removed };
            if trades { shake.trade(seed) } else { shake.around(seed) }
        }
        let size = if self.random.chance(self.habits.small_ruin) { SMALL_RUIN_SIZE } else { 1.0 };
        self.ruin.around(&mut self.solution, seed, size, &mut self.random);
        self.tend_touched_refills();
        if trades {
            self.shed_touched();
        }
    }

    /// Inserts a cluster of unserved jobs regardless of limits. Returns the task at its centre.
    fn force_in(&mut self, seed: usize) -> usize {
        let (model, unserved) = (self.solution.model, self.solution.unserved());
        let elsewhere = unserved
            .get(self.random.below(unserved.len()))
            .filter(|_| self.random.chance(ELSEWHERE));
        let centre = elsewhere.map_or(seed, |&job| model.jobs[job].task);
        let (wanted, is_hopeful) = (self.random.between(1, MOST_FORCED), self.hope());
        self.recreate.inserter.survey(&self.solution);
        for job in model.jobs_around(centre).filter(is_hopeful) {
            let is_new = !self.solution.is_served(job) && !self.ruin.removed.contains(&job);
            if is_new
                && self.recreate.inserter.insert(
                    &mut self.solution,
                    job,
                    f64::INFINITY,
                    Effort::Persistent,
                )
            {
                self.forced.push(job);
            }
            if self.forced.len() == wanted {
                break;
            }
        }
        // Where a detour can be a shortcut, the jobs still to come may mend the route instead.
        if model.rules.monotone || self.random.chance(0.5) {
            self.shed_touched();
        }
        centre
    }

    /// Queues the removed jobs, and if asked some that were not served before.
    fn queue(&mut self, seed: usize, seeks_more: bool) {
        let model = self.solution.model;
        let effort = |job: JobId| {
            if model.jobs[job].worth.is_optional() && seeks_more {
                Effort::Nearby
            } else {
                Effort::Persistent
            }
        };
        for &job in &self.ruin.removed {
            self.recreate.queue(&self.solution, job, effort(job));
        }
        if !seeks_more {
            return;
        }
        let (is_hopeful, unserved) = (self.hope(), self.solution.unserved());
        let mut is_queued = |job: &JobId| {
            is_hopeful(job) && self.recreate.queue(&self.solution, *job, effort(*job))
        };
        model.jobs_around(seed).filter(&mut is_queued).take(NEAR_UNSERVED).for_each(drop);
        let (before, after) = unserved.split_at(self.random.below(unserved.len()));
        after
            .iter()
            .chain(before)
            .copied()
            .take(20 * FAR_UNSERVED)
            .filter(is_queued)
            .take(FAR_UNSERVED)
            .for_each(drop);
    }

    /// Gives a promising candidate local search. Returns whether that changed it.
    fn improve(&mut self, allowance: f64) -> bool {
        let promise = self.habits.promise * self.stage.promise_scale();
        if self.is_plainly_worse(allowance + promise)
            || self.stage.worsening(&self.solution.standing_apart(), &self.current)
                > allowance + promise
        {
            return false;
        }
        self.rejoined.clear();
        self.solution.find_rejoined(&mut self.rejoined);
        descend(&mut self.solution, &mut self.rejoined)
    }

    /// Restores what holds of every solution: no idle refill, no orphan, idle agents at home.
    fn tidy_up(&mut self) {
        self.tend_touched_refills();
        if self.stage.strict {
            self.shed_touched();
        }
        remove_orphans(&mut self.solution);
        settle_depots(&mut self.solution);
    }

    fn shed_touched(&mut self) {
        let mut shedder = Shedder {
            stage: &self.stage,
            random: &mut self.random,
            spared: &self.forced,
            removed: &mut self.ruin.removed,
        };
        let mut next = 0;
        while let Some(&route) = self.solution.touched().get(next) {
            shedder.shed(&mut self.solution, route);
            next += 1;
        }
    }

    fn tend_touched_refills(&mut self) {
        for index in 0..self.solution.touched().len() {
            let route = self.solution.touched()[index];
            tend_refills(&mut self.solution, route);
        }
    }
}

impl<'a> Annealer<'a> {
    /// Which unserved jobs to try in this step. Doubtful ones get a turn now and then, and often
    /// where one task can open the way to another.
    fn hope(&mut self) -> impl Fn(&JobId) -> bool + use<'a> {
        let model = self.solution.model;
        let often = (HOPEFUL_TASKS / model.task_count() as f64).clamp(HOPE.0, HOPE.1);
        let tries_all = self.random.chance(if model.rules.monotone { HOPE.0 } else { often });
        let doubtful = self.doubtful;
        move |&job| tries_all || !doubtful[job]
    }
}

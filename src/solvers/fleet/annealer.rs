//! One thread's search: ruin, recreate, improve, and accept or undo.

use super::coupling::Timetable;
use super::insert::{Effort, Inserter};
use super::model::{JobId, Model};
use super::moves::{descend, settle_depots, tend_refills};
use super::penalties::Penalties;
use super::population::Elite;
use super::recreate::Recreate;
use super::repair::{Shedder, remove_orphans};
use super::ruin::Ruin;
use super::shake::Shake;
use super::solution::{Solution, Standing};
use super::stage::{Focus, Stage};
use crate::search::{Deadline, Random};

/// The chance of a shake in a step.
const SHAKE: f64 = 0.05;
/// The chance of overlooking a position in an ordinary step, and in a careless one.
const BLINK: f64 = 0.01;
const CARELESS_BLINK: f64 = 0.25;
const CARELESS: f64 = 0.05;
/// A candidate that misses acceptance by less than this gets local search.
const PROMISE: f64 = 1.0;
const DESCENT: f64 = 0.5;
/// The chance that a ruin is aimed at what holds the plan back.
const AIMED: f64 = 0.3;
/// How many unserved jobs near the ruin, and from anywhere, are tried in a step.
const NEAR_UNSERVED: usize = 15;
const FAR_UNSERVED: usize = 5;
/// The chance that unserved jobs are put in whatever they break, so that others must give way.
const FORCE: f64 = 0.5;
const ELSEWHERE: f64 = 0.5;
const MOST_FORCED: usize = 5;

pub(super) struct Annealer<'a> {
    pub solution: Solution<'a>,
    pub current: Standing,
    /// The best valid solution since the search last started afresh.
    pub best: Option<Elite>,
    pub stage: Stage,
    pub random: Random,
    pub steps: u64,
    /// Jobs that no vehicle could serve even with nothing else to do.
    pub doubtful: &'a [bool],
    pub(super) ruin: Ruin,
    pub(super) recreate: Recreate,
    pub(super) timetable: Timetable,
    pub(super) penalties: Penalties,
    forced: Vec<JobId>,
    rejoined: Vec<usize>,
}

impl<'a> Annealer<'a> {
    pub fn new(model: &'a Model<'a>, doubtful: &'a [bool], mut random: Random) -> Self {
        let stage = Stage::new(model, Focus::Collect, true);
        Self {
            solution: Solution::new(model, stage.weights(model, 0.0)),
            current: Standing::default(),
            best: None,
            stage,
            steps: 0,
            doubtful,
            ruin: Ruin::default(),
            recreate: Recreate::new(model, Inserter::new(random.fork())),
            timetable: Timetable::default(),
            penalties: Penalties::new(),
            forced: Vec::new(), rejoined: Vec::new(),
            random,
        }
    }

    pub fn run(&mut self, steps: u64, temperature: f64, deadline: &Deadline) {
        for _ in 0..steps {
            if deadline.has_passed() {
                return;
            }
            let allowance = -temperature * (1.0 - self.random.fraction()).ln();
            if !(self.propose(allowance) && self.judge(allowance)) {
                self.solution.roll_back();
            }
            self.adapt();
            self.steps += 1;
        }
    }

    /// Edits the solution into a candidate. Returns false if that came to nothing.
    fn propose(&mut self, allowance: f64) -> bool {
        let model = self.solution.model;
        let mut seed = self.pick_seed();
        self.ruin.removed.clear();
        self.recreate.inserter.blink =
            if self.random.chance(CARELESS) { CARELESS_BLINK } else { BLINK };
        let is_shaken = self.random.chance(SHAKE);
        if is_shaken {
            let (solution, timetable, random) =
                (&mut self.solution, &mut self.timetable, &mut self.random);
            Shake { solution, timetable, random, removed: &mut self.ruin.removed }.around(seed);
        }
        self.ruin.around(&mut self.solution, seed, &mut self.random);
        self.tend_refills();
        let seeks_more = self.stage.focus == Focus::Collect
            || self.stage.strict && self.solution.unserved().len() > self.ruin.removed.len();
        self.forced.clear();
        if seeks_more && self.random.chance(FORCE) {
            if self.random.chance(ELSEWHERE) {
                let unserved = self.solution.unserved();
                seed = unserved.get(self.random.below(unserved.len())).map_or(seed, |&job| model.jobs[job].task);
            }
            self.force_in(seed);
        }
        self.queue_removed();
        if seeks_more {
            self.queue_unserved(seed);
        }
        // Where insertions only add to the price, a candidate can be given up half built.
        let hopeless =
            if model.rules.monotone && !seeks_more { allowance + PROMISE + (self.current.price - self.current.price_apart) } else { f64::INFINITY };
        if !self
            .recreate
            .run(&mut self.solution, &self.stage, |solution| solution.price_change() > hopeless)
        {
            return false;
        }
        self.finish_candidate();
        if self.solution.is_unchanged() {
            return false;
        }
        self.improve(seed, allowance, seeks_more);
        true
    }

    /// Gives a promising candidate local search, and fills the room that this makes.
    fn improve(&mut self, seed: usize, allowance: f64, seeks_more: bool) {
        let promise = PROMISE * self.stage.heat(self.solution.model).max(1.0);
        if self.stage.worsening(&self.solution.standing_apart(), &self.current)
            > allowance + promise
        {
            return;
        }
        // Local search sees each route alone, so with coupled routes it is not always for the better.
        if !self.random.chance(DESCENT) {
            return;
        }
        self.rejoined.clear();
        self.solution.find_rejoined(&mut self.rejoined);
        if descend(&mut self.solution, &mut self.rejoined) {
            if seeks_more {
                self.queue_removed();
                self.queue_unserved(seed);
                self.recreate.run(&mut self.solution, &self.stage, |_| false);
            }
            self.finish_candidate();
        }
    }

    fn finish_candidate(&mut self) {
        self.tend_refills();
        if self.stage.strict {
            self.shed_touched();
        }
        remove_orphans(&mut self.solution);
        if self.solution.model.rules.any_depot {
            settle_depots(&mut self.solution);
        }
    }

    /// Keeps the candidate if it is good enough.
    fn judge(&mut self, allowance: f64) -> bool {
        let mut candidate = self.solution.standing_apart();
        if self.solution.model.rules.coupled {
            // Waiting only adds, so most candidates fail without being timed.
            if self.stage.worsening(&candidate, &self.current) > allowance
                && !self.would_be_best(&candidate)
            {
                return false;
            }
            let Some(timed) = self.timetable.standing(&self.solution) else { return false };
            candidate = timed;
        }
        self.remember(&candidate);
        if self.stage.worsening(&candidate, &self.current) > allowance {
            return false;
        }
        self.current = candidate;
        if self.solution.is_coupled() {
            self.timetable.renew_paths(&mut self.solution);
        }
        self.solution.commit();
        true
    }

    fn would_be_best(&self, candidate: &Standing) -> bool {
        !self.solution.may_slip() && candidate.is_feasible()
            && self.best.as_ref().is_none_or(|best| candidate.compare(&best.standing).is_lt())
    }

    pub(super) fn remember(&mut self, candidate: &Standing) {
        if self.would_be_best(candidate) {
            let best = self.best.get_or_insert_default();
            best.standing = *candidate;
            self.solution.save(&mut best.layout);
        }
    }

    fn adapt(&mut self) {
        let best_makespan = self.best.as_ref().map_or(f64::INFINITY, |best| best.standing.makespan);
        let (model, weights) = (self.solution.model, self.solution.weights());
        if let Some(weights) =
            self.penalties.observe(model, &self.stage, weights, &self.current, best_makespan)
        {
            self.solution.set_weights(weights);
            self.current = self.timetable.standing(&self.solution).unwrap_or(self.current);
        }
    }

    /// Any task, or else the best of a few at holding the plan back.
    fn pick_seed(&mut self) -> usize {
        let (solution, model) = (&self.solution, self.solution.model);
        let is_aimed =
            (model.rules.makespan || !self.current.is_feasible()) && self.random.chance(AIMED);
        let blame = |task: usize| {
            solution.spot(task).map_or((false, f64::NEG_INFINITY), |at| {
                let route = solution.route(at.route);
                let span =
                    if solution.is_coupled() { solution.span(at) } else { route.measures.arrival };
                (!route.price.is_feasible(), if model.rules.makespan { span } else { 0.0 })
            })
        };
        let draws = if is_aimed { model.vehicles.len().clamp(2, 12) } else { 1 };
        let tasks = (0..draws).map(|_| self.random.below(model.task_count()));
        tasks
            .reduce(|most, task| if blame(task) > blame(most) { task } else { most })
            .unwrap_or_default()
    }

    fn queue_removed(&mut self) {
        let is_optional = self.stage.focus == Focus::Collect && self.solution.model.rules.rewards;
        let effort = if is_optional { Effort::Nearby } else { Effort::Persistent };
        for &job in &self.ruin.removed {
            self.recreate.queue(&self.solution, job, effort);
        }
    }

    fn queue_unserved(&mut self, seed: usize) {
        let (solution, model) = (&self.solution, self.solution.model);
        let tries_doubtful = self.random.chance(if model.rules.monotone { 0.02 } else { 0.5 });
        let is_hopeful = |job: &JobId| tries_doubtful || !self.doubtful[*job];
        let near = model
            .neighbours(seed)
            .iter()
            .map(|&task| task as usize)
            .chain([seed])
            .map(|task| model.job_of[task]);
        near.filter(is_hopeful)
            .filter(|&job| self.recreate.queue(solution, job, Effort::Nearby))
            .take(NEAR_UNSERVED)
            .count();
        let (unserved, first) = (solution.unserved(), self.random.below(solution.unserved().len()));
        let anywhere =
            unserved[first..].iter().chain(&unserved[..first]).copied().take(20 * FAR_UNSERVED);
        let effort = if model.rules.rewards { Effort::Nearby } else { Effort::Persistent };
        anywhere
            .filter(is_hopeful)
            .filter(|&job| self.recreate.queue(solution, job, effort))
            .take(FAR_UNSERVED)
            .count();
    }

    /// Inserts unserved jobs near the seed regardless of limits.
    fn force_in(&mut self, seed: usize) {
        let model = self.solution.model;
        let near =
            std::iter::once(seed).chain(model.neighbours(seed).iter().map(|&task| task as usize));
        let (wanted, tries_doubtful) =
            (self.random.between(1, MOST_FORCED), !model.rules.monotone || self.random.chance(0.02));
        self.recreate.inserter.survey(&self.solution);
        for job in near.map(|task| model.job_of[task]) {
            let is_new = !self.solution.is_served(job) && !self.ruin.removed.contains(&job);
            if is_new
                && (tries_doubtful || !self.doubtful[job])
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
        if self.stage.strict && (model.rules.monotone || self.random.chance(0.5)) {
            self.shed_touched();
        }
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

    fn tend_refills(&mut self) {
        if self.solution.model.rules.refills {
            (0..self.solution.touched().len()).for_each(|index| {
                let route = self.solution.touched()[index];
                tend_refills(&mut self.solution, route);
            });
        }
    }
}

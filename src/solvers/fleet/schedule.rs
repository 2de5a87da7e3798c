//! Spending the budget: rounds of annealing, each from a fresh or a bred start.

use super::annealer::Annealer;
use super::model::Model;
use super::population::{Elite, Population};
use super::solution::{Layout, Standing};
use super::stage::{Focus, Stage};
use crate::plan::Plan;
use crate::problem::Objective;
use crate::solvers::bounds::Limits;
use crate::search::{Deadline, Search, in_parallel};

/// A round takes so many steps for each pair of tasks, unless the budget ends it sooner.
const STEPS_PER_PAIR: f64 = 3.0;
const LEAST_STEPS: f64 = 300.0;
/// The first round is short, so that a good plan is there early.
const FIRST_STEPS_PER_TASK: f64 = 20.0;
const POLISH_STEPS_PER_TASK: f64 = 100.0;
const FIRST_SHARE: f64 = 0.04;
/// Temperatures, in typical legs: from a fresh start, from a bred one, and at the end.
const HOT: f64 = 0.8;
const WARM: f64 = 0.3;
const COLD: f64 = 0.02;
/// So many rounds start afresh before breeding begins, and this share of them after that.
const FOUNDERS: usize = 4;
const FRESH: f64 = 0.15;
/// The shares of a round that go to cost after collecting, and to distance after cost.
const COST_SHARE: f64 = 0.1;
const DISTANCE_SHARE: f64 = 0.03;
/// With no rule to stop by, the budget is this long at most.
const PATIENCE_SECONDS: f64 = 55.0;
const SOFT_COLLECT: f64 = 0.0;
const RELAX: f64 = 1.0;
const RELAXED_SHARE: f64 = 0.6;
const AFTER_RELAXING: f64 = 0.1;
const COLLECT_COLD: f64 = 0.02;
const SOFT_COST: f64 = 1.0;

pub(super) struct Schedule<'a, 's, 'i> {
    pub model: &'a Model<'a>,
    pub search: &'s mut Search<'i>,
    pub deadline: Deadline,
    pub annealers: Vec<Annealer<'a>>,
    pub doubtful: &'a [bool],
    pub population: Population,
    pub best: Option<Elite>,
    /// Whether the best has yet to be offered.
    pub is_unsent: bool,
    pub limits: Limits,
    /// Whether the best is proven optimal but for its distance.
    pub is_proven: bool,
}

/// The extent of a run: it ends after so many steps of each thread, or once so much of the budget is used.
#[derive(Clone, Copy)]
struct Extent {
    steps: f64,
    until: f64,
}

impl Schedule<'_, '_, '_> {
    pub fn run(&mut self) {
        let tasks = self.model.task_count() as f64;
        let full = (STEPS_PER_PAIR * tasks * tasks)
            .max(LEAST_STEPS)
            .min(self.search.iterations_left() as f64);
        let (began, first_step) = (self.used(), self.annealers[0].steps);
        self.gather();
        let mut extent =
            Extent { steps: (FIRST_STEPS_PER_TASK * tasks).min(full), until: began + FIRST_SHARE };
        let mut idle_rounds = 0;
        for round in 0.. {
            let before = self.best.as_ref().map(|best| best.standing);
            self.round(round, extent);
            if self.is_proven {
                break;
            }
            let has_improved = self.best.as_ref().is_some_and(|best| {
                before.is_none_or(|before| best.standing.compare(&before).is_lt())
            });
            idle_rounds = if has_improved { 0 } else { idle_rounds + 1 };
            let patience = (200.0 / tasks).clamp(1.0, 10.0) as usize;
            if self.is_over()
                || self.search.ends_when_stalled()
                    && (idle_rounds >= patience || self.used() >= 1.0)
            {
                break;
            }
            // A round that would leave no room for another like it takes all that is left.
            let share =
                full * (self.used() - began) / (self.annealers[0].steps - first_step).max(1) as f64;
            let is_last = !self.search.ends_when_stalled() && 2.0 * share > 1.0 - self.used();
            extent = Extent { steps: if is_last { f64::INFINITY } else { full }, until: 1.0 };
        }
        self.send();
        if self.is_proven {
            self.search.prove_optimal();
        }
    }

    fn round(&mut self, round: usize, extent: Extent) {
        let (began, lacks) = (self.used(), self.lacks_jobs());
        let part = |share: f64, done: f64| Extent {
            steps: extent.steps * share,
            until: began + (extent.until - began) * done,
        };
        let distance_share =
            if self.model.problem.objective == Objective::Distance { 0.0 } else { DISTANCE_SHARE };
        let main_share = 1.0 - distance_share - if lacks { COST_SHARE } else { 0.0 };

        let stage = self.stage_for(round, lacks);
        let heat = if round == 0 { self.go_on(stage) } else { self.restart(round, stage) };
        if !lacks && self.model.rules.may_relax && self.search.random.chance(RELAX) {
            self.relax(stage, heat, part(RELAXED_SHARE, RELAXED_SHARE));
            self.anneal(AFTER_RELAXING, part(main_share - RELAXED_SHARE, main_share));
        } else {
            self.anneal(heat, part(main_share, main_share));
        }
        if lacks && self.is_level(|own, best| own.compare_losses(best).is_le()) {
            let lacks = self.lacks_jobs();
            let stage = self.stage_for_cost(round, lacks);
            self.go_on(stage);
            self.anneal(
                WARM,
                part(if lacks { COST_SHARE } else { main_share }, 1.0 - distance_share),
            );
        }
        if distance_share > 0.0
            && self.is_level(|own, best| {
                Standing { distance: best.distance, ..*own }.compare(best).is_le()
            })
        {
            let extent = part(distance_share, 1.0);
            let whole = Extent { steps: POLISH_STEPS_PER_TASK * self.model.task_count() as f64, until: 1.0 };
            self.polish(if self.is_proven { whole } else { extent });
        }
        for elite in self.annealers.iter().filter_map(|annealer| annealer.best.clone()) {
            self.population.add(self.model, elite);
        }
    }

    /// Anneals with precedences that may slip, and makes the result a true plan again.
    fn relax(&mut self, stage: Stage, heat: f64, extent: Extent) {
        let mut layout = Layout::default();
        for annealer in &mut self.annealers {
            annealer.solution.save(&mut layout);
            annealer.resume(&layout, stage.with_slip());
        }
        self.anneal(heat, extent);
        for annealer in &mut self.annealers {
            annealer.solution.save(&mut layout);
            annealer.rebuild(&layout, stage, &self.deadline);
        }
    }

    fn polish(&mut self, extent: Extent) {
        self.go_on(Stage::new(self.model, Focus::Distance, true));
        self.anneal(WARM / 2.0, Extent { steps: extent.steps.max(LEAST_STEPS / 2.0), ..extent });
    }

    fn stage_for(&mut self, round: usize, lacks: bool) -> Stage {
        let strict = !self.search.random.chance(SOFT_COLLECT);
        if lacks {
            Stage::new(self.model, Focus::Collect, strict)
        } else {
            self.stage_for_cost(round, false)
        }
    }

    /// Penalties help, but they are safe only while the jobs in the plan are known to fit.
    fn stage_for_cost(&mut self, round: usize, lacks: bool) -> Stage {
        let is_complete = self
            .best
            .as_ref()
            .is_some_and(|best| best.layout.seats(self.model) >= self.model.task_count());
        let strict = lacks
            || !is_complete && round.is_multiple_of(2)
            || !self.search.random.chance(SOFT_COST);
        Stage::new(self.model, Focus::Cost, strict)
    }

    /// Every thread goes on from its best. Returns the temperature for that.
    fn go_on(&mut self, stage: Stage) -> f64 {
        for annealer in &mut self.annealers {
            let mut layout = Layout::default();
            match &annealer.best {
                Some(best) => layout.clone_from(&best.layout),
                None => annealer.solution.save(&mut layout),
            }
            annealer.resume(&layout, stage);
        }
        WARM
    }

    /// Every thread gets a new start. Returns the temperature for that.
    fn restart(&mut self, round: usize, stage: Stage) -> f64 {
        let (model, deadline) = (self.model, &self.deadline);
        if round == 1 {
            self.population = Population::default();
            self.go_on(stage);
            return HOT;
        }
        let is_fresh = round * self.annealers.len() <= FOUNDERS
            || self.population.len() < 2
            || self.search.random.chance(FRESH);
        let (population, best) = (&self.population, &self.best);
        in_parallel(&mut self.annealers, |annealer| {
            let bred = population.breed(model, &mut annealer.random).filter(|_| !is_fresh);
            annealer.rebuild(&bred.unwrap_or_else(|| Layout::locked(model)), stage, deadline);
            // A start that lacks jobs is of no use to a stage which does not seek them.
            if let Some(best) = best.as_ref().filter(|best| {
                !stage.strict
                    && stage.focus == Focus::Cost
                    && annealer.current.compare_losses(&best.standing).is_gt()
            }) {
                annealer.force_complete(&best.layout);
            }
        });
        if is_fresh { HOT } else { WARM }
    }

    fn anneal(&mut self, heat: f64, extent: Extent) {
        let threads = self.annealers.len() as u64;
        let (began, first_step) = (self.used(), self.annealers[0].steps);
        let stage = self.annealers[0].stage;
        while !self.is_over() {
            let by_budget = (self.used() - began) / (extent.until - began).max(1e-9);
            let steps = (self.annealers[0].steps - first_step) as f64;
            let progress = (steps / extent.steps.max(1.0)).max(by_budget);
            let is_settled = self.is_proven && stage.focus != Focus::Distance;
            if is_settled || steps > 0.0 && (progress >= 1.0 || stage.focus == Focus::Collect && !self.lacks_jobs())
            {
                break;
            }
            let temperature = stage.heat(self.model) * heat * (if stage.focus == Focus::Collect { COLLECT_COLD } else { COLD } / heat).powf(progress.min(1.0));
            let batch =
                (extent.steps / 16.0).clamp(8.0, if threads == 1 { 32.0 } else { 512.0 }) as u64;
            let batch = batch.min(self.search.iterations_left().div_ceil(threads));
            let (deadline, before) = (&self.deadline, self.total_steps());
            in_parallel(&mut self.annealers, |annealer| annealer.run(batch, temperature, deadline));
            self.search.count(self.total_steps() - before);
            self.gather();
        }
    }

    /// Takes over the threads' best, and offers it when that is due.
    fn gather(&mut self) {
        for elite in self.annealers.iter().filter_map(|annealer| annealer.best.as_ref()) {
            if self.best.as_ref().is_none_or(|best| elite.standing.compare(&best.standing).is_lt())
            {
                self.best = Some(elite.clone());
                self.is_unsent = true;
                self.is_proven |= self.limits.proves_optimal(&elite.standing.score(self.model));
                self.search.note_improvement();
            }
        }
        if self.best.as_ref().is_some_and(|best| {
            self.is_unsent && self.search.offer_is_due(&best.standing.score(self.model))
        }) {
            self.send();
        }
    }

    fn send(&mut self) {
        if let Some(best) = self.best.as_ref().filter(|_| std::mem::take(&mut self.is_unsent)) {
            let accepted = self.search.offer(Plan::Routes(best.layout.to_plan(self.model)));
            debug_assert!(
                accepted.is_some(),
                "the search took a plan for valid that is not: {:?}",
                best.layout
            );
        }
    }

    /// Whether the best plan leaves out a job that there is hope of serving.
    fn lacks_jobs(&self) -> bool {
        self.best.as_ref().is_none_or(|best| {
            let hopeless =
                self.model.jobs.iter().zip(self.doubtful).filter(|(_, doubtful)| **doubtful);
            let mut floor = Standing::default();
            hopeless.for_each(|(job, _)| floor.lost.add(job.need, 1.0));
            best.standing.compare_losses(&floor).is_gt()
        })
    }

    /// Whether some thread's best holds its own against the best of all.
    fn is_level(&self, holds: impl Fn(&Standing, &Standing) -> bool) -> bool {
        let mut results = self.annealers.iter().filter_map(|annealer| annealer.best.as_ref());
        self.best
            .as_ref()
            .is_some_and(|best| results.any(|own| holds(&own.standing, &best.standing)))
    }

    fn is_over(&self) -> bool {
        self.search.should_stop()
    }

    /// The share of the budget that is used, or nothing where it has no known end.
    fn used(&mut self) -> f64 {
        let by_patience = (self.search.iterations_left() == u64::MAX)
            .then(|| self.search.seconds() / PATIENCE_SECONDS);
        self.search.progress().or(by_patience).unwrap_or(0.0)
    }

    fn total_steps(&self) -> u64 {
        self.annealers.iter().map(|annealer| annealer.steps).sum()
    }
}

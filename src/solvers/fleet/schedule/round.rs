//! One round: a start, a run for the first criterion that can still improve, and shorter runs for
//! those after it.

use super::Schedule;
use super::cooling::Extent;
use crate::problem::Objective;
use crate::search::in_parallel;
use crate::solvers::fleet::solution::{Layout, Standing};
use crate::solvers::fleet::stage::{Focus, Heat, Stage};

/// So many rounds start afresh before breeding begins, and this share of them after that.
const FOUNDERS: usize = 4;
const FRESH: f64 = 0.2;
/// Routes that wait on each other seldom fit into another plan.
const COUPLED_FRESH: f64 = 0.75;
/// Where a roster suits the problem, it gives this share of the fresh starts.
const BY_ROSTER: f64 = 0.6;
/// The shares of a round that go to cost after collecting, to distance after cost, to letting
/// precedences slip, and to the pool.
const COST_SHARE: f64 = 0.08;
const DISTANCE_SHARE: f64 = 0.03;
const RELAXED_SHARE: f64 = 0.78;
const POOL_SHARE: f64 = 0.03;
/// The steps that the distance of an optimal plan gets, and that any polishing gets at least.
const POLISH_STEPS_PER_TASK: f64 = 100.0;
const LEAST_POLISH_STEPS: f64 = 100.0;
/// A round is rushed if there are more tasks than this, and fewer steps for each than this.
const UNHURRIED_TASKS: usize = 50;
const UNHURRIED_STEPS_PER_TASK: f64 = 16.0;
/// Routes that are evened out or wait on each other take longer to recover from heat.
const UNHURRIED_STEPS_PER_TIED_TASK: f64 = 40.0;
/// Even a short relaxation pays, unless the plan has too many tasks to be mended afterwards.
const UNHURRIED_STEPS_PER_RELAXED_TASK: f64 = 8.0;
const QUICKLY_MENDED_TASKS: usize = 500;
/// With fewer still, even a warm start would undo more than there is time to mend.
const WARM_STEPS_PER_TASK: f64 = 3.0;
/// Larger problems are beyond the search through the pool.
pub(super) const POOLED_TASKS: usize = 500;
const POOL_WORK_PER_STEP: usize = 800;

impl Schedule<'_, '_, '_> {
    pub(super) fn round(&mut self, round: usize, extent: Extent) {
        let (began, lacks_jobs) = (self.search.share_used(), self.record.lacks_jobs());
        let part = |from: f64, to: f64| Extent {
            steps: extent.steps * (to - from),
            until: began + (extent.until - began) * to,
            ..extent
        };
        let has_third_criterion = self.model.problem.objective != Objective::Distance;
        let cost_end = if has_third_criterion { 1.0 - DISTANCE_SHARE } else { 1.0 };
        let main_end = if lacks_jobs { cost_end - COST_SHARE } else { cost_end };

        let stage =
            if lacks_jobs { self.stage_for_collecting(round) } else { self.stage_for_cost(round) };
        let heat = self.start(round, stage);
        // Every third round keeps to exact timing, which suits plans that must do much waiting.
        if !lacks_jobs && self.model.rules.may_relax && round % 3 != 2 && !self.is_rushed() {
            self.relax(stage, heat, part(0.0, RELAXED_SHARE));
            self.cool(Heat::Mild, part(RELAXED_SHARE, main_end), false);
        } else if self.has_use_for_pool(stage) {
            let first_step = self.annealers[0].steps;
            self.cool(heat, part(0.0, main_end - POOL_SHARE), true);
            self.recombine(stage, self.annealers[0].steps - first_step);
        } else {
            self.cool(heat, part(0.0, main_end), false);
        }

        if lacks_jobs && self.is_level(|own, best| own.compare_losses(best).is_le()) {
            self.go_on(self.stage_for_cost(round));
            self.cool(
                Heat::Warm,
                part(if self.record.lacks_jobs() { main_end } else { 0.0 }, cost_end),
                false,
            );
        }
        if has_third_criterion
            && self.is_level(|own, best| {
                Standing { distance: best.distance, ..*own }.compare(best).is_le()
            })
        {
            self.polish(part(cost_end, 1.0));
        }
        for elite in
            self.annealers.iter().filter_map(|annealer| annealer.best.clone()).filter(|_| round > 0)
        {
            self.population.add(self.model, elite);
        }
    }

    /// Every other round may overrun its limits for a reward, and so crosses between full plans that
    /// no valid steps join. A required job is worth too much for any penalty to hold it back.
    fn stage_for_collecting(&self, round: usize) -> Stage {
        let stage = Stage::strict(self.model, Focus::Collect);
        let may_overrun =
            self.record.lacks_only_rewards() && !self.model.rules.coupled && !self.is_rushed();
        if may_overrun && round > 0 && round.is_multiple_of(2) {
            stage.with_penalties()
        } else {
            stage
        }
    }

    /// Penalties help, but with them no job comes or goes. So they are for plans that lack nothing.
    fn stage_for_cost(&self, round: usize) -> Stage {
        let stage = Stage::strict(self.model, Focus::Cost);
        let is_settled =
            self.record.serves_all() || !self.record.lacks_jobs() && !round.is_multiple_of(2);
        // The first round is too short to find its way back to valid plans.
        if is_settled && round > 0 && !self.is_rushed() { stage.with_penalties() } else { stage }
    }

    /// Gives every thread its start, and returns the heat for that. The first two rounds go on
    /// from the first plan, which may be the caller's own.
    fn start(&mut self, round: usize, stage: Stage) -> Heat {
        if round < 2 {
            self.go_on(stage);
            return match self.is_rushed() {
                // Evening out the routes takes some heat, however little time there is.
                true if self.model.rules.makespan => Heat::Warm,
                true if self.steps_per_task > WARM_STEPS_PER_TASK => Heat::Warm,
                true => Heat::Mild,
                false if round == 0 => Heat::Warm,
                false => Heat::Hot,
            };
        }
        let is_founding =
            (round - 1) * self.annealers.len() < FOUNDERS || self.population.len() < 2;
        let is_fresh = is_founding
            || self.search.random.chance(if self.model.rules.coupled {
                COUPLED_FRESH
            } else {
                FRESH
            });
        let roster =
            self.roster.as_ref().filter(|_| is_fresh && self.search.random.chance(BY_ROSTER));
        let (model, deadline, population, best) =
            (self.model, &self.deadline, &self.population, &self.record.best);
        in_parallel(&mut self.annealers, |annealer| {
            let random = &mut annealer.random;
            let layout = match roster.zip(best.as_ref()) {
                Some((roster, best)) => roster.anneal(best.standing.makespan, random, deadline),
                None if is_fresh => Layout::locked(model),
                None => population.breed(model, random),
            };
            annealer.rebuild(&layout, stage, deadline);
            if let Some(best) = best.as_ref().filter(|_| stage.keeps_its_jobs()) {
                annealer.catch_up_with(&best.layout, deadline);
            }
        });
        match roster {
            Some(_) => Heat::Mild,
            None if is_fresh => Heat::Hot,
            None => Heat::Warm,
        }
    }

    /// Whether the problem is too large for its budget to allow more than steady improvement.
    fn is_rushed(&self) -> bool {
        let (rules, tasks) = (self.model.rules, self.model.task_count());
        let enough = if rules.may_relax && tasks <= QUICKLY_MENDED_TASKS {
            UNHURRIED_STEPS_PER_RELAXED_TASK
        } else if rules.makespan || rules.coupled {
            UNHURRIED_STEPS_PER_TIED_TASK
        } else {
            UNHURRIED_STEPS_PER_TASK
        };
        tasks > UNHURRIED_TASKS && self.steps_per_task < enough
    }

    /// Every thread goes on from its best.
    fn go_on(&mut self, stage: Stage) {
        let mut layout = Layout::default();
        for annealer in &mut self.annealers {
            match &annealer.best {
                Some(best) => layout.clone_from(&best.layout),
                None => annealer.solution.save(&mut layout),
            }
            annealer.resume(&layout, stage);
        }
    }

    /// Anneals with precedences that may slip, and makes the result a true plan again.
    fn relax(&mut self, stage: Stage, heat: Heat, extent: Extent) {
        let mut layout = Layout::default();
        for annealer in &mut self.annealers {
            annealer.solution.save(&mut layout);
            annealer.resume(&layout, stage.with_slip());
        }
        self.cool(heat, extent, false);
        for annealer in &mut self.annealers {
            annealer.solution.save(&mut layout);
            annealer.rebuild(&layout, stage, &self.deadline);
        }
        self.record.gather(&self.annealers, self.search);
    }

    fn polish(&mut self, extent: Extent) {
        self.go_on(Stage::strict(self.model, Focus::Distance));
        let extent = match self.record.is_proven {
            true => {
                let steps = POLISH_STEPS_PER_TASK * self.model.task_count() as f64;
                Extent { steps, until: 1.0, is_joint: false }
            }
            false => Extent { steps: extent.steps.max(LEAST_POLISH_STEPS), ..extent },
        };
        self.cool(Heat::Mild, extent, false);
    }

    /// Routes can be mixed freely only if the plan's worth is the sum of theirs.
    fn has_use_for_pool(&self, stage: Stage) -> bool {
        let rules = self.model.rules;
        !rules.coupled
            && (stage.focus == Focus::Collect || !rules.makespan)
            && self.model.task_count() <= POOLED_TASKS
    }

    /// Puts the pooled routes together anew. A better plan becomes the first thread's result.
    fn recombine(&mut self, stage: Stage, steps: u64) {
        if self.pooled_under.replace(stage.focus) != Some(stage.focus) {
            self.pool = Default::default();
        }
        self.annealers
            .iter_mut()
            .filter_map(|annealer| annealer.pool.take())
            .for_each(|pool| self.pool.absorb(pool));
        let Some(best) = self
            .record
            .best
            .as_ref()
            .filter(|_| !self.record.is_proven && !self.search.should_stop())
        else {
            return;
        };
        let annealer = &mut self.annealers[0];
        annealer.solution.load(&best.layout);
        let work = POOL_WORK_PER_STEP * steps as usize;
        if let Some(layout) = self.pool.recombine(&annealer.solution, &stage, work, &self.deadline)
        {
            annealer
                .best
                .take()
                .into_iter()
                .for_each(|result| self.population.add(self.model, result));
            annealer.rebuild(&layout, stage, &self.deadline);
            self.record.gather(&self.annealers, self.search);
        }
    }

    /// Whether some thread's result holds its own against the best of all.
    fn is_level(&self, holds: impl Fn(&Standing, &Standing) -> bool) -> bool {
        let mut results = self.annealers.iter().filter_map(|annealer| annealer.best.as_ref());
        self.record
            .best
            .as_ref()
            .is_some_and(|best| results.any(|own| holds(&own.standing, &best.standing)))
    }
}

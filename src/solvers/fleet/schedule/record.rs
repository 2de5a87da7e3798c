//! The best plan of all threads, and its way out to the incumbent.

use crate::plan::Plan;
use crate::search::Search;
use crate::solvers::bounds::Limits;
use crate::solvers::fleet::annealer::Annealer;
use crate::solvers::fleet::model::Model;
use crate::solvers::fleet::population::Elite;
use crate::solvers::fleet::solution::Standing;

pub(super) struct Record<'a> {
    pub best: Option<Elite>,
    pub improvements: u64,
    /// Whether the best is proven optimal in all but its distance.
    pub is_proven: bool,
    model: &'a Model<'a>,
    limits: Limits,
    /// The losses of a plan that serves every job that is not doubtful.
    complete: Standing,
    is_unsent: bool,
}

impl<'a> Record<'a> {
    pub fn new(model: &'a Model<'a>, doubtful: &[bool], limits: Limits) -> Self {
        let mut complete = Standing::default();
        for (job, _) in model.jobs.iter().zip(doubtful).filter(|(_, is_doubtful)| **is_doubtful) {
            complete.lost.add(job.need, 1.0);
        }
        Self {
            best: None,
            improvements: 0,
            is_proven: false,
            model,
            limits,
            complete,
            is_unsent: false,
        }
    }

    /// Takes over the threads' best, and offers it when that is due.
    pub fn gather(&mut self, annealers: &[Annealer], search: &mut Search) {
        for elite in annealers.iter().filter_map(|annealer| annealer.best.as_ref()) {
            if self.best.as_ref().is_none_or(|best| elite.standing.compare(&best.standing).is_lt())
            {
                self.best = Some(elite.clone());
                self.improvements += 1;
                self.is_unsent = true;
                self.is_proven |= self.limits.proves_optimal(&elite.standing.score(self.model));
                search.note_improvement();
            }
        }
        if self.is_unsent
            && self
                .best
                .as_ref()
                .is_some_and(|best| search.offer_is_due(&best.standing.score(self.model)))
        {
            self.send(search);
        }
    }

    pub fn finish(&mut self, search: &mut Search) {
        self.send(search);
        // The proof must hold of the score that `plan` gave, not just of the search's own.
        if search.best().is_some_and(|(_, score)| self.limits.proves_optimal(&score)) {
            search.prove_optimal();
        }
    }

    /// Whether the best plan leaves out a job that there is hope of serving.
    pub fn lacks_jobs(&self) -> bool {
        self.best.as_ref().is_none_or(|best| best.standing.compare_losses(&self.complete).is_gt())
    }

    pub fn lacks_only_rewards(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.standing.lost.is_optional())
    }

    pub fn serves_all(&self) -> bool {
        self.best
            .as_ref()
            .is_some_and(|best| best.layout.tasks(self.model).count() == self.model.task_count())
    }

    fn send(&mut self, search: &mut Search) {
        if let Some(best) = self.best.as_ref().filter(|_| std::mem::take(&mut self.is_unsent)) {
            let score = search.offer(Plan::Routes(best.layout.to_plan(self.model)));
            debug_assert!(
                score.is_some(),
                "the search took an invalid plan for valid: {:?}",
                best.layout
            );
        }
    }
}

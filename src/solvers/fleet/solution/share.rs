//! Searching some of a plan's routes while other threads have the rest.

use super::{Layout, Solution};
use crate::solvers::fleet::model::JobId;

/// Some routes with the jobs on them, and some of the jobs that are left out.
#[derive(Clone, Default)]
pub(in crate::solvers::fleet) struct Share {
    pub routes: Vec<usize>,
    pub unserved: Vec<JobId>,
}

/// What a solution is about.
pub(super) struct Scope {
    pub has_route: Vec<bool>,
    pub tasks: Vec<usize>,
    /// How many jobs are for other threads. They count as served, but stand nowhere.
    pub jobs_elsewhere: usize,
}

impl Scope {
    pub fn whole(routes: usize, tasks: usize) -> Self {
        Self { has_route: vec![true; routes], tasks: (0..tasks).collect(), jobs_elsewhere: 0 }
    }
}

impl Layout {
    pub fn take_routes(&mut self, other: &Self, share: &Share) {
        share.routes.iter().for_each(|&route| self.0[route].clone_from(&other.0[route]));
    }
}

impl Solution<'_> {
    /// Becomes a share of the layout, until it next loads a whole one.
    pub fn load_share(&mut self, whole: &Layout, share: &Share) {
        let model = self.model;
        let ends = model.vehicles.iter().map(|vehicle| vec![vehicle.start, vehicle.end]);
        let mut layout = Layout(ends.collect());
        layout.take_routes(whole, share);
        self.load(&layout);

        let mut is_elsewhere: Vec<bool> =
            (0..model.jobs.len()).map(|job| self.spot(model.jobs[job].task).is_none()).collect();
        share.unserved.iter().for_each(|&job| is_elsewhere[job] = false);
        for job in (0..model.jobs.len()).filter(|&job| is_elsewhere[job]) {
            self.mark_served(job, true);
            self.scope.jobs_elsewhere += 1;
        }
        self.scope.tasks.retain(|&task| !is_elsewhere[model.job_of[task]]);
        self.scope.has_route.fill(false);
        share.routes.iter().for_each(|&route| self.scope.has_route[route] = true);
        self.commit();
    }

    /// Whether the route is this solution's to change.
    #[inline]
    pub fn has_route(&self, route: usize) -> bool {
        self.scope.has_route[route]
    }

    /// The tasks that are this solution's to place, whether or not they are served.
    pub fn own_tasks(&self) -> &[usize] {
        &self.scope.tasks
    }

    pub fn served_count(&self) -> usize {
        self.model.jobs.len() - self.scope.jobs_elsewhere - self.unserved().len()
    }
}

//! Dealing one plan's routes out among the threads. Steps on different routes do not disturb each
//! other, so the threads' gains add up, where searches of the whole plan would only compete.

use super::Schedule;
use crate::search::{Random, in_parallel};
use crate::solvers::fleet::annealer::Annealer;
use crate::solvers::fleet::model::Node;
use crate::solvers::fleet::solution::{Layout, Share, Solution};

/// A share needs so many busy routes for its tasks to have somewhere else to go.
const ROUTES_PER_SHARE: usize = 3;
/// So many of a route's stops say where it lies.
const SAMPLED_STOPS: usize = 4;

impl<'a> Schedule<'a, '_, '_> {
    /// Into how many shares the first thread's plan can be divided.
    pub(super) fn share_count(&self) -> usize {
        if self.model.rules.coupled || self.model.rules.any_depot {
            return 1;
        }
        (self.annealers[0].solution.busy_routes() / ROUTES_PER_SHARE).clamp(1, self.annealers.len())
    }

    /// Has every thread do the work on a share of the first thread's plan, which then takes up the
    /// results. The other threads are left with nothing of use until [`Self::hand_round`].
    pub(super) fn work_in_shares(&mut self, count: usize, work: impl Fn(&mut Annealer) + Sync) {
        let (mut whole, best) = (Layout::default(), self.annealers[0].best.take());
        self.annealers[0].solution.save(&mut whole);
        let shares = deal(&self.annealers[0].solution, count, &mut self.search.random);
        let mut crew: Vec<_> = self.annealers.iter_mut().zip(shares.iter().cycle()).collect();
        in_parallel(&mut crew, |(annealer, share)| {
            annealer.take_share(&whole, share);
            work(annealer);
        });

        let (mut of_bests, mut part) = (Some(whole.clone()), Layout::default());
        for (number, share) in shares.iter().enumerate() {
            let rivals = || self.annealers.iter().skip(number).step_by(shares.len());
            let leader = rivals().min_by(|one, other| one.current.compare_any(&other.current));
            leader.inspect(|leader| leader.solution.save(&mut part));
            whole.take_routes(&part, share);
            let bests = rivals().filter_map(|annealer| annealer.best.as_ref());
            match (bests.min_by(|one, other| one.standing.compare(&other.standing)), &mut of_bests)
            {
                (Some(best), Some(layout)) => layout.take_routes(&best.layout, share),
                _ => of_bests = None,
            }
        }
        self.annealers.iter_mut().for_each(|annealer| annealer.best = None);
        self.annealers[0].best = best;
        of_bests.iter().chain([&whole]).for_each(|layout| self.annealers[0].adopt(layout));
    }

    /// Gives every thread the first one's plan and its best.
    pub(super) fn hand_round(&mut self) {
        let Some((first, others)) = self.annealers.split_first_mut() else { return };
        let mut layout = Layout::default();
        first.solution.save(&mut layout);
        for other in others {
            other.best.clone_from(&first.best);
            other.adopt(&layout);
        }
    }
}

/// Cuts the plan across a random direction into shares with about as many stops each.
fn deal(solution: &Solution, count: usize, random: &mut Random) -> Vec<Share> {
    let model = solution.model;
    let [one, other] = [(); 2].map(|()| random.below(model.task_count()));
    let side = |node: Node| model.legs.distance(one, node) - model.legs.distance(other, node);
    let (mut busy, mut idle) = (Vec::new(), Vec::new());
    for (number, route) in solution.routes().iter().enumerate() {
        let visits = route.visits();
        let sample = |_| visits.get(random.below(visits.len())).map(|stop| side(stop.node));
        match (0..SAMPLED_STOPS).map(sample).sum::<Option<f64>>() {
            Some(sum) => busy.push((sum / SAMPLED_STOPS as f64, number, visits.len())),
            None => idle.push(number),
        }
    }
    busy.sort_by(|one, other| one.0.total_cmp(&other.0));

    let mut shares = vec![Share::default(); count];
    let mut borders = vec![f64::INFINITY; count];
    let (total, mut passed) = (busy.iter().map(|route| route.2).sum::<usize>(), 0);
    for (side, route, stops) in busy {
        let share = (passed + stops / 2) * count / total;
        passed += stops;
        shares[share].routes.push(route);
        borders[share] = side;
    }
    random.shuffle(&mut idle);
    idle.into_iter().zip((0..count).cycle()).for_each(|(route, to)| shares[to].routes.push(route));
    for &job in solution.unserved() {
        let side = side(model.jobs[job].task);
        let share = borders.iter().position(|&border| side <= border).unwrap_or(count - 1);
        shares[share].unserved.push(job);
    }
    shares
}

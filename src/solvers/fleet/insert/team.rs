//! Seating a team, member by member. Its size is drawn, and annealing judges the draw.

use super::meeting::Team;
use super::{Effort, Inserter};
use crate::solvers::fleet::solution::{Solution, Spot, Stop};

/// The chance that a team gets a new size when it is put back.
const REDRAW: f64 = 0.3;
/// The chance that its positions are picked together. Otherwise each member takes its own best.
const ARRANGED: f64 = 0.8;

impl Inserter {
    /// Leaves no member behind if the team cannot be completed.
    pub(super) fn insert_team(
        &mut self,
        solution: &mut Solution,
        task: usize,
        ceiling: f64,
        effort: Effort,
    ) -> bool {
        let model = solution.model;
        let locked: Vec<Spot> = solution.team(task).collect();
        let (least, most) = (
            model.problem.tasks[task].team_size.max(locked.len()),
            model.nodes.seats(task).count(),
        );
        if least > most {
            return false;
        }
        let is_redrawn = self.blink > 0.0 && self.random.chance(REDRAW);
        let size = if is_redrawn {
            self.random.between(least, most)
        } else {
            solution.last_team(task).max(least)
        };
        let work = model.problem.tasks[task].duration_for(size);
        locked.iter().for_each(|&member| solution.set_work(member, work));
        self.meeting.spots.clear();
        let is_free = locked.is_empty() && effort != Effort::IdleOnly;
        if is_free && size > 1 && self.random.chance(ARRANGED) {
            self.retime(solution);
            self.reach[0].find(solution, task);
            let team = Team { task, size, work };
            self.meeting.arrange(solution, &team, &self.reach[0], self.blink, &mut self.random);
        }
        for stop in
            model.nodes.seats(task).take(size).skip(locked.len()).map(|seat| Stop::new(seat, work))
        {
            let arranged = self.meeting.spots.pop();
            let arranged =
                arranged.and_then(|at| self.search(solution, stop, None, ceiling, Effort::At(at)));
            let Some(quote) = arranged.or_else(|| {
                self.retime(solution);
                self.search(solution, stop, None, ceiling, effort)
            }) else {
                solution.remove(&[model.job_of[task]]);
                return false;
            };
            self.place(solution, quote, stop, None);
        }
        true
    }
}

//! Seating a team, member by member. Its size is drawn, and annealing judges the draw.

use super::{Effort, Inserter};
use crate::solvers::fleet::solution::{Solution, Spot, Stop};

/// The chance that a team gets a new size when it is put back.
const REDRAW: f64 = 0.3;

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
        for stop in
            model.nodes.seats(task).take(size).skip(locked.len()).map(|seat| Stop::new(seat, work))
        {
            self.retime(solution);
            let Some(quote) = self.search(solution, stop, None, ceiling, effort) else {
                solution.remove(&[model.job_of[task]]);
                return false;
            };
            self.place(solution, quote, stop, None);
        }
        true
    }
}

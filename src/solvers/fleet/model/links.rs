//! Which tasks must come before which: the precedences, and each shipment's two ends.

use crate::problem::RoutingProblem;

#[derive(Clone, Copy)]
pub(in crate::solvers::fleet) struct Link {
    pub task: usize,
    pub gap: f64,
}

pub(in crate::solvers::fleet) struct Links {
    pub before: Vec<Vec<Link>>,
    pub after: Vec<Vec<Link>>,
    /// Whether the task has a link or may have a team.
    pub is_tied: Vec<bool>,
    pub tied: Vec<usize>,
    /// All tasks, each after those that it waits for.
    pub order: Vec<usize>,
}

impl Links {
    pub(super) fn new(problem: &RoutingProblem) -> Self {
        let count = problem.tasks.len();
        let (mut before, mut after) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        let precedences =
            problem.precedences.iter().map(|rule| (rule.before, rule.after, rule.min_gap));
        let shipments =
            problem.shipments.iter().map(|shipment| (shipment.pickup, shipment.delivery, 0.0));
        for (first, second, gap) in precedences.chain(shipments) {
            before[second].push(Link { task: first, gap });
            after[first].push(Link { task: second, gap });
        }
        let mut waits: Vec<usize> = before.iter().map(Vec::len).collect();
        let mut order: Vec<usize> = (0..count).filter(|&task| waits[task] == 0).collect();
        let mut next = 0;
        while let Some(&task) = order.get(next) {
            for link in &after[task] {
                waits[link.task] -= 1;
                if waits[link.task] == 0 {
                    order.push(link.task);
                }
            }
            next += 1;
        }
        let is_tied = |task: usize| {
            before[task].len() + after[task].len() > 0 || problem.tasks[task].takes_team()
        };
        let tied = (0..count).filter(|&task| is_tied(task)).collect();
        Self { is_tied: (0..count).map(is_tied).collect(), tied, before, after, order }
    }
}

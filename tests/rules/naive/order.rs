//! The rules that need no clock: who does what, in which order and with how much on board.

use super::model::{Agent, Plan, Problem, Visit, tasks_of, team_of};
use crate::ensure;

pub fn check(problem: &Problem, plan: &Plan) -> Result<(), String> {
    for (agent, route) in problem.agents.iter().zip(plan) {
        check_route(problem, agent, route).map_err(|fault| format!("{}: {fault}", agent.id))?;
    }
    for (index, task) in problem.tasks.iter().enumerate() {
        let team = team_of(plan, index);
        ensure!(team == 0 || task.team_sizes().contains(&team), "{} has {team} agents", task.id);
    }
    let mut waits = Vec::new();
    for rule in &problem.precedences {
        let (before, after) = (problem.task(&rule.before), problem.task(&rule.after));
        if team_of(plan, after) > 0 {
            ensure!(team_of(plan, before) > 0, "{} is served without {}", rule.after, rule.before);
            waits.push((before, after));
        }
    }
    for route in plan {
        waits.extend(tasks_of(route).windows(2).map(|pair| (pair[0], pair[1])));
    }
    // Times alone would not show a circle of tasks that take no time.
    let is_free = |task, waits: &[(usize, usize)]| waits.iter().all(|&(_, after)| after != task);
    while let Some(free) = waits.iter().position(|&(before, _)| is_free(before, &waits)) {
        waits.swap_remove(free);
    }
    ensure!(waits.is_empty(), "tasks wait for each other in a circle");
    Ok(())
}

pub fn check_route(problem: &Problem, agent: &Agent, route: &[Visit]) -> Result<(), String> {
    let tasks = tasks_of(route);
    for (position, &index) in tasks.iter().enumerate() {
        let task = &problem.tasks[index];
        ensure!(!tasks[..position].contains(&index), "does {} twice", task.id);
        let is_listed = task.agents.as_ref().is_none_or(|agents| agents.contains(&agent.id));
        let is_skilled = task.skills.iter().all(|skill| agent.skills.contains(skill));
        ensure!(is_listed && is_skilled, "may not do {}", task.id);
    }
    let allowed = agent.min_tasks..=agent.max_tasks.unwrap_or(usize::MAX);
    ensure!(allowed.contains(&tasks.len()), "has {} tasks", tasks.len());
    let locked: Vec<usize> = agent.locked.iter().map(|id| problem.task(id)).collect();
    ensure!(tasks.starts_with(&locked), "does not begin with its locked tasks");
    let most_refills = agent.refill.as_ref().map_or(Some(0), |refill| refill.max_count);
    ensure!(most_refills.is_none_or(|most| route.len() - tasks.len() <= most), "refills too often");
    for shipment in &problem.shipments {
        let position = |id| tasks.iter().position(|&task| task == problem.task(id));
        match (position(&shipment.pickup), position(&shipment.delivery)) {
            (None, None) => {}
            (Some(pickup), Some(delivery)) if pickup < delivery => {}
            _ => {
                return Err(format!("does not carry {} to {}", shipment.pickup, shipment.delivery));
            }
        }
    }
    for (kind, capacity) in agent.capacity.iter().enumerate() {
        for leg in 0..=route.len() {
            let load = load_between(problem, &route[..leg], &route[leg..], kind);
            ensure!(load <= capacity + 1e-6, "carries {load} with a capacity of {capacity}");
        }
    }
    Ok(())
}

/// What is on board with these visits behind and those ahead.
fn load_between(problem: &Problem, behind: &[Visit], ahead: &[Visit], kind: usize) -> f64 {
    let is_refill = |visit: &Visit| matches!(visit, Visit::Refill(_));
    let in_trip = |visits: Option<&[Visit]>| tasks_of(visits.unwrap_or_default()).into_iter();
    let amount = |amounts: &[f64]| amounts.get(kind).copied().unwrap_or(0.0);
    let collected =
        in_trip(behind.rsplit(is_refill).next()).map(|task| &problem.tasks[task].pickup);
    let to_drop = in_trip(ahead.split(is_refill).next()).map(|task| &problem.tasks[task].delivery);
    let is_done = |id| behind.contains(&Visit::Task(problem.task(id)));
    let shipped =
        problem.shipments.iter().filter(|it| is_done(&it.pickup) && !is_done(&it.delivery));
    collected.chain(to_drop).chain(shipped.map(|it| &it.amount)).map(|load| amount(load)).sum()
}

//! Solutions and evaluations, for people to read.

use std::io::{self, Write};

use super::output::printable;
use crate::plan;
use crate::search::StopReason;
use crate::solvers::Outcome;
use crate::wire::{Evaluation, RoutingSolution, ScoreBody, Solution};

/// Longer lists are cut, since `--json` has them whole.
const MOST_ITEMS: usize = 50;
const WIDTH: usize = 100;

pub(super) fn score(score: &ScoreBody) -> String {
    match score {
        ScoreBody::Qap(score) => format!("cost {}", score.cost),
        ScoreBody::Routing(score) => {
            let missing = (score.missing > 0).then(|| format!("missing {}", score.missing));
            let reward = (score.reward > 0.0).then(|| format!("reward {}", figure(score.reward)));
            let cost = format!("cost {}", figure(score.cost));
            Vec::from_iter(missing.into_iter().chain(reward).chain([cost])).join(", ")
        }
    }
}

pub(super) fn solution(out: &mut dyn Write, solution: &Solution) -> io::Result<()> {
    let (found, optimal, bound) = match solution {
        Solution::Routing(solution) => {
            routes(out, solution)?;
            let bound = solution.bound.and_then(|bound| {
                let reward =
                    bound.reward.map(|most| format!("collects more than {}", figure(most)));
                reward.or(bound.cost.map(|least| format!("costs less than {}", figure(least))))
            });
            (ScoreBody::Routing(solution.score), solution.optimal, bound)
        }
        Solution::Qap(solution) => {
            writeln!(out, "The site of each facility, from 0:")?;
            sequence(out, solution.assignment.iter().map(usize::to_string), ",")?;
            let bound = solution.bound.map(|bound| format!("costs less than {}", bound.cost));
            (ScoreBody::Qap(solution.score), solution.optimal, bound)
        }
    };
    let proof = match bound {
        _ if optimal => " (proven optimal)".to_owned(),
        Some(bound) => format!(" (no plan {bound})"),
        None => String::new(),
    };
    writeln!(out, "\nScore: {}{proof}", score(&found))
}

pub(super) fn search(out: &mut dyn Write, outcome: &Outcome) -> io::Result<()> {
    let ending = match outcome.reason {
        StopReason::TimeLimit => "Reached the time limit",
        StopReason::IterationLimit => "Reached the iteration limit",
        StopReason::Stalled => "Stopped improving",
        StopReason::Target => "Reached the target",
        StopReason::Optimal => "Finished",
        StopReason::Cancelled => "Interrupted",
    };
    let iterations = counted(outcome.iterations, "iteration");
    writeln!(out, "{ending} after {:.3} s and {iterations}.", outcome.seconds)
}

pub(super) fn evaluation(out: &mut dyn Write, evaluation: &Evaluation) -> io::Result<()> {
    solution(out, &evaluation.solution)?;
    if evaluation.feasible {
        return writeln!(out, "The plan keeps every rule.");
    }
    let broken = evaluation.violations.iter().map(|it| format!("{}: {}", it.rule, it.detail));
    list(out, "Broken rules", broken)
}

fn routes(out: &mut dyn Write, solution: &RoutingSolution) -> io::Result<()> {
    let (moving, idle): (Vec<_>, Vec<_>) = solution.routes.iter().partition(|route| route.moves());
    for route in moving {
        let tasks = route.stops.iter().filter(|stop| stop.task.is_some()).count();
        writeln!(
            out,
            "{}: {}, distance {}, time {} to {}",
            printable(&route.agent),
            counted(tasks as u64, "task"),
            figure(route.distance),
            figure(route.depart),
            figure(route.arrive)
        )?;
        let names = route.stops.iter().map(|stop| stop.task.as_deref().unwrap_or("(refill)"));
        sequence(out, names.map(printable), " >")?;
    }
    if !idle.is_empty() {
        writeln!(out, "Not used:")?;
        sequence(out, idle.iter().map(|route| printable(&route.agent)), ",")?;
    }
    let left_out = solution.unassigned.iter();
    list(out, "Left out", left_out.map(|it| format!("{} ({}): {}", it.task, it.reason, it.detail)))
}

/// Short items, several to a line.
fn sequence(
    out: &mut dyn Write,
    items: impl ExactSizeIterator<Item = String>,
    joint: &str,
) -> io::Result<()> {
    let mut items = shortened(items).peekable();
    let mut line = String::new();
    while let Some(item) = items.next() {
        line += &format!(" {item}{}", if items.peek().is_some() { joint } else { "" });
        if items.peek().is_none_or(|next| line.len() + next.len() + 4 > WIDTH) {
            writeln!(out, " {}", std::mem::take(&mut line))?;
        }
    }
    Ok(())
}

/// Sentences, one to a line.
fn list(
    out: &mut dyn Write,
    title: &str,
    items: impl ExactSizeIterator<Item = String>,
) -> io::Result<()> {
    if items.len() > 0 {
        writeln!(out, "\n{title}:")?;
    }
    shortened(items).try_for_each(|item| writeln!(out, "  {}", printable(&item)))
}

fn shortened(items: impl ExactSizeIterator<Item = String>) -> impl Iterator<Item = String> {
    let rest = items.len().saturating_sub(MOST_ITEMS);
    items
        .take(MOST_ITEMS)
        .chain((rest > 0).then(|| format!("... and {rest} more, which --json lists")))
}

fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// To three decimals, less the zeros at its end.
pub(super) fn figure(number: f64) -> String {
    plan::figure(number, 3)
}

//! Writes a plan out as a solution.

use super::score::{QapScore, RoutingBound, RoutingScore};
use super::solution::{UnassignedBody, WaitBody};
use super::{QapSolution, RouteBody, RoutingSolution, ScoreBody, Solution, StopKind, VisitBody};
use crate::plan::{
    Assessment, Bound, Excuse, LeftOut, Plan, Point, TOLERANCE, Timeline, Visit, Wait,
    explain_left_out,
};
use crate::problem::{Objective, Problem, RoutingProblem};
use crate::search::StopReason;
use crate::solvers::Snapshot;

pub(crate) fn to_json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("our own types have only strings as keys")
}

/// The solution of a search that ended for this reason, or is still running.
pub(crate) fn solution(problem: &Problem, best: &Snapshot, reason: Option<StopReason>) -> Solution {
    match (problem, &*best.plan) {
        (Problem::Routing(problem), Plan::Routes(routes)) => {
            let body = routing(problem, &Assessment::new(problem, routes), excuse(reason));
            let serves_all = body.unassigned.is_empty();
            let bound =
                best.bound.and_then(|bound| RoutingBound::new(bound, best.score, serves_all));
            Solution::Routing(RoutingSolution { bound, optimal: best.optimal, ..body })
        }
        _ => {
            let bound = match best.bound {
                Some(Bound::QapCost(cost)) => Some(QapScore { cost }),
                _ => None,
            };
            Solution::Qap(QapSolution { bound, optimal: best.optimal, ..qap(problem, &best.plan) })
        }
    }
}

fn excuse(reason: Option<StopReason>) -> Excuse {
    let is_cut_short = matches!(reason, None | Some(StopReason::TimeLimit | StopReason::Cancelled));
    let (reason, detail) = match reason {
        None => ("time_limit", "The search has not placed it yet."),
        Some(StopReason::Cancelled) => {
            ("time_limit", "The search was cancelled before it placed it.")
        }
        Some(StopReason::Stalled | StopReason::Optimal) => (
            "no_room",
            "The search found no room for it, though no one limit is plainly in its way.",
        ),
        Some(_) => ("time_limit", "The search ended before it placed it."),
    };
    Excuse { reason, detail, is_cut_short }
}

/// A plan is only ever made for its own problem, so the kinds always agree.
pub(super) fn qap(problem: &Problem, plan: &Plan) -> QapSolution {
    let (Problem::Qap(problem), Plan::Assignment(sites)) = (problem, plan) else {
        return QapSolution::default();
    };
    let score = QapScore { cost: problem.cost(sites) };
    QapSolution { score, bound: None, optimal: false, assignment: sites.clone() }
}

pub(super) fn routing(
    problem: &RoutingProblem,
    plan: &Assessment,
    excuse: Excuse,
) -> RoutingSolution {
    let writer = Writer { problem, timeline: &plan.timeline, waits: plan.timeline.waits() };
    let score = match ScoreBody::from(plan.score) {
        ScoreBody::Routing(score) => score,
        ScoreBody::Qap(_) => RoutingScore::default(),
    };
    let unassigned = |LeftOut { task, reason, detail }| UnassignedBody {
        task: problem.tasks[task].id.clone(),
        reason: String::from(reason),
        detail,
        metadata: problem.tasks[task].metadata.clone(),
    };
    RoutingSolution {
        score,
        bound: None,
        optimal: false,
        routes: (0..problem.agents.len()).map(|agent| writer.route(agent)).collect(),
        unassigned: explain_left_out(problem, plan, excuse).into_iter().map(unassigned).collect(),
        critical_path: (problem.objective == Objective::Makespan)
            .then(|| critical_path(problem, plan)),
    }
}

fn critical_path(problem: &RoutingProblem, plan: &Assessment) -> Vec<String> {
    let arrival = |agent: usize| plan.timeline.span(plan.timeline.route(agent)).1.value();
    let agents = 0..problem.agents.len();
    let moving = agents.filter(|&it| plan.routes[it].moves(&problem.agents[it], &problem.travel));
    let last = moving.max_by(|&one, &other| arrival(one).total_cmp(&arrival(other)));
    let tasks = last.into_iter().flat_map(|agent| plan.timeline.critical_path(agent));
    tasks.map(|task| problem.tasks[task].id.clone()).collect()
}

struct Writer<'a> {
    problem: &'a RoutingProblem,
    timeline: &'a Timeline,
    waits: Vec<Wait>,
}

impl Writer<'_> {
    fn route(&self, index: usize) -> RouteBody {
        let (agent, points) = (&self.problem.agents[index], self.timeline.route(index));
        let (depart, arrive) = self.timeline.span(points);
        let (last_stop, end) = (&points[points.len() - 2], &points[points.len() - 1]);
        RouteBody {
            agent: agent.id.clone(),
            depart: depart.value(),
            arrive: arrive.value(),
            end: self.problem.travel.describe(end.place),
            distance: self.timeline.distance(index),
            stops: points.array_windows().filter_map(|[from, to]| self.stop(from, to)).collect(),
            via_end: self.problem.travel.via(last_stop.place, end.place),
            metadata: agent.metadata.clone(),
        }
    }

    fn stop(&self, previous: &Point, point: &Point) -> Option<VisitBody> {
        let start = self.timeline.begin(point).value();
        let arrival = self.timeline.arrival(previous, point).value();
        let stop = VisitBody {
            kind: StopKind::Task,
            task: None,
            refill: None,
            at: None,
            arrival,
            start,
            departure: self.timeline.departure(point).value(),
            waits_for: None,
            via: self.problem.travel.via(previous.place, point.place),
            metadata: None,
        };
        Some(match point.visit? {
            Visit::Task(task) => VisitBody {
                task: Some(self.problem.tasks[task].id.clone()),
                waits_for: (start - arrival > TOLERANCE).then(|| self.wait(task)),
                metadata: self.problem.tasks[task].metadata.clone(),
                ..stop
            },
            Visit::Refill(station) => VisitBody {
                kind: StopKind::Refill,
                refill: Some(station),
                at: Some(self.problem.travel.describe(point.place)),
                ..stop
            },
        })
    }

    fn wait(&self, task: usize) -> WaitBody {
        match self.waits[task] {
            Wait::Window => WaitBody::Window(self.problem.tasks[task].earliest),
            Wait::Task(before) => WaitBody::Task(self.problem.tasks[before].id.clone()),
            Wait::Agent(agent) => WaitBody::Agent(self.problem.agents[agent].id.clone()),
        }
    }
}

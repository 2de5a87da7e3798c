//! A request to judge a plan, and its answer.

use serde::Serialize;
use utoipa::ToSchema;

use super::job::Stated;
use super::plan::PlanBody;
use super::read::{Read, document, read_object};
use super::{Refusal, Solution, write};
use crate::plan::{Assessment, Excuse, Plan, Rule, Violation};
use crate::problem::input::ProblemInput;
use crate::problem::{Pointer, Problem, RoutingProblem};

/// A plan to time, score and check, with its `problem` or an `instance_id`.
#[derive(ToSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct EvaluationBody {
    /// The problem itself.
    #[schema(value_type = Option<ProblemInput>)]
    problem: Option<Stated>,
    /// The id of a stored problem.
    instance_id: Option<String>,
    plan: PlanBody,
}

read_object!(EvaluationBody { plan; problem, instance_id });

/// A plan timed and scored, and each rule that it breaks.
#[derive(Debug, Serialize, ToSchema)]
pub(crate) struct Evaluation {
    /// Whether there are no violations. A task that is left out is not one: it counts as `missing`.
    pub feasible: bool,
    /// A leg that cannot be travelled counts as nothing here.
    pub solution: Solution,
    pub violations: Vec<ViolationBody>,
}

/// A rule that a plan breaks.
#[derive(Debug, Serialize, ToSchema)]
pub(crate) struct ViolationBody {
    /// The field that states the rule, or `unreachable`, `duplicate` or `deadlock`. The list may grow.
    #[schema(example = "max_duration")]
    pub rule: &'static str,
    /// The id of the agent that breaks it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub agent: Option<String>,
    /// The id of the task where it is broken.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub task: Option<String>,
    /// In a deadlock, the ids of the tasks in the circle.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tasks: Option<Vec<String>>,
    /// By how much it is broken, in the rule's own unit.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(example = 32)]
    pub amount: Option<f64>,
    /// A sentence with the figures.
    #[schema(example = "\"a1\" takes 212, but its max_duration is 180")]
    pub detail: String,
}

/// Reads a request. `instance` is the problem that its `instance_id` names, if there is one.
pub(crate) fn read_evaluation(
    body: &[u8],
    instance: Option<&[u8]>,
) -> Result<(Problem, Plan), Refusal> {
    document(body, |json, faults| {
        let body = EvaluationBody::read(json, &Pointer::Root, faults)?;
        let problem =
            Stated::or_stored(body.problem, body.instance_id.is_some(), instance, faults)?;
        let plan = body.plan.resolve(&problem, &Pointer::Root.key("plan"), faults)?;
        Some((problem, plan))
    })
}

pub(crate) fn evaluation(problem: &Problem, plan: &Plan) -> Evaluation {
    let (solution, violations) = match (problem, plan) {
        (Problem::Routing(problem), Plan::Routes(routes)) => {
            let plan = Assessment::new(problem, routes);
            let violations =
                plan.violations.iter().map(|it| ViolationBody::new(problem, it)).collect();
            let excuse = Excuse {
                reason: "omitted",
                detail: "The plan does not list it.",
                is_cut_short: false,
            };
            (Solution::Routing(write::routing(problem, &plan, excuse)), violations)
        }
        _ => (Solution::Qap(write::qap(problem, plan)), Vec::new()),
    };
    Evaluation { feasible: violations.is_empty(), solution, violations }
}

/// The sentence for a search that found no valid plan.
pub(crate) fn why_no_plan(problem: &Problem) -> String {
    let mut sentence = "No plan was found that keeps the agents' own rules.".to_owned();
    if let (Problem::Routing(routing), Plan::Routes(routes)) = (problem, Plan::least(problem)) {
        let violations = Assessment::new(routing, &routes).violations;
        let causes: Vec<_> = violations.iter().take(3).map(|it| it.describe(routing)).collect();
        if !causes.is_empty() {
            sentence += &format!(" With no tasks but locked ones, {}.", causes.join("; "));
        }
    }
    sentence
}

impl ViolationBody {
    pub(super) fn new(problem: &RoutingProblem, violation: &Violation) -> Self {
        let id = |task: usize| problem.tasks[task].id.clone();
        Self {
            rule: violation.rule.name(),
            agent: violation.agent.map(|agent| problem.agents[agent].id.clone()),
            task: violation.task.map(id),
            tasks: match &violation.rule {
                Rule::Deadlock { circle } => Some(circle.iter().copied().map(id).collect()),
                _ => None,
            },
            amount: violation.excess(),
            detail: violation.describe(problem),
        }
    }
}

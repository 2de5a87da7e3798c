//! Checks the agents.

use super::{Range, Validator};
use crate::problem::input::{
    AgentInput, CargoInput, EndInput, EndRule, FirstTripInput, RefillInput,
};
use crate::problem::{
    Agent, Cargo, End, FirstTrip, Metric, Objective, PlaceId, Pointer, Refill, Task, quoted,
};

impl Validator<'_> {
    pub(super) fn agent(&mut self, input: AgentInput, at: &Pointer) -> Agent {
        let start = self.places.add(input.start, &at.key("start"), self.faults);
        let mut number = |value, range, field, default| {
            self.number(value, range, at.key(field)).unwrap_or(default)
        };
        let none = f64::INFINITY;
        let agent = Agent {
            available_from: number(input.available_from, Range::SIGNED, "available_from", 0.0),
            available_until: number(
                input.available_until,
                Range::DEADLINE,
                "available_until",
                none,
            ),
            max_duration: number(input.max_duration, Range::LIMIT, "max_duration", none),
            max_distance: number(input.max_distance, Range::LIMIT, "max_distance", none),
            endurance: number(input.endurance, Range::LIMIT, "endurance", none),
            fixed_cost: number(input.fixed_cost, Range::AMOUNT, "fixed_cost", 0.0),
            id: input.id,
            start,
            end: self.end(input.end, start, &at.key("end")),
            optional: input.optional.unwrap_or(false),
            speed: self.speed(input.speed, at.key("speed")),
            states_speed: input.speed.is_some(),
            min_tasks: input.min_tasks.unwrap_or(0),
            max_tasks: input.max_tasks.unwrap_or(usize::MAX),
            skills: input.skills.unwrap_or_default(),
            capacity: self.full_load(input.capacity, Range::LIMIT, none, at.key("capacity")),
            locked: self.task_ids.find_all(
                &input.locked.unwrap_or_default(),
                at.key("locked"),
                self.faults,
            ),
            refill: input.refill.map(|refill| self.refill(refill, start, &at.key("refill"))),
            first_trip: input.first_trip.map(|trip| self.first_trip(trip, &at.key("first_trip"))),
            carrying: self.carrying(input.carrying.unwrap_or_default(), &at.key("carrying")),
            metadata: input.metadata,
        };
        self.check_agreement(&agent, at);
        agent
    }

    fn check_agreement(&mut self, agent: &Agent, at: &Pointer) {
        let (from, most) = (agent.available_from, agent.max_tasks);
        if agent.available_until < from {
            let detail = format_args!("is before available_from, which is {from}");
            self.faults.add(at.key("available_until"), detail);
        }
        if agent.min_tasks > most {
            self.faults
                .add(at.key("min_tasks"), format_args!("is above max_tasks, which is {most}"));
        }
        if agent.locked.len() > most {
            let detail = format_args!("has more tasks than max_tasks, which is {most}");
            self.faults.add(at.key("locked"), detail);
        }
        if agent.fixed_cost > 0.0 && self.objective == Objective::Makespan {
            self.faults.add(at.key("fixed_cost"), "does not go with the makespan objective");
        }
    }

    fn end(&mut self, input: Option<EndInput>, start: PlaceId, at: &Pointer) -> End {
        match input {
            None | Some(EndInput::Rule(EndRule::Start)) => End::At(start),
            Some(EndInput::Rule(EndRule::Open)) => End::Open,
            Some(EndInput::Rule(EndRule::AnyDepot)) => End::AnyDepot,
            Some(EndInput::At(place)) => End::At(self.places.add(place, at, self.faults)),
        }
    }

    fn speed(&mut self, speed: Option<f64>, at: Pointer) -> f64 {
        let travel = self.places.travel();
        match (speed, self.timed_by) {
            (Some(_), _) if travel.matrices.durations.is_some() => {
                self.faults.add(at, "does not go with travel.durations, which already gives times");
            }
            (None, Some(field)) if travel.metric == Metric::Geodesic => {
                let detail = format_args!(
                    "is required, in metres a second, because `{field}` makes time matter"
                );
                self.faults.add(at, detail);
            }
            _ => {}
        }
        self.number(speed, Range::POSITIVE, at).unwrap_or(1.0)
    }

    /// A number for each kind of load, also where none is given.
    fn full_load(
        &mut self,
        amounts: Option<Vec<f64>>,
        range: Range,
        default: f64,
        at: Pointer,
    ) -> Vec<f64> {
        let mut amounts = self.load(amounts, range, at);
        amounts.resize(self.load_kinds, default);
        amounts
    }

    fn refill(&mut self, input: RefillInput, start: PlaceId, at: &Pointer) -> Refill {
        let places = match input.at {
            Some(places) => self.each(places, &at.key("at"), |validator, place, at| {
                validator.places.add(place, at, validator.faults)
            }),
            None => vec![self.places.repeat(start)],
        };
        if places.is_empty() {
            self.faults.add(at.key("at"), "needs a place: leave it out to refill at the start");
        }
        Refill {
            at: places,
            duration: self.number(input.duration, Range::AMOUNT, at.key("duration")).unwrap_or(0.0),
            max_count: input.max_count.unwrap_or(usize::MAX),
        }
    }

    fn first_trip(&mut self, input: FirstTripInput, at: &Pointer) -> FirstTrip {
        let aboard = input.aboard.unwrap_or_default();
        FirstTrip {
            until: self
                .number(input.until, Range::DEADLINE, at.key("until"))
                .unwrap_or(f64::INFINITY),
            load: self.full_load(input.load, Range::AMOUNT, 0.0, at.key("load")),
            aboard: self.task_ids.find_set(&aboard, at.key("aboard"), self.faults),
        }
    }

    fn carrying(&mut self, input: Vec<CargoInput>, at: &Pointer) -> Vec<Cargo> {
        let cargoes = self.each(input, at, |validator, cargo, at| {
            let amount = validator.load(cargo.amount, Range::AMOUNT, at.key("amount"));
            let task =
                validator.task_ids.find(&cargo.delivery, at.key("delivery"), validator.faults);
            Some(Cargo { delivery: task?, amount })
        });
        cargoes.into_iter().flatten().collect()
    }

    /// Leaves the task of each shipment on board to its carrier alone.
    pub(super) fn reserve_for_carriers(
        &mut self,
        agents: &[Agent],
        tasks: &mut [Task],
        at: &Pointer,
    ) {
        for (index, agent) in agents.iter().enumerate() {
            for cargo in &agent.carrying {
                let task = &mut tasks[cargo.delivery];
                if !task.lists(index) {
                    let detail = format!("names {}, which is for other agents", quoted(&task.id));
                    self.faults.add(at.index(index).key("carrying"), detail);
                }
                task.agents = Some(vec![index]);
            }
        }
    }

    /// No task is locked twice to one agent, or to more agents than can work on it.
    pub(super) fn check_locks(&mut self, agents: &[Agent], tasks: &[Task], at: &Pointer) {
        let mut holders = vec![0; tasks.len()];
        let mut last_holder = vec![None; tasks.len()];
        for (index, agent) in agents.iter().enumerate() {
            for &task in &agent.locked {
                holders[task] += 1;
                let fault = if last_holder[task].replace(index) == Some(index) {
                    "twice"
                } else if holders[task] > tasks[task].largest_team() {
                    "when it is already locked to as many agents as it takes"
                } else {
                    continue;
                };
                let detail = format!("names {} {fault}", quoted(&tasks[task].id));
                self.faults.add(at.index(index).key("locked"), detail);
            }
        }
    }
}

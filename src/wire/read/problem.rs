//! The fields of a problem.

use super::{Object, Read, choice, read_object};
use crate::problem::input::{
    AgentInput, CargoInput, EndInput, EndRule, FirstTripInput, OwnTerms, PlaceInput,
    PrecedenceInput, ProblemInput, QapInput, RefillInput, RoutingInput, ShipmentInput, TaskInput,
    TravelInput, WindInput, WindowInput, ZoneInput,
};
use crate::problem::{Faults, Metric, Objective, Pointer, Problem};

read_object!(TravelInput { ; metric, distances, durations, wind, no_fly });
read_object!(WindInput { speed, from_degrees; });
read_object!(ZoneInput { ; polygon, center, radius });
read_object!(PlaceInput { ; x, y, lat, lon, index });
read_object!(AgentInput {
    id, start;
    end, optional, speed, available_from, available_until, max_duration, max_distance, min_tasks,
    max_tasks, skills, capacity, fixed_cost, locked, endurance, refill, first_trip, carrying,
    metadata,
});
read_object!(RefillInput { ; at, duration, max_count });
read_object!(FirstTripInput { ; until, load, aboard });
read_object!(CargoInput { delivery; amount });
read_object!(TaskInput {
    id, at;
    duration, reward, agents, skills, window, team_size, duration_with_helpers, delivery, pickup,
    before_replan, metadata,
});
read_object!(OwnTerms { ; agents, duration, window, team_size, duration_with_helpers });
read_object!(WindowInput { ; earliest, latest });
read_object!(PrecedenceInput { before, after; min_gap });
read_object!(ShipmentInput { pickup, delivery; amount });

/// Implements [`Read`] for an enum whose members are names.
macro_rules! read_name {
    ($type:ty { $($name:literal => $member:ident),* $(,)? }) => {
        impl Read<'_> for $type {
            fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
                choice(json, &[$($name),*], at, faults).map(|index| [$(Self::$member),*][index])
            }
        }
    };
}

#[derive(Clone, Copy)]
enum Kind {
    Routing,
    Qap,
}

read_name!(Kind { "routing" => Routing, "qap" => Qap });
read_name!(Objective { "distance" => Distance, "duration" => Duration, "makespan" => Makespan });
read_name!(EndRule { "start" => Start, "open" => Open, "any_depot" => AnyDepot });
read_name!(Metric {
    "euclidean" => Euclidean,
    "geodesic" => Geodesic,
    "euc_2d" => Euc2d,
    "ceil_2d" => Ceil2d,
    "att" => Att,
    "geo" => Geo,
    "matrix" => Matrix,
});

impl Read<'_> for EndInput {
    fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        if json.starts_with('{') {
            PlaceInput::read(json, at, faults).map(Self::At)
        } else {
            EndRule::read(json, at, faults).map(Self::Rule)
        }
    }
}

impl Read<'_> for ProblemInput {
    fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        let object = Object::read(json, at, faults)?;
        // With no good `kind`, the other fields tell which checks will help.
        let guess = || {
            let has = |field| object.get(field).is_some();
            (has("agents") || has("tasks"))
                .then_some(Kind::Routing)
                .or(has("flows").then_some(Kind::Qap))
        };
        Some(match object.required("kind", at, faults).or_else(guess)? {
            Kind::Routing => Self::Routing(routing(&object, at, faults)),
            Kind::Qap => Self::Qap(qap(&object, at, faults)),
        })
    }
}

impl Read<'_> for Problem {
    fn read(json: &str, at: &Pointer, faults: &mut Faults) -> Option<Self> {
        Self::new(ProblemInput::read(json, at, faults)?, at, faults)
    }
}

fn routing(object: &Object, at: &Pointer, faults: &mut Faults) -> RoutingInput {
    let fields = ["kind", "objective", "travel", "agents", "tasks", "precedences", "shipments"];
    object.allow(&fields, at, faults);
    RoutingInput {
        objective: object.optional("objective", at, faults),
        travel: object.optional("travel", at, faults),
        agents: object.required("agents", at, faults).unwrap_or_default(),
        tasks: object.required("tasks", at, faults).unwrap_or_default(),
        precedences: object.optional("precedences", at, faults),
        shipments: object.optional("shipments", at, faults),
    }
}

fn qap(object: &Object, at: &Pointer, faults: &mut Faults) -> QapInput {
    object.allow(&["kind", "flows", "distances"], at, faults);
    QapInput {
        flows: object.required("flows", at, faults).unwrap_or_default(),
        distances: object.required("distances", at, faults).unwrap_or_default(),
    }
}

//! A map in GeoJSON (RFC 7946). Each feature's property `type` says what it is.

use serde_json::{Value, json};

use super::antimeridian::{cut_line, cut_ring};
use super::itinerary::{Halt, Itinerary, Journey, Zone};
use crate::problem::input::PlaceInput;

pub(super) fn write(itinerary: &Itinerary) -> Value {
    let routes = itinerary.journeys.iter().map(route);
    let stops = itinerary
        .journeys
        .iter()
        .flat_map(|journey| journey.halts.iter().map(|halt| stop(journey, halt)));
    let left_out = itinerary.left_out.iter().map(|(task, place)| {
        let mut properties = json!(task);
        properties["type"] = json!("unassigned");
        marker(place, properties)
    });
    let features = itinerary.zones.iter().map(zone).chain(routes).chain(stops).chain(left_out);
    json!({"type": "FeatureCollection", "features": Value::from_iter(features)})
}

fn route(journey: &Journey) -> Value {
    let route = journey.route;
    let properties = json!({
        "type": "route", "agent": route.agent, "depart": route.depart, "arrive": route.arrive,
        "distance": route.distance, "metadata": route.metadata
    });
    feature(
        "LineString",
        cut_line(&journey.track()).into_iter().map(|line| json!(line)),
        properties,
    )
}

fn stop(journey: &Journey, halt: &Halt) -> Value {
    let properties = json!({
        "type": halt.kind, "agent": journey.agent.id, "trip": halt.trip, "task": halt.task,
        "arrival": halt.arrival, "start": halt.start, "departure": halt.departure,
        "metadata": halt.metadata
    });
    marker(&halt.place, properties)
}

fn zone(zone: &Zone) -> Value {
    let properties = json!({"type": "no_fly", "radius": zone.circle.map(|(_, radius)| radius)});
    feature("Polygon", cut_ring(&zone.outline).into_iter().map(|ring| json!([ring])), properties)
}

fn marker(place: &PlaceInput, properties: Value) -> Value {
    feature("Point", [json!(place.point())], properties)
}

/// One geometry of this kind, or its `Multi` form where there are several parts.
fn feature(kind: &str, parts: impl IntoIterator<Item = Value>, mut properties: Value) -> Value {
    let geometry = match Vec::from_iter(parts).as_slice() {
        [only] => json!({"type": kind, "coordinates": only}),
        parts => json!({"type": format!("Multi{kind}"), "coordinates": parts}),
    };
    if let Some(properties) = properties.as_object_mut() {
        properties.retain(|_, value| !value.is_null());
    }
    json!({"type": "Feature", "geometry": geometry, "properties": properties})
}

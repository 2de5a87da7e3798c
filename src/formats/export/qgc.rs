//! QGroundControl's `.plan` file.

use serde_json::{Value, json};

use super::ExportOptions;
use super::flight::{Flight, Item};
use super::itinerary::{Itinerary, Point, Zone};
use super::options::Firmware;

pub(super) fn write(flight: &Flight, itinerary: &Itinerary, options: &ExportOptions) -> Value {
    let [latitude, longitude] = latitude_first(flight.home);
    let mut mission = json!({
        "version": 2,
        "firmwareType": options.firmware.unwrap_or(Firmware::Generic) as u8,
        // MAVLink's numbers for a fixed wing and a quadrotor.
        "vehicleType": if options.is_fixed_wing() { 1 } else { 2 },
        "plannedHomePosition": [latitude, longitude, 0],
        "items": Value::from_iter(flight.items.iter().zip(1..).map(item)),
    });
    if let Some(speed) = flight.speed {
        (mission["cruiseSpeed"], mission["hoverSpeed"]) = (json!(speed), json!(speed));
    }
    json!({
        "fileType": "Plan",
        "version": 1,
        "groundStation": "Sortie",
        "mission": mission,
        "geoFence": fence(&itinerary.zones),
        "rallyPoints": {"version": 2, "points": []},
    })
}

fn item((item, number): (&Item, usize)) -> Value {
    let mut json = json!({
        "type": "SimpleItem",
        "command": item.command as u16,
        "frame": item.frame(),
        "autoContinue": true,
        "doJumpId": number,
        "params": item.values(),
    });
    if let Some((_, altitude)) = item.position {
        json["Altitude"] = json!(altitude);
        // Above home.
        json["AltitudeMode"] = json!(1);
        json["AMSLAltAboveTerrain"] = Value::Null;
    }
    json
}

fn fence(zones: &[Zone]) -> Value {
    let circles = zones.iter().filter_map(|zone| zone.circle).map(|(center, radius)| {
        json!({"version": 1, "inclusion": false, "circle": {"center": latitude_first(center), "radius": radius}})
    });
    let polygons = zones.iter().filter(|zone| zone.circle.is_none()).map(|zone| {
        let clockwise = Vec::from_iter(zone.outline.iter().rev().copied().map(latitude_first));
        json!({"version": 1, "inclusion": false, "polygon": clockwise})
    });
    json!({"version": 2, "circles": Value::from_iter(circles), "polygons": Value::from_iter(polygons)})
}

fn latitude_first([longitude, latitude]: Point) -> [f64; 2] {
    [latitude, longitude]
}

//! A map in GeoJSON (RFC 7946): points are tasks, and polygons and circles are no-fly zones.

use std::collections::HashMap;

use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::Sourced;
use super::feature::{Feature, Shape, corners};
use super::numbers::Marks;
use super::table::{Row, Table};
use crate::formats::FormatError;

pub(super) struct Features {
    /// The properties of each task.
    pub table: Table,
    /// Where each task is.
    pub places: Vec<Value>,
    pub zones: Vec<Sourced>,
    position_of_property: HashMap<String, usize>,
    /// In a file of zones alone, a point with a radius can only be one.
    holds_tasks: bool,
}

pub(super) fn recognises(json: &str) -> bool {
    #[derive(Deserialize)]
    struct Typed {
        r#type: String,
    }
    // Searching for the word spares a large problem from being parsed twice.
    json.contains("\"Feature")
        && match serde_json::from_str::<Typed>(json) {
            Ok(typed) => typed.r#type.starts_with("Feature"),
            // A damaged map is still a map, and reading it names the line.
            Err(error) => !error.is_data() && json.contains("\"geometry\""),
        }
}

pub(super) fn read(
    json: &str,
    holds_tasks: bool,
    notes: &mut Vec<String>,
) -> Result<Features, FormatError> {
    let map: Value = serde_json::from_str(json).map_err(FormatError::not_json)?;
    if let Some(system) = map["crs"]["properties"]["name"].as_str()
        && !["CRS84", ":4326"].iter().any(|known| system.ends_with(known))
    {
        return Err(FormatError::new("the map's `crs` is not WGS 84; export it as EPSG:4326"));
    }
    let bare;
    let listed = match (map["type"].as_str(), map["features"].as_array()) {
        (Some("FeatureCollection"), Some(features)) => features,
        (Some("Feature"), _) => std::slice::from_ref(&map),
        (Some("Polygon" | "MultiPolygon"), _) => {
            bare = [json!({"geometry": map})];
            &bare
        }
        _ => {
            return Err(FormatError::new(
                "expected a GeoJSON Feature, or a FeatureCollection with `features`",
            ));
        }
    };
    let mut features = Features {
        table: Table {
            terms: ["feature", "property"],
            headings: Vec::new(),
            rows: Vec::new(),
            marks: Marks::POINT,
        },
        places: Vec::new(),
        zones: Vec::new(),
        position_of_property: HashMap::new(),
        holds_tasks,
    };
    for (feature, number) in listed.iter().zip(1..) {
        let added = Feature::read(feature).and_then(|feature| features.add(feature, number, notes));
        added.map_err(|cause| FormatError::new(format!("feature {number}: {cause}")))?;
    }
    if listed.is_empty() {
        let lacking = if holds_tasks { "targets" } else { "zones" };
        notes.push(format!("the map of {lacking} has no features"));
    }
    Ok(features)
}

impl Features {
    fn add(
        &mut self,
        feature: Feature,
        number: usize,
        notes: &mut Vec<String>,
    ) -> Result<(), String> {
        match (&feature.shape, feature.no_fly) {
            (Shape::Point(_), None) if self.holds_tasks && feature.has_radius() => {
                return Err("a point with a `radius` could be a task or a zone; \
                            set its property `no_fly` to true or false"
                    .into());
            }
            (Shape::Point(at), None | Some(false)) if self.holds_tasks => {
                self.add_task(at.clone(), feature.properties, number);
            }
            (_, Some(false)) => {
                notes.push(format!("feature {number} is passed over, as its `no_fly` is false"));
            }
            (Shape::Point(at), _) => {
                self.add_zone(json!({"center": at, "radius": feature.radius()?}), number);
            }
            (Shape::Polygons(polygons), _) => {
                if polygons.iter().any(|rings| rings.len() > 1) {
                    notes.push(format!("feature {number} has a hole, which is kept out of too"));
                }
                for rings in polygons {
                    self.add_zone(json!({"polygon": corners(rings)?}), number);
                }
            }
        }
        Ok(())
    }

    fn add_zone(&mut self, zone: Value, number: usize) {
        let file = if self.holds_tasks { "" } else { " of the zones" };
        self.zones.push((format!("feature {number}{file}"), zone));
    }

    fn add_task(&mut self, at: Value, properties: Map<String, Value>, number: usize) {
        let headings = &mut self.table.headings;
        let cells = properties.into_iter().map(|(name, value)| {
            let position = self.position_of_property.entry(name).or_insert_with_key(|name| {
                headings.push(name.clone());
                headings.len() - 1
            });
            (*position, value)
        });
        self.table.rows.push(Row { number, cells: cells.collect() });
        self.places.push(at);
    }
}

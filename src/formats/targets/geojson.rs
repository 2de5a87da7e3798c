//! A map in GeoJSON (RFC 7946): points are tasks, and polygons and circles are no-fly zones.

use std::collections::HashMap;

use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::numbers::{Marks, Quantity};
use super::places::Axis;
use super::table::{Row, Table, text_of};
use crate::formats::FormatError;

#[derive(Deserialize)]
struct Feature {
    id: Option<Value>,
    geometry: Option<Geometry>,
    properties: Option<Map<String, Value>>,
}

type Position = Vec<f64>;

#[derive(Deserialize)]
#[serde(tag = "type", content = "coordinates")]
enum Geometry {
    Point(Position),
    MultiPoint(Vec<Position>),
    Polygon(Vec<Vec<Position>>),
    MultiPolygon(Vec<Vec<Vec<Position>>>),
}

pub(super) struct Features {
    /// The properties of each task.
    pub table: Table,
    /// Where each task is.
    pub places: Vec<Value>,
    pub zones: Vec<Value>,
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
    let map: Value = serde_json::from_str(json)
        .map_err(|error| FormatError::new(format!("not valid JSON: {error}")))?;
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
    Ok(features)
}

impl Feature {
    fn read(json: &Value) -> Result<Self, String> {
        match json["geometry"]["type"].as_str() {
            Some(kind @ ("LineString" | "MultiLineString" | "GeometryCollection")) => {
                Err(format!("a {kind} is neither a task, which is a Point, nor a zone"))
            }
            _ => Self::deserialize(json)
                .map_err(|error| error.to_string().replace("f64", "a number")),
        }
    }
}

impl Features {
    fn add(
        &mut self,
        feature: Feature,
        number: usize,
        notes: &mut Vec<String>,
    ) -> Result<(), String> {
        let mut properties = feature.properties.unwrap_or_default();
        properties.retain(|_, value| !value.is_null() && value != "");
        if let Some(id) = feature.id {
            properties.entry("id").or_insert(id);
        }
        let no_fly = properties.remove("no_fly").as_ref().map(flag).transpose()?;
        let polygons = match feature.geometry.ok_or("it has no geometry")? {
            Geometry::Polygon(_) | Geometry::MultiPolygon(_) if no_fly == Some(false) => {
                notes.push(format!("feature {number} is passed over, as its `no_fly` is false"));
                return Ok(());
            }
            Geometry::Polygon(rings) => vec![rings],
            Geometry::MultiPolygon(polygons) => polygons,
            Geometry::Point(position) => {
                return self.add_point(&position, no_fly, properties, number);
            }
            // A GIS layer of the type MultiPoint writes even single points so.
            Geometry::MultiPoint(positions) => match &positions[..] {
                [position] => return self.add_point(position, no_fly, properties, number),
                _ => return Err("a MultiPoint must be split into single points".into()),
            },
        };
        if polygons.iter().any(|rings| rings.len() > 1) {
            notes.push(format!("feature {number} has a hole, which is kept out of too"));
        }
        for rings in &polygons {
            let mut outline = rings.first().map_or(&[][..], Vec::as_slice);
            if outline.len() > 1 && outline.first() == outline.last() {
                outline = &outline[..outline.len() - 1];
            }
            if outline.len() < 3 {
                return Err("a polygon needs three corners".into());
            }
            let corners =
                outline.iter().map(|corner| place(corner)).collect::<Result<Value, _>>()?;
            self.zones.push(json!({"polygon": corners}));
        }
        Ok(())
    }

    fn add_point(
        &mut self,
        position: &[f64],
        no_fly: Option<bool>,
        properties: Map<String, Value>,
        number: usize,
    ) -> Result<(), String> {
        let at = place(position)?;
        let is_zone = match no_fly {
            _ if !self.holds_tasks => true,
            Some(flag) => flag,
            None if properties.contains_key("radius") => {
                return Err("a point with a `radius` could be a task or a zone; \
                            set its property `no_fly` to true or false"
                    .into());
            }
            None => false,
        };
        if is_zone {
            let radius = properties
                .get("radius")
                .map(|cell| Marks::POINT.measure(&text_of(cell), Quantity::Length, 1.0));
            let radius = radius.transpose()?.filter(|&radius| radius > 0.0);
            let radius = radius.ok_or("a point that is a zone needs a `radius` in metres")?;
            self.zones.push(json!({"center": at, "radius": radius}));
            return Ok(());
        }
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
        Ok(())
    }
}

/// Shapefiles have no booleans, so a map that was made from one has numbers or words.
fn flag(value: &Value) -> Result<bool, String> {
    match text_of(value).to_lowercase().as_str() {
        "true" | "yes" | "1" => Ok(true),
        "false" | "no" | "0" => Ok(false),
        _ => Err("its property `no_fly` must be true or false".into()),
    }
}

fn place(position: &[f64]) -> Result<Value, String> {
    let &[longitude, latitude, ..] = position else {
        return Err("a position needs a longitude and a latitude".into());
    };
    Ok(
        json!({"lat": Axis::Latitude.bounded(latitude)?, "lon": Axis::Longitude.bounded(longitude)?}),
    )
}

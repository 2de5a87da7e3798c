//! One feature of a map in GeoJSON, as a GIS or a web map writes it.

use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::columns::{ZONE, heading};
use super::numbers::{Marks, Quantity};
use super::places::Axis;
use super::table::text_of;

#[derive(Deserialize)]
struct Stated {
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

pub(super) struct Feature {
    pub shape: Shape,
    /// Those that are not blank.
    pub properties: Map<String, Value>,
    pub no_fly: Option<bool>,
}

pub(super) enum Shape {
    Point(Value),
    /// The rings of each, of which the first is its outline.
    Polygons(Vec<Vec<Vec<Position>>>),
}

impl Feature {
    pub fn read(json: &Value) -> Result<Self, String> {
        if let Some(kind @ ("LineString" | "MultiLineString" | "GeometryCollection")) =
            json["geometry"]["type"].as_str()
        {
            return Err(format!("a {kind} is neither a task, which is a Point, nor a zone"));
        }
        let stated = Stated::deserialize(json)
            .map_err(|error| error.to_string().replace("f64", "a number"))?;
        let shape = match stated.geometry.ok_or("it has no geometry")? {
            Geometry::Polygon(rings) => Shape::Polygons(vec![rings]),
            Geometry::MultiPolygon(polygons) => Shape::Polygons(polygons),
            Geometry::Point(position) => Shape::Point(place(&position)?),
            // A GIS layer of the type MultiPoint writes even single points so.
            Geometry::MultiPoint(positions) => match &positions[..] {
                [position] => Shape::Point(place(position)?),
                _ => return Err("a MultiPoint must be split into single points".into()),
            },
        };
        let mut properties = stated.properties.unwrap_or_default();
        properties.retain(|_, value| !value.is_null() && value != "");
        if let Some(id) = stated.id {
            properties.entry("id").or_insert(id);
        }
        let name = property(&properties, "no_fly")?.map(|(name, _)| name.to_owned());
        let no_fly = name.and_then(|name| properties.remove(&name));
        Ok(Self { shape, properties, no_fly: no_fly.as_ref().map(flag).transpose()? })
    }

    pub fn has_radius(&self) -> bool {
        property(&self.properties, "radius") != Ok(None)
    }

    /// In metres.
    pub fn radius(&self) -> Result<f64, String> {
        let lacking = "a point that is a zone needs a `radius` in metres";
        let (name, unit) = property(&self.properties, "radius")?.ok_or(lacking)?;
        let scale = unit.map_or(Ok(1.0), |unit| Quantity::Length.scale(unit))?;
        let radius =
            Marks::POINT.measure(&text_of(&self.properties[name]), Quantity::Length, scale)?;
        Some(radius).filter(|&radius| radius > 0.0).ok_or_else(|| lacking.into())
    }
}

/// The name and the unit under which a zone's field is given.
fn property<'a>(
    properties: &'a Map<String, Value>,
    field: &str,
) -> Result<Option<(&'a str, Option<&'a str>)>, String> {
    let mut found = properties.keys().filter_map(|name| {
        let heading = heading(name, &[ZONE]).filter(|heading| heading.column.field == field)?;
        Some((name.as_str(), heading.unit))
    });
    match (found.next(), found.next()) {
        (first, None) => Ok(first),
        _ => Err(format!("two of its properties mean `{field}`; rename one")),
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

/// A polygon's outline, with the first corner not repeated.
pub(super) fn corners(rings: &[Vec<Position>]) -> Result<Value, String> {
    let mut outline = rings.first().map_or(&[][..], Vec::as_slice);
    if outline.len() > 1 && outline.first() == outline.last() {
        outline = &outline[..outline.len() - 1];
    }
    if outline.len() < 3 {
        return Err("a polygon needs three corners".into());
    }
    outline.iter().map(|corner| place(corner)).collect()
}

fn place(position: &[f64]) -> Result<Value, String> {
    let &[mut longitude, latitude, ..] = position else {
        return Err("a position needs a longitude and a latitude".into());
    };
    // A shape that is drawn across the 180th meridian runs on past it.
    if 180.0 < longitude.abs() && longitude.abs() <= 360.0 {
        longitude -= 360_f64.copysign(longitude);
    }
    let (lat, lon) = (Axis::Latitude.bounded(latitude)?, Axis::Longitude.bounded(longitude)?);
    Ok(json!({"lat": lat, "lon": lon}))
}

//! Coordinates as people write them: `-8.5`, `8,5 W`, `W8.5`, `8°30'00"W`.

use serde_json::{Value, json};

use super::numbers::{Marks, Quantity};
use crate::formats::text::quoted;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Axis {
    Latitude,
    Longitude,
}

impl Axis {
    /// Its name, the letters of its hemispheres with the positive first, and its limit.
    fn terms(self) -> (&'static str, [char; 2], f64) {
        match self {
            Self::Latitude => ("latitude", ['N', 'S'], 90.0),
            Self::Longitude => ("longitude", ['E', 'W'], 180.0),
        }
    }

    /// Of a hemisphere that stands alone, as `W` or `°W` does.
    pub fn sign(self, text: &str) -> Option<f64> {
        let letter: char = text.trim_start_matches(['°', 'º', ' ']).to_uppercase().parse().ok()?;
        let position = self.terms().1.iter().position(|&known| known == letter)?;
        Some([1.0, -1.0][position])
    }

    pub fn degrees(self, text: &str) -> Result<f64, String> {
        self.degrees_towards(text, 1.0)
    }

    /// `heading_sign` is -1 under a heading that says south or west. The text's own letter comes first.
    pub fn degrees_towards(self, text: &str, heading_sign: f64) -> Result<f64, String> {
        let (name, [positive, negative], limit) = self.terms();
        let shown = quoted(text);
        let upper =
            text.trim_start_matches('\'').to_uppercase().replace('−', "-").replace(',', ".");
        let without = |letter| upper.strip_prefix(letter).or(upper.strip_suffix(letter));
        let (angle, sign) = match (without(positive), without(negative)) {
            (Some(angle), _) => (angle, Some(1.0)),
            (_, Some(angle)) => (angle, Some(-1.0)),
            _ => (upper.as_str(), (heading_sign < 0.0).then_some(-1.0)),
        };
        let Some(angle) = sexagesimal(angle) else {
            return Err(format!(
                "{shown} is not a {name}, as 12.5, -12.5, 12.5 {negative} and 12°30'{positive} are"
            ));
        };
        if sign.is_some() && angle < 0.0 {
            return Err(format!("{shown} has both a minus sign and a hemisphere"));
        }
        if angle.abs() > limit {
            return Err(format!(
                "{shown} is beyond {limit} degrees; are the coordinates swapped, or is a decimal \
                 mark lost?"
            ));
        }
        Ok(angle * sign.unwrap_or(1.0))
    }

    pub fn bounded(self, degrees: f64) -> Result<f64, String> {
        self.degrees(&degrees.to_string())
    }
}

/// Degrees, then perhaps minutes and seconds. Only the last may have a fraction.
fn sexagesimal(text: &str) -> Option<f64> {
    let is_sign = |character: char| character.is_whitespace() || "°º˚'′’\"″”:".contains(character);
    let parts = text.split(is_sign).filter(|part| !part.is_empty());
    let parts = parts.map(|part| part.parse().ok().filter(|number: &f64| number.is_finite()));
    let parts: Vec<f64> = parts.collect::<Option<_>>()?;
    let (degrees, finer) = parts.split_first()?;
    let is_sound = finer.len() <= 2
        && finer.iter().all(|part| (0.0..=60.0).contains(part))
        && parts[..finer.len()].iter().all(|part| part.fract() == 0.0);
    let fraction = finer.iter().rev().fold(0.0, |fraction, part| (fraction + part) / 60.0);
    is_sound.then(|| (degrees.abs() + fraction).copysign(*degrees))
}

/// Degrees clockwise from north, or a point of the compass.
pub(super) fn bearing(text: &str) -> Result<f64, String> {
    const POINTS: &str = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW";
    match POINTS.split(' ').position(|point| point.eq_ignore_ascii_case(text)) {
        Some(point) => Ok(22.5 * point as f64),
        None => Marks::POINT.measure(text, Quantity::Angle, 1.0),
    }
}

/// Two values in one text, with a comma or a space between them.
pub(super) fn pair(text: &str) -> Option<[&str; 2]> {
    [", ", ",", " "].into_iter().find_map(|gap| {
        let parts: Vec<_> =
            text.split(gap).map(str::trim).filter(|part| !part.is_empty()).collect();
        parts.try_into().ok()
    })
}

/// Latitude and longitude on the globe, and otherwise x and y.
pub(super) fn place(text: &str, on_globe: bool) -> Result<Value, String> {
    let example = if on_globe { "LAT,LON such as 47.39,8.54" } else { "X,Y such as 300,400" };
    let [first, second] = pair(text).ok_or_else(|| format!("{} is not {example}", quoted(text)))?;
    Ok(if on_globe {
        json!({"lat": Axis::Latitude.degrees(first)?, "lon": Axis::Longitude.degrees(second)?})
    } else {
        json!({"x": Marks::POINT.number(first)?, "y": Marks::POINT.number(second)?})
    })
}

/// A GIS calls a longitude and a latitude X and Y too. Places in a plane seldom lie within one
/// unit of each other.
pub(super) fn look_like_degrees(tasks: &[Value]) -> bool {
    [("x", 180.0), ("y", 90.0)].into_iter().all(|(axis, limit)| {
        let values = tasks.iter().filter_map(|task| task["at"][axis].as_f64());
        let (least, most) = values
            .fold((f64::MAX, f64::MIN), |(least, most), value| (least.min(value), most.max(value)));
        least < most && most - least < 1.0 && least.abs().max(most.abs()) <= limit
    })
}

/// A coordinate that the place should have but does not.
pub(super) fn lacking_axis(place: &Value, on_globe: bool) -> Option<&'static str> {
    let axes = if on_globe { ["lat", "lon"] } else { ["x", "y"] };
    axes.into_iter().find(|&axis| place[axis].is_null())
}

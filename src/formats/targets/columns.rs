//! The columns that we know, and the field that each one fills.

use super::numbers::Quantity;
use super::places::Axis;

pub(super) struct Column {
    /// A path in a task or an agent.
    pub field: &'static str,
    pub kind: Kind,
    /// In lower case, with letters and digits only.
    names: &'static [&'static str],
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Text,
    /// Several texts, with commas, semicolons or bars between them.
    Texts,
    Degrees(Axis),
    Coordinate,
    Amount(Quantity),
    Count,
    /// A time on the problem's clock.
    Moment,
    /// One kind of load.
    Load,
    /// A place, or a rule that picks one.
    End,
    /// Several places, with semicolons between them.
    Places,
}

const fn column(field: &'static str, kind: Kind, names: &'static [&'static str]) -> Column {
    Column { field, kind, names }
}

pub(super) const TIME: Kind = Kind::Amount(Quantity::Time);

#[rustfmt::skip]
pub(super) const PLACE: &[Column] = &[
    column("at/lat", Kind::Degrees(Axis::Latitude), &["lat", "latitude", "startlat", "homelat"]),
    column("at/lon", Kind::Degrees(Axis::Longitude), &["lon", "lng", "long", "longitude", "startlon", "homelon"]),
    column("at/x", Kind::Coordinate, &["x", "easting"]),
    column("at/y", Kind::Coordinate, &["y", "northing"]),
];

#[rustfmt::skip]
pub(super) const TASK: &[Column] = &[
    column("id", Kind::Text, &["id", "taskid", "targetid", "task", "target", "name", "label"]),
    column("duration", TIME, &["duration", "service", "servicetime", "hold", "holdtime", "dwell", "dwelltime", "hover", "hovertime"]),
    column("reward", Kind::Amount(Quantity::Plain), &["reward", "score"]),
    column("window/earliest", Kind::Moment, &["earliest", "windowstart", "notbefore"]),
    column("window/latest", Kind::Moment, &["latest", "windowend", "notafter"]),
    column("agents", Kind::Texts, &["agents", "agent"]),
    column("skills", Kind::Texts, &["skills", "skill"]),
    column("team_size", Kind::Count, &["teamsize"]),
    column("delivery", Kind::Load, &["delivery", "demand"]),
    column("pickup", Kind::Load, &["pickup"]),
    column("after", Kind::Texts, &["after"]),
];

#[rustfmt::skip]
pub(super) const AGENT: &[Column] = &[
    column("id", Kind::Text, &["id", "agent", "aircraft", "drone", "vehicle", "name"]),
    column("end", Kind::End, &["end"]),
    column("speed", Kind::Amount(Quantity::Speed), &["speed", "airspeed"]),
    column("endurance", TIME, &["endurance", "maxflighttime"]),
    column("refill/duration", TIME, &["refillduration", "refill", "swap", "swaptime", "batteryswap"]),
    column("refill/at", Kind::Places, &["refillat"]),
    column("refill/max_count", Kind::Count, &["maxrefills", "sparebatteries"]),
    column("available_from", Kind::Moment, &["availablefrom"]),
    column("available_until", Kind::Moment, &["availableuntil"]),
    column("max_duration", TIME, &["maxduration"]),
    column("max_distance", Kind::Amount(Quantity::Length), &["maxdistance"]),
    column("min_tasks", Kind::Count, &["mintasks"]),
    column("max_tasks", Kind::Count, &["maxtasks"]),
    column("skills", Kind::Texts, &["skills", "skill"]),
    column("capacity", Kind::Load, &["capacity"]),
    column("fixed_cost", Kind::Amount(Quantity::Plain), &["fixedcost"]),
];

pub(super) const ZONE: &[Column] = &[
    column("no_fly", Kind::Text, &["nofly"]),
    column("radius", Kind::Amount(Quantity::Length), &["radius"]),
];

/// A heading that names a column.
pub(super) struct Heading<'a> {
    pub column: &'static Column,
    /// The position of its name among the column's.
    pub rank: usize,
    pub unit: Option<&'a str>,
}

impl Kind {
    pub fn quantity(self) -> Quantity {
        match self {
            Self::Amount(quantity) => quantity,
            Self::Moment => Quantity::Time,
            Self::Degrees(_) => Quantity::Angle,
            Self::Coordinate => Quantity::Length,
            _ => Quantity::Plain,
        }
    }

    /// What a unit in a heading comes to. South and west are -1.
    pub fn scale(self, unit: &str) -> Result<f64, String> {
        match self {
            Self::Degrees(axis) => axis.sign(unit).map_or_else(|| Quantity::Angle.scale(unit), Ok),
            _ => self.quantity().scale(unit),
        }
    }
}

/// Takes `Duration`, `duration (min)`, `DURATION [min]` and `duration_min`.
pub(super) fn heading<'a>(text: &'a str, known: &[&'static [Column]]) -> Option<Heading<'a>> {
    let named = |name: &str, unit| {
        let name = name.to_lowercase().replace(|it: char| !it.is_alphanumeric(), "");
        known.iter().copied().flatten().find_map(|column| {
            let rank = column.names.iter().position(|&known| known == name)?;
            Some(Heading { column, rank, unit })
        })
    };
    if let Some((name, unit)) = text.split_once(['(', '[', '（']) {
        return named(name, Some(unit.trim_end_matches([')', ']', '）']).trim()));
    }
    named(text, None).or_else(|| {
        let (name, unit) = text.rsplit_once([' ', '_'])?;
        named(name, Some(unit)).filter(|heading| match heading.column.kind {
            Kind::Load => ["kg", "g", "lb", "l"].contains(&unit),
            kind => kind.quantity() != Quantity::Plain && kind.scale(unit).is_ok(),
        })
    })
}

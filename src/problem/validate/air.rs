//! Checks the wind and the no-fly zones, and the places against them.

use super::numbers::Range;
use super::places::Places;
use crate::problem::input::{WindInput, ZoneInput};
use crate::problem::travel::{Air, Detours, REACH, Shape, Surface};
use crate::problem::{Agent, Coordinates, End, Faults, Metric, Pointer, Travel};

/// Joining the corners takes quadratic time, during which a job cannot be cancelled.
const MOST_CORNERS: usize = 5000;
/// Each place keeps its way to every corner.
const MOST_WAYS: usize = 30_000_000;

impl Places {
    /// What legs need besides the metric, once every place is known.
    pub(super) fn air(
        &self,
        wind: Option<WindInput>,
        zones: Vec<ZoneInput>,
        at: &Pointer,
        faults: &mut Faults,
    ) -> Option<Air> {
        let surface = match self.travel().metric {
            Metric::Geodesic => Surface::Globe,
            Metric::Euclidean if wind.is_some() || !zones.is_empty() => Surface::Plane,
            _ => {
                let given = [("wind", wind.is_some()), ("no_fly", !zones.is_empty())];
                for (field, _) in given.into_iter().filter(|&(_, is_given)| is_given) {
                    faults.add(at.key(field), "goes only with the euclidean and geodesic metrics");
                }
                return None;
            }
        };
        if let Some(wind) = &wind {
            Range::AMOUNT.check(wind.speed, &at.key("wind").key("speed"), faults);
            Range::DEGREES.check(wind.from_degrees, &at.key("wind").key("from_degrees"), faults);
        }
        let mut air = Air::new(surface, &self.travel().places, wind.as_ref());
        air.detours = self.detours(&air, &zones, &at.key("no_fly"), faults);
        air.zones = zones;
        Some(air)
    }

    fn detours(
        &self,
        air: &Air,
        zones: &[ZoneInput],
        at: &Pointer,
        faults: &mut Faults,
    ) -> Option<Detours> {
        let known_faults = faults.count();
        let shapes = zones.iter().enumerate();
        let shapes: Vec<_> = shapes
            .filter_map(|(index, zone)| self.shape(air.surface, zone, &at.index(index), faults))
            .collect();
        // The stand-in for a faulty place would only lead to faults that are not real.
        let has_stand_in =
            self.travel().places.iter().any(|it| it.coordinates == Coordinates::None);
        if shapes.is_empty()
            || has_stand_in
            || faults.count() > known_faults
            || faults.hides_part_of(at)
        {
            return None;
        }
        let most = MOST_CORNERS.min(MOST_WAYS / air.sites.len().max(1));
        let (mut polygons, mut count) = (Vec::new(), 0);
        for corners in shapes.iter().map(|shape| shape.corners(air.surface, &air.sites)) {
            count += corners.len();
            polygons.push(corners);
            if count > most {
                let detail = format_args!(
                    "may have {most} corners in a problem of this size, where a circle has 48: simplify the zones"
                );
                faults.add(at, detail);
                return None;
            }
        }
        let mut sites = polygons.iter().flatten().chain(&air.sites);
        if air.surface == Surface::Globe && sites.any(|site| site.chord_to(&polygons[0][0]) > REACH)
        {
            faults.add(
                at,
                format_args!(
                    "needs all zones and places to lie within {} km of the first zone",
                    REACH / 1000.0
                ),
            );
            return None;
        }
        let refuse = |zones: Vec<usize>| {
            for zone in zones {
                faults.add(at.index(zone), "has sides that cross each other, or no area: give its corners in order round it");
            }
        };
        Detours::new(air.surface, polygons, &air.sites).map_err(refuse).ok()
    }

    fn shape(
        &self,
        surface: Surface,
        zone: &ZoneInput,
        at: &Pointer,
        faults: &mut Faults,
    ) -> Option<Shape> {
        let mut site = |place, at: Pointer| surface.site(self.check(place, &at, faults).point);
        match (&zone.polygon, zone.center, zone.radius) {
            (Some(corners), None, None) if corners.len() >= 3 => {
                let (corners, at) = (corners.iter().enumerate(), at.key("polygon"));
                return Some(Shape::Polygon(
                    corners.map(|(index, &it)| site(it, at.index(index))).collect(),
                ));
            }
            (None, Some(centre), Some(radius)) => {
                let centre = site(centre, at.key("center"));
                let range = if surface == Surface::Globe {
                    Range::RADIUS_ON_GLOBE
                } else {
                    Range::POSITIVE
                };
                range.check(radius, &at.key("radius"), faults);
                return Some(Shape::Circle { centre, radius });
            }
            (Some(_), None, None) => faults.add(at.key("polygon"), "needs at least three corners"),
            _ if faults.hides_part_of(at) => {}
            _ => faults.add(at, "needs either `polygon`, or `center` and `radius`"),
        }
        None
    }
}

/// A task inside a zone is only left out, but an agent could not keep its own rules.
pub(super) fn check_bases(travel: &Travel, agents: &[Agent], at: &Pointer, faults: &mut Faults) {
    for (index, agent) in agents.iter().enumerate() {
        let mut check = |place, at: Pointer| {
            if let Some(zone) = travel.zone_around(place) {
                faults.add(at, format_args!("is inside the zone travel.no_fly[{zone}]"));
            }
        };
        let at = at.index(index);
        check(agent.start, at.key("start"));
        let is_elsewhere = |place| !travel.is_same_spot(place, agent.start);
        if let End::At(end) = agent.end
            && is_elsewhere(end)
        {
            check(end, at.key("end"));
        }
        for (index, &station) in agent.refill.iter().flat_map(|refill| &refill.at).enumerate() {
            if is_elsewhere(station) {
                check(station, at.key("refill").key("at").index(index));
            }
        }
    }
}

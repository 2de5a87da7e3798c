//! Legs over the globe, in wind or round no-fly zones.

use super::memo::Memo;
use super::surface::{SHORT, Site, Stretch, Surface, dot};
use super::zones::Detours;
use super::{Place, PlaceId};
use crate::problem::input::{WindInput, ZoneInput};

#[derive(Debug)]
pub(crate) struct Air {
    pub surface: Surface,
    /// One for each place.
    pub sites: Vec<Site>,
    /// The wind's velocity, east and north.
    pub wind: Option<[f64; 2]>,
    pub detours: Option<Detours>,
    /// As the caller gave them.
    pub zones: Vec<ZoneInput>,
    /// Whether some legs need the full geodesic formula.
    is_wide: bool,
    memo: Memo,
}

impl Air {
    /// Without zones, which need the sites first.
    pub fn new(surface: Surface, places: &[Place], wind: Option<&WindInput>) -> Self {
        let sites: Vec<_> = places.iter().map(|place| surface.site(place.point)).collect();
        let wind = wind.filter(|wind| wind.speed > 0.0).map(|wind| {
            let (east, north) = wind.from_degrees.to_radians().sin_cos();
            [-wind.speed * east, -wind.speed * north]
        });
        let is_wide = surface == Surface::Globe
            && sites.iter().any(|it| it.chord_to(&sites[0]) > SHORT / 2.0);
        Self {
            surface,
            sites,
            wind,
            detours: None,
            zones: Vec::new(),
            is_wide,
            memo: Memo::new(places.len()),
        }
    }

    #[inline]
    pub(super) fn straight(&self, from: PlaceId, to: PlaceId) -> f64 {
        self.surface.length(&self.sites[from], &self.sites[to])
    }

    pub(super) fn distance(&self, from: PlaceId, to: PlaceId) -> f64 {
        let detour = self.detours.as_ref().and_then(|detours| detours.length(from, to));
        detour.unwrap_or_else(|| self.straight(from, to))
    }

    pub(super) fn duration(&self, from: PlaceId, to: PlaceId, speed: f64) -> f64 {
        match self.wind {
            None => self.distance(from, to) / speed,
            Some(_) => self.memo.time(from, to, speed, || self.flight_time(from, to, speed)),
        }
    }

    fn flight_time(&self, from: PlaceId, to: PlaceId, speed: f64) -> f64 {
        let time = |from: &Site, to: &Site| self.straight_time(from, to, speed);
        let (start, end) = (&self.sites[from], &self.sites[to]);
        let Some(detours) = &self.detours else { return time(start, end) };
        // Corners come from the end with the higher number, towards the lower.
        let (high, low) = if from > to { (start, end) } else { (end, start) };
        let Some(corners) = detours.corners(from, to) else { return f64::INFINITY };
        let step = |(total, here): (f64, &Site), next| {
            (total + if from > to { time(here, next) } else { time(next, here) }, next)
        };
        corners.chain([low]).fold((0.0, high), step).0
    }

    /// The corners of a leg, in the order in which they are passed.
    pub(super) fn via(&self, from: PlaceId, to: PlaceId) -> Vec<Site> {
        let corners = self.detours.as_ref().and_then(|detours| detours.corners(from, to));
        let mut corners: Vec<_> = corners.into_iter().flatten().copied().collect();
        if from < to {
            corners.reverse();
        }
        corners
            .retain(|corner| ![from, to].iter().any(|&end| self.sites[end].point == corner.point));
        corners.dedup();
        corners
    }

    /// Where an agent is so long after it began a leg, and how far it has come.
    pub(super) fn progress(
        &self,
        from: PlaceId,
        to: PlaceId,
        speed: f64,
        mut time: f64,
    ) -> ([f64; 2], f64) {
        let (mut here, mut covered) = (self.sites[from], 0.0);
        for next in self.via(from, to).into_iter().chain([self.sites[to]]) {
            let (length, needed) =
                (self.surface.length(&here, &next), self.straight_time(&here, &next, speed));
            if time < needed {
                let part = length * time / needed;
                let there = self.surface.advance(&here, self.surface.bearing(&here, &next), part);
                return (there.point, covered + part);
            }
            (here, covered, time) = (next, covered + length, time - needed);
        }
        (here.point, covered)
    }

    pub(super) fn wind_speed(&self) -> f64 {
        self.wind.map_or(0.0, |wind| dot(wind, wind).sqrt())
    }

    pub(super) fn leg_effort(&self) -> usize {
        let straight = if self.is_wide { 60 } else { 2 };
        straight * if self.wind.is_some() { 3 } else { 1 }
            + if self.detours.is_some() { 40 } else { 0 }
    }

    #[inline]
    fn straight_time(&self, from: &Site, to: &Site, speed: f64) -> f64 {
        match self.wind {
            Some(wind) => {
                self.surface.sum_over(from, to, |stretch| time_in_wind(stretch, wind, speed))
            }
            None => self.surface.length(from, to) / speed,
        }
    }
}

/// Part of the airspeed cancels the cross wind, and the rest adds to the wind along the track.
#[inline]
fn time_in_wind((length, track): Stretch, wind: [f64; 2], airspeed: f64) -> f64 {
    let across = wind[0] * track[1] - wind[1] * track[0];
    let ground_speed = dot(wind, track) + (airspeed * airspeed - across * across).sqrt();
    // Too strong a cross wind makes that NaN, which fails this test too.
    if ground_speed > 1e-6 * airspeed { length / ground_speed } else { f64::INFINITY }
}

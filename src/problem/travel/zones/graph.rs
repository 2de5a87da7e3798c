//! The corners of all zones, and the free lines that graze them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::TAU;
use std::sync::OnceLock;

use super::chart::{Chart, Mark};
use super::outline::{Corner, Outline};
use crate::problem::travel::surface::{Site, Surface};

#[derive(Debug)]
pub(super) struct Graph {
    surface: Surface,
    chart: Chart,
    outlines: Vec<Outline>,
    /// Those that no other zone covers.
    corners: Vec<Corner>,
    links: OnceLock<Vec<Vec<Link>>>,
}

/// A place outside every zone.
#[derive(Debug)]
pub(super) struct Terminal {
    site: Site,
    pub mark: Mark,
}

/// A free line to a corner.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub corner: u16,
    length: f64,
}

/// The shortest ways from one place to every corner.
#[derive(Debug)]
pub(super) struct Tree {
    lengths: Vec<f64>,
    /// The corner before each. The first of a way has itself.
    previous: Vec<u16>,
}

impl Graph {
    pub fn new(surface: Surface, zones: Vec<Vec<Site>>) -> Result<Self, Vec<usize>> {
        let chart = Chart::around(surface, &zones[0][0]);
        let (mut outlines, mut corners, mut faulty) = (Vec::new(), Vec::new(), Vec::new());
        for (zone, sites) in zones.into_iter().enumerate() {
            match Outline::new(surface, &chart, sites) {
                Some((outline, own)) => {
                    outlines.push(outline);
                    corners.extend(own);
                }
                None => faulty.push(zone),
            }
        }
        if !faulty.is_empty() {
            return Err(faulty);
        }
        corners.retain(|corner| !outlines.iter().any(|outline| outline.contains(corner.mark)));
        Ok(Self { surface, chart, outlines, corners, links: OnceLock::new() })
    }

    /// Fails with the zone that the site is in. One on a zone's very edge counts as outside.
    pub fn terminal(&self, site: &Site) -> Result<Terminal, usize> {
        let zone_around = |mark| self.outlines.iter().position(|outline| outline.contains(mark));
        let mark = self.chart.mark(site);
        let Some(zone) = zone_around(mark) else { return Ok(Terminal { site: *site, mark }) };
        let step = 1.5 * self.outlines[zone].margin;
        let directions = (0..32).map(|turn| (f64::from(turn) * TAU / 32.0).sin_cos());
        let mut nearby =
            directions.map(|(across, up)| [mark[0] + step * across, mark[1] + step * up]);
        let mark = nearby.find(|&mark| zone_around(mark).is_none()).ok_or(zone)?;
        Ok(Terminal { site: *site, mark })
    }

    pub fn site(&self, corner: u16) -> &Site {
        &self.corners[usize::from(corner)].site
    }

    pub fn is_clear(&self, from: Mark, to: Mark) -> bool {
        !self.outlines.iter().any(|outline| outline.blocks([from, to]))
    }

    pub fn links_from(&self, place: &Terminal) -> impl Iterator<Item = Link> {
        let corners = self.corners.iter().zip(0..);
        corners
            .filter(|(corner, _)| {
                corner.is_tangent_from(place.mark) && self.is_clear(place.mark, corner.mark)
            })
            .map(|(end, corner)| Link {
                corner,
                length: self.surface.length(&place.site, &end.site),
            })
    }

    fn links_between_corners(&self) -> Vec<Vec<Link>> {
        let mut links = vec![Vec::new(); self.corners.len()];
        for (one, high) in self.corners.iter().zip(0..) {
            for (other, low) in self.corners.iter().zip(0..high) {
                if one.is_tangent_from(other.mark)
                    && other.is_tangent_from(one.mark)
                    && self.is_clear(one.mark, other.mark)
                {
                    let length = self.surface.length(&one.site, &other.site);
                    links[usize::from(high)].push(Link { corner: low, length });
                    links[usize::from(low)].push(Link { corner: high, length });
                }
            }
        }
        links
    }

    /// Dijkstra's search from the place that has these links.
    pub fn tree(&self, first_links: &[Link]) -> Tree {
        let (links, count) =
            (self.links.get_or_init(|| self.links_between_corners()), self.corners.len());
        let mut tree =
            Tree { lengths: vec![f64::INFINITY; count], previous: (0..count as u16).collect() };
        // The bits of floats that are not negative sort as the floats do.
        let mut queue = BinaryHeap::new();
        for link in first_links {
            tree.lengths[usize::from(link.corner)] = link.length;
            queue.push(Reverse((link.length.to_bits(), link.corner)));
        }
        while let Some(Reverse((bits, corner))) = queue.pop() {
            let so_far = tree.lengths[usize::from(corner)];
            if bits != so_far.to_bits() {
                continue;
            }
            for link in &links[usize::from(corner)] {
                let (next, length) = (usize::from(link.corner), so_far + link.length);
                if length < tree.lengths[next] {
                    (tree.lengths[next], tree.previous[next]) = (length, corner);
                    queue.push(Reverse((length.to_bits(), link.corner)));
                }
            }
        }
        tree
    }
}

impl Tree {
    /// The length of the way to the place that has this link, with the link as its last line.
    pub fn length_through(&self, link: &Link) -> f64 {
        self.lengths[usize::from(link.corner)] + link.length
    }

    pub fn before(&self, corner: u16) -> Option<u16> {
        Some(self.previous[usize::from(corner)]).filter(|&previous| previous != corner)
    }
}

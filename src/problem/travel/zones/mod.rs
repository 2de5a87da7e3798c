//! The shortest ways round no-fly zones.
//!
//! Such a way turns only at convex corners, along lines that graze them. The graph of those lines,
//! each place's ways into it and each pair's choice are all worked out when first asked for.

mod chart;
mod graph;
mod outline;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU16, Ordering::Relaxed};

use super::PlaceId;
use super::surface::{Site, Surface};
pub(crate) use chart::REACH;
use graph::{Graph, Link, Terminal, Tree};
pub(crate) use outline::Shape;

/// With more places than this, remembering each pair's way would take too much memory.
const MOST_REMEMBERED: usize = 10_000;

// A pair's way is one of these, or else the position among the far place's links of the last one.
const UNKNOWN: u16 = u16::MAX;
const STRAIGHT: u16 = u16::MAX - 1;
const CLOSED: u16 = u16::MAX - 2;

#[derive(Debug)]
pub(crate) struct Detours {
    graph: Graph,
    places: Vec<Located>,
}

#[derive(Debug)]
struct Located {
    /// Or else the zone that it is in.
    terminal: Result<Terminal, usize>,
    links: OnceLock<Vec<Link>>,
    tree: OnceLock<Tree>,
    /// The way to each place with a lower number.
    ways: OnceLock<Vec<AtomicU16>>,
}

impl Detours {
    /// Takes each zone's corners, fewer than 65,000 in all.
    /// Fails with the zones that cross themselves or have no area.
    pub fn new(
        surface: Surface,
        zones: Vec<Vec<Site>>,
        places: &[Site],
    ) -> Result<Self, Vec<usize>> {
        let graph = Graph::new(surface, zones)?;
        let locate = |site| Located {
            terminal: graph.terminal(site),
            links: OnceLock::new(),
            tree: OnceLock::new(),
            ways: OnceLock::new(),
        };
        Ok(Self { places: places.iter().map(locate).collect(), graph })
    }

    pub fn zone_around(&self, place: PlaceId) -> Option<usize> {
        self.places[place].terminal.as_ref().err().copied()
    }

    pub(super) fn has_tree(&self, place: PlaceId) -> bool {
        self.places[place].tree.get().is_some()
    }

    /// The length of the way round, which is infinite if there is none.
    /// Nothing where the straight way is free.
    pub(super) fn length(&self, one: PlaceId, other: PlaceId) -> Option<f64> {
        let (low, high) = (one.min(other), one.max(other));
        match self.way(low, high) {
            STRAIGHT => None,
            CLOSED => Some(f64::INFINITY),
            link => Some(self.tree(low).length_through(&self.links(high)[usize::from(link)])),
        }
    }

    /// The corners of the way, from the place with the higher number. Nothing if there is no way.
    pub(super) fn corners(
        &self,
        one: PlaceId,
        other: PlaceId,
    ) -> Option<impl Iterator<Item = &Site>> {
        let (low, high) = (one.min(other), one.max(other));
        let first = match self.way(low, high) {
            STRAIGHT => None,
            CLOSED => return None,
            link => Some(self.links(high)[usize::from(link)].corner),
        };
        let corners = std::iter::successors(first, move |&corner| self.tree(low).before(corner));
        Some(corners.map(|corner| self.graph.site(corner)))
    }

    fn way(&self, low: PlaceId, high: PlaceId) -> u16 {
        if low == high {
            return STRAIGHT;
        }
        if self.places.len() > MOST_REMEMBERED {
            return self.find_way(low, high);
        }
        let ways =
            self.places[high].ways.get_or_init(|| (0..high).map(|_| UNKNOWN.into()).collect());
        let mut way = ways[low].load(Relaxed);
        if way == UNKNOWN {
            way = self.find_way(low, high);
            ways[low].store(way, Relaxed);
        }
        way
    }

    fn find_way(&self, low: PlaceId, high: PlaceId) -> u16 {
        let (Ok(from), Ok(to)) = (&self.places[low].terminal, &self.places[high].terminal) else {
            return CLOSED;
        };
        if self.graph.is_clear(from.mark, to.mark) {
            return STRAIGHT;
        }
        let tree = self.tree(low);
        let lengths = self.links(high).iter().map(|link| tree.length_through(link)).zip(0..);
        let open = lengths.filter(|(length, _)| length.is_finite());
        open.min_by(|one, other| one.0.total_cmp(&other.0)).map_or(CLOSED, |(_, link)| link)
    }

    fn links(&self, place: PlaceId) -> &[Link] {
        let Located { terminal, links, .. } = &self.places[place];
        links.get_or_init(|| terminal.iter().flat_map(|it| self.graph.links_from(it)).collect())
    }

    fn tree(&self, place: PlaceId) -> &Tree {
        self.places[place].tree.get_or_init(|| self.graph.tree(self.links(place)))
    }
}

//! The results of finished runs, and new starting points bred from them.

use super::model::{Model, Node};
use super::solution::{Layout, Standing};
use crate::search::Random;

const POPULATION: usize = 8;
/// Two solutions that differ in a smaller share of their legs than this compete for one place.
const KINSHIP: f64 = 0.1;

/// A valid solution that is worth keeping.
#[derive(Clone, Default)]
pub(super) struct Elite {
    pub standing: Standing,
    pub layout: Layout,
}

/// Best first.
#[derive(Default)]
pub(super) struct Population(Vec<Elite>);

impl Population {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn add(&mut self, model: &Model, elite: Elite) {
        let is_kin = |member: &Elite| difference(model, &member.layout, &elite.layout) < KINSHIP;
        let is_better = |member: &Elite| member.standing.compare(&elite.standing).is_lt();
        if self.0.iter().any(|member| is_better(member) && is_kin(member)) {
            return;
        }
        self.0.retain(|member| !is_kin(member));
        let rank = self.0.partition_point(is_better);
        self.0.insert(rank, elite);
        self.0.truncate(POPULATION);
    }

    /// One member with some neighbouring routes of another grafted in. Tasks may be lost.
    /// There must be two members at least.
    pub fn breed(&self, model: &Model, random: &mut Random) -> Layout {
        let first = random.below(self.0.len()).min(random.below(self.0.len()));
        let second = random.other_than(first, self.0.len());
        let (host, donor) = (&self.0[first].layout, &self.0[second].layout);
        let grafts = neighbouring_routes(model, donor, random);

        let mut graft_of = vec![None; model.nodes.places.len()];
        for &route in &grafts {
            donor.0[route]
                .iter()
                .filter(|&&node| model.nodes.task(node).is_some())
                .for_each(|&node| graft_of[node] = Some(route));
        }
        let mut child = host.clone();
        child.0.iter_mut().for_each(|nodes| nodes.retain(|&node| graft_of[node].is_none()));
        let mut is_replaced = vec![false; host.0.len()];
        for &graft in &grafts {
            let can_take = |&route: &usize| {
                !is_replaced[route] && model.vehicles[route].kind == model.vehicles[graft].kind
            };
            // The route that would be left with the fewest stops makes way.
            let overlap = |route: usize| {
                host.0[route].iter().filter(|&&node| graft_of[node] == Some(graft)).count()
            };
            let Some(route) = (0..host.0.len())
                .filter(can_take)
                .max_by_key(|&route| 2 * overlap(route) as isize - child.0[route].len() as isize)
            else {
                continue;
            };
            let (visits, last) =
                (&donor.0[graft][1..donor.0[graft].len() - 1], child.0[route].len() - 1);
            child.0[route].splice(1..last, visits.iter().copied());
            is_replaced[route] = true;
        }
        child
    }
}

/// Up to half of the busy routes: those that come closest to a random task.
fn neighbouring_routes(model: &Model, layout: &Layout, random: &mut Random) -> Vec<usize> {
    let seed = random.below(model.task_count());
    let closeness = |route: usize| {
        let visits = &layout.0[route][1..layout.0[route].len() - 1];
        (
            visits
                .iter()
                .map(|&node| model.legs.distance(seed, node))
                .fold(f64::INFINITY, f64::min),
            route,
        )
    };
    let mut routes: Vec<(f64, usize)> =
        (0..layout.0.len()).filter(|&route| layout.0[route].len() > 2).map(closeness).collect();
    routes.sort_by(|one, other| one.0.total_cmp(&other.0));
    routes.truncate(random.between(1, routes.len() / 2));
    routes.into_iter().map(|(_, route)| route).collect()
}

/// The share of one layout's legs that the other has in neither direction.
fn difference(model: &Model, one: &Layout, other: &Layout) -> f64 {
    let mut adjacent: Vec<[Node; 2]> = vec![[usize::MAX; 2]; model.nodes.places.len()];
    for stops in other.0.iter().flat_map(|nodes| nodes.windows(3)) {
        adjacent[stops[1]] = [stops[0], stops[2]];
    }
    let legs = one.0.iter().flat_map(|nodes| nodes[1..].windows(2));
    let broken = legs.clone().filter(|leg| !adjacent[leg[0]].contains(&leg[1])).count();
    broken as f64 / legs.count().max(1) as f64
}

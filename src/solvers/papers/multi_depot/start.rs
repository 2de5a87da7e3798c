//! Initial solutions: by nearest neighbours (section 5.1) and at random (section 4.2).

use super::tours::{Tour, cities_of, end_of};
use super::{Network, Tours};
use crate::plan::Route;
use crate::search::Random;

/// NNS, carrying on from as much of a warm start as keeps the rules. Cities beyond what all the
/// salesmen may take are left out. Nothing if there are too few for their `min_tasks`.
pub(super) fn nearest_neighbour<'a>(
    network: &'a Network,
    warm_start: Option<&[Route]>,
    random: &mut Random,
) -> Option<Tours<'a>> {
    let mut draft = Draft::new(network, network.cities.clone())?;
    // Ties then fall differently in each run.
    random.shuffle(&mut draft.unplaced);
    if let Some(routes) = warm_start {
        draft.follow(routes);
    }
    let mut order = Vec::from_iter(0..draft.tours.len());
    random.shuffle(&mut order);
    if warm_start.is_none() {
        for &tour in &order {
            if let Some((_, city)) = draft.nearest_city(tour) {
                draft.place(city, tour);
            }
        }
    }
    draft.extend_by_nearest();
    draft.fill(random);
    Some(draft.close(&order, |last, ends| {
        let cost = |end: usize| network.legs.get(last, ends[end]);
        let is_late = network.watch.is_up(ends.len());
        let choice = 0..if is_late { 1 } else { ends.len() };
        choice.min_by(|&one, &other| cost(one).total_cmp(&cost(other))).unwrap_or(0)
    }))
}

/// These cities in a random order, cut at random among the salesmen.
pub(super) fn at_random<'a>(
    network: &'a Network,
    cities: Vec<usize>,
    random: &mut Random,
) -> Option<Tours<'a>> {
    let mut draft = Draft::new(network, cities)?;
    random.shuffle(&mut draft.unplaced);
    draft.fill(random);
    let order = Vec::from_iter(0..draft.tours.len());
    Some(draft.close(&order, |_, ends| random.below(ends.len())))
}

/// Tours that have no ending depot yet, one for each salesman in turn.
struct Draft<'a> {
    network: &'a Network<'a>,
    tours: Vec<Tour>,
    unplaced: Vec<usize>,
    /// How many of those are not needed to bring every tour up to its `min_tasks`.
    spare: usize,
}

impl<'a> Draft<'a> {
    fn new(network: &'a Network, unplaced: Vec<usize>) -> Option<Self> {
        let mut needs = network.problem.agents.iter().map(|salesman| salesman.min_tasks);
        let spare = needs.try_fold(unplaced.len(), usize::checked_sub)?;
        let tours = network.homes.iter().map(|&home| vec![home]).collect();
        Some(Self { network, tours, unplaced, spare })
    }

    fn is_short(&self, tour: usize) -> bool {
        self.tours[tour].len() - 1 < self.network.problem.agents[tour].min_tasks
    }

    fn may_grow(&self, tour: usize) -> bool {
        let has_room = self.tours[tour].len() - 1 < self.network.problem.agents[tour].max_tasks;
        self.is_short(tour) || has_room && self.spare > 0
    }

    fn append(&mut self, city: usize, tour: usize) {
        self.spare -= usize::from(!self.is_short(tour));
        self.tours[tour].push(city);
    }

    fn place(&mut self, city: usize, tour: usize) {
        self.unplaced.retain(|&other| other != city);
        self.append(city, tour);
    }

    fn follow(&mut self, routes: &[Route]) {
        let mut is_unplaced = vec![false; self.network.problem.tasks.len()];
        self.unplaced.iter().for_each(|&city| is_unplaced[city] = true);
        for (tour, route) in routes.iter().enumerate() {
            for city in route.tasks() {
                if self.may_grow(tour) && std::mem::take(&mut is_unplaced[city]) {
                    self.append(city, tour);
                }
            }
        }
        self.unplaced.retain(|&city| is_unplaced[city]);
    }

    /// With its cost. Nothing if the tour may not grow, or the time is up.
    fn nearest_city(&self, tour: usize) -> Option<(f64, usize)> {
        let (Network { legs, watch, .. }, last) = (self.network, end_of(&self.tours[tour]));
        if !self.may_grow(tour) {
            return None;
        }
        let cities = self.unplaced.iter().take_while(|_| !watch.is_up(1));
        cities
            .map(|&city| (legs.get(last, city), city))
            .min_by(|one, other| one.0.total_cmp(&other.0))
    }

    /// Steps 5 and 6: of all the tours' last cities, the one with the nearest neighbour takes it.
    fn extend_by_nearest(&mut self) {
        let tours = 0..self.tours.len();
        let mut nearest = Vec::from_iter(tours.clone().map(|tour| self.nearest_city(tour)));
        while !self.network.watch.is_up(tours.len()) {
            let growing = tours.clone().filter(|&tour| self.may_grow(tour));
            let offers = growing.filter_map(|tour| Some((nearest[tour]?, tour)));
            let Some(((_, city), tour)) = offers.min_by(|one, other| one.0.0.total_cmp(&other.0.0))
            else {
                return;
            };
            self.place(city, tour);
            for (tour, nearest) in nearest.iter_mut().enumerate() {
                if nearest.is_some_and(|(_, wanted)| wanted == city) {
                    *nearest = self.nearest_city(tour);
                }
            }
        }
    }

    /// Gives each unplaced city to any tour that may grow.
    fn fill(&mut self, random: &mut Random) {
        let mut growing = Vec::from_iter(0..self.tours.len());
        while !growing.is_empty() {
            let drawn = random.below(growing.len());
            if !self.may_grow(growing[drawn]) {
                growing.swap_remove(drawn);
            } else if let Some(city) = self.unplaced.pop() {
                self.append(city, growing[drawn]);
            } else {
                return;
            }
        }
    }

    /// Steps 7 and 8. Given a tour's last city, `choose` picks among the depots that have room.
    fn close(
        mut self,
        order: &[usize],
        mut choose: impl FnMut(usize, &[usize]) -> usize,
    ) -> Tours<'a> {
        let roams = |tour: &Tour| tour.len() > 1 && self.network.roams(tour[0]);
        let mut ends =
            Vec::from_iter(self.tours.iter().filter(|tour| roams(tour)).map(|tour| tour[0]));
        for &tour in order {
            let tour = &mut self.tours[tour];
            let end =
                if roams(tour) { ends.swap_remove(choose(end_of(tour), &ends)) } else { tour[0] };
            tour.push(end);
            debug_assert!(self.network.admits(tour[0], cities_of(tour).len()));
        }
        Tours::new(self.network, self.tours)
    }
}

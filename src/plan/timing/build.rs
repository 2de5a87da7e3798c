//! Lays a plan out as events and the gaps between them.

use super::network::{Event, Gap, Network, Schedule};
use super::{Point, Timeline, trips};
use crate::plan::{Route, Visit};
use crate::problem::{Agent, End, PlaceId, RoutingProblem};

impl Timeline {
    /// Everything as early as it can be.
    pub(in crate::plan) fn earliest(problem: &RoutingProblem, routes: &[Route]) -> Self {
        let size = routes.iter().map(|route| route.visits.len() + 2).sum();
        let mut timeline = Self {
            points: Vec::with_capacity(size),
            routes: Vec::with_capacity(routes.len()),
            teams: team_sizes(problem, routes),
            first_points: vec![None; problem.tasks.len()],
            circles: Vec::new(),
            network: Network::default(),
            schedule: Schedule::default(),
        };
        let mut last_agent = vec![usize::MAX; problem.tasks.len()];
        for (agent, route) in routes.iter().enumerate() {
            timeline.add_route(problem, agent, route, &mut last_agent);
        }
        if problem.is_coupled() {
            timeline.couple(problem);
        }
        timeline.schedule = timeline.network.earliest();
        timeline
    }

    fn add_route(
        &mut self,
        problem: &RoutingProblem,
        index: usize,
        route: &Route,
        last_agent: &mut [usize],
    ) {
        let (agent, first) = (&problem.agents[index], self.points.len());
        let departure = self.network.add_event(agent.available_from);
        let mut here = Point::new(None, agent.start, departure);
        self.points.push(here);
        for &visit in &route.visits {
            let next = match visit {
                Visit::Task(task) => {
                    let is_repeat = std::mem::replace(&mut last_agent[task], index) == index;
                    self.task_point(problem, agent, task, is_repeat)
                }
                Visit::Refill(station) => self.refill_point(agent, station),
            };
            here = self.travel(problem, agent, &here, next);
        }
        let end = match agent.end {
            _ if !route.moves(agent, &problem.travel) => agent.start,
            End::At(end) => end,
            End::Open => here.place,
            End::AnyDepot => route.end_depot.map_or(here.place, |at| problem.agents[at].start),
        };
        let arrival = self.network.add_event(agent.available_from);
        self.travel(problem, agent, &here, Point::new(None, end, arrival));
        self.routes.push(first..self.points.len());
        self.limit(agent, first);
    }

    fn task_point(
        &mut self,
        problem: &RoutingProblem,
        agent: &Agent,
        index: usize,
        is_repeat: bool,
    ) -> Point {
        let task = &problem.tasks[index];
        let event = match self.point_of(index) {
            Some(teammate) if task.takes_team() && !is_repeat => teammate.begins,
            _ => self.network.add_event(task.earliest.max(agent.available_from)),
        };
        self.network.deadlines[event] = task.latest;
        self.first_points[index].get_or_insert(self.points.len());
        let work = task.duration_for(self.teams[index]);
        Point { work, ..Point::new(Some(Visit::Task(index)), task.at, event) }
    }

    fn refill_point(&mut self, agent: &Agent, station: usize) -> Point {
        let (place, length) =
            agent.refill.as_ref().map_or((agent.start, 0.0), |it| (it.at[station], it.duration));
        let begins = self.network.add_event(agent.available_from);
        let leaves = self.network.add_event(agent.available_from);
        Point { leaves, work: length, ..Point::new(Some(Visit::Refill(station)), place, begins) }
    }

    /// Appends `next` to the route, with the leg that leads there.
    fn travel(
        &mut self,
        problem: &RoutingProblem,
        agent: &Agent,
        here: &Point,
        mut next: Point,
    ) -> Point {
        let (distance, time) = problem.travel.leg(here.place, next.place, agent.speed);
        next.is_cut_off = !(distance + time).is_finite();
        if !next.is_cut_off {
            (next.distance, next.travel_time) = (distance, time);
        }
        let length = here.work + next.travel_time;
        self.network.lags.push(Gap { from: here.leaves, to: next.begins, length });
        if next.leaves != next.begins {
            // A refill may last longer than it must, so its duration is a lag and not fixed work.
            let length = std::mem::take(&mut next.work);
            self.network.lags.push(Gap { from: next.begins, to: next.leaves, length });
        }
        self.points.push(next);
        next
    }

    fn limit(&mut self, agent: &Agent, first: usize) {
        let route = &self.points[first..];
        let span = |points: &[Point], length| Gap {
            from: points[0].leaves,
            to: points[points.len() - 1].begins,
            length,
        };
        let deadlines = &mut self.network.deadlines;
        deadlines[route[route.len() - 1].begins] = agent.available_until;
        if let (Some(rule), Some([.., end])) = (&agent.first_trip, trips(route).next()) {
            deadlines[end.begins] = deadlines[end.begins].min(rule.until);
        }
        if agent.max_duration.is_finite() {
            self.network.spans.push(span(route, agent.max_duration));
        }
        if agent.endurance.is_finite() {
            self.network.spans.extend(trips(route).map(|trip| span(trip, agent.endurance)));
        }
    }

    fn couple(&mut self, problem: &RoutingProblem) {
        for rule in &problem.precedences {
            if let (Some(before), Some(after)) =
                (self.point_of(rule.before), self.point_of(rule.after))
            {
                let length = before.work + rule.min_gap;
                self.network.lags.push(Gap { from: before.leaves, to: after.begins, length });
            }
        }
        let circles = self.network.sort_lags();
        if !circles.is_empty() {
            let tasks = self.tasks_by_event();
            let name = |circle: Vec<Event>| circle.into_iter().filter_map(|it| tasks[it]).collect();
            self.circles = circles.into_iter().map(name).collect();
        }
    }

    pub(super) fn tasks_by_event(&self) -> Vec<Option<usize>> {
        let mut tasks = vec![None; self.network.floors.len()];
        for point in &self.points {
            tasks[point.begins] = point.task();
        }
        tasks
    }
}

impl Point {
    fn new(visit: Option<Visit>, place: PlaceId, event: Event) -> Self {
        Self {
            visit,
            place,
            distance: 0.0,
            is_cut_off: false,
            travel_time: 0.0,
            begins: event,
            leaves: event,
            work: 0.0,
        }
    }
}

fn team_sizes(problem: &RoutingProblem, routes: &[Route]) -> Vec<usize> {
    let mut sizes = vec![0; problem.tasks.len()];
    let mut last_agent = vec![usize::MAX; problem.tasks.len()];
    for (agent, route) in routes.iter().enumerate() {
        for task in route.tasks() {
            sizes[task] += usize::from(std::mem::replace(&mut last_agent[task], agent) != agent);
        }
    }
    sizes
}

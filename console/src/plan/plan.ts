// A solution joined with its problem, in the shape that the views ask their questions in.

import type { RouteBody, RoutingProblem, RoutingSolution, Stop, Unassigned } from "../api/types";
import type { Point } from "./geometry";
import type { Terrain } from "./terrain";

/** A stop, and the route that makes it. */
export interface Visit extends Stop {
  route: Route;
  /** Among that route's stops. */
  position: number;
}

export interface Leg {
  departure: number;
  arrival: number;
  /** Empty where the problem has no coordinates. */
  path: Point[];
}

export interface Route extends RouteBody {
  /** The agent's position in the problem, which sets its colour. */
  index: number;
  speed: number;
  visits: Visit[];
  /** One to each visit, and one to the end. */
  legs: Leg[];
}

export interface Link {
  before: string;
  after: string;
}

export interface Plan {
  routes: Route[];
  /** The routes whose agents go anywhere. */
  moving: Route[];
  /** A team's task has a visit for each member. */
  visitsTo: Map<string, Visit[]>;
  /** Those of `visitsTo` that are more than one. */
  teams: Visit[][];
  leftOut: Map<string, Unassigned>;
  /** The precedences and the shipments. */
  links: Link[];
  criticalPath: string[];
  begin: number;
  end: number;
}

function legsOf(route: RouteBody, index: number, terrain: Terrain | undefined): Leg[] {
  const { end: at, via_end: via, arrive } = route;
  const end = { task: undefined, at, via, arrival: arrive, departure: arrive };
  let [departure, from] = [route.depart, terrain?.starts[index]];
  return [...route.stops, end].map((stop) => {
    const to = stop.at ? terrain?.locate(stop.at) : terrain?.tasks.get(stop.task ?? "");
    const corners =
      terrain && from && to ? [from, ...(stop.via ?? []).map(terrain.locate), to] : [];
    const leg = { departure, arrival: stop.arrival, path: terrain?.surface.line(corners) ?? [] };
    [departure, from] = [stop.departure, to];
    return leg;
  });
}

function visitsByTask(routes: Route[]): Map<string, Visit[]> {
  const visitsTo = new Map<string, Visit[]>();
  for (const visit of routes.flatMap(({ visits }) => visits)) {
    if (visit.task != null) visitsTo.set(visit.task, [...(visitsTo.get(visit.task) ?? []), visit]);
  }
  return visitsTo;
}

function linksOf(problem: RoutingProblem | undefined): Link[] {
  const carried = (problem?.shipments ?? []).map((it) => ({
    before: it.pickup,
    after: it.delivery,
  }));
  return [...(problem?.precedences ?? []), ...carried];
}

export function goesAnywhere({ stops, distance }: RouteBody): boolean {
  return stops.length > 0 || distance > 0;
}

export function joinPlan(
  solution: RoutingSolution | undefined,
  problem: RoutingProblem | undefined,
  terrain: Terrain | undefined,
): Plan {
  const routes = (solution?.routes ?? []).map((body, index) => {
    const speed = problem?.agents[index]?.speed ?? 1;
    const route: Route = { ...body, index, speed, visits: [], legs: legsOf(body, index, terrain) };
    route.visits = body.stops.map((stop, position) => ({ ...stop, route, position }));
    return route;
  });
  const moving = routes.filter(goesAnywhere);
  const visitsTo = visitsByTask(routes);
  return {
    routes,
    moving,
    visitsTo,
    teams: [...visitsTo.values()].filter((team) => team.length > 1),
    leftOut: new Map(solution?.unassigned.map((entry) => [entry.task, entry])),
    links: linksOf(problem),
    criticalPath: solution?.critical_path ?? [],
    begin: moving.reduce((first, { depart }) => Math.min(first, depart), moving[0]?.depart ?? 0),
    end: moving.reduce((last, { arrive }) => Math.max(last, arrive), moving[0]?.arrive ?? 0),
  };
}

// Where a problem's things are, which no solution changes.

import type { Place, RoutingProblem, Wind, Zone } from "../api/types";
import { globe, type Point, plane, type Surface, unwrap } from "./geometry";

export interface Terrain {
  isGlobe: boolean;
  surface: Surface;
  locate(place: Place): Point;
  tasks: Map<string, Point>;
  /** Where each agent starts, in the problem's order. */
  starts: Point[];
  /** The starts and the fixed ends. */
  depots: Point[];
  refills: Point[];
  zones: Point[][];
  wind?: Wind;
}

type Reader = (place: Place) => Point | undefined;

function coordinateReader(problem: RoutingProblem, middleLongitude: number | undefined): Reader {
  if (middleLongitude !== undefined) {
    return ({ lat, lon }) =>
      lat == null || lon == null ? undefined : { x: unwrap(lon, middleLongitude), y: lat };
  }
  // In TSPLIB's GEO, x is the latitude.
  const isTurned = problem.travel?.metric === "geo";
  return ({ x, y }) => {
    if (x == null || y == null) return undefined;
    return isTurned ? { x: y, y: x } : { x, y };
  };
}

/** The meridian opposite the widest gap between places, which is the best one to centre on. */
function middleOf(longitudes: number[]): number | undefined {
  const sorted = longitudes.toSorted((a, b) => a - b);
  let widest: { gap: number; middle: number } | undefined;
  for (const [index, longitude] of sorted.entries()) {
    const gap = longitude - (sorted[index - 1] ?? (sorted.at(-1) ?? 0) - 360);
    if (!widest || gap > widest.gap) widest = { gap, middle: longitude - gap / 2 + 180 };
  }
  return widest?.middle;
}

function outline(zone: Zone, surface: Surface, locate: Terrain["locate"]): Point[] {
  if (zone.center) return surface.circle(locate(zone.center), zone.radius ?? 0);
  const corners = (zone.polygon ?? []).map(locate);
  return surface.line([...corners, ...corners.slice(0, 1)]);
}

/** Nothing for a matrix problem that leaves a place without coordinates. */
export function surveyTerrain(problem: RoutingProblem): Terrain | undefined {
  const { agents, tasks, travel } = problem;
  const starts = agents.map(({ start }) => start);
  const ends = agents.flatMap(({ end }) => (end && typeof end === "object" ? [end] : []));
  const refills = agents.flatMap(({ refill, start }) => (refill ? (refill.at ?? [start]) : []));
  const places = [...starts, ...ends, ...refills, ...tasks.map(({ at }) => at)];

  const middleLongitude = middleOf(places.flatMap(({ lon }) => lon ?? []));
  const read = coordinateReader(problem, middleLongitude);
  // A matrix's place needs its coordinates only once.
  const drawn = places.filter((place) => place.index != null && read(place));
  const byIndex = new Map(drawn.map((place) => [place.index, read(place)]));
  const find: Reader = (place) => read(place) ?? byIndex.get(place.index);
  if (places.length === 0 || !places.every(find)) return undefined;

  const locate = (place: Place): Point => find(place) ?? { x: 0, y: 0 };
  const distinct = (some: Place[]): Point[] => [
    ...new Map(some.map(locate).map((point) => [`${point.x} ${point.y}`, point])).values(),
  ];
  const surface = middleLongitude === undefined ? plane : globe;
  return {
    isGlobe: surface === globe,
    surface,
    locate,
    tasks: new Map(tasks.map(({ id, at }) => [id, locate(at)])),
    starts: starts.map(locate),
    depots: distinct([...starts, ...ends]),
    refills: distinct(refills),
    zones: (travel?.no_fly ?? []).map((zone) => outline(zone, surface, locate)),
    wind: travel?.wind ?? undefined,
  };
}

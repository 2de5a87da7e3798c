// Just enough geometry to draw a plan. On the globe, x is the longitude and y the latitude.

export interface Point {
  x: number;
  y: number;
}

export interface Surface {
  /** The way from one point to another, in the problem's unit of length, east and north. */
  offset(from: Point, to: Point): Point;
  /** The line through these corners, with points added where it must bend. */
  line(corners: Point[]): Point[];
  circle(center: Point, radius: number): Point[];
}

const DEGREE = Math.PI / 180;
const EARTH_RADIUS = 6_371_009;
const CIRCLE_ANGLES = Array.from({ length: 72 }, (_, step) => step * 5 * DEGREE);

export function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

/** The same meridian, within half a turn of `near`, so that no line jumps at the 180th. */
export function unwrap(longitude: number, near: number): number {
  return longitude - 360 * Math.round((longitude - near) / 360);
}

export const plane: Surface = {
  offset: (from, to) => ({ x: to.x - from.x, y: to.y - from.y }),
  line: (corners) => corners,
  circle: ({ x, y }, radius) =>
    CIRCLE_ANGLES.map((angle) => ({
      x: x + radius * Math.cos(angle),
      y: y + radius * Math.sin(angle),
    })),
};

function halfwayOnGlobe(from: Point, to: Point): Point {
  const [south, north, turn] = [from.y * DEGREE, to.y * DEGREE, (to.x - from.x) * DEGREE];
  const along = Math.cos(south) + Math.cos(north) * Math.cos(turn);
  const across = Math.cos(north) * Math.sin(turn);
  return {
    x: from.x + Math.atan2(across, along) / DEGREE,
    y: Math.atan2(Math.sin(south) + Math.sin(north), Math.hypot(along, across)) / DEGREE,
  };
}

/** The great circle after `from`. One that would leave the map by its side is drawn straight. */
function arc(from: Point, to: Point, halvings = 5): Point[] {
  const turn = Math.abs(to.x - from.x);
  if (halvings === 0 || turn < 0.5 || turn > 180) return [to];
  const middle = halfwayOnGlobe(from, to);
  return [...arc(from, middle, halvings - 1), ...arc(middle, to, halvings - 1)];
}

export const globe: Surface = {
  offset: (from, to) => ({
    x: (to.x - from.x) * DEGREE * EARTH_RADIUS * Math.cos(((from.y + to.y) / 2) * DEGREE),
    y: (to.y - from.y) * DEGREE * EARTH_RADIUS,
  }),
  line: (corners) => corners.flatMap((to, index) => arc(corners[index - 1] ?? to, to)),
  circle: ({ x, y }, radius) => {
    const [sin, cos, reach] = [Math.sin(y * DEGREE), Math.cos(y * DEGREE), radius / EARTH_RADIUS];
    return CIRCLE_ANGLES.map((bearing) => {
      const height = sin * Math.cos(reach) + cos * Math.sin(reach) * Math.cos(bearing);
      const east = Math.sin(bearing) * Math.sin(reach) * cos;
      const turn = Math.atan2(east, Math.cos(reach) - sin * height);
      return { x: x + turn / DEGREE, y: Math.asin(height) / DEGREE };
    });
  },
};

// Only the geodesic metric fixes its units. Any other problem's figures are shown bare.

import type { RoutingProblem } from "../api/types";
import { clock, number } from "../format";

export interface Units {
  areSeconds: boolean;
  moment(time: number): string;
  span(time: number): string;
  length(distance: number): string;
}

/** Later moments are taken for Unix times. This one is in 2001. */
const FIRST_UNIX_TIME = 1e9;

export function metricOf({ travel, agents, tasks }: RoutingProblem): string {
  const place = agents[0]?.start ?? tasks[0]?.at;
  if (travel?.metric) return travel.metric;
  if (place?.index != null) return "matrix";
  return place?.lat == null ? "euclidean" : "geodesic";
}

/** With no speed, the times of a geodesic problem are only its metres again. */
export function isTimedInSeconds(problem: RoutingProblem): boolean {
  return metricOf(problem) === "geodesic" && problem.agents.every(({ speed }) => speed != null);
}

function moment(seconds: number): string {
  const date = new Date(seconds * 1000);
  const isDate = seconds >= FIRST_UNIX_TIME && !Number.isNaN(date.getTime());
  return isDate ? `${date.toISOString().slice(-19, -5).replace("T", " ")}Z` : clock(seconds);
}

function metres(distance: number): string {
  return distance < 1000 ? `${number(Math.round(distance))} m` : `${number(distance / 1000)} km`;
}

export function unitsOf(problem: RoutingProblem | undefined): Units {
  const areSeconds = problem !== undefined && isTimedInSeconds(problem);
  return {
    areSeconds,
    moment: areSeconds ? moment : number,
    span: areSeconds ? clock : number,
    length: problem && metricOf(problem) === "geodesic" ? metres : number,
  };
}

// The parts that need no browser.

import { expect, test } from "@playwright/test";
import type {
  Job,
  Progress,
  RouteBody,
  RoutingProblem,
  RoutingSolution,
  Stop,
} from "../src/api/types";
import { formatJson, pointerFinder, writtenMembers } from "../src/compose/json";
import { traceCriticalPath } from "../src/plan/critical";
import type { Point } from "../src/plan/geometry";
import { positionAt } from "../src/plan/motion";
import { joinPlan } from "../src/plan/plan";
import { surveyTerrain } from "../src/plan/terrain";
import { layOutSites } from "../src/qap/layout";
import { alignRuns } from "../src/score/series";
import { present } from "./present";

const stop = (task: string, start: number, departure = start): Stop => ({
  type: "task",
  task,
  arrival: start,
  start,
  departure,
});

function solutionOf(...routes: Partial<RouteBody>[]): RoutingSolution {
  const idle = { agent: "a", depart: 0, arrive: 0, distance: 0, stops: [], end: { x: 0, y: 0 } };
  return {
    kind: "routing",
    score: { missing: 0, reward: 0, cost: 0 },
    optimal: false,
    routes: routes.map((route) => ({ ...idle, ...route })),
    unassigned: [],
  };
}

test("an agent is slower into the wind than across it", () => {
  const end = { x: 80, y: 40 };
  const problem: RoutingProblem = {
    kind: "routing",
    travel: { wind: { speed: 6, from_degrees: 0 } },
    agents: [{ id: "a", start: { x: 0, y: 0 }, speed: 10, end }],
    tasks: [],
  };
  // North at 4 for 10 seconds, then east at 8 for 10 more.
  const route = { arrive: 20, distance: 120, via_end: [{ x: 0, y: 40 }], end };
  const terrain = present(surveyTerrain(problem));
  const [joined] = joinPlan(solutionOf(route), problem, terrain).routes;
  for (const [time, x, y] of [
    [-1, 0, 0],
    [5, 0, 20],
    [15, 40, 40],
    [99, 80, 40],
  ] as const) {
    expect(positionAt(present(joined), time, terrain)?.at).toEqual({
      x: expect.closeTo(x),
      y: expect.closeTo(y),
    });
  }
});

test("places on both sides of the 180th meridian lie side by side", () => {
  const agents = [{ id: "a", start: { lat: 0, lon: 179.9 } }];
  const tasks = [{ id: "t", at: { lat: 0, lon: -179.9 } }];
  const terrain = present(surveyTerrain({ kind: "routing", agents, tasks }));
  expect(present(terrain.tasks.get("t")).x - present(terrain.starts[0]).x).toBeCloseTo(0.2);
});

test("the critical path follows a route, jumps by a precedence and goes home", () => {
  const routes = [
    { depart: 0, arrive: 9, stops: [stop("a", 1, 2), stop("b", 4, 6)] },
    { depart: 3, arrive: 12, stops: [stop("c", 6, 8)] },
  ];
  const plan = joinPlan(
    { ...solutionOf(...routes), critical_path: ["a", "b", "c"] },
    undefined,
    undefined,
  );
  const { stretches, jumps } = traceCriticalPath(plan);
  const spans = stretches.map(({ route, from, to }) => `${route.index}: ${from}-${to}`);
  expect(spans).toEqual(["0: 0-2", "0: 2-6", "1: 6-8", "1: 8-12"]);
  expect(jumps).toEqual([{ before: "b", after: "c" }]);
});

test("a chart's cost begins with the first plan that misses no more than the last", () => {
  const at = (seconds: number, missing: number, cost: number) => ({
    seconds,
    iterations: 0,
    score: { missing, reward: 0, cost },
  });
  const history = [at(1, 2, 10), at(2, 0, 50), at(4, 0, 40)];
  const runAt = (progress: Progress) => [{ job: { progress } as Job, history }];
  expect(alignRuns(runAt(at(5, 0, 40)), "cost")).toEqual([
    [2, 4, 5],
    [50, 40, 40],
  ]);
  // A job that was read before its history.
  expect(alignRuns(runAt(at(3, 0, 50)), "cost")).toEqual([
    [2, 4],
    [50, 40],
  ]);
  expect(alignRuns(runAt(at(4, 0, 40)), "missing")[1]).toEqual([2, 0, 0]);
});

test("sites are laid out as their distances say, or else in a ring", () => {
  const sites = [
    [0, 0],
    [4, 0],
    [4, 3],
    [0, 3],
    [9, 1],
  ] as const;
  const distances = sites.map(([x, y]) => sites.map(([u, v]) => Math.hypot(x - u, y - v)));
  const { points } = layOutSites(distances);
  const first = present(points[0]);
  const fromFirst = ({ x, y }: Point) => Math.hypot(x - first.x, y - first.y);
  expect(fromFirst(present(points[2])) / fromFirst(present(points[3]))).toBeCloseTo(5 / 3);
  expect(
    layOutSites([
      [0, 0],
      [0, 0],
    ]).isToScale,
  ).toBe(false);
});

test("a pointer finds its member, or the object that lacks it", () => {
  const text = '{"a/b": [0, {"\\u0063": null}], "d": 12345678901234567890}';
  const find = pointerFinder(text);
  const found = (pointer: string) => text.slice(find(pointer)?.from, find(pointer)?.to);
  expect(found("/a~1b/1/c")).toBe('"\\u0063": null');
  expect(found("/a~1b/1/gone/0")).toBe('{"\\u0063": null}');
  expect(find("/gone")).toBeUndefined();
  expect(writtenMembers(text)[1]).toEqual(["d", '"d": 12345678901234567890']);
});

test("JSON is laid out with a line for each entry of a list", () => {
  const text = formatJson({ tasks: [{ id: "a", skills: [] }, { load: [1, null] }] });
  expect(text).toBe(
    '{\n  "tasks": [\n    {"id": "a", "skills": []},\n    {"load": [1, null]}\n  ]\n}',
  );
});

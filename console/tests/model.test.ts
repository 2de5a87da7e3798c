// The parts that need no browser.

import { expect, test } from "@playwright/test";
import { formatJson, pointerFinder, writtenMembers } from "../src/compose/json";
import { traceCriticalPath } from "../src/plan/critical";
import { positionAt } from "../src/plan/motion";
import { joinPlan } from "../src/plan/plan";
import { surveyTerrain } from "../src/plan/terrain";
import { layOutSites } from "../src/qap/layout";

const stop = (task, start, departure = start) => ({
  type: "task",
  task,
  arrival: start,
  start,
  departure,
});

test("an agent is slower into the wind than across it", () => {
  const end = { x: 80, y: 40 };
  const problem = {
    travel: { wind: { speed: 6, from_degrees: 0 } },
    agents: [{ id: "a", start: { x: 0, y: 0 }, speed: 10, end }],
    tasks: [],
  };
  // North at 4 for 10 seconds, then east at 8 for 10 more.
  const route = {
    depart: 0,
    arrive: 20,
    distance: 120,
    stops: [],
    via_end: [{ x: 0, y: 40 }],
    end,
  };
  const terrain = surveyTerrain(problem);
  const [joined] = joinPlan({ routes: [route], unassigned: [] }, problem, terrain).routes;
  for (const [time, x, y] of [
    [-1, 0, 0],
    [5, 0, 20],
    [15, 40, 40],
    [99, 80, 40],
  ]) {
    expect(positionAt(joined, time, terrain).at).toEqual({
      x: expect.closeTo(x),
      y: expect.closeTo(y),
    });
  }
});

test("places on both sides of the 180th meridian lie side by side", () => {
  const agents = [{ id: "a", start: { lat: 0, lon: 179.9 } }];
  const { starts, tasks } = surveyTerrain({
    agents,
    tasks: [{ id: "t", at: { lat: 0, lon: -179.9 } }],
  });
  expect(tasks.get("t").x - starts[0].x).toBeCloseTo(0.2);
});

test("the critical path follows a route, jumps by a precedence and goes home", () => {
  const routes = [
    { depart: 0, arrive: 9, stops: [stop("a", 1, 2), stop("b", 4, 6)] },
    { depart: 3, arrive: 12, stops: [stop("c", 6, 8)] },
  ];
  const plan = joinPlan({ routes, unassigned: [], critical_path: ["a", "b", "c"] });
  const { stretches, jumps } = traceCriticalPath(plan);
  const spans = stretches.map(({ route, from, to }) => `${route.index}: ${from}-${to}`);
  expect(spans).toEqual(["0: 0-2", "0: 2-6", "1: 6-8", "1: 8-12"]);
  expect(jumps).toEqual([{ before: "b", after: "c" }]);
});

test("sites are laid out as their distances say, or else in a ring", () => {
  const sites = [
    [0, 0],
    [4, 0],
    [4, 3],
    [0, 3],
    [9, 1],
  ];
  const distances = sites.map(([x, y]) => sites.map(([u, v]) => Math.hypot(x - u, y - v)));
  const { points } = layOutSites(distances);
  const apart = (a, b) => Math.hypot(points[a].x - points[b].x, points[a].y - points[b].y);
  expect(apart(0, 2) / apart(0, 3)).toBeCloseTo(5 / 3);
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
  const found = (pointer) => text.slice(find(pointer).from, find(pointer).to);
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

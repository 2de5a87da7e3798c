// Short names for the API's types. `npm run check` writes schema.d.ts from openapi.yaml.

import type { components, operations } from "./schema";

type Schemas = components["schemas"];

export type Algorithm = Schemas["AlgorithmBody"];
export type Fault = Schemas["Fault"];
export type Instance = Schemas["Instance"];
export type Job = Schemas["Job"];
export type JobList = Schemas["JobList"];
export type Place = Schemas["PlaceInput"];
export type Problem = Schemas["ProblemInput"];
export type ProblemDetails = Schemas["ProblemDetails"];
export type Progress = Schemas["Progress"];
export type QapProblem = Schemas["QapInput"];
export type Replan = Schemas["ReplanBody"];
export type RouteBody = Schemas["RouteBody"];
export type RoutingProblem = Schemas["RoutingInput"];
export type RoutingSolution = Schemas["RoutingSolution"];
export type Solution = Schemas["Solution"];
export type Status = Schemas["Status"];
export type Stop = Schemas["VisitBody"];
export type Task = Schemas["TaskInput"];
export type Unassigned = Schemas["UnassignedBody"];
export type Wind = Schemas["WindInput"];
export type Zone = Schemas["ZoneInput"];

/** A QAP's score has only a cost, and a bound may have any of the three. */
export type Score = { [Name in keyof Schemas["RoutingScore"]]?: number | null };
export type SearchSettings = Pick<Schemas["JobBody"], "solver" | "stop">;
export type ReadOption = keyof NonNullable<operations["add_instance"]["parameters"]["query"]>;
export type ExportFormat = NonNullable<
  NonNullable<operations["get_solution"]["parameters"]["query"]>["format"]
>;

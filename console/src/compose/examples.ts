import {
  Award,
  Building2,
  Factory,
  FileText,
  type IconNode,
  Repeat,
  Truck,
  Users,
  Warehouse,
  Wind,
  Workflow,
} from "lucide";
import { cityJob } from "./city";
import { type Draft, jsonPart, openDraft, type Part } from "./draft";
import { readPart } from "./files";

export interface Example {
  title: string;
  summary: string;
  icon: IconNode;
  open(): Promise<void>;
}

/** One of the files in the repository's `examples` folder, which the server has built in. */
async function fetchPart(path: string): Promise<Part> {
  const response = await fetch(`console/examples/${path}`).catch(() => undefined);
  if (!response?.ok) throw new Error(`the example ${path} cannot be fetched from the server`);
  return readPart(path, await response.blob());
}

function oneFile(path: string): Example["open"] {
  return async () => openDraft({ parts: { file: await fetchPart(path) } });
}

async function openSurvey(): Promise<void> {
  const names = ["targets.csv", "fleet.csv", "zones.geojson"];
  const [file, fleet, zones] = await Promise.all(names.map((name) => fetchPart(`survey/${name}`)));
  const options: Draft["options"] = { wind: "4,270", objective: "makespan" };
  openDraft({ name: "a crop survey in a west wind", parts: { file, fleet, zones }, options });
}

export const EXAMPLES: Example[] = [
  {
    title: "Drone survey",
    summary: "Two aircraft with battery swaps, wind and no-fly zones, from spreadsheets.",
    icon: Wind,
    open: openSurvey,
  },
  {
    title: "City deliveries",
    summary: "600 orders and seven vans. Large enough to watch it improve.",
    icon: Building2,
    open: async () => openDraft({ parts: { file: jsonPart(cityJob()) } }),
  },
  {
    title: "Team mission",
    summary: "Agents that must meet, help and wait for each other.",
    icon: Users,
    open: oneFile("team-mission.json"),
  },
  {
    title: "Dispatch",
    summary: "Vans with capacities, time windows and skills.",
    icon: Truck,
    open: oneFile("dispatch.json"),
  },
  {
    title: "Ordered mission",
    summary: "Two aircraft and chains of tasks, home as soon as can be.",
    icon: Workflow,
    open: oneFile("mission.json"),
  },
  {
    title: "Orienteering",
    summary: "More calls than fit in a shift. Which ones pay best?",
    icon: Award,
    open: oneFile("orienteering.json"),
  },
  {
    title: "Several depots",
    summary: "Salesmen who may end at any depot.",
    icon: Warehouse,
    open: oneFile("multi-depot.json"),
  },
  {
    title: "One tour",
    summary: "The travelling salesman's shortest round.",
    icon: Repeat,
    open: oneFile("tour.json"),
  },
  {
    title: "TSPLIB file",
    summary: "A tour in the classic benchmark format.",
    icon: FileText,
    open: oneFile("tour.tsp"),
  },
  {
    title: "Floor layout",
    summary: "Quadratic assignment: machines on sites, by their flows.",
    icon: Factory,
    open: oneFile("qap.json"),
  },
];

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { downloadSolution } from "../api/actions";
import type { ExportFormat, Job, RouteBody, Solution } from "../api/types";
import { goesAnywhere } from "../plan/plan";
import { Dialog } from "../ui/dialog";
import { Field, queryOf } from "../ui/form";

interface Format {
  title: string;
  holds: string;
  needs?: "routes" | "globe";
}

const FORMATS: Record<ExportFormat, Format> = {
  json: { title: "JSON", holds: "The solution, as the API gives it" },
  csv: { title: "CSV", holds: "A table for a spreadsheet" },
  svg: { title: "SVG", holds: "A drawing of the routes and the timeline", needs: "routes" },
  geojson: { title: "GeoJSON", holds: "Routes, stops and zones for a map", needs: "globe" },
  qgc: { title: "QGroundControl plan", holds: "One flight, with the fence", needs: "globe" },
  waypoints: { title: "MAVLink waypoints", holds: "One flight", needs: "globe" },
  fence: { title: "MAVLink fence", holds: "The no-fly zones", needs: "globe" },
};

function FlightFields({ routes, format }: { routes: RouteBody[]; format: string }): VNode {
  const flying = routes.filter(goesAnywhere);
  const [position, setPosition] = useState(0);
  const refills = flying[position]?.stops.filter(({ type }) => type === "refill") ?? [];
  const trips = Array.from({ length: refills.length + 1 }, (_, before) => before + 1);
  return (
    <div class="side-by-side">
      <Field label="Agent">
        <select name="agent" onChange={(event) => setPosition(event.currentTarget.selectedIndex)}>
          {flying.map(({ agent }) => (
            <option key={agent} value={agent}>
              {agent}
            </option>
          ))}
        </select>
      </Field>
      <Field label="Trip">
        <select name="trip">
          {trips.map((trip) => (
            <option key={trip}>{trip}</option>
          ))}
        </select>
      </Field>
      <Field label="Altitude in metres">
        <input name="altitude" type="number" min="0" step="any" required />
      </Field>
      <Field label="Airframe">
        <select name="airframe">
          <option value="multirotor">Multirotor</option>
          <option value="fixed_wing">Fixed wing</option>
        </select>
      </Field>
      {format === "qgc" && (
        <Field label="Firmware">
          <select name="firmware">
            <option value="generic">Generic</option>
            <option value="ardupilot">ArduPilot</option>
            <option value="px4">PX4</option>
          </select>
        </Field>
      )}
    </div>
  );
}

export function DownloadDialog(props: { job: Job; solution: Solution; onClose(): void }): VNode {
  const { job, solution, onClose } = props;
  const [format, setFormat] = useState("json");
  const routes = solution.kind === "routing" ? solution.routes : undefined;
  const has = { routes: Boolean(routes), globe: routes?.[0]?.end.lat != null };
  const offered = Object.entries(FORMATS).filter(([, { needs }]) => !needs || has[needs]);
  const download = (values: FormData): Promise<void> => downloadSolution(job.id, queryOf(values));
  return (
    <Dialog title="Download the plan" verb="Download" onConfirm={download} onClose={onClose}>
      <div class="choices" role="radiogroup" aria-label="Format">
        {offered.map(([name, { title, holds }]) => (
          <label key={name} class="checkbox">
            <input
              type="radio"
              name="format"
              value={name}
              checked={name === format}
              onChange={() => setFormat(name)}
            />
            <strong>{title}</strong> <span class="muted">{holds}</span>
          </label>
        ))}
      </div>
      {has.routes && !has.globe && (
        <p class="hint">
          GeoJSON and ground-station files need places with a latitude and a longitude.
        </p>
      )}
      {routes && (format === "qgc" || format === "waypoints") && (
        <FlightFields routes={routes} format={format} />
      )}
    </Dialog>
  );
}

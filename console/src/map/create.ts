import "leaflet/dist/leaflet.css";
import * as leaflet from "leaflet";
import type { Point } from "../plan/geometry";
import type { Terrain } from "../plan/terrain";

function setting(name: string): string {
  return document.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content ?? "";
}

/** As the operator gave them to `sortie serve`. */
export const tiles = { address: setting("map-tiles"), attribution: setting("map-attribution") };

const CLOSEST_ON_GLOBE = 24;

function around(points: Point[]): leaflet.LatLngBounds {
  return leaflet.latLngBounds(points.map(({ x, y }) => [y, x]));
}

function span(box: leaflet.LatLngBounds): number {
  return Math.max(box.getEast() - box.getWest(), box.getNorth() - box.getSouth());
}

/** The places, and the zones that a route may go round, unless they would dwarf the places. */
function boundsOf({ tasks, depots, refills, zones }: Terrain): leaflet.LatLngBounds {
  const places = around([...tasks.values(), ...depots, ...refills]);
  const near = zones
    .map(around)
    .filter((zone) => places.intersects(zone) && span(zone) < 3 * span(places));
  return near.reduce((all, zone) => all.extend(zone), places);
}

export function fit(map: leaflet.Map, terrain: Terrain): void {
  const bounds = boundsOf(terrain);
  const isOnePoint = bounds.getSouthWest().equals(bounds.getNorthEast(), 0);
  if (isOnePoint) map.setView(bounds.getCenter(), terrain.isGlobe ? 16 : 0, { animate: false });
  else map.fitBounds(bounds, { padding: [60, 32], animate: false });
}

/** A plane may have any scale, so its zoom levels are counted from its own size. */
function planeOptions(terrain: Terrain): leaflet.MapOptions {
  const size = span(boundsOf(terrain));
  const usual = size > 0 ? Math.log2(500 / size) : 0;
  return { crs: leaflet.CRS.Simple, minZoom: usual - 4, maxZoom: usual + 14 };
}

/** A map that the user has not moved goes on showing all, whatever its size becomes. */
function followSize(map: leaflet.Map, terrain: Terrain): void {
  const element = map.getContainer();
  let fitted = map.getBounds();
  const observer = new ResizeObserver(() => {
    if (map.getSize().equals([element.clientWidth, element.clientHeight])) return;
    const isUnmoved = map.getBounds().equals(fitted);
    map.invalidateSize();
    if (!isUnmoved) return;
    fit(map, terrain);
    fitted = map.getBounds();
  });
  observer.observe(element);
  map.on("unload", () => observer.disconnect());
}

export function createMap(element: HTMLElement, terrain: Terrain): leaflet.Map {
  const map = leaflet.map(element, {
    ...(terrain.isGlobe ? { minZoom: 0, maxZoom: CLOSEST_ON_GLOBE } : planeOptions(terrain)),
    zoomSnap: 0,
    zoomAnimation: false,
    wheelPxPerZoomLevel: 40,
    trackResize: false,
    // Leaflet's own would take the attribution for HTML.
    attributionControl: false,
    zoomControl: false,
  });
  fit(map, terrain);
  followSize(map, terrain);
  if (terrain.isGlobe) {
    leaflet.control.scale({ imperial: false }).addTo(map);
    const zooms = { maxNativeZoom: 19, maxZoom: CLOSEST_ON_GLOBE };
    if (tiles.address) leaflet.tileLayer(tiles.address, zooms).addTo(map);
  }
  return map;
}

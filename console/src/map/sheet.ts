// A canvas on a Leaflet map. It is larger than the view and slides with it, so that a pan costs no
// drawing until it ends or nears the canvas's edge, however much there is to draw.

import { DomUtil, type LatLng, type Map as LeafletMap, latLng, point } from "leaflet";
import type { Point } from "../plan/geometry";
import type { Pen } from "../ui/canvas";

export interface View {
  pen: Pen;
  width: number;
  height: number;
  /** From the problem's coordinates to the canvas's. */
  toPixel(at: Point): Point;
}

/** On each side, as a share of the view. */
const MARGIN = 0.35;

export function isWithin({ width, height }: View, { x, y }: Point): boolean {
  return x > -20 && y > -20 && x < width + 20 && y < height + 20;
}

export class Sheet {
  private readonly canvas = document.createElement("canvas");
  private paint?: (view: View) => void;
  private drawn?: { corner: LatLng; zoom: number };

  constructor(private readonly map: LeafletMap) {
    map.getPanes().overlayPane.append(this.canvas);
    map.on("moveend", () => this.redraw());
    map.on("zoom", () => this.place());
    map.on("move", () => {
      if (map.getZoom() === this.drawn?.zoom && !this.coversView()) this.redraw();
    });
  }

  show(paint: (view: View) => void): void {
    this.paint = paint;
    this.redraw();
  }

  private coversView(): boolean {
    const view = this.map.getContainer().getBoundingClientRect();
    const { left, top, right, bottom } = this.canvas.getBoundingClientRect();
    return left <= view.left && top <= view.top && right >= view.right && bottom >= view.bottom;
  }

  /** During a pinch, the last drawing is only scaled. */
  private place(): void {
    const { map, canvas, drawn } = this;
    if (!drawn) return;
    const scale = map.getZoomScale(map.getZoom(), drawn.zoom);
    DomUtil.setTransform(canvas, map.latLngToLayerPoint(drawn.corner), scale);
  }

  private redraw(): void {
    const { map, canvas } = this;
    const pen = canvas.getContext("2d");
    if (!pen || !this.paint) return;
    const margin = map.getSize().multiplyBy(MARGIN).round();
    const { x: width, y: height } = map.getSize().add(margin).add(margin);
    // Setting the size also clears the canvas and resets the pen.
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    canvas.style.width = `${width}px`;
    canvas.style.height = `${height}px`;
    pen.scale(devicePixelRatio, devicePixelRatio);

    const inLayer = map.containerPointToLayerPoint(point(-margin.x, -margin.y));
    const origin = map.getPixelOrigin().add(inLayer);
    this.drawn = { corner: map.unproject(origin), zoom: map.getZoom() };
    DomUtil.setTransform(canvas, inLayer, 1);
    const toPixel = ({ x, y }: Point): Point => map.project(latLng(y, x)).subtract(origin);
    this.paint({ pen, width, height, toPixel });
  }
}

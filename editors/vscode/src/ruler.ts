// The point of the language that lies under the mouse.

import type { Pair, Ruler } from "./picture";

/** A coordinate within this many pixels of a line takes the line's. */
const REACH = 7;

export interface Reading {
  /** `(3 m, 4.5 m)`. */
  coordinates: string;
  /** The name of the grid's intersection, if the point is one. */
  node: string | undefined;
}

export function read(ruler: Ruler, plan: SVGSVGElement, mouse: MouseEvent): Reading | undefined {
  const toPicture = plan.getScreenCTM()?.inverse();
  if (toPicture === undefined) {
    return undefined;
  }
  const place = new DOMPoint(mouse.clientX, mouse.clientY).matrixTransform(toPicture);
  const reach = REACH * toPicture.a * ruler.scale;
  // A step of a pixel or two could not be hit with a mouse.
  const step = ruler.steps.find((size) => size >= reach) ?? Math.max(...ruler.steps);
  const x = snapped(ruler.corner[0] + place.x * ruler.scale, ruler.lines[0], reach, step);
  const y = snapped(ruler.corner[1] - place.y * ruler.scale, ruler.lines[1], reach, step);
  const isHere = ([, at]: [string, Pair]): boolean => at[0] === x && at[1] === y;
  const length = (value: number): string => `${String(value)} ${ruler.unit}`;
  return { coordinates: `(${length(x)}, ${length(y)})`, node: ruler.nodes.find(isHere)?.[0] };
}

function snapped(value: number, lines: number[], reach: number, step: number): number {
  const near = lines.filter((line) => Math.abs(line - value) <= reach);
  near.sort((first, second) => Math.abs(first - value) - Math.abs(second - value));
  return near[0] ?? Number((Math.round(value / step) * step).toFixed(4));
}

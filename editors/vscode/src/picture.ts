// What the server's `slab/preview` request takes and gives, and what passes between the extension and its page.

export interface Choice {
  floor: string;
  view: string;
  /** As an expression names it: `B2`, `beam(B2:C2)`. */
  element: string;
}

/** x, then y. */
export type Pair = [number, number];

/** Turns a place on the plan into a point of the language. All lengths are in `unit`. */
export interface Ruler {
  unit: string;
  /** The point at the picture's top left corner. */
  corner: Pair;
  /** The length of one unit of the picture. */
  scale: number;
  /** What a free coordinate may be rounded to, from the finest. */
  steps: number[];
  /** The coordinates of grid lines, members and edges. */
  lines: [number[], number[]];
  /** The grid's intersections, by name. */
  nodes: [string, Pair][];
}

export interface Picture {
  floors: string[];
  failing: string[];
  views: string[];
  choice: Choice;
  state: "passes" | "fails" | "stale";
  message: string;
  /** SVG and HTML, in which the server has escaped the user's text. */
  plan: string;
  detail: string;
  ruler: Ruler | null;
  isPending: boolean;
}

export type ToPage =
  | { kind: "picture"; uri: string; picture: Picture }
  | { kind: "earlier" }
  | { kind: "cursor"; members: string[]; wantsPoint: boolean };

export type FromPage =
  | { kind: "choice"; change: Partial<Choice> }
  | { kind: "point"; text: string }
  | { kind: "statement"; element: string };

/** What the page keeps while its tab is hidden and when the window is reloaded. */
export interface Saved {
  uri: string;
  choice: Choice;
  zoom: number;
  scroll: Pair;
}

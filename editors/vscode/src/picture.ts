// What the server's `slab/preview` request takes and gives, and so what passes between the extension and its page.

export interface Choice {
  floor: string;
  view: string;
  /** As an expression names it: `B2`, `beam(B2:C2)`. */
  element: string;
}

export interface Picture {
  floors: string[];
  views: string[];
  choice: Choice;
  state: "passes" | "fails" | "stale";
  message: string;
  /** SVG and HTML, in which the server has escaped the user's text. */
  plan: string;
  detail: string;
  isPending: boolean;
}

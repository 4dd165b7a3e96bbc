// Runs inside the plan's panel: shows what the extension sends, and tells it what the user picks.

import type { Choice, Picture } from "./picture";

declare function acquireVsCodeApi(): { postMessage(change: Partial<Choice>): void };

const ZOOM_STEP = 1.4;
const extension = acquireVsCodeApi();
const shown = { plan: "", detail: "", zoom: 1 };

function part(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (element === null) {
    throw new Error(`the page has no ${id}`);
  }
  return element;
}

/** Leaves alone what has not changed, so that the focus and the scroll position stay. */
function fill(id: "plan" | "detail", markup: string): void {
  if (shown[id] !== markup) {
    part(id).innerHTML = shown[id] = markup;
  }
}

function offer(id: "floor" | "view", names: string[], chosen: string): void {
  part(id).hidden = names.length < 2;
  part(id).replaceChildren(...names.map((name) => new Option(name, name, false, name === chosen)));
}

/** Draws a shape's outline over all else, since the beams hide a panel's own. */
function outline(shape: SVGElement): void {
  const copy = shape.cloneNode() as SVGElement;
  for (const attribute of ["data-element", "tabindex", "role", "aria-label"]) {
    copy.removeAttribute(attribute);
  }
  copy.setAttribute("class", "chosen");
  shape.ownerSVGElement?.append(copy);
}

function show(picture: Picture): void {
  document.body.dataset.state = picture.state;
  part("message").textContent = part("message").title = picture.message;
  offer("floor", picture.floors, picture.choice.floor);
  offer("view", picture.views, picture.choice.view);
  fill("plan", picture.plan);
  fill("detail", picture.detail);
  document.querySelectorAll(".chosen").forEach((old) => {
    old.remove();
  });
  const met = new Set<string>();
  for (const shape of Array.from(document.querySelectorAll<SVGElement>("[data-element]"))) {
    const name = shape.dataset.element ?? "";
    if (name === picture.choice.element && picture.detail !== "") {
      outline(shape);
    }
    if (!met.has(name)) {
      met.add(name);
      shape.tabIndex = 0;
      shape.setAttribute("role", "button");
      shape.setAttribute("aria-label", name);
    }
  }
}

/** Picks the element under a click or with the focus. Anywhere else puts its design away. */
function pick(event: Event): void {
  extension.postMessage({ element: (event.target instanceof SVGElement && event.target.dataset.element) || "" });
}

function zoom(factor: number): void {
  shown.zoom = Math.min(Math.max(shown.zoom * factor, 1), 20);
  part("plan").style.setProperty("--zoom", String(shown.zoom));
}

window.addEventListener("message", (event: MessageEvent<Picture>) => {
  show(event.data);
});
part("plan").addEventListener("click", pick);
part("plan").addEventListener("keydown", (event) => {
  if (event.key === "Enter") {
    pick(event);
  }
});
for (const id of ["floor", "view"] as const) {
  part(id).addEventListener("change", (event) => {
    extension.postMessage({ [id]: (event.target as HTMLSelectElement).value });
  });
}
for (const [id, factor] of [["larger", ZOOM_STEP], ["smaller", 1 / ZOOM_STEP]] as const) {
  part(id).addEventListener("click", () => {
    zoom(factor);
  });
}
extension.postMessage({});

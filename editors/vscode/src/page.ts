// Runs inside the plan's panel: shows what the extension sends, and tells it what the user picks.

import type { FromPage, Pair, Picture, Saved, ToPage } from "./picture";
import { read, type Reading } from "./ruler";

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): Saved | undefined;
  setState(state: Saved): void;
};

const ZOOM_STEP = 1.4;
const GREATEST_ZOOM = 20;

const extension = acquireVsCodeApi();
const plan = part("plan");
const saved: Saved = extension.getState() ?? { uri: "", choice: { floor: "", view: "", element: "" }, zoom: 1, scroll: [0, 0] };
let shown: Picture | undefined;
let cursor = { members: new Set<string>(), wantsPoint: false };

function part(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (element === null) {
    throw new Error(`the page has no ${id}`);
  }
  return element;
}

function shapes(): SVGElement[] {
  return Array.from(plan.querySelectorAll<SVGElement>("[data-element]"));
}

function offer(id: "floor" | "view", names: string[], chosen: string, failing: string[] = []): void {
  const label = (name: string): string => (failing.includes(name) ? `✗ ${name}` : name);
  part(id).hidden = names.length < 2;
  part(id).replaceChildren(...names.map((name) => new Option(label(name), name, false, name === chosen)));
}

/** Draws the outlines of these members over all else, since the beams hide a panel's own. */
function outline(names: Set<string>, style: "chosen" | "lit"): void {
  for (const old of Array.from(plan.querySelectorAll(`.${style}`))) {
    old.remove();
  }
  for (const shape of shapes().filter((shape) => names.has(shape.dataset.element ?? ""))) {
    const copy = shape.cloneNode() as SVGElement;
    for (const attribute of ["data-element", "tabindex", "role", "aria-label"]) {
      copy.removeAttribute(attribute);
    }
    copy.setAttribute("class", style);
    shape.ownerSVGElement?.append(copy);
  }
}

/** Lets the keyboard reach each member once, however many shapes it has. */
function makeButtons(): void {
  const met = new Set<string>();
  for (const shape of shapes()) {
    const name = shape.dataset.element ?? "";
    if (!met.has(name)) {
      met.add(name);
      shape.tabIndex = 0;
      shape.setAttribute("role", "button");
      shape.setAttribute("aria-label", name);
    }
  }
}

function say(state: Picture["state"], message: string): void {
  document.body.dataset.state = state;
  part("message").textContent = part("message").title = message;
}

function show(uri: string, picture: Picture): void {
  if (uri !== saved.uri) {
    saved.zoom = 1;
    saved.scroll = [0, 0];
  }
  say(picture.state, picture.message);
  offer("floor", picture.floors, picture.choice.floor, picture.failing);
  offer("view", picture.views, picture.choice.view);
  // What has not changed is left alone, so that the focus and the scroll position stay.
  if (picture.plan !== shown?.plan || uri !== saved.uri) {
    plan.innerHTML = picture.plan;
    makeButtons();
    place();
  }
  if (picture.detail !== shown?.detail) {
    part("detail").innerHTML = picture.detail;
  }
  part("statement").hidden = picture.detail === "";
  outline(cursor.members, "lit");
  outline(new Set(picture.detail === "" ? [] : [picture.choice.element]), "chosen");
  shown = picture;
  saved.uri = uri;
  saved.choice = picture.choice;
  extension.setState(saved);
}

/** Sets the plan to the zoom and the scroll position that are saved. */
function place(): void {
  plan.style.setProperty("--zoom", String(saved.zoom));
  plan.scrollTo(...saved.scroll);
}

/** Zooms about a place on the screen, which keeps the same part of the floor under it. */
function zoom(factor: number, about: Pair): void {
  const picture = plan.querySelector("svg");
  const place = new DOMPoint(...about).matrixTransform(picture?.getScreenCTM()?.inverse());
  saved.zoom = Math.min(Math.max(saved.zoom * factor, 1), GREATEST_ZOOM);
  plan.style.setProperty("--zoom", String(saved.zoom));
  const moved = place.matrixTransform(picture?.getScreenCTM() ?? undefined);
  plan.scrollBy(moved.x - about[0], moved.y - about[1]);
  remember();
}

function remember(): void {
  if (shown?.plan) {
    saved.scroll = [plan.scrollLeft, plan.scrollTop];
  }
  extension.setState(saved);
}

function pointUnder(mouse: MouseEvent): Reading | undefined {
  const picture = plan.querySelector("svg");
  return picture && shown?.ruler ? read(shown.ruler, picture, mouse) : undefined;
}

function memberUnder(event: Event): string {
  return (event.target instanceof SVGElement && event.target.dataset.element) || "";
}

/** Picks the member under a click or with the focus. Anywhere else puts its design away. */
function pick(event: Event): void {
  extension.postMessage({ kind: "choice", change: { element: memberUnder(event) } });
}

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  switch (data.kind) {
    case "picture":
      show(data.uri, data.picture);
      break;
    case "earlier":
      if (shown?.plan && document.body.dataset.state !== "stale") {
        say("stale", "This plan is of an earlier text. Designing…");
      }
      break;
    case "cursor":
      cursor = { members: new Set(data.members), wantsPoint: data.wantsPoint };
      document.body.classList.toggle("wants-point", data.wantsPoint);
      outline(cursor.members, "lit");
      break;
  }
});

// A first click may open a member's design and so move the plan. The second is about the member of the first.
let clicked = "";
plan.addEventListener("click", (mouse) => {
  const point = pointUnder(mouse);
  if (mouse.detail > 1) {
    return;
  }
  if (point && (cursor.wantsPoint || mouse.ctrlKey || mouse.metaKey || mouse.altKey)) {
    clicked = "";
    extension.postMessage({ kind: "point", text: point.node ?? point.coordinates });
  } else {
    clicked = memberUnder(mouse);
    pick(mouse);
  }
});
window.addEventListener("dblclick", (mouse) => {
  if (clicked !== "" && !(mouse.target instanceof HTMLElement && mouse.target.closest("header"))) {
    extension.postMessage({ kind: "statement", element: clicked });
  }
});
window.addEventListener("mousedown", (mouse) => {
  if (mouse.detail === 1) {
    clicked = "";
  }
});
plan.addEventListener("keydown", (event) => {
  if (event.key === "Enter") {
    pick(event);
  }
});
plan.addEventListener("mousemove", (mouse) => {
  const point = pointUnder(mouse);
  const advice = cursor.wantsPoint ? "Click to write this point." : "Ctrl+click to write this point.";
  part("point").textContent = point ? `${point.node ?? ""} ${point.coordinates}` : "";
  part("advice").textContent = point ? advice : "";
});
plan.addEventListener("mouseleave", () => {
  part("point").textContent = part("advice").textContent = "";
});
plan.addEventListener("scroll", remember);
plan.addEventListener("wheel", (wheel) => {
  if (wheel.ctrlKey || wheel.metaKey) {
    wheel.preventDefault();
    zoom(wheel.deltaY < 0 ? ZOOM_STEP : 1 / ZOOM_STEP, [wheel.clientX, wheel.clientY]);
  }
});
part("statement").addEventListener("click", () => {
  extension.postMessage({ kind: "statement", element: saved.choice.element });
});
for (const id of ["floor", "view"] as const) {
  part(id).addEventListener("change", (event) => {
    extension.postMessage({ kind: "choice", change: { [id]: (event.target as HTMLSelectElement).value } });
  });
}
for (const [id, factor] of [["larger", ZOOM_STEP], ["smaller", 1 / ZOOM_STEP]] as const) {
  part(id).addEventListener("click", () => {
    const frame = plan.getBoundingClientRect();
    zoom(factor, [frame.left + frame.width / 2, frame.top + frame.height / 2]);
  });
}
extension.postMessage({ kind: "choice", change: {} });

// Drawing on the plan, and finding one's way between it and the text.

import assert from "node:assert/strict";
import { after, before } from "node:test";
import type { Locator } from "playwright-core";

import { stepsOn, Workbench } from "./workbench";

const FLOOR = `code ACI 318-19
let live = 2 kPa
concrete { fc: 28 MPa }
steel { fy: 420 MPa }
grid x: 2 @ 6 m
grid y: 2 @ 5 m
column all { size: 400 x 400 mm }
beam all { size: 300 x 600 mm }
slab { thickness: 170 mm, bar: 10 mm }
load live live
load dead "tank" 1 kPa on B2
`;

let code: Workbench;

const step = stepsOn(() => code);

function shape(name: string): Locator {
  return code.panel().locator(`[data-element="${name}"]`).first();
}

async function middleOf(name: string): Promise<[number, number]> {
  const box = await shape(name).boundingBox();
  assert.ok(box);
  return [box.x + box.width / 2, box.y + box.height / 2];
}

/** A click on the plan takes the focus, and the text gets it back after the point is written. */
function textHasFocus(): Promise<void> {
  return code.page.locator(".editor-instance .monaco-editor.focused").waitFor();
}

function zoom(): Promise<string> {
  return code.panel().locator("#plan").evaluate((plan) => plan.style.getPropertyValue("--zoom"));
}

before(async () => {
  code = await Workbench.start({ "flats.slab": FLOOR });
  await code.page.setViewportSize({ width: 1280, height: 860 });
});

after(() => code.stop());

step("the plan gives the point under the mouse", async () => {
  await code.open("flats.slab");
  await code.page.keyboard.press("Control+B");
  await code.line(/load.live.*of.wu/).waitFor();
  await code.command("Slab: Show Plan");
  await code.page.mouse.move(...(await middleOf("B2")));
  await code.panel().locator("#point", { hasText: "(9 m, 7.5 m)" }).waitFor();
});

step("a sweep is saved", async () => {
  await code.command("Slab: Export Sweep");
  for (const [title, answer] of [["what to vary", "live = 2 kPa, 3 kPa"], ["what to show", "B2.live"]] as const) {
    await code.page.locator(".quick-input-title", { hasText: title }).waitFor();
    await code.page.keyboard.insertText(answer);
    await code.page.keyboard.press("Enter");
  }
  await code.acceptName();
  await code.page.locator(".notification-toast", { hasText: "Saved flats-sweep.csv." }).waitFor();
  assert.equal(code.read("flats-sweep.csv").trim().split("\n").length, 3);
  await code.command("Notifications: Clear All Notifications");
});

step("the cursor on a statement lights its members", async () => {
  await code.line("tank").getByText("tank").click();
  await code.panel().locator(".lit").waitFor();
  await code.screenshot("lit.png");
});

step("two clicks place a beam", async () => {
  await code.page.keyboard.press("Control+End");
  await code.page.keyboard.insertText("beam trimmer from ");
  await code.panel().locator("body.wants-point").waitFor();
  await code.page.mouse.click(...(await middleOf("beam(A1:B1)")));
  await code.line(/trimmer.from.\(3.m,.0.m\).to/).waitFor();
  await textHasFocus();
  await code.page.mouse.click(...(await middleOf("beam(A2:B2)")));
  await code.line(/trimmer.from.\(3.m,.0.m\).to.\(3.m,.5.m\)/).waitFor();
  await textHasFocus();
  await code.page.keyboard.insertText(" { size: 250 x 500 mm }\n");
  await code.line(/size:.250.x.500/).waitFor();
  // The beam is on the plan before it has its own size.
  await code.panel().getByText("250 x 500").first().waitFor();
  await code.panel().locator('body[data-state="passes"]:not(.wants-point)').waitFor();
  await code.screenshot("placed.png");
});

step("a member leads to its statement", async () => {
  await code.page.keyboard.press("Control+Home");
  await shape("beam(trimmer)").click();
  await code.panel().locator("#statement").click();
  await code.page.locator(".statusbar-item", { hasText: "Ln 12," }).waitFor();
});

step("zoom keeps the point under the mouse", async () => {
  await code.page.mouse.move(...(await middleOf("B2")));
  const point = await code.panel().locator("#point").innerText();
  const place = await middleOf("B2");
  await code.page.keyboard.down("Control");
  for (let notch = 0; notch < 4; notch++) {
    await code.page.mouse.wheel(0, -100);
  }
  await code.page.keyboard.up("Control");
  await code.panel().locator('#plan[style*="--zoom: 3.8"]').waitFor();
  const moved = await middleOf("B2");
  assert.ok(Math.hypot(moved[0] - place[0], moved[1] - place[1]) < 20, `${point} went from ${String(place)} to ${String(moved)}`);
});

step("the tabs and the zoom survive a reload", async () => {
  const before = await zoom();
  await code.line("tank").click();
  await code.page.keyboard.press("Control+S");
  await code.command("Slab: Open Report");
  await code.panel("last").locator("h1").waitFor();
  await code.command("Developer: Reload Window");
  await code.page.waitForEvent("load");
  const pages = [code.panel("first"), code.panel("last")];
  await Promise.any(pages.map((page) => page.locator("h1").waitFor()));
  const plan = await Promise.any(pages.map((page) => page.locator("#plan svg").waitFor().then(() => page)));
  assert.equal(await plan.locator("#plan").evaluate((part) => part.style.getPropertyValue("--zoom")), before);
  await code.screenshot("reloaded.png");
});

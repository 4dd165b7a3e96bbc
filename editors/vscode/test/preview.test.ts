// The live plan, the report and the export, in the packaged extension.

import assert from "node:assert/strict";
import { after, before } from "node:test";
import type { Locator } from "playwright-core";

import { stepsOn, Workbench } from "./workbench";

const FLOOR = `project "<img src=x> flats"
code ACI 318-19
concrete { fc: 28 MPa }
steel { fy: 420 MPa }
grid x: 3 @ 6 m
grid y: 3 @ 5 m
column all { size: 400 x 400 mm }
beam all { size: 300 x 600 mm }
slab { thickness: 150 mm, bar: 10 mm }
load dead "<img src=x>" 1.5 kPa
load live 2 kPa
`;

let code: Workbench;
const refusals: string[] = [];

const step = stepsOn(() => code);

function shape(name: string, band = ""): Locator {
  return code.panel().locator(`[data-element="${name}"]${band}`).first();
}

/** Adds to the end of the text. */
async function append(text: string): Promise<void> {
  await code.line("load live").click();
  await code.page.keyboard.press("Control+End");
  await code.page.keyboard.insertText(text);
}

/** How light a panel's tint is, from 0 to 255. */
async function lightness(): Promise<number> {
  const fill = await shape("A1").evaluate((panel) => getComputedStyle(panel).fill);
  return Number(/\d+, (\d+)/.exec(fill)?.[1]);
}

before(async () => {
  code = await Workbench.start({ "flats.slab": FLOOR });
  await code.page.setViewportSize({ width: 1280, height: 860 });
  code.page.on("console", (message) => {
    if (message.text().includes("Content Security Policy") && message.location().url.includes("page.js")) {
      refusals.push(message.text());
    }
  });
});

after(() => code.stop());

step("the plan opens beside the text", async () => {
  await code.open("flats.slab");
  await code.page.keyboard.press("Control+B");
  await code.line(/load.live.2.kPa.*of.wu/).waitFor();
  await code.command("Slab: Show Plan");
  await code.panel().getByText("The design passes.").waitFor();
  assert.equal(await code.panel().getByText("h 150 mm").count(), 9);
  assert.ok((await lightness()) < 128);
});

// Method 3 calls a panel that is continuous on all four edges case 2.
step("clicking a panel shows its design, with names as plain text", async () => {
  await shape("B2").click();
  const detail = code.panel().locator("#detail", { hasText: "Panel B2" });
  assert.match(await detail.innerText(), /case 2[^]*Ø10 @ \d+[^]*<img src=x>/);
  assert.equal(await code.panel().locator(".chosen").count(), 1);
  assert.equal(await code.panel().locator("img").count(), 0);
  await code.screenshot("plan-dark.png");
});

// ACI 318-19 Table 8.3.1.2 asks for 133.6 mm.
step("the plan and the chosen panel follow the typing", async () => {
  await append("panel B2 { thickness: 120 mm }\n");
  await shape("B2", ".fails").waitFor();
  assert.equal(await shape("A1", ".fails").count(), 0);
  await code.panel().locator("#detail", { hasText: /FAILS[^]*thinner than[^]*120.mm/ }).waitFor();
});

step("it is drawn for a light theme too", async () => {
  await code.command("Preferences: Toggle between Light/Dark Themes");
  await code.panel().locator("body.vscode-light").waitFor();
  assert.ok((await lightness()) > 128);
  await code.screenshot("plan-light.png");
});

step("a half-written line leaves the last plan, marked as earlier", async () => {
  await append("opening ");
  await code.panel().getByText("This plan is of an earlier text.").waitFor();
  await shape("C3").waitFor();
  await append("C3\n");
  await shape("C3").waitFor({ state: "detached" });
});

step("the page runs no script but its own", async () => {
  const ran = await code.panel()
    .locator("body")
    .evaluate((body) => {
      body.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }));
      return document.title === "ran";
    });
  assert.equal(ran, false);
  assert.deepEqual(refusals, []);
});

step("the drawing is exported from the unsaved text", async () => {
  await code.command("Slab: Export Drawing");
  await code.acceptName();
  await code.page.locator(".notification-toast", { hasText: "Saved flats.dxf. The design fails." }).waitFor();
  assert.match(code.read("flats.dxf"), /h 120 mm/);
});

step("so is the bar schedule", async () => {
  await code.command("Slab: Export Bar Schedule");
  await code.acceptName();
  await code.page.locator(".notification-toast", { hasText: "Saved flats.xlsx." }).waitFor();
  assert.ok(code.read("flats.xlsx").startsWith("PK"));
  await code.command("Notifications: Clear All Notifications");
});

step("finite elements add their contours", async () => {
  await append("slab { method: fem, mesh: 1 m }\n");
  await code.panel().locator("#view").selectOption("mx");
  await code.panel().locator("text", { hasText: "Moment mx in" }).waitFor();
  await code.screenshot("plan-contours.png");
});

step("the report opens", async () => {
  await code.command("Slab: Open Report");
  await code.page.locator(".tab.active", { hasText: "Report on flats.slab" }).waitFor();
  await code.panel("last").locator("h1", { hasText: "<img src=x> flats" }).waitFor();
  await code.screenshot("report.png");
});

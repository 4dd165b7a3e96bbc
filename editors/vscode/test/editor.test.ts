// The packaged extension, with the program that it carries, as an engineer meets it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as path from "node:path";
import { after, before } from "node:test";

import { stepsOn, Workbench } from "./workbench";

// The floor of the protocol tests, made too thin and given room to be read.
const FLOOR = readFileSync(path.join(__dirname, "../../../tests/editor/floor.slab"), "utf8")
  .replace("150 mm", "120 mm")
  .replace(/== .*/, "> -15 kN*m/m")
  .replace(/^(?=column|load dead|assert)/gm, "\n");

let code: Workbench;

const step = stepsOn(() => code);

before(async () => {
  code = await Workbench.start({ "flats.slab": FLOOR });
});

after(() => code.stop());

step("a slab that is too thin is underlined", async () => {
  await code.open("flats.slab");
  await code.page.keyboard.press("Control+B");
  await code.page.locator(".squiggly-error").first().waitFor();
  assert.match(await code.hover("slab {", "120", "min-thickness"), /Table 8\.3\.1\.2/);
});

step("hovering a panel shows its design", async () => {
  await code.page.keyboard.press("Escape");
  const hover = await code.hover("assert", "B2", "Panel B2");
  assert.match(hover, /case 2/);
  assert.match(hover, /Ø10 @ \d+/);
  await code.screenshot("vscode.png");
});

step("a result shows its working", async () => {
  await code.page.keyboard.press("Escape");
  assert.match(await code.hover("assert", "moment", "B2.south.moment ="), /wu/);
  await code.screenshot("working.png");
});

// ACI 318-19 Table 8.3.1.2 asks for 5700 × 1.1 / (36 + 9 × 5.7 / 4.7) = 133.6 mm.
step("a quick fix takes the thickness that passes", async () => {
  await code.page.keyboard.press("Escape");
  await code.line("slab {").getByText("120").click();
  await code.page.keyboard.press("Control+.");
  await code.page.locator(".action-widget", { hasText: /140.mm/ }).waitFor();
  await code.page.keyboard.press("Enter");
  await code.line(/thickness:.140.mm/).waitFor();
  await code.page.locator(".squiggly-error").first().waitFor({ state: "detached" });
});

// Live load is 1.6 × 2 of 1.2 × (0.14 × 24 + 1.5) + 1.6 × 2 = 9.032 kPa.
step("hints and completion follow the edit", async () => {
  await code.line(/load.live.2.kPa.*35%.of.wu/).waitFor();
  await code.page.keyboard.press("Control+End");
  await code.page.keyboard.type("assert B2.w", { delay: 50 });
  await code.page.locator(".suggest-widget .monaco-list-row", { hasText: "wu" }).waitFor();
  await code.screenshot("completion.png");
  await code.page.keyboard.press("Escape");
});

step("a new floor is designed before it is saved", async () => {
  await code.command("Slab: New Floor");
  await code.panel().getByText("The design passes.").waitFor();
  await code.line(/thickness:.auto.*=.140.mm/).waitFor();
  await code.screenshot("new-floor.png");
});

step("Enter takes the edition that is chosen", async () => {
  await code.page.keyboard.press("Tab");
  await code.page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "ACI 318-19" }).waitFor();
  await code.page.keyboard.press("ArrowDown");
  const chosen = await code.page.locator(".suggest-widget .monaco-list-row.focused .label-name").innerText();
  assert.notEqual(chosen, "ACI 318-19");
  await code.page.keyboard.press("Enter");
  await code.line(new RegExp(`^code.${chosen.replace(/\s/g, ".")}`)).waitFor();
  await code.page.keyboard.press("Escape");
});

step("a missing program is explained", async () => {
  code.configure({ "slab.path": "/nowhere/slab" });
  const toast = code.page.locator(".notification-toast", { hasText: "There is no slab program at /nowhere/slab" });
  assert.match(await toast.innerText(), /Locate the Program/);
});

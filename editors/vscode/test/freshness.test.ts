// No figure of an earlier text is shown as current: on a slow floor, through an import, and in a report.

import assert from "node:assert/strict";
import { after, before } from "node:test";

import { stepsOn, Workbench } from "./workbench";

const OFFICE = "concrete { fc: 28 MPa, weight: 24 kN/m3 }\nsteel { fy: 420 MPa }\n";
const FLOOR = `import "../office.slab"
code ACI 318-19
grid x: 4 @ 5 m
grid y: 4 @ 5 m
column all { size: 500 x 500 mm }
slab { thickness: 200 mm, method: fem }
load live 2 kPa
`;
// 1.6 × 2 of 1.2 × 0.2 × 24 + 1.6 × 2 = 8.96 kPa.
const OLD_SHARE = /36%.of.wu/;

let code: Workbench;

const step = stepsOn(() => code);

async function retype(old: string, text: string): Promise<void> {
  await code.line("load live").getByText(old, { exact: true }).dblclick();
  await code.page.keyboard.insertText(text);
}

before(async () => {
  code = await Workbench.start({ "plate.slab": FLOOR, "../office.slab": OFFICE, "other.slab": FLOOR.replace("fem", "efm") });
  await code.page.setViewportSize({ width: 1280, height: 860 });
});

after(() => code.stop());

step("a slow floor passes", async () => {
  await code.open("plate.slab");
  await code.line(OLD_SHARE).waitFor();
  await code.command("Slab: Show Plan");
  await code.panel().getByText("The design passes.").waitFor();
});

step("while the typing goes on, no old figure stands unmarked", async () => {
  await retype("2", "19");
  // Each key changes the load, so that no design can end. The first few leave the window time to paint.
  await code.page.keyboard.press("Control+End");
  await code.page.keyboard.type("load dead 1 kPa * 1.", { delay: 60 });
  await code.page.keyboard.type("1111", { delay: 250 });
  for (let key = 0; key < 12; key++) {
    await code.page.keyboard.press("Backspace");
    await code.page.keyboard.type(String(key % 10), { delay: 50 });
    const banner = await code.panel().locator("#message").innerText();
    assert.match(banner, /earlier text|design fails/);
    const line = await code.line("load live").innerText();
    assert.ok(!OLD_SHARE.test(line) || line.includes("earlier"), line);
  }
  await code.screenshot("earlier.png");
  await code.panel().getByText("The design fails").waitFor();
  await code.page.keyboard.press("Control+Shift+K");
  await retype("19", "2");
  await code.panel().getByText("The design passes.").waitFor();
});

step("an import outside the folder is read again when it changes", async () => {
  code.write("../office.slab", `${OFFICE}assert floor.thickness > 300 mm\n`);
  await code.panel().getByText("The design fails").waitFor();
  await code.page.locator(".squiggly-error").first().waitFor();
  assert.match(await code.hover("import", "office", "line 3 of office.slab"), /assert/);
  await code.screenshot("import.png");
  await code.page.keyboard.press("Escape");
  code.write("../office.slab", OFFICE);
  await code.panel().getByText("The design passes.").waitFor();
});

step("a report says when it is old", async () => {
  await code.open("other.slab");
  await code.command("Slab: Open Report");
  await code.page.locator(".tab.active", { hasText: "Report on other.slab" }).waitFor();
  code.write("../office.slab", OFFICE.replace("28 MPa", "35 MPa"));
  await code.page.locator(".tab.active", { hasText: "Report on other.slab (old)" }).waitFor();
  await code.panel("last").getByText("This report is old").waitFor();
  await code.screenshot("old-report.png");
});

step("a report's tab exports its own floor", async () => {
  await code.open("plate.slab");
  await code.page.locator(".tab", { hasText: "Report on other.slab" }).click();
  await code.panel("last").getByText("This report is old").waitFor();
  await code.command("Slab: Export Report...");
  await code.acceptName();
  await code.page.locator(".notification-toast", { hasText: "Saved other.html." }).waitFor();
  assert.match(code.read("other.html"), /method: efm/);
});

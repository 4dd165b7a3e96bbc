// The packaged extension, with the program that it carries, as an engineer meets it.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";

import { Workbench } from "./workbench";

const FLOOR = `// A three-by-three floor on beams, with a stair well.
code ACI 318-19
concrete { fc: 28 MPa, weight: 24 kN/m3 }
steel { fy: 420 MPa }

assert B2.thickness <= 180 mm

grid x: 3 @ 6 m
grid y: 3 @ 5 m
opening C3

column all { size: 400 x 400 mm, height: 3 m }
beam all { size: 300 x 600 mm }
slab { thickness: 100 mm, cover: 20 mm, bar: 10 mm }

load dead "finishes" 1.5 kPa
load live 2 kPa
`;

let code: Workbench;

/** A step of the one visit to VS Code. If it fails, the screen is saved. */
function step(name: string, body: () => Promise<void>): void {
  void test(name, async () => {
    try {
      await body();
    } catch (error) {
      await code.screenshot(`failed, ${name}.png`);
      throw error;
    }
  });
}

before(async () => {
  code = await Workbench.start({ "flats.slab": FLOOR });
});

after(() => code.stop());

step("a slab that is too thin is underlined", async () => {
  await code.open("flats.slab");
  await code.page.locator(".squiggly-error").first().waitFor();
  assert.match(await code.hover("slab {", "100", "min-thickness"), /Table 8\.3\.1\.2/);
});

step("a missing program is explained", async () => {
  code.configure({ "slab.path": "/nowhere/slab" });
  const toast = code.page.locator(".notification-toast", { hasText: "There is no slab program at /nowhere/slab" });
  assert.match(await toast.innerText(), /Locate the Program/);
});

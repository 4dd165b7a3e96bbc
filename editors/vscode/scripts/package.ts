// Builds the .vsix: npm run package -- [--program PATH] [--target win32-x64] [--out FILE]

import { chmodSync, copyFileSync, mkdirSync, rmSync } from "node:fs";
import * as path from "node:path";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

const root = path.dirname(__dirname);

/** Paths on the command line are relative to where npm was called. */
function given(file: string): string {
  return path.resolve(process.env.INIT_CWD ?? ".", file);
}

function carry(program: string, target: string): void {
  const copy = path.join(root, "bin", target.startsWith("win32") ? "slab.exe" : "slab");
  mkdirSync(path.dirname(copy));
  copyFileSync(given(program), copy);
  chmodSync(copy, 0o755);
}

async function main(): Promise<void> {
  const text = { type: "string" } as const;
  const { program, out, ...options } = parseArgs({ options: { program: text, target: text, out: text } }).values;
  const target = options.target ?? `${process.platform}-${process.arch}`;
  rmSync(path.join(root, "bin"), { recursive: true, force: true });
  if (program !== undefined) {
    carry(program, target);
  }
  await build({
    absWorkingDir: root,
    entryPoints: ["src/extension.ts", "src/page.ts"],
    outdir: "dist",
    bundle: true,
    minify: true,
    platform: "node",
    external: ["vscode"],
  });
  await createVSIX({
    cwd: root,
    packagePath: out === undefined ? undefined : given(out),
    target: program === undefined ? undefined : target,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
}

main().catch((error: unknown) => {
  console.error(`The extension was not packaged: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
});

// Runs a real VS Code (code-server) with the packaged extension installed, and drives it with a browser.

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { type Browser, chromium, type FrameLocator, type Locator, type Page } from "playwright-core";

const FOLDER = "Étage 2";
const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.tips.enabled": false,
  "editor.minimap.enabled": false,
  "editor.hover.above": false,
  "breadcrumbs.enabled": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
};

function required(variable: string): string {
  const value = process.env[variable];
  if (value === undefined) {
    throw new Error(`${variable} is not set; .ci/vscode shows how to run this test`);
  }
  return value;
}

export class Workbench {
  private constructor(
    readonly page: Page,
    private readonly browser: Browser,
    private readonly server: ChildProcess,
    private readonly home: string,
  ) {}

  /** Opens VS Code on a new folder that holds `files`. */
  static async start(files: Record<string, string>): Promise<Workbench> {
    const home = mkdtempSync(path.join(tmpdir(), "slab-vscode-"));
    const folder = path.join(home, FOLDER);
    mkdirSync(folder);
    for (const [name, text] of Object.entries(files)) {
      writeFileSync(path.join(folder, name), text);
    }
    writeSettings(home, "User", SETTINGS);
    writeSettings(home, "Machine", {});
    const server = launch(home);
    try {
      const origin = await address(server);
      const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
      const page = await browser.newPage({ viewport: { width: 900, height: 680 }, deviceScaleFactor: 1.5 });
      page.setDefaultTimeout(60_000);
      await page.route(
        (url) => url.origin !== origin,
        (route) => route.abort(),
      );
      await page.goto(`${origin}/?folder=${encodeURIComponent(folder)}`);
      return new Workbench(page, browser, server, home);
    } catch (error) {
      server.kill();
      throw error;
    }
  }

  async stop(): Promise<void> {
    await this.browser.close();
    this.server.kill();
    await once(this.server, "exit");
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  async open(name: string): Promise<void> {
    await this.page.locator(".explorer-folders-view").getByText(name, { exact: true }).dblclick();
    await this.page.locator(".tab.active", { hasText: name }).waitFor();
  }

  async command(title: string): Promise<void> {
    // A page that takes the focus late closes the palette, which is then opened again.
    for (let tries = 1; ; tries++) {
      try {
        const timeout = 10_000;
        await this.page.keyboard.press("F1");
        await this.page.locator(".quick-input-box input").fill(`>${title}`, { timeout });
        await this.page.locator(".quick-input-list .monaco-list-row", { hasText: title }).first().click({ timeout });
        return;
      } catch (error) {
        if (tries === 4) {
          throw error;
        }
      }
    }
  }

  configure(settings: Record<string, unknown>): void {
    writeSettings(this.home, "Machine", settings);
  }

  /** The line of the open file that holds `text`. */
  line(text: string | RegExp): Locator {
    return this.page.locator(".editor-instance .view-line", { hasText: text }).first();
  }

  /** Rests the mouse on a word until a hover that holds `expected` shows, and gives the hover's text. */
  async hover(line: string, word: string, expected: string): Promise<string> {
    await this.line(line).getByText(word).first().hover();
    return this.page.locator(".monaco-hover:visible", { hasText: expected }).first().innerText();
  }

  /** A file of the open folder. */
  read(name: string): string {
    return readFileSync(path.join(this.home, FOLDER, name), "utf8");
  }

  /** Writes a file as another program would. Its path may lead out of the open folder. */
  write(name: string, text: string): void {
    writeFileSync(path.join(this.home, FOLDER, name), text);
  }

  /** The page of the panel that was opened first, or last. */
  panel(which: "first" | "last" = "first"): FrameLocator {
    return this.page.locator("iframe.webview")[which]().contentFrame().frameLocator("#active-frame");
  }

  /** Takes the name that a save dialog offers. */
  async acceptName(): Promise<void> {
    await this.page.locator(".quick-input-list .monaco-list-row").first().waitFor();
    await this.page.locator(".quick-input-action", { hasText: "OK" }).first().click();
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(__dirname, "output", name) });
  }
}

/** Declares tests that save the screen if they fail. */
export function stepsOn(code: () => Workbench): (name: string, body: () => Promise<void>) => void {
  return (name, body) => {
    void test(name, () =>
      body().catch(async (error: unknown) => {
        await code().screenshot(`failed, ${name}.png`);
        throw error;
      }),
    );
  };
}

function writeSettings(home: string, scope: "User" | "Machine", settings: Record<string, unknown>): void {
  mkdirSync(path.join(home, "data", scope), { recursive: true });
  writeFileSync(path.join(home, "data", scope, "settings.json"), JSON.stringify(settings));
}

function launch(home: string): ChildProcess {
  const entry = path.join(required("CODE_SERVER"), "node_modules", "code-server", "out", "node", "entry.js");
  const common = [entry, "--user-data-dir", path.join(home, "data"), "--extensions-dir", path.join(home, "extensions")];
  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  execFileSync(process.execPath, [...common, "--install-extension", required("SLAB_VSIX")], { env });
  const disabled = ["telemetry", "update-check", "workspace-trust", "proxy"].map((feature) => `--disable-${feature}`);
  const flags = ["--bind-addr", "127.0.0.1:0", "--auth", "none", ...disabled];
  return spawn(process.execPath, [...common, ...flags], { env, stdio: ["ignore", "pipe", "inherit"] });
}

async function address(server: ChildProcess): Promise<string> {
  for await (const line of server.stdout ? createInterface(server.stdout) : []) {
    const origin = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(line)?.[1];
    if (origin !== undefined) {
      setImmediate(() => server.stdout?.resume());
      return origin;
    }
  }
  throw new Error("code-server ended before it listened");
}

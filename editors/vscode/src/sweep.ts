// Runs `slab sweep` on a saved file.

import { execFile } from "node:child_process";
import { promisify } from "node:util";
import * as vscode from "vscode";

export interface Sweep {
  vary: string;
  show: string;
  floor: string;
}

/** Undefined if the user backs out. */
export async function askSweep(floors: string[]): Promise<Sweep | undefined> {
  const floor = floors.length > 1 ? await vscode.window.showQuickPick(floors, { title: "Sweep: which floor?" }) : "";
  if (floor === undefined) {
    return undefined;
  }
  const vary = await vscode.window.showInputBox({
    title: "Sweep: what to vary",
    prompt: "A `let` of the file, and its values.",
    placeHolder: "bay = 4 m to 8 m step 0.5 m",
  });
  if (!vary) {
    return undefined;
  }
  const show = await vscode.window.showInputBox({
    title: "Sweep: what to show",
    prompt: "A result. Leave it empty for the floor's totals.",
    placeHolder: "floor.thickness",
  });
  return show === undefined ? undefined : { vary, show, floor };
}

/** Whether it ran to its end. */
export async function runSweep(program: string, file: vscode.Uri, sweep: Sweep, target: vscode.Uri): Promise<boolean> {
  const given = Object.entries({ ...sweep, output: target.fsPath }).filter(([, value]) => value !== "");
  const flags = given.map(([flag, value]) => `--${flag}=${value}`);
  const options = { location: vscode.ProgressLocation.Notification, title: "Designing each value", cancellable: true };
  return vscode.window.withProgress(options, async (_, token) => {
    const stop = new AbortController();
    token.onCancellationRequested(() => {
      stop.abort();
    });
    try {
      await promisify(execFile)(program, ["sweep", ...flags, "--", file.fsPath], { signal: stop.signal, windowsHide: true });
      return true;
    } catch (error) {
      if (token.isCancellationRequested) {
        return false;
      }
      const complaint = (error as { stderr?: string }).stderr?.replace(/\s+/g, " ").trim();
      throw complaint ? new Error(complaint) : error;
    }
  });
}

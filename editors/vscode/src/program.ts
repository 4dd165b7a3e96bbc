// Finds the `slab` program, and tells the user what to do when it cannot be run.

import { execFile } from "node:child_process";
import { chmod, stat } from "node:fs/promises";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

export const PATH_SETTING = "slab.path";
const FILE_NAME = process.platform === "win32" ? "slab.exe" : "slab";

/** The program to run: the one in the settings, else the one the extension carries, else the one on the PATH. */
export async function findProgram(context: vscode.ExtensionContext): Promise<string | undefined> {
  const chosen = vscode.workspace.getConfiguration().get<string>(PATH_SETTING, "").trim();
  const candidates = chosen === "" ? [await carried(context), ...onPath()] : [await expanded(chosen)];
  for (const candidate of candidates) {
    if (await isSlab(candidate)) {
      return candidate;
    }
  }
  void explainMissing(chosen);
  return undefined;
}

async function carried(context: vscode.ExtensionContext): Promise<string> {
  const program = context.asAbsolutePath(path.join("bin", FILE_NAME));
  // A package made on Windows loses the right to execute. If there is no such file, the next candidate is tried.
  await chmod(program, 0o755).catch(() => undefined);
  return program;
}

/** Whole paths only, since Windows would otherwise run a `slab.exe` that lies in the open folder. */
function onPath(): string[] {
  const folders = [...(process.env.PATH ?? "").split(path.delimiter), path.join(homedir(), ".cargo", "bin")];
  return folders.filter((folder) => path.isAbsolute(folder)).map((folder) => path.join(folder, FILE_NAME));
}

/** Accepts what people paste: quotes around the path, `~`, a path within the open folder, or the program's folder. */
async function expanded(chosen: string): Promise<string> {
  const bare = chosen.replace(/^"(.*)"$/, "$1").replace(/^~(?=[\\/]|$)/, () => homedir());
  const whole = path.resolve(vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir(), bare);
  const found = await stat(whole).catch(() => undefined);
  return found?.isDirectory() ? path.join(whole, FILE_NAME) : whole;
}

async function isSlab(program: string): Promise<boolean> {
  try {
    const { stdout } = await promisify(execFile)(program, ["--version"], { timeout: 20_000, windowsHide: true });
    return stdout.startsWith("slab");
  } catch {
    return false;
  }
}

async function explainMissing(chosen: string): Promise<void> {
  const cause =
    chosen === ""
      ? "The slab program is not installed, and this copy of the extension carries none for this computer."
      : `There is no slab program at ${chosen}, where the setting ${PATH_SETTING} points.`;
  const [locate, settings] = ["Locate the Program", "Open Settings"];
  const answer = await vscode.window.showErrorMessage(`${cause} Floors are not designed without it.`, locate, settings);
  if (answer === settings) {
    await vscode.commands.executeCommand("workbench.action.openSettings", PATH_SETTING);
  } else if (answer === locate) {
    const [file] = (await vscode.window.showOpenDialog({ title: `Where is ${FILE_NAME}?` })) ?? [];
    if (file) {
      await vscode.workspace.getConfiguration().update(PATH_SETTING, file.fsPath, vscode.ConfigurationTarget.Global);
    }
  }
}

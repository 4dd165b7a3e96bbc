// What VS Code calls when the first `.slab` file opens, and when it closes down.

import * as vscode from "vscode";

import { registerDeliverables } from "./deliver";
import { Hints } from "./hints";
import { PATH_SETTING } from "./program";
import { Server } from "./server";

let current: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = new Server(context);
  current = server;
  context.subscriptions.push(
    new Hints(server),
    vscode.commands.registerCommand("slab.newFloor", newFloor),
    vscode.commands.registerCommand("slab.restart", () => server.restart()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(PATH_SETTING)) {
        await server.restart();
      }
    }),
  );
  // Tabs that are restored ask at once, and must wait for this start.
  const started = server.restart();
  registerDeliverables(context, server);
  await started;
}

export async function deactivate(): Promise<void> {
  await current?.stop();
}

/** Opens a whole floor in a new tab, beside its plan, with its figures ready to be tabbed through. */
async function newFloor(): Promise<void> {
  const document = await vscode.workspace.openTextDocument({ language: "slab" });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
  await vscode.commands.executeCommand("slab.showPlan");
  await vscode.commands.executeCommand("editor.action.insertSnippet", { langId: "slab", name: "Floor on beams" });
}

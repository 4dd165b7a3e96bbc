// What VS Code calls when the first `.slab` file opens, and when it closes down.

import * as vscode from "vscode";

import { registerDeliverables } from "./deliver";
import { PATH_SETTING } from "./program";
import { Server } from "./server";

let current: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = new Server(context);
  current = server;
  context.subscriptions.push(
    vscode.commands.registerCommand("slab.newFloor", newFloor),
    vscode.commands.registerCommand("slab.restart", () => server.restart()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(PATH_SETTING)) {
        await server.restart();
      }
    }),
  );
  registerDeliverables(context, server);
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await current?.stop();
}

/** Opens a whole floor in a new tab, with its figures ready to be tabbed through. */
async function newFloor(): Promise<void> {
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: "slab" }));
  await vscode.commands.executeCommand("editor.action.insertSnippet", { langId: "slab", name: "Floor on beams" });
}

// The commands that show the plan, open the report, and save the report or the drawing.

import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

import { Preview } from "./preview";
import type { Server } from "./server";

type Action = (document: vscode.TextDocument) => Promise<void> | void;

export function registerDeliverables(context: vscode.ExtensionContext, server: Server): void {
  const preview = new Preview(context, server);
  // The floor of the last command, for one that is given while a report has the focus.
  let last: vscode.TextDocument | undefined;
  const command = (name: string, action: Action): vscode.Disposable =>
    vscode.commands.registerCommand(name, async () => {
      last = preview.subject() ?? (last?.isClosed ? undefined : last);
      try {
        if (last === undefined) {
          throw new Error("open a .slab file first");
        }
        await action(last);
      } catch (error) {
        void vscode.window.showErrorMessage(`Slab: ${error instanceof Error ? error.message : String(error)}.`);
      }
    });
  context.subscriptions.push(
    preview,
    command("slab.showPlan", (document) => {
      preview.show(document);
    }),
    command("slab.openReport", (document) => openReport(server, document)),
    command("slab.exportReport", (document) => save(server, document, { HTML: ["html"] })),
    command("slab.exportDrawing", (document) => save(server, document, { DXF: ["dxf"], SVG: ["svg"] })),
  );
}

async function ask<T>(server: Server, method: string, document: vscode.TextDocument, more: object = {}): Promise<T> {
  const client = await server.client();
  if (client === undefined) {
    throw new Error("the slab program is not running");
  }
  const textDocument = { uri: client.code2ProtocolConverter.asUri(document.uri) };
  const options = { location: vscode.ProgressLocation.Window, title: "Designing the floor" };
  const answer = await vscode.window.withProgress(options, () => client.sendRequest<T | null>(method, { textDocument, ...more }));
  if (answer === null) {
    throw new Error("the file is not open");
  }
  return answer;
}

/** The report brings its own content security policy, and is given no scripts and no files. */
async function openReport(server: Server, document: vscode.TextDocument): Promise<void> {
  const html = await ask<string>(server, "slab/report", document);
  const title = `Report on ${path.basename(document.fileName)}`;
  const options = { enableFindWidget: true, localResourceRoots: [] };
  vscode.window.createWebviewPanel("slab.report", title, vscode.ViewColumn.Active, options).webview.html = html;
}

async function save(server: Server, document: vscode.TextDocument, filters: Record<string, string[]>): Promise<void> {
  const home = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir();
  const { dir, name } = path.parse(path.resolve(home, document.fileName));
  const defaultUri = vscode.Uri.file(path.format({ dir, name, ext: `.${Object.values(filters).flat()[0] ?? ""}` }));
  const target = await vscode.window.showSaveDialog({ defaultUri, filters });
  if (target === undefined) {
    return;
  }
  const passes = await ask<boolean>(server, "slab/export", document, { path: target.fsPath });
  const saved = `Saved ${path.basename(target.fsPath)}.`;
  void (passes ? vscode.window.showInformationMessage(saved) : vscode.window.showWarningMessage(`${saved} The design fails.`));
}

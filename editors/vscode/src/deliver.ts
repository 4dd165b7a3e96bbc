// The commands that show the plan, open the report, and save a floor's documents.

import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

import type { Picture } from "./picture";
import { Preview } from "./preview";
import { Reports } from "./report";
import { type Server, words } from "./server";
import { askSweep, runSweep } from "./sweep";

type Action = (document: vscode.TextDocument) => Promise<void> | void;
/** For each kind of file, its endings. The first is offered. */
type Filters = Record<string, string[]>;

export function registerDeliverables(context: vscode.ExtensionContext, server: Server): void {
  const preview = new Preview(context, server);
  const reports = new Reports(context, server);
  const subject = async (): Promise<vscode.TextDocument | undefined> => {
    const active = vscode.window.activeTextEditor?.document;
    return (await reports.subject()) ?? (active?.languageId === "slab" ? active : preview.subject());
  };
  const command = (name: string, action: Action): vscode.Disposable =>
    vscode.commands.registerCommand(name, async () => {
      try {
        const document = await subject();
        if (document === undefined) {
          throw new Error("open a .slab file first");
        }
        await action(document);
      } catch (error) {
        void vscode.window.showErrorMessage(`Slab: ${words(error)}.`);
      }
    });
  context.subscriptions.push(
    preview,
    reports,
    command("slab.showPlan", (document) => {
      preview.show(document);
    }),
    command("slab.openReport", (document) => reports.open(document)),
    command("slab.exportReport", (document) => save(server, document, { HTML: ["html"] })),
    command("slab.exportFullReport", (document) => save(server, document, { HTML: ["html"] }, { full: true })),
    command("slab.exportDrawing", (document) => save(server, document, { DXF: ["dxf"], SVG: ["svg"] })),
    command("slab.exportSchedule", (document) => save(server, document, { Excel: ["xlsx"], CSV: ["csv"], JSON: ["json"] })),
    command("slab.exportSweep", (document) => saveSweep(server, document)),
  );
}

async function askTarget(document: vscode.TextDocument, filters: Filters, suffix = ""): Promise<vscode.Uri | undefined> {
  const home = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir();
  const { dir, name } = path.parse(path.resolve(home, document.fileName));
  const ext = `.${Object.values(filters).flat()[0] ?? ""}`;
  return vscode.window.showSaveDialog({ defaultUri: vscode.Uri.file(path.format({ dir, name: name + suffix, ext })), filters });
}

async function save(server: Server, document: vscode.TextDocument, filters: Filters, more: object = {}): Promise<void> {
  const target = await askTarget(document, filters);
  if (target === undefined) {
    return;
  }
  const passes = await server.design<boolean>("slab/export", document, { path: target.fsPath, ...more });
  const saved = `Saved ${path.basename(target.fsPath)}.`;
  void (passes ? vscode.window.showInformationMessage(saved) : vscode.window.showWarningMessage(`${saved} The design fails.`));
}

async function saveSweep(server: Server, document: vscode.TextDocument): Promise<void> {
  const unsaved = vscode.workspace.textDocuments.find((open) => open.languageId === "slab" && open.isDirty && !open.isUntitled);
  if (document.isUntitled || unsaved) {
    throw new Error(`a sweep reads the files on disk; save ${path.basename((unsaved ?? document).fileName)} first`);
  }
  const sweep = await askSweep((await server.ask<Picture>("slab/preview", document))?.floors ?? []);
  const target = sweep && (await askTarget(document, { CSV: ["csv"], Chart: ["svg"], JSON: ["json"] }, "-sweep"));
  if (sweep && target && (await runSweep(server.program, document.uri, sweep, target))) {
    void vscode.window.showInformationMessage(`Saved ${path.basename(target.fsPath)}.`);
  }
}

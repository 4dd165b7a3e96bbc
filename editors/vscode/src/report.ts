// The reports that are open in tabs: one for each file. A report says when its file has changed since.

import * as vscode from "vscode";

import { oneAtATime } from "./repeat";
import { reopen, type Server, words } from "./server";

const VIEW = "slab.report";
const OLD = " (old)";
const PAUSE = 100;
const BANNER = `<p role="alert" style="position: sticky; top: 0; z-index: 9; margin: 0; padding: 8px 12px; background: #b3261e; color: #fff">
This report is old: the floor's text has changed since.
<a href="command:slab.openReport" style="color: inherit; text-decoration: underline">Make it again</a></p>`;

interface Tab {
  panel: vscode.WebviewPanel;
  document: vscode.TextDocument;
  html: string;
  /** Of the text that the report was made from. */
  fingerprint: string | null;
}

export class Reports implements vscode.Disposable {
  /** By the file's URI. */
  private readonly tabs = new Map<string, Tab>();
  private readonly listeners: vscode.Disposable[];
  private readonly check = oneAtATime(() => this.markOld(), PAUSE);

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    this.listeners = [
      server.onState(this.check),
      vscode.workspace.onDidCloseTextDocument(this.check),
      vscode.window.registerWebviewPanelSerializer(VIEW, { deserializeWebviewPanel: (panel) => this.restore(panel) }),
    ];
  }

  /** The floor of the report that has the focus. */
  async subject(): Promise<vscode.TextDocument | undefined> {
    const tab = [...this.tabs.values()].find(({ panel }) => panel.active);
    if (tab === undefined) {
      return undefined;
    }
    const document = await reopen(tab.document.uri.toString());
    if (document === undefined) {
      throw new Error("this report's file is gone");
    }
    return document;
  }

  async open(document: vscode.TextDocument, restored?: vscode.WebviewPanel): Promise<void> {
    // Asked first, so that an edit made in between marks the report as old.
    const fingerprint = await this.server.ask<string>("slab/fingerprint", document);
    const html = await this.server.design<string>("slab/report", document);
    const uri = document.uri.toString();
    const title = titleOf(document);
    const known = this.tabs.get(uri)?.panel;
    const panel = known ?? restored ?? vscode.window.createWebviewPanel(VIEW, title, vscode.ViewColumn.Active, { enableFindWidget: true });
    if (known === undefined) {
      // The report brings its own content security policy, and is given no scripts and no files.
      panel.webview.options = { localResourceRoots: [], enableCommandUris: ["slab.openReport"] };
      panel.onDidDispose(() => this.tabs.delete(uri));
    } else {
      restored?.dispose();
      known.reveal();
    }
    panel.title = title;
    panel.webview.html = html;
    this.tabs.set(uri, { panel, document, html, fingerprint });
    // A page with no script can save no state, so a restored tab finds its file by its title.
    await this.context.workspaceState.update(title, uri);
    this.check();
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners).dispose();
  }

  private async restore(panel: vscode.WebviewPanel): Promise<void> {
    const title = panel.title.endsWith(OLD) ? panel.title.slice(0, -OLD.length) : panel.title;
    const document = await reopen(this.context.workspaceState.get<string>(title));
    if (document === undefined) {
      panel.dispose();
      return;
    }
    await this.open(document, panel).catch((error: unknown) => {
      panel.dispose();
      void vscode.window.showWarningMessage(`${title} could not be made again: ${words(error)}.`);
    });
  }

  private async markOld(): Promise<void> {
    for (const [uri, tab] of this.tabs) {
      // The server follows only the files that are open.
      const document = await reopen(uri);
      const now = document && (await this.server.ask<string>("slab/fingerprint", document).catch(() => null));
      const isOld = now !== tab.fingerprint;
      if (this.tabs.get(uri) === tab && isOld !== tab.panel.title.endsWith(OLD)) {
        tab.panel.title = titleOf(tab.document) + (isOld ? OLD : "");
        tab.panel.webview.html = isOld ? tab.html.replace("<body>", `<body>${BANNER}`) : tab.html;
      }
    }
  }
}

function titleOf(document: vscode.TextDocument): string {
  return `Report on ${vscode.workspace.asRelativePath(document.uri)}`;
}

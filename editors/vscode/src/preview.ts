// The live plan: one panel beside the text, which follows the floor that is being edited.

import { randomBytes } from "node:crypto";
import * as path from "node:path";
import * as vscode from "vscode";

import type { Choice, Picture } from "./picture";
import type { Server } from "./server";

/** How long typing must pause before the plan is asked for, in milliseconds. */
const PAUSE = 120;

export class Preview implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private document: vscode.TextDocument | undefined;
  private choice: Choice = { floor: "", view: "", element: "" };
  private timer: NodeJS.Timeout | undefined;
  /** Counts the requests, so that the answer to an overtaken one is dropped. */
  private asked = 0;
  private readonly listeners: vscode.Disposable[];

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    this.listeners = [
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        this.follow(editor?.document);
      }),
      // Any floor may be one that this one imports.
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document.languageId === "slab") {
          this.redrawSoon();
        }
      }),
      vscode.languages.onDidChangeDiagnostics(({ uris }) => {
        if (uris.some((uri) => uri.toString() === this.document?.uri.toString())) {
          this.redrawSoon();
        }
      }),
    ];
  }

  /** The floor that a command is about: the one being edited, or else the one that the plan shows. */
  subject(): vscode.TextDocument | undefined {
    const active = vscode.window.activeTextEditor?.document;
    return active?.languageId === "slab" ? active : this.panel && this.document;
  }

  show(document: vscode.TextDocument): void {
    this.panel ??= this.createPanel();
    this.panel.reveal(undefined, true);
    this.follow(document);
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(...this.listeners).dispose();
    this.panel?.dispose();
  }

  private follow(document: vscode.TextDocument | undefined): void {
    if (this.panel === undefined || document?.languageId !== "slab") {
      return;
    }
    if (document !== this.document) {
      this.choice = { floor: "", view: "", element: "" };
    }
    this.document = document;
    this.panel.title = `Plan of ${path.basename(document.fileName)}`;
    this.redrawSoon();
  }

  private createPanel(): vscode.WebviewPanel {
    const root = this.context.extensionUri;
    const localResourceRoots = ["media", "dist"].map((folder) => vscode.Uri.joinPath(root, folder));
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel("slab.plan", "Plan", place, { enableScripts: true, localResourceRoots });
    panel.webview.html = page(panel.webview, root);
    // The page sends an empty change when it loads, which it does anew each time that its tab is shown.
    panel.webview.onDidReceiveMessage((change: Partial<Choice>) => {
      this.choice = { ...this.choice, ...change };
      void this.redraw();
    });
    panel.onDidDispose(() => (this.panel = undefined));
    return panel;
  }

  private redrawSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.redraw(), PAUSE);
  }

  private async redraw(): Promise<void> {
    if (!this.panel?.visible || this.document === undefined) {
      return;
    }
    const turn = ++this.asked;
    const picture = await this.ask(this.document);
    if (turn !== this.asked || picture === undefined) {
      return;
    }
    await this.post(picture);
    if (picture.isPending) {
      this.redrawSoon();
    }
  }

  private async post(picture: Picture): Promise<void> {
    await this.panel?.webview.postMessage(picture);
  }

  /** Undefined if the text changed meanwhile, which asks again. */
  private async ask(document: vscode.TextDocument): Promise<Picture | undefined> {
    const version = document.version;
    const blank = (message: string): Picture => {
      return { floors: [], views: [], choice: this.choice, state: "stale", message, plan: "", detail: "", isPending: false };
    };
    const client = await this.server.client();
    if (client === undefined) {
      return blank("The slab program is not running.");
    }
    try {
      const textDocument = { uri: client.code2ProtocolConverter.asUri(document.uri) };
      const picture = await client.sendRequest<Picture | null>("slab/preview", { textDocument, ...this.choice });
      return picture ?? blank("Open a floor to see its plan.");
    } catch (error) {
      return document.version === version ? blank(`The plan could not be drawn. ${String(error)}`) : undefined;
    }
  }
}

/** The page may run only its own script and use only its own style sheet. It can load nothing else. */
function page(webview: vscode.Webview, root: vscode.Uri): string {
  const nonce = randomBytes(18).toString("base64");
  const address = (...parts: string[]): string => webview.asWebviewUri(vscode.Uri.joinPath(root, ...parts)).toString();
  const policy = `default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="stylesheet" nonce="${nonce}" href="${address("media", "plan.css")}">
<title>Plan</title>
</head>
<body>
<header>
<p id="message" role="status"></p>
<select id="floor" aria-label="Floor" hidden></select>
<select id="view" aria-label="View" hidden></select>
<button id="smaller" aria-label="Zoom out">−</button><button id="larger" aria-label="Zoom in">+</button>
</header>
<main id="plan"></main>
<section id="detail"></section>
<script nonce="${nonce}" src="${address("dist", "page.js")}"></script>
</body>
</html>`;
}

// The live plan: one panel beside the text, which follows the floor that is being edited.

import { randomBytes } from "node:crypto";
import * as path from "node:path";
import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";

import type { Choice, FromPage, Picture, Saved, ToPage } from "./picture";
import { wantsPoint, writePoint } from "./placing";
import { oneAtATime } from "./repeat";
import { reopen, type Server, words } from "./server";

const VIEW = "slab.plan";
const NO_CHOICE: Choice = { floor: "", view: "", element: "" };
/** The least time between two requests of one kind, in milliseconds. */
const PAUSE = 100;

export class Preview implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private document: vscode.TextDocument | undefined;
  private choice = NO_CHOICE;
  private readonly listeners: vscode.Disposable[];
  private readonly redraw = oneAtATime(() => this.sendPicture(), PAUSE);
  private readonly relight = oneAtATime(() => this.sendCursor(), PAUSE);

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    this.listeners = [
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        this.follow(editor?.document);
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor.document === this.document) {
          this.relight();
        }
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (document === this.document) {
          this.redraw();
        }
      }),
      server.onState(() => {
        this.markIfEarlier();
        this.redraw();
      }),
      vscode.window.registerWebviewPanelSerializer(VIEW, {
        deserializeWebviewPanel: (panel, saved: Saved | undefined) => this.restore(panel, saved),
      }),
    ];
  }

  /** The floor that the plan shows. */
  subject(): vscode.TextDocument | undefined {
    return this.panel && this.document;
  }

  show(document: vscode.TextDocument): void {
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    if (this.panel === undefined) {
      this.adopt(vscode.window.createWebviewPanel(VIEW, "Plan", place));
    } else {
      const hidesText = this.panel.viewColumn === vscode.window.activeTextEditor?.viewColumn;
      this.panel.reveal(hidesText ? place.viewColumn : undefined, true);
    }
    this.follow(document);
  }

  dispose(): void {
    vscode.Disposable.from(...this.listeners).dispose();
  }

  private async restore(panel: vscode.WebviewPanel, saved: Saved | undefined): Promise<void> {
    const document = await reopen(saved?.uri);
    if (this.panel !== undefined || document === undefined) {
      panel.dispose();
      return;
    }
    this.adopt(panel);
    this.follow(document);
    this.choice = saved?.choice ?? NO_CHOICE;
  }

  private follow(document: vscode.TextDocument | undefined): void {
    if (this.panel === undefined || document?.languageId !== "slab") {
      return;
    }
    if (document !== this.document) {
      this.choice = NO_CHOICE;
      // The other file's verdict must not stand under this file's name.
      this.post({ kind: "earlier" });
    }
    this.document = document;
    this.panel.title = `Plan of ${path.basename(document.fileName)}`;
    this.redraw();
  }

  private adopt(panel: vscode.WebviewPanel): void {
    const root = this.context.extensionUri;
    const localResourceRoots = ["media", "dist"].map((folder) => vscode.Uri.joinPath(root, folder));
    this.panel = panel;
    panel.webview.options = { enableScripts: true, localResourceRoots };
    panel.webview.html = page(panel.webview, root);
    panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message));
    panel.onDidDispose(() => (this.panel = undefined));
  }

  /** The page sends an empty change when it loads, which it does anew each time that its tab is shown. */
  private async receive(message: FromPage): Promise<void> {
    const editor = this.editor();
    if (message.kind === "choice") {
      this.choice = { ...this.choice, ...message.change };
      this.redraw();
    } else if (message.kind === "statement") {
      await this.revealStatement(message.element);
    } else if (editor) {
      await writePoint(editor, message.text);
    }
  }

  private editor(): vscode.TextEditor | undefined {
    return vscode.window.visibleTextEditors.find((editor) => editor.document === this.document);
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }

  private markIfEarlier(): void {
    if (this.document && this.server.isEarlier(this.document)) {
      this.post({ kind: "earlier" });
    }
  }

  private async sendPicture(): Promise<void> {
    const { document, choice } = this;
    if (!this.panel?.visible || document === undefined) {
      return;
    }
    const picture = await this.askPicture(document);
    if (picture === undefined || document !== this.document || choice !== this.choice) {
      this.redraw();
      return;
    }
    this.post({ kind: "picture", uri: document.uri.toString(), picture });
    // The text may have changed while the picture was on its way.
    this.markIfEarlier();
    this.relight();
  }

  /** Undefined if the text changed meanwhile. */
  private async askPicture(document: vscode.TextDocument): Promise<Picture | undefined> {
    const version = document.version;
    const nothing = { floors: [], failing: [], views: [], plan: "", detail: "", ruler: null, isPending: false };
    const blank = (message: string): Picture => ({ ...nothing, choice: this.choice, state: "stale", message });
    try {
      return (await this.server.ask<Picture>("slab/preview", document, this.choice)) ?? blank("Open a floor to see its plan.");
    } catch (error) {
      return document.version === version ? blank(`The plan could not be drawn: ${words(error)}.`) : undefined;
    }
  }

  private async sendCursor(): Promise<void> {
    const editor = this.editor();
    if (!this.panel?.visible || editor === undefined) {
      return;
    }
    const { line, character } = editor.selection.active;
    const cursor = { floor: this.choice.floor, position: { line, character } };
    const members = await this.server.ask<string[]>("slab/members", editor.document, cursor).catch(() => null);
    this.post({ kind: "cursor", members: members ?? [], wantsPoint: wantsPoint(editor) });
  }

  private async revealStatement(element: string): Promise<void> {
    const origin = this.document && (await this.server.ask<Location>("slab/origin", this.document, { ...this.choice, element }));
    if (origin) {
      const { start, end } = origin.range;
      const selection = new vscode.Range(start.line, start.character, end.line, end.character);
      const viewColumn = this.editor()?.viewColumn ?? vscode.ViewColumn.One;
      await vscode.window.showTextDocument(vscode.Uri.parse(origin.uri), { viewColumn, selection });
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
<p id="message" role="status">Designing…</p>
<select id="floor" aria-label="Floor" hidden></select>
<select id="view" aria-label="View" hidden></select>
<button id="smaller" aria-label="Zoom out">−</button><button id="larger" aria-label="Zoom in">+</button>
</header>
<main id="plan"></main>
<footer><span id="point"></span><span id="advice"></span><button id="statement" hidden>Go to its statement</button></footer>
<section id="detail"></section>
<script nonce="${nonce}" src="${address("dist", "page.js")}"></script>
</body>
</html>`;
}

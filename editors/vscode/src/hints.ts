// VS Code asks for hints only when typing pauses, and drops an answer that a key overtakes.
// Left to itself, it would show old figures as current for as long as the typing goes on.

import * as vscode from "vscode";
import type { Position } from "vscode-languageclient";

import { oneAtATime } from "./repeat";
import type { Server } from "./server";

/** The least time between two looks at the hints, in milliseconds. */
const PAUSE = 50;
/** With no key for this long, typing has paused, and an answer has reached the screen. */
const QUIET = 200;

/** As the server sends it. */
interface Hint {
  position: Position;
  label: string;
  tooltip?: string;
}

export class Hints implements vscode.Disposable {
  /** Without one, VS Code shows no hints. With a new one, it asks at once. */
  private provider: vscode.Disposable | undefined;
  /** For each file, the labels that the server last gave. */
  private readonly labels = new WeakMap<vscode.TextDocument, string>();
  /** The files whose hints on the screen may not be those. */
  private readonly doubtful = new WeakSet<vscode.TextDocument>();
  private timer: NodeJS.Timeout | undefined;
  private readonly listeners: vscode.Disposable[];
  private readonly look = oneAtATime(() => this.renewIfChanged(), PAUSE);

  constructor(private readonly server: Server) {
    this.listeners = [
      server.onState(this.look),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document.languageId === "slab") {
          this.edited(document);
        }
      }),
    ];
    this.show();
  }

  dispose(): void {
    this.hide();
    vscode.Disposable.from(...this.listeners).dispose();
  }

  private hide(): void {
    clearTimeout(this.timer);
    this.provider?.dispose();
    this.provider = undefined;
  }

  private show(): void {
    this.hide();
    const provideInlayHints = (document: vscode.TextDocument): Promise<vscode.InlayHint[]> => this.provide(document);
    this.provider = vscode.languages.registerInlayHintsProvider({ language: "slab" }, { provideInlayHints });
  }

  /** The key has overtaken any answer on its way, so doubtful hints are taken off until the typing pauses. */
  private edited(document: vscode.TextDocument): void {
    if (this.doubtful.has(document)) {
      this.hide();
      this.timer = setTimeout(() => {
        this.show();
      }, QUIET);
    }
    this.look();
  }

  private async renewIfChanged(): Promise<void> {
    const floors = vscode.window.visibleTextEditors.map((editor) => editor.document);
    for (const document of floors.filter((floor) => floor.languageId === "slab")) {
      const hints = await this.ask(document);
      if (hints !== undefined && labelsOf(hints) !== this.labels.get(document)) {
        this.labels.set(document, labelsOf(hints));
        this.doubtful.add(document);
        if (this.provider !== undefined) {
          this.show();
        }
      }
    }
  }

  private async provide(document: vscode.TextDocument): Promise<vscode.InlayHint[]> {
    const version = document.version;
    const hints = (await this.ask(document)) ?? [];
    const labels = labelsOf(hints);
    this.labels.set(document, labels);
    setTimeout(() => {
      if (document.version === version && this.labels.get(document) === labels) {
        this.doubtful.delete(document);
      }
    }, QUIET);
    return hints.map(({ position, label, tooltip }) => {
      const hint = new vscode.InlayHint(new vscode.Position(position.line, position.character), label);
      return Object.assign(hint, { tooltip, paddingLeft: true });
    });
  }

  /** Undefined if an edit overtook the request. A server that does not answer has no hints. */
  private async ask(document: vscode.TextDocument): Promise<Hint[] | undefined> {
    const version = document.version;
    const range = { start: { line: 0, character: 0 }, end: { line: document.lineCount, character: 0 } };
    try {
      return (await this.server.ask<Hint[]>("textDocument/inlayHint", document, { range })) ?? [];
    } catch {
      return document.version === version ? [] : undefined;
    }
  }
}

function labelsOf(hints: Hint[]): string {
  return hints.map((hint) => hint.label).join("\n");
}

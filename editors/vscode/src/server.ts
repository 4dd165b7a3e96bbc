// Keeps one language server running.

import * as vscode from "vscode";
import { LanguageClient, State, type StaticFeature } from "vscode-languageclient/node";

import { findProgram } from "./program";

/** Asks the server for `slab/state`, which says when a file's figures have become earlier, or new. */
const FOLLOWS_STATE: StaticFeature = {
  fillClientCapabilities: (capabilities) => {
    capabilities.experimental = { slabState: true };
  },
  // `Hints` shows them, in place of the client library.
  preInitialize: (capabilities) => {
    delete capabilities.inlayHintProvider;
  },
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

export class Server {
  /** The program that was last started. */
  program = "";
  private readonly states = new vscode.EventEmitter<void>();
  /** Fires when any file's figures have become earlier or new, and when the server starts or stops. */
  readonly onState = this.states.event;
  /** The URIs of the files whose figures are those of an earlier text. */
  private readonly earlier = new Set<string>();
  private running: LanguageClient | undefined;
  private turn: Promise<void> = Promise.resolve();
  private readonly output = vscode.window.createOutputChannel("Slab");

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(this.output, this.states);
  }

  isEarlier(document: vscode.TextDocument): boolean {
    return this.earlier.has(document.uri.toString());
  }

  /** Sends a request about a file, once any start under way has ended. Null if the file is not open. */
  async ask<T>(method: string, document: vscode.TextDocument, more: object = {}): Promise<T | null> {
    await this.turn;
    if (this.running === undefined) {
      throw new Error("the slab program is not running");
    }
    const textDocument = { uri: this.running.code2ProtocolConverter.asUri(document.uri) };
    return this.running.sendRequest<T | null>(method, { textDocument, ...more });
  }

  /** The same for a request that waits for a design, which the status bar then shows. */
  async design<T>(method: string, document: vscode.TextDocument, more: object = {}): Promise<T> {
    const options = { location: vscode.ProgressLocation.Window, title: "Designing the floor" };
    const answer = await vscode.window.withProgress(options, () => this.ask<T>(method, document, more));
    if (answer === null) {
      throw new Error("the file is not open");
    }
    return answer;
  }

  restart(): Promise<void> {
    void this.stop();
    return this.inTurn(() => this.start());
  }

  stop(): Promise<void> {
    return this.inTurn(async () => {
      const client = this.running;
      this.running = undefined;
      await client?.dispose();
    });
  }

  /** Starts and stops wait for each other, so that quick changes of the setting leave one server. */
  private inTurn(step: () => Promise<void>): Promise<void> {
    this.turn = this.turn.then(step).catch((error: unknown) => {
      this.output.appendLine(String(error));
    });
    return this.turn;
  }

  private async start(): Promise<void> {
    const command = await findProgram(this.context);
    if (command === undefined) {
      return;
    }
    const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "slab" }));
    const options = { documentSelector, outputChannel: this.output };
    const client = new LanguageClient("slab", "Slab", { command, args: ["lsp"] }, options);
    client.registerFeature(FOLLOWS_STATE);
    client.onNotification("slab/state", ({ uri, isEarlier }: { uri: string; isEarlier: boolean }) => {
      this.earlier[isEarlier ? "add" : "delete"](vscode.Uri.parse(uri).toString());
      this.states.fire();
    });
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) {
        this.states.fire();
      }
    });
    await client.start();
    this.running = client;
    this.program = command;
  }
}

/** Opens a floor without showing it. Undefined if it is gone. */
export async function reopen(uri: string | undefined): Promise<vscode.TextDocument | undefined> {
  const open = vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri);
  if (open !== undefined || !uri?.startsWith("file:")) {
    return open;
  }
  return vscode.workspace.openTextDocument(vscode.Uri.parse(uri)).then(undefined, () => undefined);
}

export function words(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

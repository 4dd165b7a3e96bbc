// Keeps one language server running.

import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

import { findProgram } from "./program";

export class Server {
  private running: LanguageClient | undefined;
  private turn: Promise<void> = Promise.resolve();
  private readonly output = vscode.window.createOutputChannel("Slab");

  constructor(private readonly context: vscode.ExtensionContext) {
    context.subscriptions.push(this.output);
  }

  /** The client, once any start under way has ended; undefined if the program is missing. */
  async client(): Promise<LanguageClient | undefined> {
    await this.turn;
    return this.running;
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
    await client.start();
    this.running = client;
  }
}

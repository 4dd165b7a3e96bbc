// VS Code asks for new hints only when typing pauses, which would leave old figures standing as if they were current.

import * as vscode from "vscode";

import { oneAtATime } from "./repeat";
import type { Server } from "./server";

/** The least time between two looks at the hints, in milliseconds. */
const PAUSE = 50;

/** Makes VS Code ask at once whenever a visible floor's hints have changed. A change of providers has that effect. */
export function keepHintsFresh(server: Server): vscode.Disposable {
  let provider: vscode.Disposable | undefined;
  let known = "";
  const refresh = oneAtATime(async () => {
    const floors = vscode.window.visibleTextEditors.filter((editor) => editor.document.languageId === "slab");
    const now = JSON.stringify(await Promise.all(floors.map((editor) => labels(server, editor.document))));
    if (now !== known) {
      known = now;
      provider?.dispose();
      provider = vscode.languages.registerInlayHintsProvider({ language: "slab" }, { provideInlayHints: () => [] });
    }
  }, PAUSE);
  return vscode.Disposable.from(server.onState(refresh), { dispose: () => void provider?.dispose() });
}

/** A request that an edit overtakes gives the text's version, and so counts as a change. */
async function labels(server: Server, document: vscode.TextDocument): Promise<unknown> {
  const range = { start: { line: 0, character: 0 }, end: { line: document.lineCount, character: 0 } };
  const hints = server.ask<{ label: unknown }[]>("textDocument/inlayHint", document, { range });
  return hints.then((all) => all?.map((hint) => hint.label)).catch(() => document.version);
}

// Writes a point that was clicked on the plan into the text.

import * as vscode from "vscode";

const PLACING = /(?:^|\{)\s*(?:column|beam|wall|support|panel|opening|sleeve|outline|load)\b/i;

function textBeforeCursor(editor: vscode.TextEditor): string {
  const cursor = editor.selection.start;
  return editor.document.lineAt(cursor).text.slice(0, cursor.character);
}

/** Whether the cursor stands where the statement goes on with a point, and none follows yet. */
export function wantsPoint(editor: vscode.TextEditor): boolean {
  const before = textBeforeCursor(editor).replace(/"[^"]*"/g, '""');
  const after = editor.document.lineAt(editor.selection.end).text.slice(editor.selection.end.character);
  const isDue = /\b(?:from|to|at|corners)\s*$/i.test(before) || /\bcorners\b[^{]*,\s*$/i.test(before);
  const isOutsideBrackets = before.split("(").length === before.split(")").length;
  return PLACING.test(before) && !before.includes("//") && isDue && isOutsideBrackets && /^\s*(?:$|[{}]|\/\/)/.test(after);
}

/** A point after `from` brings its `to`, so that a second click ends the member. */
export async function writePoint(editor: vscode.TextEditor, point: string): Promise<void> {
  const before = textBeforeCursor(editor);
  let text = /[\w,)]$/.test(before) ? ` ${point}` : point;
  if (/\bfrom\s*$/i.test(before) && wantsPoint(editor)) {
    text += " to ";
  } else if (/\bcorners\b[^{]*[\w)]\s*$/i.test(before)) {
    text = `, ${point}`;
  }
  const { selection, document, viewColumn } = editor;
  if (await editor.edit((edit) => { edit.replace(selection, text); })) {
    const end = selection.start.translate(0, text.length);
    await vscode.window.showTextDocument(document, { viewColumn, selection: new vscode.Range(end, end) });
  }
}

import { typeOf } from "../fields/field-types.ts";
import type { Size } from "../grid/geometry.ts";
import type { Surface } from "../grid/grid.ts";
import type { Sheet } from "../grid/sheet.ts";
import { UNDERLINE } from "../grid/style.ts";
import { type Action, type Bindings, keysFor } from "../keys/bindings.ts";
import { keyLabel } from "../keys/key.ts";
import { textOf } from "./editor.ts";
import { restingLine, shownText, viewEditor } from "./entry-view.ts";
import { type Form, legOf } from "./form.ts";
import { type Footing, footerOf, headerOf } from "./frame.ts";
import { layoutOf, type Slot } from "./layout.ts";
import { REVIEW_PROMPT } from "./reviewing.ts";

const HINTED: readonly [Action, string][] = [
  ["enter", "next"],
  ["up", "back"],
  ["transmit", "review"],
  ["discard", "discard"],
  ["help", "help"],
];

export function viewForm(form: Form, size: Size, notice?: string): Sheet {
  const { page } = legOf(form);
  const layout = layoutOf(page, size.cols);
  const header = headerOf(page.title, notice, size);
  const top = header.length;
  const mode = form.mode.kind === "discarding" ? form.mode.resume : form.mode;
  const slot = mode.kind === "entering" ? layout.get(mode.field) : undefined;
  const editing = slot && mode.kind === "entering" && viewEditor(mode.editor, slot, UNDERLINE);
  const resting = mode.kind === "reviewing" && mode.focus ? layout.get(mode.focus) : undefined;
  const footing = footingOf(form);

  return {
    header,
    footer: footerOf(footing, size),
    focus: editing
      ? { row: top + slot.row + editing.cursor.row, col: slot.col + editing.cursor.col }
      : { row: top + (resting?.row ?? 0), col: 0 },
    cursorInFooter: footing.prompt !== undefined,
    draw(surface: Surface): void {
      for (const each of layout.values()) {
        const rows = each.row + each.rows - each.labelRow;
        if (surface.shows(top + each.labelRow, rows)) drawSlot(surface, top, each, form);
      }
      if (editing) surface.overlay(editing.lines, { row: top + slot.row, col: slot.col });
    },
  };
}

function drawSlot(surface: Surface, top: number, slot: Slot, form: Form): void {
  for (const [at, line] of slot.label.entries()) surface.write(top + slot.labelRow + at, 0, line);
  const text = shownText(form.answers, slot.field, slot.cols);
  surface.put(top + slot.row, slot.col, restingLine(text, slot.cols, UNDERLINE));
}

function footingOf({ mode, message, answers }: Form): Footing {
  switch (mode.kind) {
    case "idle":
      return { message };
    case "discarding":
      return { prompt: ["Discard this form? (y/n)", ""] };
    case "reviewing":
      return { message, prompt: [`${REVIEW_PROMPT}:`, textOf(mode.editor)] };
    case "entering": {
      const help = mode.field.help ?? typeOf(mode.field).hint?.(mode.field);
      return { message, help, keys: keyHints(answers.screen.bindings) };
    }
  }
}

const hints = new WeakMap<Bindings, string>();

function keyHints(bindings: Bindings): string {
  const hint =
    hints.get(bindings) ??
    HINTED.flatMap(([action, word]) =>
      keysFor(action, bindings)
        .slice(0, 1)
        .map((name) => `${keyLabel(name)} ${word}`),
    ).join("   ");
  hints.set(bindings, hint);
  return hint;
}

import { outlineOf } from "../../../screens/designer/outline.ts";
import {
  between,
  box,
  deleteLine,
  eraseLeft,
  eraseRight,
  insertLine,
  moveTo,
  restyle,
} from "../../../screens/designer/paint.ts";
import { LOOK_FORM } from "../../../screens/designer/settings-form.ts";
import { lineText } from "../../../screens/grid/cells.ts";
import { clamp } from "../../../screens/grid/geometry.ts";
import { lookOf, styleOf } from "../../../screens/grid/style.ts";
import type { KeyName } from "../../../screens/keys/key.ts";
import { textWidth } from "../../../screens/text/width.ts";
import { editListedField, editPaintedField, moveField, switchView } from "./field-commands.ts";
import {
  addPage,
  editAccess,
  editTitles,
  leave,
  preview,
  removePage,
  save,
  startPainting,
  turnPage,
} from "./file-commands.ts";
import { editLists } from "./list-commands.ts";
import type { Workbench } from "./workbench.ts";

/** A command of the designer. Its key bindings, footer and menu are all built from these. */
export interface Command {
  readonly keys: readonly KeyName[];
  /** The command's name in the menu. Without one, the menu leaves it out. */
  readonly label?: string;
  /** The command's word in the footer. Without one, the footer leaves it out. */
  readonly hint?: string;
  run(bench: Workbench): Promise<void> | void;
}

const COMMON: readonly Command[] = [
  { keys: ["ctrl-z"], label: "Undo", hint: "undo", run: (bench) => bench.undo() },
  { keys: ["ctrl-y"], label: "Redo", run: (bench) => bench.redo() },
  { keys: ["ctrl-r"], label: "Preview", hint: "try", run: preview },
  { keys: ["ctrl-g", "ctrl-s", "f2"], label: "Save", hint: "save", run: save },
  { keys: ["ctrl-c"], label: "Leave", hint: "leave", run: leave },
  { keys: [], label: "Titles, missing codes, languages, when", run: editTitles },
  { keys: [], label: "Shared lists of choices", run: editLists },
  { keys: ["f8"], label: "Next page", run: (bench) => turnPage(bench, 1) },
  { keys: ["f7"], label: "Previous page", run: (bench) => turnPage(bench, -1) },
  { keys: [], label: "Add a page after this one", run: addPage },
  { keys: [], label: "Remove this page", run: removePage },
  { keys: [], label: "Access rules", run: editAccess },
];

function moving(key: KeyName, rows: number, cols: number): Command {
  const run = (bench: Workbench): void => {
    const { row, col } = bench.now.cursor;
    const to = { row: row + rows, col: col + cols };
    if (bench.isPainting) bench.paint(moveTo(bench.paper, to));
    else
      bench.change({
        cursor: { row: clamp(to.row, 0, outlineOf(bench.page.fields).length - 1), col: 0 },
      });
  };
  return { keys: [key], run };
}

const VERTICAL = [
  moving("up", -1, 0),
  moving("down", 1, 0),
  moving("page-up", -10, 0),
  moving("page-down", 10, 0),
];

export const PAINTING: readonly Command[] = [
  ...VERTICAL,
  moving("left", 0, -1),
  moving("right", 0, 1),
  moving("tab", 0, 8),
  moving("shift-tab", 0, -8),
  moving("home", 0, Number.NEGATIVE_INFINITY),
  moving("enter", 1, Number.NEGATIVE_INFINITY),
  { keys: ["end"], run: toLineEnd },
  { keys: ["backspace"], run: (bench) => bench.paint(eraseLeft(bench.paper, bench.inserting)) },
  { keys: ["delete"], run: (bench) => bench.paint(eraseRight(bench.paper)) },
  {
    keys: ["ctrl-f"],
    label: "Field: mark one, or its settings",
    hint: "field",
    run: editPaintedField,
  },
  { keys: ["ctrl-t"], label: "Table of fields, and those in rows", run: switchView },
  { keys: ["ctrl-b"], label: "Box: one corner, then the other", hint: "box", run: markCorner },
  { keys: ["ctrl-a"], label: "Colours and attributes", hint: "colours", run: chooseLook },
  {
    keys: ["insert"],
    label: "Insert or overtype",
    run: (bench) => {
      bench.inserting = !bench.inserting;
    },
  },
  {
    keys: ["ctrl-e"],
    label: "Insert a line",
    run: (bench) => bench.paint(insertLine(bench.paper)),
  },
  {
    keys: ["ctrl-k"],
    label: "Delete the line",
    run: (bench) => bench.paint(deleteLine(bench.paper)),
  },
  ...COMMON,
];

const FIELDS: readonly Command[] = [
  ...VERTICAL,
  moving("home", Number.NEGATIVE_INFINITY, 0),
  moving("end", Number.POSITIVE_INFINITY, 0),
  {
    keys: ["enter", "ctrl-f"],
    label: "Edit the field",
    hint: "edit",
    run: (bench) => editListedField(bench, false),
  },
  {
    keys: ["ctrl-e", "insert"],
    label: "Insert a field",
    hint: "insert",
    run: (bench) => editListedField(bench, true),
  },
  {
    keys: ["ctrl-k", "delete"],
    label: "Delete the field",
    hint: "delete",
    run: (bench) => moveField(bench),
  },
  { keys: ["left"], label: "Move it up", run: (bench) => moveField(bench, -1) },
  { keys: ["right"], label: "Move it down", run: (bench) => moveField(bench, 1) },
];

export const LISTING: readonly Command[] = [
  ...FIELDS,
  { keys: [], label: "Paint this page", run: startPainting },
  ...COMMON,
];

/** The commands of the table that lists a painted page's fields. */
export const TABLE: readonly Command[] = [
  ...FIELDS,
  { keys: ["ctrl-t", "ctrl-c"], label: "Back to the painting", hint: "paint", run: switchView },
  ...COMMON.filter(({ run }) => run !== leave),
];

function toLineEnd(bench: Workbench): void {
  const { lines, cursor } = bench.paper;
  bench.paint(
    moveTo(bench.paper, { ...cursor, col: textWidth(lineText(lines[cursor.row] ?? [])) }),
  );
}

function markCorner(bench: Workbench): void {
  const { corner, paper } = bench;
  bench.corner = corner ? undefined : paper.cursor;
  const area = corner && between(corner, paper.cursor);
  if (area && area.rows * area.cols > 1) bench.paint(box(paper, area, bench.pen));
}

/** Asks for colours and attributes. They apply to the marked area or, if none, to later typing. */
async function chooseLook(bench: Workbench): Promise<void> {
  const ids = LOOK_FORM.fields?.map(({ id }) => id) ?? [];
  const look = await bench.room.run(
    async (room) => {
      await room.show(LOOK_FORM);
      room.write({ ...lookOf(bench.pen) });
      return room.read(ids);
    },
    { rows: 13, cols: 60, title: "Colours" },
  );
  const { corner, paper } = bench;
  bench.corner = undefined;
  if (look && corner) bench.paint(restyle(paper, between(corner, paper.cursor), styleOf(look)));
  else if (look) bench.pen = styleOf(look);
}

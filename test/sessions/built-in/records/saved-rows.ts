import { programMenu } from "../../../../sessions/built-in/main-menu.ts";
import { findAndCorrect } from "../../../../sessions/built-in/records/find.ts";
import { verify } from "../../../../sessions/built-in/records/verify.ts";
import { start } from "../../../helpers/program.ts";

const ITEMS = "fields: [{ id: gtin, unique: true }, { id: price, type: integer }]";

export const ORDER = `
fields:
  - { id: ref, label: Reference }
  - { id: source, hidden: true, default: keyboard }
  - id: lines
    label: Lines
    type: rows
    fields:
      - { id: item, label: Item }
      - { id: qty, label: Quantity, type: integer, default: 77 }
      - { id: bin, label: Bin, carry: true }
      - { id: twice, type: integer, compute: qty * 2 }
      - { id: tag, hidden: true, default: fresh }
  - { id: total, type: integer, compute: sum(lines.qty) }`;

export const line = (item, qty, tag = `tag-${item}`) => ({ item, qty, bin: "B", tag });

export const order = (...lines) => ({ ref: "R", source: "import", lines });

/** A supervisor's menu over records of the screen `s` that a program has saved: Find, then Verify. */
export async function withRecords(source, saved, items = []) {
  const given = {};
  async function program(room) {
    const { records } = Object.assign(given, { records: room.records });
    for (const item of items) await records.save("items", item);
    for (const values of saved) await records.save("s", values);
    await programMenu({
      tools: [
        ["Find", findAndCorrect],
        ["Verify", verify],
      ],
    })(room);
  }
  const screens = { s: source, items: ITEMS };
  const room = await start(program, { screens, role: "supervisor", rows: 40 });
  return { room, ...given };
}

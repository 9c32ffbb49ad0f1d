import { valueIn } from "../../../screens/fields/value.ts";
import { finish } from "../../../screens/steps.ts";
import type { LinePage } from "../../../sessions/records/views/view-pages.ts";
import type { ServedScreen } from "../../../sessions/storage/catalog.ts";
import { ownTurn } from "../../util/turns.ts";
import type { Line } from "./columns.ts";
import { CELLS_PER_BATCH, type ExportTable } from "./table.ts";
import { Wording } from "./wording.ts";

/**
 * Returns a view's lines as a table that the writers of exports take. Each line poses as a record.
 */
export function viewTable(file: ServedScreen, { columns, lines }: LinePage): ExportTable {
  const facts = {
    screen: file.name,
    screenVersion: file.version,
    revision: 1,
    room: null,
    terminal: null,
  };
  const size = Math.ceil(CELLS_PER_BATCH / columns.length);
  async function* batches(): AsyncGenerator<Line[]> {
    for (let from = 0; from < lines.length; from += size) {
      await ownTurn();
      yield lines.slice(from, from + size).map(({ values }, at) => ({
        record: { ...facts, id: from + at + 1, operator: "", submittedAt: "", values },
        rows: [],
      }));
    }
  }
  return {
    columns: columns.map((field) => ({
      name: field.id,
      valueIn: ({ record }) => valueIn(record.values, field.id),
      fieldOf: () => field,
    })),
    wording: finish(Wording.of([file])),
    batches: batches(),
    inner: () => [],
  };
}

import { Readable } from "node:stream";
import { expect, test } from "vitest";
import { readScreen } from "../../../screens/formats/yaml/read-screen.ts";
import { importFile } from "../../../server/transfer/import/import-file.ts";
import { Gateway } from "../../../sessions/records/gateway.ts";

const SOURCE = "fields: [{ id: tag, unique: true }, { id: n, type: integer, max: 5, soft: true }]";

async function importCsv(store, text, key?) {
  const version = await store.screens.register("s", SOURCE, ["tag"]);
  return importFile(store.screens, {
    screen: { ...readScreen("s", SOURCE), version },
    body: Readable.from([Buffer.from(text)]),
    format: "csv",
    gateway: new Gateway(
      { ...store, catalog: { versions: async () => [] } },
      { operator: "ann", role: "supervisor" },
    ),
    key,
    ignore: [],
    signal: new AbortController().signal,
  });
}

/** What every engine must do with a file of records. `open` gives an empty store. */
export function importsContract(open): void {
  test("a CSV file is imported in order, exactly, and once for its key", async () => {
    const store = await open();
    const csv = 'tag,n\n007,1\n"Zoë ""\\u0000"" あ",9\n7,\n';
    for (const _ of [1, 2]) expect(await importCsv(store, csv, "k")).toMatchObject({ imported: 3 });
    expect(await store.records.changes(0, 9)).toMatchObject([
      { seq: 1, record: { id: 1, values: { tag: "007", n: 1 } } },
      {
        seq: 2,
        record: { id: 2, values: { tag: 'Zoë "\\u0000" あ' }, warnings: [{ field: "n" }] },
      },
      { seq: 3, record: { id: 3, values: { tag: "7", n: null } } },
    ]);
  });

  test("a CSV file that repeats a unique value is refused whole", async () => {
    const store = await open();
    await importCsv(store, "tag,n\nA,1\n");
    await expect(importCsv(store, "tag,n\nB,1\nA,2\n")).rejects.toMatchObject({
      faults: [{ field: "tag", message: "already used in record 1" }],
    });
    expect(await store.records.lastChange()).toBe(1);
  });

  test("a key that another server has just used is not imported again", async () => {
    const store = await open();
    await importCsv(store, "tag,n\nA,1\n", "k");
    const receipt = await store.imports.receipt("k");
    await expect(store.imports.save({ receipt })).resolves.toBeUndefined();
    await expect(store.imports.save({ receipt: { ...receipt, digest: "other" } })).rejects.toThrow(
      "a different file",
    );
  });
}

import { Readable } from "node:stream";
import { expect, onTestFinished, test, vi } from "vitest";
import { ScreenCatalog } from "../../../server/catalog/screen-catalog.ts";
import { importFile } from "../../../server/transfer/import/import-file.ts";
import { Gateway } from "../../../sessions/records/gateway.ts";
import { diceFor } from "../../agreement/dice.ts";

const RECEIPT = `sources: { earlier: receipt }
fields:
  - { id: po }
  - { id: remark }
  - id: lines
    type: rows
    fields:
      - { id: item }
      - { id: open, type: integer, compute: 100 - sum(earlier.lines.qty where earlier.po == po and earlier.lines.item == item) }
      - { id: qty, type: integer, check: qty <= open, message: "only \${open} are open" }`;

const TAKE = `sources: { earlier: take }
fields:
  - { id: item }
  - { id: left, type: integer, compute: 100 - sum(earlier.qty where earlier.item == item) }
  - { id: qty, type: integer, check: qty <= left, message: "only \${left} are left" }`;

const MOVES =
  "fields: [{ id: item }, { id: bin }, { id: qty, type: integer }, { id: note, type: note }]";

async function serving(store, files) {
  const catalog = await ScreenCatalog.open(store, { info() {}, warn() {}, error() {} });
  onTestFinished(() => catalog.close());
  for (const [name, source] of Object.entries(files)) await catalog.put(name, source);
  const gateway = new Gateway({ ...store, catalog }, { operator: "ann", role: "supervisor" });
  const send = (name, csv, mode?) =>
    importFile(store.screens, {
      ...{
        body: Readable.from([Buffer.from(csv)]),
        format: "csv",
        ignore: [],
        mode,
        reason: "Recoded",
      },
      screen: catalog.get(name),
      gateway,
      signal: new AbortController().signal,
    });
  const save = (name, values, options?) => gateway.save(catalog.get(name), values, options);
  const lines = async (name, query?) =>
    (await gateway.lines(name, { limit: 1000, ...query })).lines.map(({ values }) =>
      Object.values(values),
    );
  return { catalog, gateway, send, save, lines };
}

const receipt = (po, ...rows) => ({ po, lines: rows.map(([item, qty]) => ({ item, qty })) });
const opens = ({ values }) => values.lines.map(({ open }) => open);

/** What every engine must do with totals over sources, and with views. */
export function totalsContract(open, newDatabase): void {
  test("a check on a total holds while two servers and an import race for it", async () => {
    const opener = newDatabase();
    const servers = [
      await serving(await open(opener), { take: TAKE }),
      await serving(await open(opener), { take: TAKE }),
    ];
    await Promise.allSettled([
      servers[0].send("take", "item,qty\nA,7\nA,7"),
      ...Array.from({ length: 30 }, (_, at) => servers[at % 2].save("take", { item: "A", qty: 7 })),
    ]);
    const saved = await servers[0].gateway.records.list({ screen: "take", limit: 99 });
    expect(saved.map(({ values }) => values.left)).toEqual(
      Array.from({ length: 14 }, (_, at) => 100 - 7 * at),
    );
  });

  test("a result stays with its row until a correction changes what it is about", async () => {
    const { save, gateway } = await serving(await open(), { receipt: RECEIPT });
    await save("receipt", receipt("P", ["A", 60], ["A", 1], ["B", 5]));
    await expect(save("receipt", receipt("P", ["A", 90]))).rejects.toThrow("only 39 are open");
    expect(opens(await save("receipt", receipt("P", ["A", 30], ["B", 10])))).toEqual([39, 95]);
    const correct = (revision, values) => gateway.correct({ id: 1, revision }, values, "Misread");
    expect(opens(await correct(1, { remark: "Wet" }))).toEqual([100, 100, 100]);
    await expect(correct(2, { "lines[1].qty": 71 })).rejects.toThrow("only 70 are open");
    expect(opens(await correct(2, { "lines[1].qty": 61 }))).toEqual([70, 100, 100]);
    expect(opens(await correct(3, { remark: "Dry" }))).toEqual([70, 100, 100]);
    expect(opens(await correct(4, { po: "Q" }))).toEqual([100, 100, 100]);
  });

  test("a void record does not count, and is restored only if its check still holds", async () => {
    const { save, gateway } = await serving(await open(), { take: TAKE });
    await save("take", { item: "A", qty: 60 });
    await gateway.void({ id: 1, revision: 1 }, "Twice");
    await save("take", { item: "A", qty: 70 });
    await expect(gateway.restore({ id: 1, revision: 2 }, "Oops")).rejects.toThrow(
      "only 30 are left",
    );
    await gateway.void({ id: 2, revision: 1 }, "Twice");
    expect(await gateway.restore({ id: 1, revision: 2 }, "Oops")).toMatchObject({ revision: 3 });
  });

  test("a save that is sent again does not count its first try", async () => {
    const { save } = await serving(await open(), { take: TAKE });
    const once = () => save("take", { item: "A", qty: 60 }, { key: "k", supersedes: true });
    expect([await once(), await once()]).toMatchObject(Array(2).fill({ id: 1, revision: 1 }));
  });

  test("the rows of an import count those above them, new or corrected", async () => {
    const { send, gateway } = await serving(await open(), { take: TAKE });
    await expect(send("take", "item,qty\nA,60\nB,60\nA,50")).rejects.toThrow(
      "Row 4, qty: only 40 are left",
    );
    await send("take", "item,qty\nA,60\nB,60\nA,40");
    await expect(send("take", "_id,item,qty\n1,A,50\n3,A,51", "update")).rejects.toThrow(
      "only 50 are left",
    );
    await send("take", "_id,item,qty\n1,A,50\n,A,5\n3,A,45", "upsert");
    const saved = await gateway.records.list({ screen: "take", limit: 9 });
    expect(saved.map(({ values }) => [values.left, values.qty])).toEqual([
      [60, 50],
      [100, 60],
      [45, 45],
      [10, 5],
    ]);
  });

  test("a total reads only the records that its index lists, large ones too", async () => {
    const store = await open();
    const count =
      "sources: { m: moves }\nfields: [{ id: item }, { id: n, type: integer, compute: sum(m.qty where m.item == item) }]";
    const { send, save, gateway } = await serving(store, { moves: MOVES, count });
    await send(
      "moves",
      `item,qty\n${Array.from({ length: 2500 }, (_, at) => `I${at % 500},1`).join("\n")}`,
    );
    await gateway.correct({ id: 2, revision: 1 }, { item: "I0", note: "x".repeat(3000) }, "Moved");
    const totalOf = async (item) => (await save("count", { item })).values.n;
    expect([await totalOf("I0"), await totalOf("I1"), await totalOf("J")]).toEqual([6, 4, 0]);
    await gateway.correct({ id: 1, revision: 1 }, { item: "J" }, "Moved");
    expect([await totalOf("I0"), await totalOf("J")]).toEqual([5, 1]);
    const read = [];
    for await (const some of store.records.postingsAsOf("moves", 2500, {
      columns: ["item"],
      keys: ["I1"],
    }))
      read.push(...some);
    expect(read.filter(([{ values }]) => values.item === "I1")).toHaveLength(5);
    expect(read.length).toBeLessThan(10);
  });

  test("views follow saves, corrections and voidings without reading their screens again", async () => {
    const store = await open();
    const scans = vi.spyOn(store.records, "postingsAsOf");
    const { save, gateway, lines } = await serving(store, {
      moves: MOVES,
      stock: `view: moves
groupBy: [item]
columns: [item, { id: n, type: integer, compute: sum(group.qty) }, { id: most, type: integer, compute: max(group.qty) }]
where: bin != "c" and n != 0
orderBy: [-n]`,
      last: "view: moves\nsources: { m: moves }\ncolumns: [_id]\nwhere: _id == max(m._id where m.item == item)",
    });
    const [dice, all] = [diceFor("views"), new Map()];
    const someValues = () => ({
      item: dice.word("A B C D"),
      bin: dice.word("a b c"),
      qty: dice.int(-3, 5),
    });
    for (let step = 0; step < 70; step++) {
      const old = step > 5 && dice.oneIn(2) && dice.pick([...all.values()]);
      const change = () =>
        old.voided
          ? gateway.restore(old, "Back")
          : dice.oneIn(3)
            ? gateway.void(old, "Gone")
            : gateway.correct(old, someValues(), "Moved");
      const record = await (old ? change() : save("moves", someValues()));
      all.set(record.id, record);
      const byItem = [..."ABCD"].map((item) =>
        [...all.values()].filter(({ voided, values }) => !voided && values.item === item),
      );
      const stock = byItem.map((own, at) => {
        const numbers = own
          .filter(({ values }) => values.bin !== "c")
          .map(({ values }) => values.qty);
        return ["ABCD"[at], numbers.reduce((a, b) => a + b, 0), Math.max(...numbers)];
      });
      expect(await lines("stock")).toEqual(
        stock.filter(([, n]) => n !== 0).sort((a, b) => b[1] - a[1]),
      );
      expect((await lines("last")).flat()).toEqual(
        byItem.flatMap((own) => own.at(-1)?.id ?? []).sort((a, b) => a - b),
      );
    }
    expect(scans.mock.calls.filter(([, , among]) => !among)).toHaveLength(2);
  });
}

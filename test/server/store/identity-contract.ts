import { Readable } from "node:stream";
import { expect, onTestFinished, test, vi } from "vitest";
import { ScreenCatalog } from "../../../server/catalog/screen-catalog.ts";
import { importFile } from "../../../server/transfer/import/import-file.ts";
import { Gateway } from "../../../sessions/records/gateway.ts";

const FIELDS = "fields: [{ id: pid }, { id: visit, type: integer }, { id: kg, type: integer }]";
const VISITS = `identity: [pid, visit]\n${FIELDS}`;
const ROWS = 3000;

const quiet = { info() {}, warn() {}, error() {} };

async function serving(store, source = VISITS) {
  const catalog = await ScreenCatalog.open(store, quiet);
  onTestFinished(() => catalog.close());
  const screen = await catalog.put("s", source);
  const gatewayOver = (imports) =>
    new Gateway({ ...store, imports, catalog }, { operator: "ann", role: "supervisor" });
  const gateway = gatewayOver(store.imports);
  /** `midway` is called in each try, after the first batch of corrections has been written. */
  const send = (csv, mode?, midway = async () => {}) => {
    const save = ({ corrections, ...given }) => {
      async function* batches() {
        let count = 0;
        for await (const batch of corrections.batches()) {
          if (++count === 2) await midway();
          yield batch;
        }
      }
      return store.imports.save({
        ...given,
        corrections: corrections && { ...corrections, batches },
      });
    };
    const file = {
      body: Readable.from([Buffer.from(csv)]),
      format: "csv",
      ignore: [],
      mode,
      reason: "Recoded",
    };
    return importFile(store.screens, {
      ...file,
      screen,
      gateway: gatewayOver({ ...store.imports, save }),
      signal: new AbortController().signal,
    });
  };
  const ids = async (where, more?) =>
    (await gateway.records.list({ screen: "s", where, limit: 9, ...more })).map(({ id }) => id);
  return { catalog, gateway, send, ids, save: (values) => gateway.save(catalog.get("s"), values) };
}

const weighing = (kg) =>
  ["pid,visit,kg", ...Array.from({ length: ROWS }, (_, at) => `P${at},1,${kg}`)].join("\n");

/** What every engine must do with identities, holds and imports that update. */
export function identityContract(open, newDatabase): void {
  test("of two saves of one identity, one is refused, and voiding the other frees it", async () => {
    const { save, gateway, ids } = await serving(await open());
    const saves = await Promise.allSettled([1, 1, 2].map((visit) => save({ pid: "A", visit })));
    expect(saves.map(({ reason }) => reason?.faults)).toEqual([
      undefined,
      [{ field: "visit", message: "already used in record 1, with the same pid" }],
      undefined,
    ]);
    await gateway.void({ id: 1, revision: 1 }, "Twice");
    await save({ pid: "A", visit: 1 });
    await expect(gateway.restore({ id: 1, revision: 2 }, "Oops")).rejects.toThrow("record 3");
    const where = 'visit == 1 and pid == "A"';
    expect([
      await ids(where),
      await ids(where, { voided: false }),
      await ids(where, { order: "desc", limit: 1 }),
    ]).toEqual([[1, 3], [3], [3]]);
    expect(await ids(`${where} and kg > 0`)).toEqual([]);
  });

  test("records that clash under a new identity are listed, kept, and can be corrected", async () => {
    const { catalog, save, gateway, ids } = await serving(await open(), FIELDS);
    for (const pid of "ABACBA") await save({ pid, visit: 1 });
    const screen = await catalog.put("s", VISITS);
    expect(await gateway.clashes(screen)).toEqual([
      [1, 3, 6],
      [2, 5],
    ]);
    expect(await ids('pid == "A" and visit == 1')).toEqual([1, 3, 6]);
    await gateway.correct({ id: 3, revision: 1 }, { kg: 5 }, "Weighed");
    await gateway.correct({ id: 5, revision: 1 }, { visit: 2 }, "Second");
    expect(await gateway.clashes(screen)).toEqual([[1, 3, 6]]);
  });

  test("a name is held by one room, until it is released or lapses", async () => {
    const { holds } = await open();
    const [ann, bob] = ["ann", "bob"].map((operator) => ({ operator, room: `desk-${operator}` }));
    expect(await Promise.all([holds.take("x", ann, 9000), holds.take("x", bob, 9000)])).toEqual([
      undefined,
      ann,
    ]);
    expect(await holds.take("y", ann, -1)).toBeUndefined();
    for (const name of "xy") expect(await holds.take(name, bob, 9000)).toBeUndefined();
    await holds.release(bob.room);
    expect(await holds.take("y", ann, 9000)).toBeUndefined();
  });

  test("records may swap identities in one update, and an upsert adds the rest", async () => {
    const store = await open();
    const { send, ids } = await serving(store);
    await send("pid,visit\nA,1\nA,2");
    expect(await send("_id,pid,visit\n1,A,2\n,B,1\n2,A,1", "upsert")).toEqual({
      imported: 1,
      updated: 2,
      unchanged: 0,
    });
    expect(await ids('pid == "A" and visit == 1')).toEqual([2]);
    expect(await store.records.changes(2, 9)).toMatchObject([
      { action: "saved", record: { id: 3 } },
      { action: "corrected", reason: "Recoded", operator: "ann", record: { id: 1, revision: 2 } },
      { action: "corrected", record: { id: 2, revision: 2 } },
    ]);
  });

  test("no reader sees part of an update, and other saves go on", async () => {
    const store = await open();
    const { send, ids, save } = await serving(store);
    await send(weighing(1));
    let tries = 0;
    const look = async () => {
      expect([await ids("kg == 2"), (await store.records.history(1)).length]).toEqual([[], 1]);
      expect(await store.records.lastChange()).toBe(ROWS + tries);
      await save({ pid: "X", visit: ++tries });
    };
    expect(await send(weighing(2), "update", look)).toMatchObject({ updated: ROWS });
    expect(tries).toBeGreaterThan(0);
    expect(await store.records.count({ screen: "s", having: ["kg", 2] })).toBe(ROWS);
    expect(await store.records.history(1)).toHaveLength(2);
  });

  test.for([1, ROWS])(
    "a correction of record %i during an update wins, and nothing is imported",
    async (id) => {
      const store = await open();
      const { send, ids, gateway } = await serving(store);
      await send(weighing(1));
      const correct = vi
        .fn()
        .mockImplementationOnce(() => gateway.correct({ id, revision: 1 }, { kg: 7 }, "Mine"));
      await expect(send(weighing(2), "update", correct)).rejects.toThrow(
        `record ${id} was changed meanwhile`,
      );
      expect([await ids("kg != 1"), await store.records.lastChange()]).toEqual([[id], ROWS + 1]);
    },
  );

  test("what a dead server left of an update is hidden, and makes way for the next", async () => {
    const opener = newDatabase();
    const dead = await open(opener);
    const first = await serving(dead);
    await first.send(weighing(1));
    const dying = async () => {
      await dead.close();
      throw new Error("Dead");
    };
    await expect(first.send(weighing(2), "update", dying)).rejects.toThrow("Dead");
    const { send, ids, gateway } = await serving(await open(opener));
    expect(await ids("kg == 2")).toEqual([]);
    await gateway.correct({ id: 2, revision: 1 }, { kg: 3 }, "Mine");
    expect(await send(weighing(3), "update")).toMatchObject({ updated: ROWS - 1, unchanged: 1 });
  });
}

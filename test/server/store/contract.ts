import { expect, onTestFinished, test } from "vitest";
import type { Store } from "../../../server/store/store.ts";
import type { NewRecord } from "../../../sessions/storage/records.ts";
import { accountsContract } from "./accounts-contract.ts";
import { identityContract } from "./identity-contract.ts";
import { importsContract } from "./imports-contract.ts";
import { largeContract } from "./large-contract.ts";
import { longWritesContract } from "./long-writes-contract.ts";
import { revisionsContract } from "./revisions-contract.ts";
import { rowsContract } from "./rows-contract.ts";
import { samenessContract } from "./sameness-contract.ts";
import { totalsContract } from "./totals-contract.ts";

export const ann: NewRecord = {
  screen: "person",
  screenVersion: 1,
  room: "main",
  terminal: 3,
  operator: "ann",
  values: { name: "Ann" },
};

const draft = { key: "k", screen: "person", screenVersion: 1, content: "{}" };

/** Makes an empty database, and gives its opener. */
type NewDatabase = () => () => Promise<Store>;

const opening =
  (newDatabase: NewDatabase) =>
  async (opener = newDatabase()): Promise<Store> => {
    const store = await opener();
    onTestFinished(() => store.close());
    return store;
  };

/** The part of the contract that fills large stores and waits out time-outs. */
export function bulkContract(newDatabase: NewDatabase): void {
  importsContract(opening(newDatabase));
  identityContract(opening(newDatabase), newDatabase);
  totalsContract(opening(newDatabase), newDatabase);
  largeContract(opening(newDatabase), ann);
  longWritesContract(opening(newDatabase), newDatabase, ann);
}

/** What every engine must do, with `bulkContract`. */
export function storeContract(newDatabase: NewDatabase): void {
  const open = opening(newDatabase);
  revisionsContract(open, ann);
  samenessContract(open, ann);
  rowsContract(open, ann);
  accountsContract(open);

  test("numbers past 32 bits are kept, and can be asked for", async () => {
    const { records } = await open();
    await records.save({ ...ann, effort: { keystrokes: 1, milliseconds: 2 ** 32 } });
    expect(await records.get(2 ** 40)).toBeUndefined();
    expect(await records.list({ after: 2 ** 40, limit: 9 })).toEqual([]);
    expect(await records.changes(2 ** 40, 9)).toEqual([]);
  });

  test("a record comes back exactly as it was saved", async () => {
    const { records } = await open();
    const values = { code: "007", n: 7, real: 0.1, blank: null, ticks: [], text: "Zoë\0あ" };
    const saved = await records.save({ ...ann, values });
    expect(saved).toEqual({
      ...ann,
      values,
      id: 1,
      revision: 1,
      submittedAt: expect.stringMatching(/Z$/),
    });
    expect(await records.get(1)).toEqual(saved);
    expect(await records.get(2)).toBeUndefined();
  });

  test("records saved at once are numbered in order and listed by screen and page", async () => {
    const { records } = await open();
    await Promise.all([..."ababa"].map((screen) => records.save({ ...ann, screen })));
    expect(await records.list({ limit: 2 })).toMatchObject([{ id: 1 }, { id: 2 }]);
    expect(await records.list({ screen: "a", after: 1, limit: 9 })).toMatchObject([
      { id: 3 },
      { id: 5 },
    ]);
  });

  test("one key sent twice at once makes one record", async () => {
    const { records } = await open();
    const [first, second] = await Promise.all([1, 2].map(() => records.save({ ...ann, key: "k" })));
    expect(second).toEqual(first);
    expect(await records.list({ limit: 9 })).toHaveLength(1);
  });

  test("a save that fails halfway leaves nothing, and the next one works", async () => {
    const { records } = await open();
    await expect(records.save({ ...ann, screenVersion: null as never })).rejects.toMatchObject({
      code: "store-failed",
    });
    expect((await records.save(ann)).id).toBe(1);
  });

  test("a screen's version rises only when its text changes", async () => {
    const { screens } = await open();
    const versions = await Promise.all(
      [..."aaba"].map((text) => screens.register("one", text, [])),
    );
    expect(versions).toEqual([1, 1, 2, 3]);
    expect(await screens.register("other", "a", [])).toBe(1);
    expect(await screens.source("one", 2)).toBe("b");
  });

  test("of two rooms that save one unique value at once, the second is refused", async () => {
    const { records, screens } = await open();
    await screens.register("person", "", ["name"]);
    const [, second] = await Promise.allSettled(
      ["a", "b"].map((room) => records.save({ ...ann, room, key: room })),
    );
    const faults = [{ field: "name", message: "already used in record 1" }];
    expect(second).toMatchObject({ reason: { code: "bad-values", faults } });
    expect(await records.save({ ...ann, key: "a" })).toMatchObject({ id: 1 });
    expect(await records.list({ limit: 9 })).toHaveLength(1);
  });

  test("blanks and other screens never clash", async () => {
    const { records, screens } = await open();
    for (const screen of ["person", "other"]) {
      await screens.register(screen, "", ["name"]);
      for (const name of ["Ann", null, null, [], []])
        await records.save({ ...ann, screen, values: { name } });
    }
    expect(await records.holderOf("other", "name", "Ann")).toBe(6);
    expect(await records.holderOf("other", "name", null)).toBeUndefined();
  });

  test("a field that becomes unique counts earlier records, duplicates and all", async () => {
    const { records, screens } = await open();
    for (let n = 1; n <= 230; n++) await records.save({ ...ann, values: { n, name: "Ann" } });
    await screens.register("person", "a", ["n", "name"]);
    expect(await records.holderOf("person", "n", 230)).toBe(230);
    await expect(records.save(ann)).rejects.toThrow("name is already used in record 1.");
    await screens.register("person", "b", []);
    await records.save({ ...ann, values: { n: 999, name: "Ann" } });
    await screens.register("person", "c", ["n"]);
    expect(await records.holderOf("person", "n", 999)).toBe(231);
  });

  test("the latest record is that of one screen in one room", async () => {
    const { records } = await open();
    for (const other of [{}, {}, { room: "lab" }, { screen: "x" }])
      await records.save({ ...ann, ...other });
    expect(await records.latest("person", "main")).toMatchObject({ id: 2 });
    expect(await records.latest("x", "lab")).toBeUndefined();
  });

  test("a room keeps one draft for each screen, the newest first", async () => {
    const { drafts } = await open();
    const [other, newer] = [
      { ...draft, key: "o", screen: "other" },
      { ...draft, key: "n" },
    ];
    for (const each of [draft, other, newer]) await drafts.keep("main", each);
    await drafts.keep("lab", draft);
    expect(await drafts.list("main")).toEqual([newer, other]);
    await drafts.drop("n");
    expect(await drafts.list("main")).toEqual([other]);
  });

  test("the drafts of many rooms share a commit, and each stays its room's", async () => {
    const { drafts, records, onWrite } = await open();
    const of = (room) => ({ ...draft, key: room, content: JSON.stringify(`${room}\0"\ud800`) });
    await drafts.keep("a", draft);
    await records.save({ ...ann, key: "c" });
    let commits = 0;
    onWrite(() => commits++);
    await Promise.all([..."abcd"].map((room) => drafts.keep(room, of(room))));
    const kept = await Promise.all([..."abcd"].map((room) => drafts.list(room)));
    expect(kept).toEqual([[of("a")], [of("b")], [], [of("d")]]);
    expect(commits).toBe(1);
  });

  test("a draft that has been saved never returns", async () => {
    const { drafts, records } = await open();
    await drafts.keep("main", draft);
    await Promise.all([records.save({ ...ann, key: draft.key }), drafts.keep("main", draft)]);
    expect(await drafts.list("main")).toEqual([]);
  });

  test("closing finishes a save in progress and refuses later ones", async () => {
    const opener = newDatabase();
    const store = await open(opener);
    const [saved] = await Promise.all([store.records.save(ann), store.close()]);
    await expect(store.records.save(ann)).rejects.toThrow("closed");
    expect(await (await open(opener)).records.list({ limit: 9 })).toEqual([saved]);
  });
}

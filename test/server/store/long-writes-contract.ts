import { expect, test } from "vitest";
import { IMPORTED, importWith, stalledImport } from "./paused-import.ts";
import { searching } from "./searching.ts";

const ALL = { limit: 1000 };
const namesIn = (records) => records.map(({ values }) => values.name);
const importedNames = (prefix = "i") =>
  Array.from({ length: IMPORTED }, (_, at) => `${prefix}${at + 1}`);

/** What every engine must do when saves come between the steps of a long write. */
export function longWritesContract(open, newDatabase, ann): void {
  const named = (name) => ({ ...ann, values: { name } });

  async function twoServers() {
    const opener = newDatabase();
    return [await open(opener), await open(opener)];
  }

  test("no reader sees part of an import, and left alone it leaves no gap", async () => {
    const [store, { records, imports }] = await twoServers();
    const first = await records.save(ann);
    const receipt = { key: "k", digest: "d", answer: "{}" };
    const look = async () => {
      for (const query of [{}, { order: "desc" }, { screen: "person" }, { verified: false }])
        expect(await records.list({ ...query, ...ALL })).toEqual([first]);
      expect(await searching(records).list({ search: "i1", ...ALL })).toEqual([]);
      expect(await records.get(2)).toBeUndefined();
      expect(await records.history(2)).toEqual([]);
      expect(await records.changes(0, 9)).toHaveLength(1);
      expect(await records.lastChange()).toBe(1);
      expect(await records.report()).toMatchObject([{ operator: "ann" }]);
      expect(await records.holderOf("person", "name", "i1")).toBeUndefined();
      expect(await imports.receipt("k")).toBeUndefined();
      const verdict = { revision: 1, action: "verified", operator: "bob", reason: "" };
      await expect(records.amend(2, verdict)).rejects.toMatchObject({ code: "not-found" });
    };
    await importWith(store, look, { receipt });
    expect(namesIn(await records.list(ALL))).toEqual(["Ann", ...importedNames()]);
    expect(await records.lastChange()).toBe(1 + IMPORTED);
    expect(await records.holderOf("person", "name", "i1")).toBe(2);
    expect(await imports.receipt("k")).toEqual(receipt);
  });

  test("saves during an import are listed at once, and pages and events skip nothing", async () => {
    const [store, { records }] = await twoServers();
    const [paged, events] = [[], []];
    async function readOn() {
      paged.push(...(await records.list({ after: paged.at(-1)?.id, ...ALL })));
      events.push(...(await records.changes(events.at(-1)?.seq ?? 0, ALL.limit)));
    }
    // Each try meets 40 changes, which is more than the second leaves room for.
    await importWith(store, async (attempt) => {
      for (let n = 0; n < 20; n++) {
        const { id } = await records.save(named(`s${attempt}.${n}`));
        await records.amend(id, { revision: 1, action: "verified", operator: "bob", reason: "" });
        await readOn();
        expect(paged.at(-1)).toMatchObject({ id, values: { name: `s${attempt}.${n}` } });
      }
    });
    await records.save(named("last"));
    await readOn();
    expect(paged).toEqual(await records.list(ALL));
    expect(events).toEqual(await records.changes(0, ALL.limit));
    expect(namesIn(paged).slice(3 * 20)).toEqual([...importedNames(), "last"]);
  });

  test.for(["i7", "i250"])("a save of %s during its import refuses the import", async (name) => {
    const [store, { records }] = await twoServers();
    const saves = (attempt) => records.save(named(attempt === 1 ? "early" : name));
    await expect(importWith(store, saves)).rejects.toMatchObject({
      code: "bad-values",
      faults: [{ row: Number(name.slice(1)), message: "already used in record 2" }],
    });
    expect(namesIn(await records.list(ALL))).toEqual(["early", name]);
    expect((await records.save(named("i1"))).id).toBe(3);
  });

  test("an import is refused if its screen gains a unique field meanwhile", async () => {
    const [store, { screens, records }] = await twoServers();
    const change = () => screens.register("person", "b", ["name", "n"]);
    await expect(importWith(store, change)).rejects.toThrow("The screen changed");
    expect(await records.list(ALL)).toEqual([]);
  });

  test("an import holds its values though their field was not unique for a moment", async () => {
    const [store, { screens, records }] = await twoServers();
    await importWith(store, async (attempt) => {
      if (attempt > 1) return;
      await screens.register("person", "b", []);
      await screens.register("person", "c", ["name"]);
    });
    await expect(records.save(named("i1"))).rejects.toThrow("already used");
  });

  test("two servers that import at once take turns, and a key counts once", async () => {
    const [one, other] = await twoServers();
    const receipt = { key: "k", digest: "d", answer: "{}" };
    await Promise.all([
      importWith(one, () => {}, { receipt }),
      importWith(other, () => {}, { receipt }),
      importWith(other, () => {}, { prefix: "j" }),
    ]);
    expect(namesIn(await one.records.list(ALL)).join()).toBeOneOf([
      [...importedNames("i"), ...importedNames("j")].join(),
      [...importedNames("j"), ...importedNames("i")].join(),
    ]);
    expect(await one.records.lastChange()).toBe(2 * IMPORTED);
  });

  test("what a dead server left of an import is hidden, and makes way for the next", async () => {
    const [dead, store] = await twoServers();
    await stalledImport(dead);
    await dead.close();
    expect(await store.records.list(ALL)).toEqual([]);
    await importWith(store, () => {});
    expect(namesIn(await store.records.list(ALL))).toEqual(importedNames());
    expect(await store.records.lastChange()).toBe(IMPORTED);
  });
}

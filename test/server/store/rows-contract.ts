import { describe, expect, test } from "vitest";
import { batchOf, claimsOf } from "../../../server/store/batch.ts";
import { WINDOW } from "../../../server/store/record-pages.ts";
import { searching } from "./searching.ts";

const lines = (...serials) => ({ lines: serials.map((serial) => ({ serial })) });
const taken = (row, by) => ({ field: `lines[${row}].serial`, message: `already used in ${by}` });

/** What every engine must do with records that have rows. `open` gives an empty store. */
export function rowsContract(open, ann): void {
  async function opened(unique = ["lines.serial"]) {
    const store = await open();
    await store.screens.register("person", "", unique);
    const save = (values, more = {}) => store.records.save({ ...ann, values, ...more });
    const amend = async (id, action, more = {}) => {
      const { revision } = await store.records.get(id);
      return store.records.amend(id, { revision, action, operator: "bob", reason: "r", ...more });
    };
    const correct = (id, values) => amend(id, "corrected", { values });
    return { ...store, save, amend, correct };
  }

  test("a value in a row is unique among all rows of all records", async () => {
    const { records, save } = await opened();
    await save(lines("a", "b", null, null));
    await expect(save(lines("c", "b", null, "a", "c"))).rejects.toMatchObject({
      faults: [taken(2, "record 1"), taken(4, "record 1"), taken(5, "lines[1].serial")],
    });
    expect(await records.holderOf("person", "lines.serial", "b")).toBe(1);
    expect(await records.holderOf("person", "lines.serial", "c")).toBeUndefined();
  });

  test("a correction may move a value to another row, and frees what it drops", async () => {
    const { save, correct } = await opened();
    await save(lines("a", "b", "c"));
    await correct(1, lines("c", "a", "d"));
    await save(lines("b"));
    await expect(save(lines("a"))).rejects.toMatchObject({ faults: [taken(1, "record 1")] });
    await expect(correct(1, lines("c", "b"))).rejects.toMatchObject({
      faults: [taken(2, "record 2")],
    });
  });

  test("a void record frees its rows' values, and needs them back to be restored", async () => {
    const { save, amend } = await opened();
    await save(lines("a", "b"));
    await amend(1, "voided");
    await save(lines("b"));
    await expect(amend(1, "restored")).rejects.toMatchObject({ faults: [taken(2, "record 2")] });
  });

  test("a column that becomes unique counts earlier rows, which can still be corrected", async () => {
    const { screens, save, correct } = await opened([]);
    for (const _ of [1, 2]) await save(lines("a", "a", "b"));
    await screens.register("person", "new", ["lines.serial"]);
    await expect(save(lines("b"))).rejects.toMatchObject({ faults: [taken(1, "record 1")] });
    await correct(2, lines("c", "b", "a", "a"));
    await expect(correct(2, lines("b", "b"))).rejects.toMatchObject({
      faults: [taken(2, "lines[1].serial")],
    });
  });

  test("a record can hold 5,000 unique values, in rows within rows", async () => {
    const { save } = await opened(["boxes.lines.serial"]);
    const serials = Array.from({ length: 5000 }, (_, at) => `s${at}`);
    await save({ boxes: [lines(), lines(...serials)] });
    const error = await save({ boxes: [lines(...serials)] }).catch((refusal) => refusal);
    expect(error.faults.at(-1).field).toBe("boxes[1].lines[5000].serial");
    expect(error.message.length).toBeLessThan(500);
  });

  test("an import's batch claims by column, clashes by path, and keeps its lookups", async () => {
    const { imports, records, save } = await opened();
    const lookups = { 'lines.item="x"': { price: "1.50" } };
    const claims = claimsOf(lines("a", "b"), [{ field: "lines.serial", gtin: 0 }]);
    const batch = batchOf([{ values: lines("a", "b"), lookups }], claims);
    async function* batches() {
      yield batch;
    }
    await imports.save({ ...ann, unique: ["lines.serial"], count: 1, batches });
    expect(await records.lookups({ id: 1, revision: 1 })).toEqual(lookups);
    await expect(save(lines("b"))).rejects.toMatchObject({ faults: [taken(1, "record 1")] });
    expect(await imports.clashes("person", batch)).toEqual([
      taken(1, "record 1"),
      taken(2, "record 1"),
    ]);
  });

  test("each revision keeps what was looked up, apart from the record", async () => {
    const { records, save, amend } = await opened();
    const [first, second] = [1, 2].map((price) => ({ [`item=${price}`]: { price } }));
    const saved = await save({ item: 1 }, { lookups: first, key: "k" });
    await amend(1, "corrected", { values: { item: 2 }, lookups: second });
    await amend(1, "voided");
    await amend(1, "restored");
    await amend(1, "corrected", { values: { item: null }, lookups: {} });
    const kept = [1, 2, 3, 4, 5].map((revision) => records.lookups({ id: 1, revision }));
    expect(await Promise.all(kept)).toEqual([first, second, second, second, {}]);
    expect(JSON.stringify([saved, await records.history(1)])).not.toContain("price");
  });

  test.for(["Bolt", "Éclair"])("a search sees %s in a row, and no field's id", async (name) => {
    const { records, save } = await opened([]);
    await save({ name: "top", boxes: [{ lines: [{ name: "nut" }, { name, tags: ["Red"] }] }] });
    const count = async (filter) => (await searching(records).list({ ...filter, limit: 9 })).length;
    for (const search of [name.toUpperCase(), "red"]) expect(await count({ search })).toBe(1);
    for (const search of ["lines", "name", "object"]) expect(await count({ search })).toBe(0);
    const having = ["boxes.lines.name", name.toLowerCase()];
    expect(await count({ having, anyCase: true })).toBe(1);
    expect(await count({ having })).toBe(0);
    expect(await count({ having: ["boxes.lines.name", name] })).toBe(1);
    expect(await count({ having: ["boxes.lines.name", "top"] })).toBe(0);
    expect(await count({ having: ["name", "nut"] })).toBe(0);
  });

  describe.for([
    ["is unique", ["code"]],
    ["is not unique", []],
  ])("a key that %s", ([, unique]) => {
    const key = { screen: "person", field: "code", gtin: false };

    test("finds its record as it is now, unless that is void", async () => {
      const { records, save, amend, correct } = await opened(unique);
      const ids = async (...keys) => (await records.holders(key, keys)).map((each) => each?.id);
      expect(await ids("a")).toEqual([undefined]);
      for (const code of ["a", 7, "c", null]) await save({ code });
      await save({ code: "d" }, { screen: "other" });
      expect(await ids("7", "A", "a", "d", "", "a")).toEqual([
        2,
        undefined,
        1,
        undefined,
        undefined,
        1,
      ]);
      await correct(1, { code: "b", price: 2 });
      await amend(3, "voided");
      expect(await records.holders(key, ["a", "b", "c"])).toEqual([
        undefined,
        { id: 1, values: { code: "b", price: 2 } },
        undefined,
      ]);
      await amend(3, "restored");
      expect(await ids("c")).toEqual([3]);
    });

    test("names a second record that has it", async () => {
      const { screens, records, save } = await opened([]);
      for (const code of ["a", "b", "a"]) await save({ code });
      await screens.register("person", "new", unique);
      expect(await records.holders(key, ["a"])).toMatchObject([{ id: 1, rival: 3 }]);
    });

    test("finds a GTIN in any of its lengths", async () => {
      const { screens, records, save } = await opened([]);
      await save({ code: "4006381333931" });
      expect(await records.holders(key, ["04006381333931"])).toEqual([undefined]);
      await screens.register("person", "new", unique, unique);
      const found = await records.holders({ ...key, gtin: true }, ["04006381333931"]);
      expect(found).toMatchObject([{ id: 1 }]);
    });

    test("finds an import's records, and none before it is finished", async () => {
      const { imports, records } = await opened(unique);
      const fields = unique.map((field) => ({ field, gtin: 0 }));
      const codes = Array.from({ length: 1200 }, (_, at) => `c${at}`);
      const batch = (some) =>
        batchOf(
          some.map((code) => ({ values: { code } })),
          some.flatMap((code, at) => claimsOf({ code }, fields, at)),
        );
      let early = [];
      async function* batches() {
        yield batch(codes.slice(0, 600));
        early = await records.holders(key, ["c0"]);
        yield batch(codes.slice(600));
      }
      await imports.save({ ...ann, unique, count: codes.length, batches });
      expect(early).toEqual([undefined]);
      expect((await records.holders(key, codes)).map(({ values }) => values.code)).toEqual(codes);
    });
  });

  test("sifting meets each record of one screen once, latest first, in steps", async () => {
    const { imports, records, save, amend } = await opened([]);
    const count = WINDOW + 5;
    async function* batches() {
      yield batchOf(Array.from({ length: count }, (_, at) => ({ values: { n: `N_${at + 1}!` } })));
    }
    await imports.save({ ...ann, unique: [], count, batches });
    await save({ n: "N_7!" }, { screen: "other" });
    await amend(2, "voided");
    async function steps(terms) {
      const all = [];
      for await (const some of records.searchByTerms("person", terms))
        all.push(some.map(({ id }) => id));
      return all;
    }
    const ids = Array.from({ length: count }, (_, at) => count - at);
    expect((await steps([])).flat()).toEqual(ids.filter((id) => id !== 2));
    expect(await steps([["n_"], ["_7!", "_6!", "_5!"]])).toEqual([[], [7, 6], [5]]);
  });
}

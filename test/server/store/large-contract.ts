import { expect, test } from "vitest";
import { batchOf, claimsOf } from "../../../server/store/batch.ts";
import { cheapLikeSuffix } from "../../../server/store/find-records.ts";
import { searching } from "./searching.ts";

const idsOf = (records) => records.map(({ id }) => id);
const correction = { action: "corrected", operator: "bob", reason: "Misread" };

/** What every engine must do with records that are large, or many. */
export function largeContract(open, ann): void {
  const importAll = (store, names, more = () => ({})) =>
    store.imports.save({
      ...ann,
      unique: [],
      count: names.length,
      batches: () => [batchOf(names.map((name, at) => ({ values: { name, ...more(at) } })))],
    });

  /** Twelve records, r1 to r12. Every third is small, and the others have 100 KB. */
  async function mixed() {
    const store = await open();
    const names = Array.from({ length: 12 }, (_, at) => `r${at + 1}`);
    await importAll(store, names, (at) => ({
      rows: [{ text: "é".repeat(at % 3 === 2 ? 1 : 50_000) }, { text: at % 2 ? "Even" : "Odd" }],
    }));
    return store;
  }

  test("large records are read a few at a time, and none is passed over", async () => {
    const { records } = await mixed();
    const pages = [];
    for await (const page of records.pages({ limit: 100 })) pages.push(idsOf(page));
    expect(pages).toEqual([[1], [2, 3], [4], [5, 6], [7], [8, 9], [10], [11, 12]]);
    expect((await records.changes(1, 50)).map(({ seq }) => seq)).toEqual([2, 3]);
    const sifted = [];
    for await (const page of records.searchByTerms("person", [["odd"]]))
      sifted.push(...idsOf(page));
    expect(sifted).toEqual([11, 9, 7, 5, 3, 1]);
  });

  test("a large draft or parked form comes back whole, and so does one that looks compressed", async () => {
    const { drafts, parked } = await open();
    const form = { screen: "person", screenVersion: 1, operator: "ann", note: "", preview: [] };
    for (const content of ["é😀".repeat(200_000), "deflated:AAAA"]) {
      await drafts.keep("main", { key: "k", screen: "person", screenVersion: 1, content });
      expect((await drafts.list("main"))[0].content).toBe(content);
      await parked.park("main", { ...form, id: "p", parkedAt: "2026-01-01", content }, false);
      expect((await parked.take("main", "p", () => {})).content).toBe(content);
    }
  });

  test("a filter looks into large records too", async () => {
    const { records } = await mixed();
    await records.amend(4, { ...correction, action: "voided", revision: 1 });
    const ids = async (query) => idsOf(await searching(records).list({ limit: 100, ...query }));
    expect(await ids({ search: "EVEN", voided: false })).toEqual([2, 6, 8, 10, 12]);
    expect(await ids({ search: "odd", order: "desc", limit: 2 })).toEqual([11, 9]);
    expect(await ids({ search: "r11", limit: 1 })).toEqual([11]);
    expect(await ids({ having: ["rows.text", "Odd"], after: 1, limit: 3 })).toEqual([3, 5, 7]);
    expect(await ids({ search: "text" })).toEqual([]);
  });

  test("a text that repeats itself is sought by its ending, and must still match whole", async () => {
    const store = await open();
    const sought = `${"a".repeat(999)}b`;
    const endings = [sought, "0000123", "banana", "😀😀😀", ""].map(cheapLikeSuffix);
    expect(endings).toEqual(["aab", "00123", "banana", "😀😀", ""]);
    await importAll(store, ["aaab", `x${sought}x`, sought.slice(1), sought]);
    const ids = async (query) => idsOf(await searching(store.records).list({ limit: 9, ...query }));
    expect(await ids({ search: sought })).toEqual([2, 4]);
    expect(await ids({ having: ["name", sought] })).toEqual([4]);
  });

  test("a long read gives small and large records once each, in either order", async () => {
    const store = await open();
    const names = Array.from({ length: 2100 }, (_, at) => `r${at + 1}`);
    await importAll(store, names, (at) => ({ text: "x".repeat(at % 250 === 249 ? 3000 : 1) }));
    for (const filter of [{}, { voided: false }]) {
      const read = async (order) =>
        (await store.records.list({ ...filter, order, limit: Infinity })).map(
          ({ values }) => values.name,
        );
      expect(await read("asc")).toEqual(names);
      expect(await read("desc")).toEqual(names.toReversed());
    }
    expect(await store.records.list({ limit: 1 })).toStrictEqual([await store.records.get(1)]);
  });

  test("many codes are sought among a few records at a time, large ones included", async () => {
    const store = await open();
    const names = Array.from({ length: 200 }, (_, at) => `r${at + 1}`);
    await importAll(store, names, (at) => ({ text: "x".repeat(at === 7 ? 500_000 : 1) }));
    const steps = [];
    for await (const page of store.records.searchByTerms(
      "person",
      Array(2).fill(Array(25).fill("r")),
    ))
      steps.push(page.length);
    expect(Math.max(...steps)).toBe(80);
    const key = { screen: "person", field: "name", gtin: false };
    const holders = await store.records.holders(key, names.slice(0, 25));
    expect(idsOf(holders)).toEqual(Array.from({ length: 25 }, (_, at) => at + 1));
  });

  test("a large record is found by its key, whole", async () => {
    const { records, screens } = await mixed();
    await screens.register("person", "", ["name"]);
    const key = { screen: "person", field: "name", gtin: false };
    const [large, small, none] = await records.holders(key, ["r2", "r3", "r13"]);
    expect([large.values, small.values, none]).toEqual([
      (await records.get(2)).values,
      (await records.get(3)).values,
      undefined,
    ]);
  });

  test("the report counts megabytes of records once each", async () => {
    const store = await open();
    await importAll(store, Array(9).fill("x".repeat(600_000)));
    expect(await store.records.report()).toMatchObject([{ records: 9 }]);
  });

  test("saves go on while a field becomes unique, and their values are held too", async () => {
    const store = await open();
    const { records, screens } = store;
    await importAll(
      store,
      Array.from({ length: 1500 }, (_, at) => `r${at + 1}`),
    );
    const order = [];
    const begun = new Promise((resolve) => store.onWrite(resolve));
    const registering = screens.register("person", "", ["name"]).then(() => order.push("unique"));
    await begun;
    await records.amend(1, { ...correction, revision: 1, values: { name: "Changed" } });
    await records.amend(2, { ...correction, action: "voided", revision: 1 });
    await records.save({ ...ann, values: { name: "New" } });
    order.push("saved");
    await registering;
    expect(order).toEqual(["saved", "unique"]);
    const names = ["r1", "Changed", "r2", "r3", "r1500", "New"];
    const holders = await Promise.all(
      names.map((name) => records.holderOf("person", "name", name)),
    );
    expect(holders).toEqual([undefined, 1, undefined, 3, 1500, 1501]);
  });

  test("of two changes to one revision of a large record, one is refused", async () => {
    const { records } = await mixed();
    const changes = ["Ann", "Bea"].map((name) =>
      records.amend(1, { ...correction, revision: 1, values: { name, text: "é".repeat(50_000) } }),
    );
    const outcomes = await Promise.allSettled(changes);
    const [saved] = outcomes.flatMap(({ value }) => value ?? []);
    expect(outcomes.flatMap(({ reason }) => reason ?? [])).toMatchObject([{ code: "conflict" }]);
    expect(await records.get(1)).toEqual(saved);
    expect((await records.change({ id: 1, revision: 2 })).record).toEqual(saved);
  });

  test("a save does not wait while a large record is made ready", async () => {
    const { records } = await open();
    const rows = Array.from({ length: 5000 }, (_, at) => ({ text: `Éclair ${at}` }));
    const saves = [records.save({ ...ann, values: { rows } }), records.save(ann)];
    expect(idsOf(await Promise.all(saves))).toEqual([2, 1]);
    expect(idsOf(await searching(records).list({ search: "éCLAIR 4999", limit: 9 }))).toEqual([2]);
  });

  test("every column of thousands of rows is claimed, or none is", async () => {
    const { records, screens } = await open();
    const rowsOf = (mark) =>
      Array.from({ length: 2500 }, (_, at) => ({ a: mark + at, b: mark + at }));
    const holders = (value) =>
      Promise.all(["rows.a", "rows.b"].map((column) => records.holderOf("person", column, value)));
    await records.save({ ...ann, values: { rows: rowsOf("x") } });
    await screens.register("person", "", ["rows.a", "rows.b"]);
    expect(await holders("x2499")).toEqual([1, 1]);
    const clashing = { ...ann, values: { rows: [...rowsOf("y"), { a: "z", b: "x7" }] } };
    await expect(records.save(clashing)).rejects.toThrow(
      "rows[2501].b is already used in record 1",
    );
    expect(await holders("y0")).toEqual([undefined, undefined]);
    await records.save({ ...ann, values: { rows: rowsOf("y") } });
    expect(await holders("y0")).toEqual([2, 2]);
  });

  test("an import's thousands of claims go in several writes, each with its record", async () => {
    const store = await open();
    const { records, screens, imports } = store;
    await screens.register("person", "", ["rows.a"]);
    const textOf = (record, row) => `${record}-${row}},"7":{`;
    const both = [0, 1].map((record) => ({
      values: { rows: Array.from({ length: 3000 }, (_, row) => ({ a: textOf(record, row) })) },
    }));
    const fields = [{ field: "rows.a", gtin: 0 }];
    const batch = batchOf(
      both,
      both.flatMap(({ values }, at) => claimsOf(values, fields, at)),
    );
    let writes = 0;
    store.onWrite(() => writes++);
    await imports.save({ ...ann, unique: ["rows.a"], count: 2, batches: () => [batch] });
    expect(writes).toBeGreaterThan(2);
    expect(await imports.clashes("person", batch)).toHaveLength(6000);
    const ends = [textOf(0, 0), textOf(0, 2999), textOf(1, 0), textOf(1, 2999)];
    const holders = ends.map((text) => records.holderOf("person", "rows.a", text));
    expect(await Promise.all(holders)).toEqual([1, 1, 2, 2]);
  });

  test("a field that is unique for a second time holds only the present values", async () => {
    const { records, screens } = await open();
    await screens.register("person", "first", ["name"]);
    await records.save(ann);
    await screens.register("person", "second", []);
    await records.save(ann);
    await records.amend(1, { ...correction, revision: 1, values: { name: "Bea" } });
    await screens.register("person", "third", ["name"]);
    expect(await records.holderOf("person", "name", "Ann")).toBe(2);
    expect(await records.holderOf("person", "name", "Bea")).toBe(1);
  });
}

import { expect, test, vi } from "vitest";
import { batchOf } from "../../../server/store/batch.ts";
import { WINDOW } from "../../../server/store/record-pages.ts";
import { searching } from "./searching.ts";

const by = (action, revision, more) => ({
  action,
  revision,
  operator: "bob",
  reason: "r",
  ...more,
});

/** What every engine must do with records once they are saved. `open` gives an empty store. */
export function revisionsContract(open, ann): void {
  test("an amendment overwrites nothing, and changes are numbered over all records", async () => {
    const { records } = await open();
    const first = await records.save(ann);
    await records.save(ann);
    const second = await records.amend(1, by("corrected", 1, { values: { name: "Anne" } }));
    expect(await records.get(1)).toEqual(second);
    expect(await records.history(1)).toMatchObject([
      { seq: 1, action: "saved", operator: "ann", reason: null, record: first },
      { seq: 3, action: "corrected", operator: "bob", reason: "r", record: second },
    ]);
    expect(await records.history(9)).toEqual([]);
    expect(await records.changes(0, 2)).toMatchObject([{ record: first }, { seq: 2 }]);
    expect(await records.changes(2, 9)).toMatchObject([{ seq: 3 }]);
    expect(await records.lastChange()).toBe(3);
  });

  test("of two amendments to one revision, the second is refused", async () => {
    const { records } = await open();
    await records.save(ann);
    const [, second] = await Promise.allSettled(
      [1, 2].map(() => records.amend(1, by("verified", 1))),
    );
    expect(second.reason.code).toBe("conflict");
    await expect(records.amend(2, by("voided", 1))).rejects.toMatchObject({ code: "not-found" });
  });

  test("a correction undoes a verification", async () => {
    const { records } = await open();
    await records.save(ann);
    expect((await records.amend(1, by("verified", 1))).verifiedBy).toBe("bob");
    await records.amend(1, by("corrected", 2, { values: { name: "Anne" } }));
    expect(await records.get(1)).not.toHaveProperty("verifiedBy");
  });

  test("a void record frees its unique value, and is not restored while another has it", async () => {
    const { records, screens } = await open();
    await screens.register("person", "", ["name"]);
    await records.save(ann);
    await records.amend(1, by("voided", 1));
    await records.save(ann);
    await expect(records.amend(1, by("restored", 2))).rejects.toThrow("used in record 2");
    await records.amend(2, by("corrected", 1, { values: { name: "Anne" } }));
    expect(await records.amend(1, by("restored", 2))).not.toHaveProperty("voided");
  });

  test("the report credits errors to who made them and to who found them", async () => {
    const { records } = await open();
    await records.save({ ...ann, effort: { keystrokes: 10, milliseconds: 3600 } });
    await records.save({ ...ann, screen: "other" });
    await records.amend(1, by("verified", 1, { values: { name: "Anne" } }));
    expect(await records.report("person")).toMatchObject([
      { operator: "ann", records: 1, keystrokesPerHour: 10_000, recordsChecked: 1, errorsMade: 1 },
      { operator: "bob", records: 0, keystrokesPerHour: null, recordsVerified: 1, errorsFound: 1 },
    ]);
  });

  test("a search looks at values only, and takes every character as it is", async () => {
    const { records } = await open();
    for (const name of ["Ann", "5%", "my name", 'a "b"'])
      await records.save({ ...ann, values: { name } });
    for (const [search, id] of Object.entries({ aNN: 1, "%": 2, name: 3, '"': 4 }))
      expect(await searching(records).list({ search, limit: 1 })).toMatchObject([{ id }]);
  });

  test("filters and the report miss nothing at the edge of a window of ids", async () => {
    const { records, imports } = await open();
    const marked = [1, 2, 3, WINDOW - 1, WINDOW, WINDOW + 1, WINDOW + 2];
    const between = batchOf(Array(WINDOW - 5).fill({ values: ann.values, warnings: [] }), []);
    for (const id of marked) {
      await records.save({ ...ann, operator: "eve" });
      if (id === 3)
        await imports.save({ ...ann, unique: [], count: between.count, batches: () => [between] });
    }
    const ids = async (query) =>
      (await records.list({ operator: "eve", limit: 9, ...query })).map(({ id }) => id);
    expect(await ids({})).toEqual(marked);
    expect(await ids({ order: "desc" })).toEqual(marked.toReversed());
    expect(await ids({ after: 1, limit: 5 })).toEqual(marked.slice(1, 6));
    expect(await ids({ order: "desc", before: WINDOW, limit: 2 })).toEqual([WINDOW - 1, 3]);
    expect(await records.report()).toMatchObject([{ records: WINDOW - 5 }, { records: 7 }]);
  });

  test("a listener is told of each commit until it stops listening", async () => {
    const { records, onWrite } = await open();
    const listener = vi.fn();
    const stop = onWrite(listener);
    await records.save({ ...ann, key: "k" });
    stop();
    await records.save(ann);
    expect(listener).toHaveBeenCalledOnce();
    expect(await records.withKey("k")).toMatchObject({ id: 1 });
  });
}

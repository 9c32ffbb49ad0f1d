import { expect, onTestFinished, test } from "vitest";
import type { Store } from "../../../server/store/store.ts";
import type { NewRecord } from "../../../sessions/storage/records.ts";

export const ann: NewRecord = {
  screen: "person",
  screenVersion: 1,
  room: "main",
  terminal: 3,
  operator: "ann",
  values: { name: "Ann" },
};

/** What every engine must do. `newDatabase` makes an empty database and gives its opener. */
export function storeContract(newDatabase: () => () => Promise<Store>): void {
  async function open(opener = newDatabase()): Promise<Store> {
    const store = await opener();
    onTestFinished(() => store.close());
    return store;
  }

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
    const versions = await Promise.all([..."aaba"].map((text) => screens.register("one", text)));
    expect(versions).toEqual([1, 1, 2, 3]);
    expect(await screens.register("other", "a")).toBe(1);
  });

  test("closing finishes a save in progress and refuses later ones", async () => {
    const opener = newDatabase();
    const store = await open(opener);
    const [saved] = await Promise.all([store.records.save(ann), store.close()]);
    await expect(store.records.save(ann)).rejects.toThrow("closed");
    expect(await (await open(opener)).records.list({ limit: 9 })).toEqual([saved]);
  });
}

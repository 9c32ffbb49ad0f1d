import { expect, test } from "vitest";
import { searching } from "./searching.ts";

/** What every engine must take for the same text. `open` gives an empty store. */
export function samenessContract(open, ann): void {
  const named = (name) => ({ ...ann, values: { name } });

  test("a search ignores case and accents in every script", async () => {
    const { records } = await open();
    const names = ["ТЕСТ", "Émile", "Straße", "İZMİR", "ILIK", "ΚΟΣΜΟΣ", "SN\u200b-١", "Noel"];
    for (const name of names) await records.save(named(name));
    const sought = ["тест", "eMILE", "STRASSE", "izmir", "ılık", "κοσμος", "sn-1", "noël"];
    for (const [at, text] of sought.entries()) {
      for (const filter of [{ search: text }, { having: ["name", text], anyCase: true }])
        expect(await searching(records).list({ ...filter, limit: 9 })).toMatchObject([
          { id: at + 1 },
        ]);
    }
    expect(await searching(records).list({ having: ["name", "тест"], limit: 9 })).toEqual([]);
    expect(await searching(records).list({ having: ["name", "ТЕСТ"], limit: 9 })).toHaveLength(1);
    expect(await searching(records).list({ search: "κος", limit: 9 })).toMatchObject([{ id: 6 }]);
  });

  test("a GTIN is one value in all its lengths, but only while its field holds GTINs", async () => {
    const { records, screens } = await open();
    await screens.register("person", "a", ["name"]);
    for (const name of ["036000291452", "0036000291452", "04252614"])
      await records.save(named(name));
    await screens.register("person", "b", ["name"], ["name"]);
    await expect(records.save(named("0 0036000 29145 2"))).rejects.toThrow("in record 1");
    expect(await records.holderOf("person", "name", "042100005264")).toBe(3);
    await screens.register("person", "c", ["name"]);
    expect(await records.holderOf("person", "name", "042100005264")).toBeUndefined();
  });
}

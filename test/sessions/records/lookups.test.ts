import { expect, onTestFinished, test, vi } from "vitest";
import { memoryServices } from "../../../server/testing/memory-services.ts";
import { Gateway } from "../../../sessions/records/gateway.ts";
import { searchLookup } from "../../../sessions/records/lookup-search.ts";
import { lookUp } from "../../../sessions/records/lookups.ts";

const itemsWith = (code = "unique: true", pin = "") => `title: Items
fields:
  - { id: code, ${code} }
  - { id: name }
  - { id: kind, type: choice, choices: { x1: Metal part, x2: Wooden part } }
  - { id: pin, ${pin} }
  - { id: cost, hidden: true }
`;

async function start(items, records, settings = "", member = "name") {
  const order = `fields: [{ id: item, lookup: items, ${settings} }, { id: n, compute: item.${member} }]`;
  const services = await memoryServices({ items, order });
  const service = new Gateway(services, { operator: "ann" });
  for (const values of records) await service.save(services.catalog.get("items"), values);
  const screen = services.catalog.get("order");
  async function find(...values) {
    const lookups = values.map((value) => ({ column: "item", value }));
    const found = await lookUp(service, screen, lookups);
    return [...found.values()].map((result) => result.reason?.toString() ?? result[member]);
  }
  const search = (text) => searchLookup(services, screen, { column: "item", value: text });
  const codes = async (text) => (await search(text)).map(({ code }) => code);
  return { ...services, service, screen, find, search, codes };
}

const named = (...codes) => codes.map((code) => ({ code, name: `#${code}` }));

test.for(["unique: true", "unique: true, checkDigit: gtin", "checkDigit: gtin", "width: 14"])(
  "a scanned GTIN finds an item of any length whose code has %s",
  async (code) => {
    const stored = ["96385074", "036000291452", "4006381333931", "04252614"];
    const { find } = await start(itemsWith(code), named(...stored), "key: code");
    const scanned = ["00000096385074", "00036000291452", "04006381333931", "00042100005264"];
    expect(await find(...scanned)).toEqual(stored.map((each) => `#${each}`));
  },
);

test("a GTIN finds an item whose code is a number", async () => {
  const { find } = await start(
    itemsWith("unique: true, type: integer, width: 14"),
    named(36000291452),
  );
  expect(await find("00036000291452")).toEqual(["#36000291452"]);
});

test("only a GTIN has other lengths, and one that is stored as written comes first", async () => {
  const records = named("036000291452", "0036000291452", "12345678");
  const { find } = await start(itemsWith(), records, 'gs1: "01"');
  expect(await find("036000291452", "00036000291452", "00000012345678")).toEqual([
    "#036000291452",
    '"00036000291452" is ambiguous: records 2 and 1 of Items have it',
    '"00000012345678" is not in Items',
  ]);
});

test("a key that is not unique is ambiguous until only one record has it", async () => {
  const { find, service } = await start(itemsWith("width: 9"), named("a", "ab", "a"), "key: code");
  expect(await find("a", "ab")).toEqual([expect.stringContaining("records 1 and 3"), "#ab"]);
  await service.void({ id: 1, revision: 1 }, "twice");
  expect(await find("a")).toEqual(["#a"]);
});

test("a secret value that is not found is not repeated", async () => {
  const { find } = await start(itemsWith(), [], "secret: true");
  expect(await find("1234")).toEqual(["it is not in Items"]);
});

test.for([
  ["key: pin", "name"],
  ["", "pin"],
])("a field that was once secret is no key and no member", async ([settings, member]) => {
  const secret = itemsWith(undefined, "secret: true");
  const { catalog, find, search } = await start(
    secret,
    [{ code: "7", pin: "7" }],
    settings,
    member,
  );
  await catalog.put("items", itemsWith());
  const reason = "pin is secret in items, and cannot be looked up";
  expect(await find("7")).toEqual([reason]);
  expect(String((await search("")).reason)).toBe(reason);
});

test("a search takes words in any order and case, in what it lists and nothing else", async () => {
  const { catalog, service, search, codes } = await start(itemsWith(undefined, "secret: true"), [
    { code: "A", name: "Écrou long", kind: "x1", pin: "4711", cost: "99" },
    { code: "B", name: "Long peg", kind: "x2" },
    { code: "C", name: "Long gone" },
    { name: "Long, with no code" },
  ]);
  await catalog.put("items", itemsWith());
  await service.void({ id: 3, revision: 1 }, "gone");
  expect(await search("LONG éCR")).toEqual([{ code: "A", label: "Écrou long, Metal part" }]);
  expect(await codes("long")).toEqual(["B", "A"]);
  expect(await codes("wood LONG")).toEqual(["B"]);
  for (const text of ["4711", "99", "kind", "%"]) expect(await codes(text)).toEqual([]);
});

test("a match does not show what a choice's label quotes as it is written", async () => {
  const items = itemsWith().replace("Metal part", `"Part of \${name}"`);
  const { search } = await start(items, [{ code: "A", name: "Nut", kind: "x1" }]);
  expect(await search("nut")).toEqual([{ code: "A", label: "Nut, Part of ..." }]);
});

test("a search looks past records that only seem to match, until its time is up", async () => {
  const others = Array.from({ length: 210 }, (_, at) => ({ code: `c${at}` }));
  const { search, codes } = await start(itemsWith(), [{ code: "A", name: "Name tag" }, ...others]);
  expect(await codes("name")).toEqual(["A"]);
  expect(await codes("")).toHaveLength(50);
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => 5000 * now++);
  onTestFinished(() => clock.mockRestore());
  expect(String((await search("name")).reason)).toContain("too long");
  expect(await codes("c209")).toEqual(["c209"]);
});

test("Verify looks up again only a key that it changes", async () => {
  const { service, screen, ...services } = await start(itemsWith(), named("a", "b"));
  await service.save(screen, { item: "a" });
  for (const id of [1, 2]) await service.correct({ id, revision: 1 }, { name: "new" }, "renamed");
  const bob = new Gateway(services, { operator: "bob" });
  const verified = await bob.verify({ id: 3, revision: 1 }, { item: "a" });
  expect(verified.values.n).toBe("#a");
  await service.save(screen, { item: "a" });
  expect((await bob.verify({ id: 4, revision: 1 }, { item: "b" })).values.n).toBe("new");
});

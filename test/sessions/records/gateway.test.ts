import { expect, test } from "vitest";
import { memoryServices } from "../../../server/testing/memory-services.ts";
import { Gateway } from "../../../sessions/records/gateway.ts";

const SCREENS = {
  items: "fields: [{ id: code, unique: true }, { id: price, type: integer }]",
  sale: "fields: [{ id: item, lookup: items }, { id: price, type: integer, compute: item.price }]",
  list: "fields: [{ id: lines, type: rows, fields: [{ id: name }] }]",
};

async function start() {
  const services = await memoryServices(SCREENS);
  const as = (operator, more = {}) =>
    new Gateway(services, { operator, role: "operator", ...more });
  const save = (gateway, screen, ...rest) => gateway.save(services.catalog.get(screen), ...rest);
  const item = await save(as("ann"), "items", { code: "B", price: 2 });
  return { services, as, save, item };
}

test.each([
  ["correct", { ann: true, bob: false, sue: true }],
  ["void", { ann: true, bob: false, sue: true }],
  ["verify", { ann: false, bob: true, sue: true }],
])("who may %s ann's record", async (verb, expected) => {
  for (const [operator, may] of Object.entries(expected)) {
    const { as, item } = await start();
    const gateway = as(operator, { role: operator === "sue" ? "supervisor" : "operator" });
    const done = gateway[verb](item, verb === "void" ? "why" : { price: 3 }, "why");
    if (may) expect(await done).toMatchObject({ revision: 2 });
    else await expect(done).rejects.toMatchObject({ code: "forbidden" });
  }
});

/** Has `change` come after a save's first lookup, and before its transaction. */
function meanwhile({ records }, change) {
  const { holders } = records;
  const changes = [change];
  records.holders = async (...given) => {
    const found = await holders(...given);
    await changes.pop()?.();
    return found;
  };
}

test("a save has the price that is in force when it commits", async () => {
  const { services, as, save, item } = await start();
  meanwhile(services, () => as("ann").correct(item, { price: 3 }, "Dearer"));
  expect((await save(as("bob"), "sale", { item: "B" })).values.price).toBe(3);
});

test("a save is refused if its item is voided before it commits", async () => {
  const { services, as, save, item } = await start();
  meanwhile(services, () => as("ann").void(item, "Withdrawn"));
  await expect(save(as("bob"), "sale", { item: "B" })).rejects.toThrow('"B" is not in');
  expect(await services.records.list({ screen: "sale", limit: 1 })).toEqual([]);
});

test("a form that is edited after a save whose answer was lost corrects its record", async () => {
  const { services, as, save } = await start();
  const retry = (room, ...names) =>
    save(
      as("ann", { room }),
      "list",
      { lines: names.map((name) => ({ name })) },
      { key: "k", supersedes: true },
    );
  const { id } = await retry("a", "Egg", "Tea");
  expect(await retry("a", "Egg", "Tea")).toMatchObject({ id, revision: 1 });
  expect(await retry("a", "Tea")).toMatchObject({ id, revision: 2, rowIds: { ids: [2] } });
  await expect(retry("b", "Soup")).rejects.toThrow("saved already");
  expect(await services.records.history(id)).toHaveLength(2);
});

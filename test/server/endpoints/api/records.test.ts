import { expect, test } from "vitest";
import { startServer } from "../../../helpers/server.ts";

const ITEM = `title: Item
fields:
  - { id: name, required: true, unique: true }
  - { id: count, type: integer }
  - { id: price, type: decimal, places: 2, width: 30, decimalMark: "," }
  - { id: mass, type: real }
  - { id: mask, type: octal }
  - { id: constructor }
  - { id: twice, type: integer, compute: count * 2 }
`;

async function start() {
  const server = await startServer({ files: { "item.yaml": ITEM, "other.yaml": ITEM } });
  const send = async (method, path, body, headers = {}) => {
    const asWritten = typeof body === "string" || body instanceof Buffer;
    const answer = await server.api(`/api/${path}`, {
      method,
      body: asWritten ? body : JSON.stringify(body),
      headers: { "content-type": "application/json", ...headers },
    });
    const location = answer.headers.get("location");
    return { status: answer.status, location, body: await answer.json() };
  };
  const post = (body, headers) => send("POST", "screens/item/records", body, headers);
  const add = (values, key) =>
    post({ values }, key === undefined ? {} : { "idempotency-key": key });
  const patch = (values, more) =>
    send("PATCH", "records/1", { revision: 1, reason: "typo", values, ...more });
  const ids = async (query) =>
    (await server.get(`/api/records?${query}`)).records.map(({ id }) => id);
  return { ...server, send, post, add, patch, ids };
}

test("a record sent as JSON is checked, computed and saved under the token's name", async () => {
  const { add, get } = await start();
  const { status, location, body } = await add({
    name: " A ",
    count: 2,
    constructor: "x",
    twice: 9,
  });
  expect(status).toBe(201);
  expect(body).toMatchObject({ operator: "api", room: null, values: { name: "A", twice: 4 } });
  expect(body.values.constructor).toBe("x");
  expect(await get(location)).toEqual(body);
  const refused = await add({ name: 7, count: "x", cuont: 1 });
  expect(refused.status).toBe(422);
  expect(refused.body.errors.map(({ field }) => field)).toEqual(["cuont", "name", "count"]);
  expect((await add({ name: "A" })).status).toBe(422);
});

test("a body that is not one clear record is refused", async () => {
  const { api, send, post, records } = await start();
  for (const body of [
    "",
    "{",
    "null",
    "{}",
    '{"values":[]}',
    '{"values":{"name":"A"},"x":1}',
    '{"values":{"name":"A","n\\u0061me" :"B"}}',
    '{"values":{"name":"A"},"values":{"name":"B"}}',
    Buffer.from('{"values":{"name":"Zoë"}}', "latin1"),
    `{"values":{"name":${"[".repeat(99)}${"]".repeat(99)}}}`,
  ])
    for (const type of ["application/json", "Application/JSON; charset=utf-8"])
      expect((await post(body, { "content-type": type })).status, `${body}`).toBe(400);
  expect((await post('{"values":{"name":"A","__proto__":{"count":1}}}')).status).toBe(422);
  expect((await post("a", { "content-type": "text/plain" })).status).toBe(415);
  expect((await api("/api/screens/item/records", { method: "POST" })).status).toBe(400);
  expect((await send("POST", "screens/none/records", { values: {} })).status).toBe(404);
  expect(await records()).toEqual([]);
});

test("a long number is kept exactly or refused, and a real is the nearest double", async () => {
  const { post, send } = await start();
  const add = (members) => post(`{"values":{"name":"1e999 \\"x\\":",${members}}}`);
  for (const [field, number] of [
    ["count", "9007199254740993"],
    ["count", "1.0000000000000000001"],
    ["mask", "1.0000000000000000001"],
    ["price", "1.0000000000000000001"],
    ["mass", "1e999"],
    ["mass", "1e-999"],
    ["constructor", "12345678901234567890"],
  ])
    expect((await add(`"${field}":${number}`)).body.errors, number).toMatchObject([{ field }]);
  const { body } = await add('"price":1234567890123456.78,"mass":0.10000000000000001,"count":1.0');
  expect(body.values).toMatchObject({ price: "1234567890123456.78", mass: 0.1, count: 1 });
  const correction = '{"revision":1,"reason":"r","values":{"price":9007199254740993}}';
  expect((await send("PATCH", "records/1", correction)).body.values.price).toBe(
    "9007199254740993.00",
  );
});

test("one Idempotency-Key gives one record and one answer, whatever has changed since", async () => {
  const { api, add, patch, send, records } = await start();
  const [first, second] = await Promise.all([1, 2].map(() => add({ name: "A" }, "k")));
  expect(first.status).toBe(201);
  expect(second).toEqual(first);
  const elsewhere = { values: { name: "A" } };
  await send("POST", "screens/other/records", elsewhere, { "idempotency-key": "k" });
  await patch({ name: "B" });
  const body = "title: Item\nfields: [{ id: code }]";
  await api("/api/screens/item", { method: "PUT", body, headers: { "content-type": "text/yaml" } });
  expect(await add({ name: "A" }, "k")).toEqual(first);
  expect((await add({ name: "B" }, "k")).body).toMatchObject({
    status: 422,
    detail: expect.stringContaining("Idempotency-Key was used for record 1"),
  });
  expect((await add({ code: "C" }, "")).status).toBe(400);
  expect(await records()).toHaveLength(2);
});

test("of two different records sent at once under one key, one is refused", async () => {
  const { add } = await start();
  const answers = await Promise.all(["A", "B"].map((name) => add({ name }, "k")));
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 422]);
});

test("a record is corrected, voided and restored, and its history keeps it all", async () => {
  const { add, patch, send, get } = await start();
  await add({ name: "A", count: 1 });
  expect((await patch({ count: 3 })).body.values).toMatchObject({ name: "A", twice: 6 });
  const voided = await send("POST", "records/1/void", { revision: 2, reason: "double" });
  expect(voided.body.voided).toBe(true);
  expect((await patch({ count: 4 }, { revision: 3 })).status).toBe(409);
  await send("POST", "records/1/restore", { revision: 3, reason: "not so" });
  expect((await get("/api/records/1/history")).revisions).toMatchObject([
    { revision: 1, action: "saved", reason: null, values: { count: 1 }, changed: [] },
    { action: "corrected", operator: "api", reason: "typo", changed: ["count", "twice"] },
    { action: "voided", reason: "double", changed: [] },
    { revision: 4, action: "restored" },
  ]);
  expect((await get("/api/report?screen=item")).operators).toMatchObject([{ records: 1 }]);
  for (const path of ["records/2/history", "report?screen=none"])
    expect((await get(`/api/${path}`)).status).toBe(404);
});

test("a correction needs a reason, good values and the current revision", async () => {
  const { add, patch } = await start();
  expect((await patch({})).status).toBe(404);
  await add({ name: "A" });
  for (const reason of [undefined, "", " \n", "a\0b", "x".repeat(501)])
    expect((await patch({ count: 1 }, { reason })).status).toBe(400);
  expect((await patch({ name: null })).body.errors).toMatchObject([{ field: "name" }]);
  const answers = await Promise.all([1, 2].map((count) => patch({ count })));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect((await patch({ name: null })).status).toBe(409);
});

test("records are filtered, and paged newest first", async () => {
  const { add, send, get, ids } = await start();
  const { submittedAt } = (await add({ name: "Ann" })).body;
  for (const name of ["Bob", "Joanna"]) await add({ name });
  await send("POST", "records/2/void", { revision: 1, reason: "test" });
  expect(await ids("q=ANN&operator=api&verified=false")).toEqual([1, 3]);
  expect(await ids("voided=true")).toEqual([2]);
  expect(await ids("voided=any")).toEqual([1, 2, 3]);
  expect(await ids("verified=true")).toEqual([]);
  expect(await ids(`from=${submittedAt}&to=${submittedAt}`)).toContain(1);
  expect(await ids(`to=${submittedAt.slice(0, 10)}`)).toContain(1);
  expect(await ids("from=2000-01-01T00:00%2B01:00&to=9999-12-31")).toEqual([1, 2, 3]);
  expect(await ids("to=2000-01-01")).toEqual([]);
  const inZone = new Date(Date.parse(submittedAt) - 90 * 60_000).toISOString().slice(0, -1);
  expect(await ids(`from=${inZone}999-0130&to=${inZone}-01:30`)).toContain(1);
  expect((await get("/api/records?order=desc&limit=2")).next).toBe(2);
  expect(await ids("order=desc&before=2")).toEqual([1]);
  const bad = "from=2024-02-31 to=2024 to=2024-03-01T10:00 from=2024-03-02&to=2024-03-01 voided=1";
  const impossible = ["to=2023-02-29T10:00Z", "to=2024-13-01", "to=2024-03-01T10:60Z"];
  for (const query of [...bad.split(" "), ...impossible, "order=up", "operator=a%00"])
    expect((await get(`/api/records?${query}`)).status, query).toBe(400);
});

test("a file sent to the same route is imported", async () => {
  const { post } = await start();
  const answer = await post("name\nA\nB\n", { "content-type": "text/csv; charset=utf-8" });
  expect(answer).toMatchObject({ status: 201, body: { imported: 2 } });
});

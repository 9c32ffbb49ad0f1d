import { expect, onTestFinished, test, vi } from "vitest";
import { OctetError } from "../../../../screens/errors.ts";
import { buildApp } from "../../../../server/endpoints/api/app.ts";
import { openStore } from "../../../../server/store/store.ts";
import { ann } from "../../store/contract.ts";
import { scratchFile } from "../../store/scratch-file.ts";

const TOKEN = "the-right-token";
const headers = { authorization: `Bearer ${TOKEN}` };
const choices = [
  { code: "2", label: "Two" },
  { code: "1", label: "One" },
];
const fields = [
  { id: "name", type: "text", label: "Name", width: 30, unique: true, choices },
] as const;
const person = { name: "person", title: "Person", version: 2, fields, pages: [], source: "" };

/** The app over a real store, with one screen and one room whose seat 5 is empty. */
async function start() {
  const store = await openStore({ file: scratchFile() });
  const log = { info: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const isReady = vi.fn(() => true);
  let control = 0;
  const room = {
    name: "main",
    join: vi.fn(),
    text: vi.fn(() => " 1. Name  Zoë\n"),
    printout: () => "Name  Ann\n",
    plot: vi.fn(),
    summary: () => ({ name: "main", screen: "person", control, terminals: [] }),
    passControl(terminal: number) {
      if (terminal === 5) throw new OctetError("conflict", "Terminal 5 is empty.");
      control = terminal;
    },
  };
  const app = await buildApp({
    ...store,
    log,
    isReady,
    rooms: new Map([["main", room]]),
    catalog: {
      faultsOf: () => [],
      list: () => [person],
      get: (name) => (name === "person" ? person : undefined),
    },
    async authorize(token) {
      if (token !== TOKEN) throw new OctetError("unauthorized", "Wrong token.");
      return { name: "admin", scope: "admin", watch: () => () => {} };
    },
  });
  // As the browser's routes are added.
  app.get("/", async () => "page");
  onTestFinished(async () => {
    await app.close();
    await store.close();
  });
  const get = (url: string) => app.inject({ url, headers });
  const json = async (url: string) => (await get(url)).json();
  const putControl = (body: string, type = "application/json") =>
    app.inject({
      method: "PUT",
      url: "/api/rooms/main/control",
      headers: { ...headers, "content-type": type },
      body,
    });
  return { app, store, log, isReady, room, get, json, putControl };
}

function expectProblem(response, status: number): void {
  expect(response.statusCode, response.raw.req.url).toBe(status);
  expect(response.headers["content-type"]).toContain("application/problem+json");
  expect(response.json()).toMatchObject({ status, detail: expect.any(String) });
}

test("health needs no token, and waits for the server to be ready", async () => {
  const { app, isReady } = await start();
  expect((await app.inject("/healthz")).json()).toEqual({ status: "ok" });
  isReady.mockReturnValue(false);
  expectProblem(await app.inject("/healthz"), 503);
});

test("everything under /api needs the token", async () => {
  const { app } = await start();
  for (const url of ["/api/records", "/api/openapi.json", "/api/nothing", "/%61pi/rooms"]) {
    expectProblem(await app.inject(url), 401);
    expectProblem(await app.inject({ url, headers: { authorization: "Bearer wrong" } }), 401);
  }
});

test("a record's values leave untouched", async () => {
  const { store, json } = await start();
  const values = { code: "007", n: 7, yes: true, blank: null, empty: "", ticks: ["02"] };
  const saved = await store.records.save({ ...ann, values });
  expect(await json("/api/records/1")).toEqual(saved);
  expect(await json("/api/records")).toEqual({ records: [saved], next: null });
});

test("next leads through the pages, and is null on a full last page", async () => {
  const { store, json } = await start();
  for (let count = 0; count < 4; count++) await store.records.save(ann);
  expect(await json("/api/records?limit=2")).toMatchObject({
    records: [{ id: 1 }, { id: 2 }],
    next: 2,
  });
  expect(await json("/api/records?limit=2&after=2")).toMatchObject({
    records: [{ id: 3 }, { id: 4 }],
    next: null,
  });
});

test("a screen whose file has gone still lists its records", async () => {
  const { store, json } = await start();
  await store.records.save({ ...ann, screen: "old" });
  expect((await json("/api/records?screen=old")).records).toHaveLength(1);
  expect((await json("/api/records?screen=old&after=1")).records).toEqual([]);
  expect((await json("/api/records?screen=person")).records).toEqual([]);
});

test("a malformed request is 400 and an unknown thing is 404, never an empty success", async () => {
  const { get } = await start();
  const queries =
    "after=junk after= after=-1 after=1e3 after=1&after=2 limit=0 limit=1001 screen= screen=a%00 colour=red";
  for (const query of queries.split(" ")) expectProblem(await get(`/api/records?${query}`), 400);
  for (const path of ["records/x", "rooms?x=1", "rooms/%zz"])
    expectProblem(await get(`/api/${path}`), 400);
  for (const path of [
    "records?screen=x",
    "records/9",
    "rooms/x",
    "rooms/x/screen",
    "screens/x",
    "x",
    "../x",
  ])
    expectProblem(await get(`/api/${path}`), 404);
});

test("rooms are listed, and a room's picture is plain text", async () => {
  const { get, json, room } = await start();
  expect(await json("/api/rooms")).toEqual({ rooms: [room.summary()] });
  expect(await json("/api/rooms/main")).toEqual(room.summary());
  const picture = await get("/api/rooms/main/screen");
  expect(picture.headers["content-type"]).toBe("text/plain; charset=utf-8");
  expect(picture.body).toBe(" 1. Name  Zoë\n");
});

test("a room's printout is plain text", async () => {
  const printout = await (await start()).get("/api/rooms/main/printout");
  expect(printout.headers["content-type"]).toBe("text/plain; charset=utf-8");
  expect(printout.body).toBe("Name  Ann\n");
});

test("a room's plot is given as its program gave it, and 404 says when there is none", async () => {
  const { room, get, json } = await start();
  const none = await get("/api/rooms/main/plot");
  expectProblem(none, 404);
  expect(none.json().detail).toContain("shows no plot");
  room.plot.mockReturnValue({ title: "Gain", series: [{ points: [[10, Number.NaN]] }] });
  expect(await json("/api/rooms/main/plot")).toEqual({
    title: "Gain",
    series: [{ points: [[10, null]] }],
  });
});

test("control is handed over only by an exact request", async () => {
  const { putControl } = await start();
  for (const body of [
    '{"terminal":"3"}',
    '{"terminal":8}',
    '{"terminal":3,"x":1}',
    "{}",
    "null",
    "{",
    "",
  ])
    expectProblem(await putControl(body), 400);
  expectProblem(await putControl("3", "text/plain"), 415);
  expectProblem(await putControl('{"terminal":5}'), 409);
  expect((await putControl('{"terminal":3}')).json().control).toBe(3);
});

test("screens are given with their fields", async () => {
  const { json } = await start();
  const expected = { name: "person", title: "Person", version: 2, fields };
  expect(await json("/api/screens")).toEqual({ screens: [expected] });
  expect(await json("/api/screens/person")).toEqual(expected);
});

test("OpenAPI describes the API's routes and no others", async () => {
  const { paths } = await (await start()).json("/api/openapi.json");
  expect(paths["/api/records"].get.parameters).toHaveLength(14);
  expect(paths["/api/rooms/{room}/control"].put.requestBody).toBeDefined();
  expect(paths["/healthz"].get.security).toEqual([]);
  expect(paths["/"]).toBeUndefined();
});

test("a store failure is explained, a bug is only logged, and no log has the token", async () => {
  const { get, store, room, log } = await start();
  await store.close();
  expectProblem(await get("/api/records"), 503);
  room.text.mockImplementation(() => {
    throw new Error("inner detail");
  });
  const response = await get("/api/rooms/main/screen");
  expectProblem(response, 500);
  expect(response.body).not.toContain("inner detail");
  expect(JSON.stringify(log.error.mock.calls)).toContain("inner detail");
  expect(JSON.stringify(log.error.mock.calls)).not.toContain(TOKEN);
});

test("a screen of over 8 MiB is too large", async () => {
  const { app } = await start();
  const answer = await app.inject({
    method: "PUT",
    url: "/api/screens/a",
    headers: { ...headers, "content-type": "application/yaml" },
    body: "#".repeat(8 * 2 ** 20 + 1),
  });
  expect(answer.statusCode).toBe(413);
  expect(answer.json().detail).toBe("The body is over the limit of 8 MiB.");
});

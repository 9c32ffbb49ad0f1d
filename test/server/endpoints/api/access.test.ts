import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { onBothDatabases, STUDY, startStudy, withTwoSites } from "../../../helpers/study.ts";

const GROUNDS = { revision: 1, reason: "why" };

/** Anything of site B's: its name, its code, its clerk, and the text of its query. */
const OF_B = /Tanaka|B1|[:,>]"?b["<,]|bob|unseen/;

/** Site A's token has to get an answer with something of its own in it, and nothing of B's. */
const shows = (path, own = /Quill/) => ({ path, status: 200, own });
const refuses = (path, body, status = 404) => ({ path, body, status });
const NO_RECORDS = null;

const ROUTES = {
  "GET /api/records": shows("records"),
  "GET /api/records/{id}": refuses("records/3"),
  "PATCH /api/records/{id}": refuses("records/3", { ...GROUNDS, values: { site: "A" } }),
  "DELETE /api/records/{id}": refuses("records/3", { reason: "why" }, 403),
  "GET /api/records/{id}/history": refuses("records/3/history"),
  ...Object.fromEntries(
    ["void", "restore", "lock", "unlock"].map((verb) => [
      `POST /api/records/{id}/${verb}`,
      refuses(`records/3/${verb}`, GROUNDS),
    ]),
  ),
  "POST /api/records/{id}/queries": refuses("records/3/queries", { field: "name", text: "?" }),
  "GET /api/queries": shows("queries", /seen/),
  ...Object.fromEntries(
    ["answer", "close", "reopen"].map((verb) => [
      `POST /api/queries/{id}/${verb}`,
      refuses(`queries/2/${verb}`, { text: "x" }),
    ]),
  ),
  "GET /api/screens/{name}/count": shows("screens/people/count", /"count":1/),
  "GET /api/screens/{name}/summary": shows("screens/people/summary", /"records":1/),
  "GET /api/screens/{name}/clashes": shows("screens/visit/clashes", /"clashes":\[\]/),
  "GET /api/screens/{name}/history.csv": shows("screens/people/history.csv"),
  ...Object.fromEntries(
    ["csv", "jsonl", "xlsx", "zip"].map((kind) => [
      `GET /api/screens/{name}/records.${kind}`,
      shows(`screens/people/records.${kind}`),
    ]),
  ),
  "POST /api/screens/{name}/records": refuses(
    "screens/people/records",
    { values: { site: "B" } },
    403,
  ),
  "POST /api/screens/{name}/lock": refuses("screens/people/lock", { reason: "why" }, 403),
  "POST /api/screens/{name}/unlock": refuses("screens/people/unlock", { reason: "why" }, 403),
  "GET /api/views/{name}": shows("views/roster"),
  ...Object.fromEntries(
    ["csv", "jsonl", "xlsx"].map((kind) => [
      `GET /api/views/{name}/lines.${kind}`,
      shows(`views/roster/lines.${kind}`),
    ]),
  ),
  "GET /api/report": shows("report", /"operator":"a"/),
  "GET /api/parked": shows("parked", /"parked":\[\]/),
  "GET /api/rooms/{room}/screen": shows("rooms/main/screen", /You may not see/),
  "GET /api/rooms/{room}/printout": shows("rooms/main/printout", /^$/),
  "GET /api/rooms/{room}/plot": refuses("rooms/main/plot"),
  "PUT /api/rooms/{room}/control": refuses("rooms/main/control", { terminal: 1 }, 409),
  // A stream never ends, so it has a test of its own, below.
  "GET /api/events": NO_RECORDS,
  "GET /api/rooms": NO_RECORDS,
  "GET /api/rooms/{room}": NO_RECORDS,
  "GET /api/screens": NO_RECORDS,
  "GET /api/screens/{name}": NO_RECORDS,
  "PUT /api/screens/{name}": NO_RECORDS,
  "DELETE /api/screens/{name}": NO_RECORDS,
  "GET /api/screens/{name}/lock": NO_RECORDS,
  "GET /api/views": NO_RECORDS,
  "GET /api/openapi.json": NO_RECORDS,
  "POST /api/sign-in": NO_RECORDS,
  "POST /api/sign-in/token": NO_RECORDS,
  "POST /api/sign-out": NO_RECORDS,
  "GET /healthz": NO_RECORDS,
  "GET /metrics": NO_RECORDS,
};

const textOf = ({ text, bytes }) =>
  text.startsWith("PK")
    ? Object.values(unzipSync(bytes))
        .map((file) => `${Buffer.from(file)}`)
        .join()
    : text;

async function listen(study, token, query = "") {
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const headers = { authorization: `Bearer token-${token}` };
  const { body } = await study.api(`/api/events${query}`, { headers, signal: stop.signal });
  let text = "";
  const read = async () => {
    for await (const piece of body) text += Buffer.from(piece);
  };
  read().catch(() => {});
  return () => [...text.matchAll(/^data: (.*)$/gm)].map(([, json]) => JSON.parse(json).id);
}

const putScreen = (study, name, source) =>
  study.call("PUT", `screens/${name}`, source, { "content-type": "application/yaml" });

onBothDatabases((start) => {
  test("every route keeps to the rules, and a route that is not listed here fails this test", async () => {
    const study = await withTwoSites(start());
    const { paths } = await study.get("/api/openapi.json");
    const all = Object.entries(paths).flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
    );
    expect(all.toSorted()).toEqual(Object.keys(ROUTES).toSorted());

    await study.call("POST", "records/1/queries", { field: "name", text: "seen" });
    await study.call("POST", "records/3/queries", { field: "name", text: "unseen" });
    const bob = await study.join("bob");
    await study.join("ann");
    bob.type("people\rB2\rTanaka\rB\r\x02\r");
    await bob.sees("Parked");
    bob.type("\x10B3\rTanaka\rB\r\r");
    await bob.sees("Saved record 5");
    expect((await study.call("GET", "rooms/main/printout")).text).toContain("Tanaka");
    expect((await study.by("b")("GET", "parked")).body.parked).toHaveLength(1);

    for (const [route, check] of Object.entries(ROUTES).filter(([, each]) => each)) {
      const answer = await study.by("a")(route.split(" ")[0], check.path, check.body);
      expect(answer.status, `${route}: ${answer.text}`).toBe(check.status);
      // A workbook's cells are named B1 and so on.
      expect(textOf(answer).replace(/r="\w+"|ref="[\w:]+"/g, ""), route).not.toMatch(OF_B);
      if (check.own) expect(textOf(answer), route).toMatch(check.own);
    }
  });

  test("no filter, sort, lookup or unique value gives a hidden record away", async () => {
    const study = await withTwoSites(start());
    const a = study.by("a");
    for (const query of [
      "q=Tanaka",
      "q=3",
      "screen=people&where=pid=='B1'",
      "screen=people&where=_id==3",
      "operator=b",
    ])
      expect((await a("GET", `records?${query}`)).body.records, query).toEqual([]);
    expect((await a("GET", "records?screen=people&sort=name&after=3")).status).toBe(404);
    expect((await study.by("none")("GET", "records")).body.records).toEqual([]);

    const lookup = await a("POST", "screens/visit/records", { values: { pid: "B1", n: 2 } });
    expect(lookup.body.errors[0].message).toMatch(/"B1" is not in People/);
    const taken = { field: "pid", message: "already used in another record" };
    const twin = await a("POST", "screens/people/records", { values: { pid: "B1", site: "A" } });
    expect(twin.body).toMatchObject({
      detail: `The value of pid is ${taken.message}.`,
      errors: [taken],
    });
    const file = await a("POST", "screens/people/records", "pid,site\nB1,A\nA1,A\n");
    expect(file.body.errors).toMatchObject([taken, { message: "already used in record 1" }]);
    // A total still counts what the reader may not see.
    expect((await a("GET", "views/roster")).body.lines).toEqual([
      { pid: "A1", name: "Ada Quill", everyone: 2 },
    ]);
  });

  test("change has to hold before and after, and an import keeps to every rule", async () => {
    const study = await withTwoSites(start());
    const a = study.by("a");
    const theirs = await study.save("people", { pid: "A2", site: "A" });
    const patch = async (id, values) =>
      (await a("PATCH", `records/${id}`, { ...GROUNDS, values })).status;
    expect([await patch(theirs.id, { name: "x" }), await patch(1, { site: "B" })]).toEqual([
      403, 403,
    ]);

    const send = (csv, query = "") => a("POST", `screens/people/records${query}`, csv);
    for (const dry of ["", "&dryRun=true"]) {
      const update = `?mode=update&reason=why${dry}`;
      expect((await send("pid,site\nA3,A\nA4,B\n", `?${dry}`)).body).toMatchObject({
        status: 403,
        errors: [{ row: 3 }],
      });
      expect((await send("pid,name\nA2,x\n", update)).status).toBe(403);
      expect((await send("pid,site\nA1,B\n", update)).status).toBe(403);
      expect((await send("pid,name\nB1,x\n", update)).text).toContain("no record has this value");
      expect((await send("_id,name\n3,x\n", update)).text).toContain("no record 3");
    }
    expect((await study.records()).map(({ revision }) => revision)).toEqual([1, 1, 1, 1, 1]);
    expect((await send("pid,name\nA1,x\nA2,\n", "?mode=update&reason=why")).body).toMatchObject({
      updated: 1,
      unchanged: 1,
    });
  });

  test("a new rule, and a record that moves, act at once on streams, views and summaries", async () => {
    const study = await withTwoSites(start());
    const a = study.by("a");
    const ids = await listen(study, "a", "?after=0");
    const counts = async () => [
      (await a("GET", "views/roster")).body.lines.length,
      (await a("GET", "screens/people/summary")).body.records,
    ];
    expect(await counts()).toEqual([1, 1]);
    await study.call("PATCH", "records/1", { ...GROUNDS, values: { site: "B" } });
    expect(await counts()).toEqual([0, 0]);
    await study.save("people", { pid: "A2", site: "A" });
    await expect.poll(ids).toContain(5);
    expect(ids().filter((id) => id !== 1)).toEqual([2, 5]);

    await putScreen(study, "people", STUDY["people.yaml"].replace("see: site ==", "see: site !="));
    await study.save("people", { pid: "A3", site: "A" });
    await study.save("people", { pid: "B2", site: "B" });
    await expect.poll(() => ids().slice(-2)).toEqual([5, 7]);
    expect(await counts()).toEqual([3, 3]);

    await study.call("DELETE", "screens/people");
    expect((await a("GET", "records?screen=people")).body.records.map(({ id }) => id)).toEqual([
      1, 3, 7,
    ]);
  });

  test("pages that come from the index are those of a scan, in either order", async () => {
    const study = await start();
    const siteOf = (at) => (at % 3 === 0 || at > 2800 ? "A" : "B");
    const rows = Array.from({ length: 3000 }, (_, at) => `P${at},${siteOf(at)}`);
    await study.call("POST", "screens/people/records", `pid,site\n${rows.join("\n")}\n`);
    const expected = new Set(rows.flatMap((_, at) => (siteOf(at) === "A" ? at + 1 : [])));
    const check = async () => {
      for (const order of ["asc", "desc"]) {
        const ids = [];
        for (let from = ""; from !== null; ) {
          const { body } = await study.by("a")(
            "GET",
            `records?screen=people&limit=170&order=${order}${from}`,
          );
          ids.push(...body.records.map(({ id }) => id));
          from = body.next && `&${order === "asc" ? "after" : "before"}=${body.next}`;
        }
        expect(order === "asc" ? ids : ids.toReversed()).toEqual(
          [...expected].sort((x, y) => x - y),
        );
      }
    };
    await check();
    // Reading the view builds the index. The two changes then lie beyond what it covers.
    await study.by("a")("GET", "views/roster");
    await study.call("PATCH", "records/2", { ...GROUNDS, values: { site: "A" } });
    await study.call("PATCH", "records/1", { ...GROUNDS, values: { site: "B" } });
    expected.add(2).delete(1);
    await check();
  });
});

test("a faulty rule in a screen's file denies until it is mended, and another fault does not", async () => {
  const study = await withTwoSites(startStudy());
  const seen = async () =>
    (await study.by("a")("GET", "records?screen=people")).body.records.length;
  const write = (from, to) =>
    writeFileSync(join(study.screens, "people.yaml"), STUDY["people.yaml"].replace(from, to));
  write("see: site", "see: sight");
  await expect.poll(seen).toBe(0);
  expect((await study.call("GET", "records?screen=people")).body.records).toHaveLength(2);
  write("carry", "cary");
  await expect.poll(seen).toBe(1);
  write("add: site == user.site", 'add: "site');
  await expect.poll(seen).toBe(0);
});

test("a token that may add and not see can retry its own save, and nobody else's", async () => {
  const study = await startStudy({
    files: { "box.yaml": "access: { see: false }\nfields: [{ id: note }]" },
  });
  const send = (as) =>
    study.by(as)(
      "POST",
      "screens/box/records",
      { values: { note: "x" } },
      { "idempotency-key": "k" },
    );
  const first = await send("a");
  await study.call("PATCH", "records/1", { ...GROUNDS, values: { note: "hidden" } });
  expect((await send("a")).body).toEqual(first.body);
  expect(await send("b")).toMatchObject({
    status: 409,
    text: expect.not.stringMatching(/hidden|1/),
  });
});

test("each site finds its own record by a code that every site uses", async () => {
  const people = STUDY["people.yaml"].replace(", unique: true", "");
  const visit = STUDY["visit.yaml"].replace("lookup: people", "lookup: people, key: pid");
  const study = await startStudy({ files: { "people.yaml": people, "visit.yaml": visit } });
  for (const site of "BAC") await study.save("people", { pid: "P1", name: `of ${site}`, site });
  expect((await study.save("visit", { pid: "P1", n: 1 }, study.by("a"))).values.who).toBe("of A");
});

test("a lead signs in to the records page within the rules, and a clerk cannot", async () => {
  const study = await withTwoSites(startStudy());
  const idsOf = async (name) =>
    (await (await study.signedIn(name))("GET", "records")).body.records.map(({ id }) => id);
  expect([await idsOf("lee"), await idsOf("sue")]).toEqual([
    [1, 2],
    [1, 2, 3, 4],
  ]);
  expect((await study.call("POST", "sign-in", { name: "ann", password: "study" })).status).toBe(
    403,
  );
});

import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ScreenCatalog } from "../../../../server/catalog/screen-catalog.ts";
import { openSqlite } from "../../../../server/store/sqlite/open.ts";
import { openStore, storeIn } from "../../../../server/store/store.ts";
import { SILENT } from "../../../../sessions/log.ts";
import { SERVER } from "../../../../sessions/records/actor.ts";
import { Gateway } from "../../../../sessions/records/gateway.ts";
import { query } from "../../../helpers/postgres.ts";
import { octet } from "../../../helpers/server.ts";
import { onBothDatabases, STUDY, startStudy, withTwoSites } from "../../../helpers/study.ts";

const WHY = { reason: "Withdrew" };

/**
 * Every value of the participant, and every text about her, has one of these in it. They are too
 * long to turn up by chance in a host key or a password's hash.
 */
const MARKS = /zq7kxw4j|z[ëe]lda|7341986/i;

const filesOf = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((file) => file.isFile())
    .map(({ name }) => readFileSync(join(folder, name), "utf8"))
    .join();

async function stored({ data, database }) {
  if (!database) return filesOf(data);
  const tables = await query(
    database,
    "select tablename from pg_tables where schemaname = 'public'",
  );
  const rows = await Promise.all(
    tables.map(({ tablename }) => query(database, `select * from ${tablename}`)),
  );
  return JSON.stringify(rows);
}

onBothDatabases((start) => {
  test("no copy of an erased participant's values is left anywhere in the database", async () => {
    const people = `${STUDY["people.yaml"]}  - { id: phone, type: integer }\n`;
    const study = await withTwoSites(
      start({ files: { ...STUDY, "people.yaml": people }, desks: true }),
    );
    const { call, save } = study;
    const key = { "idempotency-key": "ZQ7KXW4J-first" };
    const her = { values: { pid: "ZQ7KXW4J", name: "Zëlda", site: "A", phone: 7341986 } };
    const { id } = (await call("POST", "screens/people/records", her, key)).body;
    const file = "pid,phone\nZQ7KXW4J,0073419860\n";
    const receipt = await call(
      "POST",
      "screens/people/records?mode=update&reason=Zelda&cells=true",
      file,
      { "idempotency-key": "k" },
    );
    expect(receipt.text).toMatch(MARKS);
    await call("PUT", "screens/people", STUDY["people.yaml"], {
      "content-type": "application/yaml",
    });
    const retiring = { revision: 2, reason: "Zelda moved", screenVersion: 2, retire: ["phone"] };
    expect((await call("PATCH", `records/${id}`, retiring)).body.retired).toHaveLength(1);
    await call("POST", `records/${id}/queries`, { field: "name", text: "Zelda or Zilda?" });
    const visit = await save("visit", { pid: "ZQ7KXW4J", n: 1, kg: 7341986 });
    const mistaken = await save("visit", { pid: "ZQ7KXW4J", n: 2, kg: 60 });
    await call("PATCH", `records/${mistaken.id}`, {
      revision: 1,
      reason: "Wrong person",
      values: { pid: "A1" },
    });
    await call("POST", `records/${visit.id}/lock`, { revision: 1, reason: "Zelda is done" });
    // Many other records make SQLite move her rows between pages.
    await call(
      "POST",
      "screens/people/records",
      `pid,site\n${Array.from({ length: 2000 }, (_, at) => `Z${at},A`).join("\n")}`,
    );
    const [lee, ann] = [await study.join("lee"), await study.join("ann")];
    lee.type(`find\r${id}\r1\r2\rZelda Fitz\r\x02\r`);
    await lee.sees("Parked");
    ann.type("visit\rZQ7KXW4J\r3\r\x02\r");
    await ann.sees("Parked");
    expect((await call("GET", "views/roster?q=ZQ7KXW4J")).body.lines).toMatchObject([
      { everyone: 2003 },
    ]);
    expect(await stored(study)).toMatch(MARKS);

    const plan = {
      records: [
        { id, screen: "people" },
        { id: visit.id, screen: "visit" },
      ],
      redacted: [{ id: mistaken.id, screen: "visit" }],
      forms: expect.arrayContaining([
        { screen: "people", room: "desk-lee", operator: "lee", record: id },
        { screen: "visit", room: "desk-ann", operator: "ann" },
      ]),
    };
    expect((await call("DELETE", `records/${id}?dryRun=true`)).body).toEqual(plan);
    expect((await call("DELETE", `records/${id}`, WHY)).body).toMatchObject({
      status: 409,
      errors: [{ record: visit.id }, { message: "ann's parked form of visit" }],
    });
    expect((await call("DELETE", `records/${id}?cascade=true`)).status).toBe(400);
    expect((await call("DELETE", `records/${id}?cascade=true`, WHY)).body).toEqual(plan);

    expect((await stored(study)).match(MARKS)?.[0]).toBeUndefined();
    expect(JSON.stringify(study.logged)).not.toMatch(MARKS);
    expect((await call("GET", `records/${id}`)).body).toMatchObject({
      status: 410,
      detail: expect.stringMatching(/by api on .*: Withdrew/),
    });
    expect((await study.by("a")("GET", `records/${id}/history`)).body.detail).toBe(
      `Record ${id} has been erased.`,
    );
    expect((await call("POST", "screens/people/records", her, key)).status).toBe(410);
    expect((await call("GET", "queries")).body.queries).toEqual([]);
    expect((await call("GET", "views/roster?limit=1")).body.lines).toMatchObject([
      { everyone: 2002 },
    ]);
    expect((await call("GET", "screens/people/summary")).body.records).toBe(2002);
    expect((await call("GET", "screens/visit/history.csv")).text).toMatch(`${visit.id},,erased,`);
    expect(
      (await call("GET", `records/${mistaken.id}/history`)).body.revisions.map(
        ({ values }) => values,
      ),
    ).toMatchObject([
      { pid: null, who: null, n: 2, kg: 60 },
      { pid: "A1", who: "Ada Quill" },
    ]);
    expect((await save("people", { pid: "ZQ7KXW4J", site: "A" })).id).toBeGreaterThan(2000);
  });

  test("erasing a void twin leaves the records that looked up its successor", async () => {
    const { call, save } = await start();
    await save("people", { pid: "A1", name: "Typo", site: "A" });
    const early = await save("visit", { pid: "A1", n: 1 });
    await call("POST", "records/1/void", { revision: 1, ...WHY });
    await save("people", { pid: "A1", name: "Ada", site: "A" });
    await save("visit", { pid: "A1", n: 2 });
    expect(
      (await call("DELETE", "records/1?dryRun=true")).body.records.map(({ id }) => id),
    ).toEqual([1, early.id]);
  });

  test("a webhook that is behind sends only that the record was erased", async () => {
    const study = await start();
    const bodies = new Map();
    let isUp = false;
    const receiver = createServer(async (request, response) => {
      const body = `${Buffer.concat(await request.toArray())}`;
      if (isUp) bodies.set(request.headers["webhook-id"], JSON.parse(body));
      response.writeHead(isUp ? 200 : 500, { "retry-after": "1" }).end(body);
    });
    onTestFinished(() => void receiver.close());
    await once(receiver.listen(0, "127.0.0.1"), "listening");
    const flags = ["--data", study.data, ...(study.database ? ["--database", study.database] : [])];
    await octet(["webhook", "add", `http://127.0.0.1:${receiver.address().port}/`, ...flags]);
    await study.save("people", { pid: "ZQ7KXW4J", site: "A" });
    await expect
      .poll(async () => (await octet(["webhook", "list", ...flags])).stdout)
      .toContain("500");

    const erasing = await octet(["erase", "1", "--reason", "Withdrew", "--by", "Dee", ...flags]);
    expect(erasing).toMatchObject({
      code: 0,
      stdout: "This erases:\n  record 1 of people\nErased 1 record.\n",
    });
    isUp = true;
    await expect
      .poll(() => [...bodies.values()], { timeout: 20_000 })
      .toMatchObject([
        { type: "record.erased", data: { id: 1, erased: true, operator: "Dee", values: {} } },
      ]);
    expect((await stored(study)).match(MARKS)?.[0]).toBeUndefined();
  });
});

/** Erases record 1 and its visit through a database that fails as `broken` says. */
async function eraseThrough(file, broken) {
  const database = await openSqlite(file);
  const store = await storeIn(database);
  broken(database);
  const gateway = new Gateway(
    { ...store, catalog: await ScreenCatalog.open(store, SILENT) },
    SERVER,
  );
  await expect(gateway.erase(1, { ...WHY, cascade: true })).rejects.toThrow("power cut");
  const left = await Promise.all([1, 2].map((id) => gateway.records.get(id)));
  await store.close();
  return left.map((record) => record?.values.pid);
}

test("an erasure that is cut short has done all or nothing, and the next start purges the files", async () => {
  const study = await startStudy();
  await study.save("people", { pid: "ZQ7KXW4J", name: "Zelda ".repeat(20), site: "A" });
  await study.save("visit", { pid: "ZQ7KXW4J", n: 1 });
  await study.close();
  const file = join(study.data, "octet.db");
  const cut = () => Promise.reject(new Error("power cut"));
  const beforeCommit = (database) => {
    const write = database.write.bind(database);
    database.write = (work) => write((sql) => work(sql).then(cut));
  };
  expect(await eraseThrough(file, beforeCommit)).toEqual(["ZQ7KXW4J", "ZQ7KXW4J"]);
  const beforePurge = (database) => {
    const queue = database.write.bind(database);
    database.write = (work) => queue(work).then(cut);
  };
  expect(await eraseThrough(file, beforePurge)).toEqual([undefined, undefined]);
  expect(filesOf(study.data)).toMatch(MARKS);
  await (await openStore({ file })).close();
  expect(filesOf(study.data).match(MARKS)?.[0]).toBeUndefined();
});

test("an erased record leaves the terminals, the printout and an open form's lookups", async () => {
  const study = await withTwoSites(startStudy({ desks: true }));
  const [sue, ann] = [await study.join("sue"), await study.join("ann")];
  sue.type("find\r1\r");
  ann.type("visit\r\x10A1\r2\r70\r\r\rA1\r3\r");
  await sue.sees("Ada Quill");
  await ann.sees(/n +\[?3[\s\S]*Ada Quill/);
  expect((await study.call("GET", "rooms/desk-ann/printout")).text).toContain("Ada Quill");
  await study.call("DELETE", "records/1?cascade=true", WHY);
  await sue.sees("You may not see");
  await expect.poll(() => ann.text()).not.toContain("Ada Quill");
  expect((await study.call("GET", "rooms/desk-ann/printout")).text).toBe("");
  sue.type("\x0fr");
  await sue.sees("Find and correct");
});

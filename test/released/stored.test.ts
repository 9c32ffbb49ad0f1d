import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "@photostructure/sqlite";
import { describe, expect, test } from "vitest";
import { temporaryFolder } from "../helpers/folders.ts";
import { KEY } from "../helpers/form.ts";
import { describeWithPostgres, query } from "../helpers/postgres.ts";
import { octet, startServer } from "../helpers/server.ts";
import { loginBySsh } from "../helpers/terminals.ts";
import { startReceiver } from "../server/transfer/webhooks/receiver.ts";
import {
  ACCOUNTS,
  answersOf,
  deliveries,
  enter,
  hostKeyOf,
  KEYED,
  ROOMS,
  send,
} from "./fixture.ts";
import { finishStudy, studyAnswersOf } from "./study.ts";
import { finish } from "./unfinished.ts";

const RELEASES = {
  "schema-6": [opensWhole],
  "schema-13": [opensWhole, opensRowsAndUnfinishedWork],
  "schema-22": [opensWhole, opensRowsAndUnfinishedWork, opensStudy],
};

for (const [release, suites] of Object.entries(RELEASES)) {
  const check = (dumped, restore) => {
    const fixture = fixtureOf(release, dumped, restore);
    for (const suite of suites) suite(fixture);
  };
  describe(`${release}, stored in SQLite`, () => check("sqlite", restoreSqlite));

  describeWithPostgres(`${release}, stored in SQLite and copied to PostgreSQL`, (cluster) =>
    check("sqlite", async (dump, data) => {
      restoreSqlite(dump, data);
      const url = await cluster.newDatabase();
      expect(await octet(["copy", "--data", data, "--to", url])).toMatchObject({ code: 0 });
      return url;
    }),
  );

  describeWithPostgres(`${release}, stored in PostgreSQL`, (cluster) =>
    check("postgres", async (dump) => {
      const url = await cluster.newDatabase();
      await query(url, dump);
      return url;
    }),
  );
}

function restoreSqlite(dump, data) {
  const database = new DatabaseSync(join(data, "octet.db"));
  database.exec(dump);
  database.close();
}

/** `restore` fills a database from its dump, and gives its URL if it has one. */
function fixtureOf(release, dumped, restore) {
  const folder = join(import.meta.dirname, release);
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const released = JSON.parse(read(`${dumped}.json`));
  async function open() {
    const data = temporaryFolder();
    cpSync(join(folder, "screens"), join(data, "screens"), { recursive: true });
    const { hostKey, webhook } = released;
    if (hostKey) writeFileSync(join(data, "host-key"), hostKey.file, { mode: 0o600 });
    // The webhook's old port may belong to anyone by now, so it gets a receiver of this test's own.
    const receiver = await startReceiver();
    const dump = read(`${dumped}.sql`);
    const database = await restore(webhook ? dump.replace(webhook.url, receiver.url) : dump, data);
    const server = await startServer({ data, database, rooms: ROOMS, desks: true });
    return { ...server, database, receiver };
  }
  return { released, open };
}

/** Schema 13 took two rows that had changed places for edits of each other. One of them has only moved. */
function corrected(answers) {
  const own = structuredClone(answers);
  const swap = own["/api/records/12/history"]?.revisions[3];
  if (swap?.changed[0] !== "lines[2].part") return own;
  const edited = ["qty", "ordered", "amount"].map((id) => `lines[3].${id}`);
  swap.changed = ["lines[2]", ...edited, "lines[3]", "total"];
  return own;
}

function opensWhole({ released, open }) {
  const { records } = released.answers["/api/records"];
  const lastId = records.at(-1).id;
  const save = (server, values) =>
    send(server, { method: "POST", path: "/api/screens/visit/records", json: { values } });

  test("reads as it did, and a key that is sent again adds nothing", async () => {
    const server = await open();
    for (const [at, request] of KEYED.entries())
      expect(await send(server, request)).toMatchObject(released.repeats[at]);
    expect(await answersOf(server)).toMatchObject(corrected(released.answers));
  });

  test("holds its unique values, and can be corrected and added to", async () => {
    const server = await open();
    for (const values of [{ serial: "SN-5" }, { serial: "New", code: "036000291452" }])
      expect((await save(server, values)).body).toContain("already used in record");
    expect((await save(server, { serial: "SN-3" })).body).toMatchObject({ id: lastId + 1 });
    for (const { id, revision, values } of (await server.records()).slice(0, 2)) {
      const json = { revision, reason: "Recounted", values: { count: 99 } };
      const { body } = await send(server, { method: "PATCH", path: `/api/records/${id}`, json });
      expect(body.values).toEqual({ ...values, count: 99 });
    }
  });

  test("lets in the same accounts and tokens, with the same rights", async () => {
    const server = await open();
    const flags = server.database ? ["--database", server.database] : [];
    const listed = await octet(["user", "list", "--data", server.data, ...flags]);
    expect(listed.stdout.trim()).toBe(released.users);
    for (const { name, password } of ACCOUNTS) await loginBySsh({ ...server, password }, name);
    const forbidden = {};
    for (const [scope, token] of Object.entries(released.tokens)) {
      const headers = { authorization: `Bearer ${token}` };
      const status = async (method, path) => (await server.api(path, { method, headers })).status;
      expect(await status("GET", "/api/records/1")).toBe(200);
      const tries = [status("POST", "/api/records/1/void"), status("DELETE", "/api/screens/none")];
      forbidden[scope] = (await Promise.all(tries)).filter((code) => code === 403).length;
    }
    expect(forbidden).toEqual({ read: 2, write: 1, admin: 0 });
  });

  test("opens each draft where it was left, on its own version", async () => {
    const server = await open();
    for (const [room, keys, id] of [
      ["typing", `.5\r${KEY.ctrl("g")}\r`, lastId + 1],
      ["reviewing", "\r", lastId + 2],
    ]) {
      const ann = await enter(server, `ann+${room}`);
      await ann.sees("Draft restored");
      ann.type(keys);
      await ann.sees(`Saved record ${id}`);
    }
    expect((await server.records()).slice(records.length)).toMatchObject([
      {
        screenVersion: 1,
        values: { serial: "SN-10", site: "s", kg: 300, media: ["2", "3"], price: "12.50" },
        warnings: [{ field: "kg" }],
      },
      { screen: "filter", values: { R: 1000, N: 5, row: "b" } },
    ]);
  });
}

function opensRowsAndUnfinishedWork({ released, open }) {
  test("keeps what its rows looked up, worked out once, held unique and retired", async () => {
    const server = await open();
    const correct = async (id, values) => {
      const before = await server.get(`/api/records/${id}`);
      const json = { revision: before.revision, reason: "Recounted", values };
      const { body } = await send(server, { method: "PATCH", path: `/api/records/${id}`, json });
      return [before, body];
    };
    // A bolt cost 0.25 when these were ordered, and costs 0.99 now.
    for (const [id, ordered] of [
      [12, 2],
      [14, 4],
    ]) {
      const [before, after] = await correct(id, { "lines[1].qty": 10 });
      const line = { ...before.values.lines[0], qty: 10, ordered, amount: "2.50" };
      expect(after.values.lines[0]).toEqual(line);
      expect([after.missing, after.retired]).toEqual([before.missing, before.retired]);
    }
    const [, refusal] = await correct(17, { "lines[1].lots[1].lot": "L2" });
    expect(refusal).toContain("already used in record 12");
  });

  test("finishes its drafts, parked forms and unsaved design as the release did", async () => {
    expect(await finish(await open())).toMatchObject(released.finished);
  });

  test("sends a webhook's pending changes, under their old ids and its old secret", async () => {
    const { secret, pending } = released.webhook;
    const { receiver } = await open();
    expect(await deliveries(receiver, secret, pending.length)).toMatchObject(pending);
  });

  test("shows SSH clients the same host key", async () => {
    expect(await hostKeyOf(await open())).toBe(released.hostKey.shown);
  });
}

function opensStudy({ released: { study }, open }) {
  test("keeps its rules, totals, identities, queries, locks and erasures", async () => {
    expect(await studyAnswersOf(await open(), study.secrets)).toMatchObject(study.answers);
  });

  test("finishes a form that a work list opened as the release did", async () => {
    expect(await finishStudy(await open())).toEqual(study.finished);
  });
}

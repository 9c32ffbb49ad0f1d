// Uses a built release as a site would, and keeps what it stored and answered. README.md says how.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "@photostructure/sqlite";
import { expect, test } from "vitest";
import { temporaryFolder } from "../helpers/folders.ts";
import { describeWithPostgres } from "../helpers/postgres.ts";
import { run, spawnServer } from "../helpers/server.ts";
import { startReceiver } from "../server/transfer/webhooks/receiver.ts";
import { conversationWith } from "./conversation.ts";
import { ACCOUNTS, answersOf, deliveries, hostKeyOf, KEYED, ROOMS, send } from "./fixture.ts";
import { interfaceOf } from "./interface.ts";
import { addExamples, moveOn, SCREEN_FILES, useAtTerminals, useOverHttp } from "./site.ts";
import { finishStudy, runStudy, studyAnswersOf } from "./study.ts";
import { finish, leaveUnfinished } from "./unfinished.ts";

const release = process.env.OCTET_RELEASE;
const bin = join(release, "dist/server/cli/main.js");
const fixture = join(import.meta.dirname, process.env.OCTET_FIXTURE);

/** The webhook's receiver accepts this many changes, and fails from then on. */
const DELIVERED = 20;

test("its routes, flags and WebSocket messages", async () => {
  const server = await spawnServer([], { bin });
  keep("interface.json", JSON.stringify(await interfaceOf(server, bin), null, 2));
  keep("websocket.json", JSON.stringify(await conversationWith(bin), null, 2));
});

test("on SQLite", () =>
  use("sqlite", [], (data) => {
    cpSync(join(data, "screens"), join(fixture, "screens"), { recursive: true });
    return dumpSqlite(join(data, "octet.db"));
  }));

describeWithPostgres("on PostgreSQL", (cluster) => {
  test("the same", async () => {
    const url = await cluster.newDatabase();
    await use("postgres", ["--database", url], () => dumpPostgres(url));
  });
});

/** Keeps the dump of a database that has been used, and what the release then makes of it. */
async function use(database, flags, dump) {
  const data = temporaryFolder(SCREEN_FILES);
  const octet = async (input, ...args) => {
    const running = run(process.execPath, [bin, ...args, "--data", data, ...flags]);
    running.child.stdin.end(input);
    expect(await running.exited, running.stderr).toBe(0);
    return running.stdout.trim();
  };
  const rooms = ROOMS.flatMap((room) => ["--room", room]);
  const start = () => spawnServer([...flags, "--desks", ...rooms], { data, bin });

  for (const { name, role, password } of ACCOUNTS)
    await octet(password, "user", "add", name, "--role", role, "--password-stdin");
  const key = join(temporaryFolder(), "key");
  execFileSync("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-C", "", "-f", key]);
  await octet("", "user", "add", "kim", "--key", `${key}.pub`);
  const tokens = {};
  for (const scope of ["read", "write", "admin"])
    tokens[scope] = await octet("", "token", "add", `${scope}er`, "--scope", scope);
  const receiver = await startReceiver((response, count) =>
    response.writeHead(count > DELIVERED ? 503 : 204).end(),
  );
  const secret = await octet("", "webhook", "add", receiver.url);

  const server = await start();
  await useOverHttp(server);
  await useAtTerminals(server);
  await leaveUnfinished(server);
  await moveOn(server);
  const secrets = await runStudy(server, octet);
  await addExamples(server, join(release, "server/examples/screens"));
  const repeats = [];
  for (const request of KEYED) repeats.push(await send(server, request));
  const answers = await answersOf(server);
  const study = { secrets, answers: await studyAnswersOf(server, secrets) };
  const users = await octet("", "user", "list");
  const hostKey = {
    file: readFileSync(join(data, "host-key"), "utf8"),
    shown: await hostKeyOf(server),
  };
  await expect.poll(() => receiver.requests.length).toBeGreaterThan(DELIVERED);
  server.child.kill();
  expect(await server.exited).toBe(0);
  keep(`${database}.sql`, dump(data));

  Object.assign(receiver, { requests: [], answer: (response) => response.end() });
  const restarted = await start();
  const pending = await deliveries(receiver, secret, answers.events.length - DELIVERED);
  const webhook = { url: receiver.url, secret, pending };
  const finished = await finish(restarted);
  study.finished = await finishStudy(restarted);
  const kept = { tokens, users, hostKey, repeats, answers, webhook, finished, study };
  keep(`${database}.json`, JSON.stringify(kept, null, 2));
}

function dumpPostgres(url) {
  const dump = execFileSync("pg_dump", ["--inserts", "--no-owner", url], { encoding: "utf8" });
  // A blank line within a statement belongs to a stored text, and has to stay.
  const statements = dump.replace(/^(--|\\|SET |SELECT pg_catalog\.set_config).*\n/gm, "");
  return statements.replace(/;\n\n+/g, ";\n").trimStart();
}

function dumpSqlite(file) {
  const database = new DatabaseSync(file);
  const all = (sql) => database.prepare(sql).all();
  const parts = all("select type, name, sql from sqlite_schema where sql is not null");
  const statements = parts.flatMap(({ type, name, sql }) => {
    if (type !== "table") return [sql];
    const quoted = all(`pragma table_info("${name}")`).map((column) => `quote("${column.name}")`);
    const rows = all(`select ${quoted.join(" || ', ' || ")} as row from "${name}"`);
    return [sql, ...rows.map(({ row }) => `INSERT INTO "${name}" VALUES (${row})`)];
  });
  const marks = ["application_id", "user_version"].map(
    (name) => `PRAGMA ${name} = ${all(`pragma ${name}`)[0][name]}`,
  );
  database.close();
  return `${[...marks, ...statements].join(";\n")};`;
}

function keep(name, text) {
  mkdirSync(fixture, { recursive: true });
  writeFileSync(join(fixture, name), `${text.trimEnd()}\n`);
}

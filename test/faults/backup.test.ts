import {
  copyFileSync,
  cpSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "../helpers/folders.ts";
import { OCTET, octet, run, spawnServer, startServer } from "../helpers/server.ts";
import { testWith } from "../helpers/tools.ts";
import { allRecords, killHard } from "./checks.ts";

const add = (server, name) =>
  server.api("/api/screens/person/records", { method: "POST", json: { values: { name } } });

test("a backup taken while records are saved restores by the documented steps", async () => {
  const server = await spawnServer();
  await add(server, "First");
  const json = { revision: 1, reason: "Typo", values: { name: "Corrected" } };
  await server.api("/api/records/1", { method: "PATCH", json });
  const backups = temporaryFolder();
  const file = join(backups, "copy.db");
  const backup = run(process.execPath, [OCTET, "backup", file, "--data", server.data]);
  while (backup.child.exitCode === null) expect((await add(server, "More")).status).toBe(201);
  expect(await backup.exited, backup.stderr).toBe(0);
  expect(readdirSync(backups)).toEqual(["copy.db"]);
  expect(statSync(file).mode & 0o777).toBe(0o600);

  const data = temporaryFolder();
  copyFileSync(file, join(data, "octet.db"));
  for (const name of ["screens", "host-key"]) {
    cpSync(join(server.data, name), join(data, name), { recursive: true });
  }
  const restored = await spawnServer([], { data });
  const count = Number(/Backed up ([\d,]+)/.exec(backup.stdout)[1].replaceAll(",", ""));
  expect(await allRecords(restored)).toEqual((await allRecords(server)).slice(0, count));
  for (const path of ["/api/records/1/history", "/api/screens/person"]) {
    expect(await restored.get(path)).toEqual(await server.get(path));
  }
  expect((await (await add(restored, "Next")).json()).id).toBe(count + 1);
});

test("a backup after kill -9 holds what was only in the log", async () => {
  const server = await spawnServer();
  await add(server, "Ann");
  await killHard(server);
  const file = join(temporaryFolder(), "copy.db");
  expect((await octet(["backup", file, "--data", server.data])).stdout).toContain("1 record to");
});

test("a backup that cannot be made takes one line, and changes nothing", async () => {
  const { data, close } = await startServer();
  await close();
  const folder = temporaryFolder({ "old.db": "mine" });
  symlinkSync(data, join(folder, "alias"));
  const spoilt = temporaryFolder();
  writeFileSync(
    join(spoilt, "octet.db"),
    readFileSync(join(data, "octet.db")).fill(7, 4096, 40_000),
  );
  const url = "postgres://localhost/octet";
  for (const [args, cause, env] of [
    [["old.db", "--data", data], "already exists"],
    [["alias/octet.db", "--data", data], "live database"],
    [["alias/octet.db-wal", "--data", data], "live database"],
    [["missing/new.db", "--data", data], "no folder missing"],
    [["new.db"], "no database at"],
    [["new.db", "--data", spoilt], "malformed"],
    [["new.db", "--data", data, "--database", url], "pg_dump"],
    [["new.db", "--data", data], "pg_dump", { OCTET_DATABASE: url }],
  ]) {
    const { code, stderr } = await octet(["backup", ...args], { cwd: folder, env });
    expect([code, ...stderr.trim().split("\n")]).toEqual([1, expect.stringContaining(cause)]);
  }
  expect(readdirSync(folder)).toEqual(["alias", "old.db"]);
  expect(readFileSync(join(folder, "old.db"), "utf8")).toBe("mine");
});

testWith("prlimit")("a backup that fills the disk leaves no file", async () => {
  const { data } = await startServer();
  const folder = temporaryFolder();
  const args = [OCTET, "backup", join(folder, "copy.db"), "--data", data];
  const backup = run("prlimit", ["--fsize=40000", process.execPath, ...args]);
  expect(await backup.exited).toBe(1);
  expect(backup.stderr).toContain("was not copied");
  expect(readdirSync(folder)).toEqual([]);
});

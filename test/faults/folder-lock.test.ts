import { expect, test } from "vitest";
import { octet, spawnServer, startServer } from "../helpers/server.ts";
import { killHard } from "./checks.ts";

test("a second server on a data folder is refused, until the first is killed", async () => {
  const first = await spawnServer();
  const second = await octet([
    "serve",
    "--data",
    first.data,
    "--ssh-port",
    "0",
    "--http-port",
    "0",
  ]);
  expect([second.code, ...second.stderr.trim().split("\n")]).toEqual([
    1,
    expect.stringContaining(`Another server is using ${first.data}`),
  ]);
  expect(await first.records()).toEqual([]);
  for (const command of ["user", "token"]) {
    expect(await octet([command, "list", "--data", first.data])).toMatchObject({ code: 0 });
  }
  await killHard(first);
  expect(await (await spawnServer([], first)).records()).toEqual([]);
});

test("a refusal within one process leaves the folder locked, and closing frees it", async () => {
  const { data, close } = await startServer();
  await expect(startServer({ data })).rejects.toThrow("Another server");
  await expect(spawnServer([], { data })).rejects.toThrow("Another server");
  await close();
  await startServer({ data });
});

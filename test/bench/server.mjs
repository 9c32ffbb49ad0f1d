import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { launch, temporaryFolder } from "./cleanup.mjs";
import { fill, SCREEN } from "./sample-records.mjs";

/** A data folder whose one screen, `sample`, is this YAML. */
export function dataFolder(screen) {
  const data = temporaryFolder();
  mkdirSync(join(data, "screens"));
  writeFileSync(join(data, "screens", "sample.yaml"), screen);
  return data;
}

/** The built server as a process of its own, on free loopback ports, open on `sample` or its menu. */
export async function startServer(data, { dist, nodeFlags, atMenu }, flags = []) {
  const [password, token] = [randomUUID(), randomUUID()];
  const serve = [join(dist, "server/cli/main.js"), "serve", "--data", data];
  if (!atMenu) serve.push("--screen", "sample");
  const address = ["--host", "127.0.0.1", "--ssh-port", "0", "--http-port", "0"];
  const { pid, output, stop } = await launch(
    process.execPath,
    [...nodeFlags, ...serve, ...address, ...flags],
    {
      env: { OCTET_PASSWORD: password, OCTET_TOKEN: token },
      isReady: (printed) => printed.includes("/api/records"),
    },
  );
  return {
    pid,
    url: /(http:\/\/[^/\s]+)\/api\/records/.exec(output)[1],
    ssh: { port: Number(/ssh -p (\d+)/.exec(output)[1]), password },
    token,
    atMenu,
    stop,
  };
}

/** One page of the saved records. */
export async function fetchRecords({ url, token }, after, limit) {
  const answer = await fetch(`${url}/api/records?screen=sample&limit=${limit}&after=${after}`, {
    headers: { authorization: `Bearer ${token}` },
    signal: AbortSignal.timeout(60_000),
  });
  if (!answer.ok) throw new Error(`The records were refused: ${await answer.text()}`);
  return answer.json();
}

export const residentMegabytes = (server) => megabytes(server, "VmRSS");
export const peakMegabytes = (server) => megabytes(server, "VmHWM");

function megabytes({ pid }, name) {
  const status = readFileSync(`/proc/${pid}/status`, "utf8");
  return (new RegExp(`${name}:\\s+(\\d+)`).exec(status)[1] * 1024) / 1e6;
}

/** A data folder whose screen `sample` has so many made-up records. */
export async function filledFolder(settings, records = settings.records) {
  const data = dataFolder(SCREEN);
  // The first start makes the tables.
  await (await startServer(data, settings)).stop();
  fill(join(data, "octet.db"), records);
  return data;
}

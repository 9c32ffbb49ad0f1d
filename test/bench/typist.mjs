import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import ssh2 from "ssh2";

/** Quicker than a person, so that a short run has enough keys for a 99th percentile. */
const KEY_GAP_MS = 5;
const PATIENCE_MS = 60_000;

/** Joins over SSH a room that opens on a form. */
export async function seatTypist({ sshPort: port, password }) {
  const client = new ssh2.Client();
  await once(client.connect({ host: "127.0.0.1", port, username: "ann", password }), "ready");
  client.setNoDelay(true);
  const channel = await promisify(client.shell.bind(client))({ cols: 80, rows: 24, term: "xterm" });
  const echo = () => once(channel, "data", { signal: AbortSignal.timeout(PATIENCE_MS) });
  await echo();
  let keys = 0;

  /** Types and erases a letter until `work` settles. Gives each key's wait, in milliseconds. */
  async function echoesUntil(work) {
    let working = true;
    Promise.allSettled([work]).then(() => {
      working = false;
    });
    const waits = [];
    while (working) {
      const echoed = echo();
      const start = performance.now();
      channel.write(keys++ % 2 ? "\x7f" : "x");
      await echoed;
      waits.push(performance.now() - start);
      await sleep(KEY_GAP_MS);
    }
    return waits;
  }
  return { echoesUntil, leave: () => client.on("error", () => {}).end() };
}

export function percentile(samples, rank) {
  return samples.toSorted((a, b) => a - b)[Math.ceil((samples.length * rank) / 100) - 1];
}

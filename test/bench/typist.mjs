import { setTimeout as sleep } from "node:timers/promises";
import { Terminals } from "./terminals.mjs";

/** Quicker than a person, so that a short run has enough keys for a 99th percentile. */
export const KEY_GAP_MS = 5;

/** Joins over SSH, alone, a room that opens on a form. */
export async function seatTypist(server) {
  const terminal = await Terminals.join(server.ssh, { count: 1 });
  let keys = 0;

  /** Types and erases a letter until `work` settles. Gives each key's wait, in milliseconds. */
  async function echoesUntil(work) {
    let working = true;
    Promise.allSettled([work]).then(() => {
      working = false;
    });
    const waits = [];
    while (working) {
      waits.push(await terminal.press(keys++ % 2 ? "\x7f" : "x"));
      await sleep(KEY_GAP_MS);
    }
    return waits;
  }
  return { echoesUntil, leave: () => terminal.leave() };
}

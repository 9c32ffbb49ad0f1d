// From a keystroke to its arrival at all eight terminals: Octet, the peer and the floor.
import { randomUUID } from "node:crypto";
import { fileURLToPath } from "node:url";
import { launch } from "./cleanup.mjs";
import { FIELDS, labelOf, screenOf } from "./form.mjs";
import { missingTools, startPeer } from "./peer.mjs";
import { median, report, reportRatio, reportWaits } from "./report.mjs";
import { Rig, takeTurns } from "./rig.mjs";
import { dataFolder, startServer } from "./server.mjs";

const FLOOR_SERVER = fileURLToPath(new URL("floor-server.mjs", import.meta.url));
const ERASE_LINE = "\r\x1b[K";

export async function echo(settings) {
  const server = await startServer(dataFolder(screenOf(FIELDS)), settings);
  const rigs = { Octet: await Rig.join(server.ssh, labelOf(1)), floor: await floorRig() };
  const missing = missingTools();
  if (missing.length > 0)
    console.log(`The peer is left out. Not installed: ${missing.join(", ")}.`);
  else rigs.peer = await Rig.join(await startPeer(), labelOf(1));

  const results = await takeTurns(Object.values(rigs), settings.rounds, async (rig, gap) => {
    const run = await rig.typeRun(gap);
    await rig.clear();
    return run;
  });
  const [octet, floor, peer] = Object.keys(rigs).map((name, at) => summarise(name, results[at]));
  if (peer) reportRatio("floor / peer, median", floor.median, peer.median);
  if (peer) reportRatio("Octet / peer, median", octet.median, peer.median, 0.8);
  reportRatio("Octet / floor, median", octet.median, floor.median, 1.15);
  report("Octet, bytes for each character", octet.bytes, 1);
}

async function floorRig() {
  const password = randomUUID();
  const { output } = await launch(process.execPath, [FLOOR_SERVER], {
    env: { PASSWORD: password },
    isReady: (printed) => /port \d+\n/.test(printed),
  });
  return Rig.join({ port: Number(/port (\d+)/.exec(output)[1]), password }, "Ready", ERASE_LINE);
}

function summarise(name, runs) {
  const waits = runs.flatMap((run) => run.waits);
  const bytes = runs.reduce((sum, run) => sum + run.bytes, 0) / runs.length;
  reportWaits(name, waits, `, ${bytes.toFixed(2)} bytes a key`);
  return { median: median(waits), bytes };
}

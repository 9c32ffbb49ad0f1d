// The memory that `octet copy` takes for a large store, over that for an empty one.
import { join } from "node:path";
import { launch } from "./cleanup.mjs";
import { startPostgres } from "./postgres.mjs";
import { report } from "./report.mjs";
import { filledFolder, peakMegabytes } from "./server.mjs";

/** Keeps the command alive once it is done, so that its peak can be read. */
const LINGER = "--import=data:text/javascript,setInterval(()=>{},1e6)";

export async function copy(settings) {
  const newDatabase = await startPostgres();
  if (!newDatabase) return;
  const empty = await peakOfCopy(0, await newDatabase("empty"), settings);
  const full = await peakOfCopy(settings.records, await newDatabase("filled"), settings);
  report(`memory added, MB (${empty.toFixed(0)} to ${full.toFixed(0)} MB)`, full - empty, 50);
}

async function peakOfCopy(records, url, settings) {
  const data = await filledFolder(settings, records);
  const main = join(settings.dist, "server/cli/main.js");
  const start = performance.now();
  const command = await launch(
    process.execPath,
    [...settings.nodeFlags, LINGER, main, "copy", "--data", data, "--to", url],
    { isReady: (printed) => /Copied|octet:/.test(printed), timeoutMs: 3_600_000 },
  );
  if (!command.output.includes(`Copied and checked ${records.toLocaleString("en")} records`))
    throw new Error(command.output);
  console.log(`${records} records: ${((performance.now() - start) / 1000).toFixed(1)} s`);
  return peakMegabytes(command);
}

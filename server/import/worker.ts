// The thread that decodes, parses and checks one file, so that none of this holds up typing.
import { appendFileSync, readSync } from "node:fs";
import { constants, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { OctetError } from "../../screens/errors.ts";
import { readScreen } from "../../screens/files/read-screen.ts";
import { checkRows, type Tally } from "./check-rows.ts";
import { csvSource } from "./csv.ts";
import { addFaults } from "./faults.ts";
import { jsonLinesSource } from "./json-lines.ts";
import type { Target } from "./source.ts";
import type { Spooled } from "./spool.ts";

export interface Job {
  /** The descriptor of the spool, whose first `size` bytes are the file. */
  readonly spool: number;
  readonly size: number;
  readonly format: "csv" | "jsonl";
  readonly charset?: string;
  readonly name: string;
  readonly source: string;
  readonly earlierSources: readonly string[];
}

export interface Outcome extends Tally {
  readonly batches: Spooled[];
  ignoredColumns: readonly string[];
}

// Only on Linux does a thread have a priority of its own. Elsewhere this would slow the server.
if (process.platform === "linux") setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
parentPort?.postMessage(await check(workerData));

async function check(job: Job): Promise<Outcome> {
  const outcome: Outcome = {
    faults: { listed: [], total: 0 },
    warnings: 0,
    batches: [],
    ignoredColumns: [],
  };
  const bytes = Buffer.alloc(job.size);
  readSync(job.spool, bytes, 0, job.size, 0);
  const target = targetOf(job);
  try {
    const source = await (job.format === "csv" ? csvSource : jsonLinesSource)(
      bytes,
      target,
      job.charset,
    );
    outcome.ignoredColumns = source.ignoredColumns;
    for await (const batch of checkRows(target.screen, source.rows, outcome)) {
      // Once a file is refused, only its claims are of use: to find the rest of its faults.
      const records = outcome.faults.total === 0 ? append(job, batch.records) : 0;
      outcome.batches.push({ count: batch.count, records, claims: append(job, batch.claims) });
    }
  } catch (error) {
    if (!(error instanceof OctetError) || error.faults.length === 0) throw error;
    addFaults(outcome.faults, error.faults);
  }
  return outcome;
}

function append({ spool }: Job, text: string): number {
  appendFileSync(spool, text);
  return Buffer.byteLength(text);
}

/** Earlier versions are read only if a file has a column that the present one lacks. */
function targetOf({ name, source, earlierSources }: Job): Target {
  let earlier: ReadonlySet<string> | undefined;
  const idsIn = (text: string): string[] => readScreen(name, text).fields.map(({ id }) => id);
  return {
    screen: readScreen(name, source),
    had(id: string): boolean {
      earlier ??= new Set(earlierSources.flatMap(idsIn));
      return earlier.has(id);
    },
  };
}

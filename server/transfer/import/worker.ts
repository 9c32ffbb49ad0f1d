// The thread that decodes, parses and checks one file, so that none of this holds up typing.

import { appendFileSync, readSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { type ErrorCode, type Fault, OctetError } from "../../../screens/errors.ts";
import type { Moment } from "../../../screens/fields/moment.ts";
import { giveWayToTyping } from "../../util/threads.ts";
import { type Ask, askingOver, lookingUp } from "./channel.ts";
import { checkRows, type Findings } from "./check-rows.ts";
import { addFaults } from "./faults.ts";
import { withLookups } from "./lookups.ts";
import { quoteCells } from "./quote-cells.ts";
import type { RecordFile } from "./record-file.ts";
import { type FileFormat, sourceOf } from "./sources.ts";
import type { Spooled } from "./spool.ts";
import { ImportTarget, type TargetSources } from "./target.ts";
import { type Updates, UpdateTally } from "./updates/tally.ts";
import { updatingRows } from "./updates/updating-rows.ts";

export interface ImportJob extends TargetSources, FileFormat {
  /** The descriptor of the spool, whose first `size` bytes are the file. */
  readonly spool: number;
  readonly size: number;
  readonly now: Moment;
  /** Whether the totals of some version of the screen read its own records. */
  readonly countsItself?: boolean;
  /** Whether faults and remarks are to quote their cells. */
  readonly cells?: boolean;
  /** Faults that were found earlier. If given, their cells are quoted and no row is checked. */
  readonly known?: readonly Fault[];
}

export interface CheckedFile extends Findings {
  readonly batches: Spooled[];
  ignoredColumns: readonly string[];
  ignoredSheets?: readonly string[] | undefined;
  advice?: string | undefined;
  updates?: Updates;
  /**
   * Why the whole file is refused. It is plain data, since an error loses its class between
   * threads.
   */
  refusal?: { readonly code: ErrorCode; readonly cause: string };
}

giveWayToTyping();
const port = parentPort;
port?.postMessage(await check(workerData, askingOver(port)));

async function check(job: ImportJob, ask: Ask): Promise<CheckedFile> {
  const outcome: CheckedFile = {
    faults: { listed: [...(job.known ?? [])], total: 0 },
    remarks: {},
    warnings: 0,
    batches: [],
    ignoredColumns: [],
  };
  const bytes = Buffer.alloc(job.size);
  readSync(job.spool, bytes, 0, job.size, 0);
  const target = new ImportTarget(job);
  let source: RecordFile | undefined;
  try {
    const { open, ...sheets } = await sourceOf(bytes, target, job);
    Object.assign(outcome, sheets);
    source = open();
    const given = job.known ? [] : source.rows;
    const tally = new UpdateTally(outcome.sheets);
    const rows = target.mode
      ? updatingRows({ target, now: job.now, ask, tally, countsItself: job.countsItself }, given)
      : withLookups(
          target.screen,
          given,
          job.now,
          lookingUp(ask, target.version),
          job.countsItself ? ask : undefined,
        );
    for (const batch of checkRows(target.screen, rows, outcome)) {
      // After a fault, no records are spooled. The unique values still are, to find any clashes.
      const records = outcome.faults.total === 0 ? append(job, batch.records) : 0;
      const claims = append(job, batch.claims);
      const released = batch.released === undefined ? undefined : append(job, batch.released);
      outcome.batches.push({ count: batch.count, records, claims, released });
    }
    outcome.updates = tally.outcome();
    outcome.ignoredColumns = [...source.ignored];
    outcome.advice = source.advice;
  } catch (error) {
    if (!(error instanceof OctetError)) throw error;
    if (error.faults.length === 0) outcome.refusal = { code: error.code, cause: error.message };
    addFaults(outcome.faults, error.faults);
  }
  if (job.cells && source) {
    const remarks = Object.values(outcome.remarks).flatMap(({ first }) => first);
    quoteCells(source, [...outcome.faults.listed, ...remarks], target, outcome.sheets);
  }
  return outcome;
}

function append({ spool }: ImportJob, text: string): number {
  appendFileSync(spool, text);
  return Buffer.byteLength(text);
}

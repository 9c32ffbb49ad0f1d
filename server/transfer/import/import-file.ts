import { createHash } from "node:crypto";
import type { FileHandle } from "node:fs/promises";
import type { Readable } from "node:stream";
import { type Fault, OctetError } from "../../../screens/errors.ts";
import { uniqueIdsOf } from "../../../screens/fields/unique-key.ts";
import { momentOf } from "../../../sessions/clock.ts";
import { Queue } from "../../../sessions/queue.ts";
import type { Gateway } from "../../../sessions/records/gateway.ts";
import { Ledger, OutOfDate } from "../../../sessions/records/totals/ledger.ts";
import type { ServedScreen } from "../../../sessions/storage/catalog.ts";
import type { Batch, Corrections, NewImport } from "../../../sessions/storage/imports.ts";
import { screenIsLocked } from "../../../sessions/storage/locks.ts";
import type { WriteCheck } from "../../../sessions/storage/records.ts";
import type { Store } from "../../store/store.ts";
import { openNamelessFile } from "../../util/disk/nameless-file.ts";
import { addFaults, refusalOf } from "./faults.ts";
import { placed } from "./places.ts";
import type { Remarks } from "./remarks.ts";
import { responderFor } from "./responder.ts";
import type { FileFormat } from "./sources.ts";
import {
  type BatchKind,
  batchesIn,
  countOf,
  explainSpoolFailure,
  receiveUpload,
  type Upload,
} from "./spool.ts";
import { checkInThread } from "./thread.ts";
import type { Updates } from "./updates/tally.ts";
import type { CheckedFile, ImportJob } from "./worker.ts";

type Screens = Store["screens"];

export interface ImportRequest extends FileFormat, Pick<ImportJob, "ignore" | "cells" | "mode"> {
  readonly body: Readable;
  readonly screen: ServedScreen;
  readonly gateway: Gateway;
  /**
   * An idempotency key. The same file, with the same key, `ignore` and `sheet`, is imported once.
   */
  readonly key?: string;
  /** Whether to refuse a file already imported into this screen, with any key and `ignore`. */
  readonly once?: boolean;
  /** The reason that each correction stores. */
  readonly reason?: string;
  /** Whether to check the file and say what would change, without changing anything. */
  readonly dryRun?: boolean;
  /** The `preview` of a dry run. The import is refused if it would now do anything else. */
  readonly preview?: string;
  /** Cancels the import, unless saving has begun. */
  readonly signal: AbortSignal;
}

export interface Imported extends Remarks {
  readonly imported: number;
  readonly updated?: number;
  readonly unchanged?: number;
  readonly changes?: Updates["changes"];
  readonly changeCount?: number;
  readonly preview?: string;
  readonly ignoredColumns?: readonly string[];
  readonly ignoredSheets?: readonly string[];
  readonly advice?: string;
  /** How many soft checks the records fail. */
  readonly warnings?: number;
}

/** Imports run one at a time, which bounds memory and keeps two with the same key from racing. */
const queue = new Queue();

/** Saves every row of a file or none. Rejects with `bad-values` and the faults, by row. */
export async function importFile(screens: Screens, request: ImportRequest): Promise<Imported> {
  const spool = await openNamelessFile().catch(explainSpoolFailure);
  try {
    // The upload is received outside the queue, so that a slow sender holds up nobody else.
    const upload = await receiveUpload(request.body, spool);
    return await queue.add(
      async () =>
        (await earlierAnswer(request, upload)) ??
        importUntilCurrent(screens, request, spool, upload),
    );
  } catch (error) {
    return explainSpoolFailure(error);
  } finally {
    await spool.close();
  }
}

/** Returns a digest of the file and the options that change what it does. */
function digestOf({ digest }: Upload, { ignore, sheet, mode }: Partial<ImportRequest>): string {
  const asked = [
    ...[...new Set(ignore)].sort(),
    ...(sheet === undefined ? [] : [{ sheet }]),
    ...(mode ? [{ mode }] : []),
  ];
  if (asked.length === 0) return digest;
  return createHash("sha256")
    .update(JSON.stringify([digest, ...asked]))
    .digest("hex");
}

async function earlierAnswer(
  request: ImportRequest,
  upload: Upload,
): Promise<Imported | undefined> {
  const { key, gateway } = request;
  const receipt =
    key === undefined || request.dryRun ? undefined : await gateway.imports.receipt(key);
  if (!receipt) return undefined;
  if (receipt.digest === digestOf(upload, request)) return JSON.parse(receipt.answer);
  throw new OctetError(
    "conflict",
    "This Idempotency-Key was used for a different file, or with other columns to ignore or another sheet.",
  );
}

/** A file that has been received and checked. Its batches wait in the spool. */
interface Received {
  readonly upload: Upload;
  readonly checked: CheckedFile;
  readonly submittedAt: string;
  batches(kind: BatchKind): AsyncIterable<Batch>;
}

/** How often a file is checked, if other saves keep changing what its totals read. */
const MOST_CHECKS = 5;

async function importUntilCurrent(
  screens: Screens,
  request: ImportRequest,
  spool: FileHandle,
  upload: Upload,
): Promise<Imported> {
  for (let checks = 0; checks < MOST_CHECKS; checks++) {
    try {
      return await importUpload(screens, request, spool, upload);
    } catch (error) {
      if (!(error instanceof OutOfDate)) throw error;
      await spool.truncate(upload.size);
    }
  }
  throw new OctetError(
    "conflict",
    "Nothing was imported: other saves kept changing its totals. Send the file again.",
  );
}

async function importUpload(
  screens: Screens,
  request: ImportRequest,
  spool: FileHandle,
  upload: Upload,
): Promise<Imported> {
  const { screen, gateway, format, charset, sheet, ignore, cells, mode, signal } = request;
  const { name, source } = screen;
  const submittedAt = new Date().toISOString();
  const job = {
    ...{
      spool: spool.fd,
      size: upload.size,
      format,
      charset,
      sheet,
      ignore,
      cells,
      mode,
      name,
      source,
    },
    earlierSources: await sourcesBefore(screens, screen),
    now: momentOf(submittedAt),
    countsItself: (await gateway.catalog.versions(name)).some(({ logic }) =>
      [...logic.totals.values()].some((total) => total.screen === name),
    ),
  };
  const ledger = new Ledger(gateway);
  const check = (known?: readonly Fault[]): Promise<CheckedFile> =>
    checkInThread({ ...job, known }, signal, responderFor(gateway, screen, ledger));
  const checked = await check();
  const received: Received = {
    upload,
    checked,
    submittedAt,
    batches: (kind) => batchesIn(spool, upload, checked.batches, kind),
  };
  await requireSound(request, received, check);
  const answer = answerOf(request, checked);
  const { changes, changeCount, digest } = checked.updates ?? {};
  const preview = createHash("sha256")
    .update(`${digestOf(upload, request)} ${screen.version} ${digest}`)
    .digest("hex");
  if (request.dryRun) return { ...answer, changes, changeCount, preview };
  if (request.preview !== undefined && request.preview !== preview)
    throw new OctetError(
      "conflict",
      "Nothing was imported: the records, the screen or the file have changed since the preview.",
    );
  signal.throwIfAborted();
  // Catching up here leaves few changes for the transaction to go through.
  if (await ledger.catchUp())
    throw new OutOfDate("conflict", "Records that its totals read have changed.");
  await save(request, received, answer, ledger.confirm);
  return answer;
}

/** An update is never refused as a repeat, since sending it again duplicates nothing. */
function fileOf(
  { mode, once = false }: ImportRequest,
  { upload, checked }: Received,
): NewImport["file"] {
  // The digest needs the sheet's name, which is known only after the check.
  return { digest: digestOf(upload, { sheet: checked.sheets?.[0] }), once: once && !mode };
}

/** @throws OctetError if the file has faults, or holds unique values that saved records have. */
async function requireSound(
  request: ImportRequest,
  received: Received,
  checkAgain: (known: readonly Fault[]) => Promise<CheckedFile>,
): Promise<void> {
  const [{ screen, gateway, cells }, { checked, batches }] = [request, received];
  const { faults, refusal } = checked;
  if (refusal) {
    const message = refusal.cause.replace(/^it/, "the file");
    throw new OctetError(refusal.code, `Nothing was imported: ${message}.`, [{ message }]);
  }
  // A repeated file is refused here, before its unique values would be reported as clashes.
  const file = fileOf(request, received);
  if (file?.once) await gateway.imports.refuseKnownFile(screen.name, file.digest);
  const ownFaults = faults.total;
  for await (const batch of uniqueIdsOf(screen).uniqueIds.length > 0 ? batches("new") : [])
    addFaults(faults, await gateway.imports.clashes(screen.name, batch));
  const corrections = correctionsOf(request, received);
  if (corrections?.movesClaims)
    addFaults(faults, await gateway.imports.clashesOfCorrections(screen.name, corrections));
  // The checking thread has ended before clashes are found, so a second one quotes their cells.
  const { listed } =
    cells && faults.total > ownFaults ? (await checkAgain(faults.listed)).faults : faults;
  if (faults.total > 0) throw refusalOf({ ...faults, listed }, checked.sheets);
  if (countOf(checked.batches, "new") > 0 && (await gateway.locks.isLocked(screen.name)))
    throw screenIsLocked(screen.name);
  // A real import meets the access rules as it is saved.
  const rows = { batches: () => batches("new"), corrections };
  if (request.dryRun) await gateway.imports.requireRights(screen, rows).catch(placing(checked));
}

function correctionsOf(
  { mode, reason = "" }: ImportRequest,
  { checked, batches }: Received,
): Corrections | undefined {
  if (!mode) return undefined;
  const none = "{}".length;
  return {
    count: countOf(checked.batches, "corrections"),
    reason,
    movesClaims: checked.batches.some(
      ({ claims, released }) => released !== undefined && claims + released > 2 * none,
    ),
    batches: () => batches("corrections"),
  };
}

function answerOf({ mode }: ImportRequest, checked: CheckedFile): Imported {
  const {
    batches,
    updates,
    ignoredColumns,
    ignoredSheets = [],
    advice,
    warnings,
    remarks,
  } = checked;
  return {
    imported: countOf(batches, "new"),
    ...(mode && { updated: countOf(batches, "corrections"), unchanged: updates?.unchanged }),
    ...(ignoredColumns.length > 0 && { ignoredColumns }),
    ...(ignoredSheets.length > 0 && { ignoredSheets }),
    ...(advice && { advice }),
    ...(warnings > 0 && { warnings }),
    ...remarks,
  };
}

async function save(
  request: ImportRequest,
  received: Received,
  answer: Imported,
  check: WriteCheck,
): Promise<void> {
  const [{ screen, gateway, key }, { upload, checked, submittedAt, batches }] = [request, received];
  const saving = gateway.saveAll(screen, {
    check,
    submittedAt,
    count: answer.imported,
    bytes: checked.batches.reduce((sum, { records, claims }) => sum + records + claims, 0),
    batches: () => batches("new"),
    corrections: correctionsOf(request, received),
    file: fileOf(request, received),
    receipt:
      key === undefined
        ? undefined
        : { key, digest: digestOf(upload, request), answer: JSON.stringify(answer) },
  });
  await saving.catch(placing(checked));
}

/** Returns a function that throws an error again, with its faults placed on the file's sheets. */
function placing({ sheets }: CheckedFile): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof OctetError) || error.faults.length === 0) throw error;
    throw new OctetError(
      error.code,
      error.message,
      error.faults.map((fault) => placed(fault, sheets)),
    );
  };
}

async function sourcesBefore(screens: Screens, { name, version }: ServedScreen): Promise<string[]> {
  const sources = Array.from({ length: version - 1 }, (_, at) => screens.source(name, at + 1));
  return (await Promise.all(sources)).filter((source) => source !== undefined);
}

import { userInfo } from "node:os";
import { createInterface } from "node:readline/promises";
import { Command, InvalidArgumentError } from "commander";
import { OctetError } from "../../screens/errors.ts";
import { plural } from "../../screens/text/phrases.ts";
import { printable } from "../../screens/text/width.ts";
import { SILENT } from "../../sessions/log.ts";
import {
  type ErasureRequest,
  formInWords,
  refuseOthers,
} from "../../sessions/records/erasure/erase.ts";
import type { Erased } from "../../sessions/records/erasure/plan.ts";
import { checkedReason } from "../../sessions/records/reasons.ts";
import { checkedName } from "../../sessions/rooms/movable-seat.ts";
import { addStoreFlags, type StoreFlags, withStore } from "./store-flags.ts";

interface Flags extends StoreFlags, ErasureRequest {
  readonly by?: string;
  readonly yes?: boolean;
}

export function eraseCommand(): Command {
  const command = new Command("erase")
    .description("erase a record, and every copy of its values, for good")
    .argument("<id>", "the record's number", readId)
    .option("--reason <text>", "why; it is kept, so it should name nobody")
    .option("--cascade", "erase the records and unsaved forms that look it up too")
    .option("--dry-run", "only list what would be erased")
    .option("--by <name>", "who erases it (default: your login name)")
    .option("--yes", "at a terminal, do not ask first")
    .action(run);
  return addStoreFlags(command);
}

function readId(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It is not a record's number.");
}

async function run(id: number, flags: Flags): Promise<void> {
  if (!flags.dryRun) checkedReason(flags.reason ?? "", "flag");
  const operator = checkedName(flags.by ?? userInfo().username);
  // These modules are imported on demand, so that other commands start faster.
  const { ScreenCatalog } = await import("../catalog/screen-catalog.ts");
  const { Gateway } = await import("../../sessions/records/gateway.ts");
  await withStore(flags, async (store) => {
    const catalog = await ScreenCatalog.open(store, SILENT);
    const gateway = new Gateway({ ...store, catalog }, { operator, role: "supervisor" });
    const plan = await gateway.erase(id, { dryRun: true });
    console.log(["This erases:", ...linesOf(plan)].join("\n  "));
    if (flags.dryRun) return console.log("Nothing was erased, since this is a dry run.");
    if (!flags.cascade) refuseOthers(plan, "Add --cascade");
    if (process.stdin.isTTY && !flags.yes) await requireConsent(id);
    const { records } = await gateway.erase(id, flags);
    console.log(`Erased ${plural(records.length, "record")}.`);
  });
}

function linesOf({ records, redacted, forms }: Erased): string[] {
  const lines = [
    ...records.map(({ id, screen }) => `record ${id} of ${screen}`),
    ...redacted.map(
      ({ id, screen }) => `what earlier revisions of record ${id} of ${screen} looked up`,
    ),
    ...forms.map(formInWords),
  ];
  return lines.map(printable);
}

async function requireConsent(id: number): Promise<void> {
  const reader = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await reader
    .question(`This cannot be undone. To go on, type ${id}: `)
    .catch(() => "");
  reader.close();
  if (answer.trim() !== String(id)) throw new OctetError("bad-request", "Nothing was erased.");
}

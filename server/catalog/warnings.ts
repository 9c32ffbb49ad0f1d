// What the log says about a screen that goes into service, though something is amiss.

import type { Screen } from "../../screens/definition/screen.ts";
import type { BrokenLookup } from "../../screens/sources/broken-lookups.ts";
import type { Log } from "../../sessions/log.ts";
import type { RecordReader } from "../../sessions/storage/records.ts";

const MOST_LOGGED = 20;

/** Logs one line for each screen, since a large screen may have thousands of lookups. */
export function warnOfLookups(log: Log, broken: readonly BrokenLookup[]): void {
  for (const screen of new Set(broken.map((each) => each.screen))) {
    const own = broken.filter((each) => each.screen === screen);
    const fields = own.map(({ field }) => field).join(", ");
    const cause = [...new Set(own.map(({ message }) => message))].join("; ");
    log.warn("A screen has a broken lookup", { screen, fields, cause });
  }
}

/** Logs the records that share an identity. It never rejects, since the store may be closing. */
export async function warnOfClashes(
  log: Log,
  records: Pick<RecordReader, "clashes">,
  { name, identity }: Screen,
): Promise<void> {
  const clashes = identity ? await records.clashes(name, identity).catch(() => []) : [];
  if (clashes.length === 0) return;
  const listed = clashes.slice(0, MOST_LOGGED).map((ids) => ids.slice(0, MOST_LOGGED).join(", "));
  log.warn("Some records share an identity", {
    screen: name,
    identities: clashes.length,
    records: listed.join("; "),
  });
}

import type { CheckedRecord } from "../../../screens/checking/check-record.ts";
import { findField, type Screen } from "../../../screens/definition/screen.ts";
import { faultAt, OctetError } from "../../../screens/errors.ts";
import { columnsOf, PIPED } from "../../../screens/fields/field.ts";
import { encode } from "../../../screens/fields/field-types.ts";
import { valueIn } from "../../../screens/fields/value.ts";
import { say } from "../../../screens/messages/message.ts";
import { changesBetween } from "../../../screens/records/differences.ts";

/**
 * Refuses a save whose typist saw other results than it would store. `seen` is the record as her
 * form had it, and `checked` is the same record with its totals worked out afresh.
 * @throws OctetError (`conflict`) with a fault for each value that she can see, and each new warning.
 */
export function requireAsSeen(screen: Screen, seen: CheckedRecord, checked: CheckedRecord): void {
  const labels = columnsOf(screen.fields).flatMap(([, { hidden, label, help }]) =>
    hidden ? [] : [label, help],
  );
  const quoted = new Set([...labels.join("\n").matchAll(PIPED)].map(([, id]) => id));
  const changed = changesBetween(seen, checked).flatMap((path) => {
    const field = findField(screen, path);
    if (!field || (field.hidden && !quoted.has(field.id))) return [];
    const [was = "", now = ""] = [seen, checked].map(({ values }) =>
      field.secret || field.fields ? "..." : encode(field, valueIn(values, path)) || "-",
    );
    return faultAt(path, say("total-changed", { was, now }));
  });
  const warned = checked.warnings.flatMap(({ field, message }) =>
    seen.warnings.some((each) => each.field === field) ? [] : faultAt(field, message),
  );
  const faults = [...changed, ...warned];
  if (faults.length > 0) throw new OctetError("conflict", say("totals-changed"), faults);
}

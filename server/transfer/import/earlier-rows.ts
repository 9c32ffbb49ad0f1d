// An export gives each record's screen version, in which a cell may have meant something else.

import { findField } from "../../../screens/definition/screen.ts";
import type { Fault } from "../../../screens/errors.ts";
import { codeOf, decodeText } from "../../../screens/fields/check-text.ts";
import { choiceWithCode } from "../../../screens/fields/choices.ts";
import type { Choice, Field } from "../../../screens/fields/field.ts";
import { Refusal } from "../../../screens/fields/field-type.ts";
import { typeOf } from "../../../screens/fields/field-types.ts";
import { missingWithCode } from "../../../screens/fields/missing.ts";
import { columnOf } from "../../../screens/fields/path.ts";
import { isAlike, keepsLabel } from "../../../screens/upgrades/convert.ts";
import type { FileRow } from "./record-file.ts";
import type { Remark } from "./remarks.ts";
import type { ImportTarget } from "./target.ts";

export const VERSION = "_screenVersion";

/**
 * How a cell's meaning has changed. A `Refusal` is a fault. "redefined" is only a remark, because a
 * new label or type may well mean the same.
 */
type Change = Refusal | "redefined" | undefined;

/**
 * Returns the row, plus a fault or a remark for each cell whose meaning changed since `version`.
 */
export function sinceVersion(row: FileRow, version: unknown, target: ImportTarget): FileRow {
  const isNamed = typeof version === "string" || typeof version === "number";
  if (!isNamed || target.ignore.has(VERSION)) return row;
  const changed = target.changedSince(Number(version));
  if (!changed?.size) return row;
  const faults: Fault[] = [...row.faults];
  const remarks: Remark[] = [...(row.remarks ?? [])];
  for (const [field, text] of row.texts ?? []) {
    const [was, now] = [changed.get(columnOf(field)), findField(target.screen, field)];
    if (!was || !now || now.compute || text === "" || text instanceof Refusal) continue;
    const change = changeOf(was, now, text);
    if (change === "redefined") remarks.push([change, field]);
    else if (change) {
      const advice = `To read it as the screen now does, add ?ignore=${VERSION} to the URL`;
      faults.push({ field, message: `in version ${version} ${change.reason}. ${advice}` });
    }
  }
  return { ...row, faults, remarks };
}

export function changeOf(was: Field, now: Field, text: string): Change {
  const [oldCode, newCode] = [codeOf(was, text), codeOf(now, text)];
  if (oldCode && newCode)
    return relabelling(missingWithCode(was, oldCode), missingWithCode(now, newCode), now.missing);
  const [then, value] = [decodeText(was, text), decodeText(now, text)];
  if (oldCode && !(value instanceof Refusal))
    return new Refusal("it was a missing code, and it would now be a value");
  if (then instanceof Refusal) return undefined;
  if (newCode) return new Refusal("it was a value, and it would now be a missing code");
  if (value instanceof Refusal) return undefined;
  if (was.choices && typeOf(now).kind === "boolean") {
    const meant = decodeText(now, choiceWithCode(was, text)?.label ?? "");
    if (meant === !value) return new Refusal("its code had the opposite answer as its label");
  }
  if (!isAlike(was, now)) return "redefined";
  if (!was.choices || !now.choices) return undefined;
  const changes = [value]
    .flat()
    .map(String)
    .map((code) => relabelling(choiceWithCode(was, code), choiceWithCode(now, code), now.choices));
  return changes.find((change) => change instanceof Refusal) ?? changes.find(Boolean);
}

function relabelling(was?: Choice, now?: Choice, all: readonly Choice[] = []): Change {
  if (!was || !now || keepsLabel(was, now)) return undefined;
  const hasMoved = all.some((other) => keepsLabel(was, other));
  return hasMoved ? new Refusal("its code had a label that another code has now") : "redefined";
}

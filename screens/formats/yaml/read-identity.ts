// Reads and checks a screen's `identity`.

import { holdsOneValue } from "../../definition/lookup-target.ts";
import { findField, LIMITS, type Page } from "../../definition/screen.ts";
import type { Field } from "../../fields/field.ts";
import { picksSeveral } from "../../fields/field-types.ts";
import { quote } from "../../text/phrases.ts";
import { didYouMean } from "../../text/spelling.ts";
import type { Part, YamlReader } from "./yaml-reader.ts";

/** Returns the ids in the order of the screen, and reports each that cannot help to name a record. */
export function checkedIdentity(
  yaml: YamlReader,
  part: Part,
  ids: readonly string[],
  pages: readonly Page[],
): string[] {
  const fields = pages.flatMap((page) => page.fields);
  if (ids.length > LIMITS.identity)
    yaml.fault(part, `identity has at most ${LIMITS.identity} fields`);
  for (const id of ids.slice(0, LIMITS.identity)) {
    const [field, page] = [findField({ fields }, id), pages.find((each) => findField(each, id))];
    const known = fields.map((each) => each.id);
    const fault = field
      ? faultOf(id, field, page?.gate !== undefined)
      : `there is no field ${quote(id)}${didYouMean(id, known)}`;
    if (fault) yaml.fault(part, `identity: ${fault}`, field && id);
  }
  return fields.flatMap(({ id }) => (ids.includes(id) ? id : []));
}

function faultOf(id: string, field: Field, isOnGatedPage: boolean): string | undefined {
  if (field.id !== id) return `${id} is in rows, and a record has many of it`;
  if (!holdsOneValue(field) || picksSeveral(field)) return `${id} does not hold a single value`;
  if (field.implicit) return `${id} has to be described under fields`;
  if (field.when || isOnGatedPage) return `${id} may be skipped, and every record needs it`;
  if (field.missing) return `${id} can have no missing code`;
  return undefined;
}

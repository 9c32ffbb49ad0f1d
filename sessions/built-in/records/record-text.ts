// Words the fields and the values of a saved record.

import { findField } from "../../../screens/definition/screen.ts";
import { type Path, rowOf } from "../../../screens/fields/path.ts";
import { joinedText, type Text } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import { labelOf } from "../../../screens/views/value-text.ts";
import type { ScreenVersion } from "../../programs/services.ts";

/** Returns a path spelt with labels, such as `Lines row 2, Qty`. */
export function nameOf(screen: ScreenVersion, path: Path): Text {
  const row = rowOf(path);
  const [field, inRow] = [
    findField(screen, path),
    row && say("row-of-group", { group: nameOf(screen, row.group), row: row.number }),
  ];
  return joinedText([inRow, field && !path.endsWith("]") && labelOf(field)], ", ");
}

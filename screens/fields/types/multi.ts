import { textWidth } from "../../grid/text.ts";
import {
  choiceColumns,
  choiceWithCode,
  codedChoice,
  notAChoice,
  pickChoice,
  showChoice,
} from "../choices.ts";
import type { Choice, Field } from "../field.ts";
import { type FieldType, Refusal } from "../field-type.ts";

export const multi: FieldType<readonly string[]> = {
  json: "object",
  columns: (field) => Math.max(40, choiceColumns(field)),
  decode: (text, field) => readCodes(text, field, (part) => pickChoices(field, part)),
  encode: encodeCodes,
  show(codes: readonly string[], field: Field, width: number): string {
    const shown = codes
      .map((code) => showChoice(choiceWithCode(field, code) ?? { code, label: code }))
      .join(", ");
    return shown !== "" && textWidth(shown) <= width ? shown : encodeCodes(codes, field);
  },
  hint: (field) => `Codes or parts of labels, with commas between; "${noneText(field)}" for none.`,
};

/** The codes in a list, in the order of the field's choices. `pick` reads one item of the list. */
export function readCodes(
  text: string,
  field: Field,
  pick: (part: string) => readonly (Choice | Refusal)[],
): readonly string[] | Refusal {
  if (text === noneText(field)) return [];
  const picks = text
    .split(",")
    .flatMap((part) => (choiceWithCode(field, part.trim()) ? part : part.split(/[;，；、]/)))
    .map((part) => part.trim())
    .filter((part) => part !== "")
    .flatMap(pick);
  if (picks.length === 0) return notAChoice(text);
  const refusal = picks.find((picked) => picked instanceof Refusal);
  const chosen = new Set(picks);
  return refusal ?? (field.choices ?? []).filter((one) => chosen.has(one)).map(({ code }) => code);
}

function pickChoices(field: Field, part: string): readonly (Choice | Refusal)[] {
  const whole = codedChoice(field, part);
  if (whole) return [whole];
  const words = part.split(/\s+/).map((word) => codedChoice(field, word));
  return words.every((word) => word !== undefined) ? words : [pickChoice(field, part)];
}

function encodeCodes(codes: readonly string[], field: Field): string {
  return codes.length === 0 ? noneText(field) : codes.join(",");
}

/** The text for "asked, and none ticked". Where a dash is a code, a comma is sure not to be. */
function noneText(field: Field): string {
  return choiceWithCode(field, "-") ? "," : "-";
}

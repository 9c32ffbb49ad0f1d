import { UNPRINTABLE } from "../../grid/cells.ts";
import type { Field } from "../field.ts";
import { type FieldType, Refusal } from "../field-type.ts";
import { closeUp } from "../numerals.ts";

export const text: FieldType<string> = {
  json: "string",
  columns: () => 40,
  limitedByWidth: true,
  decode: (typed, field) => decodeLine(field.implicit ? closeUp(typed, field) : typed, field),
  encode: (value) => value,
};

export function decodeLine(typed: string, field: Field): string | Refusal {
  const control = UNPRINTABLE.exec(typed)?.[0];
  if (control === "\n" || control === "\r") return new Refusal("this field takes only one line");
  if (control) {
    const code = control.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    return new Refusal(`it holds the control character U+${code}`);
  }
  return (field.upper ? typed.toUpperCase() : typed).normalize("NFC");
}

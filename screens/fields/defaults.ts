import type { Field } from "./field.ts";

/** The text that a fresh form starts with. `today` and `now` are in the server's local time. */
export function defaultText(field: Field, now: Date): string {
  const text = field.default ?? "";
  if (text !== "today" && text !== "now") return text;
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString();
  if (field.type === "date") return local.slice(0, 10);
  if (field.type === "time") return local.slice(11, 16);
  return field.type === "datetime" ? local.slice(0, 16) : text;
}

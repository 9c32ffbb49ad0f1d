import { RE2JS } from "re2js";
import type { Field } from "./field.ts";

// RE2 runs in linear time, so no pattern in a screen file can stall the server.
const compiled = new WeakMap<Field, RE2JS>();

/** Why a text is not a pattern, if it is not. */
export function patternFault(pattern: string): string | undefined {
  try {
    RE2JS.compile(pattern);
    return undefined;
  } catch (error) {
    const cause = (error as Error).message.replace("error parsing regexp: ", "");
    const unsupported = /\(\?<?[=!]|\\[1-9]/.test(pattern);
    return unsupported ? `${cause}; patterns have no lookaround or backreferences` : cause;
  }
}

/** What to say if the whole of `text` does not match the field's pattern. */
export function brokenPattern(field: Field, text: string): string | undefined {
  if (field.pattern === undefined) return undefined;
  const expression = compiled.get(field) ?? RE2JS.compile(field.pattern);
  compiled.set(field, expression);
  if (expression.matches(text)) return undefined;
  // Where there is a `check` too, the message speaks of that.
  const message = field.check === undefined ? field.message : undefined;
  return message ?? `must match the pattern ${field.pattern}`;
}

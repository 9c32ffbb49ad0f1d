// Searches a lookup's records, for an operator who does not know the code. Matches are listed, and
// never picked automatically.

import { lookupAt } from "../answers/answers.ts";
import type { Objection } from "../answers/objections.ts";
import { say } from "../messages/message.ts";
import { quote } from "../text/phrases.ts";
import { textOf } from "./editor.ts";
import {
  type Entering,
  type Form,
  fieldOf,
  type Query,
  refuse,
  refuseOrWarn,
  replyTo,
  type Step,
  step,
} from "./form.ts";

export function canSearch(form: Form, mode: Entering): boolean {
  const { lookup, secret, compute } = fieldOf(form, mode);
  return lookup !== undefined && !secret && !compute;
}

function queryOf({ answers }: Form, { path, editor }: Entering): Query {
  return { kind: "search", ...lookupAt(answers, path), value: textOf(editor).trim() };
}

/** Refuses a lookup's code. Text with letters may be part of a name, so it is searched for too. */
export function refuseAndSearch(form: Form, mode: Entering, objection: Objection): Step {
  const query = queryOf(form, mode);
  const isName = !objection.soft && canSearch(form, mode) && /\p{L}/u.test(String(query.value));
  if (!isName) return refuseOrWarn(form, mode, objection);
  const reply = replyTo(form, query);
  if (!reply) return step(form, { type: "query", queries: [query] });
  const words = quote(String(query.value));
  const {
    matches = [],
    refusal = say("no-name-matches", { cause: objection.reason, text: words }),
  } = reply;
  if (matches.length === 0) return refuseOrWarn(form, mode, { reason: refusal });
  const isOne = matches.length === 1;
  const listing = { ...mode, matches, highlight: isOne ? 0 : undefined };
  const refused = refuseOrWarn(form, listing, {
    reason: say(isOne ? "matches-one" : "matches-several", { text: words }),
  });
  return step(refused.form, ...refused.effects, { type: "listed", matches });
}

/**
 * Lists the records that contain the text, or the latest ones if there is no text, and moves the
 * highlight into the list.
 */
export function search(form: Form, mode: Entering): Step {
  const query = queryOf(
    form,
    mode.editor.selected && !form.message
      ? { ...mode, editor: { ...mode.editor, before: "" } }
      : mode,
  );
  const reply = replyTo(form, query);
  if (!reply) return step(form, { type: "query", queries: [query] });
  const { matches = [], refusal = say("no-record-matches") } = reply;
  if (matches.length === 0) return refuse(form, refusal, mode.path);
  return step(
    { ...form, message: undefined, mode: { ...mode, matches, highlight: 0 } },
    { type: "listed", matches },
  );
}

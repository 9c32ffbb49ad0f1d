import type { Answers } from "../answers/answers.ts";
import { labelAt } from "../answers/questions.ts";
import type { Confirming, Form } from "../forms/form.ts";
import type { Size } from "../grid/geometry.ts";
import { firstKeys } from "../keys/bindings.ts";
import { keyText } from "../keys/key.ts";
import { ENGLISH, localized, type Text } from "../messages/locale.ts";
import { say } from "../messages/message.ts";
import { shorten } from "../text/width.ts";
import { fitsFooter } from "./frame.ts";

/** The most columns that the rows' subjects may take in the question about deleting them. */
const MOST_NAMED = 40;

/**
 * Returns the text of a form's message. If it does not fit in `size`, the field's label is
 * shortened or left out.
 */
export function messageText(form: Form, size?: Size): string | undefined {
  const { message, locale = ENGLISH } = form;
  if (!message) return undefined;
  const { reason, path, soft, dropped, record } = message;
  const key = record && firstKeys(form.answers.screen.bindings).get("show");
  const worded = (label?: string): string => {
    const plain =
      label === undefined ? locale.word(reason) : locale.say("about-field", { label, reason });
    const offered = key
      ? locale.say("show-offer", { cause: locale.sentence(plain), key: keyText(key) })
      : plain;
    const words = soft ? locale.say("warning", { warning: locale.sentence(plain) }) : offered;
    return dropped ? locale.word(withDropped(words)) : words;
  };
  if (path === undefined) return worded();
  const label = labelAt(form.answers, path);
  if (!size || fitsFooter(worded(label), size)) return worded(label);
  const isAtCursor = form.mode.kind === "entering" && form.mode.path === path;
  return worded(isAtCursor ? undefined : shorten(label, size.cols - 1));
}

/** Adds to a refusal the note that input was dropped because of it. */
export function withDropped(refusal: Text): Text {
  return localized((locale) => `${locale.sentence(refusal)} ${locale.say("input-dropped")}`);
}

export function confirmation(answers: Answers, { deleting }: Confirming): Text {
  if (!deleting) return say("confirm-discard");
  const { group, first, last, subjects = [] } = deleting;
  if (subjects.length > 0) {
    const named = shorten(subjects.join(", "), MOST_NAMED);
    return say("confirm-delete-subjects", { count: last - first + 1, subjects: named });
  }
  const label = labelAt(answers, group);
  return first === last
    ? say("confirm-delete-row", { row: first, label })
    : say("confirm-delete-rows", { first, last, label });
}

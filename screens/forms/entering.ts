import { LONGEST_TEXT, overflow } from "../fields/check-text.ts";
import { encode } from "../fields/field-types.ts";
import { UNPRINTABLE } from "../grid/cells.ts";
import type { Action } from "../keys/bindings.ts";
import { answerTo, objectionTo, withEntries } from "./answers.ts";
import { type Editor, edit, insert, textOf } from "./editor.ts";
import { type Entering, type Form, ring, type Step, step } from "./form.ts";
import { endPage, goBack, goForward, goTo, refuseField } from "./navigation.ts";

/** Text typed or pasted into the field that has the cursor. */
export function typeInField(form: Form, mode: Entering, text: string): Step {
  const { field } = mode;
  if (UNPRINTABLE.test(text)) {
    return refuseField(form, field, "a paste with several lines or tabs does not fit one field");
  }
  const editor = insert(mode.editor, field.upper ? text.toUpperCase() : text);
  // Excess text stays, to be seen and refused. Twice the limit bounds it, and is still too long.
  if (textOf(editor).length > 2 * LONGEST_TEXT) return refuseField(form, field, "far too long");
  const typed = withEditor(form, mode, editor);
  const excess = overflow(field, textOf(editor).trim());
  return excess ? ring({ ...typed, message: `${field.label}: ${excess.reason}` }) : step(typed);
}

export function actInField(form: Form, mode: Entering, action: Action): Step {
  switch (action) {
    case "enter":
    case "next":
    case "down":
      return acceptField(form, mode, moveOn);
    case "transmit":
      return acceptField(form, mode, endPage);
    case "previous":
    case "up":
      return goBack(keepText(form, mode), mode.field);
    default: {
      const editor = edit(mode.editor, action);
      return editor ? step(withEditor(form, mode, editor)) : ring(form);
    }
  }
}

function withEditor(form: Form, mode: Entering, editor: Editor): Form {
  return { ...form, mode: { ...mode, editor } };
}

/** Makes what is in the editor the field's entry, checked or not. */
export function keepText(form: Form, { field, editor }: Entering): Form {
  const text = textOf(editor);
  if (text === form.answers.entries.get(field.id)?.text) return form;
  return { ...form, answers: withEntries(form.answers, [[field, { text, typed: true }]]) };
}

function acceptField(form: Form, mode: Entering, then: (form: Form, mode: Entering) => Step): Step {
  const { field } = mode;
  const kept = keepText(form, mode);
  const objection = objectionTo(kept.answers, field);
  if (objection) return refuseField(form, field, objection.reason);

  // The entry becomes the value as it was understood, so that a misreading can be seen.
  const text = encode(field, answerTo(kept.answers, field));
  const entry = { ...kept.answers.entries.get(field.id), text };
  const next = then({ ...kept, answers: withEntries(kept.answers, [[field, entry]]) }, mode);
  return step(next.form, { type: "accepted", field }, ...next.effects);
}

function moveOn(form: Form, { field, correcting }: Entering): Step {
  if (!correcting) return goForward(form, field);
  const [next, ...rest] = correcting;
  return next ? step(goTo(form, next, rest)) : endPage(form);
}

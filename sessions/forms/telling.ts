// The effects of a form that only tell the room something: bells, refusals and printed lines.

import type { Effect, Form } from "../../screens/forms/form.ts";
import { selectAll } from "../../screens/forms/form.ts";
import { joinedText } from "../../screens/messages/locale.ts";
import { matchLines } from "../../screens/views/dialogue.ts";
import { messageText } from "../../screens/views/message.ts";
import { pageText } from "../../screens/views/page-view.ts";
import { formFor } from "../../screens/views/translated.ts";
import type { Run } from "../run/run.ts";
import { sayAccepted } from "./narration.ts";

interface Shown {
  readonly form: Form;
  show(form: Form): void;
}

export function tellOf(run: Run, shown: Shown, effect: Effect, form: Form): void {
  const { room } = run;
  if (effect.type === "bell") run.ring();
  else if (effect.type === "refused") tellOfRefusal(run, shown, form);
  else if (effect.type === "listed") room?.narrate(joinedText(matchLines(effect.matches), "\n"));
  else if (effect.type === "accepted" && room) sayAccepted(room, form, effect.path, effect.others);
  else if (effect.type === "page-accepted" && room?.printout.on)
    room.print(pageText(effect.page, form.answers));
}

function tellOfRefusal(run: Run, shown: Shown, form: Form): void {
  // Line mode cannot show the refused text for editing, and it may be the start of a scan. So it
  // is selected, and the next answer replaces it.
  if (run.member?.terminal.lines) shown.show(selectAll(form));
  const message = form.message && { ...form.message, dropped: true };
  run.refuse(messageText(formFor(form, run.locale)) ?? "", () =>
    shown.show(selectAll({ ...shown.form, message })),
  );
}

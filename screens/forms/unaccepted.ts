// What the operator is told or asked when the text in a field cannot be accepted yet.

import { say } from "../messages/message.ts";
import {
  type Entering,
  type Form,
  type Move,
  refuse,
  refuseFor,
  refuseOrWarn,
  ring,
  type Step,
  step,
} from "./form.ts";
import type { Unaccepted } from "./interpret.ts";
import { readingMenu } from "./reading-menu.ts";
import { refuseAndSearch } from "./searching.ts";

/** Keeps the cursor in its field. If the operator is asked, `move` is made after the answer. */
export function stopFor(form: Form, mode: Entering, unaccepted: Unaccepted, move: Move): Step {
  switch (unaccepted.kind) {
    case "queries":
      return step(form, { type: "query", queries: unaccepted.queries });
    case "objection":
      return (unaccepted.mayBeName ? refuseAndSearch : refuseOrWarn)(
        form,
        mode,
        unaccepted.objection,
      );
    case "refusal":
      return refuseFor({ ...form, mode }, unaccepted.objection, unaccepted.path);
    case "doubt": {
      const { reason, readings } = unaccepted.doubt;
      const menu = readingMenu(form, mode, readings);
      const asking = { kind: "clarifying", resume: mode, menu, readings, move } as const;
      // The question is a refusal too, so that the rest of the scanner's burst is dropped.
      return refuse({ ...form, mode: asking }, reason, mode.path);
    }
    case "next-row":
      return refuse({ ...form, mode }, say("finish-row-first"));
    case "deletion":
      return ring({
        ...form,
        mode: { kind: "confirming", resume: mode, deleting: unaccepted.deleting },
      });
  }
}

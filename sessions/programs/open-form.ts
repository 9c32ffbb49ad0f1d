import { OctetError } from "../../screens/errors.ts";
import { didYouMean } from "../../screens/files/spelling.ts";
import { restoreDraft } from "../../screens/forms/draft.ts";
import { newForm } from "../../screens/forms/form.ts";
import { quote } from "../../screens/grid/text.ts";
import type { Console } from "./console.ts";
import { FormSession } from "./form-session.ts";

/**
 * Starts a form of the named screen: from its draft, if an earlier run left one, and otherwise
 * afresh. `last` is the form that it replaces.
 */
export async function openForm(
  console: Console,
  name: string,
  last?: FormSession,
): Promise<FormSession> {
  const { library, records } = console.host;
  const draft = await console.drafts.take(name);
  // A form finishes on the version that it began with.
  const screen = (draft && (await library.version(name, draft.screenVersion))) ?? library.get(name);
  if (!screen) {
    const advice =
      didYouMean(
        name,
        library.list().map((each) => each.name),
      ) || ".";
    throw new OctetError("not-found", `There is no screen ${quote(name)}${advice}`);
  }
  const same = last?.screen.name === name ? last : undefined;
  const latest = same
    ? undefined
    : await records.latest(name, console.live.name).catch(() => undefined);
  const form = newForm(screen, { previous: same?.form.previous ?? latest?.values });
  if (!draft) return new FormSession(console, { screen, form, notice: same?.notice });
  const restored = restoreDraft(form, draft.content);
  return new FormSession(console, {
    screen,
    form: restored,
    key: draft.key,
    notice: "Draft restored",
  });
}

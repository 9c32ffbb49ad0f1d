import { say } from "../../screens/messages/message.ts";
import { brokenLookups, isLookedUp } from "../../screens/sources/broken-lookups.ts";
import { requireSupervisor } from "../records/actor.ts";
import { screenOfView } from "../records/views/live-view.ts";
import { type LinePage, viewNamed } from "../records/views/view-pages.ts";
import { DESIGNER } from "../run/draft-keeper.ts";
import type { Run } from "../run/run.ts";
import type { Screens, Views } from "./services.ts";

/**
 * Implements `room.screens`. Control can pass while the designer is open, so each write checks the
 * role of whoever typed last.
 */
export function screensOf(run: Run): Screens {
  const { catalog, drafts } = run.services;
  const key = `${DESIGNER}/${run.roomName}`;
  const design = <Result>(work: () => Promise<Result>): Promise<Result> =>
    run.whileLive(() => {
      requireSupervisor(run.author, say("designing-forbidden"));
      return work();
    });
  return {
    list: () => catalog.list(),
    get: (name) => catalog.get(name),
    put: (name, source, base) => design(() => catalog.put(name, source, base)),
    breaks: (name, source) =>
      run.whileLive(async () => {
        const before = catalog.get(name);
        // Parsing a large screen takes seconds, so it is skipped if no screen looks this one up.
        if (!before || !isLookedUp([...catalog.list(), ...catalog.views()], name)) return [];
        const after = source === undefined ? undefined : await catalog.read(name, source);
        return brokenLookups([...catalog.list(), ...catalog.views()], before, after);
      }),
    unsaved: () =>
      design(async () => {
        const kept = await run.drafts.inTurn(() => drafts.list(run.roomName));
        return kept.find((draft) => draft.key === key)?.content;
      }),
    keepUnsaved: (content) =>
      content
        ? run.drafts.note(key, () => ({
            key,
            screen: DESIGNER,
            screenVersion: 0,
            content: content(),
          }))
        : run.drafts.drop(key),
    remove: (name, base) => design(() => catalog.remove(name, base)),
  };
}

/** Implements `room.views`. */
export function viewsOf(run: Run): Views {
  return {
    list: () =>
      run.services.catalog.views().map(({ name, title, languages, translations, menu, view }) => ({
        ...{ name, title, languages, translations, menu },
        opens: view?.opens?.screen,
      })),
    async lines(view, { limit = 100, ...query } = {}): Promise<LinePage> {
      const { gateway } = run;
      const page = await gateway.lines(view, { ...query, limit });
      await run.disclose(
        gateway,
        await screenOfView(gateway.catalog, viewNamed(gateway.catalog, view)),
      );
      return page;
    },
  };
}

import { identifiedValuesOf } from "../../screens/answers/answers.ts";
import { savedAnswers } from "../../screens/answers/new-answers.ts";
import { restoreCodesAndIds } from "../../screens/checking/given-rows.ts";
import { namingIds } from "../../screens/definition/identity.ts";
import { say } from "../../screens/messages/message.ts";
import { brokenLookups, isLookedUp } from "../../screens/sources/broken-lookups.ts";
import { recordPages } from "../../screens/views/record-pages.ts";
import { screenNamed } from "../forms/open-form.ts";
import { requireSupervisor } from "../records/actor.ts";
import type { Gateway } from "../records/gateway.ts";
import { originalOf, screenOf } from "../records/originals.ts";
import { Parking } from "../records/parking.ts";
import { everyField } from "../records/searching/formulas.ts";
import { DESIGNER } from "../run/draft-keeper.ts";
import type { Run } from "../run/run.ts";
import { sliced } from "../slices.ts";
import type { Records, Screens, Views } from "./services.ts";

/** Implements `room.records`. */
export function recordsOf(run: Run): Records {
  const { drafts, catalog } = run.services;
  const write = <Result>(work: (gateway: Gateway) => Promise<Result>): Promise<Result> =>
    run.whileLive(() => work(run.gateway));
  // This waits for the draft writes, because a form that was just put back may not be stored yet.
  const parking = <Result>(work: (service: Parking) => Promise<Result>): Promise<Result> =>
    run.whileLive(() => run.drafts.inTurn(() => work(new Parking(run.services, run.actor))));
  return {
    get: (id) => run.gateway.records.get(id),
    list: ({ limit = 100, ...filter } = {}) => run.gateway.records.list({ ...filter, limit }),
    count: (filter = {}) => run.gateway.records.count(filter),
    withIdentity: async (name, values) => {
      const ids = namingIds(screenNamed(catalog, name)) ?? [];
      const [holder] = await run.gateway.records.withIdentity(name, ids, [values]);
      return holder ? [holder.id, holder.rival ?? []].flat() : [];
    },
    clashes: async (name) => run.gateway.clashes(screenNamed(catalog, name)),
    history: (id) => run.gateway.records.history(id),
    report: (screen) => run.gateway.records.report(screen),
    screenOf: (record) => screenOf(catalog, record),
    screens: () => run.gateway.screensWithRecords(),
    fieldsOf: (screen) => everyField(catalog, screen),
    pagesOf: async (record) => {
      const [screen, original] = [
        await screenOf(catalog, record),
        await originalOf(run.gateway.records, record),
      ];
      return sliced(() => recordPages(savedAnswers(screen, original)));
    },
    drafts: async () =>
      (await drafts.list(run.roomName)).flatMap(({ screen }) =>
        screen === DESIGNER ? [] : { screen },
      ),
    parked: () => parking((service) => service.list()),
    discardParked: (id) => parking((service) => service.discard(id)),
    save: (name, values) =>
      write((gateway) => {
        const [screen, answers] = [screenNamed(catalog, name), run.scene.backdrop?.form?.answers];
        const shown = answers?.screen.name === name ? identifiedValuesOf(answers) : {};
        return gateway.save(screen, restoreCodesAndIds(screen.fields, values, shown, "everywhere"));
      }),
    correct: (of, values, reason) => write((gateway) => gateway.correct(of, values, reason)),
    upgrade: (...given) => write((gateway) => gateway.upgrade(...given)),
    losses: (...given) => run.gateway.losses(...given),
    verify: (...given) => write((gateway) => gateway.verify(...given)),
    void: (...given) => write((gateway) => gateway.void(...given)),
    restore: (...given) => write((gateway) => gateway.restore(...given)),
  };
}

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
    lines: (view, { limit = 100, ...query } = {}) => run.gateway.lines(view, { ...query, limit }),
  };
}

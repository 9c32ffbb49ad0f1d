import { identifiedValuesOf } from "../../screens/answers/answers.ts";
import { savedAnswers } from "../../screens/answers/new-answers.ts";
import { restoreCodesAndIds } from "../../screens/checking/given-rows.ts";
import { namingIds } from "../../screens/definition/identity.ts";
import { wordsOf } from "../../screens/errors.ts";
import { addTo } from "../../screens/lists.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { recordPages } from "../../screens/views/record-pages.ts";
import { screenNamed } from "../forms/open-form.ts";
import { barTo } from "../records/actions.ts";
import type { Gateway } from "../records/gateway.ts";
import { originalOf, screenOf } from "../records/originals.ts";
import { type Parked, Parking } from "../records/parking.ts";
import type { DataQuery, Queried, QueryVerb } from "../records/queries.ts";
import { everyField } from "../records/searching/formulas.ts";
import type { User } from "../role.ts";
import { DESIGNER } from "../run/draft-keeper.ts";
import type { Run } from "../run/run.ts";
import { sliced } from "../slices.ts";
import { screenIsLocked } from "../storage/locks.ts";
import type { SavedRecord } from "../storage/records.ts";
import type { InboxCount, Records } from "./services.ts";

/** Implements `room.records`. */
export function recordsOf(run: Run): Records {
  const { drafts, catalog } = run.services;
  const write = <Result>(work: (gateway: Gateway) => Promise<Result>): Promise<Result> =>
    run.whileLive(() => work(run.gateway));
  // This waits for the draft writes, because a form that was just put back may not be stored yet.
  const parking = <Result>(work: (service: Parking) => Promise<Result>): Promise<Result> =>
    run.whileLive(() => run.drafts.inTurn(() => work(new Parking(run.services, run.actor))));
  /** Reads, and notes that the picture may now show the records behind the result. */
  const read = async <Result>(
    work: (gateway: Gateway) => Promise<Result>,
    recordsIn: (result: Result) => readonly SavedRecord[],
  ): Promise<Result> => {
    const { gateway } = run;
    const result = await work(gateway);
    const byScreen = new Map<string, SavedRecord[]>();
    for (const record of recordsIn(result)) addTo(byScreen, record.screen, record);
    for (const [screen, records] of byScreen) await run.disclose(gateway, screen, records);
    return result;
  };
  /** Like `read`, for a result that may come from any record of a screen, or of every screen. */
  const readAll = async <Result>(
    screen: string | undefined,
    work: (gateway: Gateway) => Promise<Result>,
  ): Promise<Result> => {
    const { gateway } = run;
    for (const name of screen === undefined ? await catalog.names() : [screen])
      await run.disclose(gateway, name);
    return work(gateway);
  };
  const readQueries = async (
    work: (gateway: Gateway) => Promise<Queried[]>,
  ): Promise<DataQuery[]> =>
    (await read(work, (all) => all.map(({ record }) => record))).map(({ query }) => query);
  const reply = (verb: QueryVerb) => (id: number, text?: string) =>
    write((gateway) => gateway.queries.reply(verb, id, text));

  return {
    get: (id) =>
      read(
        ({ records }) => records.get(id),
        (record) => (record ? [record] : []),
      ),
    list: ({ limit = 100, ...filter } = {}) =>
      read(
        ({ records }) => records.list({ ...filter, limit }),
        (all) => all,
      ),
    count: (filter = {}) => readAll(filter.screen, ({ records }) => records.count(filter)),
    withIdentity: async (name, values) => {
      const ids = namingIds(screenNamed(catalog, name)) ?? [];
      const [holder] = await run.gateway.records.withIdentity(name, ids, [values]);
      return holder ? [holder.id, holder.rival ?? []].flat() : [];
    },
    clashes: async (name) => run.gateway.clashes(screenNamed(catalog, name)),
    history: (id) =>
      read(
        ({ records }) => records.history(id),
        (all) => all.slice(-1).map(({ record }) => record),
      ),
    report: (screen) => readAll(screen, ({ records }) => records.report(screen)),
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
    async parked(): Promise<Parked[]> {
      const forms = await parking((service) => service.list());
      for (const screen of new Set(forms.map((form) => form.screen)))
        await run.disclose(run.gateway, screen);
      return forms;
    },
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
    lock: (...given) => write((gateway) => gateway.lock(...given)),
    unlock: (...given) => write((gateway) => gateway.unlock(...given)),
    refusalOf: async (action, record) =>
      barTo(action, record) ?? run.gateway.rights.refusalOf(action, record),
    async refusalToAdd(name): Promise<Text | undefined> {
      const { locks, rights } = run.gateway;
      if (await locks.isLocked(name)) return wordsOf(screenIsLocked(name));
      return rights.refusalToAdd(screenNamed(catalog, name));
    },
    queries: ({ limit = 100, ...filter } = {}) =>
      readQueries(({ queries }) => queries.list(filter, limit)),
    inbox: () => readQueries(({ queries }) => queries.inbox()),
    countInbox: inboxCounter(run),
    raiseQuery: (...given) => write((gateway) => gateway.queries.raise(...given)),
    answerQuery: reply("answer"),
    closeQuery: reply("close"),
    reopenQuery: reply("reopen"),
  };
}

/** A count is kept until a thread grows, or for this long, since a record may change hands. */
const COUNT_KEPT_MS = 60_000;

/** An idle menu asks again and again, and counting reads the record of every query. */
function inboxCounter(run: Run): Records["countInbox"] {
  let known: { basis: string; count: InboxCount } | undefined;
  return async () => {
    const holder: User | undefined = run.room?.seating.holder;
    if (!holder) return { all: 0, waiting: 0 };
    const { queries } = run.services.gatewayFor(holder);
    const period = Math.floor(Date.now() / COUNT_KEPT_MS);
    const basis = `${await queries.lastNote()} ${period} ${holder.operator}`;
    if (known?.basis === basis) return known.count;
    const inbox = await queries.inbox();
    known = {
      basis,
      count: { all: inbox.length, waiting: inbox.filter(({ waits }) => waits).length },
    };
    return known.count;
  };
}

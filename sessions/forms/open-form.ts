import { entriesOf } from "../../screens/answers/answers.ts";
import { withFound } from "../../screens/answers/new-answers.ts";
import { identityScreen } from "../../screens/definition/identity.ts";
import { ENGLISH_ONLY } from "../../screens/definition/phrasebook.ts";
import { findField } from "../../screens/definition/screen.ts";
import { withoutExposed } from "../../screens/definition/secrecy.ts";
import { OctetError } from "../../screens/errors.ts";
import { isKeyed, isStored } from "../../screens/fields/field-types.ts";
import { type Values, valueIn } from "../../screens/fields/value.ts";
import type { ScreenDefinition, ScreenText } from "../../screens/formats/yaml/definition.ts";
import { withMessagesWorded } from "../../screens/formats/yaml/definition.ts";
import { fix } from "../../screens/forms/directing.ts";
import { notesIn, restoreDraft } from "../../screens/forms/draft.ts";
import type { Form } from "../../screens/forms/form.ts";
import { newForm, type Start } from "../../screens/forms/new-form.ts";
import { Localized } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { collecting, pausable } from "../../screens/steps.ts";
import { quote } from "../../screens/text/phrases.ts";
import { didYouMean } from "../../screens/text/spelling.ts";
import { isEntered } from "../../screens/tree/entry.ts";
import { freshSeed } from "../chance.ts";
import { momentOf } from "../clock.ts";
import { resolvingLookups } from "../records/lookups.ts";
import { originalOf, screenOf } from "../records/originals.ts";
import { Upgrade } from "../records/upgrade.ts";
import type { User } from "../role.ts";
import type { Run } from "../run/run.ts";
import { sliced } from "../slices.ts";
import type { Catalog, ServedScreen } from "../storage/catalog.ts";
import type { Draft } from "../storage/drafts.ts";
import type { SavedRecord } from "../storage/records.ts";
import { FormSession } from "./form-session.ts";
import { openParked } from "./open-parked.ts";
import { previousValues } from "./previous-values.ts";

/** A saved record to show as a form, on its own screen version and with its original dates. */
export interface ShownRecord {
  readonly record: SavedRecord;
  /** Whether to leave every keyed field empty, without even its default, for double entry. */
  readonly blank?: boolean;
  /** A later version to show the record in, with the values that carry over. */
  readonly screenVersion?: number;
}

/** A parked form, by its id. */
export interface ShownParked {
  readonly parked: string;
}

/** A form that asks only for a screen's identity, in the fields `k1`, `k2` and so on. */
export interface ShownIdentity {
  readonly identityOf: string;
}

/**
 * A new form with some values that the operator cannot change. A draft of the screen is restored in
 * its place.
 */
export interface ShownFixed {
  readonly screen: string;
  readonly fixed: Values;
}

export type FormSource =
  ShownFixed | string | ScreenDefinition | ScreenText | ShownRecord | ShownParked | ShownIdentity;

/**
 * Opens a form, restoring its draft if an earlier run of the program left one. `last` is the form
 * that it replaces.
 */
export async function openForm(
  run: Run,
  source: FormSource,
  last?: FormSession,
): Promise<FormSession> {
  const { screen: wanted, fixed } =
    typeof source !== "string" && "fixed" in source ? source : { screen: source, fixed: undefined };
  if (typeof wanted !== "string" && "record" in wanted) return openRecord(run, wanted);
  if (typeof wanted !== "string" && "parked" in wanted) return openParked(run, wanted.parked);
  if (typeof wanted !== "string" && "identityOf" in wanted) return openIdentity(run, wanted);
  const { catalog } = run.services;
  const scratch = typeof wanted !== "string" && "scratch" in wanted && wanted.scratch;
  const name = typeof wanted === "string" ? wanted : scratch ? undefined : wanted.name;
  const draft = name === undefined ? undefined : await run.drafts.take(name);
  const found = await (typeof wanted === "string"
    ? named(catalog, wanted, draft)
    : inline(run, wanted, last?.screen));
  const screen = scratch || draft ? await catalog.masked(found) : found;
  const same = last?.screen.name === screen.name ? last : undefined;
  const stored = async (): Promise<Values> =>
    name === undefined ? {} : previousValues(run, screen).catch(() => ({}));
  const previous = same
    ? withoutExposed(same.previousFor(run.author), same.screen, screen)
    : await stored();
  const fresh = await formOf(screen, { previous });
  const form = await sliced(() =>
    draft ? restoreDraft(fresh, draft.content) : fixed ? fix(fresh, fixed) : fresh,
  );
  return new FormSession(run, {
    screen,
    form: await resolved(run, form),
    restored: draft?.key,
    typist: draft && typistOf(run, draft),
    notice: draft ? { text: say("draft-restored"), fleeting: true } : same?.notice,
    isFixed: fixed !== undefined,
    keepsDraft: name !== undefined,
    isDialog: scratch || (name === undefined && (!screen.review || run.scene.inside !== undefined)),
    scratch,
  });
}

/** A draft has only its typist's name. One from an earlier release lacks even that. */
function typistOf({ room }: Run, { content }: Draft): User {
  return { operator: notesIn(content).operator ?? room?.owner ?? "program", role: "operator" };
}

async function openIdentity(run: Run, { identityOf }: ShownIdentity): Promise<FormSession> {
  const { catalog } = run.services;
  const screen = identityScreen(await catalog.masked(screenNamed(catalog, identityOf)));
  if (screen.fields.length === 0)
    throw new OctetError("bad-request", `The screen ${screen.name} has no identity.`);
  return new FormSession(run, {
    screen,
    form: await formOf(screen, {}),
    scratch: true,
    isDialog: true,
  });
}

async function openRecord(run: Run, wanted: ShownRecord): Promise<FormSession> {
  const { record, blank, screenVersion = record.screenVersion } = wanted;
  if (screenVersion !== record.screenVersion) return openUpgrade(run, record, screenVersion);
  const screen = await screenOf(run.services.catalog, record);
  const original = { ...(await originalOf(run.gateway.records, record)), blind: blank };
  const form = await formOf(screen, { original });
  const session = new FormSession(run, {
    screen,
    form,
    original,
    scratch: true,
    of: { record, blank },
  });
  // In double entry, keyed fields are set to `null`, because even a default would be a hint.
  const unkeyed = screen.fields
    .filter((field) => isStored(field) && !field.compute)
    .map((field) => [field.id, isKeyed(field) ? null : valueIn(original.values, field.id)]);
  await session.load(blank ? Object.fromEntries(unkeyed) : original.values);
  return session;
}

async function openUpgrade(run: Run, record: SavedRecord, version: number): Promise<FormSession> {
  const upgrade = await Upgrade.of(run.gateway, record, version);
  const { screen, original } = upgrade;
  const form = await formOf(screen, { original });
  const session = new FormSession(run, { screen, form, original, scratch: true, of: { record } });
  const blanks = upgrade.toBlank.map((path) => [path, null]);
  await session.load({ ...original.values, ...Object.fromEntries(blanks) });
  const { answers } = session.form;
  // The operator must visit each field whose value was dropped, and each that the form filled by
  // itself, such as the defaults in rows that a count adds.
  const filled = await sliced(() =>
    pausable(collecting(entriesOf(answers), ([path, entry]) => (isEntered(entry) ? [] : [path]))),
  );
  const dropped = upgrade.dropped.flatMap(({ field }) => (findField(screen, field) ? field : []));
  const newlyAsked = [...dropped, ...filled];
  session.form = { ...session.form, newlyAsked };
  return session;
}

/**
 * Works out a new form's lookups and totals before it is shown, since they may decide where the
 * cursor starts. If the database is away, the form asks for them again and says so.
 */
async function resolved({ gateway }: Run, form: Form): Promise<Form> {
  const { screen } = form.answers;
  if (form.answers.pendingLookups.size === 0) return form;
  const resolving = resolvingLookups(gateway, screen, undefined, async (found) => {
    const answers = await sliced(() => withFound(form.answers, found));
    return [{ ...form, answers }, [...answers.pendingLookups.values()]];
  });
  return resolving.catch(() => form);
}

export async function formOf(
  screen: ServedScreen,
  from: Pick<Start, "previous" | "original">,
): Promise<Form> {
  const start = { ...from, now: momentOf(), seed: freshSeed() };
  return sliced(() => newForm(screen, start));
}

/** Returns the named screen. A draft is finished on the version that it was started on. */
async function named(catalog: Catalog, name: string, draft?: Draft): Promise<ServedScreen> {
  const begun = draft && (await catalog.version(name, draft.screenVersion).catch(() => undefined));
  return begun ?? screenNamed(catalog, name);
}

export function screenNamed(catalog: Catalog, name: string): ServedScreen {
  const screen = catalog.get(name);
  if (screen) return screen;
  const names = catalog.list().map((each) => each.name);
  const advice = didYouMean(name, names) || ".";
  throw new OctetError("not-found", `There is no screen ${quote(name)}${advice}`);
}

/** Reads a screen that a program defines. Its version is 0 until a record is saved on it. */
async function inline(
  { services: { catalog }, room }: Run,
  shown: ScreenDefinition | ScreenText,
  last?: ServedScreen,
): Promise<ServedScreen> {
  const isBuiltIn = "title" in shown && shown.title instanceof Localized;
  const given = isBuiltIn ? withMessagesWorded(shown, room?.phrasebook ?? ENGLISH_ONLY) : shown;
  const { title = "", languages = [] } = "yaml" in given ? {} : given;
  const said =
    typeof title === "string" ? title : (title as Record<string, string>)[languages[0] ?? ""];
  const words = said?.toLowerCase().match(/[\p{L}\p{N}]+/gu);
  const name = given.name ?? (words || ["program"]).join("-").slice(0, 100);
  const source = "yaml" in given ? given.yaml : await catalog.perform("sourceOf", given);
  // A program shows its screen again for each record, so an unchanged one is not parsed again.
  const same = last?.name === name && last.source === source;
  const screen = same ? last : await catalog.read(name, source);
  if (screen.view) throw new OctetError("bad-screen", `${name} is a view, and has no form.`);
  return { ...screen, version: 0, isBuiltIn };
}

// Brings a record up to a later version of its screen. What does not carry over is retired.

import type { Answers } from "../../screens/answers/answers.ts";
import { type Kept, type Lookup, lookupIn } from "../../screens/answers/lookups.ts";
import { answersOf, type Original, savedEntries } from "../../screens/answers/new-answers.ts";
import { fieldAt, findField, type Screen } from "../../screens/definition/screen.ts";
import { type Fault, OctetError } from "../../screens/errors.ts";
import { Refusal } from "../../screens/fields/field-type.ts";
import { isCode } from "../../screens/fields/field-types.ts";
import { columnOf, isWithin, type Path, rowOf } from "../../screens/fields/path.ts";
import { type Given, sameValue, type Values, valueIn } from "../../screens/fields/value.ts";
import { say } from "../../screens/messages/message.ts";
import { coded } from "../../screens/records/coded.ts";
import { pathsAfterMoves } from "../../screens/records/row-ids.ts";
import { collecting, pausable } from "../../screens/steps.ts";
import { convertValues, type Loss, lossOf } from "../../screens/upgrades/convert.ts";
import {
  cannotBeRetyped,
  type Doubts,
  doubtsAbout,
  lostPaths,
} from "../../screens/upgrades/losses.ts";
import { freshSeed } from "../chance.ts";
import { momentOf } from "../clock.ts";
import { sliced } from "../slices.ts";
import type { ServedScreen } from "../storage/catalog.ts";
import type { Retired, SavedRecord } from "../storage/records.ts";
import { lookUp, type RecordAccess, resolvingLookups } from "./lookups.ts";
import { originalOf, screenOf } from "./originals.ts";

/** A request to bring a record up to a later version of its screen. */
export interface Upgrading {
  readonly screenVersion: number;
  /** Values that replace or add to those that carry over. */
  readonly values?: Given;
  readonly missing?: Given;
  /** The paths, columns or groups whose values may be retired with nothing in their place. */
  readonly retire?: readonly string[];
}

export class Upgrade {
  readonly screen: ServedScreen;
  /** The record converted to the later version, before any new values are applied. */
  readonly original: Original;
  /** The values that have no place in the later version. */
  readonly dropped: readonly Loss[];
  /**
   * The paths of invalid values that a form has to clear, because nobody can type in their fields.
   */
  readonly toBlank: readonly Path[];
  readonly #record: SavedRecord;
  readonly #earlier: Screen;
  readonly #doubts: Doubts;

  /** Prepares an upgrade. `shown` holds the lookups that the record's open form has made. */
  static async of(
    access: RecordAccess,
    record: SavedRecord,
    version: number,
    shown: Kept = {},
  ): Promise<Upgrade> {
    const earlier = await screenOf(access.catalog, record);
    const screen = await laterScreen(access, record, version);
    const saved = await originalOf(access.records, record);
    const { values, dropped } = await sliced(() =>
      convertValues(earlier.fields, screen.fields, saved.values),
    );
    const lookups = await extendLookups(access, earlier, screen, saved.lookups ?? {}, shown);
    const original = { ...saved, values, lookups, earlier: { ...saved, screen: earlier } };
    const circumstances = { original, now: momentOf(), seed: freshSeed() };
    const known = new Map(Object.entries(shown));
    const answers = await resolvingLookups(access, screen, known, async (found) => {
      const tried = await sliced(() =>
        answersOf(screen, { ...circumstances, found }, savedEntries(screen.fields, values)),
      );
      return [tried, [...tried.pendingLookups.values()]];
    });
    return sliced(() => new Upgrade(record, screen, original, dropped, answers, earlier));
  }

  private constructor(
    record: SavedRecord,
    screen: ServedScreen,
    original: Original,
    dropped: readonly Loss[],
    answers: Answers,
    earlier: Screen,
  ) {
    this.#record = record;
    this.#earlier = earlier;
    this.screen = screen;
    this.original = original;
    this.dropped = dropped;
    this.#doubts = doubtsAbout(answers, earlier, original.values);
    this.toBlank = pausable(
      collecting(this.#doubts.keys(), (path) => (cannotBeRetyped(answers, path) ? [path] : [])),
    );
  }

  /**
   * Returns the values that would be retired if `final` were saved. `final` is already checked, and
   * includes missing codes. Without it, returns every value that might be retired.
   */
  losses(final?: Values): Loss[] {
    const doubts = this.#doubts;
    const paths = final
      ? lostPaths(this.screen, this.original.values, final, doubts)
      : [...doubts.keys()];
    const held = coded(this.#record);
    const lost = pausable(
      collecting(paths, (field) => [
        lossOf(field, valueIn(held, field), doubts.get(field) ?? say("loss-blank")),
      ]),
    );
    return [...this.dropped, ...lost];
  }

  /** Returns the given values, plus `null` for each doubtful value that `retire` names. */
  withBlanks({ values: given = {}, retire = [] }: Upgrading): Given {
    const isNamed = namedBy(retire);
    const blanks = [...this.#doubts.keys()].filter((path) => isNamed(path) && !has(given, path));
    return { ...given, ...Object.fromEntries(blanks.map((path) => [path, null])) };
  }

  /**
   * Returns the values to retire.
   * @throws OctetError (`bad-values`) unless each lost value is replaced, or is named in `retire`.
   */
  retiring(final: Values, { values, missing, retire = [] }: Upgrading): Retired[] {
    const [losses, given] = [this.losses(final), { ...missing, ...values }];
    const [isNamed, dropped] = [namedBy(retire), new Set(this.dropped)];
    const pathNow = pathsAfterMoves(this.original.values, final);
    const isReplaced = (loss: Loss): boolean => {
      const path = dropped.has(loss) ? undefined : pathNow(loss.field);
      if (!has(given, path ?? loss.field)) return false;
      return !path || !sameValue(valueIn(given as Values, path), loss.value);
    };
    const open = pausable(
      collecting(losses, (loss) => (isNamed(loss.field) || isReplaced(loss) ? [] : [loss])),
    );
    const names = new Set(
      pausable(collecting([...losses, ...this.losses()], ({ field }) => namesOf(field))),
    );
    const faults: Fault[] = [
      ...open.map(({ field, reason }) => ({
        field,
        message: `its value does not carry over (${reason}): give another, or name it in "retire"`,
      })),
      ...retire.flatMap((field) =>
        names.has(field) ? [] : { field, message: "there is nothing to retire here" },
      ),
    ];
    const [first] = faults;
    if (first) throw new OctetError("bad-values", `${first.field}: ${first.message}`, faults);
    const { revision, screenVersion } = this.#record;
    return losses.map(({ field, value }) => ({
      field,
      value,
      ...(isCode(fieldAt(this.#earlier, field), value) && { missing: true as const }),
      revision,
      screenVersion,
    }));
  }
}

/** Returns the names that cover a path: itself, its column, and the rows and groups around it. */
function namesOf(path: Path): string[] {
  const row = rowOf(path);
  const around = row ? [path.slice(0, path.lastIndexOf(".")), ...namesOf(row.group)] : [];
  return [path, columnOf(path), ...around];
}

function namedBy(retire: readonly string[]): (path: Path) => boolean {
  const names = new Set(retire);
  return (path) => namesOf(path).some((name) => names.has(name));
}

function has(given: Given, path: Path): boolean {
  return namesOf(path).some((name) => isWithin(path, name) && Object.hasOwn(given, name));
}

async function laterScreen(
  { catalog }: RecordAccess,
  { id, screen: name, screenVersion }: SavedRecord,
  version: number,
): Promise<ServedScreen> {
  if (version <= screenVersion) {
    const cause = `is on version ${screenVersion} of ${name}, and ${version} is no later`;
    throw new OctetError("bad-request", `Record ${id} ${cause}.`);
  }
  const exists = Number.isInteger(version) && version < 2 ** 31;
  const screen = exists && (await catalog.version(name, version));
  if (screen) return catalog.masked(screen);
  throw new OctetError("bad-request", `The screen ${name} has no version ${version}.`);
}

/**
 * Returns the record's stored lookups, each extended with the fields that the later version newly
 * reads. A lookup is left out, and so is made afresh, if its target has changed, or if it lacks a
 * field and its record cannot be found.
 */
async function extendLookups(
  access: RecordAccess,
  earlier: Screen,
  screen: Screen,
  kept: Kept,
  shown: Kept,
): Promise<Kept> {
  const lookups = new Map<string, Values>();
  const lacking = new Map<string, Lookup>();
  for (const [key, values] of Object.entries(kept)) {
    const lookup = lookupIn(key);
    const [was, now] = [findField(earlier, lookup.column), findField(screen, lookup.column)];
    const isSame = (["lookup", "key", "keys", "filter"] as const).every((setting) =>
      sameValue(now?.[setting], was?.[setting]),
    );
    if (!now?.lookup || !isSame || (now.filter && !lookup.given)) continue;
    const known = { ...shown[key], ...values };
    const members = [...(screen.logic.rules.get(lookup.column)?.members ?? [])];
    if (members.every((id) => Object.hasOwn(known, id))) lookups.set(key, known);
    else lacking.set(key, lookup);
  }
  for (const [key, found] of await lookUp(access, screen, [...lacking.values()])) {
    if (!(found instanceof Refusal)) lookups.set(key, { ...found, ...kept[key] });
  }
  return Object.fromEntries(lookups);
}

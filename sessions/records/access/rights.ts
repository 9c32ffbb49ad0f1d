import type { RuleName } from "../../../screens/definition/access.ts";
import type { Screen } from "../../../screens/definition/screen.ts";
import { OctetError } from "../../../screens/errors.ts";
import { localized, type Text } from "../../../screens/messages/locale.ts";
import { say } from "../../../screens/messages/message.ts";
import type { Contents } from "../../../screens/records/coded.ts";
import type { AccessRule } from "../../../screens/searching/access-rule.ts";
import type { Steps } from "../../../screens/steps.ts";
import { momentOf } from "../../clock.ts";
import type { User } from "../../role.ts";
import { inSlices } from "../../slices.ts";
import type { Catalog } from "../../storage/catalog.ts";
import type { SavedRecord, Sieve } from "../../storage/records.ts";
import type { Action } from "../actions.ts";
import { refusalOf } from "../actions.ts";
import { amongOf, ruleOf, rulingVersion, unsaved } from "./rules.ts";

/** What one user may do with records, by her role and by the screens' access rules. */
export class Rights {
  readonly user: User;
  readonly #catalog: Catalog;

  constructor(catalog: Catalog, user: User) {
    [this.#catalog, this.user] = [catalog, user];
  }

  async rule(name: RuleName, screen: string): Promise<AccessRule | undefined> {
    if (this.user.role === "supervisor") return undefined;
    const ruling = await rulingVersion(this.#catalog, screen);
    return ruling && ruleOf(this.#catalog, ruling, name, this.user);
  }

  /** Returns the `see` rule of a screen, unless the user may see all of its records. */
  async limit(screen: string): Promise<AccessRule | undefined> {
    const rule = await this.rule("see", screen);
    return rule?.verdict === true ? undefined : rule;
  }

  async sees(record: SavedRecord): Promise<boolean> {
    const rule = await this.limit(record.screen);
    return !record.erased && (!rule || inSlices(rule.holdsFor(record, momentOf())));
  }

  /** Returns a sieve for the records that she may see, on one screen or on all, if any is hidden. */
  async sieve(screen: string | undefined): Promise<Sieve | undefined> {
    if (this.user.role === "supervisor") return undefined;
    const limits = new Map<string, AccessRule | undefined>();
    for (const name of screen === undefined ? await this.#catalog.names() : [screen])
      limits.set(name, await this.limit(name));
    if (![...limits.values()].some(Boolean)) return undefined;
    const [own, now] = [limits.get(screen ?? ""), momentOf()];
    return {
      terms: [],
      among: own && amongOf(own),
      keepsNone: own?.verdict === false,
      *keeps(record): Steps<boolean> {
        const rule = limits.get(record.screen);
        yield;
        // A screen that is newer than this sieve may have rules of its own.
        return rule ? yield* rule.holdsFor(record, now) : limits.has(record.screen);
      },
    };
  }

  /** Returns the reason why she may not take an action on a record, whatever its state. */
  async refusalOf(action: Action, record: SavedRecord): Promise<Text | undefined> {
    return inSlices(refusalOf(action, this.user, record, await this.rule("change", record.screen)));
  }

  /** Returns the reason why she may not leave a record as it would be `after` an action. */
  async refusalAfter(action: Action, after: SavedRecord): Promise<Text | undefined> {
    return (await this.refusalOf(action, after)) && say("may-not-change-so", { id: after.id });
  }

  /** Returns the reason why she may not add this record or, without `contents`, any record. */
  async refusalToAdd(screen: Screen, contents?: Contents): Promise<Text | undefined> {
    const rule = ruleOf(this.#catalog, screen, "add", this.user);
    if (rule?.verdict === false) return say("may-add-none", { screen: screen.name });
    const record = unsaved(this.user.operator, contents);
    const holds = !rule || !contents || (await inSlices(rule.holdsFor(record, momentOf())));
    return holds ? undefined : say("may-not-add", { screen: screen.name });
  }
}

/** @throws OctetError (`forbidden`) if there is a refusal. */
export function requireNo(refusal: Text | undefined): void {
  if (refusal)
    throw new OctetError(
      "forbidden",
      localized((locale) => locale.sentence(refusal)),
    );
}

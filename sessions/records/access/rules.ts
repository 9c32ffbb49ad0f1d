// Finds the access rule that binds a user on a screen.

import type { RuleName } from "../../../screens/definition/access.ts";
import type { Screen } from "../../../screens/definition/screen.ts";
import type { Field } from "../../../screens/fields/field.ts";
import { isStored } from "../../../screens/fields/field-types.ts";
import type { Moment } from "../../../screens/fields/moment.ts";
import { equalityKey } from "../../../screens/logic/row-index.ts";
import type { Contents } from "../../../screens/records/coded.ts";
import { AccessRule, clockOf } from "../../../screens/searching/access-rule.ts";
import type { Stored } from "../../../screens/searching/record-fields.ts";
import type { Tree } from "../../../screens/tree/tree.ts";
import { momentOf } from "../../clock.ts";
import type { User } from "../../role.ts";
import type { Catalog } from "../../storage/catalog.ts";
import type { Among } from "../../storage/postings.ts";

/** Past this many users, the compiled rules of a screen are dropped, and compiled again as needed. */
const MOST_KEPT = 1000;

const compiled = new WeakMap<readonly Field[], Map<string, AccessRule>>();

/** Each key asks for the rule of every terminal in the room, so each user's last one is at hand. */
const latest = new WeakMap<
  User,
  { formula: string; fields: readonly Field[]; now: Moment; rule: AccessRule }
>();

/**
 * Returns `undefined` if the rule is left out, or the user is a supervisor. The rules are those of
 * the screen in service, or else those of `screen` itself. While the rules in its file are faulty,
 * all three deny.
 */
export function ruleOf(
  catalog: Catalog,
  screen: Screen,
  name: RuleName,
  user: User,
): AccessRule | undefined {
  const { access, fields } = catalog.get(screen.name) ?? screen;
  const formula = catalog.hasFaultyRules(screen.name) ? "" : access?.[name];
  if (formula === undefined || user.role === "supervisor") return undefined;
  const [last, now] = [latest.get(user), momentOf()];
  if (last?.formula === formula && last.fields === fields && last.now === now) return last.rule;
  const rule = compiledRule(formula, fields, user, now);
  latest.set(user, { formula, fields, now, rule });
  return rule;
}

function compiledRule(
  formula: string,
  fields: readonly Field[],
  { operator, role, attributes }: User,
  now: Moment,
): AccessRule {
  const user = { name: operator, role, ...attributes };
  const key = JSON.stringify([formula, user, clockOf(formula, now)]);
  const known = compiled.get(fields) ?? new Map<string, AccessRule>();
  const rule = known.get(key) ?? new AccessRule(formula, fields.filter(isStored), user, now);
  if (known.size >= MOST_KEPT) known.clear();
  compiled.set(fields, known.set(key, rule));
  return rule;
}

/** Like `ruleOf` for `see`, but it is also `undefined` if the user may see every record. */
export function limitOf(catalog: Catalog, screen: Screen, user: User): AccessRule | undefined {
  const rule = ruleOf(catalog, screen, "see", user);
  return rule?.verdict === true ? undefined : rule;
}

/** Returns the version whose rules apply. Records outlive their screen's file, and so do its rules. */
export async function rulingVersion(catalog: Catalog, name: string): Promise<Screen | undefined> {
  return catalog.get(name) ?? (await catalog.versions(name)).find(({ view }) => !view);
}

/** Selects the records that a rule may let through, if an index can list them. */
export function amongOf({ required }: AccessRule): Among | undefined {
  return required && { columns: [required[0]], keys: [equalityKey([required[1]])] };
}

/** What a rule reads of a record that has yet to be saved. */
export function unsaved(operator: string, contents: Contents = { values: {} }): Stored {
  return { ...contents, id: 0, revision: 1, operator, submittedAt: new Date().toISOString() };
}

/** Most keys leave a form's answers as they are, so each rule's last result is kept. */
const results = new WeakMap<AccessRule, { answers: Tree; operator: string; holds: boolean }>();

/** Whether a rule holds for a form's answers so far, as if `operator` had saved them. */
export function holdsInForm(rule: AccessRule, answers: Tree, operator: string): boolean {
  const last = results.get(rule);
  if (last?.answers === answers && last.operator === operator) return last.holds;
  const holds = rule.holdsIn(answers, unsaved(operator), momentOf());
  results.set(rule, { answers, operator, holds });
  return holds;
}

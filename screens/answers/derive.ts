// Evaluates a screen's formulas. The new tree shares every unchanged row with the previous tree,
// and those rows are passed over, so an edit in row 1,000 costs little more than one in row 1.

import { fieldAt, findField } from "../definition/screen.ts";
import { decodeText, redact } from "../fields/check-text.ts";
import type { Field } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import { type Path, rowPath } from "../fields/path.ts";
import { sameValue } from "../fields/value.ts";
import { sharingLimit, workOn } from "../fields/work.ts";
import { SeededRandom } from "../logic/chance.ts";
import { givenTo } from "../logic/given.ts";
import {
  computedText,
  countOf,
  holds,
  type Rules,
  refusedCode,
  variantLeft,
} from "../logic/rules.ts";
import type { Context } from "../logic/term.ts";
import { say } from "../messages/message.ts";
import type { Steps } from "../steps.ts";
import { quote } from "../text/phrases.ts";
import { capacityOf, spaceOfRow, spaceTaken, tooManyRows } from "../tree/capacity.ts";
import { cellOf } from "../tree/entry.ts";
import {
  type Answer,
  answerAt,
  codedFrom,
  isUnused,
  type Tree,
  type TreeCopy,
  valueFrom,
} from "../tree/tree.ts";
import { type Answers, contextAt, isSkipped } from "./answers.ts";
import { type Lookup, lookupKey, SPELLING } from "./lookups.ts";
import { newRow } from "./new-row.ts";
import { totalAt } from "./totals.ts";

/**
 * Returns the answers with the tree of `copy`, its formulas evaluated. Given the tree as it was
 * `before`, it evaluates only the formulas that a change affects or that `isStale` picks. Otherwise
 * it evaluates them all.
 */
export function deriving(
  answers: Answers,
  copy: TreeCopy,
  before?: Tree,
  isStale?: (rules: Rules) => boolean,
): Steps<Answers> {
  return sharingLimit(new Pass(answers, copy).run(before, isStale));
}

class Pass {
  /** These answers share the copy's tree, so each formula sees the results of earlier ones. */
  readonly answers: Answers;
  readonly chance: SeededRandom | undefined;
  readonly #copy: TreeCopy;
  readonly #pendingLookups: Map<string, Lookup>;
  /** The capacity left for more rows. It is calculated when a `count` first needs it. */
  #spaceLeft: number | undefined;
  /** Set once some total is pending or refused. A value that is worked out only once has to wait. */
  #lackingTotal: "pending" | Refusal | undefined;

  constructor(answers: Answers, copy: TreeCopy) {
    this.chance = answers.seed && new SeededRandom(answers.seed);
    this.#copy = copy;
    this.#pendingLookups = new Map(answers.pendingLookups);
    this.answers = { ...answers, tree: copy.tree, pendingLookups: this.#pendingLookups };
  }

  *run(before?: Tree, isStale?: (rules: Rules) => boolean): Steps<Answers> {
    const copy = this.#copy;
    for (const rules of this.answers.screen.logic.order) {
      copy.settle();
      const earlier = isStale?.(rules) ? undefined : before;
      if (rules.groups.length > 0 || isReached(rules, copy.tree, earlier))
        yield* this.#visit(rules, copy.tree, earlier);
    }
    copy.settle();
    return { ...this.answers, seed: this.chance?.seed };
  }

  /** Updates one field in every row, except in rows that no change can have affected. */
  *#visit(rules: Rules, tree: Tree, before?: Tree, depth = 0, prefix = ""): Steps<void> {
    const id = rules.groups[depth]?.id;
    if (id === undefined) return yield* this.#update(rules, prefix + rules.field.id);
    const [answer, was] = [tree.get(id), before?.get(id)];
    let all = readsChange(rules, tree, before, depth) || answer?.skipped !== was?.skipped;
    if (answer?.skipped || (!all && answer?.rows === was?.rows)) return;
    const rows = answer?.rows ?? [];
    for (let at = 0; at < rows.length; at++) {
      const [row, earlier] = [rows[at] as Tree, all ? undefined : was?.rows?.[at]];
      if (row === earlier) continue;
      yield* this.#visit(rules, row, earlier, depth + 1, `${rowPath(prefix + id, at + 1)}.`);
      all ||= rules.readsEarlierRows === true;
    }
  }

  *#update(rules: Rules, path: Path): Steps<void> {
    workOn(path, rules.column);
    const context = contextAt(this.answers, path);
    if (rules.total) return yield this.#total(rules, path, context);
    if (rules.triggers) this.#fire(rules, path, context);
    let own = this.#skippedOrRefused(rules, context);
    if (!own && rules.count) own = yield* this.#counted(path, countOf(rules, context));
    if (!own && (rules.filter || rules.choices)) own = yield* this.#chosen(rules, path, context);
    own ??= this.#computed(rules, path, context);
    const was = answerAt(this.#copy.tree, path);
    const derived = this.#lookedUp(rules, was, own, context);
    const { skipped = false, computed, found, rows = was.rows, count } = derived;
    const same =
      skipped === (was.skipped ?? false) &&
      sameValue(computed, was.computed) &&
      found === was.found &&
      rows === was.rows &&
      count === was.count;
    if (!same) this.#copy.change(path, { skipped, computed, found, rows, count });
    yield;
  }

  /** Attaches a total's result, or notes the total as pending. */
  #total(rules: Rules, path: Path, context: Context): undefined {
    const { found, pending } = totalAt(this.answers, rules, path, context);
    if (pending) this.#pendingLookups.set(lookupKey(pending), pending);
    if (!found || found instanceof Refusal) this.#lackingTotal = found ?? "pending";
    if (found !== answerAt(this.#copy.tree, path).found) this.#copy.change(path, { found });
  }

  /**
   * Empties a field if any of its triggers has changed. Triggers do not fire in blind entry, where
   * every value that is keyed again would count as a change.
   */
  #fire({ field, triggers = [] }: Rules, path: Path, { scopes }: Context): void {
    const now = triggers.map(({ depth, id }) => codedFrom(scopes[depth]?.get(id)));
    const { triggers: seen, entry } = answerAt(this.#copy.tree, path);
    if (sameValue(seen, now)) return;
    const isFired = seen && !entry?.fixed && !this.answers.original?.blind;
    this.#copy.change(path, {
      triggers: now,
      ...(isFired && { ...cellOf(field, undefined), isTriggered: true }),
    });
  }

  /**
   * Returns a skipped answer if the field is not asked, or a refused one if its `when` cannot be
   * evaluated. Returns `undefined` if the field is asked.
   */
  #skippedOrRefused({ gate, when }: Rules, context: Context): Answer | undefined {
    const asked = !(gate && isSkipped(this.answers, gate)) && holds(when, context);
    if (asked === true) return undefined;
    return asked ? { computed: asked } : { skipped: true };
  }

  #computed(rules: Rules, path: Path, context: Context): Answer {
    const field = this.#fieldOf(rules);
    const isOnce = field.once || rules.defaultFrom;
    const text = isOnce
      ? this.#fillOnce(rules, path, context)
      : rules.compute && computedText(rules, context);
    return { computed: typeof text === "string" ? decodeText(field, text) : text };
  }

  /** Refuses a value that is not among the choices that `filter` or `choicesFrom` allows now. */
  *#chosen(rules: Rules, path: Path, context: Context): Steps<Answer> {
    const own = this.#computed(rules, path, context);
    const { decoded } = answerAt(this.#copy.tree, path);
    const refused = yield* refusedCode(rules, valueFrom({ ...own, decoded }), context);
    if (refused === undefined) {
      if (rules.filter && !rules.compute) this.#keepMeaning(rules, path, context);
      return own;
    }
    if (refused instanceof Refusal) return { computed: refused };
    const refusal = new Refusal(say("not-a-choice-here", { text: quote(refused) }));
    return { computed: redact(this.#fieldOf(rules), refusal) };
  }

  /** Empties a field if the filter has made its code mean a choice that nobody picked. */
  #keepMeaning(rules: Rules, path: Path, context: Context): void {
    const { decoded, meaning } = answerAt(this.#copy.tree, path);
    const now = [valueFrom({ decoded }) ?? []]
      .flat()
      .flatMap((code) => variantLeft(rules, String(code), context)?.label ?? []);
    if (now.length === 0 || sameValue(meaning, now)) return;
    const emptied = { ...cellOf(rules.field, undefined), meaning: undefined };
    this.#copy.change(path, meaning ? emptied : { meaning: now });
  }

  /** Returns the screen's copy of the field, which may have become secret since it was compiled. */
  #fieldOf(rules: Rules): Field {
    return findField(this.answers.screen, rules.column) ?? rules.field;
  }

  /** Evaluates a `once` or `defaultFrom` formula if due, and stores the result as an entry. */
  #fillOnce(rules: Rules, path: Path, context: Context): Refusal | undefined {
    const field = fieldAt(this.answers.screen, path);
    const { entry, isTriggered } = answerAt(this.#copy.tree, path);
    const compute = field.once ? rules.compute : rules.defaultFrom;
    const isDue = field.once ? !entry?.text : !entry && (this.answers.takesDefaults || isTriggered);
    if (!compute || !isDue || this.#lackingTotal === "pending") return undefined;
    if (this.#lackingTotal) return this.#lackingTotal;
    const text = computedText({ field, compute }, { ...context, chance: this.chance });
    if (text instanceof Refusal) return text;
    if (text) this.#copy.change(path, cellOf(field, { text, origin: "once" }));
    return undefined;
  }

  /**
   * Adds or drops rows to match a group's `count`. Rows that hold anything are never dropped here,
   * because the operator must be asked first.
   */
  *#counted(group: Path, count: number | Refusal): Steps<Answer> {
    if (count instanceof Refusal) return { computed: count };
    const { tree, screen, original } = this.answers;
    const { rows = [] } = answerAt(tree, group);
    const length = Math.max(count, rows.findLastIndex((row) => !isUnused(row)) + 1);
    if (length <= rows.length)
      return length === rows.length ? { count } : { count, rows: rows.slice(0, length) };
    this.#spaceLeft ??= capacityOf(screen.fields, original?.tree) - spaceTaken(screen.fields, tree);
    this.#spaceLeft -= (length - rows.length) * spaceOfRow(fieldAt(screen, group));
    if (this.#spaceLeft < 0) return { computed: tooManyRows(screen.fields) };
    const added: Tree[] = [];
    for (let number = rows.length + 1; number <= length; number++) {
      added.push(newRow(this.answers, { group, number }));
      yield;
    }
    return { count, rows: [...rows, ...added] };
  }

  /**
   * Attaches a lookup's result, or notes the lookup as pending. The value takes the spelling of the
   * found record's key, so that one item never has two codes.
   */
  #lookedUp(rules: Rules, { decoded }: Answer, derived: Answer, context: Context): Answer {
    const { field, column, lookupFilter } = rules;
    const value = field.lookup ? valueFrom({ ...derived, decoded }) : null;
    if (value === null) return derived;
    const given = lookupFilter && givenTo(lookupFilter, context);
    if (given instanceof Refusal) return { ...derived, found: given };
    const known = this.answers.found;
    const lookup = given ? { column, value, given } : { column, value };
    const key = lookupKey(lookup);
    const found = known.get(key);
    if (!found) this.#pendingLookups.set(key, lookup);
    const spelling = found && !(found instanceof Refusal) && found[SPELLING];
    const own = spelling ? decodeText(field, String(spelling)) : value;
    if (own === value || own instanceof Refusal) return { ...derived, found };
    return { computed: own, found: known.get(lookupKey({ ...lookup, value: own })) ?? found };
  }
}

/** Whether a top-level field has changed, or anything that its formulas read has. */
function isReached(rules: Rules, tree: Tree, before: Tree | undefined): boolean {
  const { id } = rules.field;
  return tree.get(id) !== before?.get(id) || readsChange(rules, tree, before, 0);
}

/** Whether anything that a field's formulas read has changed in the record or row at `depth`. */
function readsChange(rules: Rules, tree: Tree, before: Tree | undefined, depth: number): boolean {
  const isChanged = (input: Rules["inputs"][number]): boolean =>
    input.depth === depth && differs(tree, before, input.ids);
  return !before || rules.inputs.some(isChanged) || rules.watched?.some(isChanged) === true;
}

/** Whether the two trees differ in the column that `ids` leads to, in any row on the way. */
function differs(tree: Tree, before: Tree | undefined, ids: readonly string[], at = 0): boolean {
  const id = ids[at];
  if (id === undefined) return false;
  const [now, was] = [tree.get(id), before?.get(id)];
  if (now === was) return false;
  if (now?.skipped !== was?.skipped || now?.found !== was?.found) return true;
  const [rows = [], old = []] = [now?.rows, was?.rows];
  if (rows.length !== old.length || codedFrom(now) !== codedFrom(was)) return true;
  return rows.some((row, number) => {
    const earlier = old[number] ?? row;
    return (
      row !== earlier && (isUnused(row) !== isUnused(earlier) || differs(row, earlier, ids, at + 1))
    );
  });
}

import { quotingLabels } from "../fields/choices.ts";
import { type Choice, type Field, PIPED, WORDS } from "../fields/field.ts";
import { typeOf } from "../fields/field-types.ts";
import { finish, type Steps } from "../steps.ts";
import { quote } from "../text/phrases.ts";
import { didYouMean } from "../text/spelling.ts";
import { expectSingle } from "./columns.ts";
import { compile } from "./compile.ts";
import { commonKind, describe, expectCode, expectCondition, expectNumber } from "./kinds.ts";
import { columnNames, type Lists } from "./lists.ts";
import { compileLookupFilter, type LookupFilter } from "./lookup-filter.ts";
import { type Names, nearestField, type Use } from "./names.ts";
import { dependencyOrder, type Need, type Report } from "./order.ts";
import type { Rules } from "./rules.ts";
import { subjectsAmong } from "./subject.ts";
import { FormulaError, type Kind, type Term } from "./term.ts";

/** A screen's formulas, compiled, as docs/logic.md describes. */
export interface Logic {
  /** The rules of each field that has formulas or a lookup, by its column name (`lines.qty`). */
  readonly rules: ReadonlyMap<string, Rules>;
  /** The rules that do more than validate, each after all the rules that it depends on. */
  readonly order: readonly Rules[];
  /** The rules of the fields that say what a counted row is about. See subject.ts. */
  readonly subjects: readonly Rules[];
  /** The screen's `lists`, limited to those that formulas read. */
  readonly lists: Lists;
}

/** The part of a page that the compiler needs. `gate` is a field that holds the page's `when`. */
interface Section {
  readonly fields: readonly Field[];
  readonly gate?: Field;
}

/** Joins all the texts of a field that may quote answers with `${id}`, in every language. */
export function wordsOf(field: Field): string {
  const all = [field, ...Object.values(field.translations ?? {})];
  const own = all.flatMap((words) => WORDS.map((name) => words[name]));
  return [...own, ...quotingLabels(field)].join("\n");
}

/** The settings that hold formulas, in the order of compiling: `filter` depends on `choices`. */
const SETTINGS = [
  "when",
  "compute",
  "defaultFrom",
  "count",
  "check",
  "requiredWhen",
  "choices",
  "filter",
] as const;

/** The settings that only validate an answer, and have no effect on its value. */
const JUDGING: readonly string[] = ["check", "requiredWhen"];

/**
 * The most unknown ids that get a "did you mean". Each suggestion reads every id, which is too slow
 * for a file with thousands of wrong ids.
 */
const MAX_SUGGESTIONS = 20;

/** Reports the first fault of each formula. A formula that does not compile counts as absent. */
export function compileLogic(pages: readonly Section[], report: Report, lists?: Lists): Logic {
  return finish(compilingLogic(pages, report, lists));
}

/** Does the work of `compileLogic` in steps, one field at a time. */
export function* compilingLogic(
  pages: readonly Section[],
  report: Report,
  lists: Lists = new Map(),
): Steps<Logic> {
  const compiler = new Compiler(
    pages.flatMap(({ fields }) => fields),
    report,
    lists,
  );
  for (const { fields, gate } of pages) {
    if (gate) yield* compiler.add(gate, []);
    for (const field of fields) yield* compiler.add(field, [], gate);
  }
  const { rules } = compiler;
  // Whether a row counts depends on which of its fields are skipped, so fields in rows that have a
  // `when` are ordered before any total.
  const isSkippable = ([field]: [Field, Need[]]): number =>
    Number(field.when !== undefined && rules.get(field)?.groups.length !== 0);
  const needs = new Map([...compiler.needs].sort((a, b) => isSkippable(b) - isSkippable(a)));
  const gates = new Set(pages.flatMap(({ gate }) => gate ?? []));
  return {
    rules: new Map([...rules.values()].map((each) => [each.column, each])),
    order: dependencyOrder(needs, gates, report).flatMap((field) => rules.get(field) ?? []),
    subjects: subjectsAmong([...rules.values()]),
    lists: compiler.listsRead,
  };
}

class Compiler {
  readonly rules = new Map<Field, Rules>();
  readonly needs = new Map<Field, Need[]>();
  readonly listsRead = new Map<string, readonly Choice[]>();
  readonly #lists: Lists;
  readonly #fields: readonly Field[];
  readonly #report: Report;
  readonly #indexes = new Map<Field | undefined, Map<string, Field>>();
  readonly #members = new Map<Field, Set<string>>();
  #unknown = 0;

  constructor(fields: readonly Field[], report: Report, lists: Lists) {
    this.#lists = lists;
    this.#fields = fields;
    this.#report = report;
  }

  *add(field: Field, groups: readonly Field[], gate?: Field): Steps<void> {
    yield;
    const uses: (Use & Pick<Need, "setting">)[] = gate
      ? [{ setting: "when", depth: 0, fields: [gate] }]
      : [];
    const terms: { [Name in (typeof SETTINGS)[number]]?: Term } = {};
    let readsClock = false;
    let lookupFilter: LookupFilter | undefined;
    const formulas = { ...field, choices: field.choicesFrom, compute: field.compute ?? field.once };
    for (const setting of SETTINGS) {
      const formula = formulas[setting];
      if (formula === undefined) continue;
      const names = this.#names(groups, (use) => uses.push({ ...use, setting }));
      const choiceKind =
        setting === "filter" ? this.#choiceKinds(field, terms.choices, names) : undefined;
      const purpose = {
        inCheck: setting === "check",
        inRow: groups.length > 0,
        isKept: setting === "defaultFrom" || (setting === "compute" && !field.compute),
        readsClock: () => {
          readsClock = true;
        },
      };
      try {
        const scope = { ...names, ...purpose, choiceKind };
        if (choiceKind && field.lookup) lookupFilter = compileLookupFilter(formula, scope);
        else terms[setting] = checkedForSetting(compile(formula, scope), setting, field);
      } catch (error) {
        if (!(error instanceof FormulaError)) throw error;
        this.#report(field, setting, error.message);
      }
    }
    const triggers = field.trigger?.flatMap((id) => {
      const named = this.#triggerNamed(id, field, groups);
      if (named) uses.push({ setting: "trigger", depth: named.depth, fields: [named.field] });
      return named ? { depth: named.depth, id } : [];
    });
    this.#notePiped(field, groups);
    const inputs = uses.filter(({ setting }) => !JUDGING.includes(setting));
    const isDerived =
      gate ||
      field.lookup ||
      triggers ||
      Object.keys(terms).some((name) => !JUDGING.includes(name));
    if (isDerived) this.needs.set(field, needsOf(field, groups, inputs));
    if (isDerived || terms.check || terms.requiredWhen) {
      this.rules.set(field, {
        ...terms,
        field,
        groups,
        column: [...groups, field].map(({ id }) => id).join("."),
        gate: gate?.id,
        lookupFilter,
        triggers,
        inputs: inputs
          .filter(({ inEarlierRow }) => !inEarlierRow)
          .map(({ depth, fields }) => ({ depth, ids: fields.map(({ id }) => id) })),
        readsEarlierRows: inputs.some(({ inEarlierRow }) => inEarlierRow),
        readsClock,
        members: this.#membersOf(field),
      });
    }
    for (const inner of field.fields ?? []) yield* this.add(inner, [...groups, field]);
  }

  #names(groups: readonly Field[], note: (use: Use) => void): Names {
    return {
      groups,
      find: (id, group) => this.#indexOf(group).get(id),
      list: (name) => {
        const list = this.#lists.get(name);
        if (list) this.listsRead.set(name, list);
        return list;
      },
      unknown: (id, group) => {
        if (this.#unknown++ >= MAX_SUGGESTIONS) return `there is no field ${quote(id)}`;
        const ids = new Set([...this.#indexOf(group).keys(), ...this.#indexOf().keys()]);
        const owner = this.#fields.find(({ fields }) => fields?.some((each) => each.id === id));
        const advice = owner ? `; outside its rows, write ${owner.id}.${id}` : didYouMean(id, ids);
        return `there is no field ${quote(id)}${advice}`;
      },
      note: (use) => {
        if (use.member) this.#membersOf(use.fields.at(-1) as Field).add(use.member);
        note(use);
      },
    };
  }

  #choiceKinds(field: Field, source: Term | undefined, names: Names): Names["choiceKind"] {
    if (!field.lookup) return choiceKinds(field, source, names);
    return (member): Kind => {
      this.#membersOf(field).add(member);
      return "unknown";
    };
  }

  #triggerNamed(
    id: string,
    field: Field,
    groups: readonly Field[],
  ): ReturnType<typeof nearestField> {
    const names = this.#names(groups, () => {});
    const named = nearestField(names, id);
    if (named && !named.field.fields) return named;
    const fault = named ? `${id} is rows: name a total of them` : names.unknown(id, groups.at(-1));
    this.#report(field, "trigger", fault);
    return undefined;
  }

  #notePiped(field: Field, groups: readonly Field[]): void {
    for (const [, id = "", member] of wordsOf(field).matchAll(PIPED)) {
      const { field: named } =
        nearestField(
          this.#names(groups, () => {}),
          id,
        ) ?? {};
      if (named?.lookup && member) this.#membersOf(named).add(member);
    }
  }

  #indexOf(group?: Field): Map<string, Field> {
    const fields = group?.fields ?? this.#fields;
    const index = this.#indexes.get(group) ?? new Map(fields.map((field) => [field.id, field]));
    this.#indexes.set(group, index);
    return index;
  }

  #membersOf(field: Field): Set<string> {
    const members = this.#members.get(field) ?? new Set();
    this.#members.set(field, members);
    return members;
  }
}

/**
 * Lists what a field depends on: the groups that it is in, and the fields that it reads. Reading
 * itself in an earlier row, as a running balance does, is not a dependency.
 */
function needsOf(
  field: Field,
  groups: readonly Field[],
  uses: readonly (Use & Pick<Need, "setting">)[],
): Need[] {
  const named = uses.flatMap(({ setting, fields, inEarlierRow }) =>
    fields.flatMap((each) => (inEarlierRow && each === field ? [] : { setting, field: each })),
  );
  return [...groups.map((group): Need => ({ setting: "when", field: group })), ...named];
}

/** What `choice.COLUMN` can name in a filter: a field of the rows, or a column of the list. */
function choiceKinds(field: Field, source: Term | undefined, names: Names): Names["choiceKind"] {
  return (column): Kind => {
    const groups = source?.over?.steps.map(({ group }) => group) ?? [];
    const other = source && names.find(column, groups.at(-1));
    if (other) names.note({ depth: source.over?.depth ?? 0, fields: [...groups, other] });
    if (other) return typeOf(other).kind;
    const listed = field.choices && columnNames(field.choices).has(column);
    if (listed || column === "code" || column === "label") return "text";
    throw new FormulaError(`the choices have no column ${quote(column)}`);
  };
}

function checkedForSetting(term: Term, setting: Need["setting"], field: Field): Term {
  if (setting === "choices") {
    if (!term.over || !term.field)
      throw new FormulaError("it is neither a list nor a column of rows");
    if (term.field.secret) throw new FormulaError("a secret field cannot be listed");
    return term;
  }
  expectSingle(term);
  if (setting === "compute" || setting === "defaultFrom")
    expectFit({ kind: typeOf(field).kind, field, evaluate: () => null }, term);
  else if (setting === "count") expectNumber(term);
  else expectCondition(term);
  return term;
}

/**
 * Refuses a result that the computed field could never hold. Text is left for the field's decoder
 * to check.
 */
function expectFit(target: Term, result: Term): void {
  expectCode(target, result);
  if (target.kind === "number") expectNumber(result);
  else if (target.kind === "text" || result.kind === "text") return;
  else if (commonKind(target, result) !== target.kind) {
    throw new FormulaError(`${describe(target)} cannot hold ${describe(result)}`);
  }
}

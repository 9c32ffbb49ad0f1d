// Compiles the formulas of one field after another, and notes what each field depends on.

import { quotingLabels } from "../fields/choices.ts";
import { type Choice, type Field, PIPED, WORDS } from "../fields/field.ts";
import { typeOf } from "../fields/field-types.ts";
import type { Steps } from "../steps.ts";
import { quote } from "../text/phrases.ts";
import { didYouMean } from "../text/spelling.ts";
import { compile, type FormulaScope } from "./compile.ts";
import { checkedForSetting } from "./fitting.ts";
import { columnNames, type Lists } from "./lists.ts";
import { compileLookupFilter, type LookupFilter } from "./lookup-filter.ts";
import { type Names, nearestField, type Use } from "./names.ts";
import type { Need, Report } from "./order.ts";
import type { Rules } from "./rules.ts";
import { FormulaError, type Kind, type Term } from "./term.ts";
import { isTotal, resultTerm, type SourceNamed, splitTotal } from "./totals.ts";
import type { Reading } from "./watching.ts";

/** What a screen's formulas can name besides its fields. */
export interface Surroundings {
  readonly lists?: Lists;
  /** The screens whose records are read as rows, by the names that formulas give them. */
  readonly sources?: Readonly<Record<string, string>>;
  /** Fields that formulas may read, and whose own formulas are not compiled. */
  readonly given?: readonly Field[];
  /** Is told of each field that a formula names. @throws FormulaError to refuse it. */
  readonly note?: Names["note"];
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

/** Each total is a query of the database at every save. */
const MOST_TOTALS = 100;

type SettingUse = Use & Pick<Need, "setting">;

/** Names one formula of a screen. */
type Formula = Pick<Need, "field" | "setting">;

export class Compiler {
  readonly rules = new Map<Field, Rules>();
  readonly needs = new Map<Field, Need[]>();
  readonly listsRead = new Map<string, readonly Choice[]>();
  readonly readings = new Map<string, Reading[]>();
  readonly #note: Surroundings["note"];
  readonly #lists: Lists;
  readonly #sources: ReadonlyMap<string, string>;
  /** For each made-up field that holds a total, the formula that has the total. */
  readonly #formulas = new Map<Field, Formula>();
  readonly #fields: readonly Field[];
  readonly #report: Report;
  readonly #indexes = new Map<Field | undefined, Map<string, Field>>();
  readonly #members = new Map<Field, Set<string>>();
  #unknown = 0;

  constructor(
    fields: readonly Field[],
    report: Report,
    { lists = new Map(), sources = {}, note }: Surroundings,
  ) {
    this.#note = note;
    this.#lists = lists;
    this.#sources = new Map(Object.entries(sources));
    this.#fields = fields;
    this.#report = report;
  }

  *add(field: Field, groups: readonly Field[], gate?: Field): Steps<void> {
    yield;
    const uses: SettingUse[] = gate ? [{ setting: "when", depth: 0, fields: [gate] }] : [];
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
        const substitute = this.#totalsIn({ field, setting }, names);
        const scope = { ...names, ...purpose, choiceKind, substitute };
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
    const isDerived =
      gate ||
      field.lookup ||
      triggers ||
      Object.keys(terms).some((name) => !JUDGING.includes(name));
    if (isDerived || terms.check || terms.requiredWhen) {
      const own = { ...terms, field, groups, gate: gate?.id, lookupFilter, triggers, readsClock };
      this.#setRules(own, uses, Boolean(isDerived));
    }
    for (const inner of field.fields ?? []) yield* this.add(inner, [...groups, field]);
  }

  /** Reports a circle. One that runs through a total is reported at the total's formula. */
  readonly reportCircle: Report = (made, own, message) => {
    const { field = made, setting = own } = this.#formulas.get(made) ?? {};
    this.#report(field, setting, message.replace(/_(\S+)#\d+/g, "a total in $1"));
  };

  #setRules(
    own: Omit<Rules, "column" | "inputs" | "members">,
    uses: readonly SettingUse[],
    isDerived: boolean,
  ): void {
    const { field, groups } = own;
    const [column, inputs] = [
      columnAt(groups, field),
      uses.filter(({ setting }) => !JUDGING.includes(setting)),
    ];
    if (isDerived) this.needs.set(field, needsOf(field, groups, inputs));
    this.rules.set(field, {
      ...own,
      column,
      inputs: inputs
        .filter(({ inEarlierRow }) => !inEarlierRow)
        .map(({ depth, fields }) => ({ depth, ids: fields.map(({ id }) => id) })),
      readsEarlierRows: inputs.some(({ inEarlierRow }) => inEarlierRow),
      members: this.#membersOf(field),
    });
    const readingOf = ({ setting, depth, fields }: SettingUse): Reading => ({
      setting,
      column: columnAt(groups.slice(0, depth), ...fields),
    });
    if (this.#sources.size > 0) this.readings.set(column, uses.map(readingOf));
  }

  /**
   * Returns a `substitute` that gives each total a made-up field, which the formula then reads. So
   * a total is ordered, and worked out again, as any derived field is.
   */
  #totalsIn(formula: Formula, outer: Names): FormulaScope["substitute"] {
    if (this.#sources.size === 0) return undefined;
    const { groups } = outer;
    const screenOf: SourceNamed = (name) =>
      nearestField(outer, name) ? undefined : this.#sources.get(name);
    return (part) => {
      if (!isTotal(part, screenOf)) return undefined;
      if (this.#formulas.size >= MOST_TOTALS)
        throw new FormulaError(`a screen has at most ${MOST_TOTALS} totals over its sources`);
      const earlier = [...this.#formulas.values()].filter(({ field }) => field === formula.field);
      const field: Field = {
        id: `_${formula.field.id}#${earlier.length + 1}`,
        type: "info",
        label: "",
      };
      this.#formulas.set(field, formula);
      const uses: SettingUse[] = [];
      const names = this.#names(groups, (use) => uses.push({ ...use, setting: "compute" }));
      let readsClock = false;
      const scope: FormulaScope = {
        ...names,
        inCheck: formula.setting === "check",
        inRow: groups.length > 0,
        readsClock: () => {
          readsClock = true;
        },
        substitute: this.#totalsIn(formula, names),
      };
      const total = splitTotal(part, columnAt(groups, formula.field), scope, screenOf);
      this.#setRules({ field, groups, total, readsClock }, uses, true);
      outer.note({ depth: groups.length, fields: [field] });
      return resultTerm(total, groups.length, field.id);
    };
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
        this.#note?.(use);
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

function columnAt(groups: readonly Field[], ...fields: Field[]): string {
  return [...groups, ...fields].map(({ id }) => id).join(".");
}

/**
 * Lists what a field depends on: the groups that it is in, and the fields that it reads. Reading
 * itself in an earlier row, as a running balance does, is not a dependency.
 */
function needsOf(field: Field, groups: readonly Field[], uses: readonly SettingUse[]): Need[] {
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

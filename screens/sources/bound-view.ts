// Compiles a view against its screen. A line is worked out as a record is, on a made-up screen
// whose fields are those of the view's screen, the computed columns, and one for each other
// formula.

import { elided } from "../answers/questions.ts";
import type { MergedField } from "../definition/all-versions.ts";
import { holdsOneValue } from "../definition/lookup-target.ts";
import type { Screen } from "../definition/screen.ts";
import { GROUP, type ViewDefinition } from "../definition/view.ts";
import { type Fault, OctetError } from "../errors.ts";
import type { Field } from "../fields/field.ts";
import { Refusal } from "../fields/field-type.ts";
import { typeOf } from "../fields/field-types.ts";
import { expectSingle } from "../logic/columns.ts";
import { compile } from "../logic/compile.ts";
import { conjunctsOf, type Expression } from "../logic/expression.ts";
import { partsOf } from "../logic/functions/calls-in.ts";
import { expectCondition } from "../logic/kinds.ts";
import { compileLogic } from "../logic/logic.ts";
import { read } from "../logic/read.ts";
import { FormulaError, type Term } from "../logic/term.ts";
import type { Total } from "../logic/totals.ts";
import { formulaName, write } from "../logic/write.ts";
import { say } from "../messages/message.ts";
import { quote } from "../text/phrases.ts";
import { BoundTotal, bindTotal } from "./bound-total.ts";
import { ViewFields } from "./view-fields.ts";

export const WHERE = "_where";
export const OPENS = "_opens_";

/** Gives the stored fields of every version of a screen, and the screen as it is in service. */
export interface ScreenFinder {
  fieldsOf(name: string): readonly MergedField[] | undefined;
  served(name: string): Screen | undefined;
}

export class BoundView {
  readonly file: Screen;
  /** The name of the screen whose records are the lines. */
  readonly screen: string;
  /** The fields of that screen, as a line has them. */
  readonly base: ViewFields;
  /** The columns that are shown. */
  readonly columns: readonly Field[];
  readonly groupBy: readonly string[] | undefined;
  readonly order: readonly { readonly field: Field; readonly sign: 1 | -1 }[];
  /** The screen on which a line is worked out. */
  readonly line: Screen;
  /**
   * The conditions of `where` that read only the screen's own fields. They are applied before
   * grouping.
   */
  readonly filters: Term[] = [];
  /** The totals over a line's own group, by their columns in `line`. */
  readonly groupTotals = new Map<string, BoundTotal>();
  readonly #view: ViewDefinition;
  readonly #faults: Fault[] = [];

  /** @throws OctetError (`bad-screen`) with each fault of the view and its line. */
  constructor(file: Screen, finder: ScreenFinder) {
    const view = file.view as ViewDefinition;
    [this.file, this.#view, this.groupBy] = [file, view, view.groupBy];
    const [screen = view.of] = screensIn(view.of).filter((name) => finder.fieldsOf(name));
    this.screen = screen;
    const rows = view.of.slice(screen.length).split(".").slice(1);
    const [base] = this.#trying(
      "view",
      () => new ViewFields(finder.fieldsOf(screen) ?? noScreen(screen), rows),
    );
    this.base = base ?? this.#refuse();

    const grouped = view.groupBy?.flatMap((id) =>
      this.#trying("groupBy", () => this.base.named(id)),
    );
    const given = grouped ?? this.base.fields;
    const computed = view.columns.filter((column) => typeof column !== "string");
    for (const { id } of computed.filter((column) => given.some((field) => field.id === column.id)))
      this.#fault(`columns.${id}`, "the screen has a field with this id");
    const named = (id: string): Field => {
      const field = computed.find((column) => column.id === id) ?? this.base.named(id);
      if (computed.includes(field) || given.includes(field)) return field;
      throw new FormulaError(
        `${id} is not in groupBy: compute a total, as in first(${GROUP}.${id})`,
      );
    };
    this.columns = view.columns.flatMap((column) => {
      if (typeof column !== "string") return column.hidden ? [] : column;
      return this.#trying(`columns.${column}`, () => plain(named(column)));
    });
    this.order = [...(view.orderBy ?? []), ...(grouped ?? []).map(({ id }) => id)].flatMap(
      (written) =>
        this.#trying(
          "orderBy",
          () =>
            ({
              field: named(written.replace(/^-/, "")),
              sign: written.startsWith("-") ? -1 : 1,
            }) as const,
        ),
    );
    this.line = this.#lineScreen(given, [
      ...computed,
      ...this.#whereField(computed),
      ...this.#openedFields(finder),
    ]);
    for (const [column, total] of this.line.logic.totals) this.#bind(column, total, finder);
    if (this.#faults.length > 0) this.#refuse();
  }

  #lineScreen(given: readonly Field[], own: readonly Field[]): Screen {
    const { reader } = this.base;
    const fields = [...given, ...own];
    // The screen's own formulas are not evaluated again, since their results are stored.
    const logic = compileLogic(
      [{ fields: own }],
      (field, _, message) => this.#fault(settingOf(field.id), message),
      {
        sources: { ...this.file.sources, ...(this.groupBy && { [GROUP]: this.screen }) },
        given,
        note: reader.names().note,
      },
    );
    return { ...this.file, fields, logic };
  }

  /** Sorts the conditions of `where` into `filters`, and a field that holds the others. */
  #whereField(computed: readonly Field[]): Field[] {
    const { base, groupBy, file } = this;
    const later = [
      ...computed.map(({ id }) => id),
      ...Object.keys(file.sources ?? {}),
      ...(groupBy ? [GROUP] : []),
    ];
    const isLater = (node: Expression): boolean =>
      (node.is === "field" && later.includes(node.name)) || partsOf(node).some(isLater);
    const conditions = this.#view.where === undefined ? [] : conjunctsOf(read(this.#view.where));
    const scope = { ...base.reader.names(base.fields), inCheck: false, inRow: false };
    for (const condition of conditions.filter((each) => !isLater(each)))
      this.#trying("where", () => {
        const term = expectSingle(compile(condition, scope));
        expectCondition(term);
        this.filters.push(term);
      });
    const when = conditions
      .filter(isLater)
      .map((each) => `(${write(each, Infinity, formulaName)})`);
    return when.length > 0
      ? [{ id: WHERE, type: "info", label: "", when: when.join(" and ") }]
      : [];
  }

  #openedFields(finder: ScreenFinder): Field[] {
    const { opens } = this.#view;
    const [screen] = opens
      ? this.#trying("opens", () => finder.served(opens.screen) ?? noScreen(opens.screen))
      : [];
    return Object.entries((screen && opens?.values) ?? {}).flatMap(([id, compute]) =>
      this.#trying("opens", () => {
        const field = screen?.fields.find((each) => each.id === id);
        if (!field)
          throw new FormulaError(`${opens?.screen} has no field ${quote(id)} outside its rows`);
        if (!holdsOneValue(field) || field.compute)
          throw new FormulaError(`${id} cannot be given a value`);
        return { ...plain(field), id: OPENS + id, compute };
      }),
    );
  }

  #bind(column: string, total: Total, finder: ScreenFinder): void {
    const setting = settingOf(total.owner);
    if (!this.groupBy || total.source !== GROUP) {
      const bound = bindTotal(total, finder.fieldsOf(total.screen));
      if (bound instanceof Refusal) this.#fault(setting, String(bound.reason));
      return;
    }
    this.#trying(setting, () => {
      // A group's totals are added up while its records are read, before any other result is known.
      const { inputs = [] } = this.line.logic.rules.get(column) ?? {};
      if (inputs.some(({ ids: [id = ""] }) => !this.groupBy?.includes(id)))
        throw new FormulaError(
          `a total of the ${GROUP} cannot read a computed column or another total`,
        );
      this.groupTotals.set(column, new BoundTotal(total, this.base.reader, this.base.fields));
    });
  }

  /** Returns the result of `work` in a list, or notes its fault and returns an empty list. */
  #trying<Made>(setting: string, work: () => Made): Made[] {
    try {
      return [work()];
    } catch (error) {
      if (!(error instanceof FormulaError)) throw error;
      this.#fault(setting, error.message);
      return [];
    }
  }

  #fault(setting: string, message: string): void {
    this.#faults.push({
      line: this.#view.lines[setting],
      message: `${setting.replace("columns.", "")}: ${message}`,
    });
  }

  #refuse(): never {
    const cause = this.#faults[0]?.message ?? "";
    throw new OctetError(
      "bad-screen",
      say("view-faulty", { view: this.file.name, cause }),
      this.#faults,
    );
  }
}

/** Returns the screens that a view's file may refer to. */
export function screensNamedBy({ view, sources = {} }: Screen): string[] {
  return view
    ? [...screensIn(view.of), ...Object.values(sources), ...(view.opens ? [view.opens.screen] : [])]
    : [];
}

/**
 * A screen's name may have points in it, so `a.b` is either the screen `a.b` or the rows `b` of
 * `a`.
 */
export function screensIn(of: string): string[] {
  return of.split(".").map((_, at, parts) => parts.slice(0, parts.length - at).join("."));
}

function noScreen(name: string): never {
  throw new FormulaError(`there is no screen ${quote(name)}`);
}

function settingOf(id: string): string {
  return id === WHERE ? "where" : id.startsWith(OPENS) ? "opens" : `columns.${id}`;
}

/** Keeps only what says how a field's values are read and shown. */
function plain({ id, type, label, choices, missing, places, translations }: Field): Field {
  const own = typeOf({ type }).picks === "one" && !choices ? "text" : type;
  return { id, type: own, label: elided(label), choices, missing, places, translations };
}

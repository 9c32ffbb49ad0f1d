// Reads a view's file. What its names refer to is checked later, in screens/sources/bound-view.ts.

import type { Screen } from "../../definition/screen.ts";
import { GROUP, type ViewDefinition } from "../../definition/view.ts";
import type { Field } from "../../fields/field.ts";
import { DEFAULT_BINDINGS } from "../../keys/bindings.ts";
import { compileLogic } from "../../logic/logic.ts";
import { read } from "../../logic/read.ts";
import { FormulaError } from "../../logic/term.ts";
import { readField } from "./read-field.ts";
import { readIds } from "./read-setting.ts";
import { readSources } from "./read-sources.ts";
import { readLanguages, withWords } from "./read-words.ts";
import { COLUMN_SETTINGS, VIEW_SETTINGS } from "./settings.ts";
import type { Part, YamlReader } from "./yaml-reader.ts";

const MOST_COLUMNS = 100;

export function readView(yaml: YamlReader, name: string, source: string): Screen {
  const parts = yaml.settings(yaml.root, VIEW_SETTINGS);
  const { view, columns, groupBy, where, orderBy, opens, menu } = Object.fromEntries(parts);
  yaml.languages = readLanguages(yaml, parts.get("languages"));
  const lines = Object.fromEntries([...parts].map(([setting, { line }]) => [setting, line]));
  const items = columns ? yaml.items(columns, "a column") : [];
  if (items.length === 0 || items.length > MOST_COLUMNS)
    yaml.fault(columns ?? yaml.root, `a view needs from 1 to ${MOST_COLUMNS} columns`);
  const listed = items.slice(0, MOST_COLUMNS).flatMap((item) => {
    const column = yaml.isMap(item) ? readColumn(yaml, item) : yaml.text(item);
    const id = typeof column === "string" ? column : column?.id;
    if (Object.hasOwn(lines, `columns.${id}`)) yaml.fault(item, `the column ${id} is given twice`);
    if (id) lines[`columns.${id}`] = item.line;
    return column ?? [];
  });
  const of = (view && yaml.text(view)) ?? "";
  if (view && of === "") yaml.fault(view, "view needs the name of a screen");
  const definition: ViewDefinition = {
    of,
    columns: listed,
    groupBy: groupBy && readIds(yaml, groupBy),
    where: where && readFormula(yaml, where),
    orderBy: orderBy && readIds(yaml, orderBy),
    opens: opens && readOpens(yaml, opens),
    lines,
  };
  const ids = listed.map((column) => (typeof column === "string" ? column : column.id));
  return {
    name,
    ...withWords(yaml, parts.get("title"), "title", { title: name }),
    ...(yaml.languages.length > 0 && { languages: yaml.languages }),
    ...(menu && yaml.flag(menu) === false && { menu: false as const }),
    view: definition,
    sources: readSources(yaml, parts.get("sources"), groupBy ? [...ids, GROUP] : ids),
    source,
    ...NO_FORM,
  };
}

const NO_FORM = {
  pages: [],
  fields: [],
  logic: compileLogic([], () => {}),
  review: false,
  correction: "replace",
  skipped: "dim",
  bindings: DEFAULT_BINDINGS,
} as const;

function readColumn(yaml: YamlReader, part: Part): Field | undefined {
  const { length } = yaml.faults;
  const compute = yaml.settings(part, COLUMN_SETTINGS).get("compute");
  if (!compute)
    return yaml.fault(part, "a column needs compute: for a field of the screen, give only its id");
  readFormula(yaml, compute);
  if (yaml.faults.length > length) return undefined;
  const { field } =
    readField(yaml, part, { lists: new Map(), identity: [], missing: [] }, []) ?? {};
  return field?.once
    ? yaml.fault(compute, "a view stores nothing, so nothing is worked out once")
    : field;
}

function readOpens(yaml: YamlReader, part: Part): ViewDefinition["opens"] {
  const { screen, values } = Object.fromEntries(yaml.settings(part, ["screen", "values"]));
  const name = screen && yaml.text(screen);
  if (!name) return yaml.fault(part, "opens needs a screen");
  const formulas = (values ? yaml.entries(values) : []).map((each) => [
    each.name,
    readFormula(yaml, each),
  ]);
  return { screen: name, values: Object.fromEntries(formulas) };
}

function readFormula(yaml: YamlReader, part: Part): string | undefined {
  const formula = yaml.text(part);
  if (formula === undefined) return undefined;
  yaml.spend("formulas", formula.length, part);
  try {
    read(formula);
    return formula;
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    return yaml.fault(part, `${part.name}: ${error.message}`);
  }
}

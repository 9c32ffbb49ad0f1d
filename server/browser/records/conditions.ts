// The filters on fields. Each is picked from lists, and together they become a `where` formula.

import { Refusal } from "../../../screens/fields/field-type.ts";
import { typeOf } from "../../../screens/fields/field-types.ts";
import type { Comparison } from "../../../screens/searching/conditions.ts";
import { comparisonsOf, conditionFormula } from "../../../screens/searching/conditions.ts";
import { sentence } from "../../../screens/text/phrases.ts";
import { byId, createButton } from "../elements.ts";
import { type ApiField, InputError } from "./api.ts";
import type { VersionCache } from "./screen-versions.ts";
import { labelOf } from "./values.ts";
import { elided } from "./words.ts";

/** With no text, `=` and `!=` test for a blank. */
type Condition = readonly [column: string, Comparison, text: string];

const WORDS: Readonly<Record<Comparison, readonly [plain: string, ofTimes?: string]>> = {
  "=": ["is"],
  "!=": ["is not"],
  "<": ["is less than", "is before"],
  "<=": ["is at most", "is not after"],
  ">": ["is more than", "is after"],
  ">=": ["is at least", "is not before"],
  "~": ["contains"],
};

const form = byId("conditions", HTMLFormElement);
const chips = byId("condition-list", HTMLElement);
const columnList = byId("condition-field", HTMLSelectElement);
const comparisonList = byId("condition-comparison", HTMLSelectElement);
const textBox = byId("condition-text", HTMLInputElement);
const choiceList = byId("condition-choice", HTMLSelectElement);

let versions: VersionCache | undefined;
/** The conditions as the page's address has them, in JSON. */
let written = "";
let onChange = (_written: string): void => {};

export function onConditionChange(act: typeof onChange): void {
  onChange = act;
}

/** Shows a screen's fields and these conditions. Returns whether the conditions have changed. */
export function showConditions(of: VersionCache | undefined, given = written): boolean {
  const isNew = given !== written;
  [versions, written] = [of, given];
  const options = (versions?.openColumns ?? []).map(
    ([column]) => new Option(nameOf(column), column, false, column === columnList.value),
  );
  // Replacing the options would shut the list while somebody is choosing.
  if (
    `${options.map(({ text }) => text)}` !== `${[...columnList.options].map(({ text }) => text)}`
  ) {
    columnList.replaceChildren(...options);
    offerComparisons();
  }
  chips.replaceChildren(...conditions().map(createChip));
  form.classList.toggle("in-use", written !== "");
  return isNew;
}

/** @throws InputError if a condition is invalid, since leaving it out would let every record pass. */
export function conditionsFormula(): string {
  const formulas = conditions().map((condition) => {
    const formula = formulaOf(condition);
    if (formula instanceof Refusal)
      throw new InputError(sentence(`${inWords(condition)}: ${formula.reason}`));
    return `(${formula})`;
  });
  return formulas.join(" and ");
}

export function conditionsInWords(): string[] {
  return conditions().map(inWords);
}

/** An address that cannot be read gives a condition on no field, which is then refused. */
function conditions(): Condition[] {
  try {
    const read = ([column, comparison, text]: unknown[]): Condition => [
      `${column}`,
      `${comparison}` as Comparison,
      `${text}`,
    ];
    return JSON.parse(written || "[]").map(read);
  } catch {
    return [[written, "=", ""]];
  }
}

function change(to: readonly Condition[]): void {
  onChange(to.length > 0 ? JSON.stringify(to) : "");
}

function fieldOf(column: string): ApiField | undefined {
  return versions?.openColumns.find(([each]) => each === column)?.[1];
}

function formulaOf([column, comparison, text]: Condition): string | Refusal {
  const field = fieldOf(column);
  if (field && comparisonsOf(field).includes(comparison))
    return conditionFormula(column, field, comparison, text);
  return new Refusal("this screen cannot be filtered so. Remove the condition");
}

function nameOf(column: string): string {
  const field = fieldOf(column);
  const label = field && versions ? elided(labelOf(field), versions.ids) : column;
  return [...column.split(".").slice(0, -1), label].join(" › ");
}

function wordsFor(field: ApiField | undefined, comparison: Comparison): string {
  const [plain, ofTimes = plain] = Object.hasOwn(WORDS, comparison)
    ? WORDS[comparison]
    : [comparison];
  return field && typeOf(field).fromClock ? ofTimes : plain;
}

function inWords([column, comparison, text]: Condition): string {
  const field = fieldOf(column);
  const label = field?.choices?.find(({ code }) => code === text)?.label;
  return `${nameOf(column)} ${wordsFor(field, comparison)} ${label ?? (text || "blank")}`;
}

function createChip(condition: Condition, at: number): HTMLElement {
  const chip = createButton("chip", inWords(condition), () =>
    change(conditions().toSpliced(at, 1)),
  );
  chip.title = chip.ariaLabel = `Remove: ${inWords(condition)}`;
  chip.setAttribute("type", "button");
  return chip;
}

function offerComparisons(): void {
  const field = fieldOf(columnList.value);
  const comparisons = field ? comparisonsOf(field) : [];
  comparisonList.replaceChildren(
    ...comparisons.map((each) => new Option(wordsFor(field, each), each)),
  );
  const yesOrNo =
    field?.type === "boolean" ? ["Yes", "No"].map((code) => ({ code, label: code })) : undefined;
  const choices = field?.choices ?? yesOrNo;
  const offered = choices
    ? [...choices, ...(field?.missing ?? []), { code: "", label: "(blank)" }]
    : [];
  choiceList.replaceChildren(...offered.map(({ code, label }) => new Option(label, code)));
  [choiceList.hidden, textBox.hidden] = [!choices, !!choices];
  textBox.value = "";
  textBox.placeholder =
    field && typeOf(field).fromClock
      ? `${typeOf(field).hint?.(field) ?? ""}`
      : "Value (empty: blank)";
  textBox.setCustomValidity("");
}

columnList.addEventListener("change", offerComparisons);
for (const type of ["input", "change"])
  form.addEventListener(type, () => textBox.setCustomValidity(""));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  const text = textBox.hidden ? choiceList.value : textBox.value.trim().normalize("NFC");
  const condition: Condition = [columnList.value, comparisonList.value as Comparison, text];
  const formula = formulaOf(condition);
  textBox.setCustomValidity(formula instanceof Refusal ? sentence(`${formula.reason}`) : "");
  if (!form.reportValidity()) return;
  textBox.value = "";
  change([...conditions(), condition]);
});

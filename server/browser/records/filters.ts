// The form of filters. Each control is named after its parameter, in the API and the page's URL.

import { grouped } from "../../../screens/text/phrases.ts";
import { byId } from "../elements.ts";
import type { Address } from "./address.ts";
import { InputError, type UrlQuery } from "./api.ts";
import { conditionsFormula, conditionsInWords } from "./conditions.ts";
import { MASK } from "./values.ts";

/** A search reads many records, so it waits for a pause in the typing. */
const TYPING_MS = 250;
const LONGEST_SEARCH = 1000;

type Control = HTMLInputElement | HTMLSelectElement;

const form = byId("filters", HTMLFormElement);
const controls = [...form.querySelectorAll<Control>("[name]")];

/** Values from the URL that their controls cannot hold. Each is kept until its control changes. */
const unfit = new Map<Control, string>();

/** The form as it was when typing last paused. The URL and the views follow this. */
let noted = readForm();

function readForm(): { texts: UrlQuery; faults: (string | undefined)[] } {
  return { texts: filterTexts(), faults: controls.map(faultIn) };
}

/**
 * Returns the filters that are in force.
 * @throws InputError if a filter is invalid, since leaving it out would let every record pass.
 */
export function currentFilter({ texts, faults } = noted): UrlQuery {
  const fault = faults.find(Boolean);
  if (fault) throw new InputError(fault);
  const all = { ...texts, where: conditionsFormula() };
  return Object.fromEntries(Object.entries(all).filter(([, text]) => text !== ""));
}

/** Like `currentFilter`, but includes what was typed since the last pause. */
export function typedFilter(): UrlQuery {
  return currentFilter(readForm());
}

/** Returns the text of every control, valid or not. */
export function filterTexts(): UrlQuery {
  return Object.fromEntries(controls.map((control) => [control.name, textIn(control)]));
}

/** Describes each filter that is set, as in "Operator: ann". */
export function filtersInWords(hasSecrets: boolean): string[] {
  const own = controls.filter(textIn).map((control) => {
    const shown = "options" in control ? control.selectedOptions[0]?.text : textIn(control);
    return `${nameOf(control)}: ${hasSecrets && control.name === "q" ? MASK : shown}`;
  });
  return [...own, ...conditionsInWords()];
}

/** Sets the controls from an address, and returns whether any filter changed. */
export function setFilters(address: Address): boolean {
  unfit.clear();
  for (const control of controls) {
    const text = address[control.name] ?? "";
    control.value = text;
    if (control.value !== text) unfit.set(control, text);
  }
  return noteChange();
}

export function onFilterChange(act: () => void): void {
  let timer: number | undefined;
  const actSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => noteChange() && act(), TYPING_MS);
  };
  form.addEventListener("input", ({ target }) => unfit.delete(target as Control));
  form.addEventListener("reset", () => unfit.clear());
  // A half-typed or impossible date has the value "", so typing it fires no `input` event.
  for (const type of ["input", "reset", "keyup", "focusout"]) form.addEventListener(type, actSoon);
  form.addEventListener("submit", (event) => event.preventDefault());
}

/** Reads the form, marks its invalid controls, and returns whether it changed since last read. */
function noteChange(): boolean {
  const before = noted;
  noted = readForm();
  const { faults } = noted;
  for (const [at, control] of controls.entries()) control.ariaInvalid = `${Boolean(faults[at])}`;
  form.classList.toggle("in-use", controls.some(textIn) || faults.some(Boolean));
  return JSON.stringify(noted) !== JSON.stringify(before);
}

function faultIn(control: Control): string | undefined {
  const [name, text] = [nameOf(control), textIn(control)];
  const { badInput, rangeUnderflow, rangeOverflow } = control.validity;
  if (unfit.has(control)) return `${name} cannot be "${text}". Change it, or press Clear.`;
  if (badInput) return `${name} is not a whole date, or its month has no such day.`;
  if (rangeUnderflow || rangeOverflow) return `${name} needs a year of four digits.`;
  if (text.length > LONGEST_SEARCH)
    return `${name} is over ${grouped(LONGEST_SEARCH)} characters long.`;
  const isBackward = control.name === "to" && text !== "" && text < (filterTexts().from ?? "");
  return isBackward ? "To is earlier than From." : undefined;
}

function textIn(control: Control): string {
  return unfit.get(control) ?? control.value.trim().normalize("NFC");
}

function nameOf({ labels }: Control): string {
  return labels?.[0]?.firstChild?.textContent?.trim() ?? "";
}

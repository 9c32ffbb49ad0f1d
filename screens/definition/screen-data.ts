import { indexing } from "../fields/choice-index.ts";
import { type Choice, columnsOf, type Field } from "../fields/field.ts";
import { rowsOfList } from "../logic/lists.ts";
import { compilingLogic } from "../logic/logic.ts";
import type { Steps } from "../steps.ts";
import type { Page, Screen } from "./screen.ts";
import { choicesIn } from "./translated.ts";

/** Longer lists are indexed ahead of time. A shorter one takes only milliseconds, on first use. */
const LONG_LIST = 1000;

/** A valid screen as plain data, which can pass between threads. Its source is sent separately. */
export interface ScreenData
  extends Omit<Screen, "pages" | "fields" | "logic" | "source" | "translated"> {
  readonly pages: readonly (Omit<Page, "fields"> & { readonly fields: readonly FieldData[] })[];
  /** Each list of choices, once, so that fields which share a list still share it when unpacked. */
  readonly lists: readonly (readonly Choice[])[];
  /** The name of each list that formulas read, with its index in `lists`. */
  readonly listsRead: readonly (readonly [string, number])[];
}

interface FieldData extends Omit<Field, "choices" | "fields"> {
  /** An index into `ScreenData.lists`. */
  readonly choices?: number;
  readonly fields?: readonly FieldData[];
}

export function dataOf({ fields: _f, logic, source: _s, ...data }: Screen): ScreenData {
  const places = new Map<readonly Choice[], number>();
  const packed = (field: Field): FieldData => {
    const { choices, fields } = field;
    if (choices && !places.has(choices)) places.set(choices, places.size);
    return {
      ...(field as Omit<Field, "choices" | "fields">),
      ...(choices && { choices: places.get(choices) }),
      ...(fields && { fields: fields.map(packed) }),
    };
  };
  const pages = data.pages.map((page) => ({ ...page, fields: page.fields.map(packed) }));
  const listsRead = [...logic.lists].map(([name, list = []]): [string, number] => {
    if (!places.has(list)) places.set(list, places.size);
    return [name, places.get(list) as number];
  });
  return { ...data, pages, lists: [...places.keys()], listsRead };
}

export function* screenOf(
  { lists, listsRead, ...data }: ScreenData,
  source: string,
): Steps<Screen> {
  const unpacked = (field: FieldData): Field => ({
    ...(field as Omit<FieldData, "choices" | "fields">),
    ...(field.choices !== undefined && { choices: lists[field.choices] }),
    ...(field.fields && { fields: field.fields.map(unpacked) }),
  });
  const pages = data.pages.map((page) => ({ ...page, fields: page.fields.map(unpacked) }));
  const offered = columnsOf(pages.flatMap((page) => page.fields)).map(([, { choices }]) => choices);
  for (const [place, list] of lists.entries()) {
    if (list.length <= LONG_LIST) continue;
    if (listsRead.some(([, read]) => read === place)) yield* rowsOfList(list);
    if (!offered.includes(list)) continue;
    yield* indexing(list);
    for (const language of data.languages?.slice(1) ?? [])
      yield* indexing(choicesIn(list, language));
  }
  // Faults are ignored: these formulas compiled without any when the screen file was read.
  const logic = yield* compilingLogic(pages, () => {}, {
    lists: new Map(listsRead.map(([name, place]) => [name, lists[place]])),
    sources: data.sources,
  });
  return { ...data, pages, fields: pages.flatMap((page) => page.fields), logic, source };
}

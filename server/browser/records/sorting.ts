// The order of the table. The page's address has it as a column, with `-` before it for descending.

import { formulaName } from "../../../screens/logic/write.ts";
import { createButton } from "../elements.ts";
import { type ApiField, InputError, type UrlQuery } from "./api.ts";
import type { VersionCache } from "./screen-versions.ts";
import { labelOf } from "./values.ts";
import { elided } from "./words.ts";

/** The columns that every record has, by their names in a formula. */
export const OWN_COLUMNS = { _id: "No.", _submittedAt: "Saved (UTC)", _operator: "Operator" };

interface Sorting {
  readonly order: "asc" | "desc";
  readonly query: UrlQuery;
  readonly words: string;
}

/** @throws InputError if the screen has no such column, or it is secret. */
export function sortingOf(sort: string, versions: VersionCache): Sorting {
  const [id, order] = [sort.replace(/^-/, ""), /^[^-]/.test(sort) ? "asc" : "desc"] as const;
  if (id === "" || id === "_id")
    return { order, query: {}, words: order === "asc" ? "oldest first" : "newest first" };
  const field = versions.columns.find((each) => each.id === id && isSortable(each, versions));
  const label = field
    ? elided(labelOf(field), versions.ids)
    : new Map(Object.entries(OWN_COLUMNS)).get(id);
  if (!label) throw new InputError(`The records cannot be sorted by "${id}".`);
  const formula = field?.fields ? `count(${formulaName(id)})` : formulaName(id);
  return {
    order,
    query: { sort: formula },
    words: `by ${label}${order === "desc" ? ", descending" : ""}`,
  };
}

/** An order would give away something of a secret. */
export function isSortable({ id }: ApiField, versions: VersionCache): boolean {
  return !versions.fieldOf({ screenVersion: 0 }, id).secret;
}

/** Makes a heading sort by its column. A second press turns the order round, and a third ends it. */
export function makeSortable(
  heading: HTMLElement,
  id: string,
  sort: string,
  onSort: (sort: string) => void,
): void {
  const [order, next] =
    sort === id
      ? ["ascending", id === "_id" ? "" : `-${id}`]
      : sort === `-${id}`
        ? ["descending", ""]
        : [null, id];
  heading.ariaSort = order;
  heading.replaceChildren(createButton("", heading.textContent ?? "", () => onSort(next)));
}

import { OctetError } from "../../../screens/errors.ts";
import type { Field } from "../../../screens/fields/field.ts";
import type { Value } from "../../../screens/fields/value.ts";
import { countWhile } from "../../../screens/logic/selection.ts";
import { say } from "../../../screens/messages/message.ts";
import { hasText, storedAs } from "../../../screens/searching/text-search.ts";
import type { BoundView } from "../../../screens/sources/bound-view.ts";
import {
  comparePlaces,
  type PlacedLine,
  type ViewLine,
} from "../../../screens/sources/view-line.ts";
import { collecting, type Steps } from "../../../screens/steps.ts";
import { quote } from "../../../screens/text/phrases.ts";
import { inSlices } from "../../slices.ts";
import type { Catalog, ServedScreen } from "../../storage/catalog.ts";
import { LiveView, type ViewAccess } from "./live-view.ts";

const MOST_SEARCHES = 100;

export interface LineQuery {
  /** Words that a line has to have, each in a value or in its label. */
  readonly search?: string;
  /** Only the line with this key. */
  readonly key?: string;
  /** The `next` of the page before. */
  readonly after?: string;
  readonly limit: number;
}

export interface LinePage {
  readonly columns: readonly Field[];
  readonly lines: readonly ViewLine[];
  /** How many lines match, on all pages. */
  readonly count: number;
  /** The `after` of the next page, or `null` on the last. */
  readonly next: string | null;
}

export function viewNamed(catalog: Catalog, name: string): ServedScreen {
  const file = catalog.views().find((each) => each.name === name);
  if (file) return file;
  const faults = catalog.faultsOf(name).map((message) => ({ message }));
  throw new OctetError("not-found", say("no-such-view", { view: quote(name) }), faults);
}

/**
 * Returns a page of a view as it is now. A page starts at a place in the order, so changes never
 * shift it.
 */
export async function linesOfView(
  access: ViewAccess,
  name: string,
  { search = "", key, after, limit }: LineQuery,
): Promise<LinePage> {
  const file = viewNamed(access.catalog, name);
  return (await LiveView.of(access, file)).read(file, async (view, table) => {
    const found =
      table.searches.get(search) ?? (await inSlices(matching(view, table.lines, search)));
    if (table.searches.size < MOST_SEARCHES) table.searches.set(search, found);
    const matches = key === undefined ? found : found.filter((line) => line.key === key);
    const place = after === undefined ? undefined : placeIn(after);
    const first = place
      ? countWhile(matches, (line) => comparePlaces(view, line.place, place) <= 0)
      : 0;
    const lines = matches.slice(first, first + limit);
    const isLast = first + limit >= matches.length;
    return {
      columns: view.columns,
      lines: await inSlices(collecting(lines, ({ place: _, ...line }) => [line])),
      count: matches.length,
      next: isLast
        ? null
        : encodeURIComponent(JSON.stringify(lines.at(-1)?.place))
            .replaceAll("~", "%7E")
            .replaceAll("%", "~"),
    };
  });
}

/** A cursor has only characters that a URL takes as they are. */
function placeIn(cursor: string): Value[] {
  try {
    const place = JSON.parse(decodeURIComponent(cursor.replaceAll("~", "%")));
    if (Array.isArray(place)) return place;
  } catch {
    // The error below says what is wrong.
  }
  throw new OctetError("bad-request", 'The parameter "after" is not the "next" of any page.');
}

function* matching(
  view: BoundView,
  all: readonly PlacedLine[],
  search: string,
): Steps<readonly PlacedLine[]> {
  let lines = all;
  for (const word of search.match(/\S+/g) ?? []) {
    const meanings = {
      stored: yield* storedAs({ fields: view.columns }, word),
      secrets: new Set<string>(),
    };
    const kept: PlacedLine[] = [];
    for (const line of lines) if (yield* hasText(line.values, word, meanings)) kept.push(line);
    lines = kept;
  }
  return lines;
}

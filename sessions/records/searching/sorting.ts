// Finds one page of a sorted list. It goes through every match, and keeps only the best so far.

import Big from "big.js";
import { choiceWithCode } from "../../../screens/fields/choices.ts";
import { toText } from "../../../screens/logic/kinds.ts";
import { countWhile } from "../../../screens/logic/selection.ts";
import { isTemporal, toClockTime } from "../../../screens/logic/temporal.ts";
import type { Result, Term } from "../../../screens/logic/term.ts";
import type { Steps } from "../../../screens/steps.ts";
import { inSlices } from "../../slices.ts";
import type { RecordStore, SavedRecord, StoreQuery } from "../../storage/records.ts";
import { noRecord } from "../../storage/records.ts";
import type { QueryFormula } from "./formulas.ts";

/** A record's place in the order. Numbers, dates and times have a number, and text has itself. */
interface Place {
  readonly id: number;
  readonly key: Big | string | null;
}

const collator = new Intl.Collator("en", { numeric: true });

export async function* sortedPages(
  store: Pick<RecordStore, "get" | "pages">,
  { after, before, order, limit, ...filter }: StoreQuery,
  { term, resultFor }: QueryFormula,
): AsyncGenerator<SavedRecord[]> {
  const compare = comparing(order === "desc" ? -1 : 1);
  function* placeOf(record: SavedRecord): Steps<Place> {
    return { id: record.id, key: keyOf(term, yield* resultFor(record)) };
  }
  const last = order === "desc" ? before : after;
  const start = last
    ? await inSlices(placeOf((await store.get(last)) ?? noRecord(last)))
    : undefined;
  const best: Place[] = [];
  function* considering(page: readonly SavedRecord[]): Steps<void> {
    for (const record of page) {
      const [place, worst] = [yield* placeOf(record), best[limit - 1]];
      if ((start && compare(place, start) <= 0) || (worst && compare(place, worst) > 0)) continue;
      best.splice(
        countWhile(best, (other) => compare(other, place) < 0),
        0,
        place,
      );
      best.length = Math.min(best.length, limit);
    }
  }
  for await (const page of store.pages({ ...filter, limit: Infinity }))
    await inSlices(considering(page));
  for (const { id } of best) yield [(await store.get(id)) ?? noRecord(id)];
}

/** A choice is sorted by its label, since that is what a list shows. */
function keyOf({ kind, field }: Term, result: Result): Place["key"] {
  if (result === null || result instanceof Big) return result;
  const time = isTemporal(kind) && toClockTime(result);
  if (time) return new Big(time.clock - (time.offset ?? 0));
  const text = toText(result);
  return (field?.choices && choiceWithCode(field, text)?.label) || text;
}

function comparing(direction: 1 | -1): (a: Place, b: Place) => number {
  return ({ id, key: a }, { id: other, key: b }) => {
    if (a === null || b === null)
      return Number(a === null) - Number(b === null) || direction * (id - other);
    const isText = [typeof a === "string", typeof b === "string"].map(Number) as [number, number];
    const order =
      a instanceof Big && b instanceof Big
        ? a.cmp(b)
        : isText[0] - isText[1] || collator.compare(String(a), String(b));
    return direction * (order || id - other);
  };
}

// Counts what an updating import does, and keeps its first changes for a preview.

import { createHash } from "node:crypto";
import type { CheckedRecord } from "../../../../screens/checking/check-record.ts";
import type { Difference } from "../../../../screens/records/differences.ts";
import { withoutRowIds } from "../../../../screens/records/row-ids.ts";
import type { SavedRecord } from "../../../../sessions/storage/records.ts";
import { type Place, placeOf, type SheetNames } from "../places.ts";
import { type FileRow, lineOf } from "../record-file.ts";

const MOST_LISTED = { changes: 1000, characters: 2_000_000 };

/** A row that is added is a change from `null`, and one that is removed is a change to `null`. */
export interface ListedChange extends Place {
  readonly id: number;
  readonly field: string;
  readonly from: unknown;
  readonly to: unknown;
}

export interface Updates {
  readonly unchanged: number;
  readonly changes: readonly ListedChange[];
  /** The number of all changes, listed or not. */
  readonly changeCount: number;
  /** Stands for the records that the rows name, at their present revisions, and for what they look up. */
  readonly digest: string;
}

export class UpdateTally {
  readonly #sheets: SheetNames | undefined;
  readonly #hash = createHash("sha256");
  readonly #changes: ListedChange[] = [];
  #characters = 0;
  #changeCount = 0;
  #unchanged = 0;

  constructor(sheets?: SheetNames) {
    this.#sheets = sheets;
  }

  /** Notes a row. `record` is the saved record that it names, if any. */
  note(
    source: FileRow,
    record: SavedRecord | undefined,
    checked?: CheckedRecord,
    changes: readonly Difference[] = [],
  ): void {
    this.#hash.update(JSON.stringify([record?.id, record?.revision, checked?.lookups]));
    if (!record) return;
    if (changes.length === 0) this.#unchanged++;
    this.#changeCount += changes.length;
    for (const change of changes) {
      if (this.#changes.length >= MOST_LISTED.changes || this.#characters > MOST_LISTED.characters)
        return;
      const { field } = change;
      const row = "removed" in change ? source.row : lineOf(source, field);
      const listed = { ...placeOf(row, this.#sheets), id: record.id, field, ...sidesOf(change) };
      this.#characters += JSON.stringify(listed).length;
      this.#changes.push(listed);
    }
  }

  outcome(): Updates {
    return {
      unchanged: this.#unchanged,
      changes: this.#changes,
      changeCount: this.#changeCount,
      digest: this.#hash.digest("hex"),
    };
  }
}

function sidesOf(change: Difference): Pick<ListedChange, "from" | "to"> {
  if ("added" in change) return { from: null, to: withoutRowIds(change.added) };
  return "removed" in change
    ? { from: withoutRowIds(change.removed), to: null }
    : { from: change.from, to: change.to };
}

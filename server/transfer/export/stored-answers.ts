// Rebuilds a saved record's answers, so that choice filters and `${id}` in labels can read them.

import type { Answers } from "../../../screens/answers/answers.ts";
import type { Kept } from "../../../screens/answers/lookups.ts";
import { storedTreeAt } from "../../../screens/answers/stored-tree.ts";
import type { Screen } from "../../../screens/definition/screen.ts";
import { secretIds, withSecrets } from "../../../screens/definition/secrecy.ts";
import { screenIn } from "../../../screens/definition/translated.ts";
import { perField } from "../../../screens/fields/choice-index.ts";
import { quotingLabels } from "../../../screens/fields/choices.ts";
import { type Choice, columnsOf } from "../../../screens/fields/field.ts";
import { finish } from "../../../screens/steps.ts";
import { momentOf } from "../../../sessions/clock.ts";
import type { RecordReader, SavedRecord } from "../../../sessions/storage/records.ts";
import type { Line } from "./columns.ts";
import type { Wording } from "./wording.ts";

/** Whether a choice's label, in any language, may differ from one record to the next. */
export function dependsOnAnswers({ variants, label, translations = {} }: Choice): boolean {
  const quotes = (words: { label?: string }): boolean => words.label?.includes("${") === true;
  return variants !== undefined || quotes({ label }) || Object.values(translations).some(quotes);
}

const hasVariants = perField((choices) => choices.some(({ variants }) => variants));

export class StoredAnswers {
  /** The screen versions whose labels depend on answers. Secrets are masked, as on a terminal. */
  readonly #screens = new Map<number, { screen: Screen; hasLookups: boolean }>();
  readonly #records: RecordReader;
  readonly #lookups = new WeakMap<SavedRecord, Kept>();
  #last?: { record: SavedRecord; answers: Answers };

  constructor(wording: Wording, records: RecordReader) {
    const secrets = secretIds(wording.versions);
    for (const version of wording.versions) {
      const fields = columnsOf(version.fields).map(([, field]) => field);
      if (!fields.some((field) => hasVariants(field) || quotingLabels(field).length > 0)) continue;
      this.#screens.set(version.version, {
        screen: screenIn(withSecrets(version, secrets), wording.languageIn(version)),
        hasLookups: version.logic.totals.size > 0 || fields.some(({ lookup }) => lookup),
      });
    }
    this.#records = records;
  }

  /** Fetches the stored lookup results of these lines' records, which `of` needs. */
  async prepare(lines: readonly Line[]): Promise<void> {
    for (const { record } of lines) {
      if (this.#screens.get(record.screenVersion)?.hasLookups && !this.#lookups.has(record))
        this.#lookups.set(record, await this.#records.lookups(record));
    }
  }

  of(record: SavedRecord): Answers | undefined {
    if (this.#last?.record === record) return this.#last.answers;
    const screen = this.#screens.get(record.screenVersion)?.screen;
    if (!screen) return undefined;
    const now = momentOf(record.submittedAt);
    const tree = finish(storedTreeAt(now, screen, record, this.#lookups.get(record)));
    this.#last = {
      record,
      answers: { screen, tree, now, found: new Map(), pendingLookups: new Map() },
    };
    return this.#last.answers;
  }
}

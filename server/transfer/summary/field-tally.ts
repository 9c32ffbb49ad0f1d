import type { Field } from "../../../screens/fields/field.ts";
import { missingWithCode } from "../../../screens/fields/missing.ts";
import type { Value } from "../../../screens/fields/value.ts";
import type { Steps } from "../../../screens/steps.ts";
import { type Budget, type Distributor, distributorFor, familyOf } from "./distributions.ts";
import { Relabelled } from "./relabelled.ts";
import type { CodeCount, FieldSummary } from "./summary.ts";
import type { Sign } from "./text-counts.ts";

/** The counts of one column, over every version that has it. */
export class FieldTally {
  /** For a group, the total number of its rows in all records. */
  rows = 0;
  warned = 0;
  retired = 0;
  readonly #column: string;
  readonly #versions: readonly Field[];
  readonly #field: Field;
  readonly #family: string;
  readonly #isSecret: boolean;
  readonly #distributor: Distributor | undefined;
  readonly #relabelled: Relabelled;
  #codes: Map<string, number> | undefined;
  #answered = 0;
  #blank = 0;
  #skipped = 0;
  #ofOtherType = 0;

  /** `versions` has the field's definition from each version of the screen, latest first. */
  constructor(column: string, versions: readonly Field[], budget: Budget) {
    this.#column = column;
    this.#versions = versions;
    this.#field = versions[0] as Field;
    this.#family = familyOf(this.#field);
    this.#isSecret = versions.some(({ secret }) => secret);
    this.#relabelled = new Relabelled(versions, missingWithCode);
    const alike = versions.filter((each) => familyOf(each) === this.#family);
    this.#distributor = this.#isSecret ? undefined : distributorFor(this.#field, alike, budget);
  }

  get isSpoilt(): boolean {
    return this.#distributor?.isSpoilt?.() ?? false;
  }

  addAnswer(field: Field, value: NonNullable<Value>, by: Sign): void {
    this.#answered += by;
    if (!this.#distributor) return;
    if (field === this.#field || familyOf(field) === this.#family)
      this.#distributor.add(value, field, by);
    else this.#ofOtherType += by;
  }

  /**
   * Counts a missing code. A secret field's code is masked like a value, so it counts as an answer.
   */
  addCode(field: Field, code: string, by: Sign): void {
    if (this.#isSecret) this.#answered += by;
    else if (!this.#relabelled.takes(code, field, by))
      this.#codes = (this.#codes ?? new Map()).set(code, (this.#codes?.get(code) ?? 0) + by);
  }

  addBlank(isSkipped: boolean, by: Sign): void {
    if (isSkipped) this.#skipped += by;
    else this.#blank += by;
  }

  /**
   * Summarises the column. `total` is the number of records or rows that could have had the field.
   */
  *describe(total: number): Steps<FieldSummary> {
    const { label, type } = this.#field;
    const [answered, blank, skipped] = [this.#answered, this.#blank, this.#skipped];
    const missingCodes = this.#missingCodes();
    const missing = missingCodes.reduce((sum, { count }) => sum + count, 0);
    return {
      id: this.#column,
      label,
      type,
      answered,
      blank,
      skipped,
      missing,
      absent: total - answered - blank - skipped - missing,
      ...(missing > 0 && { missingCodes }),
      ...(this.#isSecret ? { secret: true } : { warned: this.warned }),
      ...(this.retired > 0 && { retired: this.retired }),
      ...(this.#ofOtherType > 0 && { ofOtherType: this.#ofOtherType }),
      ...(this.#distributor && (yield* this.#distributor.describe())),
    };
  }

  #missingCodes(): CodeCount[] {
    const labelOf = (code: string): string =>
      this.#versions.map((each) => missingWithCode(each, code)).find(Boolean)?.label ?? code;
    return [...(this.#codes ?? [])]
      .filter(([, count]) => count > 0)
      .map<CodeCount>(([code, count]) => ({ code, label: labelOf(code), count }))
      .concat(this.#relabelled.counts())
      .sort((a, b) => b.count - a.count);
  }
}

const IDS_PER_BLOCK = 1024;

/** The greatest number that a byte holds. It stands for that revision and for every later one. */
const LATEST = 255;

/** Which revision of each record a tally has counted, in one byte an id. */
export class CountedRevisions {
  readonly #blocks = new Map<number, Uint8Array>();

  /** Returns 0 if the record is not counted, and `undefined` if its revision is too late to tell. */
  get(id: number): number | undefined {
    const revision = this.#blocks.get(Math.floor(id / IDS_PER_BLOCK))?.[id % IDS_PER_BLOCK] ?? 0;
    return revision === LATEST ? undefined : revision;
  }

  set(id: number, revision: number): void {
    const number = Math.floor(id / IDS_PER_BLOCK);
    const block = this.#blocks.get(number) ?? new Uint8Array(IDS_PER_BLOCK);
    block[id % IDS_PER_BLOCK] = Math.min(revision, LATEST);
    this.#blocks.set(number, block);
  }
}

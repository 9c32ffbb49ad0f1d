// Long work on the thread that serves every room has to pause, so that other rooms get their turn.

/**
 * Long work that pauses between short steps, so that its caller can do other things meanwhile.
 *
 * A generator that runs for each record or page must not be declared inside another function. V8
 * would make a new prototype for it each time, which keeps all that it can reach until a full
 * collection.
 */
export type Steps<Result> = Generator<undefined, Result>;

/** Starts a timer, and gives a way to ask whether its time is up. */
export type Timer = () => () => boolean;

/** One run of the function that `resumable` was given. */
interface Attempt {
  /** The results of the function's `pausable` calls, in order, as far as earlier runs got. */
  readonly finished: { readonly kind: unknown; readonly result: unknown }[];
  readonly timer: Timer;
  calls: number;
  isLate?: () => boolean;
}

let attempt: Attempt | undefined;

/** Thrown to end an attempt whose time is up. It holds the steps that remain. */
class Unfinished {
  readonly steps: Steps<unknown>;

  constructor(steps: Steps<unknown>) {
    this.steps = steps;
  }
}

/** Does every step at once. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/**
 * Runs every step, as `finish` does, but lets a `resumable` caller pause between them. A function
 * that caches its result must make this call even on a cache hit, or a second run would differ.
 */
export function pausable<Result>(steps: Steps<Result>): Result {
  const own = attempt;
  if (!own) return finish(steps);
  const kind = Object.getPrototypeOf(steps);
  const earlier = own.finished[own.calls++];
  if (earlier && earlier.kind !== kind) throw new Error("A resumable function is not pure.");
  if (earlier) return earlier.result as Result;
  own.isLate ??= own.timer();
  // A call of `pausable` within a step is a part of that step.
  attempt = undefined;
  try {
    for (;;) {
      const { done, value } = steps.next();
      if (done) own.finished.push({ kind, result: value });
      if (done) return value;
      if (own.isLate()) throw new Unfinished(steps);
    }
  } finally {
    attempt = own;
  }
}

/**
 * Turns a plain function into steps, however deep within it the long work is. When a `pausable`
 * call runs out of time, the function is abandoned, and that call's remaining steps are yielded to
 * the caller. The function is then run again from its start, and each `pausable` call that has
 * finished returns its result at once.
 *
 * The function must therefore be pure: each run has to make the same `pausable` calls in the same
 * order. Their steps must return all that they make, and nothing may change what they have
 * returned.
 */
export function* resumable<Result>(pure: () => Result, timer: Timer): Steps<Result> {
  const finished: Attempt["finished"] = [];
  for (;;) {
    const outcome = run(pure, { finished, timer, calls: 0 });
    if (!(outcome instanceof Unfinished)) return outcome;
    yield;
    finished.push({ kind: Object.getPrototypeOf(outcome.steps), result: yield* outcome.steps });
    yield;
  }
}

function run<Result>(pure: () => Result, own: Attempt): Result | Unfinished {
  const outer = attempt;
  attempt = own;
  try {
    return pure();
  } catch (error) {
    if (error instanceof Unfinished) return error;
    throw error;
  } finally {
    attempt = outer;
  }
}

/** `flatMap`, with a step for each item. */
export function* collecting<Item, Made>(
  items: Iterable<Item>,
  make: (item: Item) => readonly Made[],
): Steps<Made[]> {
  const all: Made[] = [];
  for (const item of items) {
    for (const made of make(item)) all.push(made);
    yield;
  }
  return all;
}

/** Gives the first thing that `look` finds, with a step for each item. */
export function* finding<Item, Found>(
  items: Iterable<Item>,
  look: (item: Item) => Found | undefined,
): Steps<Found | undefined> {
  for (const item of items) {
    const found = look(item);
    if (found !== undefined) return found;
    yield;
  }
  return undefined;
}

/** Keeps the items that pass a test which itself takes steps. */
export function* filtering<Item>(
  items: Iterable<Item>,
  passes: (item: Item) => Steps<boolean>,
): Steps<Item[]> {
  const kept: Item[] = [];
  for (const item of items) if (yield* passes(item)) kept.push(item);
  return kept;
}

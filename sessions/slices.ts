// Runs long work in slices on the main thread, so that every room's keys are handled in between.
import { resumable, type Steps, type Timer } from "../screens/steps.ts";

/** A slice is shorter than the time that a key takes to be echoed. */
const SLICE_MS = 0.2;

/** Work that ends within this time is not worth a pause. */
const PROMPT_MS = 8;

/**
 * After a step that takes longer than this, the work pauses for as long. Another room's save needs
 * several turns of the event loop, and can finish in that pause.
 */
const REST_MS = 10;

/** The real timers are captured here, in case the test of a program mocks them. */
const { setImmediate, setTimeout } = globalThis;

const timer: Timer = () => {
  const end = performance.now() + PROMPT_MS;
  return () => performance.now() > end;
};

export async function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  for (let began = performance.now(); ; ) {
    const step = steps.next();
    if (step.done) return step.value;
    const took = performance.now() - began;
    if (took < SLICE_MS) continue;
    await new Promise((go) => (took > REST_MS ? setTimeout(go, REST_MS) : setImmediate(go)));
    began = performance.now();
  }
}

/**
 * Returns the result of a pure function: at once if it is quick, and otherwise as a promise, after
 * working in slices. The function may be run several times, as `resumable` describes.
 */
export function sliced<Result>(pure: () => Result): Result | Promise<Result> {
  const steps = resumable(pure, timer);
  const first = steps.next();
  return first.done ? first.value : new Promise(setImmediate).then(() => inSlices(steps));
}

/** Returns the result of a pure function, unless that would take long enough to need slices. */
export function ifQuick<Result>(pure: () => Result): Result | undefined {
  return resumable(pure, timer).next().value;
}

/** Keeps the items that pass a test which has to wait, and tests one at a time. */
export async function filtered<Item>(
  items: Iterable<Item>,
  passes: (item: Item) => Promise<boolean>,
): Promise<Item[]> {
  const kept: Item[] = [];
  for (const item of items) if (await passes(item)) kept.push(item);
  return kept;
}

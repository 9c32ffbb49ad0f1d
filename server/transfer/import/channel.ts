// The checking thread has no database, so it asks the main thread, and sleeps until it is answered.

import { type MessagePort, receiveMessageOnPort, type Worker } from "node:worker_threads";
import type { Found, Lookup } from "../../../screens/answers/lookups.ts";
import type { Original } from "../../../screens/answers/new-answers.ts";
import { Refusal } from "../../../screens/fields/field-type.ts";
import type { Values } from "../../../screens/fields/value.ts";
import type { Correctable } from "../../../sessions/storage/imports.ts";
import type { SavedRecord } from "../../../sessions/storage/records.ts";

/** What the checking thread can ask. Every argument and every answer is plain data. */
export interface Questions {
  /** Makes the lookups of one version of the screen. A refusal is answered with its reason. */
  lookUp(version: number, lookups: readonly Lookup[]): [key: string, result: Values | string][];
  /**
   * Makes the totals of later rows count a row of the file. `saved` is the record that it corrects.
   */
  count(row: number, record: Pick<SavedRecord, "values" | "missing">, saved?: SavedRecord): void;
  identified(ids: readonly string[], sought: readonly Values[]): number[][];
  correctable(ids: readonly number[]): (Correctable | null)[];
  correctedAt(record: SavedRecord): Original["correctedAt"];
}

/** The same questions, as the main thread answers them. */
export type Responder = {
  [Name in keyof Questions]: (
    ...given: Parameters<Questions[Name]>
  ) => Promise<ReturnType<Questions[Name]>>;
};

export interface Question {
  readonly name: keyof Questions;
  readonly given: unknown[];
  /** A flag in shared memory, which the main thread sets to 1 once it has sent the answer. */
  readonly answered: Int32Array;
}

/** Sends a question, and returns a function that waits for its answer. Other work can be done in between. */
export type Ask = <Name extends keyof Questions>(
  name: Name,
  ...given: Parameters<Questions[Name]>
) => () => ReturnType<Questions[Name]>;

export function askingOver(port: MessagePort): Ask {
  /** A slot for each answer that is still to come. They come in the order of the questions. */
  const slots: { answer?: unknown }[] = [];
  return (name, ...given) => {
    const [answered, slot] = [
      new Int32Array(new SharedArrayBuffer(4)),
      {} as (typeof slots)[number],
    ];
    slots.push(slot);
    port.postMessage({ name, given, answered } satisfies Question);
    return () => {
      Atomics.wait(answered, 0, 0);
      for (const each of slots.splice(0, slots.indexOf(slot) + 1))
        each.answer = receiveMessageOnPort(port)?.message;
      return slot.answer as never;
    };
  };
}

export async function answer(
  worker: Worker,
  { name, given, answered }: Question,
  responder: Responder,
): Promise<void> {
  worker.postMessage(await Reflect.apply(responder[name], undefined, given));
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

/** Returns a function that makes the lookups of one version of the screen. */
export function lookingUp(ask: Ask, version: number): LookUp {
  return (lookups) =>
    new Map(
      ask("lookUp", version, lookups)().map(([key, result]) => [
        key,
        typeof result === "string" ? new Refusal(result) : result,
      ]),
    );
}

/** Runs some lookups. The result must have an entry for every one of them. */
export type LookUp = (lookups: readonly Lookup[]) => Found;

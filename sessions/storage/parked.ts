import type { Path } from "../../screens/fields/path.ts";
import type { Draft } from "./drafts.ts";
import type { RecordRevision } from "./records.ts";

/** A taken-up form becomes free again if its room has not written its draft for this long. */
export const HOLD_MS = 90_000;

/** A half-filled form that has been put aside, to be finished later. */
export interface ParkedForm {
  /** The key of its draft, and later of its record. */
  readonly id: string;
  readonly screen: string;
  readonly operator: string;
  readonly note: string;
  readonly parkedAt: string;
  /** The record that the form corrects, at the revision from which the correction began. */
  readonly record?: RecordRevision;
  /** A few of the form's values, by which the operator can recognise it. */
  readonly preview: readonly (readonly [Path, text: string])[];
}

export interface WholeParkedForm extends ParkedForm, Pick<Draft, "screenVersion" | "content"> {
  /** The text of a program's own screen, which has no version yet. */
  readonly source?: string;
}

/**
 * Throws if the actor may not have the form. It runs inside the transaction, so it cannot go stale.
 */
export type Check = (form: ParkedForm) => void;

/**
 * Stores a form from when it is parked until it is saved or discarded, so no crash can lose it. A
 * form belongs to the room that last parked or took it. Only that room can save it or change it,
 * and that room's drafts of the form are written to this store.
 */
export interface ParkedStore {
  /** Lists the forms that no room has taken up, oldest first. */
  list(operator?: string): Promise<ParkedForm[]>;
  /**
   * Parks a form and deletes its draft, in one transaction. It replaces a form with the same id.
   */
  park(room: string, form: WholeParkedForm, wasTaken: boolean): Promise<void>;
  /** Reads a form without taking it up. */
  get(id: string): Promise<WholeParkedForm | undefined>;
  take(room: string, id: string, check: Check): Promise<WholeParkedForm>;
  discard(id: string, check: Check): Promise<void>;
  /** Frees every form that `room` has taken up or, without `room`, that any room has. */
  release(room?: string): Promise<void>;
}

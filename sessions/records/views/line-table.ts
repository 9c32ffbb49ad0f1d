// The lines of one view, kept in order as postings add and remove the records that they come from.

import { type Lookup, lookupKey } from "../../../screens/answers/lookups.ts";
import { OctetError } from "../../../screens/errors.ts";
import { Refusal } from "../../../screens/fields/field-type.ts";
import type { Moment } from "../../../screens/fields/moment.ts";
import type { Value, Values } from "../../../screens/fields/value.ts";
import { givenResults } from "../../../screens/logic/given.ts";
import { holds } from "../../../screens/logic/rules.ts";
import { countWhile } from "../../../screens/logic/selection.ts";
import type { Result } from "../../../screens/logic/term.ts";
import type { Total } from "../../../screens/logic/totals.ts";
import { say } from "../../../screens/messages/message.ts";
import type { Stored } from "../../../screens/searching/record-fields.ts";
import type { BoundTotal } from "../../../screens/sources/bound-total.ts";
import type { BoundView } from "../../../screens/sources/bound-view.ts";
import { RunningTotal } from "../../../screens/sources/running-total.ts";
import {
  comparePlaces,
  lineOf,
  type PlacedLine,
  workingOut,
} from "../../../screens/sources/view-line.ts";
import { finding, type Steps } from "../../../screens/steps.ts";
import { grouped } from "../../../screens/text/phrases.ts";
import { codedFrom, type Tree } from "../../../screens/tree/tree.ts";
import { inSlices } from "../../slices.ts";
import type { Posting } from "../../storage/postings.ts";
import type { Ledger } from "../totals/ledger.ts";

/** The most lines that a view keeps, with those that only a total keeps out of it. */
const MOST_LINES = 100_000;

/** A line, whether or not it passes `where` at present. */
interface Candidate {
  readonly key: string;
  tree: Tree;
  /** How many records or rows make up the line. */
  size: number;
  /** For a grouped view, the totals of the line's own group. */
  readonly own: { lookup: Lookup; bound: BoundTotal; given: Result[]; running: RunningTotal }[];
  /** The results of the totals over other screens, when the line was last worked out. */
  totals: [Lookup, key: string, result: Values | Refusal | undefined][];
  line?: PlacedLine;
}

export class LineTable {
  readonly lines: PlacedLine[] = [];
  /**
   * The lines that recent searches have found, until any line changes. An open list searches twice
   * a second.
   */
  readonly searches = new Map<string, readonly PlacedLine[]>();
  readonly #view: BoundView;
  readonly #ledger: Ledger;
  readonly #now: Moment;
  readonly #candidates = new Map<string, Candidate>();
  /** The lines that have to be worked out again. */
  readonly #stale = new Set<Candidate>();

  constructor(view: BoundView, ledger: Ledger, now: Moment) {
    [this.#view, this.#ledger, this.#now] = [view, ledger, now];
  }

  /** @throws OctetError (`too-large`) at the first line that is one too many. */
  *post(postings: Iterable<Posting>, isSeen?: (record: Stored) => Steps<boolean>): Steps<void> {
    const { base, groupBy } = this.#view;
    for (const [record, sign] of postings) {
      if (isSeen && !(yield* isSeen(record))) {
        yield;
        continue;
      }
      const flat = base.reader.flatTreeOf(record);
      const all = flat ? [{ key: String(record.id), tree: flat }] : yield* base.rowsOf(record);
      for (const { key: own, tree } of all) {
        yield;
        if (!this.#passes(own, tree)) continue;
        const key = groupBy ? JSON.stringify(groupBy.map((id) => codedFrom(tree.get(id)))) : own;
        const candidate = this.#candidates.get(key) ?? (yield* this.#adding(key, tree));
        candidate.size += sign;
        if (sign > 0 && !groupBy) candidate.tree = tree;
        for (const { bound, given, running } of candidate.own)
          running.post(record.id, this.#orRefuse(own, bound.resultsIn(tree, given)), sign);
        this.#stale.add(candidate);
        // A line that reads no total is final at once, and need not be kept if it fails `where`.
        if (this.#view.line.logic.totals.size === 0 && !groupBy)
          yield* this.#settling(candidate, []);
      }
    }
  }

  /**
   * Works out the lines that have changed. `haveTotalsChanged` has every line look at its totals.
   */
  async settle(haveTotalsChanged: boolean): Promise<void> {
    const { line } = this.#view;
    const isOutdated = ([{ column }, key, result]: Candidate["totals"][number]): boolean =>
      this.#ledger.known(line.logic.totals.get(column) as Total, key) !== result;
    const mark = (each: Candidate): undefined =>
      void (each.totals.some(isOutdated) && this.#stale.add(each));
    if (haveTotalsChanged) await inSlices(finding(this.#candidates.values(), mark));
    // One total may be an input of another, so this takes a round for each link.
    while (this.#stale.size > 0) {
      const needed = await inSlices(this.#settlingAll());
      const found = await this.#ledger.resultsFor(line, needed);
      for (const result of found.values()) this.#orRefuse(undefined, result);
    }
  }

  *#settlingAll(): Steps<Lookup[]> {
    const needed: Lookup[] = [];
    for (const candidate of this.#stale) yield* this.#settling(candidate, needed);
    return needed;
  }

  /**
   * Works out one line, unless it needs totals that the ledger lacks. Those are added to `needed`.
   */
  *#settling(candidate: Candidate, needed: Lookup[]): Steps<void> {
    const [view, found] = [this.#view, new Map<string, Values | Refusal>()];
    for (const { lookup, bound, given, running } of candidate.own)
      found.set(lookupKey(lookup), yield* bound.resultOf(running, given));
    let line: PlacedLine | undefined;
    for (candidate.totals = []; candidate.size > 0; ) {
      const answers = yield* workingOut(view, candidate.tree, found, this.#now);
      if (answers.pendingLookups.size === 0) {
        line = lineOf(view, candidate.key, answers);
        break;
      }
      for (const [key, lookup] of answers.pendingLookups) {
        const result = this.#ledger.known(view.line.logic.totals.get(lookup.column) as Total, key);
        candidate.totals.push([lookup, key, result]);
        if (result) found.set(key, result);
        else needed.push(lookup);
      }
      if (candidate.totals.some(([, , result]) => !result)) return;
    }
    if (candidate.line) this.lines.splice(this.#countBefore(candidate.line.place), 1);
    if (line) this.lines.splice(this.#countBefore(line.place), 0, line);
    if (line || candidate.line) this.searches.clear();
    candidate.line = line;
    this.#stale.delete(candidate);
    const isFinal = !view.groupBy && view.line.logic.totals.size === 0;
    if (candidate.size <= 0 || (isFinal && !line)) this.#candidates.delete(candidate.key);
    yield;
  }

  /** Counts the lines that come before a place. */
  #countBefore(place: readonly Value[]): number {
    return countWhile(this.lines, (line) => comparePlaces(this.#view, line.place, place) < 0);
  }

  *#adding(key: string, tree: Tree): Steps<Candidate> {
    const view = this.#view;
    if (this.#candidates.size >= MOST_LINES)
      throw new OctetError(
        "too-large",
        say("view-too-long", { view: view.file.name, most: grouped(MOST_LINES) }),
      );
    const candidate: Candidate = { key, tree, size: 0, own: [], totals: [] };
    if (view.groupBy) {
      candidate.tree = new Map([...tree].filter(([id]) => view.groupBy?.includes(id)));
      const { pendingLookups } = yield* workingOut(view, candidate.tree, new Map(), this.#now);
      for (const lookup of pendingLookups.values()) {
        const bound = view.groupTotals.get(lookup.column);
        if (bound)
          candidate.own.push({
            lookup,
            bound,
            given: givenResults(bound.total, lookup.given),
            running: new RunningTotal(bound),
          });
      }
    }
    this.#candidates.set(key, candidate);
    return candidate;
  }

  #passes(key: string, tree: Tree): boolean {
    return this.#view.filters.every((filter) =>
      this.#orRefuse(key, holds(filter, { now: this.#now, scopes: [tree] })),
    );
  }

  #orRefuse<Outcome>(line: string | undefined, outcome: Outcome | Refusal): Outcome {
    if (!(outcome instanceof Refusal)) return outcome;
    const facts = { view: this.#view.file.name, cause: outcome.reason };
    throw new OctetError(
      "too-large",
      line ? say("view-line-faulty", { ...facts, line }) : say("view-faulty", facts),
    );
  }
}

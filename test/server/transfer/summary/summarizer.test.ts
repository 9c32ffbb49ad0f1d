import { expect, onTestFinished, test, vi } from "vitest";
import { readScreen } from "../../../../screens/formats/yaml/read-screen.ts";
import { finish } from "../../../../screens/steps.ts";
import { openStore } from "../../../../server/store/store.ts";
import { Summarizer } from "../../../../server/transfer/summary/summarizer.ts";
import { Tally } from "../../../../server/transfer/summary/tally.ts";
import { ann } from "../../store/contract.ts";
import { scratchFile } from "../../store/scratch-file.ts";
import { searching } from "../../store/searching.ts";

const screenOf = (source) => ({ ...readScreen("person", source), version: 1 });
const PERSON = screenOf("fields: [{ id: age, type: integer }]");

/** A summarizer over records aged 1 to `count`. `onBatch` sees each batch that it reads. */
async function start(count, screen = PERSON) {
  const store = await openStore({ file: scratchFile() });
  const { records } = store;
  const saveAs = (contents) =>
    records.save({ ...ann, screen: "person", screenVersion: 1, ...contents });
  const save = (age) => saveAs({ values: { age } });
  for (let age = 1; age <= count; age++) await save(age);
  const onBatch = vi.fn();
  async function* pages(query) {
    const all = await searching(records).list(query);
    for (let at = 0; at < all.length; at += 2) {
      const batch = all.slice(at, at + 2);
      await onBatch(batch, query);
      yield batch;
    }
  }
  const catalog = { versions: async () => [screen] };
  const sources = {
    records: { ...searching(records), pages, scopeOf: async () => undefined },
    catalog,
  };
  const summarizer = new Summarizer();
  onTestFinished(async () => {
    summarizer.close();
    await store.close();
  });
  return {
    save,
    saveAs,
    onBatch,
    async amend(id, action, values, more) {
      const { revision } = await records.get(id);
      return records.amend(id, { revision, action, operator: "bob", reason: "r", values, ...more });
    },
    async afresh(filter = {}) {
      const other = new Summarizer();
      const selection = { screen: "person", voided: false, ...filter };
      const unwatched = { ...sources, records: { ...searching(records), scopeOf: async () => {} } };
      return other
        .summarize(unwatched, selection, new AbortController().signal)
        .finally(() => other.close());
    },
    summarize: (filter = {}, signal = new AbortController().signal) =>
      summarizer.summarize(sources, { screen: "person", voided: false, ...filter }, signal),
    /** How many records have been read since this was last asked. */
    read: () => onBatch.mock.calls.splice(0).flatMap(([batch]) => batch).length,
  };
}

test("a crowd shares one pass, and a later summary reads only the new records", async () => {
  const { save, amend, summarize, read } = await start(40);
  const crowd = await Promise.all(Array.from({ length: 20 }, () => summarize()));
  expect(crowd.map(({ records }) => records)).toEqual(Array(20).fill(40));
  expect(read()).toBe(40);
  await save(99);
  await amend(3, "verified");
  expect(await summarize()).toMatchObject({ records: 41, fields: [{ max: 99 }] });
  expect(read()).toBe(1);
});

test("a change to a record that was counted is never missed", async () => {
  const { amend, summarize } = await start(5);
  await Promise.all([summarize(), summarize({ verified: true })]);
  await amend(2, "verified");
  expect((await summarize({ verified: true })).records).toBe(1);
  await amend(5, "corrected", { age: 2 });
  expect((await summarize()).fields[0].max).toBe(4);
  await amend(4, "verified", { age: 3 });
  expect((await summarize()).fields[0].max).toBe(3);
  await amend(1, "voided");
  expect(await summarize()).toMatchObject({ records: 4, fields: [{ min: 2 }] });
});

test("a correction is taken in without a new pass, even of the greatest value", async () => {
  const { amend, summarize, read } = await start(40);
  await summarize();
  read();
  await amend(40, "corrected", { age: 20 });
  expect((await summarize()).fields[0]).toMatchObject({ max: 39, mean: 20 });
  expect(read()).toBe(0);
});

test("a summary starts afresh once all the greatest values that it kept have gone", async () => {
  const { amend, summarize } = await start(40);
  for (let id = 40; id > 2; id--) {
    await amend(id, "voided");
    expect((await summarize()).fields[0].max).toBe(id - 1);
  }
});

test("numbers that dwarfed the others leave the mean exact when they are corrected", async () => {
  const { save, amend, summarize } = await start(0, screenOf("fields: [{ id: age, type: real }]"));
  for (const age of [1e300, 1e150, 3, 3]) await save(age);
  for (const id of [1, 2]) {
    await summarize();
    await amend(id, "corrected", { age: 1 });
  }
  expect((await summarize()).fields[0].mean).toBe(2);
});

test("after any changes, a summary that was kept up to date equals a fresh one", async () => {
  const screen = screenOf(`fields:
  - { id: age, type: integer, missing: { "-9": Refused } }
  - { id: ok, type: boolean, when: age > 5 }
  - { id: day, type: date }
  - { id: car, type: choice, choices: { a: A, b: B } }
  - { id: pets, type: rows, fields: [{ id: kg, type: decimal, places: 1 }] }`);
  const { saveAs, amend, summarize, afresh, read } = await start(0, screen);
  const contentsOf = (n) => ({
    values: {
      age: n % 7 === 0 ? null : n % 23,
      ok: n % 3 === 0 ? null : n % 2 === 0,
      day: `2020-01-${10 + (n % 19)}`,
      car: ["a", "b", null][n % 3],
      pets: Array.from({ length: n % 4 }, (_, at) => ({ kg: `${(n * 7 + at) % 31}.5` })),
    },
    missing: n % 7 === 0 ? { age: "-9" } : undefined,
    warnings: n % 5 === 0 ? [{ field: "day", message: "Odd" }] : undefined,
  });
  for (let n = 0; n < 12; n++) await saveAs(contentsOf(n));
  const [filters, voided] = [[{}, { search: "2020-01-1" }], new Set()];
  for (const filter of filters) await summarize(filter);
  read();
  for (let n = 12; n < 90; n++) {
    const [id, { values, ...more }] = [1 + ((n * 5) % 12), contentsOf(n)];
    if (voided.delete(id)) await amend(id, "restored");
    else if (n % 11 === 0 && voided.add(id)) await amend(id, "voided");
    else await amend(id, "corrected", values, more);
    for (const filter of filters) expect(await summarize(filter)).toEqual(await afresh(filter));
  }
  expect(read()).toBe(0);
});

test("a change that is made behind a pass while it runs is not missed", async () => {
  const { amend, summarize, onBatch } = await start(10);
  onBatch.mockImplementationOnce(() => amend(1, "corrected", { age: 77 }));
  expect((await summarize()).fields[0].max).toBe(10);
  expect((await summarize()).fields[0].max).toBe(77);
});

test("a pass stops when it is given up or the store fails, and goes on from there", async () => {
  const { summarize, onBatch, read } = await start(40);
  const client = new AbortController();
  onBatch.mockImplementation(([{ id }]) => id > 10 && client.abort());
  await expect(summarize({}, client.signal)).rejects.toThrow("aborted");
  expect(read()).toBe(12);
  onBatch.mockRejectedValueOnce(new Error("down"));
  await expect(summarize()).rejects.toThrow("down");
  read();
  expect(await summarize()).toMatchObject({ records: 40, fields: [{ mean: 20.5 }] });
  expect(read()).toBe(30);
});

test("different summaries take turns, four at most, and each gets its own answer", async () => {
  const { summarize, onBatch } = await start(20);
  const searches = [undefined, "2", "3", "4", "5", "x"];
  const all = await Promise.all(searches.map((search) => summarize({ search })));
  expect(all.map(({ fields }) => fields[0].max)).toEqual([20, 20, 13, 14, 15, undefined]);
  const order = onBatch.mock.calls.map(([, { search }]) => search);
  expect(order.indexOf("2")).toBeLessThan(order.lastIndexOf(undefined));
  expect(order.indexOf("5")).toBeGreaterThan(order.lastIndexOf(undefined));
});

test("past its limits a tally tells no more apart, and loses no count", () => {
  const screen = screenOf(`fields:
  - { id: people, type: rows, fields: [{ id: name }] }
  - { id: who, type: choice, choices: people.name }`);
  const tally = finish(Tally.of([screen]));
  for (let at = 0; at < 60_000; at++) {
    const name = `n${at % 51_000}`;
    const submittedAt = new Date(at * 86_400_000).toISOString();
    const values = { people: [], who: name };
    finish(tally.add({ screenVersion: 1, operator: name, submittedAt, values }, {}, 1));
  }
  const { days, otherDays, operators, otherOperators, fields } = finish(tally.describe());
  expect([days.length, otherDays]).toEqual([20_000, 40_000]);
  expect([operators.length, operators[0].count, otherOperators]).toEqual([10_000, 2, 41_000]);
  expect([fields[2].choices.length, fields[2].otherChoices]).toEqual([50_032, 968]);
});

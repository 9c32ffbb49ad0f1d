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
async function start(count) {
  const store = await openStore({ file: scratchFile() });
  const { records } = store;
  const save = (age) =>
    records.save({ ...ann, screen: "person", screenVersion: 1, values: { age } });
  for (let age = 1; age <= count; age++) await save(age);
  const onBatch = vi.fn();
  const list = async (query) => {
    const batch = await searching(records).list(query);
    if (query.order !== "desc" && query.limit > 0) await onBatch(batch, query);
    return batch;
  };
  const catalog = { versions: async () => [PERSON] };
  const sources = { records: { ...records, list, scopeOf: async () => undefined }, catalog };
  const summarizer = new Summarizer();
  onTestFinished(async () => {
    summarizer.close();
    await store.close();
  });
  return {
    save,
    onBatch,
    amend: (id, action, values) =>
      records.amend(id, { revision: 1, action, operator: "bob", reason: "r", values }),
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

test("nor is one that is made behind a pass while it runs", async () => {
  const { amend, summarize, onBatch } = await start(10);
  onBatch.mockImplementationOnce(() => amend(1, "corrected", { age: 77 }));
  expect((await summarize()).fields[0].max).toBe(10);
  expect((await summarize()).fields[0].max).toBe(77);
});

test("a pass stops when it is given up or the store fails, and goes on from there", async () => {
  const { summarize, onBatch, read } = await start(40);
  const client = new AbortController();
  onBatch.mockImplementation((_, { after }) => after > 0 && client.abort());
  await expect(summarize({}, client.signal)).rejects.toThrow("aborted");
  expect(read()).toBe(3);
  onBatch.mockRejectedValueOnce(new Error("down"));
  await expect(summarize()).rejects.toThrow("down");
  read();
  expect(await summarize()).toMatchObject({ records: 40, fields: [{ mean: 20.5 }] });
  expect(read()).toBe(37);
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
    finish(tally.add({ screenVersion: 1, operator: name, submittedAt, values }));
  }
  const { days, otherDays, operators, otherOperators, fields } = finish(tally.describe());
  expect([days.length, otherDays]).toEqual([20_000, 40_000]);
  expect([operators.length, operators[0].count, otherOperators]).toEqual([10_000, 2, 41_000]);
  expect([fields[2].choices.length, fields[2].otherChoices]).toEqual([50_032, 968]);
});

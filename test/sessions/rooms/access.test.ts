// What a room shows to whom, on a server with access rules.

import { expect, test } from "vitest";
import { start } from "../../helpers/program.ts";
import { STUDY, startStudy, withTwoSites } from "../../helpers/study.ts";
import { choose } from "../../helpers/terminals.ts";

const HIDDEN = "You may not see";

/** Collects every byte that a terminal is sent, since a leak may last for only one picture. */
function tap(terminal) {
  let text = "";
  terminal.channel.on("data", (bytes) => {
    text += bytes;
  });
  return () => text;
}

test("a form is shown to its typist, and to others once its values let them see it", async () => {
  const study = await withTwoSites(startStudy());
  const [ann, al, bob] = [await study.join("ann"), await study.join("al"), await study.join("bob")];
  const paper = await study.join("bob", { term: "dumb" });
  const sent = [bob, paper].map(tap);
  ann.type("people\r");
  await bob.sees("pid");
  ann.type("A2\rZelda\r");
  await ann.sees("Zelda");
  await al.sees(HIDDEN);
  ann.type("A\r");
  await al.sees("Zelda");
  ann.type("\x0f2");
  await ann.sees("Terminal 2 may not see what is open");
  bob.type("\x0f?");
  await bob.sees("Ctrl-O");
  ann.type("\r");
  // The next form has carried the name over, and has no site yet.
  await ann.sees("Saved record 5");
  await paper.sees(HIDDEN);
  for (const text of sent) expect(text()).not.toMatch(/Zelda|A2/);
});

test("Ctrl-R does not repeat a value of a record that the new typist may not see", async () => {
  const files = { "people.yaml": STUDY["people.yaml"].replace(", carry: true", "") };
  const study = await startStudy({ files });
  const [ann, bob] = [await study.join("ann"), await study.join("bob")];
  ann.type("people\rA2\rZelda\rA\r\r");
  await bob.sees("Saved record 1");
  ann.type("\x0f1");
  await bob.sees("you have control");
  bob.type("B2\r\x12");
  await bob.sees("B2");
  await ann.sees(HIDDEN);
  expect(bob.text()).not.toContain("Zelda");
});

test("a record or a list on show reaches only those who may see all of it", async () => {
  const study = await withTwoSites(startStudy());
  const [sue, ann, bob] = [
    await study.join("sue"),
    await study.join("ann"),
    await study.join("bob"),
  ];
  const [toAnn, toBob] = [ann, bob].map(tap);
  sue.type("find\r1\r");
  await ann.sees("Ada Quill");
  await bob.sees(HIDDEN);
  sue.type("\x033\r");
  await bob.sees("Cy Tanaka");
  await ann.sees(HIDDEN);
  sue.type("\x03\x03roster\r");
  await sue.sees("Roster (2)");
  for (const each of [ann, bob]) await each.sees(HIDDEN);
  sue.type("\x03");
  await ann.sees("Find and correct");
  sue.type("\x0f1");
  await ann.sees("you have control");
  ann.type("roster\r");
  await sue.sees("Roster (1)");
  expect(toAnn()).not.toContain("Tanaka");
  expect(toBob()).not.toContain("Quill");
});

test("a new rule acts on a list that is open", async () => {
  const study = await withTwoSites(startStudy());
  const [ann, bob] = [await study.join("ann"), await study.join("bob")];
  ann.type("roster\r");
  await ann.sees("Ada Quill");
  const put = (rule) =>
    study.call(
      "PUT",
      "screens/people",
      STUDY["people.yaml"].replace("see: site == user.site", rule),
      { "content-type": "application/yaml" },
    );
  await put("see: true");
  await bob.sees("Roster (2)");
  await put("see: site != user.site");
  await bob.sees(HIDDEN);
  await ann.sees(/Roster \(1\)[\s\S]*Tanaka/);
});

test("a draft that another site's clerk has left is parked for her, and the room is free again", async () => {
  const first = await startStudy();
  const ann = await first.join("ann");
  ann.type("people\rA2\rZelda");
  await ann.sees("Zelda");
  await first.close();
  const study = await startStudy({ restarting: first });
  const bob = await study.join("bob", { cols: 20, rows: 8 });
  await bob.sees(/Ctrl-O r/);
  expect((await study.get("/api/rooms/main")).control).toBe(null);
  bob.type("\x0fr");
  await bob.sees("People");
  bob.type("parked\r");
  await bob.sees("None is");
  expect((await study.get("/api/parked")).parked).toMatchObject([{ operator: "ann" }]);
  bob.leave();

  const back = await study.join("ann");
  await back.sees("you have control");
  back.type("parked\r1\r1\r");
  await back.sees("Zelda");
});

test("a lead takes up her own site's parked forms, corrects others' records and cannot design", async () => {
  const study = await withTwoSites(startStudy({ desks: true }));
  for (const [name, keys] of [
    ["ann", "A2\rZelda\rA\r"],
    ["bob", "B2\rYuri\rB\r"],
  ]) {
    const clerk = await study.join(name);
    clerk.type(`people\r${keys}\x02\r`);
    await clerk.sees("Parked");
  }
  const lee = await study.join("lee");
  lee.type("parked\r");
  await lee.sees("Zelda");
  expect(lee.text()).not.toContain("Yuri");
  lee.type("\x03find\r1\r1\r2\rAda Q\r\rPer chart\r");
  await lee.sees("revision 2");
  lee.type("\x03screens\r");
  await lee.sees(/Only a supervisor/);
});

test("Verify cannot change what the change rule protects, and adding is refused before any typing", async () => {
  const prices =
    'title: Prices\naccess:\n  add: user.role == "lead"\n  change: user.role == "lead"\nfields: [{ id: price }]';
  const study = await startStudy({ files: { "prices.yaml": prices } });
  await study.save("prices", { price: "5" });
  const ann = await study.join("ann");
  ann.type("prices\r");
  await ann.sees("do not let you add records");
  ann.type("verify\rprices\r\r");
  await ann.sees("do not let you change record 1");
  ann.type("\x03find\r1\r1\r");
  await ann.sees("do not let you change record 1");
});

test("a correction that is open or parked cannot be saved once its record is locked", async () => {
  const study = await withTwoSites(startStudy());
  const lee = await study.join("lee");
  lee.type("find\r1\r1\r2\rAda Q\r");
  await lee.sees("Ada Q");
  await study.call("POST", "records/1/lock", { revision: 1, reason: "End" });
  lee.type("\rPer chart\r");
  await lee.sees("Record 1 is locked.");
  await new Promise((resolve) => setTimeout(resolve, 400));
  lee.type("\x02\r");
  await lee.sees("Parked");
  lee.type("\x03parked\r1\r");
  await choose(lee, "Take");
  await lee.sees("Ada Q");
  lee.type("\rPer chart\r");
  await lee.sees("Record 1 is locked.");
  expect((await study.get("/api/records/1")).values.name).toBe("Ada Quill");
});

const HIDDEN_RECORD = {
  id: 2,
  revision: 1,
  screen: "people",
  screenVersion: 1,
  operator: "bob",
  values: {},
};

/** For each method, the arguments with which site A's lead tries to reach site B's record. */
const METHODS = {
  get: [2],
  list: [],
  count: [{ search: "Tanaka" }],
  withIdentity: ["people", { pid: "B1" }],
  clashes: ["people"],
  history: [2],
  report: [],
  screenOf: [HIDDEN_RECORD],
  screens: [],
  fieldsOf: ["people"],
  pagesOf: [HIDDEN_RECORD],
  drafts: [],
  parked: [],
  discardParked: ["none"],
  save: ["people", { site: "B" }],
  correct: [HIDDEN_RECORD, { name: "x" }, "why"],
  upgrade: [HIDDEN_RECORD, { screenVersion: 1 }, "why"],
  losses: [HIDDEN_RECORD, { screenVersion: 1 }],
  verify: [HIDDEN_RECORD, {}],
  ...Object.fromEntries(
    ["void", "restore", "lock", "unlock"].map((verb) => [verb, [HIDDEN_RECORD, "why"]]),
  ),
  refusalOf: ["corrected", HIDDEN_RECORD],
  refusalToAdd: ["people"],
  queries: [],
  inbox: [],
  countInbox: [],
  raiseQuery: [2, "name", "?"],
  ...Object.fromEntries(
    ["answerQuery", "closeQuery", "reopenQuery"].map((verb) => [verb, [1, "x"]]),
  ),
};

test("every method of room.records keeps to the rules, and one that is not listed here fails this test", async () => {
  const results = {};
  let after = [];
  const program = async (room) => {
    const { records } = room;
    await room.readKey();
    await records.save("people", { pid: "A1", name: "Quill", site: "A" });
    room.passControl(1);
    await room.readKey();
    await records.save("people", { pid: "B1", name: "Tanaka", site: "B" });
    await records.raiseQuery(2, "name", "Tanaka?");
    room.passControl(0);
    await room.readKey();
    for (const name of Object.keys(records))
      results[name] = await records[name](...(METHODS[name] ?? [])).catch(({ code }) => code);
    room.forgetReads();
    room.passControl(1);
    await room.readKey();
    after = await records.queries();
    room.say(1, 1, after[0].thread[0].text);
    await room.readKey();
  };
  const room = await start(program, {
    screens: { people: STUDY["people.yaml"] },
    operators: ["lee", "bob"],
    role: "lead",
    attributes: [{ site: "A" }, { site: "B" }],
  });
  for (const key of "abcd") await room.type(key);

  expect(Object.keys(results).toSorted()).toEqual(Object.keys(METHODS).toSorted());
  expect(JSON.stringify(results)).not.toMatch(/Tanaka|B1|bob/);
  expect(results).toMatchObject({
    count: 0,
    list: [{ id: 1 }],
    withIdentity: [],
    countInbox: { all: 0 },
    save: "forbidden",
  });
  expect(room.records.map(({ revision }) => revision)).toEqual([1, 1]);
  expect(after).toMatchObject([{ state: "open", thread: [{ action: "raised" }] }]);
  // What a program has read is hidden from others, however the program shows it.
  expect([room.text(1), room.text(0)]).toEqual(["Tanaka?", expect.stringContaining(HIDDEN)]);
});

test("a lead raises, asks again, closes and locks at the terminal, and the clerk answers", async () => {
  const study = await startStudy({ desks: true });
  const [ann, al, lee] = [await study.join("ann"), await study.join("al"), await study.join("lee")];
  ann.type("people\rA1\rAda\rA\r\r");
  await ann.sees("Saved record 1");
  ann.type("\x03");
  lee.type("find\r1\r");
  await choose(lee, "Raise a query");
  lee.type("2\rSurname?\r\x03");
  await ann.sees("1 query waits");
  await lee.sees("Queries (0 waiting)");
  ann.type("queries\r1\r1\rNone given\r\x03");
  await lee.sees("1 query waits");
  lee.type("queries\r1\r2\rAsk her\r");
  await lee.sees("Query 1: open");
  await ann.sees("1 query waits");
  // Al may see the record, but it is not his to correct.
  expect(al.text()).not.toContain("Queries");
  lee.type("1\r1\r\r\x03find\r1\r");
  await choose(lee, "Lock");
  lee.type("End\r1\r");
  await lee.sees(/locked[\s\S]*Unlock/);
  const [{ thread }] = (await study.get("/api/queries")).queries;
  expect(thread.map(({ text }) => text)).toEqual(["Surname?", "None given", "Ask her", ""]);
});

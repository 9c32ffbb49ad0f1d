import { expect, test } from "vitest";
import { KEY, screenOf } from "../helpers/form.ts";
import { startServer } from "../helpers/server.ts";
import { choose, joinBySsh, seated } from "../helpers/terminals.ts";
import { line, ORDER, order } from "../sessions/built-in/records/saved-rows.ts";

const BACK = KEY.ctrl("c");
const tags = `title: Tags\n${screenOf(
  "id: tag, label: Tag, unique: true",
  "id: mass, label: Mass, type: real, default: 1",
  "id: why, label: Why, when: mass > 100",
)}`;

async function withRecords(...typed) {
  const server = await startServer({ screen: "tags", files: { "tags.yaml": tags } });
  const ann = await seated(joinBySsh(server, "ann"));
  ann.type(`${typed.map((keys) => `${keys}\r\r`).join("")}${BACK}`);
  await ann.sees("Octet: room main");
  return { server, ann };
}

async function asBob(server, ann) {
  const bob = await seated(joinBySsh(server, "bob"));
  ann.type(`${KEY.ctrl("o")}1`);
  await bob.sees("you have control");
  return bob;
}

test("a record is found by number or value, corrected and voided, and nothing is overwritten", async () => {
  const { server, ann } = await withRecords("A\r5", "B\r6", "C\r6");
  await choose(ann, "Find and correct");
  ann.type("1\r1\r2\r7\r\rWeighed again\r");
  await ann.sees("Saved record 1, revision 2");
  ann.type("\rtags\rmass\r6.0\r");
  await choose(ann, "Record 2: +B +6");
  ann.type("2\rDuplicate\r");
  await ann.sees("Record 2 is voided");
  ann.type(`${BACK}1\r3\r`);
  await ann.sees(/corrected by ann .*: Weighed again\n +Mass: 5 -> 7/);
  expect(await server.records()).toMatchObject([
    { revision: 2, values: { mass: 7 } },
    { voided: true },
    { revision: 1 },
  ]);
});

test("a correction that clashes stays as typed", async () => {
  const { server, ann } = await withRecords("A\r5", "B\r6");
  await choose(ann, "Find and correct");
  ann.type("1\r1\r1\rB\r\rTypo\r");
  await ann.sees("Tag: already used in record 2");
  await ann.typeAfterPause("D\r\rTypo\r");
  await ann.sees("revision 2");
  expect((await server.records())[0].values.tag).toBe("D");
});

test("double entry is blind, by another operator, and settles each mismatch", async () => {
  const { server, ann } = await withRecords("Secret7\r500\rwet", "B\r6");
  await choose(ann, "Verify");
  ann.type("tags\r\r");
  await ann.sees("No record by another operator is due");
  const bob = await asBob(server, ann);
  bob.type("tags\r\r");
  await bob.sees("Record 1, entered by ann");
  expect(bob.text()).not.toMatch(/Secret7|500|wet|Mass +1/);
  for (const [keys, seen] of [
    ["Secret1\r", "Tag: mismatch"],
    ["Secret7\r50\r", "Mass: mismatch"],
    ["55\r", "matches neither"],
    ["50\r", "Now record 2. Verified record 1: 2 fields changed"],
    ["B\r6\r", "Verified record 2: no change. No more are due"],
  ]) {
    await bob.typeAfterPause(keys);
    await bob.sees(seen);
  }
  expect(await server.records()).toMatchObject([
    { operator: "ann", verifiedBy: "bob", values: { tag: "Secret7", mass: 50, why: null } },
    { verifiedBy: "bob", values: { tag: "B" } },
  ]);
  bob.type(BACK);
  await choose(bob, "Operator report");
  await bob.sees(/ann +2 +\d+ +2 +2 +0 +0\nbob +0 +\d+ +0 +0 +2 +2/);
});

test("every Nth record is verified", async () => {
  const { server, ann } = await withRecords(..."ABCDE".split("").map((tag) => `${tag}\r1`));
  const bob = await asBob(server, ann);
  await choose(bob, "Verify");
  bob.type("tags\r2\rB\r1\rD\r1\r");
  await bob.sees("No more are due");
  expect(
    (await server.records()).filter(({ verifiedBy }) => verifiedBy).map(({ id }) => id),
  ).toEqual([2, 4]);
});

test("double entry goes back for a field that a later answer brings into play", async () => {
  const files = { "s.yaml": screenOf("id: late, when: flag", "id: flag, type: boolean") };
  const server = await startServer({ files });
  await server.api("/api/screens/s/records", {
    method: "POST",
    json: { values: { late: "L", flag: true } },
  });
  const bob = await seated(joinBySsh(server, "bob"));
  await choose(bob, "Verify");
  bob.type("s\r\ry\rL\r");
  await bob.sees("Verified record 1: no change");
});

test("a field that becomes secret is masked in older records, wherever they are shown", async () => {
  const { server, ann } = await withRecords("Hush1\r5", "Hush2\r5");
  const [body, headers] = [tags.replace("unique", "secret"), { "content-type": "text/yaml" }];
  await server.api("/api/screens/tags", { method: "PUT", body, headers });
  const bob = await seated(joinBySsh(server, "bob", { term: "dumb" }));
  const before = ann.output().length;
  await choose(ann, "Find and correct");
  ann.type("\rtags\r\r\r");
  await choose(ann, "Record 1: +5");
  await ann.sees(/Tag +\*{5}/);
  ann.type("3\r");
  await ann.sees("Tag: (secret)");
  ann.type(" 1\r1\rHush3\r\rTypo\r");
  await ann.sees("Saved record 1, revision 2");
  ann.type(`${BACK}${BACK}`);
  await ann.sees("Find and correct");
  ann.type(`${KEY.ctrl("o")}1`);
  await choose(bob, "Verify");
  bob.type("tags\r\rHush3\r5\r");
  await ann.sees("Verified record 1: no change");
  expect(`${ann.output().subarray(before)}${bob.output()}`).not.toContain("Hush");
});

test("in line mode a long history is told a part at a time", async () => {
  const server = await startServer({ files: { "s.yaml": ORDER } });
  const values = order(...Array.from({ length: 30 }, (_, n) => line(`item${n}`, n)));
  await server.api("/api/screens/s/records", { method: "POST", json: { values } });
  const ann = await seated(joinBySsh(server, "ann", { term: "dumb" }));
  await choose(ann, "Find and correct");
  ann.type("1\r3\r");
  await ann.sees("1. Go back");
  expect(String(ann.output())).not.toContain("Lines row 30");
  ann.type("2\r");
  await ann.sees("Lines row 30");
  ann.type("1\r");
  await ann.sees("1. Correct it");
});

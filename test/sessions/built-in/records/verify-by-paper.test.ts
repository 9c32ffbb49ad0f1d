import { expect, test } from "vitest";
import { programMenu } from "../../../../sessions/built-in/main-menu.ts";
import { findAndCorrect } from "../../../../sessions/built-in/records/find.ts";
import { verify } from "../../../../sessions/built-in/records/verify.ts";
import { KEY } from "../../../helpers/form.ts";
import { start } from "../../../helpers/program.ts";

const FIELDS =
  "fields: [{ id: pid }, { id: visit, type: integer }, { id: a }, { id: b }, { id: c }]";
const VISITS = `identity: [pid, visit]\n${FIELDS}`;
const paper = (pid, visit) => ({ pid, visit, a: "x", b: "y", c: "z" });
const SAVED = [paper("A", 1), paper("A", 2), paper("B", 1)];

/** Ann has started Verify on records that a program entered. */
async function verifying(source = VISITS, options = {}) {
  const given = {};
  async function program(room) {
    const { records } = Object.assign(given, { records: room.records });
    for (const values of SAVED) await records.save("s", values);
    await programMenu({
      tools: [
        ["Find", findAndCorrect],
        ["Verify", verify],
      ],
    })(room);
  }
  const room = await start(program, {
    screens: { s: source },
    operators: ["ann", "sue", "bob"],
    role: "supervisor",
    ...options,
  });
  /** A refusal drops what follows it, so each part ends with one. */
  const key = async (...parts) => {
    for (const part of parts) await room.type(part);
    return room.text();
  };
  await key(source === VISITS ? "3\rs\r" : "3\rs\r\r");
  return { room, key, ...given };
}

test("the paper's identity finds its record, and what is left over is listed", async () => {
  const { key, room } = await verifying();
  expect(await key("A\r2\rx\ry\rz\r")).toContain("Verified record 2: no change");
  expect(room.records.map(({ verifiedBy }) => verifiedBy)).toEqual([undefined, "ann", undefined]);
  expect(await key("A\r2\r")).toContain("Record 2 is already verified, by ann");
  expect(await key("B\r2\r")).toContain("no record has B, 2");
  expect(await key(`${KEY.ctrl("u")}\r`)).toMatch(
    /2 records are not verified.*1 +A +1 +program\n3 +B +1/s,
  );
});

test("after a refusal, no part of the refused identity is used again", async () => {
  const { key } = await verifying();
  expect(await key("C\r1\r", "A\r")).not.toContain("Record");
  expect(await key("2\r")).toContain("Record 2");
});

test("nobody verifies her own record, and no call changes an identity by verifying", async () => {
  const { key, records } = await verifying();
  await records.save("s", paper("C", 1));
  expect(await key("C\r1\r")).toContain("ann entered this record");
  await expect(records.verify({ id: 1, revision: 1 }, { pid: "Z" })).rejects.toThrow(
    "verifying cannot change it",
  );
});

test("Up goes back through the fields that were keyed, and Ctrl-C skips the paper", async () => {
  const { key, room } = await verifying();
  await key("A\r1\rq\r", `q\ry\r${KEY.up}${KEY.up}x\r\rz\r`);
  expect(room.records[0]).toMatchObject({ verifiedBy: "ann", values: SAVED[0] });
  expect(await key(`B\r1\r${KEY.ctrl("c")}`)).toContain(
    "Record 3 is not verified. Key the next paper",
  );
});

test("a stored value is blanked only after a question, whose answer is no by default", async () => {
  const { key, room } = await verifying();
  expect(await key("A\r1\r\r", "\r")).toContain("Really blank? a had a value");
  expect(await key("\r", "\r")).toContain("Really blank?");
  await key("2\ry\rz\r");
  expect(room.records[0].values.a).toBeNull();
});

test("another paper is not keyed over a record, even without an identity", async () => {
  const { key, room } = await verifying(FIELDS);
  expect(await key("Q\r", "Q\r3\r", "3\rq\r", "q\r")).toContain(
    "Same paper? Most values differ from record 1",
  );
  expect(await key("\r")).toContain("Now record 2. Record 1 is not verified");
  expect(await key(`${KEY.ctrl("c")}`)).toContain("Record 2 is skipped");
  expect(await key("\r\r")).toContain("Record 1,");
  expect(room.records.map(({ revision }) => revision)).toEqual([1, 1, 1]);
});

test("a change during the keying is named, and only its field is keyed again", async () => {
  const { key, records, room } = await verifying();
  await key("A\r1\rx\ry\r");
  await records.correct({ id: 1, revision: 1 }, { a: "new" }, "Theirs");
  const text = await key("z\r");
  expect(text).toContain("Record 1 has just changed: a");
  expect(text).not.toContain("new");
  await key("new\r");
  expect(room.records[0]).toMatchObject({
    revision: 3,
    verifiedBy: "ann",
    values: { a: "new", b: "y" },
  });
});

test("an error is charged to whoever typed the value, and a record counts once", async () => {
  const { key, records } = await verifying();
  await key("A\r1\rx\ry\rz\r", `${KEY.ctrl("o")}1`, "\r", "q");
  await records.correct({ id: 1, revision: 2 }, { a: "wrong" }, "Mistaken");
  await key(`${KEY.ctrl("o")}2`, "A\r1\rx\r", "x\ry\rz\r");
  const figures = (await records.report()).map(({ operator, recordsChecked, errorsMade }) => [
    operator,
    recordsChecked,
    errorsMade,
  ]);
  expect(figures).toEqual([
    ["ann", 0, 0],
    ["bob", 0, 0],
    ["program", 1, 0],
    ["sue", 1, 1],
  ]);
});

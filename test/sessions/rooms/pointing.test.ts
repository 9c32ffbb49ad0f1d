import { setTimeout as delay } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { memoryServices } from "../../../server/testing/memory-services.ts";
import { enterRecords } from "../../../sessions/built-in/data-entry.ts";
import { programMenu } from "../../../sessions/built-in/main-menu.ts";
import { verify } from "../../../sessions/built-in/records/verify.ts";
import { ProgramRoom } from "../../../sessions/programs/program-room.ts";
import { LiveRoom } from "../../../sessions/rooms/live-room.ts";
import { openRoom } from "../../../sessions/rooms/open-room.ts";
import { Run } from "../../../sessions/run/run.ts";
import { DOUBLE_CLICK_MS } from "../../../sessions/terminals/mouse.ts";
import { Emulator } from "../../helpers/emulator.ts";
import { KEY, screenOf } from "../../helpers/form.ts";

const sgr = (button, { row, col }, end = "M") => `\x1b[<${button};${col + 1};${row + 1}${end}`;
const clickAt = (at) => sgr(0, at) + sgr(0, at, "m");

/** A room whose terminals are emulators, which answer as real ones do. */
async function roomWith(screens, program = (room) => enterRecords(room, "s")) {
  const records = [];
  const services = await memoryServices(
    typeof screens === "string" ? { s: screens } : screens,
    records,
  );
  const live = new LiveRoom("main", services.log);
  const run = new Run(live, services);
  onTestFinished(() => run.end().then(() => live.close("")));
  void program(new ProgramRoom(run));
  async function join({ cols = 80, rows = 24, mouse = true, ...newcomer } = {}) {
    const screen = new Emulator({ cols, rows });
    const link = {
      transport: "ssh",
      write: (bytes) => screen.write(bytes),
      close() {},
      isBehind: () => false,
    };
    const operator = `op${live.seating.members.length}`;
    const seat = openRoom(live).join(link, {
      operator,
      role: "operator",
      size: { cols, rows },
      ...newcomer,
    });
    const send = (bytes) => seat.receive(Buffer.from(bytes));
    screen.xterm.onData(send);
    async function type(bytes) {
      live.loop.keys.endBurst();
      send(bytes);
      await live.loop.settled();
      await new Promise(setImmediate);
      await new Promise((resolve) => screen.xterm.write("", resolve));
    }
    function place(text) {
      const row = screen.rows().findIndex((line) => line.includes(text));
      expect(screen.text()).toContain(text);
      return { row, col: screen.rows()[row].indexOf(text) };
    }
    await type(mouse ? "\x0fm" : "");
    return Object.assign(screen, {
      send,
      type,
      place,
      click: (text) => type(clickAt(place(text))),
      wheel: (text, notches) =>
        type(sgr(notches > 0 ? 65 : 64, place(text)).repeat(Math.abs(notches))),
    });
  }
  const at = () => live.compositor.form.mode.path ?? live.compositor.form.mode.kind;
  return { join, at, records, form: () => live.compositor.form, ann: await join() };
}

const PERSON = screenOf(
  "id: name, label: Name, unique: true",
  "id: age, label: Age, type: integer, max: 120",
  "id: side, label: Side, type: choice, choices: { l: Left hand, r: Right hand }",
  "id: pets, label: Pets, type: multi, choices: { c: Cat, d: Dog }",
  "id: why, label: Why, when: age > 100",
  "id: town, label: Town, required: true",
);
const ORDER = screenOf(
  "id: lines, label: Lines, type: rows, fields: [{ id: item, required: true }, { id: qty, type: integer }]",
  "id: note, label: Remark",
);
const WIDE = `layout: |\n  West [west  ]${" ".repeat(45)}East [east  ]\nfields: [{ id: west }, { id: east }]\n`;

test("clicks pick from a menu, move, choose, tick and correct", async () => {
  const { ann, at, records } = await roomWith(
    { s: `title: People\n${PERSON}` },
    programMenu({ tools: [] }),
  );
  await ann.click("People");
  await ann.type(`Ann${clickAt(ann.place("Side"))}`);
  await ann.click("Right hand");
  expect(at()).toBe("pets");
  await ann.click("Dog");
  await ann.click("Cat");
  await ann.click("Town");
  await ann.type("Ayr\r");
  await ann.click("Age");
  await ann.type("30\r");
  expect(at()).toBe("reviewing");
  await ann.type("\r");
  expect(records[0].values).toMatchObject({
    name: "Ann",
    age: 30,
    side: "r",
    pets: ["c", "d"],
    town: "Ayr",
  });

  await ann.type(`Ann${clickAt(ann.place("Town"))}Ayr`);
  expect([at(), ann.text()]).toEqual(["name", expect.stringMatching(/already/)]);
  expect(ann.text()).not.toContain("Ayr");
});

test("a refusal stays put, a skipped field is not entered, and what was passed over is checked", async () => {
  const { ann, at } = await roomWith(PERSON);
  await ann.type("Ann\r130");
  await ann.click("Name");
  expect(at()).toBe("age");
  await ann.type("30");
  await ann.click("Why");
  expect(at()).toBe("age");
  await ann.type(`101${KEY.left}`);
  await ann.click("Name");
  await ann.click("Why");
  expect(at()).toBe("why");

  const other = await roomWith(screenOf("id: a", "id: b, required: true", "id: c, label: Last"));
  await other.ann.click("Last");
  await other.ann.type("x\r");
  expect([other.at(), other.form().message.reason.toString()]).toEqual([
    "b",
    expect.stringMatching(/required/),
  ]);
});

test.each([80, 20])("rows are clicked and scrolled at %i columns", async (cols) => {
  const { ann, join, at, form } = await roomWith(ORDER);
  await ann.type(Array.from({ length: 40 }, (_, n) => `i${n + 1}x\r${n}\r`).join(""));
  const bob = await join({ cols });
  await ann.type("\x0f1");
  const before = form();
  await bob.wheel("i40x", -20);
  expect([form(), ann.text().includes("i1x")]).toEqual([before, false]);
  await bob.click("i2x");
  expect(at()).toBe("lines[2].item");
  await bob.click("Remark");
  await bob.click("Lines");
  expect(at()).toBe("lines[41].item");
});

test("a lookup's match is picked", async () => {
  const items = screenOf("id: code, unique: true", "id: name");
  const s = screenOf("id: item, lookup: items", "id: name, compute: item.name", "id: qty");
  const { ann, at } = await roomWith({ items, s }, async (room) => {
    await room.show("items");
    await room.records.save("items", { code: "1", name: "Red pen" });
    await room.records.save("items", { code: "2", name: "Blue pen" });
    await enterRecords(room, "s");
  });
  await ann.type("pen\r");
  await ann.click("Blue pen");
  expect([at(), ann.text()]).toEqual(["qty", expect.stringMatching(/name +Blue pen/i)]);
});

test("the wheel scrolls a list, and picks nothing", async () => {
  const choices = Array.from({ length: 30 }, (_, n) => `c${n}: Choice ${n}.`).join(", ");
  const { ann, form } = await roomWith(
    screenOf(`id: a, type: choice, choices: { ${choices} }`, "id: b"),
  );
  const before = form();
  await ann.wheel("Choice 1.", 20);
  expect(form()).toBe(before);
  await ann.click("Choice 29.");
  expect(ann.rows()[2]).toContain("Choice 29.");
});

test("at 20×8 a choice is clicked in the footer", async () => {
  const { ann, join, at } = await roomWith(PERSON);
  const bob = await join({ cols: 20, rows: 8 });
  await ann.type("Ann\r\r\x0f1");
  await bob.type("");
  await bob.click("Right");
  expect([at(), ann.text()]).toEqual(["pets", expect.stringMatching(/Side +.*Right/)]);
});

test("a window's menu is clicked, and not the form beneath it; readKey is given no click", async () => {
  const heard = [];
  const { ann } = await roomWith(PERSON, async (room) => {
    await room.show("s");
    await room.read(["name"]);
    heard.push(await room.run(() => room.choose("Sure?", ["No", "Yes"]), { rows: 6, cols: 30 }));
    for (;;) heard.push(await room.readKey());
  });
  await ann.type("\r");
  await ann.click("Age");
  await ann.click("Yes");
  await ann.click("Name");
  await ann.wheel("Name", 1);
  await ann.type("k");
  expect(heard).toEqual([1, { name: "text", text: "k" }]);
});

test("Verify cannot be left for another field", async () => {
  const s = screenOf("id: a, label: First", "id: b, label: Second");
  const { ann, join, at } = await roomWith(s, programMenu({ tools: [["Verify", verify]] }));
  const bob = await join();
  await ann.type("1\rone\rtwo\r\r");
  await ann.type("\x03\x0f1");
  await bob.type("");
  await bob.click("Verify");
  await bob.type("s\r\r");
  await bob.sees("Second");
  await bob.type(`one${clickAt(bob.place("Second"))}`);
  expect([at(), bob.text().includes("two")]).toEqual(["a", false]);
});

test("the index of pages is clicked", async () => {
  const { ann, at } = await roomWith(
    "pages:\n  - { title: One, fields: [{ id: a }] }\n  - { title: Two, fields: [{ id: b }] }\n",
  );
  await ann.type(KEY.ctrl("f"));
  await ann.click("Two");
  expect(at()).toBe("b");
});

test("a click on a picture that has been replaced, or the second of a pair, picks nothing", async () => {
  const picked = [];
  const { ann } = await roomWith(PERSON, async (room) => {
    for (let n = 0; ; n++) picked.push(await room.choose(`Menu ${n}`, ["Keep", "Delete"]));
  });
  const click = clickAt(ann.place("Delete"));
  await ann.type(`\r${click}`);
  expect([picked, ann.status()]).toEqual([[0], expect.stringContaining("click again")]);

  // The next menu has been sent, but this terminal has yet to draw it.
  await delay(DOUBLE_CLICK_MS);
  const { write } = ann;
  const late = [];
  ann.write = (bytes) => late.push(bytes);
  await ann.type("\r");
  await ann.type(click);
  expect(picked).toEqual([0, 0]);
  ann.write = write;
  await ann.write(Buffer.concat(late));

  await delay(DOUBLE_CLICK_MS);
  await ann.type(click);
  await ann.type(click);
  expect(picked).toEqual([0, 0, 1]);
});

test("a watcher pans by arrows or a drag, alone, and its click does nothing", async () => {
  const { ann, join, at } = await roomWith(WIDE);
  const bob = await join({ cols: 40, rows: 12, pointer: true, mouse: false });
  expect(bob.text()).not.toContain("East");
  await bob.type(KEY.right.repeat(4));
  expect(bob.status()).toContain("Looking round");
  await ann.type("x");

  await bob.type(clickAt({ ...bob.place("East ["), col: bob.place("East [").col + 7 }));
  expect([at(), ann.text().includes("West")]).toEqual(["west", true]);
  await bob.type("\r");
  expect([bob.text().includes("West [x"), bob.status().includes("Looking")]).toEqual([true, false]);
  await bob.type(
    sgr(0, { row: 5, col: 38 }) + sgr(32, { row: 5, col: 2 }) + sgr(0, { row: 5, col: 2 }, "m"),
  );
  expect(bob.text()).toContain("East");
  expect(bob.output().includes("?1000")).toBe(false);
});

test("the holder looks round, clicks what is found there, and comes back by typing", async () => {
  const { ann, join, at } = await roomWith(WIDE);
  const bob = await join({ cols: 40, rows: 12 });
  await ann.type("\x0f1");
  await bob.type(`\x0fv${KEY.right.repeat(4)}`);
  expect([bob.text().includes("West"), bob.status()]).toEqual([
    false,
    expect.stringContaining("Looking round"),
  ]);
  await bob.type("x");
  expect(bob.text()).toContain("West [x");
  await bob.type(`\x0fv${KEY.right.repeat(4)}`);
  const { row, col } = bob.place("East [");
  await bob.type(`${clickAt({ row, col: col + 7 })}y`);
  expect([at(), bob.text().includes("East [y")]).toEqual(["east", true]);
});

test("the mouse is off until it is asked for, and again on leaving", async () => {
  const { ann, join, at } = await roomWith(PERSON);
  const bob = await join({ mouse: false });
  await ann.type("\x0f1");
  await bob.click("Town");
  expect([at(), /\[\?100|\[5n/.test(bob.output())]).toEqual(["name", false]);
  expect(ann.xterm.modes.mouseTrackingMode).toBe("drag");
  await ann.type("\x0fq");
  expect(ann.xterm.modes.mouseTrackingMode).toBe("none");
  expect((await join({ term: "vt52" })).output().includes("?1000")).toBe(false);
});

test("X10's bytes are a click, and never text", async () => {
  const { ann, at } = await roomWith(PERSON);
  const { row } = ann.place("Age");
  const x10 = (...bytes) => Buffer.from([0x1b, 0x5b, 0x4d, ...bytes]);
  await ann.type(Buffer.concat([x10(32, 37, 33 + row), x10(35, 37, 33 + row)]));
  expect(at()).toBe("age");
  for (const byte of Buffer.concat([x10(34, 0xc3, 0xa9), Buffer.from("4"), x10(35, 0, 0xe3)]))
    ann.send([byte]);
  await ann.type("2\r");
  expect([at(), ann.rows()[row]]).toEqual(["side", expect.stringMatching(/Age +42/)]);
});

test("a typed key costs the same bytes with the mouse on", async () => {
  const { ann } = await roomWith(PERSON);
  await ann.type("A");
  await ann.type("n");
  expect(String(ann.chunks.at(-1))).toBe("n");
});

test("the wheel scrolls pages of text and says where it is, until the page is turned", async () => {
  const lines = Array.from({ length: 60 }, (_, n) => `Line ${n + 1}.`);
  const pages = [
    { title: "One", lines },
    { title: "Two", lines },
  ];
  const { ann, join } = await roomWith(PERSON, (room) => room.view({ title: "Text", pages }));
  const bob = await join();
  await bob.wheel("Line 1.", 2);
  expect(bob.text()).toMatch(/One\nLine 7\.[\s\S]*lines 7 to/);
  await ann.type(KEY.right);
  await bob.sees(/Two\nLine 1\./);
});

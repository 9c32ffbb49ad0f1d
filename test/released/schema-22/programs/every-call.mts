// Names every type, and makes every call, that this release added.
import {
  type BrokenLookup,
  type DataQuery,
  designScreens,
  enterRecords,
  findAndCorrect,
  type MenuEntry,
  type MenuOptions,
  mainMenu,
  operatorReport,
  type Program,
  queries,
  type Room,
  readAndSave,
  type SavedRecord,
  type ServeOptions,
  showView,
  testProgram,
  tools,
  type ViewLine,
  type Views,
  verify,
} from "octet-server";

function same(actual: unknown, wanted: unknown): void {
  const [got, not] = [JSON.stringify(actual), JSON.stringify(wanted)];
  if (got !== not) throw new Error(`Got ${got}, not ${not}`);
}

export const options: ServeOptions = { words: "words", programs: "programs" };

const screens = {
  people: "fields: [{ id: pid, unique: true }]",
  dose: `identity: [pid]
access: { add: user.site == "A" }
fields: [{ id: pid, lookup: people }, { id: mg, type: integer }, { id: note }]`,
  due: `view: people
sources: { given: dose }
columns: [pid]
where: not any(given.pid == pid)
opens: { screen: dose, values: { pid: pid } }`,
};

async function useViews(room: Room): Promise<SavedRecord> {
  for (const pid of ["P1", "P2"]) await room.records.save("people", { pid });
  const views: Views = room.views;
  same([views.list()[0]?.name, views.list()[0]?.opens], ["due", "dose"]);
  const { lines } = await views.lines("due", { search: "P2", limit: 1 });
  const line: ViewLine | undefined = lines[0];
  same(line?.values, { pid: "P2" });
  const picked = await room.pickLine("due");
  same([picked.values, await room.hold(picked.hold)], [{ pid: "P1" }, undefined]);
  await room.show({ screen: "dose", fixed: picked.values });
  const record = await readAndSave(room);
  same([record.values, await room.hold(null)], [{ pid: "P1", mg: 5, note: "a" }, undefined]);
  return record;
}

async function useForms(room: Room, saved: SavedRecord): Promise<SavedRecord> {
  const { records } = room;
  await room.show({ identityOf: "dose" });
  same(await room.readOrGoBack(["k1"]), { k1: "P1" });
  same(await records.withIdentity("dose", { pid: "P1" }), [saved.id]);
  await room.show({ record: saved });
  const record = await records.correct(saved, { mg: 6 }, "Misread");
  const caught = await room.catchUp();
  same([caught?.record.revision, caught?.dropped, room.peek("mg")], [2, [], 6]);
  room.forgetReads();
  same(await room.whileSeated(async () => 7), 7);
  const pages = await records.pagesOf(record);
  const viewed = await room.view({ title: "Dose", pages, offers: ["Stay"], lastOffers: ["Go"] });
  same(viewed.offer, "Go");
  return record;
}

async function useRecords({ records, screens }: Room, record: SavedRecord): Promise<void> {
  same([await records.count({ screen: "people" }), await records.clashes("dose")], [2, []]);
  const query = { screen: "people", where: 'pid != "P9"', sort: "pid", order: "desc" } as const;
  same((await records.list({ ...query, secrets: false }))[0]?.values, { pid: "P2" });
  same([(await records.screens()).length, (await records.fieldsOf("dose")).length], [2, 3]);
  const broken: BrokenLookup[] = await screens.breaks("people");
  same([broken[0]?.screen, broken[0]?.field], ["dose", "pid"]);

  const { id, state }: DataQuery = await records.raiseQuery(record.id, "mg", "So much?");
  same([state, (await records.inbox()).length, (await records.countInbox()).all], ["open", 1, 1]);
  same((await records.answerQuery(id, "Yes")).state, "answered");
  same((await records.reopenQuery(id, "Sure?")).state, "open");
  await records.closeQuery(id);
  same((await records.queries({ states: ["closed"] }))[0]?.thread.length, 4);

  const locked = await records.lock(record, "Done");
  same(
    [locked.locked, /locked/.test(`${await records.refusalOf("corrected", locked)}`)],
    [true, true],
  );
  same((await records.unlock(locked, "Not done")).locked, undefined);
  same(await records.refusalToAdd("dose"), undefined);
}

const own: MenuEntry = ["Own", (room) => enterRecords(room, "people"), "own"];
const menu: MenuOptions = { programs: [own], tools };
const parts: Program[] = [findAndCorrect, verify, operatorReport, designScreens, queries];

let done = false;
const program: Program = async (room) => {
  await useRecords(room, await useForms(room, await useViews(room)));
  for (const part of [...parts, (inner: Room) => showView(inner, "due")]) await room.run(part);
  done = true;
  await mainMenu(menu)(room);
};

const test = await testProgram(program, {
  screens,
  role: "supervisor",
  attributes: [{ site: "A" }],
});
for (const keys of ["1\r", "5\ra\r\r", "P1\r", "2\r"]) await test.type(keys);
for (let tries = 0; !done && tries < 10; tries++) await test.type("\x03");
same(done, true);
await test.type("own\rP3\r\r");
same(test.records.at(-1)?.values, { pid: "P3" });
await test.close();

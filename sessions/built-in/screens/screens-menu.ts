import { checkScreenName } from "../../../screens/definition/screen-name.ts";
import { newDesign } from "../../../screens/designer/design.ts";
import type { Perform } from "../../../screens/designer/tasks.ts";
import { OctetError } from "../../../screens/errors.ts";
import type { Values } from "../../../screens/fields/value.ts";
import { say } from "../../../screens/messages/message.ts";
import { momentOf } from "../../clock.ts";
import type { Program, Room, Snapshot } from "../../programs/room.ts";
import type { ScreenVersion } from "../../programs/services.ts";
import { requireSupervisor } from "../../records/actor.ts";
import { browse, confirm, screenEntry } from "../dialogs.ts";
import { design } from "./designer.ts";
import { startPainting, tryScreen } from "./file-commands.ts";
import { mayBreakLookups } from "./save-questions.ts";
import { offerUnsaved } from "./unsaved-design.ts";
import { Workbench } from "./workbench.ts";

/** The state that a room's "Screens" menu keeps between tasks. */
interface Workspace {
  readonly room: Room;
  readonly perform: Perform;
  picture: Snapshot | undefined;
  readonly setAside: Snapshot[];
}

interface Answer {
  readonly screen: string;
  readonly name: string;
}

interface Task {
  readonly label: string;
  /** What the form asks for: a screen that exists, a name, or both. */
  readonly asks: readonly (keyof Answer)[];
  /** Returns a message about what was done. Throws an `OctetError` to refuse the answer. */
  run(space: Workspace, answer: Answer): Promise<string> | string;
}

const TASKS: readonly Task[] = [
  { label: "Define a new screen as a list of fields", asks: ["name"], run: define },
  { label: "Paint a screen, new or old", asks: ["name"], run: paint },
  { label: "Show a screen, to try it", asks: ["screen"], run: show },
  { label: "Edit a screen", asks: ["screen"], run: edit },
  { label: "Copy a screen", asks: ["screen", "name"], run: copy },
  { label: "Print a screen and its fields", asks: ["screen"], run: print },
  { label: "Set the last picture aside", asks: [], run: setAside },
  { label: "Bring a picture back", asks: [], run: bringBack },
  { label: "Take the last picture as a screen", asks: ["name"], run: take },
  { label: "Delete a screen", asks: ["screen"], run: remove },
];

const LABELS = TASKS.map(({ label }) => label);
const NAME_HELP = "A short name, such as visitors.";

/** The menu's "Screens" entry. */
export function screensMenu(perform: Perform): Program {
  const piles = new Map<string, Snapshot[]>();
  return async (room) => {
    requireSupervisor(room.typist(), say("designing-forbidden"));
    const setAside = piles.get(room.name) ?? [];
    piles.set(room.name, setAside);
    const space: Workspace = { room, perform, setAside, picture: room.lastPicture() };
    const unsaved = await offerUnsaved(room, perform);
    for (let news = unsaved ? await work(unsaved) : ""; ; ) {
      const task = TASKS[await room.choose("Screens", LABELS, news)] as Task;
      news = (await room.run(() => doTask(space, task))) ?? "";
    }
  };
}

async function doTask(space: Workspace, { label, asks, run }: Task): Promise<string> {
  const { room } = space;
  const name = { id: "name", label: "Name", required: true, width: 100, help: NAME_HELP };
  const fields = asks.map((id) => (id === "screen" ? screenEntry(room.screens.list()) : name));
  if (fields.length > 0) await room.show({ title: label, review: false, fields });
  for (;;) {
    const { screen, name } = fields.length > 0 ? await room.read() : ({} as Values);
    try {
      return await run(space, { screen: String(screen), name: String(name) });
    } catch (error) {
      if (!(error instanceof OctetError)) throw error;
      if (fields.length === 0) return `Nothing was done: ${error.message}`;
      room.refuse(asks.at(-1) ?? null, error.message);
    }
  }
}

function existing({ room }: Workspace, name: string): ScreenVersion {
  const screen = room.screens.get(name);
  if (screen) return screen;
  throw new OctetError("not-found", `there is no screen ${name}`);
}

function fresh(space: Workspace, name: string, painted: boolean): Workbench {
  checkScreenName(name);
  if (space.room.screens.get(name)) throw new OctetError("conflict", `${name} exists already`);
  const title = name.replace(/[-_]/g, " ").replace(/^./u, (first) => first.toUpperCase());
  return new Workbench(space.room, space.perform, name, newDesign(title, painted), null);
}

async function opened(space: Workspace, name: string): Promise<Workbench> {
  const { source, version } = existing(space, name);
  const design = await space.perform("openDesign", source);
  return new Workbench(space.room, space.perform, name, design, version);
}

async function work(bench: Workbench): Promise<string> {
  const { saved } = bench;
  await design(bench);
  return bench.saved === saved ? "Nothing was changed" : `Saved ${bench.name}: it is in the menu`;
}

function define(space: Workspace, { name }: Answer): Promise<string> {
  return work(fresh(space, name, false));
}

async function paint(space: Workspace, { name }: Answer): Promise<string> {
  const bench = space.room.screens.get(name) ? await opened(space, name) : fresh(space, name, true);
  if (!bench.page.lines) await startPainting(bench);
  return work(bench);
}

async function edit(space: Workspace, { screen }: Answer): Promise<string> {
  return work(await opened(space, screen));
}

async function show(space: Workspace, { screen }: Answer): Promise<string> {
  await tryScreen(space.room, screen, existing(space, screen).source);
  space.picture = space.room.lastPicture();
  return "";
}

async function copy(space: Workspace, { screen, name }: Answer): Promise<string> {
  await space.room.screens.put(name, existing(space, screen).source, null);
  return `Copied ${screen} to ${name}`;
}

async function print(space: Workspace, { screen }: Answer): Promise<string> {
  const { source } = existing(space, screen);
  const text = await space.perform("printout", screen, source, momentOf());
  space.room.print(text);
  await browse(space.room, "Added to the printout", text);
  return `Printed ${screen}`;
}

function lastPicture({ picture }: Workspace): Snapshot {
  if (picture) return picture;
  throw new OctetError("not-found", "there is no picture yet: show a screen first");
}

function setAside(space: Workspace): string {
  space.setAside.push(lastPicture(space));
  return "The picture is set aside";
}

async function bringBack(space: Workspace): Promise<string> {
  const picture = space.setAside.pop();
  if (!picture) throw new OctetError("not-found", "no picture has been set aside");
  space.picture = picture;
  await browse(space.room, "Brought back", picture.text);
  return "That is the last picture again";
}

async function take(space: Workspace, { name }: Answer): Promise<string> {
  await space.room.screens.put(name, lastPicture(space).yaml, null);
  return `The picture is now the screen ${name}`;
}

async function remove(space: Workspace, { screen }: Answer): Promise<string> {
  const { version } = existing(space, screen);
  if (!(await mayBreakLookups(space.room, screen))) return "";
  if (!(await confirm(space.room, `Delete ${screen}? Its records stay.`, "Yes, delete it")))
    return "";
  await space.room.screens.remove(screen, version);
  return `Deleted ${screen}`;
}

// What the designer asks before it changes the screens in service.
import type { Room } from "../../programs/room.ts";
import { askTexts, pick } from "../dialogs.ts";
import type { Workbench } from "./workbench.ts";

/**
 * Lists the lookups that the change would break, if any, and returns whether to go on. An absent
 * `source` means that the screen is being deleted.
 */
export async function mayBreakLookups(room: Room, name: string, source?: string): Promise<boolean> {
  const broken = await room.screens.breaks(name, source);
  if (broken.length === 0) return true;
  const lines = broken.map(({ screen, field, message }) => `${screen}, at ${field}: ${message}`);
  const title = "This breaks lookups";
  const offers = ["Go back", source === undefined ? "Delete anyway" : "Save anyway"];
  const viewed = await room.run(() => room.view({ title, pages: [{ title: "", lines }], offers }));
  return viewed?.offer === offers[1];
}

/**
 * Offers to add each language that has translations but is not in the screen's `languages`. It
 * skips a language that the screen in service also leaves unlisted. Returns `false` if the operator
 * backs out.
 */
export async function settleLanguages(bench: Workbench): Promise<boolean> {
  const { room, perform } = bench;
  const { design } = bench.now;
  const unlisted = await perform("unlistedLanguages", design.source);
  const served = unlisted.length > 0 && room.screens.get(bench.name);
  const settled = served ? await perform("unlistedLanguages", served.source) : [];
  const added: string[] = [];
  for (const name of unlisted.filter((each) => !settled.includes(each))) {
    const ways = ["Yes, add it", `No, "| ${name}:" is plain text`];
    const way = await pick(room, `Is ${name} a language?`, ways);
    if (way === undefined) return false;
    if (way === ways[0]) added.push(name);
  }
  if (added.length === 0) return true;
  const first = design.languages || (await askDefaultLanguage(bench, added));
  if (!first) return false;
  bench.change({ design: await perform("withLanguages", design, [first, ...added].join(", ")) });
  return true;
}

async function askDefaultLanguage(
  bench: Workbench,
  others: readonly string[],
): Promise<string | undefined> {
  const usual = others.includes("en") ? "" : "en";
  const given = await askTexts(bench.room, { first: "The other words are in" }, { first: usual });
  if (given?.first && !others.includes(given.first)) return given.first;
  if (given) bench.refuse("Not saved: the words before a | need a language of their own.");
  return undefined;
}

/** Lists the records that share an identity, if a screen that was just saved has any. */
export async function showClashes(room: Room, name: string): Promise<void> {
  const clashes = await room.records.clashes(name);
  if (clashes.length === 0) return;
  const lines = [
    "The screen is saved, and so are these records. Correct or void all but one on each line:",
    ...clashes.map((ids) => `Records ${ids.join(", ")}`),
  ];
  await room.run(() =>
    room.view({ title: "Some records share an identity", pages: [{ title: "", lines }] }),
  );
}

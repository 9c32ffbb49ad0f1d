import { unpainted } from "../../../screens/designer/design.ts";
import { OctetError } from "../../../screens/errors.ts";
import type { Room } from "../../programs/room.ts";
import { askTexts, confirm, pick } from "../dialogs.ts";
import { mayBreakLookups, settleLanguages, showClashes } from "./save-questions.ts";
import type { Workbench } from "./workbench.ts";

const TOP = { row: 0, col: 0 };

/** Returns the design as a screen file. If it has a fault, shows that and returns `undefined`. */
async function validatedSource(bench: Workbench): Promise<string | undefined> {
  const [fault] = await bench.perform("designFaults", bench.now.design);
  if (!fault) return bench.perform("designSource", bench.now.design);
  if (fault.at) bench.change({ page: fault.page, cursor: fault.at, inTable: fault.inTable });
  bench.refuse(`Fault: ${fault.message}`);
  return undefined;
}

/** Lets a screen be filled in again and again, and saves nothing. Ctrl-C ends it. */
export async function tryScreen(room: Room, name: string, yaml: string): Promise<void> {
  await room.run(async () => {
    for (let notice = "A trial: nothing is saved"; ; notice = "Accepted, and not saved") {
      await room.show({ name, yaml, scratch: true });
      room.announce(`${notice}. Ctrl-C goes back.`);
      await room.read();
    }
  });
}

export async function preview(bench: Workbench): Promise<void> {
  const source = await validatedSource(bench);
  if (source) await tryScreen(bench.room, bench.name, source);
}

export async function save(bench: Workbench): Promise<void> {
  const { room } = bench;
  if (!(await settleLanguages(bench))) return;
  const { design } = bench.now;
  const source = await validatedSource(bench);
  if (!source) return;
  const gone = design.pages.flatMap(unpainted).join(", ");
  if (gone && !(await confirm(room, `No longer painted: ${gone}. Save?`, "Yes, without them")))
    return;
  try {
    if (!(await mayBreakLookups(room, bench.name, source))) return;
    const { version } = await room.screens.put(bench.name, source, bench.base);
    [bench.base, bench.saved] = [version, design];
    bench.message = `Saved ${bench.name} as version ${version}.`;
    await showClashes(room, bench.name);
  } catch (error) {
    if (!(error instanceof OctetError)) throw error;
    bench.refuse(`Not saved: ${error.message}`);
    if (error.code === "conflict") await settleConflict(bench);
  }
}

async function settleConflict(bench: Workbench): Promise<void> {
  const { room, name } = bench;
  const ways = [
    "Go on editing",
    "Save mine under another name",
    "Replace theirs with mine",
  ] as const;
  const way = await pick(room, `Someone else has changed ${name}`, ways);
  if (way === undefined || way === ways[0]) return;
  const other =
    way === ways[1] ? await askTexts(room, { name: "New name" }, { name: `${name}-2` }) : { name };
  if (!other?.name) return;
  [bench.name, bench.base] = [other.name, way === ways[1] ? null : undefined];
  await save(bench);
}

export async function leave(bench: Workbench): Promise<void> {
  if (bench.now.design !== bench.saved) {
    const ways = ["Save and leave", "Go on editing", "Leave without saving"] as const;
    const way = await pick(bench.room, `${bench.name} has changes that are not saved`, ways);
    if (way === ways[0]) await save(bench);
    if (way !== ways[2] && bench.now.design !== bench.saved) return;
  }
  bench.finished = true;
}

export async function editTitles(bench: Workbench): Promise<void> {
  const { design, page } = bench.now;
  const { title, when } = bench.page;
  const several = design.pages.length > 1 || when !== "";
  // Missing codes that span several lines can only be changed in a text editor.
  const hasCodes = !design.missing.includes("\n");
  const { gs1Separator } = design;
  const labels = {
    title: "Title",
    ...(several && { page: "This page's title", when: "Ask this page when" }),
    ...(hasCodes && { missing: "Missing codes" }),
    languages: "Languages",
    ...(gs1Separator !== undefined && { separator: "GS1 separator" }),
    identity: "Identity",
    sources: "Sources (name: screen)",
    menu: "In the menu (yes or no)",
  };
  const given = await askTexts(bench.room, labels, {
    title: design.title,
    ...(several && { page: title, when }),
    ...(hasCodes && { missing: design.missing }),
    languages: design.languages,
    ...(gs1Separator !== undefined && { separator: gs1Separator }),
    identity: design.identity ?? "",
    sources: design.sources ?? "",
    menu: design.menu ?? "",
  });
  if (!given) return;
  const {
    missing = design.missing,
    languages = "",
    separator,
    identity = "",
    sources = "",
    menu = "",
  } = given;
  const own = several ? { title: given.page ?? "", when: given.when ?? "" } : undefined;
  let edited = await bench.perform(
    "withTitles",
    design,
    page,
    given.title ?? "",
    own,
    missing,
    languages,
  );
  if (separator !== undefined && separator !== gs1Separator)
    edited = await bench.perform("withGs1Separator", edited, separator);
  if (identity !== (design.identity ?? ""))
    edited = await bench.perform("withIdentity", edited, identity);
  if (sources !== (design.sources ?? ""))
    edited = await bench.perform("withSources", edited, sources);
  if (menu !== (design.menu ?? "")) edited = await bench.perform("withMenu", edited, menu);
  bench.change({ design: edited });
}

export async function editAccess(bench: Workbench): Promise<void> {
  const { design } = bench.now;
  const labels = { see: "Who may see", add: "Who may add", change: "Who may change" };
  // A blank rule in the file denies, and a blank here leaves the rule out.
  const rules = Object.entries(design.access ?? {}).map(([name, rule]) => [name, rule || "false"]);
  const given = await askTexts(bench.room, labels, Object.fromEntries(rules));
  if (given) bench.change({ design: await bench.perform("withAccess", design, given) });
}

export function turnPage(bench: Workbench, by: number): void {
  const { length } = bench.now.design.pages;
  if (length === 1) bench.refuse("The screen has one page. Esc offers to add another.");
  else bench.change({ page: (bench.now.page + by + length) % length, cursor: TOP, inTable: false });
}

export async function addPage(bench: Workbench): Promise<void> {
  const page = bench.now.page + 1;
  bench.change({
    design: await bench.perform("withPageAdded", bench.now.design, page, !!bench.page.lines),
    page,
    cursor: TOP,
    inTable: false,
  });
}

export async function removePage(bench: Workbench): Promise<void> {
  const { design, page } = bench.now;
  if (design.pages.length === 1) bench.refuse("The only page cannot be removed.");
  else
    bench.change({
      design: await bench.perform("withPageRemoved", design, page),
      page: Math.max(0, page - 1),
      cursor: TOP,
      inTable: false,
    });
}

/** Turns a list of fields into a painted page. */
export async function startPainting(bench: Workbench): Promise<void> {
  const { design, page } = bench.now;
  if (bench.page.fields.length > 0 && !(await validatedSource(bench))) return;
  bench.change({ design: await bench.perform("withPagePainted", design, page), cursor: TOP });
}

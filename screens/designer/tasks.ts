import type { Screen } from "../definition/screen.ts";
import type { Moment } from "../fields/moment.ts";
import { sourceOf } from "../formats/yaml/definition.ts";
import { readScreen } from "../formats/yaml/read-screen.ts";
import {
  type Design,
  designSource,
  openDesign,
  withAccess,
  withField,
  withFieldMoved,
  withGs1Separator,
  withIdentity,
  withLanguages,
  withMenu,
  withPageAdded,
  withPageRemoved,
  withSources,
  withTitles,
} from "./design.ts";
import { designFaults } from "./design-faults.ts";
import { screenPrintout } from "./field-table.ts";
import { listsIn, withList } from "./shared-lists.ts";
import { withPagePainted } from "./to-painted.ts";
import { unlistedLanguages } from "./unlisted-languages.ts";

function readStoredScreen(name: string, source: string): Screen {
  return readScreen(name, source, "unlimited");
}

/**
 * The operations that take seconds on a large screen. Each takes and returns plain data, so that a
 * server can run it on another thread.
 */
export const SCREEN_TASKS = {
  sourceOf,
  withField,
  withFieldMoved,
  withTitles,
  withLanguages,
  withGs1Separator,
  withIdentity,
  withSources,
  withMenu,
  withAccess,
  unlistedLanguages,
  withPageAdded,
  withPageRemoved,
  designFaults,
  designSource,
  withPagePainted,
  listsIn,
  withList,
  openDesign: (source: string): Design => openDesign(readStoredScreen("", source)),
  printout: (name: string, source: string, now: Moment): string =>
    screenPrintout(readStoredScreen(name, source), now),
};

type Tasks = Readonly<Record<string, (...given: never[]) => unknown>>;

/** Runs one of a table's tasks, on this thread or another. */
export type Perform<Table extends Tasks = typeof SCREEN_TASKS> = <Name extends keyof Table>(
  task: Name,
  ...given: Parameters<Table[Name]>
) => Promise<ReturnType<Table[Name]>>;

/** Does a task on the caller's own thread. */
export const performHere: Perform = async (task, ...given) =>
  Reflect.apply(SCREEN_TASKS[task], undefined, given);

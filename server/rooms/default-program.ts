import { OctetError } from "../../screens/errors.ts";
import { say } from "../../screens/messages/message.ts";
import { quote } from "../../screens/text/phrases.ts";
import { didYouMean } from "../../screens/text/spelling.ts";
import {
  type MenuEntry,
  type MenuOptions,
  programMenu,
} from "../../sessions/built-in/main-menu.ts";
import { parkedForms } from "../../sessions/built-in/parked-forms.ts";
import { findAndCorrect } from "../../sessions/built-in/records/find.ts";
import { operatorReport } from "../../sessions/built-in/records/operator-report.ts";
import { verify } from "../../sessions/built-in/records/verify.ts";
import { screensMenu } from "../../sessions/built-in/screens/screens-menu.ts";
import type { Program } from "../../sessions/programs/room.ts";
import type { Catalog } from "../../sessions/storage/catalog.ts";
import { perform } from "../catalog/thread/perform.ts";
import { packagePath } from "../util/package-root.ts";
import { loadProgram } from "./load-program.ts";

/** The designer, as the menu's "Screens" has it. */
export const designScreens: Program = screensMenu(perform);

/** The built-in tools, as entries of a menu. */
export const tools: readonly MenuEntry[] = [
  [say("menu-find"), findAndCorrect, "find"],
  [say("menu-verify"), verify, "verify"],
  [say("operator-report"), operatorReport, "report"],
  [say("menu-designer"), designScreens, "screens"],
  [say("parked-forms"), parkedForms, "parked"],
];

/** Returns the built-in menu. Unless `options` has its own `tools`, it has the built-in ones. */
export function mainMenu(options: MenuOptions = {}): Program {
  return programMenu({ tools, ...options });
}

/**
 * Returns the program that a server runs unless it is given one. It also offers the example
 * programs.
 */
export async function defaultProgram(
  catalog: Catalog,
  { screen, programs }: MenuOptions = {},
): Promise<Program> {
  if (screen !== undefined) checkScreen(screen, catalog);
  const examples: MenuEntry[] = [
    [say("menu-circuit"), await loadExample("circuit"), "circuit"],
    [say("menu-isotopes"), await loadExample("isotopes"), "isotopes"],
  ];
  return mainMenu({ screen, programs, tools: tools.toSpliced(-1, 0, ...examples) });
}

/**
 * Loads an example at run time. Examples import this package, as a user's program does, so a static
 * import would be circular.
 */
function loadExample(name: string): Promise<Program> {
  return loadProgram(packagePath("dist", "server", "examples", "programs", `${name}.js`));
}

function checkScreen(name: string, catalog: Catalog): void {
  if (catalog.get(name)) return;
  const [fault] = catalog.faultsOf(name);
  if (fault) throw new OctetError("bad-screen", fault);
  const names = catalog.list().map((screen) => screen.name);
  const advice = didYouMean(name, names) || `; there are: ${names.join(", ") || "none"}`;
  throw new OctetError("bad-setting", `There is no screen ${quote(name)}${advice}`);
}

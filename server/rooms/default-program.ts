import { OctetError } from "../../screens/errors.ts";
import { say } from "../../screens/messages/message.ts";
import { quote } from "../../screens/text/phrases.ts";
import { didYouMean } from "../../screens/text/spelling.ts";
import { type MenuEntry, mainMenu } from "../../sessions/built-in/main-menu.ts";
import { parkedForms } from "../../sessions/built-in/parked-forms.ts";
import { findAndCorrect } from "../../sessions/built-in/records/find.ts";
import { operatorReport } from "../../sessions/built-in/records/operator-report.ts";
import { verify } from "../../sessions/built-in/records/verify.ts";
import { screensMenu } from "../../sessions/built-in/screens/screens-menu.ts";
import type { Program } from "../../sessions/programs/room.ts";
import type { Catalog } from "../../sessions/storage/catalog.ts";
import { packagePath } from "../util/package-root.ts";
import { loadProgram } from "./load-program.ts";

/** Returns the main menu program, which opens on `screen` if one is named. */
export async function defaultProgram(
  catalog: Catalog,
  screen: string | undefined,
): Promise<Program> {
  if (screen !== undefined) checkScreen(screen, catalog);
  const entries: MenuEntry[] = [
    [say("menu-find"), findAndCorrect, "find"],
    [say("menu-verify"), verify, "verify"],
    [say("operator-report"), operatorReport, "report"],
    [say("menu-designer"), screensMenu(catalog.perform), "screens"],
    [say("menu-circuit"), await loadExample("circuit"), "circuit"],
    [say("menu-isotopes"), await loadExample("isotopes"), "isotopes"],
    [say("parked-forms"), parkedForms, "parked"],
  ];
  return mainMenu(entries, screen);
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

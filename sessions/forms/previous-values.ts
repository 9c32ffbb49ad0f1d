// Finds the values that a form carries over from the previous record, and that Ctrl-R repeats.

import type { Screen } from "../../screens/definition/screen.ts";
import { withoutExposed } from "../../screens/definition/secrecy.ts";
import type { Values } from "../../screens/fields/value.ts";
import { coded } from "../../screens/records/coded.ts";
import { finish } from "../../screens/steps.ts";
import { momentOf } from "../clock.ts";
import { limitOf, unsaved } from "../records/access/rules.ts";
import type { User } from "../role.ts";
import type { Run } from "../run/run.ts";
import type { Catalog } from "../storage/catalog.ts";

/** The values of the last record that this room saved on any version of the screen. */
export async function previousValues({ gateway, roomName }: Run, screen: Screen): Promise<Values> {
  const latest = await gateway.records.latest(screen.name, roomName);
  const earlier = latest && (await gateway.catalog.version(screen.name, latest.screenVersion));
  return earlier ? withoutExposed(coded(latest), earlier, screen) : {};
}

/** Returns the values that `typist` saved, or none if `user` may not see a record that has them. */
export function visibleTo(
  catalog: Catalog,
  screen: Screen,
  values: Values,
  typist: User | undefined,
  user: User | undefined,
): Values {
  const limit = user && user.operator !== typist?.operator && limitOf(catalog, screen, user);
  const record = unsaved(typist?.operator ?? "", { values });
  return !limit || finish(limit.holdsFor(record, momentOf())) ? values : {};
}

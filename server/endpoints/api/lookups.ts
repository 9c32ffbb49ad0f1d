// Finds the screen that a request names. An unknown one gets 404, never an empty result.
import { OctetError } from "../../../screens/errors.ts";
import { quote } from "../../../screens/text/phrases.ts";
import type { Gateway } from "../../../sessions/records/gateway.ts";

/**
 * Returns the given screen name normalised, or throws if no such screen is known. Records outlive
 * their screen's file, so a screen that has records is still known.
 */
export async function knownScreen<Name extends string | undefined>(
  { catalog, records }: Gateway,
  given: Name,
): Promise<Name> {
  const screen = given?.normalize("NFC") as Name;
  if (screen === undefined || catalog.get(screen)) return screen;
  const [first] = await records.list({ screen, limit: 1 });
  if (first) return screen;
  throw new OctetError("not-found", `There is no screen ${quote(screen)}.`);
}

import { sameValue } from "../../screens/fields/value.ts";
import { type Menu, type MenuItem, pressInMenu } from "../../screens/forms/menu.ts";
import type { Click, Key } from "../../screens/keys/key.ts";
import { Localized, type Text } from "../../screens/messages/locale.ts";
import { sameText } from "../../screens/messages/message.ts";
import { withDropped } from "../../screens/views/message.ts";
import type { Run } from "../run/run.ts";
import type { MenuItems, MenuNotice } from "./room.ts";
import { expectThat } from "./writing.ts";

/** How often an idle menu reloads its items. */
const REFRESH_MS = 500;

/** Shows a menu until an item is picked. Returns its index in the latest list of items. */
export async function readMenu(
  run: Run,
  title: Text,
  items: MenuItems,
  above?: MenuNotice,
): Promise<number> {
  const current = (): readonly MenuItem<Text>[] => {
    const given = typeof items === "function" ? items() : items;
    // A list is copied, because a program may change it in place. A frozen list cannot change, so
    // it is kept and can be compared by identity.
    if (Object.isFrozen(given) && given.every(isItem)) return given;
    return given.map((item) => (isItem(item) ? item : { label: item }));
  };
  let menu: Menu = { title, items: current(), highlight: 0, typed: "" };
  expectThat(menu.items.length > 0, "A menu needs items", menu.items);
  let notice: Text | undefined;
  const show = (next: Menu): void => {
    const now = typeof above === "function" ? above() : above;
    if (now && !sameText(now, notice)) run.room?.narrate(now);
    [menu, notice] = [next, now];
    run.scene.backdrop = { menu, notice };
    run.refresh();
  };
  run.scene.writing = false;
  if (run.depth === 0) run.picked = undefined;
  show(menu);
  for (;;) {
    const changing = typeof items === "function" && menu.typed === "" && menu.highlight === 0;
    const key = await run.readWithin<Key | Click>(
      changing ? REFRESH_MS : Number.POSITIVE_INFINITY,
      (finish) => ({ press: finish, click: finish }),
    );
    if (!key) {
      const fresh = current();
      if (!sameValue(fresh, menu.items)) show({ ...menu, items: fresh });
      continue;
    }
    const { menu: next, outcome } = pressInMenu(
      menu,
      key,
      run.member?.terminal.lines !== undefined,
    );
    show(next);
    if (typeof outcome === "number" && run.depth === 0) run.picked = menu.items[outcome]?.label;
    if (typeof outcome === "number") return outcome;
    if (outcome === "cancelled") run.cancel();
    if (outcome !== "refused") continue;
    const { message = "" } = next;
    run.refuse(message, () => show({ ...menu, message: withDropped(message) }));
  }
}

function isItem(item: Text | MenuItem<Text>): item is MenuItem<Text> {
  return typeof item === "object" && item !== null && !(item instanceof Localized);
}

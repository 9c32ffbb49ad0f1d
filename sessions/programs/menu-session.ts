import { menuDialogue } from "../../screens/forms/dialogue.ts";
import { type Menu, pressInMenu, viewMenu } from "../../screens/forms/menu.ts";
import type { Console } from "./console.ts";

/** Shows a menu until an item is picked, and gives its index. */
export async function runMenu(console: Console, first: Menu): Promise<number> {
  let menu = first;
  const show = (next: Menu): void => {
    menu = next;
    console.live.stage.show({
      view: (size) => viewMenu(next, size),
      dialogue: () => menuDialogue(next),
    });
  };
  show(menu);
  for (;;) {
    const key = await console.key();
    const { menu: next, outcome } = pressInMenu(menu, key);
    show(next);
    if (typeof outcome === "number") return outcome;
    if (outcome === "cancelled") console.cancel();
    if (outcome === "refused")
      console.refuse(next.message ?? "", (message) => show({ ...menu, message }));
  }
}

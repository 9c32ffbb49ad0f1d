import { menuDialogue } from "../../screens/forms/dialogue.ts";
import { type Menu, pressInMenu, viewMenu } from "../../screens/forms/menu.ts";
import type { Console } from "./console.ts";

/** Shows a menu until an item is picked, and gives its index. */
export async function runMenu(console: Console, first: Menu, notice?: string): Promise<number> {
  let menu = first;
  const show = (next: Menu): void => {
    menu = next;
    console.scene.backdrop = {
      view: (size) => viewMenu(next, size, notice),
      dialogue: () => menuDialogue(next),
    };
    console.refresh();
  };
  console.scene.writing = false;
  if (notice) console.narrate(notice);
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

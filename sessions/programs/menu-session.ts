import { menuDialogue } from "../../screens/forms/dialogue.ts";
import { type Menu, pressInMenu, viewMenu } from "../../screens/forms/menu.ts";
import type { Driver } from "./driver.ts";

/** Shows a menu until an item is picked, and gives its index. */
export async function runMenu(driver: Driver, first: Menu, notice?: string): Promise<number> {
  let menu = first;
  const show = (next: Menu): void => {
    menu = next;
    driver.scene.backdrop = {
      view: (size) => viewMenu(next, size, notice),
      dialogue: () => menuDialogue(next),
    };
    driver.refresh();
  };
  driver.scene.writing = false;
  if (notice) driver.narrate(notice);
  show(menu);
  for (;;) {
    const key = await driver.key();
    const { menu: next, outcome } = pressInMenu(menu, key);
    show(next);
    if (typeof outcome === "number") return outcome;
    if (outcome === "cancelled") driver.cancel();
    if (outcome === "refused")
      driver.refuse(next.message ?? "", (message) => show({ ...menu, message }));
  }
}

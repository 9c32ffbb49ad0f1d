import type { Seats } from "./connection.ts";
import { byId, create } from "./elements.ts";

const SEAT_COUNT = 8;

export const NOBODY: Seats = { control: null, terminals: [] };

/** Shows the eight seats. `own` is the number of this page's terminal. */
export function showSeats(seats: Seats, own?: number): void {
  const items = Array.from({ length: SEAT_COUNT }, (_, number) => seatItem(number, seats, own));
  byId("seats", HTMLElement).replaceChildren(...items);
}

function seatItem(number: number, seats: Seats, own: number | undefined): HTMLElement {
  const operator = seats.terminals.find((terminal) => terminal.number === number)?.operator;
  const item = create("li", "seat");
  item.append(
    create("span", "seat-number", String(number)),
    create("bdi", "seat-name", operator ?? "free"),
  );
  if (operator === undefined) return item;

  const inControl = number === seats.control;
  // Said in words as well as in colour, for screen readers and the colour-blind.
  const role = `${number === own ? "you, " : ""}${inControl ? "in control" : "watching"}`;
  item.append(create("span", "seat-role", role));
  item.title = `Terminal ${number}: ${operator} (${role})`;
  item.classList.add("taken");
  item.classList.toggle("in-control", inControl);
  item.classList.toggle("own", number === own);
  return item;
}

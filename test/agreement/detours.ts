// What goes wrong at a keyboard. A detour is a slip, and a way of leaving the field after it.
import { KEYS } from "./terminal.ts";

const press = (keys) => (typist) => typist.terminal.type(keys);
const canAddRows = ({ group }) => group && !group.count;

/** The ways to leave a field with text in it. Each may be refused, and then the cursor stays. */
export const EXITS = {
  // A full field may have advanced to the review by itself, where Enter would save the record.
  Enter: (typist) => typist.terminal.isAtReview() || typist.enter(),
  Tab: press(KEYS.tab),
  // In a choice, Down enters the list.
  Down: ({ terminal }, { field }) => terminal.type(field.choices ? KEYS.tab : KEYS.down),
  Up: press(KEYS.up),
  "Shift-Tab": press(KEYS.shiftTab),
  "Page-Up": press(KEYS.pageUp),
  "Ctrl-G": press(KEYS.review),
  "the index": (typist) => typist.goToTopByIndex(),
  "a click": (typist) => typist.terminal.clickOn(/^ +1\. /),
  async "row keys"(typist, place) {
    if (!canAddRows(place)) return;
    await typist.terminal.type(KEYS.insertRow);
    const { rowIndex, beginsRow } = typist.look();
    if (beginsRow && rowIndex === place.rowIndex) await typist.deleteRow();
  },
  async parking({ terminal }) {
    await terminal.type(`${KEYS.park}${KEYS.enter}`);
    await terminal.backToMenu();
    await terminal.choose("Parked forms");
    await terminal.choose(`[^|\\n]+\\| ${terminal.operator} `);
    await terminal.choose("Take it up");
  },
  "a draft": ({ terminal }) => terminal.comeBackLater(),
};

/**
 * What is typed before the exit. `needs` is the part of an answer that the slip uses. A slip that is
 * `corrected` begins with the answer's mistake, which is accepted before she comes back to it. A typist
 * who `insists` comes back and presses Enter, and types the answer only if she is refused again.
 */
export const SLIPS = {
  "the right text": { needs: "text", keys: ({ text }) => text, isRight: true },
  "a refused text": { needs: "refused", keys: ({ refused }) => refused + KEYS.enter },
  "a refused text, tried again": {
    needs: "refused",
    insists: true,
    keys: ({ refused }) => refused + KEYS.enter,
  },
  "an unchecked text": { needs: "refused", keys: ({ refused }) => refused },
  "a mistake": { needs: "mistake", keys: ({ mistake }) => mistake.join(KEYS.enter) },
  "a mistake typed over": {
    needs: "mistake",
    corrected: true,
    keys: ({ text }) => text,
    isRight: true,
  },
  "a mistake cleared": { needs: "mistake", corrected: true, keys: () => KEYS.clear },
  "a mistake made unknown": { needs: "mistake", corrected: true, keys: () => "UNK" },
};

/** A typist's `detour`, which takes this slip and this exit at up to three fields. */
export function detourOf({ dice, slip, exit }) {
  const { needs, corrected, insists, keys, isRight = false } = SLIPS[slip];
  let left = exit === "a draft" ? 1 : 3; // A desk takes a second to close.
  return async (typist, place) => {
    const { answer } = place;
    if (!answer[needs] || left === 0 || (needs === "text" && !dice.oneIn(3))) return false;
    // A field that is as it was saved is no change, and so there may be nothing to park.
    if (exit === "parking" && typist.mayRestore(place, keys(answer))) return false;
    left--;
    if (corrected) {
      for (const text of answer.mistake) await typist.enter(text);
      await typist.returnTo(place);
    }
    await typist.terminal.type(keys(answer));
    await EXITS[exit](typist, place);
    const hasLeft = await typist.returnTo(place);
    if (insists) {
      await typist.enter();
      return typist.terminal.isAtReview() || typist.look().order !== place.order;
    }
    if (!isRight && !hasLeft) await typist.terminal.type(KEYS.clear);
    return isRight;
  };
}

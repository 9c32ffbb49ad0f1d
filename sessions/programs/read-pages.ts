import { type Menu, pressInMenu } from "../../screens/forms/menu.ts";
import { type Size, USUAL_TERMINAL } from "../../screens/grid/geometry.ts";
import { type Action, actionOf } from "../../screens/keys/bindings.ts";
import type { Click, Key } from "../../screens/keys/key.ts";
import type { Text } from "../../screens/messages/locale.ts";
import { say } from "../../screens/messages/message.ts";
import { pausable } from "../../screens/steps.ts";
import { dividing } from "../../screens/views/long-pages.ts";
import { withDropped } from "../../screens/views/message.ts";
import { type Reader, rowsOf, scrolled, turned } from "../../screens/views/reader.ts";
import { bodyOf, LINE_MODE_PAGE, type OpenReader } from "../../screens/views/reader-view.ts";
import { readerFor } from "../../screens/views/translated.ts";
import type { Member } from "../rooms/member.ts";
import type { Run } from "../run/run.ts";
import { sliced } from "../slices.ts";
import type { Viewed, ViewOptions } from "./room.ts";
import { expectThat } from "./writing.ts";

const HINT = say("any-key-goes-back");
const ROWS_AN_ARROW = 3;

/** The offers that move through the text, for a terminal that has no page keys. */
const MOVES: readonly (readonly [label: Text, action: Action])[] = [
  [say("next-page"), "page-down"],
  [say("previous-page"), "page-up"],
  [say("go-to-page"), "go-to"],
];

/**
 * Shows pages of text until an offer is picked, on the overlay if there is one. `choose` asks for
 * one of their titles.
 */
export async function readPages<Offer extends Text>(
  run: Run,
  options: ViewOptions<Offer>,
  choose: (titles: Text[]) => Promise<number | undefined>,
): Promise<Viewed<Offer>> {
  const { title, pages: given, offers = [], lastOffers = [], page = 1, notice, message } = options;
  expectThat(given[page - 1] !== undefined, `A page is a number from 1 to ${given.length}`, page);
  const scene = run.overlay ?? run.scene;
  const pages = await sliced(() => pausable(dividing(given)));
  const numberOf = (shown: Reader): number => (pages[shown.page]?.from ?? 0) + 1;
  const reader = {
    title,
    pages,
    page: pages.findIndex(({ from }) => from === page - 1),
    offset: 0,
  };
  const { own, moves } = offersFor(run, { reader, notice }, offers, lastOffers);
  const menu = menuOf([...own, ...moves.map(([label]) => label), ...lastOffers]);
  let reading: OpenReader = {
    reader,
    notice,
    offers: menu && { ...menu, title, message },
    hint: HINT,
  };
  const show = (change: Partial<OpenReader>): void => {
    reading = { ...reading, ...change };
    scene.backdrop = reading;
    run.refresh();
  };
  scene.writing = false;
  for (const words of [notice, message]) if (words) run.room?.narrate(words);
  for (show({}); ; ) {
    const key = await run.read<Key | Click>((finish) => ({ press: finish, click: finish }));
    const shown = reading;
    let action = key.name === "click" ? undefined : actionOf(key);
    if (!isMove(action, shown)) {
      if (!shown.offers) return { page: numberOf(shown.reader) };
      const { menu: next, outcome } = pressInMenu(shown.offers, key);
      show({ offers: next });
      if (outcome === "cancelled") return { page: numberOf(shown.reader) };
      if (outcome === "refused") {
        const { message: reason = "" } = next;
        run.refuse(reason, () => show({ offers: { ...next, message: withDropped(reason) } }));
      }
      if (typeof outcome !== "number") continue;
      action = moves[outcome - own.length]?.[1];
      if (!action) {
        // The text stays on show, behind whatever is asked next.
        scene.backdrop = { reader: shown.reader, notice };
        return {
          page: numberOf(shown.reader),
          offer: offers[outcome] ?? lastOffers[outcome - own.length - moves.length],
        };
      }
    }
    // A page's length depends on its language, so scrolling uses that of whoever pressed the key.
    const seen = readerFor(shown.reader, run.locale);
    const next =
      action === "go-to"
        ? turned(
            shown.reader,
            (await choose(seen.pages.map((each) => each.title || title))) ?? shown.reader.page,
          )
        : moved(seen, action, bodyAt(run.member, shown));
    if (!next) run.ring();
    show({
      reader: next ? { ...next, pages } : shown.reader,
      offers: reading.offers && { ...reading.offers, typed: "", message: undefined },
    });
  }
}

/** Whether an action moves through the text. If there are offers, Up and Down move among those. */
function isMove(action: Action | undefined, { offers, reader }: OpenReader): boolean {
  if (action === "go-to") return reader.pages.length > 1;
  const moves = [
    "page-down",
    "page-up",
    "left",
    "right",
    ...(offers ? [] : ["up", "down", "home", "end"]),
  ];
  return moves.includes(action ?? "");
}

function moved(reader: Reader, action: Action | undefined, body: Size): Reader | undefined {
  const by = ["down", "page-down", "right", "end"].includes(action ?? "") ? 1 : -1;
  if (action === "home" || action === "end") {
    const { rows } = rowsOf(reader, body.cols);
    return { ...reader, offset: (by > 0 && rows.at(-body.rows)?.offset) || 0 };
  }
  if ((action === "left" || action === "right") && reader.pages.length > 1)
    return turned(reader, reader.page + by);
  const isArrow = action === "up" || action === "down";
  return scrolled(reader, by * Math.min(body.rows, isArrow ? ROWS_AN_ARROW : Infinity), body);
}

/**
 * Returns the offers and the paging moves to list. Moves are added only if some terminal cannot see
 * the whole text, and either there are offers or that terminal is in line mode.
 */
function offersFor(
  run: Run,
  reading: OpenReader,
  offers: readonly Text[],
  last: readonly Text[],
): { own: readonly Text[]; moves: typeof MOVES } {
  const { reader } = reading;
  const needsMoves = (member: Member): boolean => {
    const body = bodyAt(member, { ...reading, offers: menuOf([...offers, ...last]) });
    const { rows } = rowsOf(readerFor(reader, member.terminal.locale), body.cols);
    const isLong = reader.pages.length > 1 || rows.length > body.rows;
    return isLong && (offers.length > 0 || member.terminal.lines !== undefined);
  };
  if (!run.room?.seating.members.some(needsMoves)) return { own: offers, moves: [] };
  const moves = MOVES.filter(([, action]) => action !== "go-to" || reader.pages.length > 1);
  return { own: offers.length > 0 ? offers : [say("go-back")], moves };
}

function menuOf(labels: readonly Text[]): Menu | undefined {
  const items = labels.map((label) => ({ label }));
  return items.length > 0 ? { title: "", items, highlight: 0, typed: "" } : undefined;
}

function bodyAt(member: Member | undefined, reading: OpenReader): Size {
  const { lines, size = USUAL_TERMINAL } = member?.terminal ?? {};
  return lines ? LINE_MODE_PAGE : bodyOf(reading, { cols: size.cols, rows: size.rows - 1 });
}

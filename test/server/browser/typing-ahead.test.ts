import { expect, onTestFinished, test, vi } from "vitest";
import { valuesOf } from "../../../screens/answers/answers.ts";
import { programMenu } from "../../../sessions/built-in/main-menu.ts";
import { BURST_PAUSE_MS } from "../../../sessions/rooms/key-queue.ts";
import { screenOf } from "../../helpers/form.ts";
import { slowRoom, TODAYS_PAGE } from "./slow-link.ts";

/** The clock stands still, because a room gives up a prediction that takes it too long. */
async function open(source, program) {
  const clock = vi.spyOn(performance, "now").mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  const room = await slowRoom(source, undefined, program, TODAYS_PAGE);
  onTestFinished(room.close);
  return { ...room, clock, ann: room.pages[0] };
}

/** Each unconfirmed text, with its place. */
const marked = ({ echo }) =>
  echo.overlays().flatMap(({ row, col, cells }) => {
    const text = cells.flatMap(({ text, isNew }) => (isNew ? text : [])).join("");
    return text ? { row, col: col + cells.findIndex(({ isNew }) => isNew), text } : [];
  });

test.each([
  ["fields", ["id: a", "id: b, upper: true", "id: c, default: old", "id: d"], "p\rq\rr\ts", "pQrs"],
  ["a field that is asked so far", ["id: a", 'id: b, when: a != "no"'], "p\rq", "pq"],
  ["a choice", ["id: a", "id: b, type: choice, choices: [x, y]", "id: c"], "p\rx\rq", "pxq"],
  ["a row", ["id: a", "id: r, type: rows, fields: [{ id: x }, { id: y }]"], "p\rq\rr\rs", "pqrs"],
])(
  "keys after Enter show at once in %s, where the server then puts them",
  async (_, fields, keys, texts) => {
    const { ann, catchUp } = await open(screenOf(...fields));
    ann.type(...keys);
    const shown = marked(ann);
    expect(shown.map(({ text }) => text).join("")).toBe(texts);
    await catchUp();
    expect(shown.map(({ row, col }) => ann.rows()[row][col]).join("")).toBe(texts);
    expect(ann.echo.overlays()).toEqual([]);
  },
);

test("the next record shows over the one that is being saved", async () => {
  const { ann, catchUp } = await open(screenOf("id: a", "id: b"));
  // Only a form that has started again once is expected to do so again.
  ann.type(..."x\ry\r\r");
  await catchUp();
  ann.type(..."p\rq\r\rnext");
  expect(ann.seen()).toMatch(/a +next$/);
});

test("a menu's answer shows at once", async () => {
  const { ann } = await open(screenOf("id: a"), programMenu({ tools: [] }));
  ann.type("s");
  expect(marked(ann)).toMatchObject([{ text: "s" }]);
});

test.each([
  ["the screen has a secret", ["id: a", "id: b", "id: pin, secret: true"]],
  ["the answer could bring in a skipped field", ["id: a", 'id: b, when: a == "x"', "id: c"]],
])("keys after Enter wait if %s", async (_, fields) => {
  const { ann } = await open(screenOf(...fields));
  ann.type(..."p\rq");
  expect(marked(ann)).toMatchObject([{ text: "p" }]);
});

test("keys that were typed before a refusal could be seen are dropped, however slowly they come", async () => {
  const { ann, live, clock, catchUp } = await open(
    screenOf("id: a, type: integer, max: 50", "id: b", "id: c"),
  );
  ann.type(..."72\r3\r4\r");
  for (let sent = 0; sent < 3; sent++) ann.sendOne();
  while (ann.up.length > 0) {
    clock.mockReturnValue(performance.now() + 1.2 * BURST_PAUSE_MS);
    ann.sendOne();
  }
  await catchUp();
  expect(ann.text()).toMatch(/a +72[\s\S]*dropped/);
  expect(valuesOf(live.compositor.form.answers)).toMatchObject({ b: null, c: null });
});

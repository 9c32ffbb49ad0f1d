import fc from "fast-check";
import { expect, test } from "vitest";
import { sameLine } from "../../screens/grid/cells.ts";
import { Supervisor } from "../../sessions/programs/supervisor.ts";
import { LiveRoom } from "../../sessions/rooms/live-room.ts";
import { KeyDecoder } from "../../sessions/terminals/key-decoder.ts";
import { memoryHost } from "../../sessions/testing/memory-host.ts";
import { example, KEY } from "../helpers/form.ts";

test("a picture that was retouched for a key is the one that rendering afresh gives", async () => {
  const keys = fc.constantFrom(
    ..."a1あ \r\r",
    "0123456789abcdefghij",
    KEY.left,
    KEY.up,
    KEY.backspace,
  );
  const size = fc.record({
    cols: fc.integer({ min: 2, max: 132 }),
    rows: fc.integer({ min: 1, max: 30 }),
  });
  const screen = fc.constantFrom(
    example("samples"),
    "layout: '[a    ] 山 [b                          ]'",
  );
  const property = fc.asyncProperty(
    screen,
    size,
    fc.array(keys, { size: "medium" }),
    async (source, size, typed) => {
      const host = memoryHost({ s: source }, []);
      const live = new LiveRoom("main", host.log);
      const supervisor = new Supervisor(live, host);
      void supervisor.run(async (room) => {
        await room.show("s");
        room.say(4, 22, "over");
        for (;;) await room.read();
      });
      for (const text of typed) {
        live.keyboard.push(new KeyDecoder().push(text), { number: 0, operator: text });
        await live.keyboard.settled();
        const { lines, cursor } = live.stage.picture(size, true);
        const fresh = live.stage.showing.render(size, true);
        expect(lines.filter((line, row) => !sameLine(line, fresh.grid.lines[row]))).toEqual([]);
        expect(cursor).toEqual(fresh.cursor);
      }
      await supervisor.stop();
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

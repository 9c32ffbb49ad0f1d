import { expect, onTestFinished, test, vi } from "vitest";
import { memoryServices } from "../../../server/testing/memory-services.ts";
import { DESIGNER, DraftKeeper } from "../../../sessions/run/draft-keeper.ts";
import { HOLD_MS } from "../../../sessions/storage/parked.ts";

async function keeping() {
  const services = await memoryServices({});
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  return { ...services, keeper: new DraftKeeper("main", services) };
}

test("a large design is written once for many keys", async () => {
  const { keeper } = await keeping();
  const content = "x".repeat(1_000_000);
  const draft = vi.fn(() => ({ key: "d", screen: DESIGNER, screenVersion: 0, content }));
  for (let key = 0; key < 75; key++) {
    keeper.note("d", draft);
    await vi.advanceTimersByTimeAsync(200);
    // A write takes real time, which the mocked clock must not outrun.
    await keeper.inTurn(async () => {});
  }
  expect(draft).toHaveBeenCalledTimes(2);
});

test("a form that is taken up stays so while nobody types, and goes back when the run ends", async () => {
  const { keeper, parked } = await keeping();
  const draft = { key: "k", screen: "s", screenVersion: 1, content: "", parked: "held" };
  const form = { ...draft, id: "k", operator: "ann", note: "", parkedAt: "", preview: [] };
  await parked.park("main", form, false);
  await keeper.inTurn(() => parked.take("main", "k", () => {}));
  keeper.hold("k", () => draft);
  await vi.advanceTimersByTimeAsync(3 * HOLD_MS);
  expect(await parked.list()).toEqual([]);
  await keeper.close();
  expect(await parked.list()).toHaveLength(1);
});

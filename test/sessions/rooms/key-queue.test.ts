import { expect, test } from "vitest";
import { KeyQueue } from "../../../sessions/rooms/key-queue.ts";

test("keys that were typed before a refusal was seen are dropped, even after another's turn", () => {
  const [queue, ann, bob] = [new KeyQueue(), { number: 0 }, { number: 1 }];
  const key = { name: "text", text: "a" };
  queue.dropBurst(ann, undefined, { whenSeen() {} });
  queue.push([key], bob);
  queue.dropBurst(bob);
  queue.push([key], ann);
  expect(queue.waiting).toBe(0);
});

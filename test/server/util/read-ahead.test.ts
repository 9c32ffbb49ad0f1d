import { expect, test, vi } from "vitest";
import { readAhead } from "../../../server/util/read-ahead.ts";

async function* counting(log, last) {
  try {
    for (let number = 1; number <= last; number++) {
      log.push(number);
      yield number;
    }
    throw new Error("failed");
  } finally {
    log.push("closed");
  }
}

test("the source is one item ahead, and is closed when the caller stops", async () => {
  const log = [];
  for await (const number of readAhead(counting(log, 9))) if (number === 2) break;
  await vi.waitFor(() => expect(log).toEqual([1, 2, 3, "closed"]));
});

test("a failure comes after the items before it, and only to a caller that goes on", async () => {
  const [going, stopping] = [readAhead(counting([], 1)), readAhead(counting([], 1))];
  expect([(await going.next()).value, (await stopping.next()).value]).toEqual([1, 1]);
  await expect(going.next()).rejects.toThrow("failed");
  await expect(stopping.return()).resolves.toMatchObject({ done: true });
});

import { setFlagsFromString } from "node:v8";

/** Past this many rooms, short pauses matter more than the 30 MB that a small young heap saves. */
const FEW_ROOMS = 8;

/** Has V8 hold less garbage than it would on a machine with memory to spare. */
export function keepHeapLean(rooms: number): void {
  // By default, old garbage may reach three times the live heap before it is collected.
  setFlagsFromString("--heap-growing-percent=30");
  if (rooms > FEW_ROOMS) return;

  // The young generation's limit can be given only on Node's command line, but its growth can be
  // stopped from here. V8 starts it again whenever it sets up a thread's heap.
  const stopGrowth = (): void => setFlagsFromString("--semi-space-growth-factor=1");
  stopGrowth();
  process.on("worker", (worker) => {
    stopGrowth();
    worker.once("online", stopGrowth);
  });
}

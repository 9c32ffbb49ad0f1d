import { setFlagsFromString } from "node:v8";

/**
 * Keeps V8's young generation at its first size. Left alone it grows to 32 MB and more, which a
 * server whose garbage is a few small objects for each key has no use for. Its limit can be given
 * only on Node's command line, but its growth can be stopped from here.
 */
export function keepHeapLean(): void {
  // With memory to spare, V8 lets old garbage reach three times the live heap before it collects.
  setFlagsFromString("--heap-growing-percent=30");
  const stopGrowth = (): void => setFlagsFromString("--semi-space-growth-factor=1");
  stopGrowth();
  // V8 puts the factor back to 2 whenever it sets up a thread's heap.
  process.on("worker", (worker) => {
    stopGrowth();
    worker.once("online", stopGrowth);
  });
}

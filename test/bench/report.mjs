export function percentile(samples, rank) {
  return samples.toSorted((a, b) => a - b)[Math.ceil((samples.length * rank) / 100) - 1];
}

export const median = (samples) => percentile(samples, 50);

export function reportWaits(name, waits, remark = "") {
  const [middle, tail] = [50, 99].map((rank) => percentile(waits, rank).toFixed(3).padStart(7));
  console.log(
    `${name.padEnd(28)} median ${middle} ms, p99 ${tail} ms, ${waits.length} keys${remark}`,
  );
}

export function reportRatio(name, time, base, target) {
  report(`${name} (${time.toFixed(2)} / ${base.toFixed(2)} ms)`, time / base, target);
}

/** A figure with no target is there to explain the others. */
export function report(name, figure, target) {
  const verdict = target === undefined ? "" : `  ${figure <= target ? "within" : "OVER"} ${target}`;
  console.log(`${name.padEnd(66)} ${figure.toFixed(2).padStart(7)}${verdict}`);
}

/** Gives the milliseconds that some work takes. */
export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
